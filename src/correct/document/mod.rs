//! A text as the corrector reads it: one row of words, with marks where sentences start and end.

mod code;
mod contraction;
mod fragment;
mod lookup;
mod reader;
mod word;

use std::cell::OnceCell;
use std::ops::Range;

pub(super) use self::lookup::is_coinage;
use self::reader::Reader;
pub(super) use self::word::{Doubt, Status, Word};
use super::Options;
use super::lexicons::Lexicons;
use crate::model::language_model::{Context, Fit, Unigram};
use crate::text::chars::{Case, fold, is_apostrophe};
use crate::{Budget, Halt};

/// How many words to either side count as nearby.
pub(super) const NEARBY: usize = 24;

/// A fix may take in one neighbour, and is then judged by the two words beyond that.
const REACH: usize = 3;

pub(super) struct Document<'t> {
    pub(super) lexicons: &'t Lexicons<'t>,
    pub(super) text: &'t str,
    /// Every word has a neighbour on each side, if only a mark.
    pub(super) words: Vec<Word<'t>>,
    /// The indexes of the doubted words.
    pub(super) doubts: Vec<usize>,
    /// What each word counts as in its neighbours' context: for a misspelling, its likeliest fix.
    pub(super) unigrams: Vec<Unigram>,
    /// False if a limit left some words unread.
    pub(super) is_whole: bool,
    curly: OnceCell<bool>,
}

impl<'t> Document<'t> {
    pub(super) fn read(
        lexicons: &'t Lexicons<'t>,
        text: &'t str,
        options: &Options,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let Reader { words, doubts, patience, .. } = Reader::read(lexicons, text, options, budget)?;
        let (unigrams, is_whole, curly) = (Vec::new(), patience > 0, OnceCell::new());
        let mut document = Self { lexicons, text, words, doubts, unigrams, is_whole, curly };
        document.unigrams = match options.real_words {
            true => (0..document.words.len()).map(|index| document.as_typed(index)).collect(),
            false => document.unigrams_near_doubts(),
        };
        Ok(document)
    }

    fn unigrams_near_doubts(&self) -> Vec<Unigram> {
        let (mut unigrams, mut done) = (vec![Unigram::UNKNOWN; self.words.len()], 0);
        for &doubt in &self.doubts {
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
            Status::Listed(id) => model.language.unigram(id),
            Status::SentenceStart => model.language.sentence_start(),
            Status::SentenceEnd => model.language.sentence_end(),
            Status::Opaque => Unigram::UNKNOWN,
            Status::Accepted | Status::Doubted(_) => {
                let id = self.lexicons.words().find(fold(word.text).trim_end_matches('.'));
                id.map_or(Unigram::UNKNOWN, |id| model.language.unigram(id))
            }
        }
    }

    /// What surrounds `words`, if there is a language model to tell.
    pub(super) fn context(&self, words: Range<usize>) -> Option<Context> {
        self.lexicons.main.model().map(|model| model.language.context(&self.unigrams, words))
    }

    /// How well `words` would fit a context.
    pub(super) fn fit(
        &self,
        context: Option<Context>,
        words: impl IntoIterator<Item = Unigram>,
    ) -> Fit {
        let known = self.lexicons.main.model().zip(context);
        known.map_or_else(Fit::default, |(model, context)| model.language.fit(&context, words))
    }

    /// Marks `words` as wrong. From here on, their neighbours see `fix` in their place.
    pub(super) fn correct(&mut self, words: Range<usize>, fix: Option<Unigram>) {
        self.unigrams[words.clone()].fill(Unigram::UNKNOWN);
        self.unigrams[words.end - 1] = fix.unwrap_or(Unigram::UNKNOWN);
        self.words[words].iter_mut().for_each(|word| word.status = Status::Doubted(Doubt::Wrong));
    }

    /// The folded word to search for: the one at `index`, with what is plainly makeshift mended.
    pub(super) fn search_key(&self, index: usize) -> String {
        let key = unstretched(&fold(self.words[index].text));
        let respelled = || {
            let mut spellings = self.lexicons.language().respellings(&key).into_iter();
            spellings.find(|spelling| *spelling != key && self.lexicons.lists(spelling))
        };
        contraction::mended(&key).or_else(respelled).unwrap_or(key)
    }

    /// Whether the word at `index` is code or a fragment.
    pub(super) fn is_no_word(&self, index: usize) -> bool {
        fragment::is_no_word(self.lexicons, self.text, self.words[index].span())
    }

    pub(super) fn nearby(&self, index: usize) -> &[Word<'t>] {
        &self.words[index.saturating_sub(NEARBY)..self.words.len().min(index + NEARBY)]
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

/// `sooooo` is stretched for effect, so however long a run is, it counts as one letter too many.
fn unstretched(key: &str) -> String {
    let mut run = (None, 0);
    let is_needed = |&letter: &char| {
        run = (Some(letter), if run.0 == Some(letter) { run.1 + 1 } else { 1 });
        run.1 <= 3
    };
    key.chars().filter(is_needed).collect()
}
