//! The commonest words again, each whole in one slot, so that most of a text is accepted with one
//! memory access and no branch on a word's length.

use std::borrow::Cow;
use std::ops::Range;

use bytemuck::{Pod, Zeroable};

use super::usage::Usage;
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
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C, align(32))]
pub(crate) struct Bucket([u128; 2]);

pub(crate) struct FrequentWords {
    pub(crate) buckets: Cow<'static, [Bucket]>,
    /// A Bloom filter of the first sixteen bytes of every word.
    pub(crate) starts: Cow<'static, [u64]>,
}

/// What it can tell of a key.
pub(super) enum Glance {
    Found(u32),
    Absent,
    Unsure,
}

impl FrequentWords {
    /// The `words` are in the order of their ids. Where three want one bucket, the two commoner get it.
    pub(super) fn of<'w>(words: impl Iterator<Item = (&'w str, Usage)>) -> Self {
        let mut buckets = vec![Bucket::default(); 1 << BUCKET_BITS];
        let mut starts = vec![0; 1 << BUCKET_BITS];
        for (id, (key, usage)) in words.enumerate() {
            let start = start_of(key.as_bytes()) | SMALL & FIRST_BYTES[key.len().min(16)];
            starts[place(start)] |= bloom_bits(start);
            if id < MAX_WORDS
                && key.len() <= KEY_BYTES
                && key.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'\'')
                && let Some(free) = buckets[place(start)].0.iter_mut().find(|slot| **slot == 0)
            {
                *free = ((id as u128) << 8 | u128::from(usage.bits())) << KEY_BITS | start;
            }
        }
        Self { buckets: buckets.into(), starts: starts.into() }
    }

    /// Looks for exactly this `key`.
    #[inline]
    pub(super) fn glance(&self, key: &[u8]) -> Glance {
        let exact = start_of(key);
        let start = exact | SMALL & FIRST_BYTES[key.len().min(16)];
        if key.is_empty() || !self.may_start(start) {
            return Glance::Absent;
        }
        match self.slot(start) {
            Some((id, _)) if exact == start && key.len() <= KEY_BYTES => Glance::Found(id),
            _ => Glance::Unsure,
        }
    }

    #[inline]
    fn may_start(&self, start: u128) -> bool {
        self.starts[place(start)] & bloom_bits(start) == bloom_bits(start)
    }

    /// False only if the two words at `spans` of `text` make no word when written together.
    #[inline]
    pub(crate) fn may_join(&self, text: &[u8], [first, second]: [Range<usize>; 2]) -> bool {
        let key = |span: &Range<usize>| {
            key(&text[span.start..], span.len()).filter(|key| key & NOT_ASCII == 0)
        };
        let Some((head, tail)) = key(&first).zip(key(&second)) else { return true };
        self.may_start(head | tail << (8 * first.len()))
    }

    /// Starts fetching what [`Self::find`] will read.
    #[inline]
    pub(crate) fn prefetch(&self, text: &[u8], length: usize) {
        simd::prefetch(&self.buckets, key(text, length).map_or(0, place));
    }

    /// The word in the first `length` bytes of `text`, in any case. `None` only means that it has
    /// to be looked up in full.
    #[inline]
    pub(crate) fn find(&self, text: &[u8], length: usize) -> Option<(u32, Usage)> {
        self.slot(key(text, length)?)
    }

    #[inline]
    fn slot(&self, key: u128) -> Option<(u32, Usage)> {
        let holds_key = |slot: &u128| (slot ^ key) << (128 - KEY_BITS) == 0;
        let slot = self.buckets[place(key)].0.into_iter().find(holds_key)?;
        let facts = (slot >> KEY_BITS) as u32;
        Some((facts >> 8, Usage::from_bits_retain(facts as u8)))
    }
}

/// The first sixteen bytes of `key`, and then zeros.
#[inline]
fn start_of(key: &[u8]) -> u128 {
    // Loads that overlap spare a loop, whose length would be unpredictable.
    let eight =
        |at: usize| u128::from(u64::from_le_bytes(key[at..at + 8].try_into().expect("eight")));
    let four =
        |at: usize| u128::from(u32::from_le_bytes(key[at..at + 4].try_into().expect("four")));
    match key.len().min(16) {
        length @ 8.. => eight(0) | eight(length - 8) << (8 * (length - 8)),
        length @ 4.. => four(0) | four(length - 4) << (8 * (length - 4)),
        _ => key.iter().rev().fold(0, |start, &byte| start << 8 | u128::from(byte)),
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
        let (words, frequent) = (Lexicon::english().words(), Lexicon::english().words().frequent());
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
