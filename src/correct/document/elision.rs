//! Letters that a writer has left out on purpose, and apostrophes that have strayed.

use std::ops::Range;

use crate::correct::lookup::lexicons::Lexicons;
use crate::dictionary::words::WordId;
use crate::text::chars::{cuts, folded, is_apostrophe};
use crate::text::look_alike::has_l_for_i;

/// How far to look for the other end of a quotation, in bytes: a long sentence.
const HORIZON: usize = 200;

/// Whether an apostrophe stands for letters of the word at `span`, as in `'bout`, `ol'` and `o'er`.
pub(super) fn drops_letters(lexicons: &Lexicons, text: &str, span: Range<usize>) -> bool {
    if !lexicons.rules().elides_freely() {
        return false;
    }
    let key = folded(&text[span.clone()]);
    starts_with_elision(text, span.start)
        || has_free_apostrophe(text, span.end) && lexicons.rules().singular(&key).is_none()
        || has_inner_elision(lexicons, &key) && !has_l_for_i(&text[span])
}

/// Whether an apostrophe that opens no quotation stands before `start`.
fn starts_with_elision(text: &str, start: usize) -> bool {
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
pub(super) fn has_free_apostrophe(text: &str, end: usize) -> bool {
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

/// Whether one letter in place of its apostrophe makes `key` a word. That says nothing of a
/// contraction that has lost a letter, or has its apostrophe in the wrong place.
fn has_inner_elision(lexicons: &Lexicons, key: &str) -> bool {
    let Some((head, tail)) = key.split_once('\'') else { return false };
    if lexicons.bare(key) != key && tail != "d"
        || contraction(lexicons, &[head, tail].concat()).is_some()
        || lexicons.lists(key)
    {
        return false;
    }
    let letters = || lexicons.main.alphabet().letters().map(|(_, letter)| letter);
    let is_word_with = |letter| lexicons.lists(&format!("{head}{letter}{tail}"));
    let is_contraction_with =
        |letter| lexicons.contraction(&format!("{head}{letter}"), tail).is_some();
    letters().any(is_word_with) && (tail == "d" || !letters().any(is_contraction_with))
}

/// The contraction that `key` is, but for its apostrophe.
pub(super) fn contraction(lexicons: &Lexicons, key: &str) -> Option<WordId> {
    cuts(key).find_map(|(stem, ending)| lexicons.contraction(stem, ending))
}

/// Whether the unknown `word` is a contraction with its apostrophe a letter off, as `did'nt` is.
pub(super) fn has_misplaced_apostrophe(lexicons: &Lexicons, word: &str) -> bool {
    let key = folded(word);
    let Some((head, tail)) = key.split_once('\'') else { return false };
    let is_contraction = |(stem, ending): (&str, &str)| {
        stem.len().abs_diff(head.len()) == 1
            && ending != "s"
            && lexicons.contraction(stem, ending).is_some()
    };
    cuts(&[head, tail].concat()).any(is_contraction)
}

/// Whether `after` shows that a speaker broke off the word before it, as in `"But I nev—"`.
pub(super) fn is_cut_off(after: &str) -> bool {
    let rest = after.trim_start_matches(['-', '–', '—']);
    let closes_speech = rest.starts_with(['"', '”', '’', '\''])
        && !rest.chars().nth(1).is_some_and(char::is_alphanumeric);
    rest.len() < after.len() && (closes_speech || rest.is_empty() || rest.starts_with(['?', '!']))
}

/// Whether the word at `span` is a cry such as `Brrr`: drawn out, and set off on both sides.
pub(super) fn is_interjection(text: &str, span: Range<usize>) -> bool {
    let is_drawn_out = text[span.clone()]
        .as_bytes()
        .array_windows()
        .any(|[a, b, c]| a.eq_ignore_ascii_case(b) && b.eq_ignore_ascii_case(c) && a.is_ascii());
    let before = text[text.ceil_char_boundary(span.start.saturating_sub(2))..span.start].trim_end();
    is_drawn_out
        && !before.ends_with(char::is_alphanumeric)
        && text[span.end..].starts_with([',', '.', '!', '?', '…', '—'])
}
