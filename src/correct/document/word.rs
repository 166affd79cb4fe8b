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
    Doubted(Doubt),
    /// Not ours to judge: a number, an address, code or another script.
    Opaque,
    SentenceStart,
    SentenceEnd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::correct) enum Doubt {
    /// Certainly wrong: of another dialect, say, or with a comma for its apostrophe.
    Wrong,
    /// Not listed, or not in this case. It may be a name or a rare word.
    Unknown,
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

    pub(in crate::correct) fn doubt(&self) -> Option<Doubt> {
        match self.status {
            Status::Doubted(doubt) => Some(doubt),
            _ => None,
        }
    }

    pub(in crate::correct) fn is_prose(&self) -> bool {
        matches!(self.status, Status::Listed(_) | Status::Accepted | Status::Doubted(_))
    }

    pub(in crate::correct) fn is_capitalised(&self) -> bool {
        self.text.starts_with(char::is_uppercase)
    }
}
