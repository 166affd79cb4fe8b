//! One column of the table as two bit masks, and the step to the next column.

use super::bits::{Bits, Vector, Word};

/// How a row changes from the last column to this one, for the rows below. Each field is 0 or 1.
#[derive(Clone, Copy)]
pub(in crate::distance) struct Carry<B> {
    /// It does not rise.
    pub(super) holds: B,
    pub(super) falls: B,
    pub(super) opens_swap: B,
}

impl<B: Bits> Carry<B> {
    /// The table's first row, and any cell outside the band: one more than the cell to its left.
    pub(in crate::distance) const EDGE: Self =
        Self { holds: B::NONE, falls: B::NONE, opens_swap: B::NONE };
}

impl<B> Carry<B> {
    #[inline(always)]
    pub(super) fn map<C>(self, change: impl Fn(B) -> C) -> Carry<C> {
        let Self { holds, falls, opens_swap } = self;
        Carry { holds: change(holds), falls: change(falls), opens_swap: change(opens_swap) }
    }
}

impl Carry<u8> {
    /// How much a row grows over these columns.
    #[inline(always)]
    pub(super) fn growth(row: &[Self]) -> i64 {
        row.iter().map(|carry| i64::from(1 - i32::from(carry.holds + carry.falls))).sum()
    }
}

/// The rows at which a column is one more, and one less, than in the row above.
#[derive(Clone, Copy)]
pub(in crate::distance) struct Column<B> {
    rises: B,
    falls: B,
    /// For swaps: the last column's matches, and the rows where it equalled its diagonal.
    matched: B,
    level: B,
}

impl<B: Bits> Column<B> {
    #[inline(always)]
    pub(in crate::distance) fn first() -> Self {
        Self { rises: !B::NONE, falls: B::NONE, matched: B::NONE, level: B::NONE }
    }

    /// Moves one column right. `matches` has the rows whose symbol equals that column's.
    ///
    /// This is Myers's step, arranged so that few operations wait for each other: the carries of
    /// his addition are themselves the rows below a fall.
    #[inline(always)]
    pub(in crate::distance) fn step<const SWAPS: bool, const SUBSTITUTES: bool>(
        &mut self,
        matches: B,
        above: Carry<B>,
    ) -> Carry<B> {
        let Self { rises, falls, .. } = *self;
        let opens_swap = if SWAPS { !self.level & matches } else { B::NONE };
        let swaps = (opens_swap.shifted() | above.opens_swap) & self.matched;
        let free = if SWAPS { matches | swaps } else { matches };
        let sum = (free & rises).plus(rises.plus(above.falls));
        let across_falls = rises & (free | !sum);
        let across_holds = if SUBSTITUTES {
            let across_holds = !falls & (sum | (free | rises));
            let (fell, held) = (sum ^ (rises & !free), across_holds.shifted() | above.holds);
            let low = free | falls;
            *self = Self {
                rises: fell | (held & !low),
                falls: low & !held,
                matched: matches,
                level: fell | low,
            };
            across_holds
        } else {
            self.rises = sum | (rises & !free);
            self.falls = !self.rises;
            across_falls
        };
        Carry {
            holds: across_holds.last(),
            falls: across_falls.last(),
            opens_swap: opens_swap.last(),
        }
    }
}

impl<W: Word> Column<W> {
    /// How much the column grows over its first `rows` rows.
    #[inline(always)]
    pub(in crate::distance) fn growth(self, rows: usize) -> i64 {
        let used = W::first_rows(rows);
        (self.rises & used).ones() - (self.falls & used).ones()
    }
}

impl<V: Vector> Column<V> {
    #[inline(always)]
    pub(in crate::distance) fn lane(&self, lane: usize) -> Column<V::Lane> {
        let (rises, falls) = (self.rises.lanes()[lane], self.falls.lanes()[lane]);
        Column { rises, falls, ..Column::first() }
    }
}
