//! The similarity of Jaro (1989), with Winkler's (1990) bonus for a shared start.
//!
//! Two symbols match if they are equal and at most half the longer length, less one, apart. With
//! `m` matches, of which `2t` are out of order, Jaro's similarity is the mean of `m` over each
//! length and `(m - t) / m`. It takes time in proportion to the lengths.

use std::collections::VecDeque;

use foldhash::HashMap;

use super::bit_parallel::{Masks, Pattern, Word};
use super::nearest::{Best, Comparer, Complement, ROUNDING, Search, Searchable, Ticks, Wanted};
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
        let ticks = ticks_between(source, target, budget)?;
        let score = Complement.score(ticks, [source.len(), target.len()]);
        Ok((ticks <= Complement.limit(max)).then_some(score))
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
        Search::new(candidates, Wanted::nearest(limit, max)).one(self, query, budget)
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
        Search::new(candidates, Wanted::nearest(limit, max)).each(self, queries, budget)
    }
}

impl Searchable for JaroWinkler {
    fn ticks(&self) -> &dyn Ticks {
        &Complement
    }

    /// At best the shared symbols all match, in order and from the start.
    fn at_least(&self, lengths: [usize; 2], shared: usize) -> i64 {
        let counts = Counts { matches: shared, out_of_order: 0, prefix: shared.min(MAX_PREFIX) };
        Complement::ticks((1.0 - counts.similarity(lengths) - ROUNDING).max(0.0))
    }

    fn comparer<'c>(&'c self, query: &'c Sequence) -> impl Comparer {
        Source::new(query)
    }
}

/// One side, prepared for many comparisons.
struct Source<'s> {
    sequence: &'s Sequence<'s>,
    pattern: Option<Pattern<'s>>,
}

struct Counts {
    matches: usize,
    out_of_order: usize,
    prefix: usize,
}

impl Comparer for Source<'_> {
    fn offer(
        &self,
        candidates: &[Sequence],
        indexes: impl Iterator<Item = usize>,
        best: &mut Best,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        for index in indexes {
            let candidate = &candidates[index];
            let ticks = match self.pattern {
                Some(_) => self.ticks_to(candidate, budget)?,
                None => ticks_between(self.sequence, candidate, budget)?,
            };
            best.offer(ticks, index, candidate.len());
        }
        Ok(())
    }
}

/// The measure is symmetric, and the shorter side is likelier to fit a machine word.
#[inline]
fn ticks_between(a: &Sequence, b: &Sequence, budget: &mut Budget) -> Result<i64, Halt> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    budget.spend(Pattern::work(short, false))?;
    Source::new(short).ticks_to(long, budget)
}

impl<'s> Source<'s> {
    #[inline]
    fn new(sequence: &'s Sequence<'s>) -> Self {
        Self { sequence, pattern: Pattern::new(sequence) }
    }

    #[inline]
    fn ticks_to(&self, target: &Sequence, budget: &mut Budget) -> Result<i64, Halt> {
        let lengths = [self.sequence.len(), target.len()];
        let window = (lengths[0].max(lengths[1]) / 2).saturating_sub(1);
        budget.spend(Pattern::work(target, true))?;
        let counts = match &self.pattern {
            Some(Pattern::Narrow(masks)) => count_in_masks(masks, target, window),
            Some(Pattern::Wide(masks)) => count_in_masks(masks, target, window),
            None => {
                let size = self.sequence.bytes() + target.bytes() + lengths[0] + lengths[1];
                budget.spend(PAIR_WORK + size as u64 / 2 * SYMBOL_WORK)?;
                count_in_queues(self.sequence, target, window)
            }
        };
        Ok(Complement::ticks(1.0 - counts.similarity(lengths)))
    }
}

#[inline]
fn count_in_masks<W: Word>(source: &Masks<W>, target: &Sequence, window: usize) -> Counts {
    match target.ascii() {
        Some(bytes) => count_in_rows(bytes.len(), window, |at| source.of_byte(bytes[at])),
        None => count_in_rows(target.len(), window, |at| source.of(target.symbol(at))),
    }
}

/// Each of the target's symbols takes the first free place within the window that holds it.
/// `places` says where the source has the symbol that is at some place in the target.
#[inline(always)]
fn count_in_rows<W: Word>(length: usize, window: usize, places: impl Fn(usize) -> W) -> Counts {
    let mut taken = W::NONE;
    // There is one entry more than there can be matches.
    let mut matched = [0_u32; u128::ROWS + 1];
    let mut matches = 0;
    let mut in_window = W::first_rows(window + 1);
    for at in 0..length {
        let free = places(at) & in_window & !taken;
        taken = taken | free.lowest();
        // A symbol without a match is overwritten by the next, which spares a jump.
        matched[matches] = at as u32;
        matches += usize::from(free != W::NONE);
        in_window = in_window.shifted() | W::from(u8::from(at < window));
    }
    let mut out_of_order = 0;
    for &at in &matched[..matches] {
        let place = taken.lowest();
        out_of_order += usize::from(places(at as usize) & place == W::NONE);
        taken = taken ^ place;
    }
    let is_shared = |&at: &usize| places(at) & W::from(1 << at) != W::NONE;
    let prefix = (0..length.min(MAX_PREFIX)).take_while(is_shared).count();
    Counts { matches, out_of_order, prefix }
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
    let pairs = source.symbols().zip(target.symbols());
    Counts {
        matches: taken.len(),
        out_of_order: taken.iter().zip(&in_order).filter(differs).count(),
        prefix: pairs.take(MAX_PREFIX).take_while(|(a, b)| a == b).count(),
    }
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
