//! Which candidate was meant: the evidence that holds anywhere, and that of the word's place.

mod edit_kinds;
mod in_context;
mod similarity;

pub(in crate::correct) use self::in_context::for_none;
pub(super) use self::in_context::{for_pair, outcomes};
pub(super) use self::similarity::{best_first, measure_all};
pub(in crate::correct) use self::similarity::{measure, shortlist};
