//! A doubted word, and how likely it is to be a mistake.

use crate::correct::decide::finding::worth_showing;
use crate::learned::weights::logistic;

/// The most that the second look may add to the first's log odds, and take from them. So a word
/// that is very likely, or very unlikely, needs no search to be judged.
const MAX_GAIN: f32 = 3.5;
const MAX_LOSS: f32 = 6.0;

#[derive(Clone, Copy)]
pub(in crate::correct) struct Suspect {
    /// Its place among the document's words.
    pub(in crate::correct) index: usize,
    /// Its place among the document's terms, unless there were too many to count.
    pub(in crate::correct) term: Option<usize>,
    /// The log odds that it is a mistake. They are infinite for a word that is surely right, or
    /// surely wrong.
    pub(in crate::correct) log_odds: f32,
    /// The same by the first look alone.
    pub(in crate::correct) first_log_odds: f32,
    /// The logarithm of the error rate in the rest of the text, over the typical one.
    pub(in crate::correct) error_rate: f32,
    pub(in crate::correct) has_capital: bool,
    /// A list of names or terms has it, and it is no known misspelling.
    pub(in crate::correct) is_vouched_for: bool,
    /// It is to be flagged if it proves to be one slip from a much commoner word.
    pub(in crate::correct) may_be_near_miss: bool,
    /// Whether it counts toward the writer's error rate.
    pub(in crate::correct) is_counted: bool,
    /// From these log odds it is flagged, however poor its candidates are.
    pub(in crate::correct) flagged_from: f32,
}

impl Suspect {
    pub(in crate::correct) fn probability(&self) -> f32 {
        logistic(self.log_odds)
    }

    /// How much of an error it counts as. Some callers skip the second look at a faint suspect, so
    /// that look must not move the error rate.
    pub(in crate::correct) fn share_of_error(&self) -> f32 {
        let is_faint = self.first_log_odds + MAX_GAIN < 0.0;
        logistic(if is_faint { self.first_log_odds } else { self.log_odds })
    }

    pub(in crate::correct) fn is_likely_wrong(&self) -> bool {
        self.probability() > 0.5
    }

    /// Takes the second look's log odds, as far as they may differ from the first's.
    pub(in crate::correct) fn revise(&mut self, log_odds: f32) {
        self.log_odds = log_odds.clamp(self.log_odds - MAX_LOSS, self.log_odds + MAX_GAIN);
    }

    /// The confidence that its best candidate needs for it to be flagged.
    pub(in crate::correct) fn threshold(&self) -> f32 {
        if self.log_odds >= self.flagged_from {
            return 0.0;
        }
        worth_showing(self.error_rate)
    }

    /// As the best possible candidate would leave it.
    pub(in crate::correct) fn at_most(&self) -> Self {
        Self { log_odds: self.log_odds + MAX_GAIN, ..*self }
    }

    /// Whether some candidate could get it flagged.
    pub(in crate::correct) fn may_be_flagged(&self) -> bool {
        let at_most = self.at_most();
        self.may_be_near_miss || at_most.probability() >= at_most.threshold()
    }

    /// Whether it is flagged whatever its candidates are.
    pub(in crate::correct) fn stays_flagged(&self) -> bool {
        self.log_odds - MAX_LOSS >= self.flagged_from
    }
}
