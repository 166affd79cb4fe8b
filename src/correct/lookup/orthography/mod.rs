//! Hides whether a language is a word list or a Hunspell dictionary. Each answers the same
//! questions in its own way.

mod hunspell;
mod questions;
mod splits;
mod word_list;

pub(in crate::correct) use self::questions::{Joint, Orthography, Verdict};
use self::word_list::WordList;
use crate::lexicon::Lexicon;

/// The one place that asks which kind of dictionary a lexicon has.
pub(in crate::correct) fn of(lexicon: &Lexicon) -> &dyn Orthography {
    match &lexicon.dictionary().hunspell {
        Some(hunspell) => hunspell,
        None => &WordList,
    }
}
