//! The search by edit distance.

use super::{Best, Searchable, lanes};
use crate::distance::ticks::TickCosts;
use crate::distance::{Score, Sequence, kernel};
use crate::{Budget, Halt};

impl Searchable for TickCosts {
    fn limit(&self, max: Option<f64>) -> i64 {
        self.limit(max)
    }

    fn at_least(&self, _: usize, unshared: u8) -> i64 {
        self.cheapest * i64::from(unshared)
    }

    fn offer(
        &self,
        query: &Sequence,
        candidates: &[Sequence],
        indexes: impl Iterator<Item = usize>,
        best: &mut Best,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        let short_query = query.ascii().filter(|query| query.len() <= lanes::MAX_QUERY);
        let rest = match kernel::unit_metric(self).zip(short_query) {
            Some((metric, query)) => {
                lanes::offer(metric, query, candidates, indexes, best, budget)?
            }
            None => indexes.collect(),
        };
        for index in rest {
            let reach = best.reach(index);
            if reach >= 0
                && let Some(ticks) = kernel::ticks(self, query, &candidates[index], reach, budget)?
            {
                best.offer(ticks, index);
            }
        }
        Ok(())
    }

    fn score(&self, ticks: i64, lengths: [usize; 2]) -> Score {
        self.score(ticks, lengths)
    }
}
