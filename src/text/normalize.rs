//! Rewrites a text into a plainer form, for comparing or indexing.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::decompose_compatible;

use super::chars::{is_apostrophe, is_hyphen};
use super::spacer::{Gap, Spacer};
use super::{Token, TokenKind, TokenMode, accents, amounts, clitics, numerals, tokenize};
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
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(default, deny_unknown_fields, expecting = "an object")]
#[non_exhaustive]
pub struct Normalizer {
    /// Puts everything in lower case.
    pub lowercase: bool,
    /// Drops punctuation between tokens. Marks inside one stay, in their ASCII forms: `didn't`,
    /// `3.5`, `high-risk`. So does a minus sign.
    pub strip_punctuation: bool,
    /// Drops accents from Latin, Greek and Cyrillic letters. `ø` becomes `o`, and `ß` becomes `ss`.
    pub strip_accents: bool,
    /// `can't` becomes `can not`. Possessives stay.
    pub expand_contractions: bool,
    /// `21` becomes `twenty-one`, `3rd` becomes `third`, and `-$5` becomes `minus five dollars`.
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
        let mut normal = Spacer::with_capacity(text.len());
        let mut end = 0;
        for token in tokenize(&text, TokenMode::Words) {
            if token.start < end {
                // It was spelled with the number before it.
                continue;
            }
            if token.start > end {
                normal.gap = Gap::Space;
            }
            end = token.end();
            let (before, rest) = text.split_at(token.start);
            if self.strip_punctuation
                && token.kind == TokenKind::Punctuation
                && !amounts::starts_negative(before, rest)
            {
                normal.gap = normal.gap.max(Gap::Mark);
            } else if let Some(rewritten) = self.rewrite(&token) {
                normal.push_words(&rewritten, &text[end..]);
            } else if self.spell_numbers
                && token.kind == TokenKind::Number
                && let Some(amount) = amounts::spell(before, token.text, &text[end..])
            {
                normal.take_back(&before[before.len() - amount.before..]);
                end += amount.after;
                normal.push_words(&amount.words, &text[end..]);
            } else {
                normal.push(token.text);
            }
        }
        let mut normal = normal.text;
        match self.lowercase {
            true if normal.is_ascii() => normal.make_ascii_lowercase(),
            // Unicode would keep the dot as a second one, which no text in lower case has.
            true => normal = normal.replace('İ', "i").to_lowercase(),
            false => {}
        }
        normal
    }

    fn compose<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if text.is_ascii() {
            return text.into();
        }
        let mut text: String = match self.form {
            NormalForm::Nfc => text.nfd().collect(),
            NormalForm::Nfkc => text.nfkd().collect(),
        };
        if self.strip_accents {
            text = accents::strip(text.chars());
        }
        let unify = |mark| match mark {
            _ if !self.strip_punctuation => mark,
            _ if is_apostrophe(mark) => '\'',
            _ if is_hyphen(mark) || mark == '−' => '-',
            _ => mark,
        };
        text.chars().map(unify).nfc().collect()
    }

    fn rewrite(&self, token: &Token) -> Option<String> {
        match token.kind {
            TokenKind::Url if self.mask_addresses => Some("URL".to_owned()),
            TokenKind::Email if self.mask_addresses => Some("EMAIL".to_owned()),
            // Transcripts write these either way.
            TokenKind::Word
                if self.spell_numbers
                    && self.strip_punctuation
                    && numerals::is_hyphenated(token.text) =>
            {
                Some(token.text.replace('-', " "))
            }
            TokenKind::Word if self.expand_contractions => clitics::expand(token.text),
            TokenKind::Abbreviation => {
                let dotted = token.text.trim_end_matches('.').contains('.');
                (self.strip_punctuation || self.join_abbreviations && dotted)
                    .then(|| token.text.replace('.', ""))
            }
            TokenKind::Number => numerals::iso_date(token.text, self.iso_dates? == DateOrder::Dmy),
            _ => None,
        }
    }
}
