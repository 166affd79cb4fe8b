//! Queries against many candidates. The worst match kept so far bounds every later comparison.

mod bag;
mod best;
mod edits;
mod lanes;

use self::bag::Bag;
pub(super) use self::best::Best;
use super::{Score, Sequence};
use crate::{Budget, Halt, simd};

/// What it costs to compare two bags, and to keep one match, in budget cells.
const BAG_WORK: u64 = 4;
const MATCH_WORK: u64 = 1000;

/// A candidate and its distance from the query.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Match {
    /// The candidate's place in the list.
    pub index: usize,
    /// The cost of turning the query into it.
    pub distance: f64,
    /// As in [`Score`].
    pub similarity: f64,
}

/// A distance to search by. Its ticks are whole numbers that sort as the distances do.
pub(super) trait Searchable {
    /// The most ticks that are within `max`.
    fn limit(&self, max: Option<f64>) -> i64;

    /// The fewest ticks from a query of this `length` to a candidate, if so many symbols of the
    /// longer one are `unshared`.
    fn at_least(&self, length: usize, unshared: u8) -> i64;

    /// Offers `best` the candidates at `indexes`, which ascend.
    fn offer(
        &self,
        query: &Sequence,
        candidates: &[Sequence],
        indexes: impl Iterator<Item = usize>,
        best: &mut Best,
        budget: &mut Budget,
    ) -> Result<(), Halt>;

    fn score(&self, ticks: i64, lengths: [usize; 2]) -> Score;
}

/// What a caller wants of each query.
pub(super) struct Search<'s, M> {
    pub(super) metric: &'s M,
    pub(super) candidates: &'s [Sequence<'s>],
    pub(super) limit: usize,
    pub(super) max: Option<f64>,
}

impl<M: Searchable> Search<'_, M> {
    pub(super) fn one(&self, query: &Sequence, budget: &mut Budget) -> Result<Vec<Match>, Halt> {
        let mut best = Best::new(self.limit, self.metric.limit(self.max));
        self.metric.offer(query, self.candidates, 0..self.candidates.len(), &mut best, budget)?;
        Ok(self.matches(query, best))
    }

    /// Counts each candidate's symbols once. A query then takes first the candidates that have most
    /// symbols in common with it, and stops where none of the rest can be near enough.
    pub(super) fn each(
        &self,
        queries: &[Sequence],
        budget: &mut Budget,
    ) -> Result<Vec<Vec<Match>>, Halt> {
        // One query would gain nothing from that.
        if let [query] = queries {
            return Ok(vec![self.one(query, budget)?]);
        }
        let bags: Vec<Bag> = self.candidates.iter().map(Bag::of).collect();
        let mut unshared = vec![0; bags.len()];
        let mut results = Vec::with_capacity(queries.len());
        for query in queries {
            budget.spend(MATCH_WORK + bags.len() as u64 * BAG_WORK)?;
            let own = Bag::of(query);
            simd::accelerated(
                #[inline(always)]
                || {
                    for (count, bag) in unshared.iter_mut().zip(&bags) {
                        *count = own.unshared(bag);
                    }
                },
            );
            let matches = self.matches(query, self.likeliest_first(query, &unshared, budget)?);
            budget.spend(matches.len() as u64 * MATCH_WORK)?;
            results.push(matches);
        }
        Ok(results)
    }

    fn likeliest_first(
        &self,
        query: &Sequence,
        unshared: &[u8],
        budget: &mut Budget,
    ) -> Result<Best, Halt> {
        let mut best = Best::new(self.limit, self.metric.limit(self.max));
        for count in 0..=unshared.iter().copied().fold(0, u8::max) {
            if self.metric.at_least(query.len(), count) > best.reach(0) {
                break;
            }
            budget.spend(unshared.len() as u64 / 8)?;
            let indexes = memchr::memchr_iter(count, unshared);
            self.metric.offer(query, self.candidates, indexes, &mut best, budget)?;
        }
        Ok(best)
    }

    fn matches(&self, query: &Sequence, best: Best) -> Vec<Match> {
        let to_match = |(ticks, index): (i64, usize)| {
            let lengths = [query.len(), self.candidates[index].len()];
            let Score { distance, similarity } = self.metric.score(ticks, lengths);
            Match { index, distance, similarity }
        };
        best.into_sorted().into_iter().map(to_match).collect()
    }
}
