//! Which word was meant? Each candidate gets its evidence, and all of them compete.

mod in_context;
mod similarity;

pub(super) use self::in_context::{for_pair, outcomes};
pub(super) use self::similarity::{Measured, shortlist};
