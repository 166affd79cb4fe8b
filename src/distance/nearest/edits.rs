//! The search by edit distance.

use super::best::{Best, ROUNDING, Ticks};
use super::lanes;
use super::search::{Comparer, Searchable};
use crate::distance::bit_parallel::{Pattern, UnitMetric};
use crate::distance::ticks::TickCosts;
use crate::distance::{Score, Sequence, kernel};
use crate::{Budget, Halt, simd};

impl Ticks for TickCosts {
    fn limit(&self, max: Option<f64>) -> i64 {
        self.limit(max)
    }

    fn limit_for(&self, similarity: f64, lengths: [usize; 2]) -> i64 {
        ((1.0 - similarity + ROUNDING) * self.largest(lengths) as f64) as i64
    }

    fn score(&self, ticks: i64, lengths: [usize; 2]) -> Score {
        self.score(ticks, lengths)
    }
}

impl Searchable for TickCosts {
    fn ticks(&self) -> &dyn Ticks {
        self
    }

    fn at_least(&self, lengths: [usize; 2], shared: usize) -> i64 {
        Self::rewriting(self.cheapest, lengths.map(|length| length - shared))
    }

    fn comparer<'c>(&'c self, query: &'c Sequence) -> impl Comparer {
        EditComparer {
            costs: self,
            unit_metric: kernel::unit_metric(self),
            query,
            pattern: Pattern::new(query),
        }
    }
}

struct EditComparer<'c> {
    costs: &'c TickCosts,
    unit_metric: Option<UnitMetric>,
    query: &'c Sequence<'c>,
    pattern: Option<Pattern<'c>>,
}

impl Comparer for EditComparer<'_> {
    fn offer(
        &self,
        candidates: &[Sequence],
        indexes: impl Iterator<Item = usize>,
        best: &mut Best,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        let short_query = self.query.ascii().filter(|query| query.len() <= lanes::MAX_QUERY);
        let rest = match self.unit_metric.zip(short_query) {
            Some((metric, query)) => {
                lanes::offer(metric, query, candidates, indexes, best, budget)?
            }
            None => indexes.collect(),
        };
        simd::accelerated(
            #[inline(always)]
            || {
                for index in rest {
                    let candidate = &candidates[index];
                    let reach = best.reach(candidate.len());
                    if let Some(ticks) = self.ticks_to(candidate, reach, budget)? {
                        best.offer(ticks, index, candidate.len());
                    }
                }
                Ok(())
            },
        )
    }
}

impl EditComparer<'_> {
    /// It may be `None` if it is beyond `reach`.
    #[inline(always)]
    fn ticks_to(
        &self,
        candidate: &Sequence,
        reach: i64,
        budget: &mut Budget,
    ) -> Result<Option<i64>, Halt> {
        let lengths = [self.query.len(), candidate.len()];
        if self.costs.gaps_between(lengths) > reach {
            return Ok(None);
        }
        if let Some(pattern) = &self.pattern {
            if let Some(metric) = self.unit_metric {
                return pattern.distance(metric, candidate, budget).map(Some);
            }
            // The bit-parallel kernel is so much faster that it pays as a filter for the table.
            let unmatched = pattern.distance(UnitMetric::Indel, candidate, budget)? as usize;
            let in_order = (lengths[0] + lengths[1] - unmatched) / 2;
            if self.at_least_in_order(lengths, in_order) > reach {
                return Ok(None);
            }
        }
        kernel::ticks(self.costs, self.query, candidate, reach, budget)
    }

    /// As [`Searchable::at_least`], if the `shared` symbols are in order. A swap mends one more.
    fn at_least_in_order(&self, lengths: [usize; 2], shared: usize) -> i64 {
        let [insert, delete, substitute] = self.costs.cheapest;
        let replace = substitute.min(self.costs.transpose.unwrap_or(substitute));
        TickCosts::rewriting([insert, delete, replace], lengths.map(|length| length - shared))
    }
}
