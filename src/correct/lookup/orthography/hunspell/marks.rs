//! Marks that belong to a word in the language of a Hunspell dictionary: `bzw.`, `'s-Gravenhage`,
//! `l·l`, `Arbeits-`.

use std::ops::Range;

use crate::dictionary::alphabet::{Alphabet, FOREIGN};
use crate::dictionary::hunspell::Hunspell;
use crate::text::chars::{fold, is_apostrophe, is_hyphen};
use crate::text::{Token, TokenKind};

/// These also stand between words, so they join two only if that makes a right one.
const AMBIGUOUS: &str = ".:/+-'’";

/// No word has more marks in it, or more bytes.
const MAX_MARKS: usize = 3;
const MAX_BYTES: usize = 256;

/// In letters.
const MAX_ENDING: usize = 2;

const NON_JOINER: char = '\u{200c}';

/// How many of the tokens `ahead` belong to `word`.
pub(super) fn extent(
    hunspell: &Hunspell,
    alphabet: &Alphabet,
    text: &str,
    word: &Token,
    ahead: &[Token],
) -> usize {
    let mut end = word.end();
    let mut taken = 0;
    for [mark, next] in ahead.as_chunks().0.iter().take(MAX_MARKS) {
        let touches = mark.start == end && next.start == mark.end() && next.kind == TokenKind::Word;
        let whole = &text[word.start..next.end()];
        if !touches || whole.len() >= MAX_BYTES || !joins(hunspell, alphabet, mark.text, whole) {
            break;
        }
        end = next.end();
        taken += 2;
    }
    taken
}

/// Whether `mark` holds the two sides of `whole` together.
fn joins(hunspell: &Hunspell, alphabet: &Alphabet, mark: &str, whole: &str) -> bool {
    let Ok(mark) = mark.parse::<char>() else { return false };
    if !hunspell.conventions.word_marks.contains(mark) {
        return false;
    }
    let is_letter = !AMBIGUOUS.contains(mark) && alphabet.code(mark) != FOREIGN;
    is_letter || mark != '.' && hunspell.accepts(whole)
}

/// Whether the word at `span` is right with the mark before it or after it.
pub(super) fn is_completed(
    hunspell: &Hunspell,
    alphabet: &Alphabet,
    text: &str,
    span: Range<usize>,
) -> bool {
    let is_mark = |c| is_apostrophe(c) || is_hyphen(c);
    if let Some(before) = text[..span.start].strip_suffix(is_mark)
        && !before.ends_with(char::is_alphabetic)
        && hunspell.accepts(&text[before.len()..span.end])
    {
        return true;
    }
    let after = &text[span.end..];
    if let Some(rest) = after.strip_prefix(|c| is_mark(c) || c == '.')
        && hunspell.accepts(&text[span.start..text.len() - rest.len()])
    {
        return true;
    }
    if let Some(rest) = after.strip_prefix(is_apostrophe)
        && rest.starts_with(char::is_numeric)
        && hunspell.conventions.elisions.contains(&format!("{}'", fold(&text[span.clone()])))
    {
        return true;
    }
    // The first part of a compound whose second part comes later.
    after.strip_prefix(is_hyphen).is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
        && hunspell.is_made_of_forms(&alphabet.encode(&fold(&text[span])), 2)
}

/// Whether `word` is right words with apostrophes or non-joiners between them, in a language that
/// does not count those marks as letters.
pub(super) fn has_right_parts(hunspell: &Hunspell, word: &str) -> bool {
    let letters = &hunspell.conventions.word_marks;
    let is_separator = |c: char| {
        is_apostrophe(c) && !letters.contains(is_apostrophe)
            || c == NON_JOINER && !letters.contains(NON_JOINER)
    };
    word.contains(is_separator) && word.split(is_separator).all(|part| hunspell.accepts(part))
}

/// Whether `span` is a number's ending, as in `50-х`.
pub(super) fn ends_number(text: &str, span: Range<usize>) -> bool {
    let before = text[..span.start].strip_suffix(is_hyphen);
    before.is_some_and(|it| it.ends_with(char::is_numeric))
        && text[span].chars().count() <= MAX_ENDING
}

/// Whether `span` is one letter with a full stop after it or a number before it, as in `200 г`.
pub(super) fn is_abbreviated(text: &str, span: Range<usize>) -> bool {
    let before = text[..span.start].trim_end_matches([' ', '\u{a0}']);
    (text[span.end..].starts_with('.') || before.ends_with(char::is_numeric))
        && text[span].chars().count() == 1
}
