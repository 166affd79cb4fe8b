//! The evidence that each decision weighs. Costs and gains are in nats, and most other features
//! are 0 or 1. `spelld explain` prints each feature's comment, so it is one line for a user.

mod opinions;
mod queries;
mod scans;
mod summary;
mod table;
mod unknown_words;
mod valid_words;

pub(crate) use self::opinions::{UnknownOpinion, ValidOpinion};
pub(crate) use self::queries::QueryWord;
pub(crate) use self::scans::ScanWord;
pub(crate) use self::summary::Summary;
#[cfg(feature = "cli")]
pub(crate) use self::table::weighted_sum;
pub(crate) use self::table::{Feature, Features, Table};
pub(crate) use self::unknown_words::{BestCandidate, FirstLook, NonWord};
pub(crate) use self::valid_words::{Estimate, RealWord, Variant};
