//! Queries against many candidates. The worst match kept so far bounds every later comparison.

mod bags;
mod best;
mod edits;
mod lanes;
mod search;
mod wanted;

#[cfg(feature = "server")]
pub(crate) use self::bags::Bags;
pub use self::best::Match;
pub(super) use self::best::{Best, Complement, ROUNDING, Ticks};
pub(crate) use self::search::Search;
pub(super) use self::search::{Comparer, MATCH_WORK, Searchable};
pub(crate) use self::wanted::{Rank, Wanted};
