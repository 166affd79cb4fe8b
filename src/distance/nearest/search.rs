//! Chooses which candidates are compared with a query, and in which order.

use super::bags::{Bags, MAX_MISSING, Missing};
use super::best::{Best, Match, Ticks};
use super::wanted::Wanted;
use crate::distance::Sequence;
use crate::{Budget, Halt};

/// What it costs to look at one candidate's bag and at one block, and to keep one match, in budget
/// cells.
const BAG_WORK: u64 = 3;
const BLOCK_WORK: u64 = 60;
pub(in crate::distance) const MATCH_WORK: u64 = 1000;

/// So many blocks give their likeliest candidates first, which sets a tight bound for the rest.
const FIRST_BLOCKS: usize = 8;

/// Candidates wait until there are so many, to fill the lanes of some vectors.
const BATCH: usize = 48;

/// A distance to search by.
pub(in crate::distance) trait Searchable {
    fn ticks(&self) -> &dyn Ticks;

    /// The fewest ticks between sequences of these lengths, if at most `shared` symbols match.
    fn at_least(&self, lengths: [usize; 2], shared: usize) -> i64;

    fn comparer<'c>(&'c self, query: &'c Sequence) -> impl Comparer;
}

/// A query that has been prepared for many comparisons.
pub(in crate::distance) trait Comparer {
    /// Offers `best` the candidates at `indexes`.
    fn offer(
        &self,
        candidates: &[Sequence],
        indexes: impl Iterator<Item = usize>,
        best: &mut Best,
        budget: &mut Budget,
    ) -> Result<(), Halt>;
}

#[derive(Clone, Copy)]
pub(crate) struct Search<'s> {
    pub(crate) candidates: &'s [Sequence<'s>],
    /// They spare most comparisons, but take longer to make than one query takes without them.
    pub(crate) bags: Option<&'s Bags>,
    pub(crate) wanted: Wanted,
}

impl<'s> Search<'s> {
    pub(in crate::distance) fn new(candidates: &'s [Sequence], wanted: Wanted) -> Self {
        Self { candidates, bags: None, wanted }
    }

    pub(in crate::distance) fn each(
        self,
        metric: &impl Searchable,
        queries: &[Sequence],
        budget: &mut Budget,
    ) -> Result<Vec<Vec<Match>>, Halt> {
        let bags = (self.bags.is_none() && queries.len() > 1).then(|| Bags::of(self.candidates));
        let search = Search { bags: self.bags.or(bags.as_ref()), ..self };
        let mut results = Vec::with_capacity(queries.len());
        for query in queries {
            let matches = search.one(metric, query, budget)?;
            budget.spend((matches.len() as u64 + 1) * MATCH_WORK)?;
            results.push(matches);
            budget.count_items(results.len());
        }
        Ok(results)
    }

    pub(in crate::distance) fn one(
        self,
        metric: &impl Searchable,
        query: &Sequence,
        budget: &mut Budget,
    ) -> Result<Vec<Match>, Halt> {
        let comparer = metric.comparer(query);
        let mut best = Best::new(metric.ticks(), query.len(), self.wanted);
        let Some(bags) = self.bags else {
            comparer.offer(self.candidates, 0..self.candidates.len(), &mut best, budget)?;
            return Ok(best.into_matches());
        };
        let blocks = bags.blocks.len() as u64;
        budget.spend(self.candidates.len() as u64 * BAG_WORK + blocks * BLOCK_WORK)?;
        let mut missing = bags.missing_from(query);
        let least: Vec<u8> = bags.blocks.iter().map(|block| missing.least(block)).collect();

        let mut batch = likeliest(bags, &mut missing, &least, query.len());
        comparer.offer(self.candidates, batch.drain(..), &mut best, budget)?;
        let mut tolerance = Tolerance::default();
        for (block, least) in bags.blocks.iter().zip(least) {
            let lengths = [query.len(), block.length];
            let most = tolerance.most_missing(metric, lengths, best.reach(block.length));
            if let Some(most) = most.filter(|&most| least <= most) {
                missing.take(block, most, &mut batch);
            }
            if batch.len() >= BATCH {
                comparer.offer(self.candidates, batch.drain(..), &mut best, budget)?;
            }
        }
        comparer.offer(self.candidates, batch.into_iter(), &mut best, budget)?;
        Ok(best.into_matches())
    }
}

/// Takes some of the candidates that have most in common with the query. `least` is what each
/// block's best one lacks.
fn likeliest(bags: &Bags, missing: &mut Missing, least: &[u8], query_length: usize) -> Vec<usize> {
    let unshared =
        |at: usize| usize::from(least[at]) + bags.blocks[at].length.saturating_sub(query_length);
    let mut blocks: Vec<(usize, usize)> = (0..least.len()).map(|at| (unshared(at), at)).collect();
    if blocks.len() > FIRST_BLOCKS {
        blocks.select_nth_unstable(FIRST_BLOCKS);
        blocks.truncate(FIRST_BLOCKS);
    }
    let mut taken = Vec::new();
    for (_, at) in blocks {
        missing.take(&bags.blocks[at], least[at], &mut taken);
    }
    taken
}

/// How many of the query's symbols a candidate may lack. Neighbouring blocks mostly ask the same,
/// so the last answer is kept.
#[derive(Default)]
struct Tolerance {
    asked: Option<([usize; 2], i64)>,
    answer: Option<u8>,
}

impl Tolerance {
    /// `None` if no candidate of that length is within `reach`.
    fn most_missing(
        &mut self,
        metric: &impl Searchable,
        lengths: [usize; 2],
        reach: i64,
    ) -> Option<u8> {
        if self.asked != Some((lengths, reach)) {
            self.asked = Some((lengths, reach));
            self.answer = most_missing(metric, lengths, reach);
        }
        self.answer
    }
}

/// The bound grows with what is missing, so this is a binary search.
fn most_missing(metric: &impl Searchable, lengths: [usize; 2], reach: i64) -> Option<u8> {
    let is_within = |missing: u8| {
        let shared = lengths[0].saturating_sub(usize::from(missing)).min(lengths[1]);
        metric.at_least(lengths, shared) <= reach
    };
    if !is_within(0) {
        return None;
    }
    let mut within = 0;
    let mut at_most = MAX_MISSING;
    while within < at_most {
        let middle = at_most - (at_most - within) / 2;
        if is_within(middle) {
            within = middle;
        } else {
            at_most = middle - 1;
        }
    }
    Some(within)
}
