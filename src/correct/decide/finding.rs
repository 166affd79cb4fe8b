//! What the stages make of a doubted word, before any threshold is applied.

use std::ops::Range;

use crate::correct::correction::Kind;
use crate::correct::lookup::candidate::Candidate;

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
    /// The caller wants to see it, however faint it is.
    pub(in crate::correct) is_asked_for: bool,
    /// It is a word that stands twice, and may rightly do so.
    pub(in crate::correct) may_be_doubled: bool,
    /// A pretrained model has revised its probability.
    pub(in crate::correct) is_revised: bool,
}

/// A candidate, with the probability that it is what the writer meant.
#[derive(Clone)]
pub(in crate::correct) struct Scored {
    pub(in crate::correct) candidate: Candidate,
    pub(in crate::correct) confidence: f32,
}

impl Finding {
    pub(in crate::correct) fn best(&self) -> Option<&Candidate> {
        self.candidates.first().map(|best| &best.candidate)
    }

    /// That of its first candidate.
    pub(in crate::correct) fn confidence(&self) -> f32 {
        self.candidates.first().map_or(0.0, |first| first.confidence)
    }

    /// What its neighbours should see in its place.
    pub(in crate::correct) fn likely_fix(&self) -> Option<&Candidate> {
        self.best().filter(|_| self.probability > 0.5)
    }
}
