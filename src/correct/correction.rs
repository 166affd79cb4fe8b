//! What a caller gets back.

use std::ops::Range;

use serde::Serialize;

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
    /// The probability that it is a mistake at all.
    pub probability: f64,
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
