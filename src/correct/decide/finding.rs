//! What the stages make of a doubted word, before any threshold is applied.

use std::ops::Range;

use crate::correct::correction::Kind;
use crate::correct::lookup::candidate::Candidate;

/// The confidence from which a suggestion is shown to a writer with the typical error rate. It was
/// tuned on the corpora, for the most errors found within the limits on false findings.
const WORTH_SHOWING: f32 = 0.24;

/// The threshold falls with this power of a careful writer's error rate. At 1, it would undo all
/// that the error rate says about each word.
const CAREFUL_POWER: f32 = 0.5;

/// It also falls as a careless writer's rate rises, with this power.
const CARELESS_POWER: f32 = 0.3;

/// A careful writer gets few findings, and so can be shown fainter ones. A careless writer has many
/// errors to find, and minds a false finding less. `error_rate` is the logarithm of the writer's,
/// over the typical one.
pub(in crate::correct) fn worth_showing(error_rate: f32) -> f32 {
    let power = if error_rate < 0.0 { CAREFUL_POWER } else { CARELESS_POWER };
    WORTH_SHOWING * (-power * error_rate.abs()).exp()
}

pub(in crate::correct) struct Finding {
    /// The words of the document that its candidates would replace.
    pub(in crate::correct) words: Range<usize>,
    pub(in crate::correct) kind: Kind,
    /// The probability that they are a mistake at all.
    pub(in crate::correct) probability: f32,
    /// Likeliest first.
    pub(in crate::correct) candidates: Vec<Scored>,
    /// The logarithm of the writer's error rate, over the typical one.
    pub(in crate::correct) error_rate: f32,
    /// The confidence that the first candidate needs for this to be shown.
    pub(in crate::correct) threshold: f32,
    pub(in crate::correct) caution: Caution,
}

/// Why a change needs more confidence than usual, from the weakest reason to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::correct) enum Caution {
    None,
    /// Only a profile speaks against a valid word.
    Profile,
    /// A pretrained model doubts a valid word.
    Model,
    /// The word may be a name.
    Capital,
    /// It may be right whatever the evidence says, so it is only reported.
    Never,
}

/// A candidate, with the probability that it is what the writer meant.
#[derive(Clone)]
pub(in crate::correct) struct Scored {
    pub(in crate::correct) candidate: Candidate,
    pub(in crate::correct) confidence: f32,
}

impl Finding {
    /// That of its first candidate.
    pub(in crate::correct) fn confidence(&self) -> f32 {
        self.candidates.first().map_or(0.0, |first| first.confidence)
    }

    pub(in crate::correct) fn is_shown(&self) -> bool {
        self.confidence() >= self.threshold
    }
}
