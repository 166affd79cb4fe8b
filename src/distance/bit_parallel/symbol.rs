//! For each symbol, the rows that hold it.

use super::bits::{Bits, Word};

/// An ASCII byte or a densely numbered symbol: an index into a table of masks.
pub(in crate::distance) trait Symbol: Copy + PartialEq {
    fn index(self) -> usize;
    fn empty_masks<B: Bits>(a: &[Self], b: &[Self]) -> impl AsMut<[B]>;
}

impl Symbol for u8 {
    fn index(self) -> usize {
        usize::from(self & 0x7f)
    }

    fn empty_masks<B: Bits>(_: &[u8], _: &[u8]) -> impl AsMut<[B]> {
        [B::NONE; 128]
    }
}

impl Symbol for u32 {
    fn index(self) -> usize {
        self as usize
    }

    fn empty_masks<B: Bits>(a: &[u32], b: &[u32]) -> impl AsMut<[B]> {
        vec![B::NONE; a.iter().chain(b).max().map_or(0, |last| last.index() + 1)]
    }
}

/// Adds each symbol's rows to its mask.
#[inline(always)]
pub(in crate::distance) fn mark<S: Symbol, W: Word>(masks: &mut [W], rows: &[S]) {
    let mut row = W::from(1);
    for symbol in rows {
        masks[symbol.index()] = masks[symbol.index()] | row;
        row = row.shifted();
    }
}
