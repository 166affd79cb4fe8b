//! How likely a spelling is for a pronunciation, after Toutanova and Moore (2002). It explains
//! what edits cannot: `sikology` is far from `psychology`, but a fair way to write its sounds.
//!
//! Each phoneme is written as a chunk of up to four letters, independently of the others.

use std::cell::OnceCell;
use std::sync::LazyLock;

use bytes::Bytes;
use smallvec::SmallVec;

use super::fingerprints::FingerprintTable;
use super::lists::Lists;
use crate::dictionary::words::WordId;
use crate::simd::Lanes;

/// The phonemes of the CMU dictionary, in the order of their codes.
pub(crate) const PHONEME_NAMES: &str = "AA AE AH AO AW AY B CH D DH EH ER EY F G HH IH IY JH K L M N NG OW OY P R S SH T TH UH UW V W Y Z ZH";
pub(crate) const PHONEMES: usize = 39;
pub(crate) const MAX_CHUNK: usize = 4;

/// What it costs to leave a typed letter unexplained.
const STRAY_LETTER: u8 = 72;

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
    /// Where each known chunk starts and ends, and its costs.
    chunks: SmallVec<[(u8, u8, &'a [u8; PHONEMES]); 48]>,
    /// For each phoneme met so far, and each length of chunk: the costs by where the chunk ends.
    by_phoneme: [OnceCell<[Lanes; MAX_CHUNK]>; PHONEMES],
}

pub(crate) fn is_vowel(phoneme: &str) -> bool {
    phoneme.starts_with(['A', 'E', 'I', 'O', 'U'])
}

pub(crate) fn chunk_key(letters: &[u8]) -> u64 {
    letters.iter().fold(1, |key, &letter| key << 8 | u64::from(letter))
}

impl Speech {
    /// Whether `word` is said with a vowel first, if it has a pronunciation.
    pub(crate) fn opens_with_vowel(&self, word: WordId) -> Option<bool> {
        static VOWELS: LazyLock<Vec<bool>> =
            LazyLock::new(|| PHONEME_NAMES.split(' ').map(is_vowel).collect());
        VOWELS.get(usize::from(*self.pronunciations.get(word).first()?)).copied()
    }

    pub(crate) fn sound_out(&self, typed: &[u8]) -> Sounded<'_> {
        let mut chunks = SmallVec::new();
        (2..=MAX_CHUNK)
            .flat_map(|length| typed.windows(length))
            .for_each(|chunk| self.chunks.prefetch(chunk_key(chunk)));
        for end in 1..=typed.len() {
            for start in end.saturating_sub(MAX_CHUNK)..end {
                if let Some(row) = self.chunks.get(chunk_key(&typed[start..end])) {
                    chunks.push((
                        start as u8,
                        end as u8,
                        &self.costs.as_chunks().0[usize::from(u16::from_le_bytes(row))],
                    ));
                }
            }
        }
        Sounded {
            speech: self,
            length: typed.len(),
            chunks,
            by_phoneme: [const { OnceCell::new() }; PHONEMES],
        }
    }
}

impl Sounded<'_> {
    /// The cost of the likeliest way to write `words`, one after another, as the typed word.
    pub(crate) fn cost(&self, words: impl Iterator<Item = WordId> + Clone) -> u16 {
        let phonemes = words
            .flat_map(|word| self.speech.pronunciations.get(word))
            .map(|&phoneme| usize::from(phoneme));
        self.cost_in_lanes(phonemes.clone()).unwrap_or_else(|| self.cost_by_table(phonemes))
    }

    /// Each row in one register, if the word and its cost fit.
    fn cost_in_lanes(&self, phonemes: impl Iterator<Item = usize>) -> Option<u16> {
        // Shifting brings in zeros, which these costs make impossible again.
        let above = |lanes: u32, cost: u8| {
            Lanes::splat(cost).max(Lanes::load(&((1_u128 << (8 * lanes)) - 1).to_le_bytes()))
        };
        let strays = [above(1, STRAY_LETTER), above(2, 2 * STRAY_LETTER)];
        let with_strays = |row: Lanes| {
            let row = row.min(row.up::<1>().plus(strays[0]));
            row.min(row.up::<2>().plus(strays[1]))
        };
        let mut row = (self.length < Lanes::COUNT)
            .then(|| with_strays(Lanes::load(&(u128::MAX << 8).to_le_bytes())))?;
        for phoneme in phonemes {
            let [one, two, three, four] = *self.by_phoneme[phoneme].get_or_init(|| {
                let mut costs = [[u8::MAX; Lanes::COUNT]; MAX_CHUNK];
                for &(start, end, chunk) in &self.chunks {
                    costs[usize::from(end - start - 1)][usize::from(end)] = chunk[phoneme];
                }
                costs.map(|costs| Lanes::load(&costs))
            });
            let short = row.up::<1>().plus(one).min(row.up::<2>().plus(two));
            let long = row.up::<3>().plus(three).min(row.up::<4>().plus(four));
            row = with_strays(
                row.plus(Lanes::splat(self.speech.costs[phoneme])).min(short).min(long),
            );
        }
        row.get(self.length).filter(|&cost| cost < u8::MAX).map(u16::from)
    }

    fn cost_by_table(&self, phonemes: impl Iterator<Item = usize>) -> u16 {
        let stray = u16::from(STRAY_LETTER);
        let mut row: Vec<u16> = (0..=self.length as u16).map(|letters| letters * stray).collect();
        let mut above = row.clone();
        for phoneme in phonemes {
            above.copy_from_slice(&row);
            row.iter_mut()
                .for_each(|cost| *cost = cost.saturating_add(self.speech.costs[phoneme].into()));
            for &(start, end, costs) in &self.chunks {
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::Lexicon;

    proptest! {
        #![proptest_config(crate::testing::seeded(1000))]

        #[test]
        fn lanes_agree_with_the_table(id in 0..20_000_u32, at: prop::sample::Index, stray in "[a-z]{0,3}") {
            let english = Lexicon::english();
            let (speech, key) = (&english.model().unwrap().speech, english.words().key(id));
            let (head, tail) = key.split_at(key.floor_char_boundary(at.index(key.len())));
            let sounded = speech.sound_out(&english.alphabet().encode(&[head, &stray, tail].concat()));
            let phonemes = speech.pronunciations.get(id).iter().map(|&phoneme| usize::from(phoneme));
            prop_assert_eq!(sounded.cost([id].into_iter()), sounded.cost_by_table(phonemes));
        }
    }
}
