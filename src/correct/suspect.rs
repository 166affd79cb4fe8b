//! A doubted word, and how likely it is to be a mistake.

use crate::model::weights::logistic;

/// The confidence from which a suggestion is shown, to a writer with the typical error rate.
const WORTH_SHOWING: f32 = 0.18;

/// Writers expect an unknown word in lower case to be flagged, so it needs only this share of that.
const LOWER_CASE: f32 = 0.4;

/// The most that the second look may add to the first's log odds, and take from them. So a word
/// that is very likely, or very unlikely, needs no search to be judged.
const MAX_GAIN: f32 = 3.5;
const MAX_LOSS: f32 = 6.0;

/// A careful writer gets few findings, and so can be shown fainter ones.
pub(super) fn worth_showing(error_rate: f32) -> f32 {
    WORTH_SHOWING * (0.8 * error_rate.min(0.0)).exp()
}

#[derive(Clone, Copy)]
pub(super) struct Suspect {
    pub(super) index: usize,
    pub(super) term: Option<usize>,
    /// That it is a mistake. They are infinite where there is no question.
    pub(super) log_odds: f32,
    /// The logarithm of the error rate in the rest of the text.
    pub(super) error_rate: f32,
    pub(super) is_capitalised: bool,
    /// Flagged however likely it is meant.
    pub(super) is_always_flagged: bool,
}

impl Suspect {
    pub(super) fn probability(&self) -> f32 {
        logistic(self.log_odds)
    }

    /// Takes the second look's log odds, as far as they may differ from the first's.
    pub(super) fn revise(&mut self, log_odds: f32) {
        self.log_odds = log_odds.clamp(self.log_odds - MAX_LOSS, self.log_odds + MAX_GAIN);
    }

    /// A word is flagged if it is likelier wrong than right, or has a candidate worth showing.
    /// `share` is the best one's probability, if the word is wrong.
    pub(super) fn is_flagged(&self, share: f32) -> bool {
        let needed =
            worth_showing(self.error_rate) * if self.is_capitalised { 1.0 } else { LOWER_CASE };
        self.is_always_flagged || self.log_odds >= 0.0 || self.probability() * share >= needed
    }

    /// As the best possible candidate would leave it.
    pub(super) fn at_most(&self) -> Self {
        Self { log_odds: self.log_odds + MAX_GAIN, ..*self }
    }

    /// Whether it is flagged whatever its candidates are.
    pub(super) fn stays_flagged(&self) -> bool {
        Self { log_odds: self.log_odds - MAX_LOSS, ..*self }.is_flagged(0.0)
    }
}
