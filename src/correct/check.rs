//! One text's way through the corrector, and the state that its steps share.

use std::cell::Cell;
use std::ops::{Range, Sub};

use super::ballot::{Ballot, Verdict};
use super::passage::{NEARBY, Passage, Word};
use super::standing::Standing;
use super::wording::Wording;
use super::{Kind, Misspelling, Options, Speller, Suggestion};
use crate::model::language_model::{History, Unigram};
use crate::text::chars::fold;
use crate::{Budget, Halt};

/// A fix may take in one neighbour, and is then judged by the two words beyond that.
const REACH: usize = 3;

/// Sees each ballot before it is counted.
pub(super) type Observer<'o> = &'o mut dyn FnMut(&Passage, &Ballot);

/// How much cheaper some words are in their place than on their own, by each context model.
#[derive(Clone, Copy, Default)]
pub(super) struct Fit {
    /// By trigrams: for the words themselves, and for the two after them.
    pub(super) left: i32,
    pub(super) right: i32,
    pub(super) classes: i32,
    pub(super) written: i32,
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

pub(super) struct Check<'a> {
    pub(super) speller: &'a Speller<'a>,
    pub(super) options: &'a Options,
    pub(super) budget: &'a Budget,
    pub(super) passage: Passage<'a>,
    /// What each word counts as in its neighbours' context: for a misspelling, its likeliest fix.
    pub(super) unigrams: Vec<Unigram>,
    /// The indexes of the words that are certainly wrong.
    pub(super) errors: Vec<usize>,
    pub(super) complete: bool,
    /// What the search for real-word errors has taken so far.
    pub(super) effort: Cell<usize>,
    /// Whether names and rare words may be passed on a quick look. Fitting needs them all ranked.
    pub(super) screens: bool,
}

impl<'a> Check<'a> {
    pub(super) fn new(
        speller: &'a Speller<'a>,
        text: &'a str,
        options: &'a Options,
        budget: &'a Budget,
    ) -> Result<Self, Halt> {
        let passage = Passage::read(speller, text, options, budget)?;
        let mut check = Self {
            speller,
            options,
            budget,
            complete: passage.is_read_whole(),
            passage,
            unigrams: Vec::new(),
            errors: Vec::new(),
            effort: Cell::new(0),
            screens: true,
        };
        check.errors = check.certain_errors();
        Ok(check)
    }

    /// The misspellings in order, none applied yet, and whether the check was complete.
    pub(super) fn run(mut self, observe: Observer) -> Result<(Vec<Misspelling>, bool), Halt> {
        self.unigrams = self.context();
        let mut found = self.non_words(observe)?;
        if self.options.real_words {
            found.extend(self.real_words(observe)?);
            found.sort_by_key(|misspelling| misspelling.span.start);
        }
        Ok((found, self.complete))
    }

    /// The unigram of each word that some decision may look at.
    fn context(&self) -> Vec<Unigram> {
        let words = &self.passage.words;
        if self.options.real_words {
            return words.iter().map(|word| self.unigram(word)).collect();
        }
        let (mut unigrams, mut done) = (vec![Unigram::UNKNOWN; words.len()], 0);
        for &doubt in &self.passage.doubts {
            let near = done.max(doubt.saturating_sub(REACH))..words.len().min(doubt + REACH + 1);
            done = near.end;
            near.for_each(|at| unigrams[at] = self.unigram(&words[at]));
        }
        unigrams
    }

    pub(super) fn unigram(&self, word: &Word) -> Unigram {
        let Some(model) = self.speller.lexicon.model() else { return Unigram::UNKNOWN };
        match word.standing {
            Standing::Listed(id) => model.language.unigram(id),
            Standing::SentenceStart => model.language.sentence_start(),
            Standing::SentenceEnd => model.language.sentence_end(),
            Standing::Opaque => Unigram::UNKNOWN,
            Standing::Accepted | Standing::Doubted(_) => {
                let id = self.speller.lexicon.words().find(fold(word.text).trim_end_matches('.'));
                id.map_or(Unigram::UNKNOWN, |id| model.language.unigram(id))
            }
        }
    }

    /// The context model's state just before the word at `index`.
    pub(super) fn history(&self, index: usize) -> History {
        let mut history =
            History::after(index.checked_sub(2).map_or(Unigram::UNKNOWN, |at| self.unigrams[at]));
        if let Some(model) = self.speller.lexicon.model() {
            model.language.advance(&mut history, self.unigrams[index - 1]);
        }
        history
    }

    /// How well `unigrams` fit between `history` and the word at `next`.
    pub(super) fn fit(
        &self,
        mut history: History,
        unigrams: impl Iterator<Item = Unigram>,
        next: usize,
    ) -> Fit {
        let Some(model) = self.speller.lexicon.model() else { return Fit::default() };
        let (context, mut fit) = (&model.language, Fit::default());
        let mut meet = |history: &mut History, unigram| {
            fit.classes += context.class_gain(history.last(), unigram);
            fit.written += context.written_gain(history.last(), unigram);
            context.advance(history, unigram)
        };
        let left = unigrams.map(|unigram| meet(&mut history, unigram)).sum();
        let right = meet(&mut history, self.unigrams[next]);
        let beyond = self
            .unigrams
            .get(next + 1)
            .map_or(0, |&unigram| context.advance(&mut history, unigram));
        Fit { left, right: right + beyond, ..fit }
    }

    pub(super) fn fit_of(&self, history: History, wording: &Wording, next: usize) -> Fit {
        self.fit(
            history,
            wording.pieces.iter().map(|piece| piece.unigram(self.speller.lexicon)),
            next,
        )
    }

    /// How careless the writer is around the word at `index`: 0 if nothing else there is wrong.
    pub(super) fn carelessness(&self, index: usize) -> f32 {
        let before = |end: usize| self.errors.partition_point(|&error| error < end);
        let others = before(index) - before(index.saturating_sub(NEARBY))
            + before(index + NEARBY + 1)
            - before(index + 1);
        (others as f32).ln_1p()
    }

    pub(super) fn unexplained(&self, words: &Range<usize>, kind: Kind) -> Misspelling {
        Misspelling {
            span: self.passage.span(words),
            kind,
            applied: false,
            suggestions: Vec::new(),
        }
    }

    pub(super) fn misspelling(&self, verdict: &Verdict, kind: Kind) -> Misspelling {
        let mut misspelling = self.unexplained(&verdict.words, kind);
        let typed = &self.passage.text[misspelling.span.clone()];
        let key = fold(typed);
        let suggestions = verdict.ranked.iter().filter_map(|(probability, wording)| {
            let text =
                wording.render(self.speller.lexicon, typed, || self.passage.apostrophe(typed));
            let distance = self.options.keyboard.distance(&key, &fold(&text));
            let confidence = (f64::from(*probability) * 1e4).round() / 1e4;
            (text != typed).then_some(Suggestion { text, distance, confidence })
        });
        misspelling.suggestions = suggestions.take(self.options.max_suggestions).collect();
        misspelling
    }
}
