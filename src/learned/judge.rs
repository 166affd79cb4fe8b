//! What the judge has learned: two forests for each kind of doubted word.

use super::features::{
    BestCandidate, Feature, FirstLook, NonWord, QueryWord, RealWord, ScanWord, Summary, Table,
    Variant,
};
use super::forest::Forest;

/// A kind of doubted word. Each has its own evidence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Doubted {
    UnknownWord,
    ValidWord,
    /// A valid word in a language that has no context of its own.
    Variant,
    Keyword,
    /// Any word of a scanned text.
    Scanned,
}

impl Doubted {
    pub(crate) const ALL: [Self; 5] =
        [Self::UnknownWord, Self::ValidWord, Self::Variant, Self::Keyword, Self::Scanned];

    /// The judge sees the features of these tables, one after another.
    #[cfg_attr(not(any(feature = "cli", feature = "train", test)), expect(dead_code))]
    pub(crate) fn tables(self) -> &'static [&'static Table] {
        match self {
            Self::UnknownWord => {
                &[Summary::TABLE, NonWord::TABLE, FirstLook::TABLE, BestCandidate::TABLE]
            }
            Self::ValidWord => &[Summary::TABLE, RealWord::TABLE],
            Self::Variant => &[Summary::TABLE, Variant::TABLE],
            Self::Keyword => &[Summary::TABLE, QueryWord::TABLE],
            Self::Scanned => &[Summary::TABLE, ScanWord::TABLE],
        }
    }
}

/// Each forest revises the log odds that the earlier stages have reached.
#[derive(Clone, Debug, Default)]
pub(crate) struct Judge {
    /// Is the word a mistake?
    pub(crate) mistake: Forest,
    /// If so, was its best candidate meant?
    pub(crate) fix: Forest,
}
