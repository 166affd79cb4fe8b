//! Roughly how words are said, in any language of the Latin, Cyrillic or Greek script.

use smallvec::SmallVec;

use super::chars::{base_letter, is_vowel};

/// Consonants that differ only in their voice, or that many languages say alike.
#[rustfmt::skip]
const AKIN: [&str; 15] = [
    "pb", "td", "kgcq", "fvw", "sz",
    "пб", "тд", "кг", "фв", "сзц", "шжщ",
    "κγ", "τδ", "φβ", "σζς",
];

pub(crate) type Sounds = SmallVec<[char; 24]>;

/// Whether `letter` often has no sound of its own.
pub(crate) fn may_be_silent(letter: char) -> bool {
    matches!(letter, 'h' | 'ь' | 'ъ')
}

/// The letter that stands for `letter` and all that are akin to it.
pub(crate) fn sound_of(letter: char) -> char {
    let letter = base_letter(letter);
    let group = AKIN.iter().find(|group| group.contains(letter));
    match group.and_then(|group| group.chars().next()).unwrap_or(letter) {
        'y' => 'i',
        'ы' => 'и',
        'э' => 'е',
        other => other,
    }
}

/// The sounds of the folded `key`, each once however long it is held.
pub(crate) fn sounds(key: &str) -> Sounds {
    let spoken = key.chars().filter(|&letter| letter.is_alphabetic() && !may_be_silent(letter));
    let mut sounds: Sounds = spoken.map(sound_of).collect();
    sounds.dedup();
    sounds
}

/// `sounds` with one sign for each run of vowels.
pub(crate) fn with_any_vowels(sounds: &Sounds) -> Sounds {
    let mut merged: Sounds = sounds.iter().map(|&it| if is_vowel(it) { 'a' } else { it }).collect();
    merged.dedup();
    merged
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn voice_length_and_silent_letters_do_not_count() {
        assert_eq!(sounds("wald"), sounds("wahlt"));
        assert_eq!(sounds("дробь"), sounds("дроп"));
        assert_ne!(sounds("wald"), sounds("wild"));
        assert_eq!(with_any_vowels(&sounds("wald")), with_any_vowels(&sounds("wield")));
    }
}
