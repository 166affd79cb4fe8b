//! An unknown word, prepared once for searching and for comparison with many candidates.

use smallvec::SmallVec;

use super::lexicons::Lexicons;
use crate::dictionary::alphabet::Letters;
use crate::dictionary::typed::Typed;
use crate::dictionary::words::WordId;
use crate::distance::Keyboard;
use crate::learned::speech::Sounded;
use crate::text::chars::Case;

pub(super) struct Query<'a> {
    pub(super) lexicons: &'a Lexicons<'a>,
    pub(super) key: String,
    pub(super) case: Case,
    /// Whether the word had a possessive ending, which `key` lacks.
    pub(super) is_possessive: bool,
    /// Whether a hyphen follows it, so that it may be the first part of a compound.
    pub(super) precedes_hyphen: bool,
    /// How often the document has it.
    pub(super) uses: usize,
    pub(super) keyboard: Keyboard,
    pub(super) typed: Typed<'a>,
    pub(super) unaccented: Letters,
    /// Its costs on QWERTY, if that is not the writer's layout. Substring rules were learned there.
    pub(super) on_qwerty: Option<Typed<'a>>,
    pub(super) sounded: Option<Sounded<'a>>,
    /// The words that it is a known misspelling of.
    pub(super) fixes: SmallVec<[WordId; 3]>,
    /// The word that it passes for, if it has look-alikes in place of letters.
    pub(super) look_alike: Option<WordId>,
}

impl<'a> Query<'a> {
    /// For a word that is used once, and has nothing attached.
    pub(super) fn new(
        lexicons: &'a Lexicons<'a>,
        key: String,
        case: Case,
        keyboard: Keyboard,
    ) -> Self {
        let lexicon = lexicons.main;
        let typed = lexicon.typed(&key, keyboard);
        let on_qwerty =
            (keyboard != Keyboard::Qwerty).then(|| lexicon.typed(&key, Keyboard::Qwerty));
        let fixes = lexicon.model().into_iter().flat_map(|model| model.fixes(&key));
        Self {
            unaccented: lexicon.alphabet().unaccented(&typed.letters),
            sounded: lexicon.model().map(|model| model.errors.speech.sound_out(&typed.letters)),
            fixes: fixes.filter(|&id| lexicons.suggests(id)).collect(),
            is_possessive: false,
            precedes_hyphen: false,
            uses: 1,
            look_alike: None,
            lexicons,
            key,
            case,
            keyboard,
            typed,
            on_qwerty,
        }
    }

    /// As if the writer had typed `key` instead.
    pub(super) fn retyped(&self, key: String) -> Self {
        Self::new(self.lexicons, key, self.case, self.keyboard)
    }
}
