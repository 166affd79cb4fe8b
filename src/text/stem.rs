//! Stemmers.

use frostem::Algorithm;

use super::casing::Casing;
use super::chars::fold;
use super::porter;

/// Each Snowball language's code, name and algorithm.
const SNOWBALL: [(&str, &str, Algorithm); 18] = [
    ("ar", "arabic", Algorithm::Arabic),
    ("da", "danish", Algorithm::Danish),
    ("de", "german", Algorithm::German),
    ("el", "greek", Algorithm::Greek),
    ("en", "english", Algorithm::English),
    ("es", "spanish", Algorithm::Spanish),
    ("fi", "finnish", Algorithm::Finnish),
    ("fr", "french", Algorithm::French),
    ("hu", "hungarian", Algorithm::Hungarian),
    ("it", "italian", Algorithm::Italian),
    ("nl", "dutch", Algorithm::Dutch),
    ("no", "norwegian", Algorithm::Norwegian),
    ("pt", "portuguese", Algorithm::Portuguese),
    ("ro", "romanian", Algorithm::Romanian),
    ("ru", "russian", Algorithm::Russian),
    ("sv", "swedish", Algorithm::Swedish),
    ("ta", "tamil", Algorithm::Tamil),
    ("tr", "turkish", Algorithm::Turkish),
];

/// Anything longer, in bytes, stays whole. Some Snowball stemmers take quadratic time.
const MAX_WORD: usize = 256;

/// Cuts words down to a stem that their inflections share. For dictionary forms, see
/// [`Lexicon::lemma`](crate::Lexicon::lemma).
///
/// ```
/// use spelld::text::Stemmer;
///
/// assert_eq!(Stemmer::porter().stem("Relational"), "relat");
/// assert_eq!(Stemmer::snowball("de").unwrap().stem("Häuser"), "haus");
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stemmer(Option<Algorithm>);

impl Stemmer {
    /// Porter's original algorithm for English.
    pub fn porter() -> Self {
        Self(None)
    }

    /// The Snowball stemmer for a language tag such as `pt-BR`, or an English name such as `dutch`.
    pub fn snowball(language: &str) -> Option<Self> {
        let language = language.split(['-', '_']).next()?.to_ascii_lowercase();
        // Norwegian has two written standards, each with a code.
        let language = if language == "nb" || language == "nn" { "no" } else { &language };
        let known =
            SNOWBALL.iter().find(|&&(code, name, _)| language == code || language == name)?;
        Some(Self(Some(known.2)))
    }

    /// The codes of the languages that [`Stemmer::snowball`] knows.
    pub fn languages() -> impl Iterator<Item = &'static str> {
        SNOWBALL.iter().map(|(code, ..)| *code)
    }

    /// The stem of `word`, in lower case.
    pub fn stem(self, word: &str) -> String {
        let folded = match self.0 {
            Some(Algorithm::Turkish) => Casing::Turkic.fold(word),
            _ => fold(word),
        };
        // Folding takes an accent that stands alone, as in `απ΄το`, for a space with an accent.
        let has_new_space = folded.contains(' ') && !word.contains(char::is_whitespace);
        let word = if has_new_space { word.to_lowercase() } else { folded };
        match self.0 {
            _ if word.len() > MAX_WORD => word,
            Some(algorithm) => frostem::Stemmer::new(algorithm).stem(&word).into_owned(),
            None => porter::stem(&word),
        }
    }
}
