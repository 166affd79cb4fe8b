//! An unknown word, prepared once for searching and for comparison with many candidates.

use smallvec::SmallVec;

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
            unaccented: lexicon.alphabet().unaccented(&typed.letters),
            sounded: lexicon.errors().map(|errors| errors.speech.sound_out(&typed.letters)),
            fixes: fixes.filter(|&id| lexicons.suggests(id)).collect(),
            is_possessive: false,
            is_respelled: false,
            precedes_hyphen: false,
            uses: 1,
            disguised: SmallVec::new(),
            lexicons,
            key,
            case,
            typed,
            on_qwerty,
        }
    }

    /// For a word that a scanner has read at these `costs`. Keys and sounds play no part.
    pub(in crate::correct) fn scanned(
        lexicons: &'a Lexicons<'a>,
        key: String,
        costs: &'a LetterCosts,
    ) -> Self {
        let alphabet = lexicons.main.alphabet();
        let typed = Typed::new(alphabet.encode(&key), costs);
        Self {
            unaccented: alphabet.unaccented(&typed.letters),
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

    /// As if the writer had typed `key` instead.
    pub(in crate::correct) fn retyped(&self, key: String) -> Self {
        Self::new(self.lexicons, key, self.case)
    }
}
