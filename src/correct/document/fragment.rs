//! Signs that some letters are only part of a word, so that putting a whole word in their place
//! would damage the text.

use std::ops::Range;

use super::code;
use crate::correct::lexicons::Lexicons;
use crate::text::chars::{fold, is_apostrophe, is_hyphen};

/// How far to look on each side, in bytes.
const HORIZON: usize = 32;

/// Whether the letters at `span` are code or a fragment, which no lexicon can judge.
pub(super) fn is_no_word(lexicons: &Lexicons, text: &str, span: Range<usize>) -> bool {
    code::surrounds(text, span.clone()) || is_fragment(lexicons, text, span)
}

fn is_fragment(lexicons: &Lexicons, text: &str, span: Range<usize>) -> bool {
    let before = &text[text.floor_char_boundary(span.start.saturating_sub(HORIZON))..span.start];
    let after = &text[span.end..text.floor_char_boundary(span.end + HORIZON)];
    let letters = &text[span];
    let is_shorthand = letters.len() == 1 && (before.ends_with('/') || after.starts_with('/'));
    let is_clipped = after.starts_with(is_apostrophe)
        && lexicons
            .language()
            .unclipped(&fold(letters))
            .is_some_and(|whole| lexicons.lists(&whole));
    is_shorthand
        || goes_on(before.chars().rev())
        || goes_on(after.chars())
        || breaks_off(after)
        || stutters(letters, after)
        || is_clipped
        || broken_off(before).is_some_and(|start| lexicons.lists(&fold(&[start, letters].concat())))
}

/// Whether a word goes on `outward` past marks that stand within words: `colo(u)r`, `f**k`, and
/// what a wrong encoding leaves of an accent or an apostrophe.
fn goes_on(outward: impl Iterator<Item = char>) -> bool {
    let is_inner = |c: &char| "()[]*€™".contains(*c) || ('¡'..='¿').contains(c);
    let mut outward = outward.peekable();
    let marks = std::iter::from_fn(|| outward.next_if(is_inner)).count();
    outward
        .next()
        .is_some_and(|c| c == char::REPLACEMENT_CHARACTER || marks > 0 && c.is_alphabetic())
}

/// As in `neuro- and psychology`, or where a line ends.
fn breaks_off(after: &str) -> bool {
    after.strip_prefix(is_hyphen).is_some_and(|rest| rest.starts_with(char::is_whitespace))
}

/// The letters at the end of `before` that break off.
fn broken_off(before: &str) -> Option<&str> {
    before.trim_end().strip_suffix(is_hyphen)?.rsplit(|c: char| !c.is_alphabetic()).next()
}

/// As in `wh-what` and `th...that`.
fn stutters(letters: &str, after: &str) -> bool {
    let again = after.trim_start_matches(['-', '.', '…', '—']);
    again.split_at_checked(letters.len()).is_some_and(|(start, rest)| {
        start.eq_ignore_ascii_case(letters) && rest.starts_with(char::is_alphabetic)
    })
}
