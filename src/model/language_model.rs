//! How much likelier its neighbours make a word. A back-off trigram model decides most of it. That
//! model leans toward speech, and is silent on pairs that it never saw, so two smaller ones add
//! their opinions: the commonest pairs of written English, and pairs of word classes.

use bytes::Bytes;

use super::sketch::Sketch;
use crate::dictionary::words::WordId;

const ID_BITS: u32 = 21;

/// The id of a word that has no n-unigrams.
pub(crate) const UNSEEN: u32 = (1 << ID_BITS) - 1;
#[cfg(feature = "train")]
pub(crate) const SENTENCE_START: u32 = UNSEEN - 1;
#[cfg(feature = "train")]
pub(crate) const SENTENCE_END: u32 = UNSEEN - 2;

pub(crate) const CLASSES: usize = 256;

/// In [`Unigram::written_cost`]: the written pairs do not cover this word.
pub(crate) const UNWRITTEN: u8 = u8::MAX;

/// The cost of the rarest written pair that is listed.
const WRITTEN_CUT: i32 = 119;

/// A word as the model knows it. Spellings that differ only by dialect share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Unigram {
    pub(crate) id: u32,
    pub(crate) cost: u8,
    pub(crate) backoff: i8,
    pub(crate) written_cost: u8,
    /// As the first of a pair, and as the second.
    pub(crate) classes: [u8; 2],
}

impl Unigram {
    /// Says nothing about its neighbours, and they say nothing about it.
    pub(crate) const UNKNOWN: Self =
        Self { id: UNSEEN, cost: 0, backoff: 0, written_cost: UNWRITTEN, classes: [0; 2] };

    #[cfg(feature = "train")]
    pub(crate) fn to_bytes(self) -> [u8; 8] {
        let [a, b, c, _] = self.id.to_le_bytes();
        [
            a,
            b,
            c,
            self.cost,
            self.backoff as u8,
            self.written_cost,
            self.classes[0],
            self.classes[1],
        ]
    }
}

/// The last two words.
#[derive(Clone, Copy)]
pub(crate) struct History {
    last: Unigram,
    /// The word before, and the back-off cost of the two, if they form a known bigram.
    pair: Option<(u32, i8)>,
}

impl History {
    pub(crate) const EMPTY: Self = Self::after(Unigram::UNKNOWN);

    pub(crate) const fn after(last: Unigram) -> Self {
        Self { last, pair: None }
    }

    pub(crate) fn last(&self) -> Unigram {
        self.last
    }
}

pub(crate) struct LanguageModel {
    /// A [`Unigram`] for the start and the end of a sentence, then for each word.
    pub(crate) unigrams: Bytes,
    /// Bigrams and trigrams, each with its cost and its back-off cost.
    pub(crate) ngrams: Sketch,
    /// A signed gain for each two classes.
    pub(crate) classes: Bytes,
    /// The cost of each common written pair.
    pub(crate) written: Sketch,
}

pub(crate) fn ngram_key(first: u32, second: u32, third: u32) -> u64 {
    (u64::from(first) << ID_BITS | u64::from(second)) << ID_BITS | u64::from(third)
}

impl LanguageModel {
    #[inline]
    pub(crate) fn unigram(&self, word: WordId) -> Unigram {
        self.stored(word as usize + 2)
    }

    #[inline]
    pub(crate) fn prefetch(&self, word: WordId) {
        crate::simd::prefetch(self.unigrams.as_chunks::<8>().0, word as usize + 2);
    }

    pub(crate) fn sentence_start(&self) -> Unigram {
        self.stored(0)
    }

    pub(crate) fn sentence_end(&self) -> Unigram {
        self.stored(1)
    }

    #[inline]
    fn stored(&self, index: usize) -> Unigram {
        let [a, b, c, cost, backoff, written_cost, first, second] =
            self.unigrams.as_chunks().0[index];
        Unigram {
            id: u32::from_le_bytes([a, b, c, 0]),
            cost,
            backoff: backoff as i8,
            written_cost,
            classes: [first, second],
        }
    }

    /// How much cheaper two words' classes are together than apart.
    #[inline]
    pub(crate) fn class_gain(&self, first: Unigram, second: Unigram) -> i32 {
        (self.classes[usize::from(first.classes[0]) * CLASSES + usize::from(second.classes[1])]
            as i8)
            .into()
    }

    /// How much cheaper two words are together than apart in written English. That a pair is not
    /// listed counts against it only if chance alone should have listed it.
    pub(crate) fn written_gain(&self, first: Unigram, second: Unigram) -> i32 {
        if first.written_cost == UNWRITTEN || second.written_cost == UNWRITTEN {
            return 0;
        }
        let apart = i32::from(first.written_cost) + i32::from(second.written_cost);
        let together = self.written.get(ngram_key(UNSEEN, first.id, second.id));
        together.map_or((apart - WRITTEN_CUT - 12).min(0), |[cost, _]| apart - i32::from(cost))
    }

    pub(crate) fn has_seen(&self, first: Unigram, second: Unigram) -> bool {
        self.bigram(first, second).is_some()
    }

    #[inline]
    fn bigram(&self, first: Unigram, second: Unigram) -> Option<[u8; 2]> {
        let seen = first.id != UNSEEN && second.id != UNSEEN;
        if seen { self.ngrams.get(ngram_key(UNSEEN, first.id, second.id)) } else { None }
    }

    /// Appends `next` to `history`, and returns how much cheaper it is there than on its own.
    #[inline]
    pub(crate) fn advance(&self, history: &mut History, next: Unigram) -> i32 {
        let History { last, pair } = *history;
        let bigram = self.bigram(last, next);
        *history =
            History { last: next, pair: bigram.map(|[_, backoff]| (last.id, backoff as i8)) };
        if next == Unigram::UNKNOWN {
            return 0;
        }
        let pair_backoff = pair.map_or(0, |(_, backoff)| i32::from(backoff));
        let Some([cost, _]) = bigram else { return -pair_backoff - i32::from(last.backoff) };
        let trigram =
            pair.and_then(|(first, _)| self.ngrams.get(ngram_key(first, last.id, next.id)));
        i32::from(next.cost)
            - trigram.map_or(pair_backoff + i32::from(cost), |[cost, _]| cost.into())
    }
}
