//! The commonest words again, each whole in one slot, so that most of a text is accepted with one
//! memory access and no branch on a word's length.

use std::ops::Range;

use super::words::{Usage, WordId, Words};
use crate::simd;

/// A slot is a key of up to this many bytes, then its usage and its id.
const KEY_BYTES: usize = 13;
const KEY_BITS: usize = 8 * KEY_BYTES;

const BUCKET_BITS: u32 = 15;

/// Later words would mostly find their bucket full, and their ids would not fit.
const MAX_WORDS: usize = 1 << u16::BITS;

/// Setting these bits turns an ASCII capital into its small letter. Nothing else that a word may
/// hold becomes a letter or an apostrophe.
const SMALL: u128 = u128::from_le_bytes([0x20; 16]);

const NOT_ASCII: u128 = u128::from_le_bytes([0x80; 16]);

/// For each length, its mask. Reading one is faster than shifting.
const FIRST_BYTES: [u128; 17] = {
    let (mut masks, mut length) = ([0; 17], 1);
    while length < masks.len() {
        masks[length] = masks[length - 1] << 8 | 0xff;
        length += 1;
    }
    masks
};

/// Two slots within one cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Bucket([u128; 2]);

pub(crate) struct FrequentWords {
    buckets: Vec<Bucket>,
    /// A Bloom filter of the first sixteen bytes of every word.
    starts: Vec<u64>,
}

impl FrequentWords {
    /// Where three words want one bucket, the two commoner get it.
    pub(super) fn of(words: &Words) -> Self {
        let mut buckets = vec![Bucket::default(); 1 << BUCKET_BITS];
        let mut starts = vec![0; 1 << BUCKET_BITS];
        for id in words.ids() {
            let (key, start) = (words.key(id).as_bytes(), words.start(id));
            let start = (start | SMALL) & FIRST_BYTES[key.len().min(16)];
            starts[place(start)] |= bloom_bits(start);
            if (id as usize) < MAX_WORDS
                && key.len() <= KEY_BYTES
                && key.iter().all(|&byte| byte.is_ascii_lowercase() || byte == b'\'')
                && let Some(free) = buckets[place(start)].0.iter_mut().find(|slot| **slot == 0)
            {
                *free = u128::from(id << 8 | u32::from(words.usage(id).bits())) << KEY_BITS | start;
            }
        }
        Self { buckets, starts }
    }

    /// False only if the two words at `spans` of `text` make no word when written together.
    #[inline]
    pub(crate) fn may_join(&self, text: &[u8], [first, second]: [Range<usize>; 2]) -> bool {
        let key = |span: &Range<usize>| {
            key(&text[span.start..], span.len()).filter(|key| key & NOT_ASCII == 0)
        };
        let Some((head, tail)) = key(&first).zip(key(&second)) else { return true };
        let start = head | tail << (8 * first.len());
        self.starts[place(start)] & bloom_bits(start) == bloom_bits(start)
    }

    /// Starts fetching what [`Self::find`] will read.
    #[inline]
    pub(crate) fn prefetch(&self, text: &[u8], length: usize) {
        simd::prefetch(&self.buckets, key(text, length).map_or(0, place));
    }

    /// The word in the first `length` bytes of `text`, in any case. `None` only means that it has
    /// to be looked up in full.
    #[inline]
    pub(crate) fn find(&self, text: &[u8], length: usize) -> Option<(WordId, Usage)> {
        let key = key(text, length)?;
        let holds_key = |slot: &u128| (slot ^ key) << (128 - KEY_BITS) == 0;
        let slot = self.buckets[place(key)].0.into_iter().find(holds_key)?;
        let facts = (slot >> KEY_BITS) as u32;
        Some((facts >> 8, Usage::from_bits_retain(facts as u8)))
    }
}

#[inline]
fn key(text: &[u8], length: usize) -> Option<u128> {
    let ahead = text.first_chunk().filter(|_| (1..=KEY_BYTES).contains(&length))?;
    Some((u128::from_le_bytes(*ahead) | SMALL) & FIRST_BYTES[length])
}

#[inline]
fn hash(key: u128) -> u64 {
    let folded = key as u64 ^ ((key >> 64) as u64).wrapping_mul(0xd6e8_feb8_6659_fd93);
    folded.wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

#[inline]
fn place(key: u128) -> usize {
    (hash(key) >> (64 - BUCKET_BITS)) as usize
}

#[inline]
fn bloom_bits(key: u128) -> u64 {
    1 << (hash(key) >> 43 & 63) | 1 << (hash(key) >> 37 & 63)
}

#[cfg(test)]
mod tests {
    use crate::Lexicon;

    #[test]
    fn the_halves_of_every_word_may_join_and_few_others() {
        let (words, frequent) =
            (Lexicon::english().words(), Lexicon::english().dictionary().frequent());
        let may_join = |head: &str, tail: &str| {
            let text = format!("{} {tail}, and so on and so on", head.to_ascii_uppercase());
            frequent.may_join(
                text.as_bytes(),
                [0..head.len(), head.len() + 1..head.len() + 1 + tail.len()],
            )
        };
        let halves = words
            .ids()
            .map(|id| words.key(id))
            .map(|key| key.split_at(key.floor_char_boundary(key.len() / 2)));
        assert!(halves.clone().all(|(head, tail)| may_join(head, tail)));
        assert!(halves.filter(|(head, tail)| may_join(tail, head)).count() < words.len() / 10);
    }
}
