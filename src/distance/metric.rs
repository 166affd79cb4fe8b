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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::distance::{Bags, Costs, Keyboard, Rank};

    fn metric(number: usize) -> Metric {
        let costs = match number {
            0 => return Metric::JaroWinkler,
            1 => Costs::levenshtein(),
            2 => Costs::indel(),
            3 => Costs::osa(),
            4 => Costs::damerau(),
            5 => Costs::keyboard(Keyboard::Qwerty),
            _ => Costs::levenshtein().insert(0.3).delete(2.0).transpose(0.1).symbol("a", "", 0.2),
        };
        Metric::Edits(Measure::new(&costs).unwrap().into())
    }

    const TEXT: &str = "[asd]{0,8}|[a-z]{14,36}|[asé]{0,9}|[a-hé]{60,140}|a{250,270}";

    proptest! {
        #![proptest_config(crate::testing::seeded(400))]

        #[test]
        fn a_search_by_bags_equals_sorting_them_all(
            number in 0..7_usize,
            query in TEXT,
            candidates in prop::collection::vec(prop_oneof![1 => TEXT, 6 => "[asdf]{5}"], 0..150),
            limit in 0..6_usize,
            min_similarity in prop::sample::select(&[0.0, 0.0, 0.2, 0.5, 1.0][..]),
            rank in prop::sample::select(&[Rank::Distance, Rank::Similarity][..]),
        ) {
            let metric = metric(number);
            let budget = &mut Budget::unlimited();
            let query = Sequence::from(&*query);
            let candidates: Vec<Sequence> = candidates.iter().map(|it| it.as_str().into()).collect();
            let pairs = Vec::from_iter(candidates.iter().map(|it| [query.clone(), it.clone()]));
            let scores = metric.distances(&pairs, None, budget).unwrap().into_iter().flatten();
            let mut expected: Vec<Match> = (0..).zip(scores).map(|(index, Score { distance, similarity })| Match { index, distance, similarity }).collect();
            expected.retain(|it| it.similarity >= min_similarity - 1e-9);
            expected.sort_by(|a, b| match rank {
                Rank::Distance => a.distance.total_cmp(&b.distance),
                Rank::Similarity => b.similarity.total_cmp(&a.similarity),
            });
            expected.truncate(limit);

            let wanted = Wanted { limit, max: None, min_similarity, rank };
            for bags in [None, Some(&Bags::of(&candidates))] {
                let search = Search { candidates: &candidates, bags, wanted };
                let found = metric.nearest_each(std::slice::from_ref(&query), search, budget).unwrap();
                prop_assert_eq!(&found[0], &expected);
            }
        }
    }
}
