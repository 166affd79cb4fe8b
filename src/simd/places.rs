//! Where a byte stands in each of many short texts.

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use wide::u8x16;

/// For each of `bytes` and each of `texts`, sets a bit for each place at which the text has that byte.
#[inline]
pub(crate) fn places(texts: &[u8x16; 16], bytes: &[u8], masks: &mut [[u16; 16]]) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the feature was just detected.
        return unsafe { places_avx2(texts, bytes, masks) };
    }
    portable_places(texts, bytes, masks);
}

fn portable_places(texts: &[u8x16; 16], bytes: &[u8], masks: &mut [[u16; 16]]) {
    for (masks, &byte) in masks.iter_mut().zip(bytes) {
        *masks = texts.map(|text| text.simd_eq(u8x16::splat(byte)).to_bitmask() as u16);
    }
}

/// Takes two texts at a time.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
#[inline(never)]
fn places_avx2(texts: &[u8x16; 16], bytes: &[u8], masks: &mut [[u16; 16]]) {
    let pairs: [__m256i; 8] = bytemuck::cast(*texts);
    for (masks, &byte) in masks.iter_mut().zip(bytes) {
        let wanted = _mm256_set1_epi8(byte as i8);
        for (both, pair) in masks.as_chunks_mut::<2>().0.iter_mut().zip(pairs) {
            *both = bytemuck::cast(_mm256_movemask_epi8(_mm256_cmpeq_epi8(pair, wanted)));
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        #[test]
        fn places_equal_their_portable_twin(texts in prop::array::uniform16(prop::array::uniform16(0..4_u8))) {
            let texts = texts.map(u8x16::from_array);
            let [mut masks, mut expected] = [[[0; 16]; 3]; 2];
            places(&texts, &[0, 3, 9], &mut masks);
            portable_places(&texts, &[0, 3, 9], &mut expected);
            prop_assert_eq!(masks, expected);
        }
    }
}
