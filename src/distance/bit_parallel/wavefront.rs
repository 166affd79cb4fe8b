//! Long inputs: stripes of rows, each run across its part of the band.
//!
//! A stripe is four blocks of 64 rows. Each block needs the carry of the one above, so it stays
//! behind it: the four lie along a diagonal, and take their steps at once in one vector.

use super::bits::{Vector, Word};
use super::column::{Carry, Column};
use super::symbol::Symbol;
use crate::distance::band::{Band, UNBOUNDED};
use crate::simd::{Quad, QuadWork};

const BLOCKS: usize = 4;
pub(super) const STRIPE: usize = BLOCKS * u64::ROWS;

/// One pass over a band. It gives up as soon as the result is sure to pass `limit`.
#[derive(Clone, Copy)]
pub(super) struct Pass<'a, S, const SWAPS: bool, const SUBSTITUTES: bool> {
    pub(super) short: &'a [S],
    pub(super) long: &'a [S],
    pub(super) band: Band,
    pub(super) limit: i64,
}

impl<S: Symbol, const SWAPS: bool, const SUBSTITUTES: bool> QuadWork
    for Pass<'_, S, SWAPS, SUBSTITUTES>
{
    type Output = i64;

    #[inline(always)]
    fn run<Q: Quad>(self) -> i64 {
        let Self { short, long, band, limit } = self;
        let mut masks = S::empty_masks::<Q>(short, long);
        let masks = masks.as_mut();
        let mut carries = vec![Carry::EDGE; long.len()];
        // The cell above the stripe, at the band's left edge.
        let (mut corner, mut left) = (0, 0);
        for (top, rows) in (0..).step_by(STRIPE).zip(short.chunks(STRIPE)) {
            let bottom = top + rows.len();
            let columns = band.row(top).start..band.row(bottom - 1).end;
            corner += Carry::growth(&carries[left..columns.start]);
            left = columns.start;
            // Costs never fall along a diagonal, and this is the one that ends in the result.
            let diagonal = top + long.len() - short.len();
            if limit < UNBOUNDED && corner + Carry::growth(&carries[left..diagonal]) > limit {
                break;
            }
            let top_right =
                (bottom == short.len()).then(|| corner + Carry::growth(&carries[left..]));
            for (row, symbol) in rows.iter().enumerate() {
                masks[symbol.index()].lanes_mut()[row / u64::ROWS] |= 1 << (row % u64::ROWS);
            }
            let growth =
                Self::sweep(masks, rows.len(), &long[columns.clone()], &mut carries[columns]);
            if let Some(top_right) = top_right {
                return top_right + growth;
            }
            rows.iter().for_each(|symbol| masks[symbol.index()] = Q::ZERO);
            corner += rows.len() as i64;
        }
        UNBOUNDED
    }
}

impl<S: Symbol, const SWAPS: bool, const SUBSTITUTES: bool> Pass<'_, S, SWAPS, SUBSTITUTES> {
    /// Turns the carries above a stripe into those below it. Returns how much the last column grows
    /// over the stripe's first `rows`.
    #[inline(always)]
    fn sweep<Q: Quad>(masks: &[Q], rows: usize, columns: &[S], carries: &mut [Carry<u8>]) -> i64 {
        let mut column = Column::first();
        // Until its turn comes, a block gets no match and no change from above, and stays as it is.
        let mut below = Carry { holds: (!Q::ZERO).signs(), ..Carry::EDGE };
        let (mut recent, mut growth) = ([Q::ZERO; BLOCKS], 0);
        for lead in 0..columns.len() + BLOCKS - 1 {
            let newest = columns.get(lead).map_or(Q::ZERO, |symbol| masks[symbol.index()]);
            recent = [newest, recent[0], recent[1], recent[2]];
            let top = carries.get(lead).copied().unwrap_or(Carry::EDGE);
            let above = Carry {
                holds: below.holds.after(top.holds.into()),
                falls: below.falls.after(top.falls.into()),
                opens_swap: below.opens_swap.after(top.opens_swap.into()),
            };
            below = column.step::<SWAPS, SUBSTITUTES>(Q::diagonal(recent), above);
            if let Some(bottom) = carries.get_mut(lead.wrapping_sub(BLOCKS - 1)) {
                *bottom = below.map(|bits| bits.lanes()[BLOCKS - 1] as u8);
            }
            if let Some(block) = (lead + 1).checked_sub(columns.len()) {
                growth += column.lane(block).growth(rows.saturating_sub(block * u64::ROWS));
            }
        }
        growth
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::distance::band::Gaps;

    fn both<const SWAPS: bool, const SUBSTITUTES: bool>(short: &str, long: &str) -> [usize; 2] {
        let band =
            Gaps { rows: short.len(), columns: long.len(), delete: 1, insert: 1 }.band(UNBOUNDED);
        let (short, long) = (short.as_bytes(), long.as_bytes());
        let pass = Pass::<_, SWAPS, SUBSTITUTES> { short, long, band, limit: UNBOUNDED };
        [crate::simd::with_quads(pass), pass.run::<wide::u64x4>()].map(|cost| cost as usize)
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(60))]

        #[test]
        fn every_kind_of_register_equals_the_table(a in "[abc]{1,600}", b in "[abcd]{1,600}") {
            let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
            prop_assert_eq!(both::<false, true>(&a, &b), [strsim::levenshtein(&a, &b); 2]);
            prop_assert_eq!(both::<true, true>(&a, &b), [strsim::osa_distance(&a, &b); 2]);
            let indel = rapidfuzz::distance::indel::distance(a.bytes(), b.bytes());
            prop_assert_eq!(both::<false, false>(&a, &b), [indel; 2]);
        }
    }
}
