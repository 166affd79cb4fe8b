//! The product of a row of small weights with a row of inputs.

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

/// Each row's dot product with `inputs`. `N` is a multiple of 16, and no sum overflows.
#[inline]
pub(crate) fn dots<const N: usize>(rows: &[[i8; N]], inputs: &[i16; N], sums: &mut [i32]) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the feature was just detected.
        return unsafe { dots_avx2(rows, inputs, sums) };
    }
    portable_dots(rows, inputs, sums);
}

fn portable_dots<const N: usize>(rows: &[[i8; N]], inputs: &[i16; N], sums: &mut [i32]) {
    for (sum, row) in sums.iter_mut().zip(rows) {
        *sum = row.iter().zip(inputs).map(|(&a, &b)| i32::from(a) * i32::from(b)).sum();
    }
}

/// The compiler does not find the instruction that multiplies and adds pairs.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn dots_avx2<const N: usize>(rows: &[[i8; N]], inputs: &[i16; N], sums: &mut [i32]) {
    const { assert!(N.is_multiple_of(16)) };
    for (sum, row) in sums.iter_mut().zip(rows) {
        let mut lanes = _mm256_setzero_si256();
        for (weights, inputs) in row.as_chunks::<16>().0.iter().zip(inputs.as_chunks::<16>().0) {
            let weights = _mm256_cvtepi8_epi16(bytemuck::cast(*weights));
            lanes = _mm256_add_epi32(lanes, _mm256_madd_epi16(weights, bytemuck::cast(*inputs)));
        }
        *sum = bytemuck::cast::<_, [i32; 8]>(lanes).iter().sum();
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        #[test]
        fn dots_equal_their_portable_twin(rows: [[i8; 32]; 3], inputs: [i16; 32]) {
            let [mut sums, mut expected] = [[0; 3]; 2];
            dots(&rows, &inputs, &mut sums);
            portable_dots(&rows, &inputs, &mut expected);
            prop_assert_eq!(sums, expected);
        }
    }
}
