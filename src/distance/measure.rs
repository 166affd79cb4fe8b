//! The one way in to distances, alignments and nearest matches.

use super::ticks::TickCosts;
use super::{
    Alignment, CostError, Costs, Explanation, Match, Sequence, align, kernel, nearest, pairs,
};
use crate::{Budget, Halt};

/// [`Costs`] that have been checked and are ready to compare sequences.
#[derive(Clone, Debug)]
pub struct Measure {
    costs: TickCosts,
}

/// How far apart two sequences are.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Score {
    /// The least total cost of edits.
    pub distance: f64,
    /// 1 minus the distance over the largest possible for these lengths and costs.
    pub similarity: f64,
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
        Ok(ticks.map(|ticks| self.score(ticks, [source.len(), target.len()])))
    }

    /// As [`Self::distance`] for each source and target. Short pairs go faster together.
    pub fn distances(
        &self,
        pairs: &[[Sequence; 2]],
        max: Option<f64>,
        budget: &mut Budget,
    ) -> Result<Vec<Option<Score>>, Halt> {
        let score = |ticks, lengths| self.score(ticks, lengths);
        pairs::each(&self.costs, pairs, self.costs.limit(max), budget, score)
    }

    #[inline]
    fn score(&self, ticks: i64, lengths: [usize; 2]) -> Score {
        let [insert, delete, substitute] = self.costs.dearest;
        let [m, n] = lengths.map(|length| length as i64);
        let paired = m.min(n);
        let largest = paired * substitute.min(insert + delete)
            + (m - paired) * delete
            + (n - paired) * insert;
        Score {
            distance: self.costs.scale.cost(ticks),
            similarity: if largest == 0 { 1.0 } else { (largest - ticks) as f64 / largest as f64 },
        }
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
        nearest::nearest(&self.costs, query, candidates, limit, max, budget)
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
