//! One decision: every outcome for a word competes, and a softmax turns scores into probabilities.

use std::ops::Range;

use super::candidate::Candidate;
use crate::model::features::{Feature, Features};

/// A candidate in place of a range of the document's words.
pub(super) struct Replacement<'a> {
    pub(super) words: Range<usize>,
    pub(super) candidate: Candidate<'a>,
}

pub(super) struct Outcomes<'a, F: Feature> {
    /// The index of the word in question.
    pub(super) subject: usize,
    pub(super) replacements: Vec<(Replacement<'a>, Features<F>)>,
    /// The evidence that none of them is right.
    pub(super) none: Features<F>,
}

/// The outcomes with their probabilities.
pub(super) struct Ranking<'a, F: Feature> {
    /// The words that the likeliest replacement covers.
    pub(super) words: Range<usize>,
    /// The replacements for just those words, likeliest first.
    pub(super) ranked: Vec<(f32, Candidate<'a>)>,
    /// The probability that no replacement is right.
    pub(super) none: f32,
    /// The likeliest one's features, and its log odds against none.
    pub(super) best: Features<F>,
    pub(super) strength: f32,
}

impl<'a, F: Feature> Outcomes<'a, F> {
    pub(super) fn rank(self, weights: &Features<F>) -> Ranking<'a, F> {
        let Self { subject, replacements, none } = self;
        let none = none.score(weights);
        let scores: Vec<f32> =
            replacements.iter().map(|(_, features)| features.score(weights) - none).collect();
        // Of equal scores, the first wins.
        let best = (0..scores.len()).rev().max_by(|&a, &b| scores[a].total_cmp(&scores[b]));
        let Some(best) = best else { return Ranking::empty(subject) };
        let (strength, highest) = (scores[best], scores[best].max(0.0));
        let odds = |score: f32| (score - highest).exp();
        let total = scores.iter().copied().map(odds).sum::<f32>() + odds(0.0);
        let (words, best) = (replacements[best].0.words.clone(), replacements[best].1);
        let same_words =
            scores.into_iter().zip(replacements).filter(|(_, (other, _))| other.words == words);
        let mut ranked: Vec<_> =
            same_words.map(|(score, (other, _))| (score, other.candidate)).collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        ranked.iter_mut().for_each(|(score, _)| *score = odds(*score) / total);
        Ranking { words, ranked, none: odds(0.0) / total, best, strength }
    }
}

impl<F: Feature> Ranking<'_, F> {
    /// For a word without candidates.
    pub(super) fn empty(index: usize) -> Self {
        Self {
            words: index..index + 1,
            ranked: Vec::new(),
            none: 1.0,
            best: Features::NONE,
            strength: f32::MIN,
        }
    }
}
