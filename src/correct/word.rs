//! One word of a document, and what the lexicons say about it.

use std::ops::Range;

use crate::dictionary::words::WordId;

#[derive(Clone, Copy)]
pub(super) struct Word<'t> {
    pub(super) text: &'t str,
    pub(super) start: usize,
    pub(super) status: Status,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    /// In the language's usual list.
    Listed(WordId),
    /// Right for another reason.
    Accepted,
    /// Not listed, or not in this case. It may be a name or a rare word.
    Unknown,
    /// Certainly wrong: of another dialect, say, or with a comma for its apostrophe.
    Wrong,
    /// Not ours to judge: a number, an address, code or another script.
    Opaque,
    SentenceStart,
    SentenceEnd,
}

impl Status {
    pub(super) fn is_right(self) -> bool {
        matches!(self, Self::Listed(_) | Self::Accepted)
    }

    pub(super) fn is_doubted(self) -> bool {
        matches!(self, Self::Unknown | Self::Wrong)
    }
}

impl Word<'_> {
    pub(super) fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub(super) fn span(&self) -> Range<usize> {
        self.start..self.end()
    }

    pub(super) fn id(&self) -> Option<WordId> {
        match self.status {
            Status::Listed(id) => Some(id),
            _ => None,
        }
    }

    pub(super) fn is_doubted(&self) -> bool {
        self.status.is_doubted()
    }

    pub(super) fn is_prose(&self) -> bool {
        self.status.is_right() || self.status.is_doubted()
    }

    /// Whether it only marks where a sentence starts or ends.
    pub(super) fn is_boundary(&self) -> bool {
        self.text.is_empty()
    }

    pub(super) fn has_capital(&self) -> bool {
        self.text.starts_with(char::is_uppercase)
    }
}
