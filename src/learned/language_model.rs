//! How much likelier its neighbours make a word. A back-off trigram model of speech and writing
//! decides most of it. That is silent on pairs that it never saw, so smaller models add their
//! opinions: pairs and triples of word classes.

use std::ops::{Range, Sub};

use bytes::Bytes;

use super::fingerprints::FingerprintTable;
use crate::dictionary::cost::Cost;
use crate::dictionary::words::WordId;
use crate::text::{Token, TokenKind};

/// Three ids make the 64-bit key of an n-gram.
const BITS_PER_KEY_PART: u32 = 21;

/// The id of a word that has no n-grams.
pub(crate) const UNSEEN: u32 = (1 << BITS_PER_KEY_PART) - 1;

/// As many as a byte can number.
pub(crate) const CLASSES: usize = 256;

/// What it costs that a word follows itself, if it is too rare to tell: about one use in 1,000.
pub(crate) const DOUBLING: Cost = Cost::from_nats(7.0);

/// How many words ahead a text's n-grams are fetched from memory. Further ahead was no faster.
const LOOK_AHEAD: usize = 4;

/// A word as the model stores it. Spellings that differ only by dialect share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Unigram {
    pub(crate) id: u32,
    pub(crate) cost: u8,
    /// Signed. It is added to a word that the model has not seen after this one.
    pub(crate) backoff: u8,
    /// Its class as the first of a pair.
    pub(crate) leading_class: u8,
    /// Its class as the second of a pair.
    pub(crate) trailing_class: u8,
}

impl Unigram {
    /// Says nothing about its neighbours, and they say nothing about it.
    pub(crate) const UNKNOWN: Self =
        Self { id: UNSEEN, cost: 0, backoff: 0, leading_class: 0, trailing_class: 0 };

    /// A word of which only the frequency is known.
    pub(crate) fn with_cost(cost: Cost) -> Self {
        Self { cost: cost.to_byte(), ..Self::UNKNOWN }
    }

    pub(crate) fn cost(self) -> Cost {
        Cost::from_byte(self.cost)
    }

    #[inline]
    fn from_bytes(bytes: [u8; 8]) -> Self {
        let [id @ .., cost, backoff, leading_class, trailing_class] = bytes;
        Self { id: u32::from_le_bytes(id), cost, backoff, leading_class, trailing_class }
    }

    #[cfg(any(test, feature = "train"))]
    pub(crate) fn to_bytes(self) -> [u8; 8] {
        let [a, b, c, d] = self.id.to_le_bytes();
        [a, b, c, d, self.cost, self.backoff, self.leading_class, self.trailing_class]
    }
}

/// The last two words.
#[derive(Clone, Copy)]
struct History {
    last: Unigram,
    /// The word before, and the stored back-off cost of the two, if they form a known bigram.
    pair: Option<(u32, u8)>,
}

impl History {
    const fn after(last: Unigram) -> Self {
        Self { last, pair: None }
    }
}

/// How much cheaper some words are in their place than on their own, by each context model.
#[derive(Clone, Copy, Default)]
pub(crate) struct Fit {
    /// By trigrams, for the words themselves.
    pub(crate) own: Cost,
    /// By trigrams, for the next word.
    pub(crate) next: Cost,
    /// By trigrams, for the word after that.
    pub(crate) beyond: Cost,
    /// By pairs of classes, for the words themselves.
    pub(crate) class_before: Cost,
    /// By pairs of classes, for the next word.
    pub(crate) class_after: Cost,
    pub(crate) class_triples: Cost,
}

impl Fit {
    /// What the trigrams and the classes say together. The classes repeat much of what the trigrams
    /// say, so they count half.
    pub(crate) fn total(&self) -> Cost {
        self.own + self.next + self.beyond + (self.class_before + self.class_after) / 2
    }
}

impl Sub for Fit {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            own: self.own - other.own,
            next: self.next - other.next,
            beyond: self.beyond - other.beyond,
            class_before: self.class_before - other.class_before,
            class_after: self.class_after - other.class_after,
            class_triples: self.class_triples - other.class_triples,
        }
    }
}

/// A gap in a text, with the two words on each side of it.
#[derive(Clone, Copy)]
pub(crate) struct Context {
    history: History,
    /// The class of the word before the last.
    earlier_class: u8,
    next: Unigram,
    beyond: Unigram,
}

/// A text that the model has read once, so that rivals for its words can be dismissed quickly.
pub(crate) struct ScoredText<'a> {
    unigrams: &'a [Unigram],
    steps: Vec<Step>,
}

struct Step {
    /// The state before the word.
    history: History,
    /// What the word gains there.
    gain: Cost,
}

