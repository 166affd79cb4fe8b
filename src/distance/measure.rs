//! The one way in to distances, alignments and nearest matches.

use super::nearest::{Search, Wanted};
use super::ticks::TickCosts;
use super::{
    Alignment, CostError, Costs, Explanation, Match, Score, Sequence, align, kernel, pairs,
};
use crate::{Budget, Halt};

/// [`Costs`] that have been checked and are ready to compare sequences.
#[derive(Clone, Debug)]
pub struct Measure {
    pub(super) costs: TickCosts,
}

impl Measure {
    /// Checks and compiles `costs`.
    pub fn new(costs: &Costs) -> Result<Self, CostError> {
        Ok(Self { costs: TickCosts::new(costs, 0.0)? })
    }

    /// The least cost of turning `source` into `target`, or `None` if it is above `max`.
    pub fn distance(
        &self,
        source: &Sequence,
        target: &Sequence,
        max: Option<f64>,
        budget: &mut Budget,
    ) -> Result<Option<Score>, Halt> {
        let ticks = kernel::ticks(&self.costs, source, target, self.costs.limit(max), budget)?;
        Ok(ticks.map(|ticks| self.costs.score(ticks, [source.len(), target.len()])))
    }

    /// As [`Self::distance`] for each source and target. Short pairs go faster together.
    pub fn distances(
        &self,
        pairs: &[[Sequence; 2]],
        max: Option<f64>,
        budget: &mut Budget,
    ) -> Result<Vec<Option<Score>>, Halt> {
        let score = |ticks, lengths| self.costs.score(ticks, lengths);
        pairs::each(&self.costs, pairs, self.costs.limit(max), budget, score)
    }

    /// One cheapest way to turn `source` into `target`, or `None` if it costs more than `max`.
    /// Takes memory in proportion to the lengths.
    pub fn align(
        &self,
        source: &Sequence,
        target: &Sequence,
        max: Option<f64>,
        budget: &mut Budget,
    ) -> Result<Option<Alignment>, Halt> {
        align::align(&self.costs, source, target, max, budget)
    }

    /// The whole table, with up to `max_alignments` optimal alignments and at least one. Takes
    /// memory in proportion to the product of the lengths.
    pub fn explain(
        &self,
        source: &Sequence,
        target: &Sequence,
        max_alignments: usize,
        budget: &mut Budget,
    ) -> Result<Explanation, Halt> {
        align::explain(&self.costs, source, target, max_alignments, budget)
    }

    /// Up to `limit` candidates within `max` of `query`: nearest first, then by index.
    pub fn nearest(
        &self,
        query: &Sequence,
        candidates: &[Sequence],
        limit: usize,
        max: Option<f64>,
        budget: &mut Budget,
    ) -> Result<Vec<Match>, Halt> {
        Search::new(candidates, Wanted::nearest(limit, max)).one(&self.costs, query, budget)
    }

    /// As [`Self::nearest`] for each query. The candidates are prepared once, so this is faster.
    pub fn nearest_each(
        &self,
        queries: &[Sequence],
        candidates: &[Sequence],
        limit: usize,
        max: Option<f64>,
        budget: &mut Budget,
    ) -> Result<Vec<Vec<Match>>, Halt> {
        Search::new(candidates, Wanted::nearest(limit, max)).each(&self.costs, queries, budget)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::distance::Keyboard;

    proptest! {
        #![proptest_config(crate::testing::seeded(500))]

        #[test]
        fn the_keyboards_shortcut_equals_the_metric(a in "[asdqzpü]{0,9}", b in "[asdqzpü]{0,9}", layout in 0..5_usize) {
            let keyboard = Keyboard::ALL[layout];
            let measure = Measure::new(&Costs::keyboard(keyboard)).unwrap();
            let score = measure.distance(&a.as_str().into(), &b.as_str().into(), None, &mut Budget::unlimited());
            prop_assert_eq!(keyboard.distance(&a, &b), score.unwrap().unwrap().distance);
        }
    }
}
