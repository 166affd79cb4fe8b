//! One word of a document, and what the lexicons say about it.

use std::ops::Range;

use crate::dictionary::words::WordId;

#[derive(Clone, Copy)]
pub(in crate::correct) struct Word<'t> {
    pub(in crate::correct) text: &'t str,
    pub(in crate::correct) start: usize,
    pub(in crate::correct) status: Status,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::correct) enum Status {
    /// In the language's usual list.
    Listed(WordId),
    /// Right for another reason.
    Accepted,
    /// Not listed, or not in this case. It may be a name or a rare word.
    Unknown,
    /// Right only in another dialect, or as a name.
    OtherDialect,
    /// Certainly wrong: with a comma for its apostrophe, say.
    Wrong,
    /// Not ours to judge: a number, an address, code or another script.
    Opaque,
    SentenceStart,
    SentenceEnd,
}

impl Status {
    pub(in crate::correct) fn is_right(self) -> bool {
        matches!(self, Self::Listed(_) | Self::Accepted)
    }

    pub(in crate::correct) fn is_doubted(self) -> bool {
        matches!(self, Self::Unknown | Self::OtherDialect | Self::Wrong)
    }
}

impl Word<'_> {
    pub(in crate::correct) fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub(in crate::correct) fn span(&self) -> Range<usize> {
        self.start..self.end()
    }

    pub(in crate::correct) fn id(&self) -> Option<WordId> {
        match self.status {
            Status::Listed(id) => Some(id),
            _ => None,
        }
    }

    pub(in crate::correct) fn is_doubted(&self) -> bool {
        self.status.is_doubted()
    }

    pub(in crate::correct) fn is_prose(&self) -> bool {
        self.status.is_right() || self.status.is_doubted()
    }

    /// Whether it only marks where a sentence starts or ends.
    pub(in crate::correct) fn is_boundary(&self) -> bool {
        self.text.is_empty()
    }

    pub(in crate::correct) fn has_capital(&self) -> bool {
        self.text.starts_with(char::is_uppercase)
    }
}
