//! The corrector. Take `acress` in "a famous acress":
//!
//! 1. [`document`] cuts the text into words, and finds that the lexicon lacks this one.
//! 2. [`non_word`] looks at its shape and at how the text uses it, and finds it likely to be a slip.
//! 3. It asks [`lookup`] for candidates, and gets `across`, `actress`, `access` and `acres`.
//! 4. It weighs each by its edits and its context, and puts `actress` first.
//! 5. [`decide`] has the judge weigh all of that, which gives the probabilities.
//! 6. Its policy then shows the finding, and makes the change if that is sure enough.
//!
//! [`real_word`] tries each valid word against its rivals, [`query`] each word of a search query, and
//! [`scan`] each word of a scanned text. All end in the same two steps. With a pretrained model,
//! [`rescore`] revises the findings before step 6. [`pipeline`] has the order.

mod correction;
mod decide;
mod document;
mod lookup;
mod non_word;
mod options;
mod pipeline;
mod query;
mod quota;
mod real_word;
mod reason;
mod rescore;
mod run;
mod scan;
mod speller;
#[cfg(test)]
mod testing;
pub(crate) mod trace;

#[cfg(feature = "cli")]
pub(crate) use self::correction::corrected;
pub use self::correction::{Correction, Kind, Misspelling, ModelUse, Suggestion};
#[cfg(feature = "train")]
pub(crate) use self::document::window;
pub use self::lookup::cache::set_cache_size;
#[cfg(feature = "server")]
pub(crate) use self::lookup::cache::{Cache, DEFAULT_BYTES as DEFAULT_CACHE_BYTES};
pub use self::options::{Mode, Options};
#[cfg(feature = "server")]
pub(crate) use self::quota::ModelAccess;
#[cfg(feature = "cli")]
pub(crate) use self::quota::Quota;
pub use self::reason::Reason;
pub use self::speller::{Dialect, Speller};
