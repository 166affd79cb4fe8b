//! Cuts a text as a profile counts it: into words, numbers, and the marks that say something of them.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use crate::markup::PLACEHOLDER;
use crate::text::chars::{is_apostrophe, is_invisible};

/// Stands between two sentences, titles or queries.
pub(crate) const BOUNDARY: &str = ".";
const PAUSE: &str = ",";
const NUMBER: &str = "0";
const CODE: &str = "_";

/// Spanish opens a question with this, and the next word then has an accent.
const QUESTION: &str = "¿";

pub(crate) struct Token<'t> {
    /// A word as it is written, or else one of the constants above.
    pub(crate) text: &'t str,
    pub(crate) span: Range<usize>,
}

impl Token<'_> {
    pub(crate) fn is_word(&self) -> bool {
        self.text.starts_with(char::is_alphabetic)
    }
}

/// Letters and digits part, so that `18v` is a number and a word.
pub(crate) fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let start = at;
            let (length, name) = first(&text[start..])?;
            at += length;
            if let Some(text) = name {
                return Some(Token { text, span: start..at });
            }
        }
    })
}

/// How many bytes the first thing in `rest` has, and what it counts as, if anything.
fn first(rest: &str) -> Option<(usize, Option<&str>)> {
    let first = rest.chars().next()?;
    let after = &rest[first.len_utf8()..];
    let name = match first {
        _ if first.is_alphabetic() => {
            let length = word_length(rest);
            return Some((length, Some(&rest[..length])));
        }
        _ if first.is_numeric() => return Some((number_length(rest), Some(NUMBER))),
        '.' | '!' | '?' | '…' if !after.starts_with(char::is_alphanumeric) => Some(BOUNDARY),
        '\n' if after.trim_start_matches('\r').starts_with('\n') => Some(BOUNDARY),
        ',' | ';' | ':' => Some(PAUSE),
        '¿' => Some(QUESTION),
        _ if rest.starts_with(PLACEHOLDER) => Some(CODE),
        _ => None,
    };
    Some((first.len_utf8(), name))
}

fn word_length(rest: &str) -> usize {
    let belongs = |&(at, c): &(usize, char)| {
        let precedes_letter = || rest[at + c.len_utf8()..].starts_with(char::is_alphabetic);
        c.is_alphabetic()
            || !c.is_ascii() && is_combining_mark(c)
            || (is_apostrophe(c) || is_invisible(c)) && precedes_letter()
    };
    rest.char_indices().find(|it| !belongs(it)).map_or(rest.len(), |(at, _)| at)
}

/// As in `1-1/2` and `0.5`.
fn number_length(rest: &str) -> usize {
    let belongs = |&(at, c): &(usize, char)| {
        c.is_numeric() || ".,/-".contains(c) && rest[at + 1..].starts_with(char::is_numeric)
    };
    rest.char_indices().find(|it| !belongs(it)).map_or(rest.len(), |(at, _)| at)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_numbers_and_marks_are_told_apart() {
        let text = "¿Qué? Men's 18v (1-1/2\") saw, red-hot\n\nend";
        let names: Vec<&str> = tokens(text).map(|token| token.text).collect();
        assert_eq!(names.join(" "), "¿ Qué . Men's 0 v 0 saw , red hot . end");
    }
}
