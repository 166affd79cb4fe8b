//! Which language a text is in: the one that knows most of its words.

use std::collections::BTreeSet;

use super::foreign::is_foreign;
use super::language::Language;
use crate::Speller;
use crate::text::{TokenKind, TokenMode, tokenize};

/// How many words are looked up, and how many bytes they are taken from.
const SAMPLE: usize = 200;
const SAMPLE_BYTES: usize = 1 << 14;

/// If a loaded language knows this share of the words, no other is loaded to be tried.
const CERTAIN: f64 = 0.75;

#[derive(Clone, Copy)]
pub(crate) struct Detected<'a> {
    pub(crate) language: &'a Language,
    /// The share of the words that it knows.
    pub(crate) confidence: f64,
    pub(crate) is_foreign: bool,
}

/// A text's first words.
pub(crate) struct Detection<'a> {
    sample: &'a str,
    words: BTreeSet<&'a str>,
}

impl<'a> Detection<'a> {
    pub(crate) fn of(text: &'a str) -> Self {
        let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
        let words =
            tokenize(sample, TokenMode::Words).filter(|token| token.kind == TokenKind::Word);
        Self { sample, words: words.take(SAMPLE).map(|token| token.text).collect() }
    }

    /// The languages worth trying: those that were loaded at the start, and one more if the text's
    /// letters suggest it. What else has been loaded since plays no part, so answers repeat.
    pub(crate) fn candidates<'l>(
        &self,
        all: &'l [Language],
        find: impl Fn(&str) -> Option<&'l Language>,
    ) -> Vec<&'l Language> {
        let mut candidates: Vec<_> = all.iter().filter(|language| !language.is_lazy()).collect();
        if candidates.len() < all.len() && self.best(&candidates).confidence < CERTAIN {
            let language = |guess: whatlang::Lang| {
                find(isolang::Language::from_639_3(guess.code())?.to_639_1()?)
            };
            let served = whatlang::Lang::all()
                .iter()
                .copied()
                .filter(|&guess| language(guess).is_some_and(Language::is_lazy));
            candidates.extend(
                whatlang::Detector::with_allowlist(served.collect())
                    .detect_lang(self.sample)
                    .and_then(language),
            );
        }
        candidates
    }

    /// Of equals the first wins, and that is the English that accepts every dialect.
    pub(crate) fn best<'l>(&self, candidates: &[&'l Language]) -> Detected<'l> {
        let known = |language: &Language| {
            let Ok(speller) = language.lexicon().map(Speller::new) else { return 0 };
            self.words.iter().filter(|word| speller.accepts(word)).count()
        };
        let rated = candidates.iter().map(|&language| (known(language), language));
        let (known, language) =
            rated.rev().max_by_key(|&(known, _)| known).expect("English is always there");
        let confidence = known as f64 / self.words.len().max(1) as f64;
        Detected {
            language,
            confidence,
            is_foreign: language
                .lexicon()
                .is_ok_and(|lexicon| is_foreign(lexicon, None, self.sample)),
        }
    }
}
