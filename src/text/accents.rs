//! Takes the accents off letters.

use unicode_normalization::char::is_combining_mark;

/// In later scripts than Cyrillic, marks are vowels or part of the letter.
const FIRST_WITHOUT_ACCENTS: char = '\u{530}';

/// The Latin letters that Unicode does not take apart, as they are typed without their keys. A
/// capital is found by its small letter.
fn plain_letters(small: char) -> Option<&'static str> {
    Some(match small {
        'ⱥ' => "a",
        'æ' => "ae",
        'ƀ' | 'ɓ' => "b",
        'ȼ' | 'ƈ' => "c",
        'đ' | 'ð' | 'ɖ' | 'ɗ' => "d",
        'ɇ' | 'ə' | 'ɛ' => "e",
        'ƒ' => "f",
        'ǥ' | 'ɠ' => "g",
        'ħ' => "h",
        'ı' | 'ɨ' => "i",
        'ĳ' => "ij",
        'ȷ' | 'ɉ' => "j",
        'ƙ' => "k",
        'ł' | 'ŀ' | 'ƚ' => "l",
        'ŋ' | 'ɲ' => "n",
        'ø' | 'ɔ' => "o",
        'œ' => "oe",
        'ɍ' => "r",
        'ß' => "ss",
        'ŧ' | 'ƭ' => "t",
        'þ' => "th",
        'ʉ' => "u",
        'ɏ' | 'ƴ' => "y",
        'ƶ' => "z",
        _ => return None,
    })
}

/// The text is in a decomposed normal form.
pub(super) fn strip(decomposed: impl Iterator<Item = char>) -> String {
    let mut plain = String::new();
    let mut takes_accents = false;
    let mut rest = decomposed.peekable();
    while let Some(character) = rest.next() {
        if !is_combining_mark(character) {
            takes_accents = character.is_alphabetic() && character < FIRST_WITHOUT_ACCENTS;
        } else if takes_accents {
            continue;
        }
        let Some(letters) = character.to_lowercase().next().and_then(plain_letters) else {
            plain.push(character);
            continue;
        };
        // `Æsir` becomes `Aesir`, and `CÆSAR` becomes `CAESAR`.
        let capitals = match rest.peek() {
            _ if character.is_lowercase() => 0,
            Some(next) if next.is_lowercase() => 1,
            _ => letters.len(),
        };
        plain.push_str(&letters[..capitals].to_ascii_uppercase());
        plain.push_str(&letters[capitals..]);
    }
    plain
}
