//! An unknown word, prepared once for searching and for comparison with many candidates.

use smallvec::SmallVec;

use super::document::Document;
use super::lexicons::Lexicons;
use crate::dictionary::alphabet::Letters;
use crate::dictionary::typed::Typed;
use crate::dictionary::words::WordId;
use crate::distance::Keyboard;
use crate::model::speech::Sounded;
use crate::text::chars::{Case, is_hyphen};

pub(super) struct Query<'a> {
    pub(super) lexicons: &'a Lexicons<'a>,
    pub(super) key: String,
    pub(super) case: Case,
    /// Whether the word had a possessive ending, which `key` lacks.
    pub(super) is_possessive: bool,
    /// Whether a hyphen follows it, so that it may be the first part of a compound.
    pub(super) is_open: bool,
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
    pub(super) reading: Option<WordId>,
}

impl<'a> Query<'a> {
    /// For the word at `index`.
    pub(super) fn of(document: &Document<'a>, index: usize, keyboard: Keyboard) -> Self {
        let (lexicons, word, mut key) =
            (document.lexicons, document.words[index].text, document.search_key(index));
        let stem = key.strip_suffix(lexicons.rules().possessive());
        let stem = stem.filter(|stem| !stem.is_empty() && !lexicons.lists(&key)).map(str::len);
        key.truncate(stem.unwrap_or(key.len()));
        Self {
            is_possessive: stem.is_some(),
            is_open: document.text[document.words[index].end()..].starts_with(is_hyphen),
            reading: lexicons.reading(word),
            uses: document.terms.find(&key).map_or(1, |term| document.terms.all[term].uses),
            ..Self::new(lexicons, key, lexicons.case_of(word), keyboard)
        }
    }

    pub(super) fn new(
        lexicons: &'a Lexicons<'a>,
        key: String,
        case: Case,
        keyboard: Keyboard,
    ) -> Self {
        let lexicon = lexicons.main;
        let (typed, model) = (lexicon.typed(&key, keyboard), lexicon.model());
        let fixes = model.into_iter().flat_map(|model| model.fixes(&key));
        Self {
            unaccented: lexicon.alphabet().unaccented(&typed.letters),
            sounded: model.map(|model| model.speech.sound_out(&typed.letters)),
            fixes: fixes.filter(|&id| lexicons.suggests(id)).collect(),
            on_qwerty: (keyboard != Keyboard::Qwerty)
                .then(|| lexicon.typed(&key, Keyboard::Qwerty)),
            is_possessive: false,
            is_open: false,
            uses: 1,
            reading: None,
            lexicons,
            key,
            case,
            keyboard,
            typed,
        }
    }
}
