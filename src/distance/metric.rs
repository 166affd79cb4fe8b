//! Any way to compare sequences, behind one type.

use super::{JaroWinkler, Match, Measure, Score, Sequence};
use crate::{Budget, Halt};

pub(crate) enum Metric {
    Edits(Box<Measure>),
    JaroWinkler,
}

impl Metric {
    /// For messages.
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Edits(_) => "edit distance",
            Self::JaroWinkler => "jaro_winkler",
        }
    }

    /// As [`Measure::distances`].
    pub(crate) fn distances(
        &self,
        pairs: &[[Sequence; 2]],
        max: Option<f64>,
        budget: &mut Budget,
    ) -> Result<Vec<Option<Score>>, Halt> {
        match self {
            Self::Edits(measure) => measure.distances(pairs, max, budget),
            Self::JaroWinkler => {
                pairs.iter().map(|[a, b]| JaroWinkler.distance(a, b, max, budget)).collect()
            }
        }
    }

    /// As [`Measure::nearest_each`].
    pub(crate) fn nearest_each(
        &self,
        queries: &[Sequence],
        candidates: &[Sequence],
        limit: usize,
        max: Option<f64>,
        budget: &mut Budget,
    ) -> Result<Vec<Vec<Match>>, Halt> {
        match self {
            Self::Edits(measure) => measure.nearest_each(queries, candidates, limit, max, budget),
            Self::JaroWinkler => JaroWinkler.nearest_each(queries, candidates, limit, max, budget),
        }
    }
}
