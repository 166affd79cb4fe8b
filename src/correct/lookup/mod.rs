//! What the lexicons say about a word, and which words they have near it.

pub(super) mod cache;
pub(super) mod candidate;
pub(super) mod input_word;
pub(super) mod lexicons;
pub(super) mod old_spelling;
pub(super) mod orthography;
mod printed;
pub(super) mod status;
pub(super) mod word;
