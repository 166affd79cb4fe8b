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
    /// For each candidate, a checksum of its words in their order.
    wordings: Vec<u32>,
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
        let mut wordings = Vec::new();
        for (candidate, index) in candidates.into_iter().zip(0..=u32::MAX) {
            grams::for_each(candidate.as_ref(), |trigram| {
                postings.entry(trigram).or_default().candidates.push(index);
            });
            wordings.push(wording(candidate.as_ref()));
        }
        let count = wordings.len();

        // In a fixed order, so that the sums are rounded alike on every run.
        let mut sorted = Vec::from_iter(&mut postings);
        sorted.sort_unstable_by_key(|(trigram, _)| **trigram);
        let mut squares = vec![0.0_f64; count];
        for (_, Postings { candidates, weight }) in sorted {
            candidates.shrink_to_fit();
            let runs = candidates.chunk_by(PartialEq::eq);
            *weight = rarity(runs.clone().count(), count);
            for run in runs {
                squares[run[0] as usize] += (run.len() as f64 * *weight).powi(2);
            }
        }
        let scale = |squares: f64| if squares > 0.0 { squares.sqrt().recip() } else { 0.0 };
        Self { postings, scales: squares.into_iter().map(scale).collect(), wordings }
    }

    /// As [`Measure::nearest`](crate::distance::Measure::nearest). A trigram of the `query` that no
    /// candidate has counts as the rarest. Of those with just the query's trigrams, one that has its
    /// words in its order comes first.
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
        let gram = |(trigram, count)| match self.postings.get(&trigram) {
            Some(Postings { candidates, weight }) => QueryGram::new(candidates, *weight, count),
            None => QueryGram::new(&[], rarity(0, self.scales.len()), count),
        };
        let grams = grams::counts(query).into_iter().map(gram).collect();
        let own = wording(query);
        Search::new(grams, &self.scales).run(wanted, |index| self.wordings[index] == own, budget)
    }

    /// About how much memory it takes.
    #[cfg(feature = "server")]
    pub(crate) fn bytes(&self) -> usize {
        let lists = self.postings.values().map(|postings| size_of_val(&postings.candidates[..]));
        let table = self.postings.capacity() * size_of::<(Trigram, Postings)>();
        table
            + lists.sum::<usize>()
            + size_of_val(&self.scales[..])
            + size_of_val(&self.wordings[..])
    }
}

/// The weight of a trigram that so many of `all` candidates have.
fn rarity(holders: usize, all: usize) -> f64 {
    1.0 + ((1 + all) as f64 / (1 + holders) as f64).ln()
}

fn wording(text: &str) -> u32 {
    let mut checksum = crc32fast::Hasher::new();
    for word in text.to_lowercase().split_whitespace() {
        checksum.update(word.as_bytes());
        checksum.update(b" ");
    }
    checksum.finalize()
}
