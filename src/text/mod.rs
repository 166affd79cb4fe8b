//! Tokens, sentences, normal forms, stems, counts and byte-pair encoding.

mod abbreviation;
mod address;
mod bpe;
pub(crate) mod chars;
mod clitics;
mod counts;
pub(crate) mod decode;
mod html;
mod markdown;
mod normalize;
mod numerals;
mod offsets;
mod porter;
pub(crate) mod prose;
mod scan;
pub(crate) mod sentence;
mod stem;
mod token;

pub use bpe::Bpe;
pub use counts::{Counts, Zipf};
pub use normalize::{DateOrder, NormalForm, Normalizer};
pub use offsets::Offsets;
pub use prose::Format;
pub use sentence::sentences;
pub use stem::Stemmer;
pub use token::{Token, TokenKind, TokenMode, tokenize};
