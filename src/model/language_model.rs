//! How much likelier its neighbours make a word. A back-off trigram model of speech and writing
//! decides most of it. That is silent on pairs that it never saw, so smaller models add their
//! opinions: the commonest pairs in books, and pairs and triples of word classes.

use std::ops::{Range, Sub};

use bytes::Bytes;

use super::fingerprints::FingerprintTable;
use crate::dictionary::words::WordId;
use crate::text::{Token, TokenKind};

const ID_BITS: u32 = 21;

/// The id of a word that has no n-grams.
pub(crate) const UNSEEN: u32 = (1 << ID_BITS) - 1;

pub(crate) const CLASSES: usize = 256;

/// In [`Unigram::book_cost`]: the pairs from books do not cover this word.
pub(crate) const NOT_IN_BOOKS: u8 = u8::MAX;

/// The cost of the rarest pair from books that is listed.
const BOOK_CUT: i32 = 119;

/// What it costs that a word follows itself, if it is too rare to tell.
pub(crate) const DOUBLING: u8 = 56;

/// How many words ahead a text's n-grams are fetched from memory.
const LOOK_AHEAD: usize = 4;

/// A word as the model knows it. Spellings that differ only by dialect share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Unigram {
    pub(crate) id: u32,
    pub(crate) cost: u8,
    pub(crate) backoff: i8,
    pub(crate) book_cost: u8,
    /// As the first of a pair, and as the second.
    pub(crate) classes: [u8; 2],
}

impl Unigram {
    /// Says nothing about its neighbours, and they say nothing about it.
    pub(crate) const UNKNOWN: Self =
        Self { id: UNSEEN, cost: 0, backoff: 0, book_cost: NOT_IN_BOOKS, classes: [0; 2] };

    #[cfg(feature = "train")]
    pub(crate) fn to_bytes(self) -> [u8; 8] {
        let [a, b, c, _] = self.id.to_le_bytes();
        [a, b, c, self.cost, self.backoff as u8, self.book_cost, self.classes[0], self.classes[1]]
    }
}

/// The last two words.
#[derive(Clone, Copy)]
struct History {
    last: Unigram,
    /// The word before, and the back-off cost of the two, if they form a known bigram.
    pair: Option<(u32, i8)>,
}

impl History {
    const EMPTY: Self = Self::after(Unigram::UNKNOWN);

    const fn after(last: Unigram) -> Self {
        Self { last, pair: None }
    }
}

/// How much cheaper some words are in their place than on their own, by each context model.
#[derive(Clone, Copy, Default)]
pub(crate) struct Fit {
    /// By trigrams: for the words themselves, for the next word, and for the one beyond.
    pub(crate) own: i32,
    pub(crate) next: i32,
    pub(crate) beyond: i32,
    /// By pairs of classes: for the words themselves, and for the next.
    pub(crate) classes: [i32; 2],
    pub(crate) class_triples: i32,
    pub(crate) books: i32,
}

impl Fit {
    /// What the trigrams and the classes say together.
    pub(crate) fn total(&self) -> i32 {
        self.own + self.next + self.beyond + (self.classes[0] + self.classes[1]) / 2
    }
}

impl Sub for Fit {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            own: self.own - other.own,
            next: self.next - other.next,
            beyond: self.beyond - other.beyond,
            classes: [0, 1].map(|side| self.classes[side] - other.classes[side]),
            class_triples: self.class_triples - other.class_triples,
            books: self.books - other.books,
        }
    }
}

