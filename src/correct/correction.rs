//! What a caller gets back.

use std::ops::Range;

use serde::Serialize;

use super::reason::Reason;

/// Errors for each word: between those of edited text and of a learner's.
pub(super) const TYPICAL_ERROR_RATE: f32 = 0.01;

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
    /// What a [`Model`](crate::Model) did, if one was used.
    pub model: Option<ModelUse>,
    /// The writer's errors for each word, as the check took them to be.
    pub error_rate: f64,
    /// The same by this text alone. It differs only if [`Options::error_rate`](crate::Options) is
    /// set, and then shows when that has become stale.
    pub estimated_error_rate: f64,
    /// How many words were checked.
    pub(crate) words: usize,
}

/// How much of a text a model saw.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[non_exhaustive]
pub struct ModelUse {
    /// Its name on huggingface.co.
    pub name: &'static str,
    /// How many doubted words it was asked about.
    pub checked: usize,
    /// How many more were past the limit, and keep the embedded verdict.
    pub skipped: usize,
}

impl Correction {
    /// The outcome of checks on different parts of one text, as yet without `corrected`.
    pub(crate) fn merged(parts: Vec<Self>) -> Self {
        let complete = parts.iter().all(|part| part.complete);
        let model = parts.iter().filter_map(|part| part.model).reduce(|sum, part| ModelUse {
            checked: sum.checked + part.checked,
            skipped: sum.skipped + part.skipped,
            ..sum
        });
        let words = parts.iter().map(|part| part.words).sum();
        let rates = parts.first().map(|first| (first.error_rate, first.estimated_error_rate));
        let mut misspellings: Vec<_> =
            parts.into_iter().flat_map(|part| part.misspellings).collect();
        misspellings.sort_by_key(|found| found.span.start);
        let mut whole = Self { model, words, ..Self::new(misspellings, complete) };
        if let Some(rates) = rates {
            (whole.error_rate, whole.estimated_error_rate) = rates;
        }
        whole
    }

    /// As yet without `corrected`. Several words may come from one piece of markup, which is then
    /// reported once.
    pub(crate) fn new(mut misspellings: Vec<Misspelling>, complete: bool) -> Self {
        misspellings.retain(|found| !found.span.is_empty());
        misspellings.dedup_by(|next, last| next.span.start < last.span.end);
        let error_rate = rounded(TYPICAL_ERROR_RATE);
        Self {
            corrected: String::new(),
            misspellings,
            complete,
            model: None,
            error_rate,
            estimated_error_rate: error_rate,
            words: 0,
        }
    }
}

/// `source` with the first suggestion of each of the `misspellings` that is applied.
pub(crate) fn corrected(source: &str, misspellings: &[Misspelling]) -> String {
    let mut corrected = String::with_capacity(source.len());
    let mut copied = 0;
    for found in misspellings.iter().filter(|found| found.applied) {
        corrected.extend([&source[copied..found.span.start], &found.suggestions[0].text]);
        copied = found.span.end;
    }
    corrected + &source[copied..]
}

/// A stretch of the text that is probably wrong.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Misspelling {
    /// Its bytes in the text as given.
    pub span: Range<usize>,
    /// Whether it is a word at all.
    pub kind: Kind,
    /// Why it was flagged.
    pub reason: Reason,
    /// The probability that it is a mistake at all.
    pub probability: f64,
    /// Whether the first suggestion is in [`Correction::corrected`].
    pub applied: bool,
    /// Likeliest first.
    pub suggestions: Vec<Suggestion>,
    /// The tag of the language that its passage was checked in, where several may be.
    pub(crate) language: String,
}

impl Misspelling {
    /// What to tell the writer, in English. `text` is the one that was checked.
    ///
    /// ```
    /// let text = "My freind left.";
    /// let correction = spelld::Speller::english().correct(text, &Default::default());
    /// let message = correction.misspellings[0].message(text);
    /// assert_eq!(message, r#""freind" may be misspelled. Did you mean "friend"?"#);
    /// ```
    pub fn message(&self, text: &str) -> String {
        let word = text.get(self.span.clone()).unwrap_or_default();
        self.reason.message(word, self.suggestions.first().map(|first| first.text.as_str()))
    }
}

/// Whether what was flagged is a word at all.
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
    /// If the span has markup in it: what to put there in place of `text`, so that the markup stays.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub replacement: Option<String>,
}

/// To four places.
pub(super) fn rounded(probability: f32) -> f64 {
    (f64::from(probability) * 1e4).round() / 1e4
}
