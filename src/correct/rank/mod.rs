//! Which word was meant? Each candidate gets its evidence, and all of them compete.

mod calibration;
mod in_context;
mod similarity;
mod valid_word;

pub(super) use self::calibration::calibrated;
pub(super) use self::in_context::{for_pair, outcomes};
pub(super) use self::similarity::{Measured, shortlist};
pub(super) use self::valid_word::rival_outcomes;
use crate::dictionary::cost::Cost;

/// The frequency cost of a typical word that gets misspelled. Features of rarity are 0 there.
const MIDDLING: Cost = Cost::from_nats(10.0);
