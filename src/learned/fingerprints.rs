//! A read-only hash table that answers from one cache line, in place.
//!
//! A bucket holds 16 fingerprints and 16 values, 16 bits each. Keys are not stored, so about one
//! absent key in 4,000 is taken for a present one. A full bucket drops what comes later, which is
//! how the least useful entries are pruned.

use bytes::Bytes;
use wide::i16x8;

const SLOTS: usize = 16;
const BUCKET: usize = SLOTS * 4;

pub(crate) struct FingerprintTable(pub(crate) Bytes);

impl FingerprintTable {
    /// A table with room for `capacity` entries. The most useful must come first.
    pub(crate) fn build(capacity: usize, entries: impl Iterator<Item = (u64, [u8; 2])>) -> Self {
        let mut buckets = vec![[[0_u8; 2]; 2 * SLOTS]; capacity.div_ceil(SLOTS)];
        for (key, value) in entries {
            let (bucket, fingerprint) = locate(key, buckets.len());
            let (bucket, fingerprint) = (&mut buckets[bucket], fingerprint.to_le_bytes());
            let slot =
                bucket[..SLOTS].iter().position(|&taken| taken == [0; 2] || taken == fingerprint);
            if let Some(slot) = slot.filter(|&slot| bucket[slot] == [0; 2]) {
                (bucket[slot], bucket[SLOTS + slot]) = (fingerprint, value);
            }
        }
        Self(buckets.as_flattened().as_flattened().to_vec().into())
    }

    /// From a user's file. It needs a bucket at least.
    pub(crate) fn read(section: Bytes) -> Option<Self> {
        (section.len() >= BUCKET).then_some(Self(section))
    }

    /// Starts fetching what [`Self::get`] will read.
    #[inline]
    pub(crate) fn prefetch(&self, key: u64) {
        let buckets = self.0.as_chunks::<BUCKET>().0;
        crate::simd::prefetch(buckets, locate(key, buckets.len()).0);
    }

    #[inline]
    pub(crate) fn get(&self, key: u64) -> Option<[u8; 2]> {
        let buckets = self.0.as_chunks::<BUCKET>().0;
        let (bucket, fingerprint) = locate(key, buckets.len());
        let bucket = &buckets[bucket];
        let wanted = i16x8::splat(fingerprint.to_le() as i16);
        let found =
            |half: &[u8]| bytemuck::pod_read_unaligned::<i16x8>(half).simd_eq(wanted).to_bitmask();
        let slots = found(&bucket[..SLOTS]) | found(&bucket[SLOTS..2 * SLOTS]) << 8;
        let value = bucket.as_chunks().0[SLOTS + slots.trailing_zeros() as usize % SLOTS];
        (slots != 0).then_some(value)
    }
}

/// A key's bucket, and its fingerprint, which is never 0.
#[inline]
fn locate(key: u64, buckets: usize) -> (usize, u16) {
    let mixed = (key ^ key >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let hash = (mixed ^ mixed >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93);
    ((((hash >> 32) * buckets as u64) >> 32) as usize, ((hash >> 16) as u16).max(1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn answers_as_a_map_would_but_for_rare_collisions() {
        let value = |key: u64| (key as u16).to_le_bytes();
        let table = FingerprintTable::build(40_000, (0..10_000).map(|key| (key, value(key))));
        assert!((0..10_000).filter(|&key| table.get(key) != Some(value(key))).count() < 4);
        assert!((10_000..20_000).filter(|&key| table.get(key).is_some()).count() < 4);
    }
}
