//! Contractions that have something else in place of their apostrophe, as `doesn;t` has.

use super::fragment;
use crate::correct::lookup::lexicons::Lexicons;
use crate::correct::lookup::word::Word;
use crate::text::chars::{fold, is_apostrophe};
use crate::text::{Token, TokenKind, code};

/// Neighbouring keys with it or in its place, look-alikes, and what a wrong encoding or a stray space makes of it.
const STAND_INS: [&str; 17] =
    [";'", "';", ",'", "',", ";", ",", "\"", "?", "`", "´", "‘", "′", "''", "' ", " '", "’ ", " ’"];

/// A folded `key` with an apostrophe for its stand-in, if it has one.
pub(in crate::correct) fn with_apostrophe(key: &str) -> Option<String> {
    let stem = key.trim_end_matches(char::is_alphabetic);
    let ending = &key[stem.len()..];
    let stem = STAND_INS.iter().find_map(|stand_in| stem.strip_suffix(stand_in))?;
    Some(format!("{stem}'{ending}"))
}

/// How many of the tokens `ahead`, which follow a mark, make a contraction with `stem`.
#[inline]
pub(super) fn ending(
    lexicons: &Lexicons,
    text: &str,
    stem: &Word,
    ahead: &[Token],
) -> Option<usize> {
    let marks = ahead.iter().take(2).position(|token| token.kind == TokenKind::Word)?;
    let ending = &ahead[marks];
    let gap = &text[stem.end()..ending.start];
    let after = &text[ending.end()..];
    if ending.text.len() > 2 || !STAND_INS.contains(&gap) {
        return None;
    }
    let is_escaped =
        || code::is_in_single_quotes(&text[..stem.start]) || code::is_in_message(text, stem.start);
    if gap == "''" && is_escaped() {
        return None;
    }
    // The stem alone may have passed for a word with its last letters left out.
    lexicons.contraction(&fold(stem.text), &fold(ending.text))?;
    // A letter in quotes, or a field in a row of data.
    let is_next_field =
        |rest: &str| rest.starts_with(char::is_alphanumeric) || rest.starts_with(gap);
    let is_symbol =
        after.starts_with(is_apostrophe) || after.strip_prefix(gap).is_some_and(is_next_field);
    let is_word = !is_symbol && !fragment::is_no_word(lexicons, text, stem.start..ending.end());
    is_word.then_some(marks + 1)
}
