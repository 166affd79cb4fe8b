//! What tells one programming language from another.

use super::literals::Literal;
use crate::markup::prose::Read;

/// What the scanner must know of a language.
pub(in crate::markup) struct Grammar {
    /// Each opens a comment that ends with its line.
    pub(super) line_comments: &'static [&'static str],
    /// Whether those count only at the start of a word, as the shell's `#` does.
    pub(super) comments_follow_space: bool,
    pub(super) block_comments: Blocks,
    /// In the order in which they are tried.
    pub(super) literals: &'static [Literal],
    /// Whether a string that is a statement by itself is documentation.
    pub(super) has_docstrings: bool,
    /// The markup of its comments.
    pub(super) markup: Read,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Blocks {
    None,
    /// `/* so */`.
    Flat,
    /// The same, and one may hold another.
    Nested,
    /// `--[[ so ]]`.
    Lua,
    /// From a line `=begin` to a line `=end`.
    Ruby,
}
