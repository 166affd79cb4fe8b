//! What the marks around a word say of speech as it is written down.

use std::ops::Range;

use super::chars::is_apostrophe;

/// How far to look for the other end of a quotation, in bytes: a long sentence.
const HORIZON: usize = 200;

/// Whether an apostrophe that opens no quotation stands before `start`.
pub(crate) fn starts_with_elision(text: &str, start: usize) -> bool {
    let before = &text[..start];
    let is_free = |rest: &str| !rest.ends_with(char::is_alphanumeric);
    if before.strip_suffix('’').is_some_and(is_free) {
        return true;
    }
    if !before.strip_suffix(['\'', '‘']).is_some_and(is_free) {
        return false;
    }
    let ahead = &text[start..text.floor_char_boundary(start + HORIZON)];
    let paragraph = ahead.split("\n\n").next().unwrap_or_default();
    let closes = |(at, mark): (usize, &str)| {
        !paragraph[..at].ends_with(char::is_whitespace)
            && !paragraph[at + mark.len()..].starts_with(char::is_alphanumeric)
    };
    !paragraph.match_indices(is_apostrophe).any(closes)
}

/// Whether an apostrophe that closes no quotation stands at `end`.
pub(crate) fn has_free_apostrophe(text: &str, end: usize) -> bool {
    let Some(after) = text[end..].strip_prefix(is_apostrophe) else { return false };
    let behind = &text[text.ceil_char_boundary(end.saturating_sub(HORIZON))..end];
    let opens =
        |at: usize| !behind[..at].ends_with(|c: char| c.is_alphanumeric() || ".,!?".contains(c));
    let last_mark = behind.rmatch_indices(['\'', '‘']).find(|&(at, mark)| {
        // Those within words are neither end of a quotation.
        opens(at) || !behind[at + mark.len()..].starts_with(char::is_alphabetic)
    });
    !after.starts_with(char::is_alphanumeric) && !last_mark.is_some_and(|(at, _)| opens(at))
}

/// Whether `after` shows that a speaker broke off the word before it, as in `"But I nev—"`.
pub(crate) fn is_cut_off(after: &str) -> bool {
    let rest = after.trim_start_matches(['-', '–', '—']);
    let closes_speech = rest.starts_with(['"', '”', '’', '\''])
        && !rest.chars().nth(1).is_some_and(char::is_alphanumeric);
    rest.len() < after.len() && (closes_speech || rest.is_empty() || rest.starts_with(['?', '!']))
}

/// Whether the word at `span` is a cry such as `Brrr`: drawn out, and set off on both sides.
pub(crate) fn is_interjection(text: &str, span: Range<usize>) -> bool {
    let is_drawn_out = text[span.clone()]
        .as_bytes()
        .array_windows()
        .any(|[a, b, c]| a.eq_ignore_ascii_case(b) && b.eq_ignore_ascii_case(c) && a.is_ascii());
    let before = text[text.ceil_char_boundary(span.start.saturating_sub(2))..span.start].trim_end();
    is_drawn_out
        && !before.ends_with(char::is_alphanumeric)
        && text[span.end..].starts_with([',', '.', '!', '?', '…', '—'])
}
