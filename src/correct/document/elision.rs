//! Letters that a writer has left out on purpose, and apostrophes that have strayed.

use std::ops::Range;

use crate::correct::lookup::lexicons::Lexicons;
use crate::dictionary::words::WordId;
use crate::text::chars::{base_letter, cuts, folded};
use crate::text::elision::{has_free_apostrophe, starts_with_elision};
use crate::text::look_alike::has_l_for_i;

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

/// Whether an accent on its last letter would make `key` a word.
pub(super) fn lacks_last_accent(lexicons: &Lexicons, key: &str) -> bool {
    let Some((at, last)) = key.char_indices().next_back() else { return false };
    let letters = lexicons.main.alphabet().letters().map(|(_, letter)| letter);
    let mut accented = letters.filter(|&letter| letter != last && base_letter(letter) == last);
    lexicons.rules().has_accents()
        && accented.any(|it| lexicons.lists(&format!("{}{it}", &key[..at])))
}
