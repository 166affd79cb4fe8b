//! Passes over the valid words that have no hope of being shown to this caller.
//!
//! A rival's log odds are estimated three times, each time with more of the evidence: from its
//! frequency, then from word classes, then from trigrams. The weights of each estimate are
//! made so generous that the three lose at most two in 100 of the findings in the corpora.

use crate::correct::decide::policy::VALID_WORD;
use crate::dictionary::cost::Cost;
use crate::learned::confusions::{Confusion, Relation};
use crate::learned::features::{Estimate, Features};
use crate::learned::language_model::{LanguageModel, Slot};
use crate::learned::weights::logit;

/// Above this probability, the estimates say too little for a caller to raise the bar.
const HIGHEST_BAR: f32 = 0.35;

/// A word with more bytes counts as having this many.
const MAX_LENGTH: usize = 16;

pub(in crate::correct) struct Screen<'w> {
    weights: &'w [Features<Estimate>; 3],
    error_rate: f32,
    /// The log odds that a rival needs.
    pub(super) needed: f32,
    /// The logarithm of each length.
    lengths: [f32; MAX_LENGTH + 1],
}

pub(super) struct Hope {
    pub(super) is_left: bool,
    /// How many rivals were tried by trigrams.
    pub(super) trials: usize,
}

impl<'w> Screen<'w> {
    /// `error_rate` is the logarithm of the writer's, over the typical one.
    pub(in crate::correct) fn new(
        weights: &'w [Features<Estimate>; 3],
        error_rate: f32,
        min_probability: f32,
    ) -> Self {
        let probability = VALID_WORD.shown_from(error_rate).max(min_probability.min(HIGHEST_BAR));
        Self {
            weights,
            error_rate,
            needed: logit(probability),
            lengths: std::array::from_fn(|length| (length.max(1) as f32).ln()),
        }
    }

    /// Whether any of the `confusions` of a word with `length` bytes might be shown in `slot`.
    #[inline]
    pub(super) fn has_hope(
        &self,
        ngrams: &LanguageModel,
        slot: &Slot,
        confusions: impl Iterator<Item = Confusion>,
        length: usize,
    ) -> Hope {
        let [by_frequency, by_classes, by_trigrams] = self.weights;
        let of_word = self.evidence_on_word(slot, length);
        let mut trials = 0;
        for confusion in confusions {
            let rival = ngrams.unigram(confusion.meant);
            let mut evidence = with_rival(of_word, confusion, rival.cost());
            // The later rivals are rarer or further.
            if evidence.score(by_frequency) < self.needed {
                break;
            }
            evidence.set(Estimate::Classes, ngrams.class_fit(slot, rival));
            if evidence.score(by_classes) < self.needed {
                continue;
            }
            trials += 1;
            evidence.set(Estimate::Lead, ngrams.lead(slot, rival));
            if evidence.score(by_trigrams) >= self.needed {
                return Hope { is_left: true, trials };
            }
        }
        Hope { is_left: false, trials }
    }

    /// All that [`Self::has_hope`] could come to know of one rival.
    pub(super) fn evidence(
        &self,
        ngrams: &LanguageModel,
        slot: &Slot,
        confusion: Confusion,
        length: usize,
    ) -> Features<Estimate> {
        let rival = ngrams.unigram(confusion.meant);
        let mut evidence = with_rival(self.evidence_on_word(slot, length), confusion, rival.cost());
        evidence.set(Estimate::Classes, ngrams.class_fit(slot, rival));
        evidence.set(Estimate::Lead, ngrams.lead(slot, rival));
        evidence
    }

    #[inline]
    fn evidence_on_word(&self, slot: &Slot, length: usize) -> Features<Estimate> {
        let mut evidence = Features::default();
        evidence.set(Estimate::Base, true);
        evidence.set(Estimate::ErrorRate, self.error_rate);
        evidence.set(Estimate::Length, self.lengths[length.min(MAX_LENGTH)]);
        evidence.set(Estimate::Misfit, slot.misfit());
        evidence
    }
}

#[inline]
fn with_rival(
    mut evidence: Features<Estimate>,
    confusion: Confusion,
    rarity: Cost,
) -> Features<Estimate> {
    evidence.set(Estimate::Rarity, rarity);
    evidence.set(Estimate::Edits, confusion.edits);
    evidence.set(Estimate::Homophone, confusion.relation == Relation::Homophone);
    evidence.set(Estimate::Inflection, confusion.relation == Relation::Inflection);
    evidence
}
