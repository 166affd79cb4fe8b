//! The inverted index.

use foldhash::HashMap;

use super::grams::{self, Trigram};
use super::search::{QueryGram, Search};
use crate::distance::Match;
use crate::distance::nearest::Wanted;
use crate::{Budget, Halt};

/// A list of candidates, ready to be matched by trigrams that are weighted by their rarity. It suits
/// titles, addresses and the names of companies. A match's distance is 1 minus its similarity.
///
/// ```
/// use spelld::Budget;
/// use spelld::distance::TrigramIndex;
///
/// let index = TrigramIndex::new(["Oak Door, 30 in.", "Steel Door, 36 in.", "Steel Nails"]);
/// let found = index.nearest("36in door steel", 1, None, &mut Budget::unlimited())?;
/// assert_eq!(found[0].index, 1);
/// # Ok::<(), spelld::Halt>(())
/// ```
#[derive(Clone, Debug)]
pub struct TrigramIndex {
    postings: HashMap<Trigram, Postings>,
    /// For each candidate, 1 over the length of its vector of weights.
    scales: Vec<f64>,
}

#[derive(Clone, Debug, Default)]
struct Postings {
    /// In order. A candidate stands here as often as it has the trigram.
    candidates: Vec<u32>,
    weight: f64,
}

impl TrigramIndex {
    /// Indexes up to 2³² `candidates`. It keeps none of their text.
    pub fn new(candidates: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut postings: HashMap<Trigram, Postings> = HashMap::default();
        let mut count = 0;
        for (candidate, index) in candidates.into_iter().zip(0..=u32::MAX) {
            grams::for_each(candidate.as_ref(), |trigram| {
                postings.entry(trigram).or_default().candidates.push(index);
            });
            count += 1;
        }

        // In a fixed order, so that the sums are rounded alike on every run.
        let mut sorted = Vec::from_iter(&mut postings);
        sorted.sort_unstable_by_key(|(trigram, _)| **trigram);
        let mut squares = vec![0.0_f64; count];
        for (_, Postings { candidates, weight }) in sorted {
            candidates.shrink_to_fit();
            let runs = candidates.chunk_by(PartialEq::eq);
            *weight = 1.0 + ((1 + count) as f64 / (1 + runs.clone().count()) as f64).ln();
            for run in runs {
                squares[run[0] as usize] += (run.len() as f64 * *weight).powi(2);
            }
        }
        let scale = |squares: f64| if squares > 0.0 { squares.sqrt().recip() } else { 0.0 };
        Self { postings, scales: squares.into_iter().map(scale).collect() }
    }

    /// As [`Measure::nearest`](crate::distance::Measure::nearest). A trigram of the `query` that no
    /// candidate has is left out.
    pub fn nearest(
        &self,
        query: &str,
        limit: usize,
        max: Option<f64>,
        budget: &mut Budget,
    ) -> Result<Vec<Match>, Halt> {
        self.search(query, Wanted::nearest(limit, max), budget)
    }

    pub(in crate::distance) fn search(
        &self,
        query: &str,
        wanted: Wanted,
        budget: &mut Budget,
    ) -> Result<Vec<Match>, Halt> {
        let gram = |(trigram, count)| {
            let Postings { candidates, weight } = self.postings.get(&trigram)?;
            Some(QueryGram::new(candidates, *weight, count))
        };
        let grams = grams::counts(query).into_iter().filter_map(gram).collect();
        Search::new(grams, &self.scales).run(wanted, budget)
    }

    /// About how much memory it takes.
    #[cfg(feature = "server")]
    pub(crate) fn bytes(&self) -> usize {
        let lists = self.postings.values().map(|postings| size_of_val(&postings.candidates[..]));
        let table = self.postings.capacity() * size_of::<(Trigram, Postings)>();
        table + lists.sum::<usize>() + size_of_val(&self.scales[..])
    }
}
