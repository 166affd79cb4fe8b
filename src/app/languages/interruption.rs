//! What stops the search for a text's languages.

use super::language::Language;
use crate::Halt;

pub(crate) enum Interruption<'l> {
    Halted(Halt),
    /// The caller is to load this one, and then try again.
    NotLoaded(&'l Language),
}

impl From<Halt> for Interruption<'_> {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

impl<'l> Interruption<'l> {
    pub(super) fn unless_loaded(language: &'l Language) -> Result<(), Self> {
        if language.is_ready() { Ok(()) } else { Err(Self::NotLoaded(language)) }
    }
}
