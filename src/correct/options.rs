//! What a caller can ask for.

use std::ops::Range;

use serde::Deserialize;

use crate::dictionary::words::MAX_LETTERS;
use crate::distance::Keyboard;
use crate::text::Format;

/// A little above even odds, since changing a right word is worse than leaving a wrong one.
const MIN_CONFIDENCE: f64 = 0.58;

/// What kind of text it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Mode {
    /// Sentences.
    #[default]
    Prose,
    /// A few words from a search box. They have no grammar, and their case and operators stay.
    Query,
    /// Text from a scan or a PDF. Letters are mistaken by their shapes, and old spellings stay.
    Ocr,
}

/// How to check a text. Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The most suggestions for one misspelling. 0 only detects.
    pub max_suggestions: usize,
    /// The layout whose neighbouring keys are likely slips.
    pub keyboard: Keyboard,
    /// The text's markup. Only its prose is checked.
    pub format: Format,
    /// Prose, a search query, or a scan.
    pub mode: Mode,
    /// Whether to look for valid words that their context makes wrong.
    pub real_words: bool,
    /// Whether to flag every word that the lexicon does not know, however likely it is meant.
    pub strict: bool,
    /// The confidence from which a first suggestion goes into [`Correction::corrected`](crate::Correction).
    /// While this is left at its default, the speller chooses its own: less in a text with many
    /// misspellings, and more in one with few or for a word that may well be meant.
    /// [`Self::with_min_confidence`] fixes it at any value, the default included.
    pub min_confidence: f64,
    /// How many distinct unknown words get suggestions. The rest are flagged with none.
    pub max_unknown_words: usize,
    /// Longer words are skipped, and so are all those above 64 characters.
    pub max_word_length: usize,
    /// How many doubted words a [`Model`](crate::Model) is asked about, the most doubtful first.
    /// There is no limit by default.
    pub max_model_checks: usize,
    /// Findings that are less likely than this to be mistakes are left out.
    pub min_probability: f64,
    /// The byte at which the writer is typing. A word that it touches is not finished, so it is not
    /// judged, and says nothing about the writer or the other words.
    pub cursor: Option<usize>,
    /// Bytes that stand for inline code, mentions and the like. They are never checked, and leave no
    /// gap in their sentence.
    pub skip: Vec<Range<usize>>,
    /// The writer's errors for each word, in place of an estimate from the text. Pass an earlier
    /// [`Correction::error_rate`](crate::Correction), and a new typo moves no finding elsewhere.
    pub error_rate: Option<f64>,
    /// Whether to make [`Correction::corrected`](crate::Correction), which is otherwise empty.
    pub apply: bool,
    /// The caller has chosen `min_confidence`, even if it equals the default.
    pub(crate) has_own_min_confidence: bool,
    /// A misspelling that starts at one of these bytes says nothing about the writer. They ascend.
    pub(crate) uncounted: Vec<usize>,
}

impl Options {
    /// Applies a first suggestion from exactly this confidence, whatever the text is like.
    ///
    /// ```
    /// let options = spelld::Options::default().with_min_confidence(0.58);
    /// assert_eq!(options.min_confidence, 0.58);
    /// ```
    #[must_use]
    pub fn with_min_confidence(self, min_confidence: f64) -> Self {
        Self { min_confidence, has_own_min_confidence: true, ..self }
    }

    /// The threshold that the caller has chosen, by the method or by changing the field.
    pub(super) fn own_min_confidence(&self) -> Option<f64> {
        let is_changed = self.min_confidence != MIN_CONFIDENCE;
        (self.has_own_min_confidence || is_changed).then_some(self.min_confidence)
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            max_suggestions: 5,
            keyboard: Keyboard::default(),
            format: Format::default(),
            mode: Mode::default(),
            real_words: true,
            strict: false,
            min_confidence: MIN_CONFIDENCE,
            max_unknown_words: 10_000,
            max_word_length: MAX_LETTERS,
            max_model_checks: usize::MAX,
            min_probability: 0.0,
            cursor: None,
            skip: Vec::new(),
            error_rate: None,
            apply: true,
            has_own_min_confidence: false,
            uncounted: Vec::new(),
        }
    }
}
