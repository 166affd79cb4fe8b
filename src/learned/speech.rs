//! How likely a spelling is for a pronunciation, after Toutanova and Moore (2002). It explains
//! what edits cannot: `sikology` is far from `psychology`, but a fair way to write its sounds.
//!
//! Each phoneme is written as a chunk of up to four letters, independently of the others.

use std::cell::OnceCell;

use bytes::Bytes;
use smallvec::SmallVec;

use super::fingerprints::FingerprintTable;
use super::lists::Lists;
use crate::dictionary::cost::Cost;
use crate::dictionary::words::WordId;
use crate::simd::Lanes;

/// The phonemes of the CMU dictionary, in the order of their codes.
#[cfg(feature = "train")]
pub(crate) const PHONEME_NAMES: &str = "AA AE AH AO AW AY B CH D DH EH ER EY F G HH IH IY JH K L M N NG OW OY P R S SH T TH UH UW V W Y Z ZH";
pub(crate) const PHONEMES: usize = 39;
pub(crate) const MAX_CHUNK: usize = 4;

/// What it costs to leave a typed letter unexplained: about as much as an odd edit.
const STRAY_LETTER: u8 = Cost::from_nats(9.0).steps() as u8;

pub(crate) struct Speech {
    /// Each word's phonemes.
    pub(crate) pronunciations: Lists,
    /// For each chunk, its row in `costs`. The empty chunk has the first row.
    pub(crate) chunks: FingerprintTable,
    /// For each chunk, what it costs as the spelling of each phoneme.
    pub(crate) costs: Bytes,
}

/// A typed word's chunks, looked up once for all candidates.
pub(crate) struct Sounded<'a> {
    speech: &'a Speech,
    length: usize,
    chunks: SmallVec<[Chunk<'a>; 48]>,
    /// For each phoneme met so far, and each length of chunk: the costs by where the chunk ends.
    by_phoneme: [OnceCell<[Lanes; MAX_CHUNK]>; PHONEMES],
}

/// Some typed letters that may spell a phoneme.
#[derive(Clone, Copy)]
struct Chunk<'a> {
    start: u8,
    end: u8,
    costs: &'a [u8; PHONEMES],
}

#[cfg(feature = "train")]
pub(crate) fn is_vowel(phoneme: &str) -> bool {
    phoneme.starts_with(['A', 'E', 'I', 'O', 'U'])
}

pub(crate) fn chunk_key(letters: &[u8]) -> u64 {
    letters.iter().fold(1, |key, &letter| key << 8 | u64::from(letter))
}

impl Speech {
    pub(crate) fn sound_out(&self, typed: &[u8]) -> Sounded<'_> {
        for chunk in (2..=MAX_CHUNK).flat_map(|length| typed.windows(length)) {
            self.chunks.prefetch(chunk_key(chunk));
        }
        let rows = self.costs.as_chunks().0;
        let mut chunks = SmallVec::new();
        for end in 1..=typed.len() {
            for start in end.saturating_sub(MAX_CHUNK)..end {
                if let Some(row) = self.chunks.get(chunk_key(&typed[start..end])) {
                    let costs = &rows[usize::from(u16::from_le_bytes(row))];
                    chunks.push(Chunk { start: start as u8, end: end as u8, costs });
                }
            }
        }
        let by_phoneme = [const { OnceCell::new() }; PHONEMES];
        Sounded { speech: self, length: typed.len(), chunks, by_phoneme }
    }
}