/// A gap in a text, with the two words on each side of it.
#[derive(Clone, Copy)]
pub(crate) struct Context {
    history: History,
    /// The class of the word before the last.
    earlier_class: u8,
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
    #[inline(always)]
    pub(crate) fn slot(&self, words: Range<usize>) -> Slot {
        let gains: i32 = self.steps[words.start..words.end + 2].iter().map(|step| step.1).sum();
        let costs: i32 = self.unigrams[words.clone()].iter().map(|word| i32::from(word.cost)).sum();
        let (history, after) = (self.steps[words.start].0, two_from(self.unigrams, words.end));
        let last_gain = self.steps[words.end + 1].1;
        let earlier_class = words.start.checked_sub(2).map_or(0, |at| self.unigrams[at].classes[0]);
        Slot { context: Context { history, earlier_class, after }, cost: costs - gains, last_gain }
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
    pub(crate) ngrams: FingerprintTable,
    /// A signed gain for each two classes.
    pub(crate) class_pairs: Bytes,
    /// A signed gain for a class after two others, beyond what it gains after the second.
    pub(crate) class_triples: FingerprintTable,
    /// The cost of each pair that is common in books.
    pub(crate) book_pairs: FingerprintTable,
    /// For each common word, what it costs that it follows itself in edited text.
    pub(crate) doublings: FingerprintTable,
}

pub(crate) fn ngram_key(first: u32, second: u32, third: u32) -> u64 {
    (u64::from(first) << ID_BITS | u64::from(second)) << ID_BITS | u64::from(third)
}

pub(crate) fn class_key(first: u8, second: u8, third: u8) -> u64 {
    u32::from_le_bytes([first, second, third, 1]).into()
}

/// The model knows no punctuation, so most marks let their neighbours meet.
#[inline]
pub(crate) fn is_transparent(token: &Token) -> bool {
    token.kind == TokenKind::Punctuation
        && !token.text.starts_with(['(', ')', '[', ']', ';', ':', '/', '-', '–', '—'])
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
        let [a, b, c, cost, backoff, book_cost, first, second] = self.unigrams.as_chunks().0[index];
        Unigram {
            id: u32::from_le_bytes([a, b, c, 0]),
            cost,
            backoff: backoff as i8,
            book_cost,
            classes: [first, second],
        }
    }

    /// What surrounds `gap` in a text, whose first word is never in a gap.
    pub(crate) fn context(&self, unigrams: &[Unigram], gap: Range<usize>) -> Context {
        let earlier = gap.start.checked_sub(2).map_or(Unigram::UNKNOWN, |at| unigrams[at]);
        let mut history = History::after(earlier);
        self.advance(&mut history, unigrams[gap.start - 1]);
        Context { history, earlier_class: earlier.classes[0], after: two_from(unigrams, gap.end) }
    }

    /// How well `words` fill a gap.
    pub(crate) fn fit(&self, context: &Context, words: impl IntoIterator<Item = Unigram>) -> Fit {
        let Context { mut history, mut earlier_class, after: [next, beyond] } = *context;
        let mut fit = Fit::default();
        let mut append = |word: Unigram| {
            let last = history.last;
            let triple =
                self.class_triples.get(class_key(earlier_class, last.classes[0], word.classes[1]));
            fit.class_triples += triple.map_or(0, |[gain, _]| i32::from(gain as i8));
            earlier_class = last.classes[0];
            (last, self.advance(&mut history, word))
        };
        for word in words {
            let (last, gain) = append(word);
            fit.own += gain;
            fit.classes[0] += self.class_gain(last, word);
            fit.books += self.book_gain(last, word);
        }
        let [(last, for_next), (_, for_beyond)] = [next, beyond].map(append);
        fit.classes[1] = self.class_gain(last, next);
        fit.books += self.book_gain(last, next);
        Fit { next: for_next, beyond: for_beyond, ..fit }
    }

    /// How well the two words after a gap go together, by their classes.
    pub(crate) fn gain_ahead(&self, context: &Context) -> i32 {
        self.class_gain(context.after[0], context.after[1])
    }

