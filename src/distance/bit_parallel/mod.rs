//! Unit-cost distances with a column of the table in a machine word: Myers (1999) for Levenshtein,
//! Hyyrö (2003) for swaps and Allison and Dix (1986) for insertions and deletions alone.
//!
//! Neighbouring cells differ by -1, 0 or 1, so a column is two bit masks. Long inputs keep to a
//! band, for O(n d / w) time in all.

mod bits;
mod column;
mod pattern;
mod symbol;
mod unit_metric;
mod wavefront;

pub(super) use bits::{Vector, Word};
pub(super) use column::{Carry, Column};
pub(super) use pattern::{Masks, Pattern};
pub use unit_metric::levenshtein;
pub(super) use unit_metric::{STEP_WORK, UnitMetric};
