//! A finger that has strayed from the letters to a digit or a mark, as in `y7ou` and `co,pany`.

use super::keyboard::Keyboard;

/// With fewer letters, it is likelier a code, such as `k8s`.
const MIN_LETTERS: usize = 3;

/// Apostrophes and hyphens belong in words.
pub(crate) fn is_stray(key: char) -> bool {
    key.is_ascii_digit() || key.is_ascii_punctuation() && !matches!(key, '\'' | '-')
}

/// What the folded `word` would be, if its one stray key was hit in place of a letter or along with one.
pub(crate) fn readings(word: &str, keyboard: Keyboard) -> Vec<String> {
    let mut strays = word.matches(is_stray).flat_map(str::chars);
    let (Some(stray), None) = (strays.next(), strays.next()) else { return Vec::new() };
    if word.chars().count() <= MIN_LETTERS {
        return Vec::new();
    }
    let Some((head, tail)) = word.split_once(stray) else { return Vec::new() };
    let letters = keyboard.letters_beside(stray);
    let mut readings: Vec<String> =
        letters.iter().map(|letter| format!("{head}{letter}{tail}")).collect();
    if head.ends_with(&letters[..]) || tail.starts_with(&letters[..]) {
        readings.push([head, tail].concat());
    }
    readings
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stray_key_must_touch_a_letter_of_the_word_on_that_layout() {
        let has = |typed, meant: &str, keyboard| readings(typed, keyboard).contains(&meant.into());
        assert!(has("bo9at", "boat", Keyboard::Qwerty));
        assert!(has("le,on", "lemon", Keyboard::Qwerty));
        assert!(!has("bo2at", "boat", Keyboard::Qwerty));
        assert!(has("ri6ght", "right", Keyboard::Colemak));
        assert!(has("pi2za", "pizza", Keyboard::Azerty));
        assert!(!has("pi2za", "pizza", Keyboard::Qwerty));
        assert!(readings("bo9a5t", Keyboard::Qwerty).is_empty());
    }
}
