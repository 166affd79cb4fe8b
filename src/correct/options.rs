//! What a caller can ask for.

use crate::dictionary::words::MAX_LETTERS;
use crate::distance::Keyboard;
use crate::text::Format;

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
    /// Whether to look for valid words that their context makes wrong.
    pub real_words: bool,
    /// Whether to flag every word that the lexicon does not know, however likely it is meant.
    pub strict: bool,
    /// The confidence from which a first suggestion goes into [`Correction::corrected`](crate::Correction).
    pub min_confidence: f64,
    /// How many distinct unknown words get suggestions. The rest are flagged with none.
    pub max_unknown_words: usize,
    /// Longer words are skipped, and so are all those above 64 characters.
    pub max_word_length: usize,
    /// The caller drops findings that are less likely than this, so they may be left out.
    pub(crate) min_probability: f32,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            max_suggestions: 5,
            keyboard: Keyboard::default(),
            format: Format::default(),
            real_words: true,
            strict: false,
            min_confidence: 0.58,
            max_unknown_words: 10_000,
            max_word_length: MAX_LETTERS,
            min_probability: 0.0,
        }
    }
}
