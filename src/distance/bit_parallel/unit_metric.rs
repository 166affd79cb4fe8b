//! The distance of one pair.

use super::bits::Word;
use super::column::{Carry, Column};
use super::symbol::{Symbol, mark};
use super::wavefront::{Pass, STRIPE};
use crate::distance::band::{self, Gaps, UNBOUNDED};
use crate::{Budget, Halt, simd};

/// What one column of one stripe costs, in budget cells.
pub(in crate::distance) const STEP_WORK: u64 = 14;

/// The Levenshtein distance between the characters of two strings.
///
/// ```
/// assert_eq!(spelld::distance::levenshtein("intention", "execution"), 5);
/// ```
pub fn levenshtein(source: &str, target: &str) -> usize {
    let (metric, budget) = (UnitMetric::Levenshtein, &mut Budget::unlimited());
    let distance = if source.is_ascii() && target.is_ascii() {
        metric.distance(source.as_bytes(), target.as_bytes(), UNBOUNDED, budget)
    } else {
        let mut numbers = foldhash::HashMap::default();
        let mut number = |c| {
            let next = numbers.len() as u32;
            *numbers.entry(c).or_insert(next)
        };
        let [a, b] = [source, target].map(|text| text.chars().map(&mut number).collect::<Vec<_>>());
        metric.distance(&a, &b, UNBOUNDED, budget)
    };
    distance.ok().flatten().expect("nothing bounds the distance or the work") as usize
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::distance) enum UnitMetric {
    Levenshtein,
    Osa,
    Indel,
}

impl UnitMetric {
    /// The distance, if it is within `limit`.
    #[inline]
    pub(in crate::distance) fn distance<S: Symbol>(
        self,
        a: &[S],
        b: &[S],
        limit: i64,
        budget: &mut Budget,
    ) -> Result<Option<i64>, Halt> {
        // Each arm gets its own copy of the kernel, with the other metrics' branches folded away.
        match self {
            Self::Levenshtein => distance::<S, false, true>(a, b, limit, budget),
            Self::Osa => distance::<S, true, true>(a, b, limit, budget),
            Self::Indel => distance::<S, false, false>(a, b, limit, budget),
        }
    }
}

#[inline]
fn distance<S: Symbol, const SWAPS: bool, const SUBSTITUTES: bool>(
    a: &[S],
    b: &[S],
    limit: i64,
    budget: &mut Budget,
) -> Result<Option<i64>, Halt> {
    let (start, end) = band::shared_ends(a, b);
    let (a, b) = (&a[start..a.len() - end], &b[start..b.len() - end]);
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    budget.spend(long.len() as u64 * STEP_WORK)?;
    let distance = match short.len() {
        0 => long.len() as i64,
        1..=16 => one_stripe::<S, u16, SWAPS, SUBSTITUTES>(short, long),
        17..=64 => simd::accelerated(
            #[inline(always)]
            || one_stripe::<S, u64, SWAPS, SUBSTITUTES>(short, long),
        ),
        65..=128 => one_stripe::<S, u128, SWAPS, SUBSTITUTES>(short, long),
        rows => {
            let gaps = Gaps { rows, columns: long.len(), delete: 1, insert: 1 };
            // Substituting all the way costs no more than this, which spares the table's corners.
            let limit = if SUBSTITUTES { limit.min(long.len() as i64) } else { limit };
            return band::widen(gaps, limit, |band, limit| {
                let steps = rows.div_ceil(STRIPE) * long.len().min(band.width() + STRIPE);
                budget.spend(steps as u64 * 2 * STEP_WORK)?;
                Ok(simd::with_quads(Pass::<S, SWAPS, SUBSTITUTES> { short, long, band, limit }))
            });
        }
    };
    Ok((distance <= limit).then_some(distance))
}

#[inline(always)]
fn one_stripe<S: Symbol, W: Word, const SWAPS: bool, const SUBSTITUTES: bool>(
    a: &[S],
    b: &[S],
) -> i64 {
    let mut masks = S::empty_masks::<W>(a, b);
    let masks = masks.as_mut();
    mark(masks, a);
    let mut column = Column::first();
    for symbol in b {
        column.step::<SWAPS, SUBSTITUTES>(masks[symbol.index()], Carry::EDGE);
    }
    b.len() as i64 + column.growth(a.len())
}