/// The place of some words in a scored text, and what a rival for that place has to beat.
pub(crate) struct Slot {
    pub(crate) context: Context,
    /// The words' cost, less what they and the next two gain.
    cost: Cost,
    /// What the second word after them gains.
    last_gain: Cost,
}

impl Slot {
    /// What its words cost, less what they and the next word gain.
    #[inline]
    pub(crate) fn misfit(&self) -> Cost {
        self.cost + self.last_gain
    }
}

impl ScoredText<'_> {
    #[inline(always)]
    pub(crate) fn slot(&self, words: Range<usize>) -> Slot {
        let costs: Cost = self.unigrams[words.clone()].iter().map(|word| word.cost()).sum();
        let gains: Cost = self.steps[words.start..words.end + 2].iter().map(|step| step.gain).sum();
        let context = Context {
            history: self.steps[words.start].history,
            earlier_class: word_at(self.unigrams, words.start.wrapping_sub(2)).leading_class,
            next: word_at(self.unigrams, words.end),
            beyond: word_at(self.unigrams, words.end + 1),
        };
        Slot { context, cost: costs - gains, last_gain: self.steps[words.end + 1].gain }
    }
}

/// Beyond the ends of the text, words are unknown.
#[inline]
fn word_at(unigrams: &[Unigram], index: usize) -> Unigram {
    unigrams.get(index).copied().unwrap_or(Unigram::UNKNOWN)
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
    /// For each common word, what it costs that it follows itself in edited text.
    pub(crate) doublings: FingerprintTable,
}

pub(crate) fn trigram_key(first: u32, second: u32, third: u32) -> u64 {
    let pair = u64::from(first) << BITS_PER_KEY_PART | u64::from(second);
    pair << BITS_PER_KEY_PART | u64::from(third)
}

