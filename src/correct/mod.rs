//! The corrector. Take `acress` in "a famous acress":
//!
//! 1. [`document`] cuts the text into words, and finds that the lexicon lacks this one.
//! 2. [`detect`] looks at its shape and at how the text uses it, and finds it likely to be a slip.
//! 3. [`candidates`] finds `across`, `actress`, `access` and `acres`.
//! 4. [`rank`] weighs each by its edits and its context, and puts `actress` first.
//! 5. [`detect`] looks again, now that it knows how good that is, and gives the probability.
//! 6. [`apply`] makes the change, if that probability times the candidate's is high enough.
//!
//! [`judge`] takes each unknown word through steps 3 to 5, and then each valid word through steps 3
//! and 4. With a model, [`rescore`] revises the findings before step 6. [`pipeline`] has the order.
//! [`orthography`] hides whether the language is a word list or a Hunspell dictionary.

mod apply;
mod candidate;
mod candidates;
mod correction;
mod detect;
mod document;
mod draft;
mod finding;
mod judge;
mod lexicons;
mod options;
mod orthography;
mod outcomes;
mod pipeline;
mod query;
mod quota;
mod rank;
mod rescore;
mod run;
mod speller;
mod suspect;
#[cfg(test)]
mod testing;
mod threshold;
pub(crate) mod trace;
pub(crate) mod window;
mod word;

pub use self::correction::{Correction, Kind, Misspelling, ModelUse, Suggestion};
pub use self::options::Options;
#[cfg(feature = "cli")]
pub(crate) use self::quota::Quota;
pub use self::speller::{Dialect, Speller};
