//! The crate's vector instructions. Each item has a portable twin, which other processors run and
//! the tests compare it with.

#![allow(unsafe_code)]

mod dot;
mod features;
mod memory;
mod places;
mod quad;

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use wide::u8x16;

pub(crate) use self::dot::dots;
pub(crate) use self::features::accelerated;
pub(crate) use self::memory::prefetch;
pub(crate) use self::places::places;
pub(crate) use self::quad::{Quad, QuadWork, with_quads};

/// Up to sixteen bytes of `text`, and then any. Lengths are unpredictable, so nearly all take the same path.
#[inline(always)]
pub(crate) fn padded(text: &[u8]) -> u8x16 {
    let Some(last) = text.len().checked_sub(4) else {
        let byte = |at: usize| text.get(at.min(text.len().saturating_sub(1))).copied().unwrap_or(0);
        return bytemuck::cast([[byte(0), byte(1), byte(2), 0]; 4]);
    };
    let four = |start: usize| {
        let from = start.min(last);
        let four = u32::from_le_bytes(bytemuck::pod_read_unaligned(&text[from..from + 4]));
        four.wrapping_shr(8 * (start - from) as u32).to_le()
    };
    bytemuck::cast([four(0), four(4), four(8), four(12)])
}

/// Replaces each value with the largest so far.
#[inline]
pub(crate) fn running_max(values: &mut [i32]) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the feature was just detected.
        return unsafe { running_max_avx2(values) };
    }
    portable_running_max(values);
}

pub(crate) fn portable_running_max<T: Copy + Ord>(values: &mut [T]) {
    let Some(&(mut largest)) = values.first() else { return };
    for value in values {
        largest = largest.max(*value);
        *value = largest;
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn running_max_avx2(values: &mut [i32]) {
    let done = values.len() / 8 * 8;
    let mut largest = _mm256_set1_epi32(i32::MIN);
    for chunk in values.as_chunks_mut::<8>().0 {
        let mut lanes: __m256i = bytemuck::cast(*chunk);
        lanes = _mm256_max_epi32(lanes, _mm256_shuffle_epi32::<0b10_10_00_00>(lanes));
        lanes = _mm256_max_epi32(lanes, _mm256_shuffle_epi32::<0b01_01_01_00>(lanes));
        let lower_half =
            _mm256_permutevar8x32_epi32(lanes, _mm256_setr_epi32(0, 1, 2, 3, 3, 3, 3, 3));
        lanes = _mm256_max_epi32(lanes, lower_half);
        *chunk = bytemuck::cast(_mm256_max_epi32(lanes, largest));
        largest =
            _mm256_max_epi32(largest, _mm256_permutevar8x32_epi32(lanes, _mm256_set1_epi32(7)));
    }
    portable_running_max(&mut values[done.saturating_sub(1)..]);
}

/// Sixteen small costs in one register. Sums stop at 255 and differences at 0.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lanes(u8x16);

impl Lanes {
    pub(crate) const COUNT: usize = 16;

    #[inline(always)]
    pub(crate) fn splat(value: u8) -> Self {
        Self(u8x16::splat(value))
    }

    /// The first sixteen of `values`.
    #[inline(always)]
    pub(crate) fn load(values: &[u8]) -> Self {
        Self(bytemuck::pod_read_unaligned(&values[..Self::COUNT]))
    }

    /// Overwrites the first sixteen of `values`.
    #[inline(always)]
    pub(crate) fn store(self, values: &mut [u8]) {
        values[..Self::COUNT].copy_from_slice(&self.0.to_array());
    }

    #[inline(always)]
    pub(crate) fn get(self, lane: usize) -> Option<u8> {
        self.0.to_array().get(lane).copied()
    }

    #[inline(always)]
    pub(crate) fn plus(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }

    #[inline(always)]
    pub(crate) fn min(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }

    #[inline(always)]
    pub(crate) fn minus(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }

    #[inline(always)]
    pub(crate) fn max(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }

    /// Whether any lane is at most its counterpart in `limits`.
    #[inline(always)]
    pub(crate) fn any_within(self, limits: Self) -> bool {
        self.0.min(limits.0).simd_eq(self.0).any()
    }

    /// A bit for each lane that is at most its counterpart in `limits`.
    #[inline(always)]
    pub(crate) fn within(self, limits: Self) -> u16 {
        self.0.min(limits.0).simd_eq(self.0).to_bitmask() as u16
    }

    /// Moves each value up `BY` lanes. The lanes left empty are 0.
    #[inline(always)]
    pub(crate) fn up<const BY: i32>(self) -> Self {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: SSE2 is part of every x86-64 processor.
        return Self(bytemuck::cast(unsafe { _mm_slli_si128::<BY>(bytemuck::cast(self.0)) }));
        #[cfg(not(target_arch = "x86_64"))]
        self.portable_shift(BY)
    }

    /// Moves each value down one lane. The top lane is 255.
    #[inline(always)]
    pub(crate) fn down(self) -> Self {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: SSE2 is part of every x86-64 processor.
        let moved = Self(bytemuck::cast(unsafe { _mm_srli_si128::<1>(bytemuck::cast(self.0)) }));
        #[cfg(not(target_arch = "x86_64"))]
        let moved = self.portable_shift(-1);
        Self(moved.0 | u8x16::from_array((0xff_u128 << 120).to_le_bytes()))
    }

    #[cfg(any(test, not(target_arch = "x86_64")))]
    #[inline(always)]
    fn portable_shift(self, up: i32) -> Self {
        let values = self.0.to_array();
        let moved = |lane: usize| values.get(lane.wrapping_sub(up as usize)).copied().unwrap_or(0);
        Self(u8x16::from_array(std::array::from_fn(moved)))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        #[test]
        fn running_max_equals_its_portable_twin(mut values in prop::collection::vec(any::<i32>(), 0..40)) {
            let mut expected = values.clone();
            portable_running_max(&mut expected);
            running_max(&mut values);
            prop_assert_eq!(values, expected);
        }

        #[test]
        fn shifts_equal_their_portable_twin(values: [u8; 16]) {
            let lanes = Lanes::load(&values);
            prop_assert_eq!(lanes.up::<4>().0, lanes.portable_shift(4).0);
            prop_assert_eq!(&lanes.down().0.to_array()[..15], &lanes.portable_shift(-1).0.to_array()[..15]);
            prop_assert_eq!(lanes.down().get(15), Some(255));
        }
    }
}
