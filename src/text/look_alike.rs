//! Characters that pass for letters: from another script, from among the digits, or as a scanner
//! misreads them.

use unicode_script::{Script, UnicodeScript};

use super::chars::{fold, is_apostrophe};

/// For each digit, the letters that look like it.
pub(crate) const DIGITS: [&str; 10] = ["o", "li", "z", "e", "a", "s", "b", "t", "b", "g"];

/// What a scanner reads, and what was printed.
pub(crate) const MISREAD: [(&str, &str); 5] =
    [("rn", "m"), ("li", "h"), ("cl", "d"), ("vv", "w"), ("ii", "u")];

/// A word with more digits, or with fewer letters, is a code.
const MAX_DIGITS: usize = 2;
const MIN_LETTERS: usize = 3;

/// The folded words that `word` may pass for.
pub(crate) fn readings(word: &str) -> Vec<String> {
    if has_l_for_i(word) {
        return vec![fold(&word.replacen('l', "i", 1))];
    }
    if !word.is_ascii() {
        return in_latin(word).into_iter().collect();
    }
    let (first, rest) = word.split_at(word.len().min(1));
    if rest.contains(char::is_uppercase) {
        let has_only_i = rest.contains(char::is_lowercase)
            && !rest.contains(|c: char| c.is_uppercase() && c != 'I');
        return Vec::from_iter(
            has_only_i.then(|| fold(&[first, &rest.replace('I', "l")].concat())),
        );
    }
    if word.contains(char::is_numeric) { without_digits(&fold(word)) } else { as_printed(word) }
}

/// Whether `word` may be a contraction such as `I'm` or `It's`, with an `l` for its capital.
pub(crate) fn has_l_for_i(word: &str) -> bool {
    word.starts_with('l') && word.chars().take(3).any(is_apostrophe)
}

/// Whether `word` has Latin letters beside Cyrillic or Greek ones.
pub(crate) fn mixes_scripts(word: &str) -> bool {
    word.contains(|c: char| c.is_ascii_alphabetic()) && word.contains(is_cyrillic_or_greek)
}

fn is_cyrillic_or_greek(letter: char) -> bool {
    !letter.is_ascii() && matches!(letter.script(), Script::Cyrillic | Script::Greek)
}

fn in_latin(word: &str) -> Option<String> {
    let twin = |letter: char| match is_cyrillic_or_greek(letter) {
        true => unicode_security::skeleton(letter.encode_utf8(&mut [0; 4])).next(),
        false => Some(letter),
    };
    let is_long = mixes_scripts(word) && word.chars().count() >= MIN_LETTERS;
    is_long.then(|| word.chars().map(twin).collect::<Option<String>>())?.map(|word| fold(&word))
}

/// `word` with each Latin letter replaced by the one of `letters` that looks the same.
pub(crate) fn in_letters_of(
    word: &str,
    letters: impl Iterator<Item = char> + Clone,
) -> Option<String> {
    let shape = |letter: char| String::from_iter(unicode_security::skeleton(&letter.to_string()));
    let twin = |latin: char| {
        let own = letters.clone().filter(|&letter| is_cyrillic_or_greek(letter));
        let mut in_both_cases = own.flat_map(|letter| letter.to_uppercase().chain([letter]));
        in_both_cases.find(|&letter| shape(letter) == shape(latin))
    };
    let latin = word.chars().filter(char::is_ascii_alphabetic).count();
    if !mixes_scripts(word) || 2 * latin > word.chars().count() {
        return None;
    }
    word.chars().map(|it| if it.is_ascii_alphabetic() { twin(it) } else { Some(it) }).collect()
}

fn without_digits(key: &str) -> Vec<String> {
    let digits = key.bytes().filter(u8::is_ascii_digit).count();
    if digits > MAX_DIGITS || key.len() - digits < MIN_LETTERS {
        return Vec::new();
    }
    key.chars().fold(vec![String::new()], |starts, c| {
        let letters =
            c.to_digit(10).map_or_else(|| c.to_string(), |digit| DIGITS[digit as usize].into());
        starts
            .iter()
            .flat_map(|start| letters.chars().map(move |letter| format!("{start}{letter}")))
            .collect()
    })
}

fn as_printed(ascii: &str) -> Vec<String> {
    let key = &*fold(ascii);
    let mut readings: Vec<_> = [1, 2]
        .into_iter()
        .filter(|_| is_stretched(key))
        .map(|length| unstretched(key, length))
        .collect();
    // Only small letters are misread so: `Liam` is no `Ham`.
    for (at, pair) in ascii.as_bytes().windows(2).enumerate() {
        if key.len() >= MIN_LETTERS
            && let Some((_, printed)) = MISREAD.iter().find(|(read, _)| read.as_bytes() == pair)
        {
            readings.push([&key[..at], printed, &key[at + 2..]].concat());
        }
    }
    readings
}

fn is_stretched(ascii: &str) -> bool {
    ascii.as_bytes().array_windows().any(|[a, b, c]| a == b && b == c)
}

/// `sooooo` is stretched for effect. Runs of three letters or more are cut to `length`.
pub(crate) fn unstretched(key: &str, length: usize) -> String {
    if key.is_ascii() && !is_stretched(key) {
        return key.to_owned();
    }
    let letters: Vec<char> = key.chars().collect();
    letters
        .chunk_by(char::eq)
        .flat_map(|run| if run.len() > 2 { &run[..length] } else { run })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_capital_is_no_part_of_a_misread_letter() {
        assert_eq!(readings("clarius"), ["darius"]);
        assert_eq!(readings("Tlie"), ["the"]);
        assert!(readings("Clarius").is_empty());
    }
}
