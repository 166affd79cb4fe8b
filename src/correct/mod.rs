//! The corrector: detect, find candidates, rank them in context, apply the sure ones.

mod apply;
mod candidate;
mod candidates;
mod correction;
mod detect;
mod document;
pub(crate) mod features;
mod lexicons;
mod options;
mod pipeline;
mod query;
mod rank;
pub(crate) mod ranking;

pub use self::correction::{Correction, Kind, Misspelling, Suggestion};
use self::features::Weights;
use self::lexicons::Lexicons;
pub use self::options::Options;
use self::pipeline::Pipeline;
use crate::dictionary::words::Usage;
use crate::lexicon::Lexicon;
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
}

impl<'a> Speller<'a> {
    /// A speller for the embedded lexicon, which accepts US and British spellings.
    pub fn english() -> Self {
        Self::new(Lexicon::english())
    }

    /// A speller for any lexicon.
    pub fn new(lexicon: &'a Lexicon) -> Self {
        let weights = Weights::embedded(lexicon.model().is_some());
        let lexicons =
            Lexicons { main: lexicon, dialect: Usage::ANY_DIALECT, vocabularies: Vec::new() };
        Self { lexicons, weights }
    }

    /// Accepts only one dialect's spellings.
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.lexicons.dialect = match dialect {
            Dialect::American => Usage::AMERICAN,
            Dialect::British => Usage::BRITISH,
        };
        self
    }

    /// Also accepts and suggests these words, with their possessives.
    pub fn vocabulary(mut self, words: &'a Lexicon) -> Self {
        self.lexicons.vocabularies.push(words);
        self
    }

    /// Finds the misspellings in `text`, and corrects those it is sure of.
    pub fn correct(&self, text: &str, options: &Options) -> Correction {
        let prose = options.format.read(text);
        self.correct_prose(text, prose.as_ref(), options, &Budget::unlimited())
            .expect("nothing cancels this budget")
    }

    /// Whether a word may take milliseconds, as it does with a Hunspell dictionary.
    #[cfg(feature = "server")]
    pub(crate) fn is_slow(&self) -> bool {
        self.lexicons.main.dictionary().hunspell.is_some()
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
        let (found, complete) = Pipeline::new(&self.lexicons, self.weights, text, options, budget)?
            .run(&mut |_, _| {})?;
        Ok(apply::correction(source, prose, found, complete, options))
    }

    /// Every decision that checking `text` involves, for fitting the weights.
    #[cfg(feature = "train")]
    pub(crate) fn decisions(
        &self,
        text: &str,
    ) -> Vec<Vec<(ranking::Outcome<String>, features::Features)>> {
        let (mut decisions, options, budget) =
            (Vec::new(), Options::default(), Budget::unlimited());
        let mut record = |document: &document::Document, outcomes: &ranking::Outcomes| {
            decisions.push(outcomes.spelled_out(self.lexicons.main, document))
        };
        Pipeline::new(&self.lexicons, self.weights, text, &options, &budget)
            .and_then(|pipeline| Pipeline { screens: false, ..pipeline }.run(&mut record))
            .expect("nothing cancels this budget");
        decisions
    }
}
