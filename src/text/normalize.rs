//! Rewrites a text into a plainer form, for comparing or indexing.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{decompose_compatible, is_combining_mark};

use super::chars::continues_word;
use super::{Token, TokenKind, TokenMode, clitics, numerals, tokenize};
use crate::{Budget, Halt};

/// One rewrite can enable another, as dropping the dots of `W.O.N'T` makes a contraction. Real text
/// settles in the first pass.
const MAX_PASSES: usize = 8;

/// What a character costs in one pass, in budget cells.
const CHARACTER_WORK: u64 = 140;

/// Which rewrites to make. By default, white space is collapsed and the text is put in NFC.
///
/// ```
/// let mut normalizer = spelld::text::Normalizer::default();
/// (normalizer.lowercase, normalizer.spell_numbers) = (true, true);
/// assert_eq!(normalizer.normalize(" Go  2 spaces"), "go two spaces");
/// ```
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(default, deny_unknown_fields, expecting = "an object")]
#[non_exhaustive]
pub struct Normalizer {
    /// Puts everything in lower case.
    pub lowercase: bool,
    /// Drops punctuation between tokens. Marks inside one stay: `didn't`, `3.5`, `high-risk`.
    pub strip_punctuation: bool,
    /// Drops accents from Latin, Greek and Cyrillic letters.
    pub strip_accents: bool,
    /// `can't` becomes `can not`. Possessives stay.
    pub expand_contractions: bool,
    /// `21` becomes `twenty-one`, and `3rd` becomes `third`.
    pub spell_numbers: bool,
    /// Rewrites dates written in this order as `2022-04-13`.
    pub iso_dates: Option<DateOrder>,
    /// `U.S.A.` becomes `USA`.
    pub join_abbreviations: bool,
    /// Replaces web and mail addresses with `URL` and `EMAIL`.
    pub mask_addresses: bool,
    /// The Unicode normal form.
    pub form: NormalForm,
}

/// The order of the parts of a date.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum DateOrder {
    /// Day, month, year.
    Dmy,
    /// Month, day, year.
    Mdy,
}

/// A Unicode normal form.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum NormalForm {
    /// Composes accents.
    #[default]
    Nfc,
    /// Also replaces ligatures, full-width letters and other variants with plain characters.
    Nfkc,
}

impl Normalizer {
    /// The normal form of `text`. Normalising that again changes nothing.
    pub fn normalize(&self, text: &str) -> String {
        self.normalize_within(text, &mut Budget::unlimited()).expect("nothing bounds the work")
    }

    pub(crate) fn normalize_within(&self, text: &str, budget: &mut Budget) -> Result<String, Halt> {
        let mut text = Cow::Borrowed(text);
        for _ in 0..MAX_PASSES {
            budget.spend(self.size(&text) * CHARACTER_WORK)?;
            let again = self.pass(&text);
            if again == text {
                return Ok(again);
            }
            text = again.into();
        }
        Ok(text.into_owned())
    }

    /// How many characters a pass handles. NFKC makes as many as eighteen of one.
    fn size(&self, text: &str) -> u64 {
        let mut size = 0;
        match self.form {
            NormalForm::Nfc => size = text.chars().count() as u64,
            NormalForm::Nfkc => text.chars().for_each(|c| decompose_compatible(c, |_| size += 1)),
        }
        size
    }

    fn pass(&self, text: &str) -> String {
        let text = self.compose(text);
        let mut normal = String::with_capacity(text.len());
        let (mut end, mut parted) = (0, false);
        for token in tokenize(&text, TokenMode::Words) {
            parted |= token.start > std::mem::replace(&mut end, token.end());
            if self.strip_punctuation && token.kind == TokenKind::Punctuation {
                parted = true;
                continue;
            }
            let rewritten = self.rewrite(&token);
            let piece = rewritten.as_deref().unwrap_or(token.text);
            let would_fuse = rewritten.is_some() && normal.ends_with(continues_word);
            if (std::mem::take(&mut parted) || would_fuse) && !normal.is_empty() {
                normal.push(' ');
            }
            normal.push_str(piece);
            parted = rewritten.is_some() && text[end..].starts_with(continues_word);
        }
        match self.lowercase {
            true if normal.is_ascii() => normal.make_ascii_lowercase(),
            true => normal = normal.to_lowercase(),
            false => {}
        }
        normal
    }

    fn compose<'a>(&self, text: &'a str) -> Cow<'a, str> {
        let mut base = ' ';
        // In other scripts, marks are vowels or part of the letter.
        let is_kept = |&c: &char| {
            base = if is_combining_mark(c) { base } else { c };
            !(self.strip_accents
                && is_combining_mark(c)
                && base.is_alphabetic()
                && base < '\u{530}')
        };
        match self.form {
            _ if text.is_ascii() => text.into(),
            NormalForm::Nfc => text.nfd().filter(is_kept).nfc().collect(),
            NormalForm::Nfkc => text.nfkd().filter(is_kept).nfc().collect(),
        }
    }

    fn rewrite(&self, token: &Token) -> Option<String> {
        match token.kind {
            TokenKind::Url if self.mask_addresses => Some("URL".to_owned()),
            TokenKind::Email if self.mask_addresses => Some("EMAIL".to_owned()),
            TokenKind::Word if self.expand_contractions => clitics::expand(token.text),
            TokenKind::Abbreviation => {
                let dotted = token.text.trim_end_matches('.').contains('.');
                (self.strip_punctuation || self.join_abbreviations && dotted)
                    .then(|| token.text.replace('.', ""))
            }
            TokenKind::Number => {
                let date = self
                    .iso_dates
                    .and_then(|order| numerals::iso_date(token.text, order == DateOrder::Dmy));
                date.or_else(|| self.spell_numbers.then(|| numerals::spell(token.text))?)
            }
            _ => None,
        }
    }
}
