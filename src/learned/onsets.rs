//! Whether each word is said with a vowel first, which decides between `a` and `an`.

use bytes::Bytes;

use crate::dictionary::words::WordId;

/// What a word's recorded pronunciations start with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Onset {
    /// None is recorded.
    Unknown,
    Consonant,
    Vowel,
    /// Speakers differ.
    Either,
}

/// A byte for each word.
pub(crate) struct Onsets(pub(crate) Bytes);

impl Onsets {
    pub(crate) fn of(&self, word: WordId) -> Onset {
        const ALL: [Onset; 4] = [Onset::Unknown, Onset::Consonant, Onset::Vowel, Onset::Either];
        ALL[usize::from(self.0[word as usize])]
    }
}
