//! A text as the corrector reads it: one row of words, with marks where sentences start and end.

mod census;
mod code;
mod contraction;
mod foreign;
mod fragment;
mod lapses;
mod lookup;
mod marks;
mod reader;
mod word;

use std::cell::OnceCell;
use std::ops::Range;

use smallvec::SmallVec;

pub(super) use self::census::Term;
use self::census::{Terms, Uses};
use self::reader::Reader;
pub(super) use self::word::{Doubt, Status, Word};
use super::lexicons::Lexicons;
use super::options::Options;
use crate::dictionary::cost::nats;
use crate::dictionary::words::WordId;
use crate::model::language_model::{Context, Fit, Unigram};
use crate::model::topics;
use crate::text::chars::{Case, fold, is_apostrophe, is_hyphen};
use crate::text::look_alike::unstretched;
use crate::text::markup::Prose;
use crate::{Budget, Halt};

/// How many distinct doubted words are examined, for each that may get suggestions.
const TERMS_PER_WORD: usize = 5;

/// How many words to either side count as nearby.
const NEARBY: usize = 6;

/// The frequency cost, in nats, from which a word is uncommon.
const UNCOMMON: f32 = 10.5;

/// A fix may take in one neighbour, and is then judged by the two words beyond that.
const REACH: usize = 3;

/// One use of a doubted word.
#[derive(Clone, Copy)]
pub(super) struct Doubted {
    pub(super) index: usize,
    /// Its place among the terms, unless there were too many to count.
    pub(super) term: Option<usize>,
}

pub(super) struct Document<'t> {
    pub(super) lexicons: &'t Lexicons<'t>,
    pub(super) text: &'t str,
    /// Every word has a neighbour on each side, if only a mark.
    pub(super) words: Vec<Word<'t>>,
    pub(super) doubts: Vec<Doubted>,
    pub(super) terms: Terms,
    /// How many slips of capitals and punctuation it has.
    pub(super) lapses: usize,
    /// What each word counts as in its neighbours' context: for a misspelling, its likeliest fix.
    pub(super) unigrams: Vec<Unigram>,
    /// False if a limit left some words unread.
    pub(super) is_whole: bool,
    uses: OnceCell<Uses<WordId>>,
    pair_uses: OnceCell<Uses<(WordId, WordId)>>,
    curly: OnceCell<bool>,
}

impl<'t> Document<'t> {
    /// Reads the `prose` of `source`, or all of it if there is no markup.
    pub(super) fn read(
        lexicons: &'t Lexicons<'t>,
        (source, prose): (&'t str, Option<&'t Prose>),
        options: &Options,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let text = prose.map_or(source, |prose| &prose.text);
        let mut reader = Reader::read(lexicons, text, options, budget)?;
        prose.iter().for_each(|prose| reader.accept(&prose.accepted));
        let Reader { words, doubts, lapses, patience, .. } = reader;
        let (mut terms, limit) =
            (Terms::default(), options.max_unknown_words.saturating_mul(TERMS_PER_WORD));
        let doubted = |index: usize| Doubted {
            index,
            term: terms.add(lexicons, words[index].text, index, limit),
        };
        let doubts: Vec<_> = doubts.into_iter().map(doubted).collect();
        if !doubts.is_empty() {
            let opaque =
                words.iter().filter(|word| word.status == Status::Opaque).map(|word| word.text);
            opaque
                .chain(prose.iter().flat_map(|prose| prose.gaps(source)))
                .for_each(|code| terms.seek_in(code));
        }
        let is_whole = patience > 0 && doubts.iter().all(|doubted| doubted.term.is_some());
        let (unigrams, uses, pair_uses, curly) = Default::default();
        let mut document = Self {
            lexicons,
            text,
            words,
            doubts,
            terms,
            lapses,
            unigrams,
            is_whole,
            uses,
            pair_uses,
            curly,
        };
        document.unigrams = match options.real_words {
            true => (0..document.words.len()).map(|index| document.as_typed(index)).collect(),
            false => document.unigrams_near_doubts(),
        };
        Ok(document)
    }

