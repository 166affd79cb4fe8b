//! Counts of words, pairs and triples, read in place and smoothed by absolute discounting (Ney,
//! Essen and Kneser 1994).
//!
//! Each order is a table of rows. A row has a word, its count, and where its followers start in the
//! next table. Those ascend by word, and end where the next row's start.

use std::ops::Range;

use bytes::Bytes;

use crate::dictionary::Fault;
use crate::dictionary::words::WordId;

/// What is taken off each count, and shared among the words that were never seen there.
const DISCOUNT: f32 = 0.8;

/// A row is four 32-bit numbers, but that of a triple only has the first two.
const ROW: usize = 16;
const LAST_ROW: usize = 8;

pub(crate) struct Ngrams {
    /// For words, pairs and triples.
    tables: [Bytes; 3],
    /// How many words and marks were read.
    pub(crate) total: f64,
}

/// A word, a pair or a triple.
#[derive(Clone, Copy)]
pub(crate) struct Gram {
    order: usize,
    index: usize,
}

impl Ngrams {
    pub(crate) fn read(tables: [Bytes; 3]) -> Result<Self, Fault> {
        let mut ngrams = Self { tables, total: 0.0 };
        let words = ngrams.len(0);
        let is_sound = |gram: Gram| {
            let has_sound_followers = || {
                let rows = ngrams.followers(gram);
                rows.start <= rows.end && rows.end <= ngrams.len(gram.order + 1)
            };
            (ngrams.word(gram) as usize) < words
                && ngrams.count(gram) > 0
                && (gram.order == 2 || has_sound_followers())
        };
        let mut all =
            (0..3).flat_map(|order| (0..ngrams.len(order)).map(move |index| Gram { order, index }));
        if !all.all(is_sound) {
            return Err(Fault::Damaged("its counts are unreadable"));
        }
        ngrams.total = (0..words as WordId).map(|id| f64::from(ngrams.count_of(&[id]))).sum();
        Ok(ngrams)
    }

    /// How many rows the table of this order has. That of words is 0.
    pub(crate) fn len(&self, order: usize) -> usize {
        self.tables[order].len() / if order == 2 { LAST_ROW } else { ROW }
    }

    fn field(&self, Gram { order, index }: Gram, field: usize) -> u32 {
        let row = index * if order == 2 { LAST_ROW } else { ROW };
        u32::from_le_bytes(self.tables[order][row..].as_chunks().0[field])
    }

    /// Its last word.
    fn word(&self, gram: Gram) -> WordId {
        self.field(gram, 0)
    }

    fn count(&self, gram: Gram) -> u32 {
        self.field(gram, 1)
    }

    fn followers(&self, gram: Gram) -> Range<usize> {
        let next = Gram { index: gram.index + 1, ..gram };
        let is_last = next.index == self.len(gram.order);
        let end = if is_last { self.len(gram.order + 1) } else { self.field(next, 2) as usize };
        self.field(gram, 2) as usize..end
    }

    /// How many of its uses have a follower that was kept.
    fn followed(&self, gram: Gram) -> u32 {
        self.field(gram, 3)
    }

    /// `gram` with `word` after it.
    fn extended(&self, gram: Gram, word: WordId) -> Option<Gram> {
        let mut rows = self.followers(gram);
        while !rows.is_empty() {
            let middle = Gram { order: gram.order + 1, index: rows.start.midpoint(rows.end) };
            match self.word(middle).cmp(&word) {
                std::cmp::Ordering::Less => rows.start = middle.index + 1,
                std::cmp::Ordering::Equal => return Some(middle),
                std::cmp::Ordering::Greater => rows.end = middle.index,
            }
        }
        None
    }

    fn find(&self, words: &[WordId]) -> Option<Gram> {
        let first = Gram { order: 0, index: *words.first()? as usize };
        words[1..].iter().try_fold(first, |gram, &word| self.extended(gram, word))
    }

    /// Each word that has followed this one.
    pub(crate) fn words_after(&self, word: WordId) -> impl Iterator<Item = WordId> {
        let rows = self.followers(Gram { order: 0, index: word as usize });
        rows.map(|index| self.word(Gram { order: 1, index }))
    }

