//! Word and character error rates.

use std::ops::AddAssign;

use serde::Serialize;

use super::{Alignment, Edit};

/// The edits that turn a reference into a hypothesis. Add several together to pool them.
///
/// ```
/// use spelld::Budget;
/// use spelld::distance::{Costs, ErrorRate, Measure, Sequence, Unit};
///
/// let [reference, hypothesis] = ["all done now", "all gone now"].map(|t| Sequence::new(t, Unit::Word));
/// let measure = Measure::new(&Costs::levenshtein())?;
/// let alignment = measure.align(&reference, &hypothesis, None, &mut Budget::unlimited())?;
/// assert_eq!(ErrorRate::of(&alignment.unwrap()).rate(), 1.0 / 3.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[non_exhaustive]
pub struct ErrorRate {
    /// Reference symbols that the hypothesis has too.
    pub hits: usize,
    /// Reference symbols that it replaces.
    pub substitutions: usize,
    /// Reference symbols that it lacks.
    pub deletions: usize,
    /// Symbols that it adds.
    pub insertions: usize,
    /// Symbols in the reference.
    pub reference_length: usize,
}

impl ErrorRate {
    /// Counts the edits of a Levenshtein alignment from a reference to a hypothesis.
    pub fn of(alignment: &Alignment) -> Self {
        let count =
            |edit| alignment.operations.iter().filter(|operation| operation.op == edit).count();
        let [hits, substitutions, deletions, insertions] =
            [Edit::Match, Edit::Substitute, Edit::Delete, Edit::Insert].map(count);
        Self {
            hits,
            substitutions,
            deletions,
            insertions,
            reference_length: hits + substitutions + deletions,
        }
    }

    /// Edits over the reference's length, or over 1 if it is empty. It may pass 1.
    pub fn rate(&self) -> f64 {
        (self.substitutions + self.deletions + self.insertions) as f64
            / self.reference_length.max(1) as f64
    }
}

impl AddAssign for ErrorRate {
    fn add_assign(&mut self, other: Self) {
        self.hits += other.hits;
        self.substitutions += other.substitutions;
        self.deletions += other.deletions;
        self.insertions += other.insertions;
        self.reference_length += other.reference_length;
    }
}
