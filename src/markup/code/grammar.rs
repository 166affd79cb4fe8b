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
    /// A comment that starts with one of these is run, or read by a tool.
    pub(super) code_comments: &'static [&'static str],
    /// In the order in which they are tried.
    pub(super) literals: &'static [Literal],
    /// Whether a string that is a statement by itself is documentation.
    pub(super) has_docstrings: bool,
    /// Whether a sound file closes each bracket that it opens. With a preprocessor, it need not.
    pub(super) closes_brackets: bool,
    /// A file does not say which dialect it is in, so it is scanned as each.
    pub(super) other_dialects: &'static [Grammar],
    /// The markup of its comments.
    pub(super) markup: Read,
    /// Whether any indented block in a comment is an example.
    pub(super) indents_examples: bool,
    /// Whether some comments are compiled, or compared with what an example prints.
    pub(super) is_go: bool,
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
