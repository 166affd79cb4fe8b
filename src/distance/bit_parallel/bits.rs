//! A bit for each row of the table: one machine word, or several that move in step.

use std::ops::{BitAnd, BitOr, BitXor, Not};

use wide::{u16x16, u32x16};

use crate::simd::Quad;

pub(in crate::distance) trait Bits:
    Copy + Not<Output = Self> + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self>
{
    const NONE: Self;
    fn plus(self, other: Self) -> Self;
    /// Moves each bit to the next row.
    fn shifted(self) -> Self;
    /// The last row's bit, in the first row's place.
    fn last(self) -> Self;
}

/// Bits in one integer.
pub(in crate::distance) trait Word: Bits + From<u8> + PartialEq {
    const ROWS: usize;
    /// The bits of the first `count` rows.
    fn first_rows(count: usize) -> Self;
    fn ones(self) -> i64;
    /// The first row's bit of those that are set.
    fn lowest(self) -> Self;
}

macro_rules! words {
    ($($word:ty),*) => {$(
        impl Bits for $word {
            const NONE: Self = 0;

            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }

            #[inline(always)]
            fn shifted(self) -> Self {
                self << 1
            }

            #[inline(always)]
            fn last(self) -> Self {
                self >> (Self::BITS - 1)
            }
        }

        impl Word for $word {
            const ROWS: usize = Self::BITS as usize;

            #[inline(always)]
            fn first_rows(count: usize) -> Self {
                !Self::MAX.unbounded_shl(count as u32)
            }

            #[inline(always)]
            fn ones(self) -> i64 {
                self.count_ones().into()
            }

            #[inline(always)]
            fn lowest(self) -> Self {
                self & self.wrapping_neg()
            }
        }
    )*};
}
words!(u8, u16, u32, u64, u128);

/// Words side by side in vector registers.
pub(in crate::distance) trait Vector: Bits + bytemuck::Pod {
    type Lane: Word + bytemuck::Pod;

    #[inline(always)]
    fn lanes(&self) -> &[Self::Lane] {
        bytemuck::cast_slice(std::slice::from_ref(self))
    }

    #[inline(always)]
    fn lanes_mut(&mut self) -> &mut [Self::Lane] {
        bytemuck::cast_slice_mut(std::slice::from_mut(self))
    }
}

macro_rules! vectors {
    ($($vector:ty: $lane:ty),*) => {$(
        impl Bits for $vector {
            const NONE: Self = Self::ZERO;

            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self + other
            }

            #[inline(always)]
            fn shifted(self) -> Self {
                self + self
            }

            #[inline(always)]
            fn last(self) -> Self {
                self >> (<$lane>::BITS - 1)
            }
        }

        impl Vector for $vector {
            type Lane = $lane;
        }
    )*};
}
vectors!(u16x16: u16, u32x16: u32);

impl<Q: Quad> Bits for Q {
    const NONE: Self = Self::ZERO;

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self + other
    }

    #[inline(always)]
    fn shifted(self) -> Self {
        self + self
    }

    #[inline(always)]
    fn last(self) -> Self {
        self.signs()
    }
}

impl<Q: Quad> Vector for Q {
    type Lane = u64;
}
