//! Which kinds of edit lead to a candidate. In a language without an error model, their fitted weights
//! say what writers tend to get wrong.

use smallvec::SmallVec;

use crate::correct::lookup::candidate::{Candidate, MIDDLING, Part};
use crate::correct::lookup::input_word::InputWord;
use crate::dictionary::cost::FUNCTION_WORD;
use crate::dictionary::search::alignment::Edit;
use crate::learned::features::{Features, NonWord};
use crate::text::chars::{base_letter, is_vowel};
use crate::text::sounds::{may_be_silent, sound_of, sounds, with_any_vowels};

/// `meant` is the candidate in the alphabet's codes, and `edits` lead there.
pub(super) fn describe(
    input: &InputWord,
    candidate: &Candidate,
    meant: &[u8],
    edits: &[Edit],
    features: &mut Features<NonWord>,
) {
    let lexicon = input.lexicons.main;
    let letters = |codes: &[u8]| -> SmallVec<[char; 24]> {
        codes.iter().map(|&code| lexicon.alphabet().letter(code)).collect()
    };
    let typed = letters(&input.typed.letters);
    let meant = letters(meant);
    for edit in edits {
        if let Some(kind) = kind_of(edit, &typed, &meant) {
            features.set(kind, features.get(kind) + 1.0);
        }
    }
    if let Some(last) = edits.iter().find(|edit| replaces_last(edit, meant.len())) {
        let is_missing = last.typed[0] == last.typed[1];
        features.set(NonWord::LastLetterMissing, is_missing);
        features.set(NonWord::OtherLastLetter, !is_missing);
    }

    if features.get(NonWord::ApostropheOnly) > 0.0 {
        features.set(NonWord::RarityIfElided, candidate.cost(lexicon) - MIDDLING);
    }

    let heard = sounds(&input.key);
    let said = sounds(&candidate.key(lexicon));
    features.set(NonWord::SoundsAlike, heard == said);
    features.set(NonWord::ConsonantsSoundAlike, with_any_vowels(&heard) == with_any_vowels(&said));

    let is_particle =
        |part: &Part| part.cost(lexicon) < FUNCTION_WORD || part.key(lexicon).chars().count() == 1;
    let is_split = candidate.parts.len() == 2 && !input.key.contains(' ');
    features.set(NonWord::SplitsOffParticle, is_split && candidate.parts.iter().any(is_particle));
}

fn replaces_last(edit: &Edit, length: usize) -> bool {
    usize::from(edit.meant[1]) == length && edit.meant[1] - edit.meant[0] == 1
}

fn kind_of(edit: &Edit, typed: &[char], meant: &[char]) -> Option<NonWord> {
    let [typed_start, typed_end] = edit.typed.map(usize::from);
    let [meant_start, meant_end] = edit.meant.map(usize::from);
    match (&typed[typed_start..typed_end], &meant[meant_start..meant_end]) {
        (&[typed], &[meant]) => kind_of_substitution(typed, meant),
        ([_], []) => kind_of_gap(typed, typed_start),
        ([], [_]) => kind_of_gap(meant, meant_start),
        _ => None,
    }
}

fn kind_of_substitution(typed: char, meant: char) -> Option<NonWord> {
    if base_letter(meant) == typed {
        Some(NonWord::MissingAccents)
    } else if base_letter(typed) == meant {
        Some(NonWord::DroppedAccents)
    } else if base_letter(typed) == base_letter(meant) {
        Some(NonWord::OtherAccents)
    } else if is_vowel(typed) && is_vowel(meant) {
        Some(NonWord::OtherVowels)
    } else {
        (sound_of(typed) == sound_of(meant)).then_some(NonWord::AkinConsonants)
    }
}

/// For the letter of `word` that the other word lacks.
fn kind_of_gap(word: &[char], at: usize) -> Option<NonWord> {
    let letter = word[at];
    if word[..at].last() == Some(&letter) || word.get(at + 1) == Some(&letter) {
        Some(NonWord::Doublings)
    } else {
        may_be_silent(letter).then_some(NonWord::SilentLetters)
    }
}
