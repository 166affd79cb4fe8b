//! One decision: every outcome for a word competes, and a softmax turns scores into probabilities.

use std::ops::Range;

use super::candidate::Candidate;
use super::features::{Features, Weights};

/// What the writer may have meant.
#[derive(Clone, Debug)]
pub(crate) enum Outcome<W> {
    /// The word as typed.
    Keep,
    /// Something that is not among the candidates.
    Unlisted,
    /// This, in place of a range of the text.
    Replace(Range<usize>, W),
}

pub(super) struct Outcomes<'a> {
    /// The index of the word in question. Ranges here count words.
    subject: usize,
    entries: Vec<(Outcome<Candidate<'a>>, Features)>,
}

/// The outcomes with their probabilities.
pub(super) struct Ranking<'a> {
    pub(super) keep: f32,
    /// The words that the likeliest replacement covers.
    pub(super) words: Range<usize>,
    /// The replacements for just those words, likeliest first.
    pub(super) ranked: Vec<(f32, Candidate<'a>)>,
}

impl<'a> Outcomes<'a> {
    pub(super) fn new(subject: usize, capacity: usize) -> Self {
        Self { subject, entries: Vec::with_capacity(capacity) }
    }

    pub(super) fn add(&mut self, outcome: Outcome<Candidate<'a>>, features: Features) {
        self.entries.push((outcome, features));
    }

    pub(super) fn rank(self, weights: &Weights) -> Ranking<'a> {
        let scores: Vec<f32> =
            self.entries.iter().map(|(_, features)| weights.score(features)).collect();
        let highest = scores.iter().copied().fold(f32::MIN, f32::max);
        let odds = scores.iter().map(|score| (score - highest).exp());
        let total: f32 = odds.clone().sum();
        let (mut keep, mut ranked) = (0.0, Vec::with_capacity(scores.len()));
        for ((odds, score), (outcome, _)) in odds.zip(&scores).zip(self.entries) {
            match outcome {
                Outcome::Keep => keep = odds / total,
                Outcome::Unlisted => {}
                Outcome::Replace(words, candidate) => {
                    ranked.push((score, words, (odds / total, candidate)))
                }
            }
        }
        ranked.sort_by(|a, b| b.0.total_cmp(a.0));
        let words = ranked.first().map_or(self.subject..self.subject + 1, |best| best.1.clone());
        let ranked =
            ranked.into_iter().filter(|entry| entry.1 == words).map(|entry| entry.2).collect();
        Ranking { keep, words, ranked }
    }

    /// The outcomes as bytes of the text and their replacements. The word as typed comes first.
    #[cfg(feature = "train")]
    pub(super) fn spelled_out(
        &self,
        lexicon: &crate::Lexicon,
        document: &super::document::Document,
    ) -> Vec<(Outcome<String>, Features)> {
        let spell = |words: &Range<usize>, candidate: &Candidate| {
            let span = document.span(words);
            Outcome::Replace(span.clone(), candidate.render(lexicon, &document.text[span], || '\''))
        };
        let word = &document.words[self.subject];
        let entries = self.entries.iter().map(|(outcome, features)| match outcome {
            Outcome::Keep => (Outcome::Keep, *features),
            Outcome::Unlisted => (Outcome::Unlisted, *features),
            Outcome::Replace(words, candidate) => (spell(words, candidate), *features),
        });
        let subject =
            (Outcome::Replace(word.start..word.end(), word.text.to_owned()), Features::NONE);
        std::iter::once(subject).chain(entries).collect()
    }
}
