//! Which words keep company within a sentence, as `tine` and `fork` do.

use super::attestation::word_key;
use super::fingerprints::FingerprintTable;
use crate::dictionary::cost::Cost;

/// The 300 or so words that cost less than this belong to no topic.
pub(crate) const MIN_COST: Cost = Cost::from_nats(8.0);

/// This many bytes of a word stand for all its forms.
const STEM: usize = 6;

/// For two stems, how much likelier than chance they are to share a sentence.
pub(crate) struct Topics(pub(crate) FingerprintTable);

impl Topics {
    /// The gain of `stem` beside the one of `others` that suits it best.
    pub(crate) fn gain(&self, stem: u64, others: &[u64]) -> Cost {
        for &other in others {
            self.0.prefetch(pair_key(stem, other));
        }
        let pairs = others.iter().filter_map(|&other| self.0.get(pair_key(stem, other)));
        pairs.map(|[gain, _]| Cost::from_byte(gain)).max().unwrap_or_default()
    }
}

pub(crate) fn stem(key: &str) -> u64 {
    let key = key.trim_end_matches('s');
    word_key(&key[..key.floor_char_boundary(STEM)])
}

pub(crate) fn pair_key(a: u64, b: u64) -> u64 {
    a.wrapping_add(b)
}
