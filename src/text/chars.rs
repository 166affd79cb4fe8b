//! Character classes, and the folded form in which words are compared.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{
    canonical_combining_class, decompose_canonical, is_combining_mark,
};
use unicode_script::{Script, UnicodeScript};

pub(crate) fn is_apostrophe(c: char) -> bool {
    matches!(c, '\'' | '’' | 'ʼ')
}

/// Accents that get typed for an apostrophe. They keep a word whole, but do not make it right.
pub(crate) const MISTAKEN_APOSTROPHES: [char; 2] = ['`', '´'];

/// What follows the apostrophe of an English contraction.
pub(crate) const CONTRACTED: [&str; 7] = ["s", "t", "m", "d", "re", "ve", "ll"];

pub(crate) fn is_hyphen(c: char) -> bool {
    matches!(c, '-' | '\u{2010}' | '\u{2011}')
}

/// Soft hyphens, joiners and the like: they stand inside a word and do not change its spelling.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200c}' | '\u{200d}' | '\u{2060}') || is_zero_width(c)
}

/// Editors leave these anywhere, so they are only part of a word between two of its letters.
pub(crate) fn is_zero_width(c: char) -> bool {
    matches!(c, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}')
}

/// What may end a line within a word. Scanners write `¬`, and `⸗` in Fraktur.
pub(crate) fn breaks_word(c: char) -> bool {
    is_hyphen(c) || matches!(c, '\u{ad}' | '¬' | '⸗')
}

pub(super) fn is_han(c: char) -> bool {
    c >= '\u{2e80}' && c.script() == Script::Han
}

/// Whether `c` can stand anywhere after the first character of a word.
pub(crate) fn continues_word(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || c == '_';
    }
    (c.is_alphanumeric() && !is_han(c))
        || is_combining_mark(c)
        || is_invisible(c) && !is_zero_width(c)
}

/// The length of the run of characters at the start of `rest` that `belong`.
pub(super) fn run(rest: &str, belong: impl Fn(char) -> bool) -> usize {
    rest.find(|c| !belong(c)).unwrap_or(rest.len())
}

/// The unaccented letter that a writer without the right key would type for `c`.
#[inline]
pub(crate) fn base_letter(c: char) -> char {
    if c.is_ascii() {
        return c;
    }
    let mut base = None;
    decompose_canonical(c, |part| base = base.or(Some(part)));
    match base.unwrap_or(c) {
        'ß' => 's',
        'ø' | 'œ' => 'o',
        'æ' => 'a',
        'ł' => 'l',
        'đ' => 'd',
        'ı' => 'i',
        other => other,
    }
}

/// In the Latin, Cyrillic and Greek scripts.
pub(crate) fn is_vowel(letter: char) -> bool {
    match base_letter(letter) {
        'a' | 'e' | 'i' | 'o' | 'u' | 'y' => true,
        other => !other.is_ascii() && "аеиоуыэюяіαεηιουω".contains(other),
    }
}

pub(crate) fn unaccented(key: &str) -> String {
    key.chars().map(base_letter).collect()
}

/// Whether the canonical `word` has marks that writers mostly leave out: the vowel points of Hebrew,
/// Arabic and Syriac, which have combining classes of their own, or a stress mark in Cyrillic.
pub(crate) fn has_optional_marks(word: &str) -> bool {
    let is_point = |c| (10..=36).contains(&canonical_combining_class(c));
    let is_cyrillic = |c: char| c.script() == Script::Cyrillic;
    !word.is_ascii()
        && (word.contains(is_point)
            || word.contains(['\u{300}', '\u{301}']) && word.starts_with(is_cyrillic))
}

/// `word` with ligatures opened, accents composed, plain apostrophes and nothing invisible.
pub(crate) fn canonical(word: &str) -> String {
    // These Latin, Greek and Cyrillic letters are in their normal form, and normalising is slow.
    if word.chars().all(|c| matches!(c, '\0'..='\x7f' | 'À'..='ı' | 'Ĵ'..='ľ' | 'Ł'..='ň' | 'Ŋ'..='ž' | 'Α'..='ώ' | 'Ѐ'..='џ')) {
        return word.to_owned();
    }
    let plain = |c| match c {
        _ if is_apostrophe(c) => '\'',
        _ if is_hyphen(c) => '-',
        // Normalising would turn it into a space and an accent.
        '´' => '`',
        _ => c,
    };
    word.chars().filter(|&c| !is_invisible(c)).map(plain).nfkc().collect()
}

/// The canonical, lower-case form of `word`.
pub(crate) fn fold(word: &str) -> String {
    if word.is_ascii() { word.to_ascii_lowercase() } else { canonical(word).to_lowercase() }
}

/// As [`fold`], without a copy of a plain word in lower case.
pub(crate) fn folded(word: &str) -> Cow<'_, str> {
    let is_plain = |byte: u8| byte.is_ascii() && !byte.is_ascii_uppercase();
    if word.bytes().all(is_plain) { word.into() } else { fold(word).into() }
}

/// Each way to cut `word` in two, with the shortest head first.
pub(crate) fn cuts(word: &str) -> impl DoubleEndedIterator<Item = (&str, &str)> + Clone {
    (1..word.len()).filter_map(|cut| word.split_at_checked(cut))
}

/// How a word is capitalised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Case {
    Lower,
    Title,
    Upper,
    Mixed,
}

impl Case {
    pub(crate) fn of(word: &str) -> Self {
        let mut letters = word.chars();
        let initial = letters.next().is_some_and(char::is_uppercase);
        let rest = letters.as_str();
        match (initial, rest.contains(char::is_uppercase)) {
            (false, false) => Self::Lower,
            (true, false) => Self::Title,
            (true, true) if !rest.contains(char::is_lowercase) => Self::Upper,
            _ => Self::Mixed,
        }
    }

    /// `spelling` as a writer who uses this case would write it. Its own capitals stay.
    pub(crate) fn apply(self, spelling: &str) -> String {
        match self {
            Self::Upper => spelling.to_uppercase(),
            Self::Title if Self::of(spelling.split(' ').next().unwrap_or("")) == Self::Lower => {
                let mut letters = spelling.chars();
                letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
            }
            _ => spelling.to_owned(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_letters_that_skip_normalising_need_none() {
        for letter in ('\0'..'\u{500}').filter(|c| c.is_alphabetic() && !is_apostrophe(*c)) {
            let word = format!("a{letter}");
            assert_eq!(canonical(&word), word.nfkc().collect::<String>());
        }
    }
}
