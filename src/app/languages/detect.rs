//! Which language a text is in: the one that knows most of its words.

use std::collections::BTreeSet;

use super::foreign::is_foreign;
use super::language::Language;
use crate::Speller;
use crate::correct::Quota;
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
        quota: &mut Quota,
    ) -> Vec<&'l Language> {
        let mut candidates: Vec<_> = all.iter().filter(|language| !language.is_lazy()).collect();
        if candidates.len() < all.len() && self.best(&candidates, quota).confidence < CERTAIN {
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

    /// Of equals the first wins, and that is the English that accepts every dialect. If the `quota`
    /// runs out, the text counts as foreign.
    pub(crate) fn best<'l>(&self, candidates: &[&'l Language], quota: &mut Quota) -> Detected<'l> {
        let mut language = candidates[0];
        let mut fewest_unknown = self.words.len();
        for &candidate in candidates {
            let Ok(speller) = candidate.lexicon().map(Speller::new) else { continue };
            let unknown = self.words.iter().filter(|word| !speller.accepts(word, quota));
            // A dictionary is slowest to reject, so it is not asked once it has lost.
            let unknown = unknown.take(fewest_unknown).count();
            if unknown < fewest_unknown {
                language = candidate;
                fewest_unknown = unknown;
            }
        }
        let known = self.words.len() - fewest_unknown;
        let confidence = known as f64 / self.words.len().max(1) as f64;
        let is_foreign =
            language.lexicon().is_ok_and(|it| is_foreign(it, None, self.sample, quota));
        Detected { language, confidence, is_foreign: is_foreign || quota.is_exceeded() }
    }
}
