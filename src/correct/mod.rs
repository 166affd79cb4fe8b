//! The corrector. Take `acress` in "a famous acress":
//!
//! 1. [`document`] cuts the text into words, and finds that the lexicon lacks this one.
//! 2. [`detect`] looks at its shape and at how the text uses it, and finds it likely to be a slip.
//! 3. [`candidates`] finds `across`, `actress`, `access` and `acres`.
//! 4. [`rank`] weighs each by its edits and its context, and puts `actress` first.
//! 5. [`detect`] looks again, now that it knows how good that is, and gives the probability.
//! 6. [`apply`] makes the change, if that probability times the candidate's is high enough.
//!
//! Valid words then meet their rivals in the same stages. Only [`pipeline`] knows the order.

mod allowance;
mod apply;
mod candidate;
mod candidates;
mod correction;
#[cfg(any(test, feature = "train"))]
pub(crate) mod decision;
mod detect;
mod document;
mod lexicons;
mod observer;
mod options;
mod pipeline;
mod query;
mod rank;
mod ranking;
mod suspect;

use self::allowance::Allowance;
pub use self::correction::{Correction, Kind, Misspelling, Suggestion};
use self::document::Document;
use self::lexicons::Lexicons;
use self::observer::{Observer, Unobserved};
pub use self::options::Options;
use self::pipeline::Pipeline;
use crate::dictionary::words::Usage;
use crate::language::primary;
use crate::lexicon::Lexicon;
use crate::model::weights::Weights;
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
    lexicons: Lexicons<'a>,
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
    /// `colour`, `organize`, `tire`.
    Canadian,
    /// `colour`, `organise`, `program`.
    Australian,
}

impl<'a> Speller<'a> {
    /// A speller for the embedded lexicon, which accepts US and British spellings.
    pub fn english() -> Self {
        Self::new(Lexicon::english())
    }

    /// A speller for any lexicon.
    pub fn new(lexicon: &'a Lexicon) -> Self {
        let weights = Weights::embedded(lexicon.knowledge());
        let lexicons =
            Lexicons { main: lexicon, dialect: Usage::ANY_DIALECT, vocabularies: Vec::new() };
        Self { lexicons, weights }
    }

    /// Accepts only one dialect's spellings.
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.lexicons.dialect = match dialect {
            Dialect::American => Usage::AMERICAN,
            Dialect::British => Usage::BRITISH,
            // Only the embedded lexicon tells these apart.
            _ if self.lexicons.main.model().is_none() => Usage::ANY_DIALECT,
            Dialect::Canadian => Usage::CANADIAN,
            Dialect::Australian => Usage::AUSTRALIAN,
        };
        self
    }

    /// Also accepts and suggests these words, with their possessives and regular inflections.
    pub fn vocabulary(mut self, words: &'a Lexicon) -> Self {
        self.lexicons.vocabularies.push(words);
        self
    }

    /// Finds the misspellings in `text`, and corrects those it is sure of. Markup that declares
    /// another language is skipped.
    pub fn correct(&self, text: &str, options: &Options) -> Correction {
        let mut prose = options.format.read(text);
        if let Some(mixed) = prose.as_ref().filter(|prose| prose.languages().next().is_some()) {
            // A lexicon that does not know its language is taken to be in the first that is declared.
            let own = self
                .lexicons
                .main
                .code()
                .or(mixed.languages().next().map(primary))
                .unwrap_or_default();
            prose =
                Some(mixed.in_language(|tag| {
                    tag.is_none_or(|tag| primary(tag).eq_ignore_ascii_case(own))
                }));
        }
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
        self.run((source, prose), options, budget, &mut Unobserved)
    }

    #[cfg(feature = "train")]
    pub(crate) fn lexicon(&self) -> &Lexicon {
        self.lexicons.main
    }

    /// Checks `source` without shortcuts, and records every decision.
    #[cfg(any(test, feature = "train"))]
    pub(crate) fn record(
        &self,
        source: &str,
        options: &Options,
    ) -> (Correction, Vec<decision::Decision>) {
        let prose = options.format.read(source);
        let mut recorder = decision::Recorder { prose: prose.as_ref(), decisions: Vec::new() };
        let correction =
            self.run((source, prose.as_ref()), options, &Budget::unlimited(), &mut recorder);
        (correction.expect("nothing cancels this budget"), recorder.decisions)
    }

    fn run(
        &self,
        (source, prose): (&str, Option<&Prose>),
        options: &Options,
        budget: &Budget,
        observer: &mut impl Observer,
    ) -> Result<Correction, Halt> {
        let document = Document::read(&self.lexicons, (source, prose), options, budget)?;
        let (weights, allowance) = (self.weights, Allowance::for_words(options.max_unknown_words));
        let (found, complete) =
            Pipeline { document, weights, options, budget, allowance, observer }.run()?;
        Ok(apply::correction(source, prose, found, complete, options))
    }
}
