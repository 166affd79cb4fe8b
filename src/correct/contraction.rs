//! Contractions that have something else in place of their apostrophe, as `doesn;t` has.

use super::Speller;
use super::passage::{Passage, Word};
use super::standing::{Doubt, Standing};
use crate::dictionary::words::WordId;
use crate::text::chars::{CONTRACTED, fold, is_apostrophe};
use crate::text::{Token, TokenKind};

/// Neighbouring keys, look-alikes, and what a wrong encoding or a stray space makes of it.
const STAND_INS: [&str; 13] =
    [";", ",", "\"", "?", "`", "´", "‘", "′", "''", "' ", " '", "’ ", " ’"];

/// A folded `key` with an apostrophe for its stand-in, if it has one.
pub(super) fn mended(key: &str) -> Option<String> {
    let stem = key.trim_end_matches(char::is_alphabetic);
    let ending = &key[stem.len()..];
    let stem = STAND_INS.iter().find_map(|stand_in| stem.strip_suffix(stand_in))?;
    Some(format!("{stem}'{ending}"))
}

impl Speller<'_> {
    /// The contraction that two folded words make. One letter is a symbol, unless it is `I`.
    #[inline]
    pub(super) fn contraction(&self, stem: &str, ending: &str) -> Option<WordId> {
        if ending.len() > 2 || !CONTRACTED.contains(&ending) || stem.len() == 1 && stem != "i" {
            return None;
        }
        self.lexicon.words().find(&format!("{stem}'{ending}")).filter(|&id| self.suggests(id))
    }
}

impl Passage<'_> {
    /// Lets the last word take in a stand-in and the ending that `ahead` holds, if they make a
    /// contraction. Returns how many tokens it took from `ahead`, which follows a mark.
    #[inline]
    pub(super) fn close_contraction(
        &mut self,
        speller: &Speller,
        ahead: &[Token],
    ) -> Option<usize> {
        let marks = ahead.iter().take(2).position(|token| token.kind == TokenKind::Word)?;
        let (index, ending) = (self.words.len() - 1, &ahead[marks]);
        let stem = self.words[index];
        let (gap, after) = (&self.text[stem.end()..ending.start], &self.text[ending.end()..]);
        if ending.text.len() > 2 || !STAND_INS.contains(&gap) || !stem.is_prose() {
            return None;
        }
        speller.contraction(&fold(stem.text), &fold(ending.text))?;
        let text = &self.text[stem.start..ending.end()];
        let whole = Word { text, standing: Standing::Doubted(Doubt::Wrong), ..stem };
        // A letter in quotes, or in a list of letters.
        let is_symbol = after.starts_with(is_apostrophe)
            || after.strip_prefix(gap).is_some_and(|rest| rest.starts_with(char::is_alphabetic));
        if is_symbol || self.is_no_word(speller, &whole) {
            return None;
        }
        self.words[index] = whole;
        if self.doubts.last() != Some(&index) {
            self.doubts.push(index);
        }
        Some(marks + 1)
    }
}
