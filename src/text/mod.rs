//! Tokens, sentences, normal forms, stems, counts and byte-pair encoding.

mod abbreviation;
mod accents;
mod address;
mod amounts;
mod bpe;
pub(crate) mod casing;
pub(crate) mod chars;
mod clitics;
pub(crate) mod code;
mod counts;
pub(crate) mod decode;
pub(crate) mod elision;
pub(crate) mod escape;
pub(crate) mod file_endings;
mod format;
mod kind;
pub(crate) mod look_alike;
mod normalize;
mod numerals;
mod offsets;
mod porter;
pub(crate) mod punctuation;
mod scan;
pub(crate) mod sentence;
mod spacer;
mod stem;
mod token;

pub use bpe::Bpe;
pub use counts::{Counts, Zipf};
pub use format::Format;
pub use kind::TokenKind;
pub use normalize::{DateOrder, NormalForm, Normalizer};
pub use offsets::Offsets;
pub use sentence::sentences;
pub use stem::Stemmer;
pub use token::{Token, TokenMode, tokenize};
