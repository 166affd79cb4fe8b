//! Reads PocketSphinx's binary trigram model.
//!
//! It is a bit-packed trie that runs backward: a word's children are the words before it. Its
//! header counts a few more bigrams than it holds, so only the child pointers say where the entries
//! end.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use bytes::Buf;

use super::trigrams::Scores;

const MAGIC: &[u8] = b"Trie Language Model\x03";
const WORD_BITS: usize = 17;
const BIGRAM_BITS: usize = WORD_BITS + 16 + 16 + 21;
const TRIGRAM_BITS: usize = WORD_BITS + 16;

/// N-grams are in reading order, as indexes into `words`.
pub(super) struct SpeechModel {
    pub(super) words: Vec<(String, Scores)>,
    pub(super) bigrams: Vec<([u32; 2], Scores)>,
    pub(super) trigrams: Vec<([u32; 3], f64)>,
}

impl SpeechModel {
    pub(super) fn read(path: &Path) -> Result<Self> {
        let file = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
        let mut rest = file.strip_prefix(MAGIC).context("not a trigram trie")?;
        let [words, bigrams, trigrams, _] = [(); 4].map(|()| rest.get_u32_le() as usize);
        let linear = |score: f32| 1.0001_f64.powf(score.into());
        let [bigram_scores, bigram_backoffs, trigram_scores] =
            [(); 3].map(|()| (0..1 << 16).map(|_| linear(rest.get_f32_le())).collect::<Vec<_>>());
        let unigram = |_| {
            let scores = Scores {
                probability: linear(rest.get_f32_le()),
                backoff: linear(rest.get_f32_le()),
            };
            (scores, rest.get_u32_le() as usize)
        };
        let unigrams: Vec<_> = (0..=words).map(unigram).collect();
        let (packed_bigrams, rest) = rest.split_at(((bigrams + 1) * BIGRAM_BITS).div_ceil(8) + 8);
        let (packed_trigrams, rest) =
            rest.split_at(((trigrams + 1) * TRIGRAM_BITS).div_ceil(8) + 8);
        let names: Vec<&str> = str::from_utf8(&rest[4..])?.split_terminator('\0').collect();
        ensure!(names.len() == words, "the model names {} of its {words} words", names.len());

        let words =
            names.iter().zip(&unigrams).map(|(&name, &(scores, _))| (name.to_owned(), scores));
        let mut model = Self { words: words.collect(), bigrams: Vec::new(), trigrams: Vec::new() };
        for (last, [(_, start), (_, end)]) in (0..).zip(unigrams.array_windows()) {
            for bigram in *start..*end {
                let field = |bigram: usize, offset, width| {
                    bits(packed_bigrams, bigram * BIGRAM_BITS + offset, width)
                };
                let middle = field(bigram, 0, WORD_BITS) as u32;
                let backoff = bigram_backoffs[field(bigram, WORD_BITS, 16)];
                let probability = bigram_scores[field(bigram, WORD_BITS + 16, 16)];
                model.bigrams.push(([middle, last], Scores { probability, backoff }));
                for trigram in
                    field(bigram, WORD_BITS + 32, 21)..field(bigram + 1, WORD_BITS + 32, 21)
                {
                    let field = |offset, width| {
                        bits(packed_trigrams, trigram * TRIGRAM_BITS + offset, width)
                    };
                    model.trigrams.push((
                        [field(0, WORD_BITS) as u32, middle, last],
                        trigram_scores[field(WORD_BITS, 16)],
                    ));
                }
            }
        }
        Ok(model)
    }
}

fn bits(packed: &[u8], offset: usize, width: usize) -> usize {
    ((&packed[offset / 8..]).get_u64_le() >> (offset % 8) & ((1 << width) - 1)) as usize
}
