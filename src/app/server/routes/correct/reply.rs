//! What `/correct` answers.

use serde::Serialize;

use crate::app::server::json::Lazy;
use crate::text::Offsets;
use crate::{Correction, Kind, ModelUse, Options, Reason, Suggestion};

/// The outcome for one text, or for each of `texts`.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(untagged)]
pub(in crate::app::server) enum CorrectReply<'a> {
    One(Checked<'a>),
    Many { results: Vec<Checked<'a>> },
}

/// What the check found.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(in crate::app::server) struct Checked<'a> {
    /// The tag of the language that was named, or else of most of the text.
    language: String,
    /// `text` with the applied suggestions, and every other byte unchanged. Absent if `apply` is false.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, schema(nullable = false))]
    corrected: Option<String>,
    /// False if there were so many unknown words that some got less than a full check, or if
    /// `auto` found no language for the text.
    complete: bool,
    /// The writer's errors for each word, as the check took them to be.
    error_rate: f64,
    /// The same by this text alone. If it is far from an `error_rate` that you hold, send it instead.
    estimated_error_rate: f64,
    /// What the server's model did, if it was used.
    #[serde(skip_serializing_if = "Option::is_none")]
    model: Option<ModelUse>,
    /// In order, and never overlapping.
    #[cfg_attr(test, schema(value_type = Vec<Misspelling>))]
    misspellings: Lazy<'a, Misspelling<'a>>,
}

/// A stretch of the text that is probably wrong.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
struct Misspelling<'a> {
    start: usize,
    end: usize,
    /// The text from `start` to `end`.
    word: &'a str,
    /// The tag of the language that its passage was checked in.
    language: String,
    kind: Kind,
    reason: Reason,
    /// The reason in a sentence, in English.
    message: String,
    /// The probability that it is a mistake at all.
    probability: f64,
    /// Whether the first suggestion is sure enough for `corrected`.
    applied: bool,
    /// Likeliest first.
    suggestions: Vec<Suggestion>,
}

impl<'t> Checked<'t> {
    pub(super) fn new(
        text: &'t str,
        language: &str,
        correction: Correction,
        options: &Options,
        offsets: Offsets,
    ) -> Self {
        let mut convert = offsets.converter(text);
        let misspellings = correction.misspellings.into_iter().map(move |found| {
            let span = convert(found.span.clone());
            Misspelling {
                start: span.start,
                end: span.end,
                word: &text[found.span.clone()],
                kind: found.kind,
                reason: found.reason,
                message: found.message(text),
                probability: found.probability,
                applied: found.applied,
                suggestions: found.suggestions,
                language: found.language,
            }
        });
        Self {
            language: language.to_owned(),
            corrected: options.apply.then_some(correction.corrected),
            complete: correction.complete,
            error_rate: options.error_rate.unwrap_or(correction.error_rate),
            estimated_error_rate: correction.estimated_error_rate,
            model: correction.model,
            misspellings: Lazy::new(misspellings),
        }
    }
}
