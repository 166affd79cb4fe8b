//! The corrector: detect, find candidates, rank them in context, apply the sure ones.

mod apply;
pub(crate) mod ballot;
mod candidates;
mod check;
mod code;
mod contraction;
pub(crate) mod features;
mod fragment;
mod measure;
mod non_word;
mod passage;
mod real_word;
mod restraint;
mod screen;
mod spaces;
mod standing;
mod wording;

use std::ops::Range;

use serde::Serialize;

use self::check::Check;
use self::features::Weights;
use crate::dictionary::words::{MAX_LETTERS, Usage};
use crate::distance::Keyboard;
use crate::lexicon::Lexicon;
use crate::text::Format;
use crate::text::markup::Prose;
use crate::{Budget, Halt};

/// Checks texts against a lexicon. It only borrows, so it is cheap to make one for each text.
///
/// ```
/// use spelld::{Dialect, Lexicon, Options, Speller};
///
/// let team = Lexicon::from_words(["frobnicator"]);
/// let speller = Speller::english().dialect(Dialect::British).vocabulary(&team);
/// let correction = speller.correct("The frobnicator's neighbor", &Options::default());
/// assert_eq!(correction.corrected, "The frobnicator's neighbour");
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Speller<'a> {
    pub(crate) lexicon: &'a Lexicon,
    dialect: Usage,
    vocabularies: Vec<&'a Lexicon>,
    pub(crate) weights: &'a Weights,
}

/// Which English spellings are right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// `color`, `organize`.
    American,
    /// `colour`, and `organise` or `organize`.
    British,
}

/// How to check a text. Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The most suggestions for one misspelling. 0 only detects.
    pub max_suggestions: usize,
    /// The layout whose neighbouring keys are likely slips.
    pub keyboard: Keyboard,
    /// The text's markup. Only its prose is checked.
    pub format: Format,
    /// Whether to look for valid words that their context makes wrong.
    pub real_words: bool,
    /// The confidence from which a first suggestion goes into [`Correction::corrected`].
    pub min_confidence: f64,
    /// How many distinct unknown words get suggestions. The rest are flagged with none.
    pub max_unknown_words: usize,
    /// Longer words are skipped, and so are all those above 64 characters.
    pub max_word_length: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            max_suggestions: 5,
            keyboard: Keyboard::default(),
            format: Format::default(),
            real_words: true,
            min_confidence: 0.63,
            max_unknown_words: 10_000,
            max_word_length: MAX_LETTERS,
        }
    }
}

/// What a check found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Correction {
    /// The text with the applied suggestions, and every other byte unchanged.
    pub corrected: String,
    /// In order, and never overlapping.
    pub misspellings: Vec<Misspelling>,
    /// False if the text passed a limit, so that some words got less than a full check.
    pub complete: bool,
}

/// A stretch of the text that is probably wrong.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Misspelling {
    /// Its bytes in the text as given.
    pub span: Range<usize>,
    /// Why it was flagged.
    pub kind: Kind,
    /// Whether the first suggestion is in [`Correction::corrected`].
    pub applied: bool,
    /// Likeliest first.
    pub suggestions: Vec<Suggestion>,
}

/// Why a word was flagged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Kind {
    /// It is not a word of the language.
    NonWord,
    /// It is a word, but its context calls for another.
    RealWord,
}

/// What the writer may have meant.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[non_exhaustive]
pub struct Suggestion {
    /// The replacement, in the writer's case and apostrophe style.
    pub text: String,
    /// The `keyboard` metric from the misspelling, ignoring case.
    pub distance: f64,
    /// The probability that this is what the writer meant.
    pub confidence: f64,
}

impl<'a> Speller<'a> {
    /// A speller for the embedded lexicon, which accepts US and British spellings.
    pub fn english() -> Self {
        Self::new(Lexicon::english())
    }

    /// A speller for any lexicon.
    pub fn new(lexicon: &'a Lexicon) -> Self {
        let weights = Weights::embedded(lexicon.model().is_some());
        Self { lexicon, dialect: Usage::ANY_DIALECT, vocabularies: Vec::new(), weights }
    }

    /// Accepts only one dialect's spellings.
    pub fn dialect(self, dialect: Dialect) -> Self {
        let dialect = match dialect {
            Dialect::American => Usage::AMERICAN,
            Dialect::British => Usage::BRITISH,
        };
        Self { dialect, ..self }
    }

    /// Also accepts and suggests these words, with their possessives.
    pub fn vocabulary(mut self, words: &'a Lexicon) -> Self {
        self.vocabularies.push(words);
        self
    }

    /// Finds the misspellings in `text`, and corrects those it is sure of.
    pub fn correct(&self, text: &str, options: &Options) -> Correction {
        let prose = options.format.read(text);
        self.correct_prose(text, prose.as_ref(), options, &Budget::unlimited())
            .expect("nothing cancels this budget")
    }

    /// Checks the `prose` of `source`, or all of it if there is no markup.
    pub(crate) fn correct_prose(
        &self,
        source: &str,
        prose: Option<&Prose>,
        options: &Options,
        budget: &Budget,
    ) -> Result<Correction, Halt> {
        let text = prose.map_or(source, |prose| &prose.text);
        let (found, complete) = Check::new(self, text, options, budget)?.run(&mut |_, _| {})?;
        Ok(apply::correction(source, prose, found, complete, options))
    }

    /// Every decision that checking `text` involves, for fitting the weights.
    #[cfg(feature = "train")]
    pub(crate) fn decisions(
        &self,
        text: &str,
    ) -> Vec<Vec<(ballot::Outcome<String>, features::Features)>> {
        let (mut decisions, options, budget) =
            (Vec::new(), Options::default(), Budget::unlimited());
        let mut record = |passage: &passage::Passage, ballot: &ballot::Ballot| {
            decisions.push(ballot.spelled_out(self.lexicon, passage))
        };
        Check::new(self, text, &options, &budget)
            .and_then(|check| Check { screens: false, ..check }.run(&mut record))
            .expect("nothing cancels this budget");
        decisions
    }
}
