//! What is known of one use of an unknown word: how and where it is written.

use crate::correct::document::Document;
use crate::correct::lookup::status::runs_into_name;
use crate::text::chars::{Case, folded};

/// A title covers this many words, as in `Dr. Ada King Byron`.
const MAX_NAMES: usize = 3;

/// A text of one word has it, a mark on each side, and perhaps a sign.
const ONE_WORD_TEXT: usize = 4;

/// The symbol of a unit has at most this many bytes.
const MAX_UNIT: usize = 4;

/// Most abbreviations have at most this many letters.
const MAX_ABBREVIATION: usize = 4;

pub(super) struct UseFacts {
    /// The word is the whole text.
    pub(super) is_asked: bool,
    pub(super) case: Case,
    /// Any word would have a capital in its place.
    pub(super) needs_capital: bool,
    pub(super) text_has_capitals: bool,
    pub(super) is_acronym: bool,
    pub(super) is_hyphenated: bool,
    pub(super) is_quoted: bool,
    pub(super) follows_unknown_name: bool,
    pub(super) may_be_unit: bool,
    pub(super) may_be_abbreviated: bool,
    pub(super) touches_code: bool,
    pub(super) is_in_speech: bool,
    pub(super) elisions_around: usize,
    pub(super) crowding: f32,
    /// How sure it is that the words around it are in another language, from 0 to 3.
    pub(super) foreignness: f32,
    /// It passes for a word, by look-alikes or a stray key.
    pub(super) is_disguised: bool,
    pub(super) runs_into_name: bool,
    pub(super) initial: Initial,
}

/// What a word's first letter raises the question of.
pub(super) enum Initial {
    /// It may be a name.
    Capital {
        is_beside_name: bool,
        /// An ordinary word beside it has a capital too, as in a heading.
        is_beside_capital: bool,
        follows_title: bool,
        is_in_heading: bool,
    },
    /// It may lack its capitals.
    Small {
        /// How the dictionary writes it, if that has it.
        listed_case: Option<Case>,
    },
}

impl UseFacts {
    pub(super) fn of(document: &Document, index: usize) -> Self {
        let lexicons = document.lexicons;
        let word = &document.words[index];
        // Foreign names stand in any text.
        let is_name = document.is_capitalised(index);
        Self {
            is_asked: document.words.len() <= ONE_WORD_TEXT && document.stands_alone(index),
            case: lexicons.case_of(word.text),
            needs_capital: document.opens_sentence(index) || lexicons.rules().capitalises_nouns(),
            text_has_capitals: document.has_capitals(),
            is_acronym: document.is_acronym(index),
            is_hyphenated: document.is_hyphenated(index),
            is_quoted: document.is_quoted(index) || document.is_bracketed(index),
            follows_unknown_name: !word.has_capital() && document.follows_unknown_name(index),
            may_be_unit: word.text.len() <= MAX_UNIT && document.follows_number(index),
            may_be_abbreviated: !lexicons.rules().knows_abbreviations()
                && word.text.chars().count() <= MAX_ABBREVIATION
                && document.text[word.end()..].starts_with(". "),
            touches_code: document.touches_code(index),
            is_in_speech: document.is_in_speech(index),
            elisions_around: document.elisions_around(index),
            crowding: document.crowding(index),
            foreignness: if is_name { 0.0 } else { document.foreignness(index) },
            is_disguised: lexicons.is_disguised(word.text),
            runs_into_name: runs_into_name(lexicons, word.text),
            initial: Initial::of(document, index),
        }
    }

    /// Whether its capital can only be that of a name.
    pub(super) fn is_written_as_name(&self) -> bool {
        let is_in_running_text =
            matches!(self.initial, Initial::Capital { is_in_heading: false, .. });
        self.case == Case::Title && !self.needs_capital && is_in_running_text
    }

    pub(super) fn follows_title(&self) -> bool {
        self.case == Case::Title
            && matches!(self.initial, Initial::Capital { follows_title: true, .. })
    }

    pub(super) fn has_capital(&self) -> bool {
        matches!(self.initial, Initial::Capital { .. })
    }
}

impl Initial {
    fn of(document: &Document, index: usize) -> Self {
        let word = &document.words[index];
        if !word.has_capital() {
            let spelling = document.orthography.spelling(document.lexicons, &folded(word.text));
            return Self::Small { listed_case: spelling.as_deref().map(Case::of) };
        }
        let mut is_beside_name = false;
        let mut is_beside_capital = false;
        for at in [index - 1, index + 1] {
            let neighbour = &document.words[at];
            if !neighbour.has_capital() || !document.are_adjacent(at.min(index)) {
                continue;
            }
            if document.orthography.is_ordinary(document.lexicons, neighbour.status) {
                is_beside_capital |= document.is_capitalised(at);
            } else {
                is_beside_name = true;
            }
        }
        let is_in_heading = document.is_in_heading(index);
        let follows_title =
            follows_title(document, index) || !is_in_heading && follows_person(document, index);
        Self::Capital { is_beside_name, is_beside_capital, follows_title, is_in_heading }
    }
}

/// Any noun for a person may be a title, as in `Nurse Ratched`.
fn follows_person(document: &Document, index: usize) -> bool {
    let before = &document.words[index - 1];
    let Some(facts) = document.lexicons.main.facts() else { return false };
    before.has_capital()
        && document.are_spaced(index - 1)
        && facts.people.contains(&*folded(before.text))
}

fn follows_title(document: &Document, index: usize) -> bool {
    let before = (0..index).rev().take(MAX_NAMES);
    let mut names =
        before.take_while(|&at| document.words[at].has_capital() && document.are_adjacent(at));
    names.any(|at| {
        let key = folded(document.words[at].text);
        document.lexicons.rules().is_title(key.trim_end_matches('.'))
    })
}
