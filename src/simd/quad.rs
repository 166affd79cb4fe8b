//! Four 64-bit words in one AVX2 register, or in whatever this target has.

use std::ops::{Add, BitAnd, BitOr, BitXor, Not};

use bytemuck::Pod;
use wide::u64x4;

pub(crate) trait Quad:
    Pod
    + Add<Output = Self>
    + Not<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
{
    const ZERO: Self;
    /// Each word's highest bit, as 0 or 1.
    fn signs(self) -> Self;
    /// Moves each word to the next lane, and puts `first` in the lane that is left.
    fn after(self, first: u64) -> Self;
    /// The first word of the first, the second of the second, and so on.
    fn diagonal(quads: [Self; 4]) -> Self;
}

/// Work that can be done with any kind of [`Quad`].
pub(crate) trait QuadWork {
    type Output;
    /// It must be inlined to gain.
    fn run<Q: Quad>(self) -> Self::Output;
}

/// Does `work` with the best instructions that this processor has.
pub(crate) fn with_quads<W: QuadWork>(work: W) -> W::Output {
    #[cfg(target_arch = "x86_64")]
    if super::features::has_avx2() {
        return super::features::accelerated(
            #[inline(always)]
            || work.run::<avx2::Register>(),
        );
    }
    work.run::<u64x4>()
}

impl Quad for u64x4 {
    const ZERO: Self = Self::ZERO;

    #[inline(always)]
    fn signs(self) -> Self {
        self >> 63_u32
    }

    #[inline(always)]
    fn after(self, first: u64) -> Self {
        let [a, b, c, _] = self.to_array();
        Self::from_array([first, a, b, c])
    }

    #[inline(always)]
    fn diagonal(quads: [Self; 4]) -> Self {
        Self::from_array([0, 1, 2, 3].map(|lane| quads[lane].to_array()[lane]))
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    use super::*;

    /// Only [`with_quads`] names this type, and only once it has found AVX2.
    #[derive(Clone, Copy)]
    #[repr(transparent)]
    pub(super) struct Register(__m256i);

    // SAFETY: it is a transparent wrapper of plain data.
    unsafe impl bytemuck::Zeroable for Register {}
    // SAFETY: as above.
    unsafe impl Pod for Register {}

    macro_rules! register {
        ($instructions:expr) => {
            // SAFETY: a `Register` exists only where there is AVX2.
            Register(unsafe { $instructions })
        };
    }

    macro_rules! operator {
        ($name:ident::$method:ident = $instruction:ident) => {
            impl $name for Register {
                type Output = Self;

                #[inline(always)]
                fn $method(self, other: Self) -> Self {
                    register!($instruction(self.0, other.0))
                }
            }
        };
    }
    operator!(Add::add = _mm256_add_epi64);
    operator!(BitAnd::bitand = _mm256_and_si256);
    operator!(BitOr::bitor = _mm256_or_si256);
    operator!(BitXor::bitxor = _mm256_xor_si256);

    impl Not for Register {
        type Output = Self;

        #[inline(always)]
        fn not(self) -> Self {
            self ^ bytemuck::cast([u64::MAX; 4])
        }
    }

    impl Quad for Register {
        const ZERO: Self = register!(std::mem::zeroed());

        #[inline(always)]
        fn signs(self) -> Self {
            register!(_mm256_srli_epi64::<63>(self.0))
        }

        #[inline(always)]
        fn after(self, first: u64) -> Self {
            register!(_mm256_blend_epi32::<0b11>(
                _mm256_permute4x64_epi64::<0b10_01_00_00>(self.0),
                _mm256_set1_epi64x(first.cast_signed())
            ))
        }

        #[inline(always)]
        fn diagonal([a, b, c, d]: [Self; 4]) -> Self {
            register!(_mm256_blend_epi32::<0xf0>(
                _mm256_blend_epi32::<0xcc>(a.0, b.0),
                _mm256_blend_epi32::<0xcc>(c.0, d.0)
            ))
        }
    }
}
