//! An unknown word, prepared once for searching and for comparison with many candidates.

use std::sync::Arc;

use smallvec::SmallVec;

use super::cache::Circumstances;
use super::candidate::{Candidate, Measured};
use super::lexicons::Lexicons;
use crate::dictionary::alphabet::Letters;
use crate::dictionary::search::letter_costs::LetterCosts;
use crate::dictionary::search::typed::Typed;
use crate::dictionary::words::WordId;
use crate::distance::Keyboard;
use crate::learned::speech::Sounded;
use crate::text::chars::Case;

pub(in crate::correct) struct InputWord<'a> {
    pub(in crate::correct) lexicons: &'a Lexicons<'a>,
    pub(in crate::correct) key: String,
    pub(in crate::correct) case: Case,
    /// Whether the word had a possessive ending, which `key` lacks.
    pub(in crate::correct) is_possessive: bool,
    /// Whether `key` has the letters that the typed ones stand for, as `ö` for `oe`.
    pub(in crate::correct) is_respelled: bool,
    /// Whether a hyphen follows it, so that it may be the first part of a compound.
    pub(in crate::correct) precedes_hyphen: bool,
    /// How often the document has it.
    pub(in crate::correct) uses: usize,
    pub(in crate::correct) typed: Typed<'a>,
    pub(in crate::correct) unaccented: Letters,
    /// Its costs on QWERTY, if that is not the writer's layout. Substring rules were learned there.
    pub(in crate::correct) on_qwerty: Option<Typed<'a>>,
    pub(in crate::correct) sounded: Option<Sounded<'a>>,
    /// The words that it is a known misspelling of.
    pub(in crate::correct) fixes: SmallVec<[WordId; 3]>,
    /// The words that it passes for, by look-alikes or a stray key.
    pub(in crate::correct) disguised: SmallVec<[WordId; 2]>,
}

impl<'a> InputWord<'a> {
    /// For a word that is used once, and has nothing attached.
    pub(in crate::correct) fn new(lexicons: &'a Lexicons<'a>, key: String, case: Case) -> Self {
        let lexicon = lexicons.main;
        let keyboard = lexicons.keyboard;
        let typed = lexicon.typed(&key, keyboard);
        let on_qwerty =
            (keyboard != Keyboard::Qwerty).then(|| lexicon.typed(&key, Keyboard::Qwerty));
        let fixes = lexicon.facts().into_iter().flat_map(|facts| facts.fixes(&key));
        Self {
            sounded: lexicon.errors().map(|errors| errors.speech.sound_out(&typed.letters)),
            fixes: fixes.filter(|&id| lexicons.suggests(id)).collect(),
            case,
            on_qwerty,
            ..Self::of_letters(lexicons, key, typed)
        }
    }

    /// For a word that a scanner has read at these `costs`. Keys and sounds play no part.
    pub(in crate::correct) fn scanned(
        lexicons: &'a Lexicons<'a>,
        key: String,
        costs: &'a LetterCosts,
    ) -> Self {
        let typed = Typed::new(lexicons.main.alphabet().encode(&key), costs);
        Self::of_letters(lexicons, key, typed)
    }

    fn of_letters(lexicons: &'a Lexicons<'a>, key: String, typed: Typed<'a>) -> Self {
        Self {
            unaccented: lexicons.main.alphabet().unaccented(&typed.letters),
            sounded: None,
            fixes: SmallVec::new(),
            is_possessive: false,
            is_respelled: false,
            precedes_hyphen: false,
            uses: 1,
            disguised: SmallVec::new(),
            lexicons,
            key,
            case: Case::Lower,
            typed,
            on_qwerty: None,
        }
    }

    /// What `find` gives, or gave before. It must not look at any vocabulary.
    pub(super) fn remembered_near(&self, find: impl FnOnce() -> Vec<Candidate>) -> Vec<Candidate> {
        let Lexicons { cache, main, .. } = self.lexicons;
        cache.near(main, &self.key, self.circumstances(), find)
    }

    /// What `measure` gives, or gave before. A vocabulary would change that, so with one nothing is kept.
    pub(in crate::correct) fn remembered_measures(
        &self,
        measure: impl FnOnce() -> Vec<Measured>,
    ) -> Arc<[Measured]> {
        let Lexicons { cache, main, vocabularies, .. } = self.lexicons;
        if !vocabularies.is_empty() {
            return measure().into();
        }
        cache.measured(main, &self.key, self.circumstances(), measure)
    }

    fn circumstances(&self) -> Circumstances {
        Circumstances {
            dialect: self.lexicons.dialect.bits(),
            keyboard: self.lexicons.keyboard as u8,
            case: self.case as u8,
            is_possessive: self.is_possessive,
            is_respelled: self.is_respelled,
            precedes_hyphen: self.precedes_hyphen,
            disguised: self.disguised.clone(),
        }
    }

    /// As if the writer had typed `key` instead.
    pub(in crate::correct) fn retyped(&self, key: String) -> Self {
        Self::new(self.lexicons, key, self.case)
    }
}