    /// How often one to three `words` stand in a row.
    pub(crate) fn count_of(&self, words: &[WordId]) -> u32 {
        self.find(words).map_or(0, |gram| self.count(gram))
    }

    /// The probability of `word` after one or two others, where it has the probability `otherwise`
    /// after one fewer.
    pub(crate) fn after(&self, history: &[WordId], word: Option<WordId>, otherwise: f32) -> f32 {
        let Some(history) = self.find(history) else { return otherwise };
        let seen = word.and_then(|word| self.extended(history, word));
        let own = seen.map_or(0.0, |gram| self.count(gram) as f32 - DISCOUNT);
        let all = self.count(history) as f32;
        let dropped = (all - self.followed(history) as f32).max(0.0);
        let shared = dropped + DISCOUNT * self.followers(history).len() as f32;
        (own + shared.max(DISCOUNT) * otherwise) / all
    }

    /// Calls `visit` with each pair and each triple, and its count.
    pub(super) fn visit(&self, mut visit: impl FnMut(&[WordId], u32)) {
        for first in (0..self.len(0)).map(|index| Gram { order: 0, index }) {
            for pair in self.followers(first).map(|index| Gram { order: 1, index }) {
                let [a, b] = [self.word(first), self.word(pair)];
                visit(&[a, b], self.count(pair));
                for triple in self.followers(pair).map(|index| Gram { order: 2, index }) {
                    visit(&[a, b, self.word(triple)], self.count(triple));
                }
            }
        }
    }
}

/// Counts on their way into a file. Each list ascends, and has the start of everything in the next.
pub(crate) struct Tables {
    pub(crate) words: Vec<([WordId; 1], u32)>,
    pub(crate) pairs: Vec<([WordId; 2], u32)>,
    pub(crate) triples: Vec<([WordId; 3], u32)>,
}

impl Tables {
    pub(crate) fn into_bytes(self) -> [Vec<u8>; 3] {
        let Self { words, pairs, triples } = self;
        let last_rows = triples.iter().flat_map(|&([.., word], count)| [word, count]);
        [
            rows(&words, &pairs),
            rows(&pairs, &triples),
            last_rows.flat_map(u32::to_le_bytes).collect(),
        ]
    }
}

fn rows<const N: usize, const M: usize>(
    grams: &[([WordId; N], u32)],
    longer: &[([WordId; M], u32)],
) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(grams.len() * ROW);
    let mut start = 0;
    for (words, count) in grams {
        let own = longer[start..].iter().take_while(|(other, _)| other.starts_with(words));
        let followed = own.clone().fold(0_u32, |sum, (_, count)| sum.saturating_add(*count));
        bytes.extend(
            [words[N - 1], *count, start as u32, followed].map(u32::to_le_bytes).as_flattened(),
        );
        start += own.count();
    }
    bytes
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::prelude::*;

    use super::*;

    const WORDS: u32 = 4;

    fn counted<const N: usize>(text: &[WordId]) -> Vec<([WordId; N], u32)> {
        let mut counts = BTreeMap::new();
        text.array_windows().for_each(|&words| *counts.entry(words).or_default() += 1);
        counts.into_iter().collect()
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        #[test]
        fn counts_are_those_of_the_text_and_probabilities_add_up(
            text in prop::collection::vec(0..WORDS, 0..40),
            history in prop::collection::vec(0..WORDS, 1..=2),
        ) {
            let text: Vec<WordId> = (0..WORDS).chain(text).collect();
            let tables = Tables { words: counted(&text), pairs: counted(&text), triples: counted(&text) };
            let ngrams = Ngrams::read(tables.into_bytes().map(Bytes::from)).unwrap();
            let mut sum = 0.0;
            for word in 0..WORDS {
                let words = [&history[..], &[word]].concat();
                let count = text.windows(words.len()).filter(|it| *it == words).count();
                prop_assert_eq!(ngrams.count_of(&words) as usize, count);
                sum += ngrams.after(&history, Some(word), 1.0 / WORDS as f32);
            }
            prop_assert!((sum - 1.0).abs() < 1e-4);
        }
    }
}