    fn unigrams_near_doubts(&self) -> Vec<Unigram> {
        let (mut unigrams, mut done) = (vec![Unigram::UNKNOWN; self.words.len()], 0);
        for &Doubted { index: doubt, .. } in &self.doubts {
            let near = done.max(doubt.saturating_sub(REACH))..unigrams.len().min(doubt + REACH + 1);
            done = near.end;
            near.for_each(|index| unigrams[index] = self.as_typed(index));
        }
        unigrams
    }

    /// The word at `index` as the language model knows it, uncorrected.
    #[inline]
    pub(super) fn as_typed(&self, index: usize) -> Unigram {
        let (Some(model), word) = (self.lexicons.main.model(), &self.words[index]) else {
            return Unigram::UNKNOWN;
        };
        match word.status {
            Status::Listed(id) => model.ngrams.unigram(id),
            Status::SentenceStart => model.ngrams.sentence_start(),
            Status::SentenceEnd => model.ngrams.sentence_end(),
            Status::Opaque => Unigram::UNKNOWN,
            Status::Accepted | Status::Doubted(_) => {
                let id = self.lexicons.words().find(fold(word.text).trim_end_matches('.'));
                id.map_or(Unigram::UNKNOWN, |id| model.ngrams.unigram(id))
            }
        }
    }

    /// What surrounds `words`, if there is a language model to tell.
    pub(super) fn context(&self, words: Range<usize>) -> Option<Context> {
        self.lexicons.main.model().map(|model| model.ngrams.context(&self.unigrams, words))
    }

    /// How well `words` would fit a context.
    pub(super) fn fit(
        &self,
        context: Option<Context>,
        words: impl IntoIterator<Item = Unigram>,
    ) -> Fit {
        let known = self.lexicons.main.model().zip(context);
        known.map_or_else(Fit::default, |(model, context)| model.ngrams.fit(&context, words))
    }

    /// Closes the question of `words`. From here on, their neighbours see any `fix` in their place.
    pub(super) fn settle(&mut self, words: Range<usize>, fix: Option<Unigram>) {
        for index in words.clone() {
            self.unigrams[index] = fix.map_or_else(|| self.as_typed(index), |_| Unigram::UNKNOWN);
            if self.words[index].doubt().is_none() {
                self.words[index].status = Status::Doubted(Doubt::Wrong);
            }
        }
        self.unigrams[words.end - 1] = fix.unwrap_or(self.unigrams[words.end - 1]);
    }

    /// The folded word to search for: the one at `index`, with what is plainly makeshift mended.
    pub(super) fn search_key(&self, index: usize) -> String {
        let word = self.words[index].text;
        // However long a run is, it counts as one letter too many.
        let key = unstretched(&self.lexicons.main.casing().fold(word), 3);
        let is_disguised =
            key.contains(char::is_numeric) || !self.lexicons.main.alphabet().covers(&key);
        if let Some(id) = is_disguised.then(|| self.lexicons.reading(word)).flatten() {
            return self.lexicons.words().key(id).to_owned();
        }
        let respelled = || {
            let mut spellings = self.lexicons.rules().respellings(&key).into_iter();
            spellings.find(|spelling| {
                *spelling != key
                    && self.lexicons.hunspell().is_none()
                    && self.lexicons.lists(spelling)
            })
        };
        contraction::mended(&key).or_else(respelled).unwrap_or(key)
    }

    /// Whether the word at `index` is code or a fragment.
    pub(super) fn is_no_word(&self, index: usize) -> bool {
        fragment::is_no_word(self.lexicons, self.text, self.words[index].span())
    }

    /// How often a listed word stands in it.
    pub(super) fn uses(&self, id: WordId) -> u32 {
        let count =
            || Uses::count(self.words.iter().filter_map(Word::id), self.words.len().min(1024));
        self.uses.get_or_init(count).of(Some(id))
    }

    /// How often two listed words stand in a row.
    pub(super) fn pair_uses(&self, first: Option<WordId>, second: Option<WordId>) -> u32 {
        let pairs = self.words.array_windows().filter_map(|[a, b]| a.id().zip(b.id()));
        self.pair_uses
            .get_or_init(|| Uses::count(pairs, self.words.len() / 2))
            .of(first.zip(second))
    }

