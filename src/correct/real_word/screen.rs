//! Passes over the valid words that have no hope of being shown to this caller.
//!
//! A rival's log odds are estimated three times, each time with more of the evidence: from its
//! frequency, then from word classes, then from trigrams. The shares below come from a logistic
//! regression of which rivals were shown on the corpora, rounded to eighths. Together the three
//! lose about one such rival in 100.

use crate::correct::decide::finding::worth_showing;
use crate::dictionary::cost::Cost;
use crate::learned::confusions::{Confusion, Relation};
use crate::learned::language_model::{LanguageModel, Slot};

/// How far each estimate may fall short of the log odds that are needed.
const BY_FREQUENCY: Cost = Cost::from_nats(7.5);
const BY_CLASSES: Cost = Cost::from_nats(4.25);
const BY_TRIGRAMS: Cost = Cost::from_nats(2.25);

/// A rival's log odds rise by this much with the logarithm of the writer's error rate.
const PER_ERROR_RATE: f32 = 1.3;

const HOMOPHONE: Cost = Cost::from_nats(1.0);
const INFLECTION: Cost = Cost::from_nats(0.375);

/// A word with more bytes counts as having this many.
const MAX_LENGTH: usize = 16;

pub(in crate::correct) struct Screen {
    /// By the length of the typed word, the log odds that a rival needs. A long word has more
    /// letters to slip on.
    needed: [Cost; MAX_LENGTH + 1],
}

impl Screen {
    /// `error_rate` is the logarithm of the writer's, over the typical one.
    pub(in crate::correct) fn new(error_rate: f32, min_probability: f32) -> Self {
        // Above a half, the estimates say too little to raise the bar.
        let probability = worth_showing(error_rate).max(min_probability.min(0.5));
        let log_odds = (probability / (1.0 - probability)).ln() - PER_ERROR_RATE * error_rate;
        let needed = |length: usize| Cost::from_nats(log_odds - (length.max(1) as f32).ln());
        Self { needed: std::array::from_fn(needed) }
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
        let needed = self.needed[length.min(MAX_LENGTH)];
        let mut trials = 0;
        for confusion in confusions {
            let rival = ngrams.unigram(confusion.meant);
            let by_frequency = slot.misfit() / 2 - rival.cost() * 5 / 8 - confusion.edits;
            // The later rivals are rarer or further.
            if by_frequency + BY_FREQUENCY < needed {
                break;
            }
            let classes = ngrams.class_fit(slot, rival);
            if by_frequency + classes + bonus(confusion) + BY_CLASSES < needed {
                continue;
            }
            trials += 1;
            let context = ngrams.lead(slot, rival) * 5 / 8 + classes / 2;
            let by_trigrams = context - rival.cost() / 8 - confusion.edits + bonus(confusion);
            if by_trigrams + BY_TRIGRAMS >= needed {
                return Hope { is_left: true, trials };
            }
        }
        Hope { is_left: false, trials }
    }
}

pub(super) struct Hope {
    pub(super) is_left: bool,
    /// How many rivals were tried by trigrams.
    pub(super) trials: usize,
}

fn bonus(confusion: Confusion) -> Cost {
    match confusion.relation {
        Relation::Slip => Cost::ZERO,
        Relation::Homophone => HOMOPHONE,
        Relation::Inflection => INFLECTION,
    }
}