pub(crate) fn bigram_key(first: u32, second: u32) -> u64 {
    trigram_key(UNSEEN, first, second)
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

    pub(crate) fn sentence_start(&self) -> Unigram {
        self.stored(0)
    }

    pub(crate) fn sentence_end(&self) -> Unigram {
        self.stored(1)
    }

    #[inline]
    fn stored(&self, index: usize) -> Unigram {
        Unigram::from_bytes(self.unigrams.as_chunks().0[index])
    }

    /// What surrounds `gap` in a text, whose first word is never in a gap.
    pub(crate) fn context(&self, unigrams: &[Unigram], gap: Range<usize>) -> Context {
        let earlier = word_at(unigrams, gap.start.wrapping_sub(2));
        let mut history = History::after(earlier);
        self.advance(&mut history, unigrams[gap.start - 1]);
        Context {
            history,
            earlier_class: earlier.leading_class,
            next: word_at(unigrams, gap.end),
            beyond: word_at(unigrams, gap.end + 1),
        }
    }

    /// How well `words` fill a gap.
    pub(crate) fn fit(&self, context: &Context, words: impl IntoIterator<Item = Unigram>) -> Fit {
        let Context { mut history, mut earlier_class, next, beyond } = *context;
        let mut fit = Fit::default();
        for word in words {
            let last = history.last;
            fit.own += self.advance(&mut history, word);
            fit.class_before += self.class_gain(last, word);
            fit.class_triples += self.class_triple_gain(earlier_class, last, word);
            earlier_class = last.leading_class;
        }
        let last = history.last;
        fit.next = self.advance(&mut history, next);
        fit.beyond = self.advance(&mut history, beyond);
        fit.class_after = self.class_gain(last, next);
        fit.class_triples += self.class_triple_gain(earlier_class, last, next);
        fit.class_triples += self.class_triple_gain(last.leading_class, next, beyond);
        fit
    }

    /// How well the two words after a gap go together, by their classes.
    pub(crate) fn gain_ahead(&self, context: &Context) -> Cost {
        self.class_gain(context.next, context.beyond)
    }

    pub(crate) fn score<'a>(&self, unigrams: &'a [Unigram]) -> ScoredText<'a> {
        let mut state = History::after(Unigram::UNKNOWN);
        let mut steps = Vec::with_capacity(unigrams.len() + 1);
        for (index, &word) in unigrams.iter().enumerate() {
            if let Some(&[first, second, third, ..]) = unigrams.get(index + LOOK_AHEAD..) {
                self.prefetch_ngrams(first.id, second.id, third.id);
            }
            let history = state;
            let gain = self.advance(&mut state, word);
            steps.push(Step { history, gain });
        }
        steps.push(Step { history: state, gain: Cost::ZERO });
        ScoredText { unigrams, steps }
    }

    /// About how much cheaper the text is with `rival` in `slot`, by word classes alone.
    #[inline]
    pub(crate) fn rough_lead(&self, slot: &Slot, rival: Unigram) -> Cost {
        slot.misfit() + self.class_fit(slot, rival) - rival.cost()
    }

    /// How well the class of `rival` suits those on both sides of `slot`.
    #[inline]
    pub(crate) fn class_fit(&self, slot: &Slot, rival: Unigram) -> Cost {
        let Context { history, next, .. } = slot.context;
        self.class_gain(history.last, rival) + self.class_gain(rival, next)
    }

    /// How much cheaper the text is with `rival` in `slot`, by trigrams.
    #[inline]
    pub(crate) fn lead(&self, slot: &Slot, rival: Unigram) -> Cost {
        let Context { mut history, next, beyond, .. } = slot.context;
        let mut lead = slot.cost - rival.cost();
        for word in [rival, next, beyond] {
            lead += self.advance(&mut history, word);
        }
        lead
    }

    /// How much cheaper two words' classes are together than apart.
    #[inline]
    pub(crate) fn class_gain(&self, first: Unigram, second: Unigram) -> Cost {
        let row = usize::from(first.leading_class) * CLASSES;
        Cost::from_signed_byte(self.class_pairs[row + usize::from(second.trailing_class)])
    }

    #[inline]
    fn class_triple_gain(&self, earlier_class: u8, last: Unigram, word: Unigram) -> Cost {
        let key = class_key(earlier_class, last.leading_class, word.trailing_class);
        self.class_triples.get(key).map_or(Cost::ZERO, |[gain, _]| Cost::from_signed_byte(gain))
    }

    pub(crate) fn doubling_cost(&self, word: Unigram) -> Cost {
        self.doublings.get(word.id.into()).map_or(DOUBLING, |[cost, _]| Cost::from_byte(cost))
    }

    /// The cost of two words in a row, if the model has seen them so.
    pub(crate) fn pair_cost(&self, first: Unigram, second: Unigram) -> Option<Cost> {
        let [cost, _] = self.bigram(first, second)?;
        Some(first.cost() + Cost::from_byte(cost))
    }

    #[inline]
    fn bigram(&self, first: Unigram, second: Unigram) -> Option<[u8; 2]> {
        if first.id == UNSEEN || second.id == UNSEEN {
            return None;
        }
        self.ngrams.get(bigram_key(first.id, second.id))
    }

    /// Appends `next` to `history`, and returns how much cheaper it is there than on its own.
    #[inline(always)]
    fn advance(&self, history: &mut History, next: Unigram) -> Cost {
        let History { last, pair } = *history;
        let bigram = self.bigram(last, next);
        *history = History { last: next, pair: bigram.map(|[_, backoff]| (last.id, backoff)) };
        if next == Unigram::UNKNOWN {
            return Cost::ZERO;
        }
        let pair_backoff = pair.map_or(Cost::ZERO, |(_, backoff)| Cost::from_signed_byte(backoff));
        let Some([bigram_cost, _]) = bigram else {
            return -(pair_backoff + Cost::from_signed_byte(last.backoff));
        };
        let trigram =
            pair.and_then(|(first, _)| self.ngrams.get(trigram_key(first, last.id, next.id)));
        match trigram {
            Some([trigram_cost, _]) => next.cost() - Cost::from_byte(trigram_cost),
            None => next.cost() - (pair_backoff + Cost::from_byte(bigram_cost)),
        }
    }
}

/// The tables are far larger than a cache, so look-ups that are announced first overlap.
impl LanguageModel {
    /// Starts fetching what [`Self::unigram`] will read.
    #[inline]
    pub(crate) fn prefetch(&self, word: WordId) {
        crate::simd::prefetch(self.unigrams.as_chunks::<8>().0, word as usize + 2);
    }

    /// Starts fetching what [`Self::lead`] will read first.
    #[inline]
    pub(crate) fn prefetch_lead(&self, context: &Context, word: Unigram) {
        let History { last, pair } = context.history;
        self.prefetch_ngrams(pair.map_or(UNSEEN, |(first, _)| first), last.id, word.id);
        self.prefetch_ngrams(last.id, word.id, context.next.id);
    }

    /// Starts fetching what [`Self::fit`] will read for one word.
    #[inline]
    pub(crate) fn prefetch_fit(&self, context: &Context, word: Unigram) {
        let Context { history: History { last, .. }, earlier_class, next, beyond } = *context;
        self.prefetch_lead(context, word);
        for key in [
            class_key(earlier_class, last.leading_class, word.trailing_class),
            class_key(last.leading_class, word.leading_class, next.trailing_class),
            class_key(word.leading_class, next.leading_class, beyond.trailing_class),
        ] {
            self.class_triples.prefetch(key);
        }
    }

    #[inline]
    fn prefetch_ngrams(&self, first: u32, second: u32, third: u32) {
        self.ngrams.prefetch(bigram_key(second, third));
        self.ngrams.prefetch(trigram_key(first, second, third));
    }
}
