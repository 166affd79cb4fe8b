//! The exact search of an index, by MaxScore (Turtle and Flood 1995).
//!
//! A query's common trigrams have most of the postings and little of the weight. Together they add
//! at most the length of their part of the query's vector. So only the rare ones are read through,
//! and the common ones are looked up for the few candidates that could still be kept.

use foldhash::HashMap;

use crate::distance::Match;
use crate::distance::nearest::{Best, Complement, MATCH_WORK, ROUNDING, Rank, Ticks, Wanted};
use crate::{Budget, Halt, simd};

/// Candidates are scored so many at a time, which keeps their sums in the fastest cache.
const WINDOW: usize = 4096;

/// The trigrams that are only looked up may add this share of what a match needs. A higher one
/// reads fewer postings and leaves more to look up. This was the fastest on product titles.
const LOOKED_UP_SHARE: f64 = 0.7;

/// So many postings of the rarest trigrams give the first guess at the best matches.
const GUESS_POSTINGS: usize = 512;

/// What it costs to read a posting, to pass over a candidate, to look one up and to offer one, in
/// budget cells.
const POSTING_WORK: u64 = 3;
const CANDIDATE_WORK: u64 = 1;
const LOOK_UP_WORK: u64 = 40;
const OFFER_WORK: u64 = 40;

/// One of a query's trigrams.
#[derive(Clone, Copy)]
pub(super) struct QueryGram<'i> {
    /// Those of its postings that have not been passed.
    postings: &'i [u32],
    /// Its weight in the query.
    weight: f64,
    /// What each posting adds to a candidate's sum.
    gain: f64,
    /// The most that it and all commoner grams can add to a similarity.
    ceiling: f64,
}

impl<'i> QueryGram<'i> {
    pub(super) fn new(postings: &'i [u32], rarity: f64, count: f64) -> Self {
        let weight = count * rarity;
        Self { postings, weight, gain: weight * rarity, ceiling: 0.0 }
    }

    /// Passes the postings before `candidate`, and returns them. It gallops, since they are few.
    fn pass_to(&mut self, candidate: usize) -> &'i [u32] {
        let is_before = |posting: &u32| (*posting as usize) < candidate;
        let mut end = 1;
        while self.postings.get(end).is_some_and(is_before) {
            end *= 2;
        }
        let near = &self.postings[end / 2..end.min(self.postings.len())];
        let (passed, rest) = self.postings.split_at(end / 2 + near.partition_point(is_before));
        self.postings = rest;
        passed
    }

    /// Adds to the `sum` of one candidate, just as reading the postings would.
    fn look_up(&mut self, candidate: usize, sum: &mut f64) {
        self.pass_to(candidate);
        for _ in self.postings.iter().take_while(|&&posting| posting as usize == candidate) {
            *sum += self.gain;
        }
    }
}

pub(super) struct Search<'i> {
    /// The rarest first.
    grams: Vec<QueryGram<'i>>,
    /// What turns each candidate's sum into its similarity.
    scales: &'i [f64],
}

impl<'i> Search<'i> {
    pub(super) fn new(mut grams: Vec<QueryGram<'i>>, scales: &'i [f64]) -> Self {
        grams.sort_by_key(|gram| gram.postings.len());
        let length = grams.iter().map(|gram| gram.weight.powi(2)).sum::<f64>().sqrt();
        grams.retain(|gram| !gram.postings.is_empty());
        let mut squares = 0.0;
        for gram in grams.iter_mut().rev() {
            squares += (gram.weight / length).powi(2);
            gram.ceiling = squares.sqrt();
            gram.gain /= length;
        }
        Self { grams, scales }
    }

    /// `is_twin` says whether a candidate has the query's words in their order.
    pub(super) fn run(
        mut self,
        wanted: Wanted,
        is_twin: impl Fn(usize) -> bool,
        budget: &mut Budget,
    ) -> Result<Vec<Match>, Halt> {
        // Both ranks give the same order here, and only this one tells the least tick.
        let wanted = Wanted { rank: Rank::Distance, ..wanted };
        let guess = self.guess(wanted.limit, budget)?;
        let mut best = Best::new(&Complement, 0, wanted);
        let mut sums = vec![0.0; WINDOW.min(self.scales.len())];
        for start in (0..self.scales.len()).step_by(WINDOW) {
            let reach = best.reach(0);
            if reach < 0 {
                break;
            }
            let needed = Complement.score(reach, [0, 0]).similarity.max(guess) - ROUNDING;
            let sums = &mut sums[..WINDOW.min(self.scales.len() - start)];
            let contenders = self.contenders(start, sums, needed, budget)?;
            budget.spend(contenders.len() as u64 * OFFER_WORK)?;
            for (index, sum) in contenders {
                let ticks = Complement::ticks(distance(sum * self.scales[index]));
                let is_reordered = ticks == 0 && !is_twin(index);
                best.offer(if is_reordered { 1 } else { ticks }, index, 0);
            }
        }
        let mut matches = best.into_matches();
        for found in matches.iter_mut().filter(|found| found.distance.is_subnormal()) {
            found.distance = 0.0;
        }
        budget.spend((matches.len() as u64 + 1) * MATCH_WORK)?;
        Ok(matches)
    }

