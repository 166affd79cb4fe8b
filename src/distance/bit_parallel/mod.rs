//! Unit-cost distances with a column of the table in a machine word: Myers (1999) for Levenshtein,
//! Hyyrö (2003) for swaps and Allison and Dix (1986) for insertions and deletions alone.
//!
//! Neighbouring cells differ by -1, 0 or 1, so a column is two bit masks. Long inputs are cut into
//! stripes of rows, each run across its part of the band, for O(n d / w) time in all.

use std::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};

use super::band::{self, Band, Gaps, UNBOUNDED};
use crate::{Budget, Halt, simd};

/// What one column of one stripe costs, in budget cells.
pub(super) const STEP_WORK: u64 = 14;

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
pub(super) enum UnitMetric {
    Levenshtein,
    Osa,
    Indel,
}

impl UnitMetric {
    /// The distance, if it is within `limit`.
    #[inline]
    pub(super) fn distance<S: Symbol>(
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

/// An ASCII byte or a densely numbered symbol: an index into a table of masks.
pub(super) trait Symbol: Copy + PartialEq {
    fn index(self) -> usize;
    fn empty_masks<W: Word>(a: &[Self], b: &[Self]) -> impl AsMut<[W]>;
}

impl Symbol for u8 {
    fn index(self) -> usize {
        usize::from(self & 0x7f)
    }

    fn empty_masks<W: Word>(_: &[u8], _: &[u8]) -> impl AsMut<[W]> {
        [W::from(0); 128]
    }
}

impl Symbol for u32 {
    fn index(self) -> usize {
        self as usize
    }

    fn empty_masks<W: Word>(a: &[u32], b: &[u32]) -> impl AsMut<[W]> {
        vec![W::from(0); a.iter().chain(b).max().map_or(0, |last| last.index() + 1)]
    }
}

/// A bit for each row of a stripe.
pub(super) trait Word:
    Copy
    + From<u8>
    + Not<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<usize, Output = Self>
    + Shr<usize, Output = Self>
{
    const ROWS: usize;
    fn plus(self, other: Self) -> Self;
    fn ones(self) -> i64;
    fn top(self) -> u8;
}

macro_rules! words {
    ($($word:ty),*) => {$(
        impl Word for $word {
            const ROWS: usize = Self::BITS as usize;

            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }

            fn ones(self) -> i64 {
                self.count_ones().into()
            }

            fn top(self) -> u8 {
                (self >> (Self::BITS - 1)) as u8
            }
        }
    )*};
}
words!(u16, u32, u64, u128);

/// What a stripe hands to the one below it, for one column. Each field is 0 or 1.
#[derive(Clone, Copy)]
pub(super) struct Carry {
    rises: u8,
    falls: u8,
    swap: u8,
}

impl Carry {
    /// The table's first row, and any cell outside the band: one more than the cell to its left.
    pub(super) const EDGE: Self = Self { rises: 1, falls: 0, swap: 0 };
}

/// The rows at which a column is one more, and one less, than in the row above.
#[derive(Clone, Copy)]
pub(super) struct Column<W> {
    pub(super) rises: W,
    pub(super) falls: W,
    /// For swaps: the last column's matches, and the rows where it equalled its diagonal.
    matched: W,
    level: W,
}

impl<W: Word> Column<W> {
    pub(super) fn new(rises: W, falls: W) -> Self {
        Self { rises, falls, matched: W::from(0), level: W::from(0) }
    }

    fn first() -> Self {
        Self::new(!W::from(0), W::from(0))
    }

