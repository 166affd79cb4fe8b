//! The text files that users bring: word lists, and counts of words.

pub(crate) mod frequencies;
pub(super) mod list;
mod serbian;