    pub(crate) fn score<'a>(&self, unigrams: &'a [Unigram]) -> Scored<'a> {
        let mut history = History::EMPTY;
        let mut steps = Vec::with_capacity(unigrams.len() + 1);
        for (index, &word) in unigrams.iter().enumerate() {
            if let Some(&[first, second, third, ..]) = unigrams.get(index + LOOK_AHEAD..) {
                self.prefetch_ngrams(first.id, second.id, third.id);
            }
            steps.push((history, self.advance(&mut history, word)));
        }
        steps.push((history, 0));
        Scored { unigrams, steps }
    }

    /// About how much cheaper the text is with `rival` in `slot`, by word classes alone.
    #[inline]
    pub(crate) fn rough_lead(&self, slot: &Slot, rival: Unigram) -> i32 {
        let Context { history, after: [next, _], .. } = slot.context;
        let gain = self.class_gain(history.last, rival) + self.class_gain(rival, next);
        slot.cost + gain + slot.last_gain - i32::from(rival.cost)
    }

    /// How much cheaper the text is with `rival` in `slot`, by trigrams.
    #[inline]
    pub(crate) fn lead(&self, slot: &Slot, rival: Unigram) -> i32 {
        let Context { mut history, after: [next, beyond], .. } = slot.context;
        let mut gain = |word| self.advance(&mut history, word);
        slot.cost + gain(rival) + gain(next) + gain(beyond) - i32::from(rival.cost)
    }

    /// Starts fetching what [`Self::lead`] will read first.
    #[inline]
    pub(crate) fn prefetch_in(&self, context: &Context, word: Unigram) {
        let Context { history: History { last, pair }, after: [next, _], .. } = *context;
        self.prefetch_ngrams(pair.map_or(UNSEEN, |(first, _)| first), last.id, word.id);
        self.prefetch_ngrams(last.id, word.id, next.id);
    }

    /// Starts fetching what [`Self::fit`] will read for one word.
    #[inline]
    pub(crate) fn prefetch_fit(&self, context: &Context, word: Unigram) {
        let Context { history: History { last, .. }, earlier_class, after: [next, beyond] } =
            *context;
        self.prefetch_in(context, word);
        self.book_pairs.prefetch(ngram_key(UNSEEN, last.id, word.id));
        self.book_pairs.prefetch(ngram_key(UNSEEN, word.id, next.id));
        self.class_triples.prefetch(class_key(earlier_class, last.classes[0], word.classes[1]));
        self.class_triples.prefetch(class_key(last.classes[0], word.classes[0], next.classes[1]));
        self.class_triples.prefetch(class_key(word.classes[0], next.classes[0], beyond.classes[1]));
    }

    #[inline]
    fn prefetch_ngrams(&self, first: u32, second: u32, third: u32) {
        self.ngrams.prefetch(ngram_key(UNSEEN, second, third));
        self.ngrams.prefetch(ngram_key(first, second, third));
    }

    /// How much cheaper two words' classes are together than apart.
    #[inline]
    pub(crate) fn class_gain(&self, first: Unigram, second: Unigram) -> i32 {
        (self.class_pairs[usize::from(first.classes[0]) * CLASSES + usize::from(second.classes[1])]
            as i8)
            .into()
    }

    /// How much cheaper two words are together than apart in books. That a pair is not
    /// listed counts against it only if chance alone should have listed it.
    fn book_gain(&self, first: Unigram, second: Unigram) -> i32 {
        if first.book_cost == NOT_IN_BOOKS || second.book_cost == NOT_IN_BOOKS {
            return 0;
        }
        let apart = i32::from(first.book_cost) + i32::from(second.book_cost);
        let together = self.book_pairs.get(ngram_key(UNSEEN, first.id, second.id));
        together.map_or((apart - BOOK_CUT - 12).min(0), |[cost, _]| apart - i32::from(cost))
    }

    pub(crate) fn doubling_cost(&self, word: Unigram) -> u8 {
        self.doublings.get(word.id.into()).map_or(DOUBLING, |[cost, _]| cost)
    }

    /// The cost of two words in a row, if the model has seen them so.
    pub(crate) fn pair_cost(&self, first: Unigram, second: Unigram) -> Option<i32> {
        self.bigram(first, second).map(|[cost, _]| i32::from(first.cost) + i32::from(cost))
    }

    #[inline]
    fn bigram(&self, first: Unigram, second: Unigram) -> Option<[u8; 2]> {
        let seen = first.id != UNSEEN && second.id != UNSEEN;
        if seen { self.ngrams.get(ngram_key(UNSEEN, first.id, second.id)) } else { None }
    }

    /// Appends `next` to `history`, and returns how much cheaper it is there than on its own.
    #[inline(always)]
    fn advance(&self, history: &mut History, next: Unigram) -> i32 {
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
