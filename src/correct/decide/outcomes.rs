//! One decision: every outcome for a word competes, and a softmax turns scores into probabilities.

use std::ops::Range;

use super::finding::Scored;
use crate::correct::document::Document;
use crate::correct::lookup::candidate::Candidate;
use crate::correct::trace::{Claim, Decision, Outcome, Trace};
use crate::learned::features::{Feature, Features};

/// In log odds: weaker than any candidate is.
const HOPELESS: f32 = -50.0;

/// A candidate in place of some of the document's words, with the evidence for it.
pub(in crate::correct) struct Replacement<F: Feature> {
    pub(in crate::correct) words: Range<usize>,
    pub(in crate::correct) candidate: Candidate,
    pub(in crate::correct) features: Features<F>,
}

pub(in crate::correct) struct Outcomes<F: Feature> {
    /// The index of the word in question.
    pub(in crate::correct) subject: usize,
    pub(in crate::correct) replacements: Vec<Replacement<F>>,
    /// The evidence that none of them is right, if that is an outcome.
    pub(in crate::correct) none: Option<Features<F>>,
}

/// The outcomes with their probabilities.
pub(in crate::correct) struct Ranking<F: Feature> {
    /// The index of the word in question.
    pub(in crate::correct) subject: usize,
    /// The words that the likeliest replacement covers.
    pub(in crate::correct) words: Range<usize>,
    /// The replacements for just those words, likeliest first.
    pub(in crate::correct) candidates: Vec<Scored>,
    /// The probabilities that some replacement is right, and that none is. Each is kept, since
    /// either may be too small to get from the other.
    pub(in crate::correct) any: f32,
    pub(in crate::correct) none: f32,
    pub(in crate::correct) best_features: Features<F>,
    /// The log odds of the likeliest replacement against none.
    pub(in crate::correct) strength: f32,
}

impl<F: Feature> Ranking<F> {
    /// For the word at `index`, if it has no candidates.
    pub(in crate::correct) fn empty(index: usize) -> Self {
        Self {
            subject: index,
            words: index..index + 1,
            candidates: Vec::new(),
            any: 0.0,
            none: 1.0,
            best_features: Features::default(),
            strength: HOPELESS,
        }
    }

    pub(in crate::correct) fn best(&self) -> Option<&Candidate> {
        self.candidates.first().map(|best| &best.candidate)
    }
}

impl<F: Feature> Outcomes<F> {
    /// Ranks them, and notes the decision in the `trace`.
    pub(in crate::correct) fn decide(
        self,
        document: &Document,
        weights: &Features<F>,
        trace: &mut Trace,
    ) -> Ranking<F> {
        if !self.replacements.is_empty() {
            trace.record(|| self.to_decision(document, weights));
        }
        self.rank(weights)
    }

    pub(in crate::correct) fn rank(self, weights: &Features<F>) -> Ranking<F> {
        let baseline = self.none.map_or(0.0, |none| none.score(weights));
        let scores: Vec<f32> = self
            .replacements
            .iter()
            .map(|replacement| replacement.features.score(weights) - baseline)
            .collect();
        // The sort is stable, so of equal scores the first wins.
        let mut order: Vec<usize> = (0..scores.len()).collect();
        order.sort_by(|&a, &b| scores[b].total_cmp(&scores[a]));
        let Some(&best) = order.first() else { return Ranking::empty(self.subject) };

        // Scores are taken from the highest, so that no exponential overflows.
        let of_none = if self.none.is_some() { 0.0 } else { f32::NEG_INFINITY };
        let highest = scores[best].max(of_none);
        let odds = |score: f32| (score - highest).exp();
        let of_any: f32 = scores.iter().copied().map(odds).sum();
        let total = of_any + odds(of_none);

        let words = self.replacements[best].words.clone();
        let mut candidates = Vec::with_capacity(order.len());
        for at in order {
            let replacement = &self.replacements[at];
            if replacement.words == words {
                let candidate = replacement.candidate.clone();
                candidates.push(Scored { candidate, confidence: odds(scores[at]) / total });
            }
        }
        Ranking {
            subject: self.subject,
            words,
            candidates,
            any: of_any / total,
            none: odds(of_none) / total,
            best_features: self.replacements[best].features,
            strength: scores[best],
        }
    }

    fn to_decision(&self, document: &Document, weights: &Features<F>) -> Decision {
        let mut outcomes = Vec::new();
        for Replacement { words, candidate, features } in &self.replacements {
            let span = document.source.locate(document.span(words));
            let claim = Claim::Replacement { span, text: document.render(candidate, words) };
            outcomes.push(Outcome { claim, features: features.values().to_vec() });
        }
        if let Some(none) = self.none {
            outcomes
                .push(Outcome { claim: Claim::NoReplacement, features: none.values().to_vec() });
        }
        let subject = document.source.locate(document.words[self.subject].span());
        Decision { table: F::TABLE, weights: weights.values().to_vec(), subject, outcomes }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::learned::features::RealWord;

    fn with_base(value: f32) -> Features<RealWord> {
        let mut features = Features::default();
        features.set(RealWord::Base, value);
        features
    }

    #[test]
    fn the_best_replacement_decides_which_words_are_replaced() {
        let replacement = |words, id, odds: f32| Replacement {
            words,
            candidate: Candidate::listed([id]),
            features: with_base(odds.ln()),
        };
        let replacements =
            vec![replacement(1..2, 7, 2.0), replacement(1..3, 8, 3.0), replacement(1..2, 9, 4.0)];
        let outcomes = Outcomes { subject: 1, replacements, none: Some(Features::default()) };
        let ranking = outcomes.rank(&with_base(1.0));

        let tenths = |scored: &Scored| (scored.candidate.id(), (scored.confidence * 10.0).round());
        assert_eq!(ranking.words, 1..2);
        assert!(ranking.candidates.iter().map(tenths).eq([(Some(9), 4.0), (Some(7), 2.0)]));
        assert!((ranking.none - 0.1).abs() < 1e-6);
    }
}
