//! What one collection of text has taught: how often its words stand alone, in pairs and in triples.

mod endings;
mod ngrams;
mod passage;
pub(crate) mod tokens;
mod variants;

use std::sync::OnceLock;

use self::endings::Endings;
pub(crate) use self::ngrams::{Ngrams, Tables};
pub(crate) use self::passage::{Passage, ProfileFit};
pub(crate) use self::variants::Difference;
use self::variants::Variants;
use super::misreadings::Misreadings;
use crate::dictionary::words::{WordId, Words};

/// Its ids are those of the profile's own table of words.
pub(crate) struct ProfileModel {
    pub(crate) ngrams: Ngrams,
    /// If it was learned from scans, how their source errs.
    pub(crate) misreadings: Option<Misreadings>,
    /// Only a language with no context of its own asks for these, so each is worked out on first use.
    endings: OnceLock<Endings>,
    variants: OnceLock<Variants>,
}

impl ProfileModel {
    pub(crate) fn new(ngrams: Ngrams, misreadings: Option<Misreadings>) -> Self {
        Self { ngrams, misreadings, endings: OnceLock::new(), variants: OnceLock::new() }
    }

    /// Those of its `words` that `key` may be confused with, commonest first.
    pub(crate) fn variants(&self, words: &Words, key: &str) -> Vec<(WordId, Difference)> {
        self.variants.get_or_init(|| Variants::of(words)).near(words, key)
    }
}