/// In the table, cell `j` of a row is the least cost of writing the phonemes so far as the first `j`
/// typed letters. A phoneme is written as no letter or as a chunk, and any letter may be stray.
impl Sounded<'_> {
    /// The cost of the likeliest way to write `words`, one after another, as the typed word.
    pub(crate) fn cost(&self, words: impl Iterator<Item = WordId> + Clone) -> Cost {
        let phonemes = words
            .flat_map(|word| self.speech.pronunciations.get(word))
            .map(|&phoneme| usize::from(phoneme));
        let steps =
            self.cost_in_lanes(phonemes.clone()).unwrap_or_else(|| self.cost_by_table(phonemes));
        Cost::from_steps(steps.into())
    }

    /// Each row in one register, if the word and its cost fit. 255 stands for impossible.
    fn cost_in_lanes(&self, phonemes: impl Iterator<Item = usize>) -> Option<u16> {
        if self.length >= Lanes::COUNT {
            return None;
        }
        let only_first_cell = Lanes::load(&(u128::MAX << 8).to_le_bytes());
        let mut row = with_strays(only_first_cell);
        for phoneme in phonemes {
            let [one, two, three, four] = self.chunk_costs(phoneme);
            let silent = row.plus(Lanes::splat(self.speech.costs[phoneme]));
            let short = row.up::<1>().plus(one).min(row.up::<2>().plus(two));
            let long = row.up::<3>().plus(three).min(row.up::<4>().plus(four));
            row = with_strays(silent.min(short).min(long));
        }
        row.get(self.length).filter(|&cost| cost < u8::MAX).map(u16::from)
    }

    /// For each length of chunk, what it costs as `phoneme`, in the lane where the chunk ends.
    fn chunk_costs(&self, phoneme: usize) -> [Lanes; MAX_CHUNK] {
        *self.by_phoneme[phoneme].get_or_init(|| {
            let mut by_length = [[u8::MAX; Lanes::COUNT]; MAX_CHUNK];
            for &Chunk { start, end, costs } in &self.chunks {
                by_length[usize::from(end - start - 1)][usize::from(end)] = costs[phoneme];
            }
            by_length.map(|costs| Lanes::load(&costs))
        })
    }

    fn cost_by_table(&self, phonemes: impl Iterator<Item = usize>) -> u16 {
        let stray = u16::from(STRAY_LETTER);
        let mut row: Vec<u16> = (0..=self.length as u16).map(|letters| letters * stray).collect();
        let mut above = row.clone();
        for phoneme in phonemes {
            above.copy_from_slice(&row);
            for cost in &mut row {
                *cost = cost.saturating_add(self.speech.costs[phoneme].into());
            }
            for &Chunk { start, end, costs } in &self.chunks {
                let cost = above[usize::from(start)].saturating_add(costs[phoneme].into());
                row[usize::from(end)] = row[usize::from(end)].min(cost);
            }
            for end in 1..row.len() {
                row[end] = row[end].min(row[end - 1].saturating_add(stray));
            }
        }
        row[self.length]
    }
}

/// Lets each cell be reached from an earlier one by up to three stray letters. Four cost too much
/// for a lane.
#[inline]
fn with_strays(row: Lanes) -> Lanes {
    // A shift fills the first lanes with zeros, so adding 255 there keeps them out of reach.
    let strays = |letters: u8| {
        let first_lanes = (1_u128 << (8 * letters)) - 1;
        Lanes::splat(letters * STRAY_LETTER).max(Lanes::load(&first_lanes.to_le_bytes()))
    };
    let row = row.min(row.up::<1>().plus(strays(1)));
    row.min(row.up::<2>().plus(strays(2)))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::Lexicon;

    proptest! {
        #![proptest_config(crate::testing::seeded(1000))]

        #[test]
        fn lanes_agree_with_the_table(id in 0..20_000_u32, at: prop::sample::Index, stray in "[a-z]{0,3}") {
            let english = Lexicon::english();
            let (speech, key) = (&english.errors().unwrap().speech, english.words().key(id));
            let (head, tail) = key.split_at(key.floor_char_boundary(at.index(key.len())));
            let sounded = speech.sound_out(&english.alphabet().encode(&[head, &stray, tail].concat()));
            let phonemes = speech.pronunciations.get(id).iter().map(|&phoneme| usize::from(phoneme));
            prop_assert_eq!(sounded.cost([id].into_iter()).steps(), i32::from(sounded.cost_by_table(phonemes)));
        }
    }
}
