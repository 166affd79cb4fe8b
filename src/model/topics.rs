//! Which words keep company within a sentence, as `tine` and `fork` do.

use super::attestation::word_key;
use super::fingerprints::FingerprintTable;

/// Words with a lower frequency cost than this belong to no topic.
pub(crate) const MIN_COST: u8 = 64;

/// This many bytes of a word stand for all its forms.
const STEM: usize = 6;

/// For two stems, how much likelier than chance they are to share a sentence.
pub(crate) struct Topics(pub(crate) FingerprintTable);

impl Topics {
    /// The gain of `stem` beside the one of `others` that suits it best.
    pub(crate) fn gain(&self, stem: u64, others: &[u64]) -> u8 {
        others.iter().for_each(|&other| self.0.prefetch(pair_key(stem, other)));
        others
            .iter()
            .filter_map(|&other| self.0.get(pair_key(stem, other)))
            .map(|[gain, _]| gain)
            .max()
            .unwrap_or(0)
    }
}

pub(crate) fn stem(key: &str) -> u64 {
    let key = key.trim_end_matches('s');
    word_key(&key[..key.floor_char_boundary(STEM)])
}

pub(crate) fn pair_key(a: u64, b: u64) -> u64 {
    a.wrapping_add(b)
}
