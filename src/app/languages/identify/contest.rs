//! The languages that compete for a text's segments, and which of them gets each.

use std::ops::Range;

use super::evidence::{Coverage, Evidence, Fit, IN_ANOTHER_LANGUAGE};
use super::outcome::{Identified, Passage};
use super::segments::{Boundary, Segmented};
use super::trigrams::{self, Known};
use super::viterbi::cheapest_path;
use crate::Halt;
use crate::app::languages::choice::Choice;
use crate::app::languages::interruption::Interruption;
use crate::app::languages::language::Language;
use crate::correct::Quota;

// All costs are in nats. They were chosen on learners' and children's texts, which must stay in their
// language, and on translated manuals, which must not pass for a neighbour's.

/// A segment is in doubt from this many words, this many of them unknown, and this share.
const MIN_WORDS: f32 = 2.5;
const MIN_UNKNOWN: f32 = 1.3;
const MIN_UNKNOWN_SHARE: f32 = 0.2;

/// What speaks against any other language than a named one: at the text's start, and for each word.
const AGAINST_NAMED: f32 = 2.0;
const AGAINST_NAMED_PER_WORD: f32 = 0.15;

/// What speaks against a language that has no dictionary here, for each segment.
const UNSERVED: f32 = 1.0;

/// More speaks against that if the text has doubtful segments that are in its own language after all:
/// this much if all were, and at most this much.
const CARELESS_WRITER: f32 = 25.0;
const MAX_CARELESS: f32 = 7.0;

/// What it counts for if the trigrams are sure.
const TRIGRAMS: f32 = 10.0;

/// Unknown words may all be misspelled, so by themselves they never outweigh a named language.
const MAX_FROM_UNKNOWN_WORDS: f32 = 3.0;

/// So that one unknown word alone changes nothing, a change and the change back cost more than it.
fn cost_of_switching(boundary: Boundary) -> f32 {
    match boundary {
        Boundary::Quotation => 1.5,
        Boundary::Paragraph => 3.0,
        Boundary::Sentence => 3.5,
        Boundary::Line => 4.5,
    }
}

struct Entrant<'l> {
    language: &'l Language,
    evidence: Evidence,
}

pub(super) struct Contest<'l, 'c> {
    pub(super) text: &'c Segmented<'c>,
    choice: &'c Choice<'l>,
    /// One for each language's code. Of equals the first wins, and a named language is the first.
    entrants: Vec<Entrant<'l>>,
}

impl<'l, 'c> Contest<'l, 'c> {
    pub(super) fn new(text: &'c Segmented<'c>, choice: &'c Choice<'l>) -> Self {
        Self { text, choice, entrants: Vec::new() }
    }