    /// A similarity that `limit` candidates are sure to have.
    fn guess(&self, limit: usize, budget: &mut Budget) -> Result<f64, Halt> {
        if self.scales.len() <= WINDOW || limit > GUESS_POSTINGS {
            return Ok(0.0);
        }
        budget.spend((GUESS_POSTINGS + 4 * limit * self.grams.len()) as u64 * LOOK_UP_WORK)?;
        let mut partial: HashMap<usize, f64> = HashMap::default();
        let postings = self
            .grams
            .iter()
            .flat_map(|gram| gram.postings.iter().map(|&posting| (posting as usize, gram.gain)));
        for (index, gain) in postings.take(GUESS_POSTINGS) {
            *partial.entry(index).or_default() += gain * self.scales[index];
        }
        let mut likeliest = Vec::from_iter(partial);
        if likeliest.len() <= limit {
            return Ok(0.0);
        }
        likeliest.select_nth_unstable_by(limit, |a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        let similarities = likeliest[..limit].iter().map(|&(index, _)| self.similarity(index));
        Ok(similarities.fold(1.0, f64::min))
    }

    fn similarity(&self, index: usize) -> f64 {
        let mut sum = 0.0;
        for mut gram in self.grams.iter().copied() {
            gram.look_up(index, &mut sum);
        }
        sum * self.scales[index]
    }

    /// The index and the sum of each candidate in the window from `start` that may have the
    /// similarity that is `needed`.
    fn contenders(
        &mut self,
        start: usize,
        sums: &mut [f64],
        needed: f64,
        budget: &mut Budget,
    ) -> Result<Vec<(usize, f64)>, Halt> {
        let read = self.grams.partition_point(|gram| gram.ceiling >= needed * LOOKED_UP_SHARE);
        let (rare, common) = self.grams.split_at_mut(read);
        budget.spend(sums.len() as u64 * CANDIDATE_WORK + rare.len() as u64 * LOOK_UP_WORK)?;
        sums.fill(0.0);
        for gram in rare {
            let postings = gram.pass_to(start + sums.len());
            budget.spend(postings.len() as u64 * POSTING_WORK)?;
            for &posting in postings {
                sums[posting as usize - start] += gram.gain;
            }
        }

        let needed_so_far = needed - common.first().map_or(0.0, |gram| gram.ceiling);
        let places = simd::accelerated(
            #[inline(always)]
            || reaching(sums, &self.scales[start..], needed_so_far),
        );
        let mut contenders = Vec::from_iter(places.into_iter().map(|at| (start + at, sums[at])));
        for gram in common {
            contenders.retain(|&(index, sum)| sum * self.scales[index] + gram.ceiling >= needed);
            if contenders.is_empty() {
                break;
            }
            budget.spend(contenders.len() as u64 * LOOK_UP_WORK)?;
            for (index, sum) in &mut contenders {
                gram.look_up(*index, sum);
            }
        }
        Ok(contenders)
    }
}

/// The places at which a sum times its scale is at least what is `needed`. Few are, so whole runs are
/// tested at once.
#[inline(always)]
fn reaching(sums: &[f64], scales: &[f64], needed: f64) -> Vec<usize> {
    const RUN: usize = 32;
    let mut places = Vec::new();
    for (run, (sums, scales)) in sums.chunks(RUN).zip(scales.chunks(RUN)).enumerate() {
        let reach = sums.iter().zip(scales).map(|(sum, scale)| sum * scale >= needed);
        if reach.clone().fold(false, |any, reaches| any | reaches) {
            places.extend((run * RUN..).zip(reach).filter(|it| it.1).map(|it| it.0));
        }
    }
    places
}

/// Rounded to twelve places, so that a candidate with the query's own trigrams is at exactly 0.
fn distance(similarity: f64) -> f64 {
    ((1.0 - similarity).max(0.0) * 1e12).round() / 1e12
}
