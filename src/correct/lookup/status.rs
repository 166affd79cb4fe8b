//! What the lexicons say about one word, before its context is considered.

use super::lexicons::Lexicons;
use super::orthography::{Orthography, Verdict};
use super::word::Status;
use crate::dictionary::cost::{COMMONEST, Cost};
use crate::dictionary::usage::Usage;
use crate::dictionary::words::{MAX_LETTERS, WordId};
use crate::text::chars::{
    Case, MISTAKEN_APOSTROPHES, folded, has_optional_marks, is_zero_width, unaccented,
};
use crate::text::look_alike;

/// A word that costs more is so rare that a second capital is likelier its own style than a slip.
const FAMILIAR: Cost = Cost::from_nats(14.0);

/// With its accents apart and invisible marks between, no letter takes more bytes than this.
const MAX_BYTES_PER_LETTER: usize = 8;

pub(in crate::correct) fn status(
    lexicons: &Lexicons,
    orthography: &dyn Orthography,
    word: &str,
) -> Status {
    if word.len() > MAX_LETTERS * MAX_BYTES_PER_LETTER || word.contains(['_', '&']) {
        return Status::Opaque;
    }
    let key = folded(word);
    if !(1..=MAX_LETTERS).contains(&key.chars().count()) {
        return Status::Opaque;
    }
    if lexicons.in_own_script(word).is_some() && !lexicons.lists(&key) {
        return Status::Wrong;
    }
    if key.contains(char::is_numeric) || !lexicons.main.alphabet().covers(&key) {
        let is_own = lexicons.is_own_word(&key);
        return if is_own { Status::Accepted } else { of_disguised(lexicons, word) };
    }
    let status = of_key(lexicons, orthography, word, &key);
    // Any fix would lose the marks, and pointed Hebrew has a spelling of its own.
    if status.is_doubted() && has_optional_marks(&key) {
        return Status::Opaque;
    }
    let stem = lexicons.bare(&key);
    if status.is_doubted() && look_alike::has_l_for_i(word) && lexicons.is_disguised(word) {
        return Status::Wrong;
    }
    // A zero-width space may also be where one word ends.
    let is_listed = |part| lexicons.lists(&folded(part));
    if status.is_doubted()
        && word.contains(is_zero_width)
        && word.split(is_zero_width).all(is_listed)
    {
        return Status::Accepted;
    }
    if !status.is_doubted() || stem == key {
        return status;
    }
    match of_key(lexicons, orthography, word, stem) {
        Status::Listed(_) => Status::Accepted,
        status => status,
    }
}

fn of_key(lexicons: &Lexicons, orthography: &dyn Orthography, word: &str, key: &str) -> Status {
    let case = lexicons.case_of(word);
    let verdict = orthography.look_up(lexicons, word, key);
    match verdict {
        Verdict::Listed(id) if case == Case::Mixed && holds_shift(lexicons, word, id) => {
            return Status::Wrong;
        }
        Verdict::Listed(id) => return Status::Listed(id),
        Verdict::Generated => return Status::Accepted,
        Verdict::OtherDialect | Verdict::Absent => {}
    }
    let fits_case = |usage: Usage| case != Case::Lower || usage.contains(Usage::LOWER_CASE);
    if lexicons.own_entries(key).any(|(words, id)| fits_case(words.usage(id))) {
        return Status::Accepted;
    }
    if case == Case::Mixed {
        let is_slip = !inflects_own_word(lexicons, key) && lexicons.is_near_own_name(key);
        if is_slip || runs_into_name(lexicons, word) {
            return Status::Unknown;
        }
        return of_disguised(lexicons, word);
    }
    if verdict == Verdict::OtherDialect {
        return Status::OtherDialect;
    }
    let lacks_own_capital = lexicons.is_own_word(key);
    let has_standard_spelling = || {
        let standard = lexicons.rules().standard_spelling(key);
        standard.is_some_and(|key| orthography.look_up(lexicons, &key, &key) != Verdict::Absent)
    };
    if lacks_own_capital
        || case == Case::Lower && has_standard_spelling()
        || key.contains(MISTAKEN_APOSTROPHES)
    {
        return Status::Wrong;
    }
    if has_foreign_accent(lexicons, key, case)
        || inflects_own_word(lexicons, key)
        || is_archaic(lexicons, key)
    {
        return Status::Accepted;
    }
    Status::Unknown
}

/// A word with digits, marks, inner capitals or letters of another script is ours to judge only if it
/// passes for a listed one.
fn of_disguised(lexicons: &Lexicons, word: &str) -> Status {
    if !lexicons.is_disguised(word) {
        return Status::Opaque;
    }
    if look_alike::mixes_scripts(word) {
        return Status::Wrong;
    }
    // `mode1` and `5pm` are a word and a number.
    let letters = word.trim_matches(char::is_numeric);
    let is_numbered = letters.len() < word.len() && lexicons.lists(&folded(letters));
    if is_numbered { Status::Opaque } else { Status::Unknown }
}

/// Whether `word` is an ordinary word and then a name, as `inParis` is. The rest of
/// `onClick` is no name.
pub(in crate::correct) fn runs_into_name(lexicons: &Lexicons, word: &str) -> bool {
    let Some(capital) = word.find(char::is_uppercase) else { return false };
    let (head, name) = word.split_at(capital);
    let words = lexicons.words();
    let is_only_name =
        |id| words.spelling(id) == name && !words.usage(id).contains(Usage::LOWER_CASE);
    Case::of(name) == Case::Title
        && lexicons.ordinary(head).and(lexicons.piece(head)).is_some()
        && lexicons.suggested(&folded(name)).is_some_and(is_only_name)
}

fn inflects_own_word(lexicons: &Lexicons, key: &str) -> bool {
    !lexicons.vocabularies.is_empty()
        && lexicons.rules().uninflected(key).iter().any(|stem| lexicons.is_own_word(stem))
        && !lexicons.main.is_known_misspelling(key)
}

/// Whether `key` is an old but regular form of a verb.
fn is_archaic(lexicons: &Lexicons, key: &str) -> bool {
    let modern = lexicons.rules().modern_form(key);
    modern.is_some_and(|modern| lexicons.ordinary(&modern).is_some())
        && !lexicons.main.is_known_misspelling(key)
}

/// Whether `word` got a second capital from a late shift key, as `THe` did. `IDs` and `OKed`
/// are inflected acronyms, and three letters may be a degree or a unit, as `BEd` is.
fn holds_shift(lexicons: &Lexicons, word: &str, id: WordId) -> bool {
    let words = lexicons.words();
    let rest = word.trim_start_matches(char::is_uppercase);
    let capitals = word[..word.len() - rest.len()].chars().count();
    capitals == 2
        && !rest.contains(char::is_uppercase)
        && !lexicons.rules().inflects_acronyms(&folded(rest))
        && words.cost(id) < if rest.len() > 1 { FAMILIAR } else { COMMONEST }
        && matches!(Case::of(words.spelling(id)), Case::Lower | Case::Title)
        && !lexicons.is_own_word(words.key(id))
}

/// In a language without accents, nobody types one by chance: `š` is a letter, and `Martín` a name.
fn has_foreign_accent(lexicons: &Lexicons, key: &str, case: Case) -> bool {
    if key.is_ascii() || lexicons.rules().has_accents() {
        return false;
    }
    key.chars().count() == 1 || case == Case::Title && lexicons.lists(&unaccented(key))
}
