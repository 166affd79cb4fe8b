//! The evidence on whether an unknown word is a mistake at all. A cheap first look comes before the
//! search, and the judge also gets what the best candidate says.

pub(super) mod best_candidate;
mod error_rate;
mod first_look;
mod term_facts;
mod use_facts;

pub(in crate::correct) use self::error_rate::ErrorRate;
pub(in crate::correct) use self::first_look::first_look;
