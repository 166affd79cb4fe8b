//! Sound keys: the consonants that one hears in a word.

use crate::dictionary::alphabet::{Alphabet, Letters};
use crate::text::chars::base_letter;

/// A key's symbols, in the order of their codes. `a` is any opening vowel, `c` is `ch` or `sh`, and `q`
/// is `th`.
pub(crate) const SYMBOLS: &str = "abcdfghjklmnpqrstvwy";

pub(crate) fn alphabet() -> Alphabet {
    Alphabet::new(SYMBOLS.chars())
}

/// The key of a folded word, by English spelling rules.
pub(crate) fn sound_key(word: &str) -> Letters {
    let letters: Letters =
        word.chars().map(base_letter).filter(char::is_ascii_lowercase).map(|c| c as u8).collect();
    let mut rest = match letters[..] {
        [b'k' | b'g' | b'p', b'n', ..] | [b'w', b'r', ..] | [b'p', b's', ..] => &letters[1..],
        _ => &letters[..],
    };
    let mut key = Letters::new();
    while !rest.is_empty() {
        let (sounds, length) = leading_sounds(rest, key.is_empty());
        for symbol in sounds.bytes() {
            push_symbol(&mut key, symbol);
        }
        rest = &rest[length..];
    }
    key
}

/// Adds one of [`SYMBOLS`] to a key, unless the key already ends with it.
pub(crate) fn push_symbol(key: &mut Letters, symbol: u8) {
    let code = SYMBOLS.bytes().position(|known| known == symbol).map_or(0, |index| index as u8 + 1);
    if key.last() != Some(&code) {
        key.push(code);
    }
}

/// The symbols for the first sound of `rest`, and how many letters make it.
fn leading_sounds(rest: &[u8], opens_word: bool) -> (&str, usize) {
    match rest {
        [b'a' | b'e' | b'i' | b'o' | b'u', ..] => (if opens_word { "a" } else { "" }, 1),
        [b'h' | b'w' | b'y', ..] if !opens_word => ("", 1),
        [b't', b'c', b'h', ..] => ("c", 3),
        [b'c' | b's', b'h', ..] => ("c", 2),
        [b't' | b's' | b'c', b'i', b'a' | b'o', ..] if !opens_word => ("c", 2),
        [b's', b's' | b'c', b'i', b'o', ..] => ("c", 3),
        [b'c', b'e' | b'i' | b'y', ..] | [b'z', ..] => ("s", 1),
        [b'c' | b'q', ..] => ("k", 1),
        [b'x', ..] => (if opens_word { "s" } else { "ks" }, 1),
        [b'p', b'h', ..] => ("f", 2),
        [b't', b'h', ..] => ("q", 2),
        [b'g', b'h', ..] if !opens_word => ("", 2),
        [b'd', b'g', ..] => ("j", 2),
        [b'g', b'e' | b'i' | b'y', ..] if !opens_word => ("j", 1),
        [b'm', b'b' | b'n'] => ("m", 2),
        _ => (str::from_utf8(&rest[..1]).unwrap_or(""), 1),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_that_sound_alike_share_a_key() {
        for (a, b) in [("fotograf", "photograph"), ("nashun", "nation"), ("nolij", "knowledge")] {
            assert_eq!(sound_key(a), sound_key(b));
        }
        assert_ne!(sound_key("cat"), sound_key("sat"));
    }
}
