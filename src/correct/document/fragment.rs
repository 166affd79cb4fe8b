//! Signs that some letters are only part of a word, so that putting a whole word in their place
//! would damage the text.

use std::ops::Range;

use super::elision;
use crate::correct::lookup::lexicons::Lexicons;
use crate::markup::PLACEHOLDER;
use crate::text::chars::{breaks_word, fold, is_apostrophe};
use crate::text::code;
use crate::text::elision::{is_cut_off, is_interjection};

/// How far to look on each side, in bytes.
const HORIZON: usize = 32;

/// Whether the letters at `span` are code, a fragment or a quoted error, which no lexicon can judge.
pub(super) fn is_no_word(lexicons: &Lexicons, text: &str, span: Range<usize>) -> bool {
    let ending = optional_ending(lexicons, &text[span.end..]);
    let is_word = |part: &str| lexicons.lists(&fold(part));
    code::surrounds(text, span.start..span.end + ending, is_word)
        || is_fragment(lexicons, text, span.clone(), ending)
        || elision::drops_letters(lexicons, text, span.clone())
        || is_cut_off(&text[span.end..])
        || is_interjection(text, span.clone())
        || is_sic(text, span.start)
        || is_quoted_as_is(&text[span.end..])
}

/// The length of an ending in brackets, as in `file(s)`.
fn optional_ending(lexicons: &Lexicons, after: &str) -> usize {
    let is_there = |ending: &&&str| {
        after
            .strip_prefix('(')
            .and_then(|rest| rest.strip_prefix(**ending))
            .is_some_and(|rest| rest.starts_with(')'))
    };
    lexicons.rules().optional_endings().iter().find(is_there).map_or(0, |ending| ending.len() + 2)
}

/// Whether the word at `start` is the `sic` of `[sic]`.
fn is_sic(text: &str, start: usize) -> bool {
    let before =
        text[text.ceil_char_boundary(start.saturating_sub(2))..start].trim_end_matches(['*', '_']);
    before.ends_with(['[', '('])
        && text.get(start..start + 3).is_some_and(|word| word.eq_ignore_ascii_case("sic"))
        && !text[start + 3..].starts_with(char::is_alphanumeric)
}

/// Whether `[sic]` follows.
fn is_quoted_as_is(after: &str) -> bool {
    let mark = after[..after.floor_char_boundary(HORIZON)]
        .trim_start_matches(|c: char| c.is_whitespace() || "\"'”’*_,.".contains(c));
    let rest = mark.strip_prefix(['[', '(']).map(|rest| rest.trim_start_matches(['*', '_']));
    rest.and_then(|rest| rest.split_at_checked(3)).is_some_and(|(word, rest)| {
        word.eq_ignore_ascii_case("sic") && rest.starts_with([']', ')', '.', '!', '*', '_'])
    })
}

fn is_fragment(lexicons: &Lexicons, text: &str, span: Range<usize>, ending: usize) -> bool {
    let before = &text[text.floor_char_boundary(span.start.saturating_sub(HORIZON))..span.start];
    let after = &text[span.end + ending..text.floor_char_boundary(span.end + HORIZON)];
    let letters = &text[span];
    touches_placeholder(before, after)
        || is_pattern(before, letters, after)
        || goes_on_beyond_marks(lexicons, before, letters, after)
        || is_cut_short(lexicons, before, letters, after)
}

/// Whether code, a template or a format such as `%s` stands right beside a word.
fn touches_placeholder(before: &str, after: &str) -> bool {
    let is_format = after.strip_prefix('%').is_some_and(|rest| {
        rest.starts_with(|c: char| c.is_ascii_alphanumeric() || "(@".contains(c))
    });
    before.ends_with(PLACEHOLDER) || after.starts_with(PLACEHOLDER) || is_format
}

/// As in `w/o` and `comput*`.
fn is_pattern(before: &str, letters: &str, after: &str) -> bool {
    let is_shorthand = letters.len() == 1 && (before.ends_with('/') || after.starts_with('/'));
    is_shorthand || has_wildcard(before, after)
}

/// Whether more of the word stands on the other side of a mark.
fn goes_on_beyond_marks(lexicons: &Lexicons, before: &str, letters: &str, after: &str) -> bool {
    let rules = lexicons.rules();
    let is_ending =
        |mark| before.ends_with(mark) && rules.continues_word(&format!("{mark}{letters}{after}"));
    touches_escaped_apostrophe(before, after)
        || goes_on(before.chars().rev())
        || goes_on(after.chars())
        || rules.continues_word(after)
        || [':', '*'].into_iter().any(is_ending)
}

/// Whether the word was broken at a line's end, stuttered or clipped.
fn is_cut_short(lexicons: &Lexicons, before: &str, letters: &str, after: &str) -> bool {
    let is_clipped = after.starts_with(is_apostrophe)
        && lexicons.rules().unclipped(&fold(letters)).is_some_and(|whole| lexicons.lists(&whole));
    let completes = |start| lexicons.lists(&fold(&[start, letters].concat()));
    letters.ends_with(breaks_word)
        || breaks_off(after) && !opens_compound(lexicons, after)
        || broken_off(before).is_some_and(completes)
        || stutters(letters, after)
        || is_clipped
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

/// As in `comput*`, `*ology` and `organi?ation`. A star on each side is emphasis.
fn has_wildcard(before: &str, after: &str) -> bool {
    let is_letter_beyond = |rest: &str| rest.starts_with(char::is_lowercase);
    let opens = |text: &str| text.split(' ').any(|it| it.starts_with('*') && it.len() > 1);
    let closes = |text: &str| {
        text.split(' ').any(|it| it.trim_end_matches(['.', ',']).ends_with('*') && it.len() > 1)
    };
    let follows_star = before.strip_suffix('*').is_some_and(|rest| !rest.ends_with('*'));
    after.starts_with('*') && !after.starts_with("**") && !before.ends_with('*') && !opens(before)
        || follows_star && !after.starts_with('*') && !closes(after)
        || after.strip_prefix('?').is_some_and(is_letter_beyond)
        || before.strip_suffix('?').is_some_and(|rest| rest.ends_with(char::is_lowercase))
}

/// As both parts of `doesn''t` do.
fn touches_escaped_apostrophe(before: &str, after: &str) -> bool {
    before.strip_suffix("''").is_some_and(|rest| rest.ends_with(char::is_alphabetic))
        || after.strip_prefix("''").is_some_and(|rest| rest.starts_with(char::is_alphabetic))
}

/// As in `neuro- and psychology`, or where a line ends.
fn breaks_off(after: &str) -> bool {
    after.strip_prefix(breaks_word).is_some_and(|rest| rest.starts_with(char::is_whitespace))
}

/// As in `Arbeits- und`, where the dictionary can tell whether such a part is right.
fn opens_compound(lexicons: &Lexicons, after: &str) -> bool {
    after.starts_with("- ") && lexicons.main.conventions().has_compounds
}

/// The letters at the end of `before` that break off.
fn broken_off(before: &str) -> Option<&str> {
    // The next line may be quoted.
    let line = before.trim_end_matches(|c: char| c.is_whitespace() || c == '>');
    line.strip_suffix(breaks_word)?.rsplit(|c: char| !c.is_alphabetic()).next()
}

/// As in `wh-what` and `th...that`.
fn stutters(letters: &str, after: &str) -> bool {
    let again = after.trim_start_matches(['-', '.', '…', '—']);
    again.split_at_checked(letters.len()).is_some_and(|(start, rest)| {
        start.eq_ignore_ascii_case(letters) && rest.starts_with(char::is_alphabetic)
    })
}
