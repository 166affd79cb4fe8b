//! Takes out of a text what an editor says not to check.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use super::landmarks::merged;
use super::prose::Prose;
use crate::text::chars::{is_apostrophe, is_hyphen, is_invisible};

/// The `prose` of `source` without the spans to `skip`, and without the word at the `cursor`. `None`
/// if that takes nothing out. An offset within a character takes in all of it.
pub(super) fn hide(
    source: &str,
    prose: Option<&Prose>,
    skip: &[Range<usize>],
    cursor: Option<usize>,
) -> Option<Prose> {
    let unfinished = cursor.and_then(|cursor| word_at(source, cursor));
    let whole = |span: &Range<usize>| {
        source.floor_char_boundary(span.start)..source.ceil_char_boundary(span.end)
    };
    let skipped = skip.iter().filter(|span| !span.is_empty()).map(whole);
    let hidden = merged(skipped.chain(unfinished.clone()).collect());
    if hidden.is_empty() {
        return None;
    }
    let mut rest = match prose {
        Some(prose) => prose.without(&hidden),
        None => Prose::plain(source).without(&hidden),
    };
    rest.unfinished = unfinished.map(|word| word.start);
    Some(rest)
}

/// The word that the `cursor` touches. An apostrophe or a hyphen may be the last key of one that
/// goes on.
pub(crate) fn word_at(text: &str, cursor: usize) -> Option<Range<usize>> {
    let is_letter = |c: char| c.is_alphanumeric() || is_combining_mark(c);
    let is_mark = |c: char| is_apostrophe(c) || is_hyphen(c) || is_invisible(c);
    let belongs = |c: char| is_letter(c) || is_mark(c);
    let (before, after) = text.split_at(text.floor_char_boundary(cursor));
    let start = before.trim_end_matches(belongs).len();
    let end = text.len() - after.trim_start_matches(belongs).len();
    // Quotes and dashes around it are no part of it.
    let word = text[start..end].trim_start_matches(is_mark);
    let start = end - word.len();
    let length = word.trim_end_matches(is_mark).len();
    (length > 0).then(|| start..start + length)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cursor_touches_a_word_from_either_side() {
        for (marked, expected) in [
            ("one tw|", Some("tw")),
            ("one |two", Some("two")),
            ("a 'wéll-kn|own' b", Some("wéll-known")),
            ("it isn’|", Some("isn")),
            ("one |", None),
            ("one,| two", None),
            ("a -|- b", None),
        ] {
            let text = marked.replace('|', "");
            let word = word_at(&text, marked.find('|').unwrap());
            assert_eq!(word.map(|span| &text[span]), expected, "{marked}");
        }
    }
}