    /// Of a language's varieties, only the one that suits the whole text best takes part. A language
    /// that cannot be read takes none.
    pub(super) fn enter(
        &mut self,
        language: &'l Language,
        quota: &Quota,
    ) -> Result<(), Interruption<'l>> {
        quota.check()?;
        Interruption::unless_loaded(language)?;
        let Ok(lexicon) = language.lexicon() else { return Ok(()) };
        let evidence = Evidence::of(lexicon, self.text);
        let is_variety = |other: &&mut Entrant| other.language.code() == language.code();
        match self.entrants.iter_mut().find(is_variety) {
            Some(other) => {
                let is_better = evidence.total_cost() < other.evidence.total_cost();
                if is_better && self.choice.allows_variety(language) {
                    *other = Entrant { language, evidence };
                }
            }
            None => self.entrants.push(Entrant { language, evidence }),
        }
        Ok(())
    }

    pub(super) fn has(&self, code: &str) -> bool {
        self.entrants.iter().any(|entrant| entrant.language.code() == code)
    }

    pub(super) fn has_doubts(&self) -> bool {
        (0..self.text.segments.len()).any(|segment| is_in_doubt(self.best_fit(segment)))
    }

    fn leader(&self, segment: usize) -> Option<&Entrant<'l>> {
        let cost = |entrant: &Entrant| entrant.evidence.fits[segment].cost;
        self.entrants.iter().min_by(|a, b| cost(a).total_cmp(&cost(b)))
    }

    pub(super) fn best_fit(&self, segment: usize) -> Fit {
        self.leader(segment).map(|entrant| entrant.evidence.fits[segment]).unwrap_or_default()
    }

    fn is_named(&self) -> bool {
        matches!(self.choice, Choice::Named(_))
    }

    pub(super) fn decide(
        &self,
        quota: &mut Quota,
    ) -> Result<(Identified<'l>, Vec<Passage<'l>>), Halt> {
        let segments = &self.text.segments;
        let mut costs: Vec<Vec<f32>> = self.entrants.iter().map(|it| self.costs_of(it)).collect();
        costs.push(self.costs_if_unserved(quota)?);
        if self.is_named() {
            for first in costs[1..].iter_mut().filter_map(|row| row.first_mut()) {
                *first += AGAINST_NAMED;
            }
        }
        let switches: Vec<f32> =
            segments.iter().map(|it| cost_of_switching(it.opened_by)).collect();
        let path = cheapest_path(&costs, &switches);
        Ok((self.identified(&path), self.passages(&path)))
    }

    fn costs_of(&self, entrant: &Entrant) -> Vec<f32> {
        let is_rival = self.is_named() && !self.choice.allows(entrant.language);
        let per_word = if is_rival { AGAINST_NAMED_PER_WORD } else { 0.0 };
        entrant.evidence.fits.iter().map(|fit| fit.cost + per_word * fit.words).collect()
    }

    /// The cost of each segment in a language that takes no part.
    fn costs_if_unserved(&self, quota: &mut Quota) -> Result<Vec<f32>, Halt> {
        let mut opinions = Vec::with_capacity(self.text.segments.len());
        let mut words = 0.0;
        let mut careless_words = 0.0;
        for segment in 0..self.text.segments.len() {
            quota.check()?;
            let fit = self.best_fit(segment);
            let opinion = is_in_doubt(fit).then(|| self.opinion(segment, quota)).flatten();
            words += fit.words;
            if opinion.is_some_and(|it| it < 0.0) {
                careless_words += fit.words;
            }
            opinions.push(opinion);
        }
        let against = UNSERVED + (CARELESS_WRITER * careless_words / words).min(MAX_CARELESS);
        let cost = |(segment, opinion)| {
            let fit = self.best_fit(segment);
            fit.cost - self.lead_of_unserved(fit, opinion) + against
        };
        Ok(opinions.into_iter().enumerate().map(cost).collect())
    }

    /// How sure the trigrams are that a segment is not in the language that fits it best.
    fn opinion(&self, segment: usize, quota: &mut Quota) -> Option<f32> {
        let own = Known::with_code(self.leader(segment)?.language.code())?;
        let text = &self.text.text[self.text.segments[segment].span.clone()];
        quota.try_guess().then(|| trigrams::against(text, own))
    }

    /// How much better than by its best `fit` a segment is explained by a language that takes no part.
    fn lead_of_unserved(&self, fit: Fit, opinion: Option<f32>) -> f32 {
        let by_words = fit.cost - IN_ANOTHER_LANGUAGE * fit.words;
        match opinion {
            Some(opinion) if self.is_named() => {
                by_words.min(MAX_FROM_UNKNOWN_WORDS) + TRIGRAMS * opinion
            }
            Some(opinion) => by_words + TRIGRAMS * opinion,
            None if is_in_doubt(fit) && !self.is_named() => by_words,
            None => by_words.min(0.0),
        }
    }

    /// The language in which to check what the path gives to this `state`.
    fn checked_as(&self, state: usize) -> Option<&'l Language> {
        let language = self.entrants.get(state)?.language;
        self.choice.allows(language).then(|| self.choice.variety_of(language))
    }

    fn passages(&self, path: &[usize]) -> Vec<Passage<'l>> {
        let mut passages = Vec::new();
        let mut segments: Range<usize> = 0..0;
        for run in path.chunk_by(usize::eq) {
            segments = segments.end..segments.end + run.len();
            if let Some(language) = self.checked_as(run[0]) {
                passages.push(Passage { span: self.text.span(&segments), language });
            }
        }
        if path.is_empty() {
            passages.push(Passage { span: 0..self.text.text.len(), language: self.fallback() });
        }
        passages
    }

    /// For a text that has no words, or none in a language that may be chosen.
    fn fallback(&self) -> &'l Language {
        let mut allowed = (0..self.entrants.len()).filter_map(|state| self.checked_as(state));
        allowed.next().unwrap_or_else(|| self.choice.fallback())
    }

    fn identified(&self, path: &[usize]) -> Identified<'l> {
        let mut bytes = vec![0; self.entrants.len() + 1];
        for (segment, &state) in self.text.segments.iter().zip(path) {
            bytes[state] += segment.span.len();
        }
        let allowed = (0..self.entrants.len()).filter(|&state| self.checked_as(state).is_some());
        let main = allowed.rev().max_by_key(|&state| bytes[state]);
        let coverage = |counted| match main {
            Some(state) => self.entrants[state].evidence.coverage(self.text, counted),
            None => Coverage::default(),
        };
        let has_none = main.is_none_or(|state| bytes[state] == 0) && !path.is_empty();
        Identified {
            language: main.and_then(|it| self.checked_as(it)).unwrap_or_else(|| self.fallback()),
            is_foreign: has_none && !self.is_named(),
            confidence: if self.is_named() { 1.0 } else { coverage(|_| true).share() },
            coverage: coverage(|_| true),
            coverage_without_names: coverage(|word| !word.has_capital),
        }
    }
}

/// Whether a segment has so many unknown words that it may be in another language.
fn is_in_doubt(fit: Fit) -> bool {
    fit.words >= MIN_WORDS && fit.unknown >= MIN_UNKNOWN.max(MIN_UNKNOWN_SHARE * fit.words)
}
