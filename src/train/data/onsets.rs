//! Reads each word's first sound from its recorded pronunciations.

use super::sources::Sources;
use super::vocabulary::Vocabulary;
use crate::learned::onsets::{Onset, Onsets};
use crate::learned::speech::{PHONEME_NAMES, is_vowel};
use crate::text::chars::unaccented;

/// An `h` is weak in an unstressed syllable, and some then write `an historic`. Our pronunciations
/// do not mark stress, so that is allowed for any word of this many syllables.
const SYLLABLES_FOR_WEAK_H: usize = 3;

pub(super) fn table(sources: &Sources, vocabulary: &Vocabulary) -> Onsets {
    let words = vocabulary.lexicon.words();
    let onset = |key: &str| {
        let american = vocabulary.american.get(key).map_or(key, String::as_str);
        let recorded = sources.pronunciations.get(&unaccented(american));
        let onsets = recorded.into_iter().flatten().map(|phonemes| of_pronunciation(phonemes));
        onsets.reduce(|a, b| if a == b { a } else { Onset::Either }).unwrap_or(Onset::Unknown)
    };
    Onsets(words.ids().map(|id| onset(words.key(id)) as u8).collect())
}

fn of_pronunciation(phonemes: &[u8]) -> Onset {
    let names: Vec<&str> =
        phonemes.iter().filter_map(|&code| PHONEME_NAMES.split(' ').nth(code.into())).collect();
    let syllables = names.iter().filter(|name| is_vowel(name)).count();
    match names[0] {
        "HH" if syllables >= SYLLABLES_FOR_WEAK_H => Onset::Either,
        first if is_vowel(first) => Onset::Vowel,
        _ => Onset::Consonant,
    }
}
