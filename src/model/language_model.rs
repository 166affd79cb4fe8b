//! How much likelier its neighbours make a word. A back-off trigram model decides most of it. That
//! model leans toward speech, and is silent on pairs that it never saw, so two smaller ones add
//! their opinions: the commonest pairs of written English, and pairs of word classes.

use std::ops::{Range, Sub};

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
}

/// How much cheaper some words are in their place than on their own, by each context model.
#[derive(Clone, Copy, Default)]
pub(crate) struct Fit {
    /// By trigrams: for the words themselves, and for the two after them.
    pub(crate) left: i32,
    pub(crate) right: i32,
    pub(crate) classes: i32,
    pub(crate) written: i32,
}

impl Sub for Fit {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            left: self.left - other.left,
            right: self.right - other.right,
            classes: self.classes - other.classes,
            written: self.written - other.written,
        }
    }
}

/// A gap in a text, with the two words on each side of it.
#[derive(Clone, Copy)]
pub(crate) struct Context {
    history: History,
    after: [Unigram; 2],
}

/// A text that the model has read once, so that rivals for its words can be dismissed quickly.
pub(crate) struct Scored<'a> {
    unigrams: &'a [Unigram],
    /// The state before each word, and what the word gains there.
    steps: Vec<(History, i32)>,
}

/// The place of some words in a scored text, and what a rival for that place has to beat.
pub(crate) struct Slot {
    pub(crate) context: Context,
    /// The words' cost, less what they and the next two gain.
    cost: i32,
    /// What the second word after them gains.
    last_gain: i32,
}

impl Scored<'_> {
    #[inline]
    pub(crate) fn slot(&self, words: Range<usize>) -> Slot {
        let gains: i32 = self.steps[words.start..words.end + 2].iter().map(|step| step.1).sum();
        let costs: i32 = self.unigrams[words.clone()].iter().map(|word| i32::from(word.cost)).sum();
        let (history, after) = (self.steps[words.start].0, two_from(self.unigrams, words.end));
        let last_gain = self.steps[words.end + 1].1;
        Slot { context: Context { history, after }, cost: costs - gains, last_gain }
    }
}

#[inline]
fn two_from(unigrams: &[Unigram], start: usize) -> [Unigram; 2] {
    [start, start + 1].map(|at| unigrams.get(at).copied().unwrap_or(Unigram::UNKNOWN))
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

    /// What surrounds `gap` in a text, whose first word is never in a gap.
    pub(crate) fn context(&self, unigrams: &[Unigram], gap: Range<usize>) -> Context {
        let earlier = gap.start.checked_sub(2).map_or(Unigram::UNKNOWN, |at| unigrams[at]);
        let mut history = History::after(earlier);
        self.advance(&mut history, unigrams[gap.start - 1]);
        Context { history, after: two_from(unigrams, gap.end) }
    }

    /// How well `words` fill a gap.
    pub(crate) fn fit(&self, context: &Context, words: impl IntoIterator<Item = Unigram>) -> Fit {
        let (Context { mut history, after: [next, beyond] }, mut fit) = (*context, Fit::default());
        let mut meet = |history: &mut History, word| {
            fit.classes += self.class_gain(history.last, word);
            fit.written += self.written_gain(history.last, word);
            self.advance(history, word)
        };
        let left = words.into_iter().map(|word| meet(&mut history, word)).sum();
        let right = meet(&mut history, next) + self.advance(&mut history, beyond);
        Fit { left, right, ..fit }
    }

    /// On how many sides of a gap `word` makes a pair that the model has seen.
    pub(crate) fn attested_sides(&self, context: &Context, word: Unigram) -> usize {
        let pairs = [(context.history.last, word), (word, context.after[0])];
        pairs.into_iter().filter(|&(first, second)| self.has_seen(first, second)).count()
    }

    pub(crate) fn score<'a>(&self, unigrams: &'a [Unigram]) -> Scored<'a> {
        let mut history = History::EMPTY;
        let step = |&word| (history, self.advance(&mut history, word));
        Scored { unigrams, steps: unigrams.iter().chain(&[Unigram::UNKNOWN]).map(step).collect() }
    }

    /// About how much cheaper the text is with `rival` in `slot`, by word classes alone.
    #[inline]
    pub(crate) fn rough_lead(&self, slot: &Slot, rival: Unigram) -> i32 {
        let Context { history, after: [next, _] } = slot.context;
        let gain = self.class_gain(history.last, rival) + self.class_gain(rival, next);
        slot.cost + gain + slot.last_gain - i32::from(rival.cost)
    }

    /// How much cheaper the text is with `rival` in `slot`, by trigrams.
    #[inline]
    pub(crate) fn lead(&self, slot: &Slot, rival: Unigram) -> i32 {
        let Context { mut history, after: [next, beyond] } = slot.context;
        let gains = [rival, next, beyond].map(|word| self.advance(&mut history, word));
        slot.cost + gains.iter().sum::<i32>() - i32::from(rival.cost)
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
    fn written_gain(&self, first: Unigram, second: Unigram) -> i32 {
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
