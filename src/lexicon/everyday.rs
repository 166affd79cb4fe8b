//! The commonest words again, each whole in one slot, so that most of a text is accepted with one
//! memory access and no branch on a word's length.

use super::words::{Usage, WordId, Words};

/// A slot is a key of up to this many bytes, then its usage and its id.
const KEY_BYTES: usize = 12;
const KEY_BITS: usize = 8 * KEY_BYTES;

const SLOT_BITS: u32 = 15;

/// Later words would mostly find their slot taken.
const MAX_WORDS: usize = 1 << SLOT_BITS;

/// Setting these bits turns an ASCII capital into its small letter. Nothing else that a word may
/// hold becomes a letter or an apostrophe.
const SMALL: u128 = u128::from_le_bytes([0x20; 16]);

pub(crate) struct Everyday(Vec<u128>);

impl Everyday {
    /// Where two words want one slot, the commoner gets it.
    pub(super) fn of(words: &Words) -> Self {
        let mut slots = vec![0; 1 << SLOT_BITS];
        for id in words.ids().take(MAX_WORDS) {
            let key = words.key(id).as_bytes();
            if key.len() <= KEY_BYTES
                && key.iter().all(|&byte| byte.is_ascii_lowercase() || byte == b'\'')
            {
                let key = key.iter().rfold(0, |key, &letter| key << 8 | u128::from(letter));
                let facts = id << 8 | u32::from(words.usage(id).bits());
                if let slot @ 0 = &mut slots[place(key)] {
                    *slot = u128::from(facts) << KEY_BITS | key;
                }
            }
        }
        Self(slots)
    }

    /// The word in the first `length` bytes of `text`, in any case. `None` only means that it has to
    /// be looked up in full.
    #[inline]
    pub(crate) fn find(&self, text: &[u8], length: usize) -> Option<(WordId, Usage)> {
        let ahead = text.first_chunk().filter(|_| (1..=KEY_BYTES).contains(&length))?;
        let key = (u128::from_le_bytes(*ahead) | SMALL) & ((1 << (8 * length)) - 1);
        let slot = self.0[place(key)];
        let facts = (slot >> KEY_BITS) as u32;
        ((slot ^ key) << (128 - KEY_BITS) == 0)
            .then(|| (facts >> 8, Usage::from_bits_retain(facts as u8)))
    }
}

#[inline]
fn place(key: u128) -> usize {
    let folded = key as u64 ^ ((key >> 64) as u64).wrapping_mul(0xd6e8_feb8_6659_fd93);
    (folded.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - SLOT_BITS)) as usize
}
