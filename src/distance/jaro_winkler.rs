//! The similarity of Jaro (1989), with Winkler's (1990) bonus for a shared start.
//!
//! Two symbols match if they are equal and at most half the longer length, less one, apart. With
//! `m` matches, of which `2t` are out of order, Jaro's similarity is the mean of `m` over each
//! length and `(m - t) / m`. It takes time in proportion to the lengths.

use std::collections::VecDeque;

use foldhash::HashMap;

use super::bit_parallel::{STEP_WORK, Symbol, Word, mark};
use super::nearest::{Best, Search, Searchable};
use super::{Match, Score, Sequence};
use crate::{Budget, Halt};

/// Winkler's constants. Above this similarity, each of the first few shared symbols closes a tenth
/// of the gap to 1.
const BONUS_THRESHOLD: f64 = 0.7;
const MAX_PREFIX: usize = 4;
const PREFIX_WEIGHT: f64 = 0.1;

/// What setting up a pair costs without bit masks, and then each of its symbols, in budget cells.
const PAIR_WORK: u64 = 1000;
const SYMBOL_WORK: u64 = 100;

/// Far more than rounding can move a distance.
const ROUNDING: f64 = 1e-9;

/// A measure made for names. Its distance is 1 minus its similarity.
///
/// ```
/// use spelld::Budget;
/// use spelld::distance::JaroWinkler;
///
/// let score = JaroWinkler.distance(&"dwayne".into(), &"duane".into(), None, &mut Budget::unlimited())?;
/// assert!(score.is_some_and(|score| (score.similarity - 0.84).abs() < 1e-9));
/// # Ok::<(), spelld::Halt>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct JaroWinkler;

impl JaroWinkler {
    /// As [`Measure::distance`](super::Measure::distance).
    pub fn distance(
        &self,
        source: &Sequence,
        target: &Sequence,
        max: Option<f64>,
        budget: &mut Budget,
    ) -> Result<Option<Score>, Halt> {
        let ticks = Source::new(source).ticks_to(target, budget)?;
        Ok((ticks <= self.limit(max)).then(|| self.score(ticks, [source.len(), target.len()])))
    }

    /// As [`Measure::nearest`](super::Measure::nearest).
    pub fn nearest(
        &self,
        query: &Sequence,
        candidates: &[Sequence],
        limit: usize,
        max: Option<f64>,
        budget: &mut Budget,
    ) -> Result<Vec<Match>, Halt> {
        Search { metric: self, candidates, limit, max }.one(query, budget)
    }

    /// As [`Measure::nearest_each`](super::Measure::nearest_each).
    pub fn nearest_each(
        &self,
        queries: &[Sequence],
        candidates: &[Sequence],
        limit: usize,
        max: Option<f64>,
        budget: &mut Budget,
    ) -> Result<Vec<Vec<Match>>, Halt> {
        Search { metric: self, candidates, limit, max }.each(queries, budget)
    }
}

/// Floats that are not negative sort as their bits do.
fn ticks_of(distance: f64) -> i64 {
    if distance < 0.0 { -1 } else { distance.abs().to_bits() as i64 }
}

impl Searchable for JaroWinkler {
    fn limit(&self, max: Option<f64>) -> i64 {
        ticks_of(max.unwrap_or(1.0) + ROUNDING)
    }

    /// At best the candidate is the query with the unshared symbols after it.
    fn at_least(&self, length: usize, unshared: u8) -> i64 {
        let unmatched = f64::from(unshared) / (length + usize::from(unshared)).max(1) as f64;
        let distance = unmatched / 3.0 * (1.0 - MAX_PREFIX as f64 * PREFIX_WEIGHT);
        ticks_of((distance - ROUNDING).max(0.0))
    }

    fn offer(
        &self,
        query: &Sequence,
        candidates: &[Sequence],
        indexes: impl Iterator<Item = usize>,
        best: &mut Best,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        let source = Source::new(query);
        for index in indexes {
            best.offer(source.ticks_to(&candidates[index], budget)?, index);
        }
        Ok(())
    }

    fn score(&self, ticks: i64, _: [usize; 2]) -> Score {
        let distance = f64::from_bits(ticks as u64);
        Score { distance, similarity: 1.0 - distance }
    }
}

/// One side, prepared for many comparisons.
struct Source<'s> {
    sequence: &'s Sequence<'s>,
    /// If it is short ASCII, the places that hold each byte.
    places: [u64; 128],
}

