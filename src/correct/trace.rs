//! The corrector's decisions, written down for `spelld explain` and for fitting the weights.
#![cfg_attr(not(feature = "train"), allow(dead_code, reason = "only fitting uses all of it"))]

use std::ops::Range;

use crate::learned::features::{Estimate, Features, Table};
use crate::learned::judge::Doubted;

/// Whether the rivals of valid words that have no chance are dismissed early.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Shortcuts {
    #[default]
    Taken,
    /// Fitting needs to see the hopeless cases too.
    Avoided,
}

/// One choice among outcomes. Each outcome's score is its features times their weights, and its
/// odds are the exponential of that.
pub(crate) struct Decision {
    pub(crate) table: &'static Table,
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only `explain` prints them"))]
    pub(crate) weights: Vec<f32>,
    /// The word in question, in bytes of the source.
    pub(crate) subject: Range<usize>,
    pub(crate) outcomes: Vec<Outcome>,
}

pub(crate) struct Outcome {
    pub(crate) claim: Claim,
    pub(crate) features: Vec<f32>,
}

/// One word before the judge.
pub(crate) struct Judgement {
    pub(crate) doubted: Doubted,
    /// In bytes of the source.
    pub(crate) subject: Range<usize>,
    pub(crate) best: Claim,
    /// The values of each of its kind's tables in turn.
    pub(crate) evidence: Vec<f32>,
}

/// The thresholds that hold for one finding.
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only `explain` prints it"))]
pub(crate) struct Bar {
    /// In bytes of the source.
    pub(crate) span: Range<usize>,
    /// What kind of finding they are for.
    pub(crate) name: &'static str,
    pub(crate) shown_from: f32,
    pub(crate) applied_from: f32,
}

/// Why a finding is not shown, or not applied, though it is sure enough.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Veto {
    Rule,
    OwnWord,
    Neighbour,
    Markup,
    Code,
    Doubled,
    Dialect,
    Surname,
    Accent,
}

impl Veto {
    #[cfg(feature = "cli")]
    pub(crate) fn reason(self) -> &'static str {
        match self {
            Self::Rule => "a rule of a word list decides it",
            Self::OwnWord => "it is one of your own words, so it is not shown",
            Self::Neighbour => "a surer finding beside it explains it, so it is not shown",
            Self::Markup => "the change could break markup or a link",
            Self::Code => "its comment is no sentence, so it may be code",
            Self::Doubled => "this word may rightly stand twice",
            Self::Dialect => "it is right in another dialect, and may be a name or have no twin",
            Self::Surname => "it follows a first name, so it may be a surname",
            Self::Accent => "nobody types its accent by chance, so it may be meant",
        }
    }
}

/// What an outcome says about the subject.
pub(crate) enum Claim {
    Mistake,
    NoMistake,
    /// `text` was meant in place of these bytes of the source.
    Replacement {
        span: Range<usize>,
        text: String,
    },
    NoReplacement,
}

/// A valid word as the screen sees it.
pub(crate) struct ScreenedWord {
    /// The log odds from which a rival is shown.
    pub(crate) needed: f32,
    /// In the order in which they are tried.
    pub(crate) rivals: Vec<ScreenedRival>,
}

pub(crate) struct ScreenedRival {
    pub(crate) evidence: Features<Estimate>,
    /// What it came to, with all the evidence.
    pub(crate) confidence: f32,
}

/// All that one check has decided.
#[derive(Default)]
pub(crate) struct Record {
    pub(crate) decisions: Vec<Decision>,
    pub(crate) judgements: Vec<Judgement>,
    pub(crate) bars: Vec<Bar>,
    /// Each with its bytes of the source.
    pub(crate) vetoes: Vec<(Range<usize>, Veto)>,
}

/// By default it records nothing, and calls none of the closures that it is given.
#[derive(Default)]
pub(super) struct Trace {
    pub(super) record: Option<Record>,
    shortcuts: Shortcuts,
    /// Only fitting the screen asks for these.
    pub(super) screened: Option<Vec<ScreenedWord>>,
}

impl Trace {
    pub(super) fn recording(shortcuts: Shortcuts) -> Self {
        Self { record: Some(Record::default()), shortcuts, screened: None }
    }

    pub(super) fn takes_shortcuts(&self) -> bool {
        self.shortcuts == Shortcuts::Taken
    }

    pub(super) fn record(&mut self, decision: impl FnOnce() -> Decision) {
        if let Some(record) = &mut self.record {
            record.decisions.push(decision());
        }
    }

    pub(super) fn record_judgement(&mut self, judgement: impl FnOnce() -> Judgement) {
        if let Some(record) = &mut self.record {
            record.judgements.push(judgement());
        }
    }

    pub(super) fn record_bar(&mut self, bar: impl FnOnce() -> Bar) {
        if let Some(record) = &mut self.record {
            record.bars.push(bar());
        }
    }

    pub(super) fn record_veto(&mut self, veto: impl FnOnce() -> (Range<usize>, Veto)) {
        if let Some(record) = &mut self.record {
            record.vetoes.push(veto());
        }
    }
}