    /// What the words near the one at `index` are about. It tells how well a word suits them.
    pub(super) fn topic(&self, index: usize) -> impl Fn(WordId) -> f32 {
        let (model, words) = (self.lexicons.main.model(), self.lexicons.words());
        let stem = |id| (words.cost(id) >= topics::MIN_COST).then(|| topics::stem(words.key(id)));
        // A corrected word counts as its fix.
        let ids = self.near(index).filter_map(|at| {
            self.words[at].id().or(self.words[at].doubt().map(|_| self.unigrams[at].id))
        });
        let stems: SmallVec<[u64; 2 * NEARBY]> =
            ids.filter(|&id| (id as usize) < words.len()).filter_map(stem).collect();
        move |id| {
            model.zip(stem(id)).map_or(0.0, |(model, stem)| nats(model.topics.gain(stem, &stems)))
        }
    }

    fn near(&self, index: usize) -> impl Iterator<Item = usize> {
        (index.saturating_sub(NEARBY)..self.words.len().min(index + NEARBY + 1))
            .filter(move |&at| at != index)
    }

    /// By how many nats the rarest right word near the one at `index` is rarer than most.
    pub(super) fn rarity_around(&self, index: usize) -> f32 {
        let ordinary = self
            .near(index)
            .map(|at| &self.words[at])
            .filter(|word| word.text.len() > 4 && !word.is_capitalised());
        // Commoner words have lower ids.
        let rarest = ordinary.filter_map(Word::id).max();
        rarest.map_or(0.0, |id| (nats(self.lexicons.words().cost(id)) - UNCOMMON).max(0.0))
    }

    /// How sure it is that the words around the one at `index` are in another language, from 0 to 3.
    pub(super) fn foreignness(&self, index: usize) -> f32 {
        foreign::around(self.lexicons.main, &self.words, index)
    }

    /// The bytes that a range of words covers.
    pub(super) fn span(&self, words: &Range<usize>) -> Range<usize> {
        self.words[words.start].start..self.words[words.end - 1].end()
    }

    /// Whether only one space stands between the word at `first` and the next.
    pub(super) fn are_spaced(&self, first: usize) -> bool {
        let (a, b) = (&self.words[first], &self.words[first + 1]);
        a.is_prose()
            && b.is_prose()
            && b.start == a.end() + 1
            && self.text.as_bytes()[a.end()] == b' '
    }

    /// Whether only white space stands between the word at `first` and the next.
    pub(super) fn are_adjacent(&self, first: usize) -> bool {
        self.text[self.words[first].end()..self.words[first + 1].start]
            .chars()
            .all(char::is_whitespace)
    }

    pub(super) fn is_hyphenated(&self, index: usize) -> bool {
        let word = &self.words[index];
        self.text[..word.start].ends_with(is_hyphen)
            || self.text[word.end()..].starts_with(is_hyphen)
    }

    /// Whether the word at `index` has a capital that its place does not call for.
    pub(super) fn is_capitalised(&self, index: usize) -> bool {
        self.words[index].is_capitalised() && !self.opens_sentence(index)
    }

    /// Whether the word at `index` is in capitals and its neighbours are not.
    pub(super) fn is_acronym(&self, index: usize) -> bool {
        let is_upper = |at: usize| Case::of(self.words[at].text) == Case::Upper;
        is_upper(index) && !is_upper(index - 1) && !is_upper(index + 1)
    }

    pub(super) fn stands_alone(&self, index: usize) -> bool {
        self.words[index - 1].text.is_empty() && self.words[index + 1].text.is_empty()
    }

    /// Whether a capital on the word at `index` would say nothing about it.
    pub(super) fn opens_sentence(&self, index: usize) -> bool {
        let before = &self.words[index - 1];
        before.text.is_empty()
            || self.text[..self.words[index].start].ends_with(['"', '“', '‘', '\''])
            || before.text == ":"
    }

    /// The apostrophe that the writer uses in `typed`, or else in most of the text.
    pub(super) fn apostrophe(&self, typed: &str) -> char {
        let mostly_curly = || self.text.matches('’').count() > self.text.matches('\'').count();
        let usual = || if *self.curly.get_or_init(mostly_curly) { '’' } else { '\'' };
        typed.chars().find(|&c| is_apostrophe(c)).unwrap_or_else(usual)
    }
}
