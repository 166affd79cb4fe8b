//! Marks that belong to a word in the language of a Hunspell dictionary: `bzw.`, `'s-Gravenhage`,
//! `l·l`, `Arbeits-`.

use std::ops::Range;

use crate::correct::lexicons::Lexicons;
use crate::dictionary::alphabet::FOREIGN;
use crate::dictionary::hunspell::Hunspell;
use crate::text::chars::{fold, is_apostrophe, is_hyphen};
use crate::text::{Token, TokenKind};

/// These also stand between words, so they join two only if that makes a right one.
const AMBIGUOUS: &str = ".:/+-'’";

/// No word has more marks in it, or more bytes.
const MAX_MARKS: usize = 3;
const MAX_BYTES: usize = 256;

/// How many of the tokens `ahead` belong to `word`.
pub(super) fn joined(
    lexicons: &Lexicons,
    hunspell: &Hunspell,
    text: &str,
    word: &Token,
    ahead: &[Token],
) -> usize {
    let (mut end, mut taken) = (word.end(), 0);
    for [mark, next] in ahead.as_chunks().0.iter().take(MAX_MARKS) {
        let touches = mark.start == end
            && next.start == mark.end()
            && next.kind == TokenKind::Word
            && next.end() - word.start < MAX_BYTES;
        let Some(mark) = mark
            .text
            .parse()
            .ok()
            .filter(|&mark: &char| touches && hunspell.conventions.word_marks.contains(mark))
        else {
            break;
        };
        let is_letter = !AMBIGUOUS.contains(mark) && lexicons.main.alphabet().code(mark) != FOREIGN;
        if !is_letter && (mark == '.' || !hunspell.accepts(&text[word.start..next.end()])) {
            break;
        }
        (end, taken) = (next.end(), taken + 2);
    }
    taken
}

/// Whether the word at `span` is right with the mark before it or after it.
pub(super) fn is_completed(
    lexicons: &Lexicons,
    hunspell: &Hunspell,
    text: &str,
    span: Range<usize>,
) -> bool {
    let stands_free =
        |mark: char| !text[..span.start - mark.len_utf8()].ends_with(char::is_alphabetic);
    let before = text[..span.start]
        .chars()
        .next_back()
        .filter(|&mark| (is_apostrophe(mark) || is_hyphen(mark)) && stands_free(mark));
    let after = text[span.end..]
        .chars()
        .next()
        .filter(|&mark| is_apostrophe(mark) || is_hyphen(mark) || mark == '.');
    let is_part = || {
        hunspell.is_made_of_forms(&lexicons.main.alphabet().encode(&fold(&text[span.clone()])), 2)
    };
    before.is_some_and(|mark| hunspell.accepts(&text[span.start - mark.len_utf8()..span.end]))
        || after.is_some_and(|mark| hunspell.accepts(&text[span.start..span.end + mark.len_utf8()]))
        || after.is_some_and(is_hyphen)
            && text[span.end..].chars().nth(1).is_none_or(|next| !next.is_alphabetic())
            && is_part()
}

/// Whether `word` is right words with apostrophes or non-joiners between them, in a language that
/// does not count those marks as letters.
pub(super) fn has_right_parts(hunspell: &Hunspell, word: &str) -> bool {
    let marks = &hunspell.conventions.word_marks;
    let parts = |c: char| {
        is_apostrophe(c) && !marks.contains(is_apostrophe) || c == '\u{200c}' && !marks.contains(c)
    };
    word.contains(parts) && word.split(parts).all(|part| hunspell.accepts(part))
}

/// How many bytes of `word` are an elided word with its apostrophe, as in `l'école`.
pub(super) fn elided(hunspell: &Hunspell, word: &str) -> Option<usize> {
    let head = word.split_inclusive(is_apostrophe).next()?;
    (head.len() < word.len() && hunspell.conventions.elisions.contains(&fold(head)))
        .then_some(head.len())
}
