//! Why a word was flagged, as a writer would be told.

use serde::Serialize;

/// What kind of mistake a finding is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Reason {
    /// The language has no such word.
    UnknownWord,
    /// It is a word, but another fits its place far better.
    ConfusedWord,
    /// One word stands twice.
    DoubledWord,
    /// `a` or `an` does not suit the next word's sound.
    Article,
    /// It is right in another dialect than the one that was asked for.
    OtherDialect,
    /// Only its capitals are wrong.
    Capitals,
    /// Two words are one.
    SplitWord,
    /// A rule of a word list forbids it, or says what to write in its place.
    Rule,
}

impl Reason {
    /// A sentence about `word`, and another if there is a `suggestion`.
    pub(super) fn message(self, word: &str, suggestion: Option<&str>) -> String {
        let problem = match self {
            Self::UnknownWord => "may be misspelled",
            Self::ConfusedWord => "may be the wrong word",
            Self::DoubledWord => "has the same word twice",
            Self::Article => "does not suit the sound of the next word",
            Self::OtherDialect => "is spelled as in another dialect",
            Self::Capitals => "may have the wrong capitals",
            Self::SplitWord => "may be one word",
            Self::Rule => "is ruled out by a word list",
        };
        // A word may be broken across lines.
        let word = Vec::from_iter(word.split_whitespace()).join(" ");
        match suggestion {
            Some(suggestion) => format!("\"{word}\" {problem}. Did you mean \"{suggestion}\"?"),
            None => format!("\"{word}\" {problem}."),
        }
    }
}
