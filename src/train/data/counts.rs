//! How often each folded word stands on the web and in edited text.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::Result;
use foldhash::HashMap;

use super::written::Text;
use crate::text::chars::{Case, fold, is_hyphen};
use crate::text::{TokenKind, TokenMode, tokenize};
use crate::train::files::read_text;

/// A word's share of all words on the web.
#[derive(Clone, Copy, Default)]
pub(super) struct OnWeb {
    pub(super) all: f64,
    pub(super) lower_case: f64,
}

#[derive(Clone, Copy, Default)]
pub(super) struct InWriting {
    /// How often it is used, in how many texts, and in how many of those in lower case.
    pub(super) uses: u32,
    pub(super) texts: u32,
    pub(super) lower_case_texts: u32,
    /// A bit for each package that uses it in lower case. A typo seldom has two.
    pub(super) lower_case_sources: u32,
}

pub(super) fn on_web(packages: &Path) -> Result<BTreeMap<String, OnWeb>> {
    let table = read_text(&packages.join("spacy_lookups_data/data/en_lexeme_prob.json"))?;
    let mut shares: BTreeMap<String, OnWeb> = BTreeMap::new();
    for (form, logarithm) in serde_json::from_str::<BTreeMap<String, f64>>(&table)? {
        if form.chars().all(char::is_alphanumeric) && form.contains(char::is_alphabetic) {
            let share = shares.entry(fold(&form)).or_default();
            share.all += logarithm.exp();
            share.lower_case += if Case::of(&form) == Case::Lower { logarithm.exp() } else { 0.0 };
        }
    }
    Ok(shares)
}

pub(super) fn in_writing(texts: &[Text]) -> BTreeMap<String, InWriting> {
    let mut counts: BTreeMap<String, InWriting> = BTreeMap::new();
    for text in texts.iter().filter(|text| !text.is_held_out) {
        let mut in_text: HashMap<String, (u32, bool)> = HashMap::default();
        for word in text.sentences.iter().flat_map(|sentence| words(sentence)) {
            let (uses, lower_case) = in_text.entry(fold(word)).or_default();
            *uses += 1;
            *lower_case |= Case::of(word) == Case::Lower;
        }
        for (key, (uses, lower_case)) in in_text {
            let count = counts.entry(key).or_default();
            count.uses += uses;
            count.texts += 1;
            count.lower_case_texts += u32::from(lower_case);
            count.lower_case_sources |= u32::from(lower_case) << text.source;
        }
    }
    counts
}

/// The words of a sentence, with hyphenated ones in their parts.
pub(super) fn words(sentence: &str) -> impl Iterator<Item = &str> {
    let words = tokenize(sentence, TokenMode::Words).filter(|token| token.kind == TokenKind::Word);
    words.flat_map(|token| token.text.split(is_hyphen)).filter(|word| !word.contains('_'))
}
