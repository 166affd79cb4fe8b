//! The language of a whole text, and those of its passages.

use std::ops::Range;

use super::evidence::Coverage;
use crate::app::languages::language::Language;

/// What is known of a text as a whole.
#[derive(Clone, Copy)]
pub(crate) struct Identified<'l> {
    /// The one that was named, or else that of most of the text.
    pub(crate) language: &'l Language,
    /// `auto` has found no language for any of it.
    pub(crate) is_foreign: bool,
    /// It is 1 if the language was named, and else the share of the words that it knows.
    #[cfg_attr(not(feature = "server"), expect(dead_code))]
    pub(crate) confidence: f64,
    /// How well that language knows all the words, and those that have no capital.
    #[cfg_attr(not(any(feature = "check", feature = "lsp")), expect(dead_code))]
    pub(crate) coverage: Coverage,
    #[cfg_attr(not(any(feature = "check", feature = "lsp")), expect(dead_code))]
    pub(crate) coverage_without_names: Coverage,
}

/// A stretch that is to be checked.
pub(crate) struct Passage<'l> {
    pub(crate) span: Range<usize>,
    pub(crate) language: &'l Language,
}
