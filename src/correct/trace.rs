//! The corrector's decisions, written down for `spelld explain` and for fitting the weights.
#![cfg_attr(not(feature = "train"), allow(dead_code, reason = "only fitting uses all of it"))]

use std::ops::Range;

use crate::learned::features::{Estimate, Features, Table};

/// Whether words and rivals that have no chance are dismissed early.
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
    /// The word in question, in bytes of the source.
    pub(crate) subject: Range<usize>,
    pub(crate) outcomes: Vec<Outcome>,
}

pub(crate) struct Outcome {
    pub(crate) claim: Claim,
    pub(crate) features: Vec<f32>,
}

impl Outcome {
    pub(crate) fn score(&self, weights: &[f32]) -> f32 {
        self.features.iter().zip(weights).map(|(value, weight)| value * weight).sum()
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

/// By default it records nothing.
#[derive(Default)]
pub(super) struct Trace {
    decisions: Option<Vec<Decision>>,
    shortcuts: Shortcuts,
    /// Only fitting the screen asks for these.
    pub(super) screened: Option<Vec<ScreenedWord>>,
}

impl Trace {
    pub(super) fn recording(shortcuts: Shortcuts) -> Self {
        Self { decisions: Some(Vec::new()), shortcuts, screened: None }
    }

    pub(super) fn takes_shortcuts(&self) -> bool {
        self.shortcuts == Shortcuts::Taken
    }

    /// `decision` is only called if it is wanted.
    pub(super) fn record(&mut self, decision: impl FnOnce() -> Decision) {
        if let Some(decisions) = &mut self.decisions {
            decisions.push(decision());
        }
    }

    pub(super) fn into_decisions(self) -> Vec<Decision> {
        self.decisions.unwrap_or_default()
    }
}
