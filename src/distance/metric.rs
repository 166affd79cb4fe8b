//! Any way to compare sequences, behind one type.

use super::nearest::{Complement, Search, Ticks, Wanted};
use super::{JaroWinkler, Match, Measure, Score, Sequence, TrigramIndex, trigram_similarity};
use crate::{Budget, Halt};

/// What it costs to count or index the trigram at one byte, in budget cells.
const TRIGRAM_WORK: u64 = 80;

pub(crate) enum Metric {
    Edits(Box<Measure>),
    JaroWinkler,
    Trigram,
}

impl Metric {
    /// For messages.
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Edits(_) => "edit distance",
            Self::JaroWinkler => "jaro_winkler",
            Self::Trigram => "trigram",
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
                each(pairs, budget, |[a, b], budget| JaroWinkler.distance(a, b, max, budget))
            }
            Self::Trigram => each(pairs, budget, |[a, b], budget| {
                budget.spend((a.bytes() + b.bytes()) as u64 * TRIGRAM_WORK)?;
                let similarity = trigram_similarity(&a.text(), &b.text());
                let distance = 1.0 - similarity;
                let is_within = Complement::ticks(distance) <= Complement.limit(max);
                Ok(is_within.then_some(Score { distance, similarity }))
            }),
        }
    }

    /// As [`Measure::nearest_each`].
    pub(crate) fn nearest_each(
        &self,
        queries: &[Sequence],
        search: Search,
        budget: &mut Budget,
    ) -> Result<Vec<Vec<Match>>, Halt> {
        match self {
            Self::Edits(measure) => search.each(&measure.costs, queries, budget),
            Self::JaroWinkler => search.each(&JaroWinkler, queries, budget),
            Self::Trigram => {
                let bytes: usize = search.candidates.iter().map(Sequence::bytes).sum();
                budget.spend(bytes as u64 * TRIGRAM_WORK)?;
                let index = TrigramIndex::new(search.candidates.iter().map(Sequence::text));
                index.nearest_each(queries, search.wanted, budget)
            }
        }
    }
}

impl TrigramIndex {
    pub(crate) fn nearest_each(
        &self,
        queries: &[Sequence],
        wanted: Wanted,
        budget: &mut Budget,
    ) -> Result<Vec<Vec<Match>>, Halt> {
        each(queries, budget, |query, budget| {
            budget.spend(query.bytes() as u64 * TRIGRAM_WORK)?;
            self.search(&query.text(), wanted, budget)
        })
    }
}

/// Works on the `items` in turn, and has the `budget` count those that fit.
fn each<T, R>(
    items: &[T],
    budget: &mut Budget,
    work: impl Fn(&T, &mut Budget) -> Result<R, Halt>,
) -> Result<Vec<R>, Halt> {
    let mut results = Vec::with_capacity(items.len());
    for item in items {
        results.push(work(item, budget)?);
        budget.count_items(results.len());
    }
    Ok(results)
}
