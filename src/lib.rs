//! Spelling correction, edit distance and text processing.
//!
//! ```
//! use spelld::{Options, Speller};
//!
//! let correction = Speller::english().correct("We saw a graffe at the zoo.", &Options::default());
//! assert_eq!(correction.misspellings[0].suggestions[0].text, "giraffe");
//! ```
//!
//! A [`Speller`] cuts a text into tokens with [`text`], looks each word up in a [`Lexicon`],
//! searches that for candidates, ranks them in their context, and applies the sure ones.
//! [`distance`] compares any two sequences.
//!
//! The library is synchronous and knows no HTTP. Without default features it leaves out the server.
#![cfg_attr(
    not(all(feature = "server", feature = "check", feature = "lsp")),
    allow(dead_code, reason = "the commands share code, and the default build checks all of it")
)]

#[cfg(feature = "cli")]
mod app;
mod atomic;
mod budget;
mod correct;
mod dictionary;
pub mod distance;
mod learned;
mod learner;
mod lexicon;
mod markup;
mod pretrained;
mod rules;
mod simd;
#[cfg(test)]
mod testing;
pub mod text;

// The insides of the two programs and the fuzzer, public only so that they can link. Not part of the library's API.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use app::cli;
#[cfg(all(any(test, fuzzing), feature = "server", feature = "check"))]
#[doc(hidden)]
#[path = "../tests/fuzz/targets.rs"]
pub mod fuzz;
#[cfg(any(feature = "cli", feature = "train"))]
#[doc(hidden)]
pub mod train;

pub use budget::{Budget, Halt};
pub use correct::{
    Correction, Dialect, Kind, Misspelling, Mode, ModelUse, Options, Reason, Speller, Suggestion,
    set_cache_size,
};
pub use dictionary::LexiconError;
pub use learner::{Learner, Profile};
pub use lexicon::Lexicon;
pub use pretrained::{Model, ModelError};
