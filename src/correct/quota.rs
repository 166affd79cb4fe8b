//! How much work one request may cause, and when it must stop. Work is counted, not timed, so that
//! answers repeat.

use foldhash::HashSet;

use super::options::Options;
use crate::{Budget, Halt};

// Each of these is for one distinct word that may get suggestions. They are set so that no kind of
// work takes much longer in all than the searches do.

/// Bytes of words that a slow dictionary looks up.
const LOOKUP_BYTES: usize = 20;
/// Distinct unknown words that the detector examines.
const TERMS: usize = 5;
/// Uses of those.
const USES: usize = 15;
/// Uses of unknown words whose candidates are ranked.
const RANKINGS: usize = 5;
/// Rivals of valid words that are tried by trigrams.
const TRIALS: usize = 400;
/// Stretches of text whose language is guessed by their letters.
const GUESSES: usize = 1;

/// A search takes longer with its word, so it counts once for each this many letters.
const LETTERS_PER_SEARCH: usize = 12;

/// A model reads about 35 pieces for a usual check. Text that is no language takes many more, so a
/// limit on checks also allows only this many pieces for each.
const PIECES_PER_CHECK: usize = 64;

#[derive(Clone, Copy)]
pub(super) enum Work {
    Lookup,
    Term,
    Use,
    Search,
    Ranking,
    Trial,
    #[cfg(feature = "cli")]
    Guess,
}

/// The texts of a batch share one.
pub(crate) struct Quota {
    /// What is left of each kind of work.
    left: [usize; 7],
    pub(super) model_checks: usize,
    pub(super) model_pieces: usize,
    /// For the text at hand.
    is_exceeded: bool,
    /// Says whether the caller has gone.
    pub(super) budget: Budget,
    /// Whether the caller has no use for a check that is cut short.
    pub(crate) needs_whole: bool,
    /// A word with a near candidate is quick to search for, and counts once in a whole batch.
    found_quickly: HashSet<Box<str>>,
    pub(crate) model_access: ModelAccess,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ModelAccess {
    Granted,
    /// The check stops if it has a word to ask about.
    #[cfg_attr(not(feature = "server"), allow(dead_code, reason = "only a server has a queue"))]
    Withheld,
    /// It has stopped for that reason.
    Wanted,
}

impl Quota {
    pub(crate) fn new(options: &Options, budget: Budget) -> Self {
        let mut left = [LOOKUP_BYTES, TERMS, USES, 1, RANKINGS, TRIALS, GUESSES];
        for amount in &mut left {
            *amount = amount.saturating_mul(options.max_unknown_words);
        }
        // Look-ups that cost nothing go on whatever the limit is.
        left[Work::Lookup as usize] = left[Work::Lookup as usize].max(1);
        let model_checks = options.max_model_checks;
        let model_pieces = model_checks.saturating_mul(PIECES_PER_CHECK);
        Self {
            left,
            model_checks,
            model_pieces,
            is_exceeded: false,
            budget,
            needs_whole: false,
            found_quickly: HashSet::default(),
            model_access: ModelAccess::Granted,
        }
    }

    /// Stops if the caller has gone, or needs a whole check and can no longer get one.
    pub(crate) fn check(&self) -> Result<(), Halt> {
        if self.needs_whole && self.is_exceeded {
            return Err(Halt::OverBudget);
        }
        self.budget.check()
    }

    /// What is left of it, to be put back when that text is done.
    #[cfg(feature = "cli")]
    pub(super) fn take_for_next_text(&mut self) -> Self {
        let found_quickly = std::mem::take(&mut self.found_quickly);
        Self { is_exceeded: false, found_quickly, budget: self.budget.clone(), ..*self }
    }

    pub(super) fn claim_model(&mut self) -> Result<(), Halt> {
        if self.model_access == ModelAccess::Granted {
            return Ok(());
        }
        self.model_access = ModelAccess::Wanted;
        Err(Halt::OverBudget)
    }

    /// Whether any of this work may still be done. A refusal makes the check incomplete.
    pub(super) fn allows(&mut self, work: Work) -> bool {
        let is_allowed = self.left[work as usize] > 0;
        self.is_exceeded |= !is_allowed;
        is_allowed
    }

    pub(super) fn spend(&mut self, work: Work, amount: usize) {
        self.left[work as usize] = self.left[work as usize].saturating_sub(amount);
    }

    pub(super) fn try_spend(&mut self, work: Work, amount: usize) -> bool {
        let is_allowed = self.allows(work);
        self.spend(work, amount);
        is_allowed
    }

    #[cfg(feature = "cli")]
    pub(crate) fn try_guess(&mut self) -> bool {
        self.try_spend(Work::Guess, 1)
    }

    pub(super) fn try_search(&mut self, word: &str) -> bool {
        if self.found_quickly.contains(word) {
            return self.try_spend(Work::Ranking, 1);
        }
        self.try_spend(Work::Search, searches_for(word))
    }

    /// Once a search has shown how many it was worth. [`Self::try_search`] has paid for the first.
    pub(super) fn charge_search(&mut self, word: &str, effort: usize, is_far: bool) {
        if effort == 1 && !is_far {
            self.found_quickly.insert(word.into());
        } else {
            self.spend(Work::Search, (effort - 1) * searches_for(word));
        }
    }

    pub(crate) fn is_exceeded(&self) -> bool {
        self.is_exceeded
    }
}

/// How many searches one for `word` counts as.
fn searches_for(word: &str) -> usize {
    (word.chars().count() / LETTERS_PER_SEARCH).max(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_refusal_exceeds_it() {
        let options = Options { max_unknown_words: 3, ..Options::default() };
        let mut quota = Quota::new(&options, Budget::unlimited());
        assert!(quota.try_search("short"));
        assert!(quota.try_search("a word that counts as two"));
        assert!(!quota.is_exceeded());
        assert!(!quota.try_search("short"));
        assert!(quota.is_exceeded());
        assert!(quota.try_spend(Work::Ranking, 1));
    }
}
