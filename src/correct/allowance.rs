//! How much work one text may cause. It is counted, not timed, so that answers repeat.

/// For each distinct word that may get suggestions: how many uses are ranked, and how much effort
/// valid words get.
const RANKINGS_PER_WORD: usize = 5;
const EFFORT_PER_WORD: usize = 400;

/// A search takes longer with its word, so one counts as a word for each this many letters.
const LONG_WORD: usize = 12;

pub(super) struct Allowance {
    searches: usize,
    rankings: usize,
    effort: usize,
    /// False once anything has been refused.
    pub(super) has_sufficed: bool,
}

impl Allowance {
    pub(super) fn for_words(count: usize) -> Self {
        let [rankings, effort] =
            [RANKINGS_PER_WORD, EFFORT_PER_WORD].map(|each| count.saturating_mul(each));
        Self { searches: count, rankings, effort, has_sufficed: true }
    }

    pub(super) fn may_search(&mut self, word: &str) -> bool {
        let is_allowed = self.searches > 0;
        self.searches = self.searches.saturating_sub((word.chars().count() / LONG_WORD).max(1));
        self.note(is_allowed)
    }

    pub(super) fn may_rank(&mut self) -> bool {
        let is_allowed = self.rankings > 0;
        self.rankings = self.rankings.saturating_sub(1);
        self.note(is_allowed)
    }

    /// Whether valid words may be tried further, after this much effort.
    pub(super) fn covers(&mut self, effort: usize) -> bool {
        self.note(effort <= self.effort)
    }

    fn note(&mut self, is_allowed: bool) -> bool {
        self.has_sufficed &= is_allowed;
        is_allowed
    }
}