    /// Moves one column right. `matches` has the rows whose symbol equals that column's.
    #[inline(always)]
    pub(super) fn step<const SWAPS: bool, const SUBSTITUTES: bool>(
        &mut self,
        matches: W,
        above: Carry,
    ) -> Carry {
        let Self { rises, falls, .. } = *self;
        if !SUBSTITUTES {
            let kept = rises & matches;
            let sum = rises.plus(kept).plus(above.falls.into());
            self.rises = sum | (rises & !matches);
            self.falls = !self.rises;
            let overflow = (kept | (rises & !sum)).top();
            return Carry { rises: 1 - overflow, falls: overflow, swap: 0 };
        }
        let free = matches | above.falls.into();
        let mut level = ((free & rises).plus(rises) ^ rises) | free | falls;
        let opens_swap = !self.level & matches;
        if SWAPS {
            level = level | (((opens_swap << 1) | above.swap.into()) & self.matched);
        }
        let (across_rises, across_falls) = (falls | !(level | rises), level & rises);
        let shifted_rises = (across_rises << 1) | above.rises.into();
        let shifted_falls = (across_falls << 1) | above.falls.into();
        *self = Self {
            rises: shifted_falls | !(level | shifted_rises),
            falls: level & shifted_rises,
            matched: matches,
            level,
        };
        let swap = if SWAPS { opens_swap.top() } else { 0 };
        Carry { rises: across_rises.top(), falls: across_falls.top(), swap }
    }

    /// How much the column grows over its first `rows` rows, of which there is at least one.
    pub(super) fn growth(self, rows: usize) -> i64 {
        let unused = W::ROWS - rows;
        (self.rises << unused).ones() - (self.falls << unused).ones()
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
        17..=64 => one_stripe::<S, u64, SWAPS, SUBSTITUTES>(short, long),
        rows => {
            let gaps = Gaps { rows, columns: long.len(), delete: 1, insert: 1 };
            // Substituting all the way costs no more than this, which spares the table's corners.
            let limit = if SUBSTITUTES { limit.min(long.len() as i64) } else { limit };
            return band::widen(gaps, limit, |band, limit| {
                let stripes = rows.div_ceil(u128::ROWS);
                budget.spend(
                    (stripes * long.len().min(band.width() + u128::ROWS)) as u64 * STEP_WORK,
                )?;
                Ok(simd::accelerated(
                    #[inline(always)]
                    || striped::<S, u128, SWAPS, SUBSTITUTES>(short, long, band, limit),
                ))
            });
        }
    };
    Ok((distance <= limit).then_some(distance))
}

/// Adds each symbol's rows to its mask.
pub(super) fn mark<S: Symbol, W: Word>(masks: &mut [W], stripe: &[S]) {
    let mut row = W::from(1);
    for symbol in stripe {
        masks[symbol.index()] = masks[symbol.index()] | row;
        row = row << 1;
    }
}

#[inline]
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

/// `a` is the shorter. Gives up as soon as the result is sure to pass `limit`.
#[inline(always)]
fn striped<S: Symbol, W: Word, const SWAPS: bool, const SUBSTITUTES: bool>(
    a: &[S],
    b: &[S],
    band: Band,
    limit: i64,
) -> i64 {
    let growth =
        |row: &[Carry]| row.iter().map(|c| i64::from(c.rises) - i64::from(c.falls)).sum::<i64>();
    let mut masks = S::empty_masks::<W>(a, b);
    let masks = masks.as_mut();
    let mut carries = vec![Carry::EDGE; b.len()];
    // The cell above the stripe, at the band's left edge.
    let (mut corner, mut left) = (0, 0);
    for (top, stripe) in (0..).step_by(W::ROWS).zip(a.chunks(W::ROWS)) {
        let bottom = top + stripe.len();
        let columns = band.row(top).start..band.row(bottom - 1).end;
        corner += growth(&carries[left..columns.start]);
        left = columns.start;
        // Costs never fall along a diagonal, and this is the one that ends in the result.
        if limit < UNBOUNDED && corner + growth(&carries[left..top + b.len() - a.len()]) > limit {
            break;
        }
        let top_right = if bottom == a.len() { corner + growth(&carries[left..]) } else { 0 };
        mark(masks, stripe);
        let mut column = Column::first();
        for (symbol, carry) in b[columns.clone()].iter().zip(&mut carries[columns]) {
            *carry = column.step::<SWAPS, SUBSTITUTES>(masks[symbol.index()], *carry);
        }
        if bottom == a.len() {
            return top_right + column.growth(stripe.len());
        }
        stripe.iter().for_each(|symbol| masks[symbol.index()] = W::from(0));
        corner += stripe.len() as i64;
    }
    UNBOUNDED
}