struct Counts {
    matches: usize,
    out_of_order: usize,
    prefix: usize,
}

fn short_ascii<'s>(sequence: &Sequence<'s>) -> Option<&'s [u8]> {
    sequence.ascii().filter(|text| text.len() <= u64::ROWS)
}

impl<'s> Source<'s> {
    #[inline]
    fn new(sequence: &'s Sequence<'s>) -> Self {
        let mut places = [0; 128];
        mark(&mut places, short_ascii(sequence).unwrap_or_default());
        Self { sequence, places }
    }

    #[inline]
    fn ticks_to(&self, target: &Sequence, budget: &mut Budget) -> Result<i64, Halt> {
        let lengths = [self.sequence.len(), target.len()];
        let window = (lengths[0].max(lengths[1]) / 2).saturating_sub(1);
        let counts = match short_ascii(self.sequence).zip(short_ascii(target)) {
            Some((source, target)) => {
                budget.spend((target.len() as u64 / 2 + 2) * STEP_WORK)?;
                self.count_in_masks(source, target, window)
            }
            None => {
                let size = self.sequence.bytes() + target.bytes() + lengths[0] + lengths[1];
                budget.spend(PAIR_WORK + size as u64 / 2 * SYMBOL_WORK)?;
                count_in_queues(self.sequence, target, window)
            }
        };
        Ok(ticks_of(1.0 - counts.similarity(lengths)))
    }

    /// Each byte of `target` takes the first free place within the window that holds it.
    #[inline]
    fn count_in_masks(&self, source: &[u8], target: &[u8], window: usize) -> Counts {
        let mut taken = 0_u64;
        let mut matched = [0; u64::ROWS];
        let mut matches = 0;
        let mut in_window = u64::first_rows(window + 1);
        for (at, &byte) in target.iter().enumerate() {
            let free = self.places[byte.index()] & in_window & !taken;
            taken |= free & free.wrapping_neg();
            // A byte without a match is overwritten by the next, which spares a jump.
            matched[matches % u64::ROWS] = byte;
            matches += usize::from(free != 0);
            in_window = in_window << 1 | u64::from(at < window);
        }
        let mut out_of_order = 0;
        for &byte in &matched[..matches] {
            out_of_order += usize::from(source[taken.trailing_zeros() as usize] != byte);
            taken &= taken - 1;
        }
        Counts { matches, out_of_order, prefix: shared_prefix(source.iter(), target.iter()) }
    }
}

/// The same for any symbols, with a queue of free places for each.
fn count_in_queues(source: &Sequence, target: &Sequence, window: usize) -> Counts {
    let mut free: HashMap<&str, VecDeque<usize>> = HashMap::default();
    for (place, symbol) in source.symbols().enumerate() {
        free.entry(symbol).or_default().push_back(place);
    }
    let mut taken = Vec::new();
    for (at, symbol) in target.symbols().enumerate() {
        let Some(places) = free.get_mut(symbol) else { continue };
        while places.pop_front_if(|place| *place + window < at).is_some() {}
        taken.extend(places.pop_front_if(|place| *place <= at + window));
    }
    let mut in_order = taken.clone();
    in_order.sort_unstable();
    let differs = |&(&a, &b): &(&usize, &usize)| source.symbol(a) != source.symbol(b);
    Counts {
        matches: taken.len(),
        out_of_order: taken.iter().zip(&in_order).filter(differs).count(),
        prefix: shared_prefix(source.symbols(), target.symbols()),
    }
}

fn shared_prefix<T: PartialEq>(a: impl Iterator<Item = T>, b: impl Iterator<Item = T>) -> usize {
    a.zip(b).take(MAX_PREFIX).take_while(|(a, b)| a == b).count()
}

impl Counts {
    #[inline]
    fn similarity(&self, lengths: [usize; 2]) -> f64 {
        if self.matches == 0 {
            return if lengths == [0, 0] { 1.0 } else { 0.0 };
        }
        let matches = self.matches as f64;
        let in_order = (self.matches - self.out_of_order / 2) as f64;
        let shares = matches / lengths[0] as f64 + matches / lengths[1] as f64;
        let jaro = (shares + in_order / matches) / 3.0;
        if jaro <= BONUS_THRESHOLD {
            return jaro;
        }
        jaro + self.prefix as f64 * PREFIX_WEIGHT * (1.0 - jaro)
    }
}
