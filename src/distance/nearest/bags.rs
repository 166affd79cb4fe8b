//! A sequence's symbols without their order, which give a cheap lower bound on any distance: the
//! bag distance of Bartolini, Ciaccia and Patella (2002).

use crate::distance::Sequence;

/// Symbols fall into this many classes. Each ASCII letter has its own, in either case.
const CLASSES: u8 = 32;

pub(super) struct Bag {
    /// The low half has the classes that occur, and the high half those that occur twice.
    classes: u64,
    length: u32,
}

impl Bag {
    pub(super) fn of(sequence: &Sequence) -> Self {
        let mut classes = 0_u64;
        for symbol in sequence.symbols() {
            let once = 1 << (symbol.bytes().fold(0, u8::wrapping_add) % CLASSES);
            classes |= (classes & once) << CLASSES | once;
        }
        Self { classes, length: sequence.len().try_into().unwrap_or(u32::MAX) }
    }

    /// At least this many symbols of the longer sequence have no partner in the other.
    #[inline(always)]
    pub(super) fn unshared(&self, other: &Self) -> u8 {
        let partners = |a: &Self, b: &Self| a.length - (a.classes & !b.classes).count_ones();
        let shared = partners(self, other).min(partners(other, self));
        (self.length.max(other.length) - shared).min(u8::MAX.into()) as u8
    }
}
