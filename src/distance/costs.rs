//! What each edit costs, as the caller states it.

use super::Keyboard;

/// What substituting a key for its neighbour costs in the keyboard metric.
pub(super) const NEIGHBOUR_COST: f64 = 0.5;

/// The cost of each edit that turns a source into a target. Start from a metric, then adjust.
///
/// ```
/// let ocr = spelld::distance::Costs::levenshtein().substitute(2.0).symbol("0", "O", 0.1);
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Costs {
    pub(super) insert: f64,
    pub(super) delete: f64,
    pub(super) substitute: f64,
    pub(super) transpose: Option<f64>,
    /// Whether symbols may be inserted and deleted between a swapped pair.
    pub(super) unrestricted: bool,
    pub(super) keyboard: Option<Keyboard>,
    /// For a symbol that repeats the one before it.
    pub(super) insert_double: Option<f64>,
    pub(super) delete_double: Option<f64>,
    /// From, to and cost. An empty symbol is a gap, and later entries win.
    pub(super) symbols: Vec<(String, String, f64)>,
}

/// Why costs cannot be used.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CostError {
    /// A cost is negative, too large or not a number.
    #[error("`{0}` is {1:?}; a cost is a number from 0 to 1e100")]
    OutOfRange(&'static str, f64),
    /// The costs do not fit one integer scale.
    #[error(
        "{0:e} is too small beside {1:e} to compute exactly; keep costs within a factor of a million"
    )]
    TooFine(f64, f64),
    /// An entry changes a symbol into itself.
    #[error("`symbols` has an entry whose `from` and `to` are equal; a match always costs 0")]
    CostedMatch,
    /// The table names too many symbols.
    #[error("`symbols` names more than {0} distinct symbols")]
    TooManySymbols(usize),
    /// Lowrance and Wagner's algorithm would not find the least cost.
    #[error(
        "`damerau` is exact only without `symbols` and when twice `transpose` is at least `insert` plus `delete`; use `osa`"
    )]
    InexactDamerau,
    /// Local alignment has no meaning with these scores.
    #[error("`match` must be above 0, `mismatch` at most `match`, and `gap` at most 0")]
    UselessScores,
}

impl Costs {
    /// Insertions, deletions and substitutions, each at 1.
    pub fn levenshtein() -> Self {
        Self {
            insert: 1.0,
            delete: 1.0,
            substitute: 1.0,
            transpose: None,
            unrestricted: false,
            keyboard: None,
            insert_double: None,
            delete_double: None,
            symbols: Vec::new(),
        }
    }

    /// A substitution costs 2, as a deletion and an insertion do.
    pub fn indel() -> Self {
        Self::levenshtein().substitute(2.0)
    }

    /// Optimal string alignment: adjacent symbols swap at 1, and are then not edited again.
    pub fn osa() -> Self {
        Self::levenshtein().transpose(1.0)
    }

    /// Unrestricted Damerau-Levenshtein: `to` becomes `oat` in 2 edits, where OSA needs 3.
    pub fn damerau() -> Self {
        Self { unrestricted: true, ..Self::osa() }
    }

    /// As [`Costs::osa`], with neighbouring keys at 0.5.
    pub fn keyboard(keyboard: Keyboard) -> Self {
        Self { keyboard: Some(keyboard), ..Self::osa() }
    }

    /// Sets the cost of every insertion, replacing earlier costs for single symbols.
    pub fn insert(mut self, cost: f64) -> Self {
        self.symbols.retain(|(from, ..)| !from.is_empty());
        Self { insert: cost, insert_double: None, ..self }
    }

    /// Sets the cost of every deletion, replacing earlier costs for single symbols.
    pub fn delete(mut self, cost: f64) -> Self {
        self.symbols.retain(|(_, to, _)| !to.is_empty());
        Self { delete: cost, delete_double: None, ..self }
    }

    /// Sets the cost of every substitution, replacing earlier costs for single symbols.
    /// Neighbouring keys stay at 0.5 where that is less.
    pub fn substitute(mut self, cost: f64) -> Self {
        self.symbols.retain(|(from, to, _)| from.is_empty() || to.is_empty());
        Self { substitute: cost, ..self }
    }

    /// Allows adjacent symbols to swap, at this cost.
    pub fn transpose(self, cost: f64) -> Self {
        Self { transpose: Some(cost), ..self }
    }

    /// Sets the cost of one edit. An empty `from` is an insertion and an empty `to` a deletion.
    pub fn symbol(mut self, from: impl Into<String>, to: impl Into<String>, cost: f64) -> Self {
        self.symbols.push((from.into(), to.into(), cost));
        self
    }

    /// Caps the cost of inserting and of deleting a symbol that repeats the one before it.
    pub(crate) fn doubles(self, insert: f64, delete: f64) -> Self {
        Self { insert_double: Some(insert), delete_double: Some(delete), ..self }
    }

    /// Every cost that is stated, with the name of its field.
    pub(super) fn stated(&self) -> impl Iterator<Item = (&'static str, f64)> + Clone {
        let operations = [
            ("insert", Some(self.insert)),
            ("delete", Some(self.delete)),
            ("substitute", Some(self.substitute)),
            ("transpose", self.transpose),
            ("substitute", self.keyboard.map(|_| NEIGHBOUR_COST)),
            ("insert", self.insert_double),
            ("delete", self.delete_double),
        ];
        let operations = operations.into_iter().filter_map(|(name, cost)| Some((name, cost?)));
        operations.chain(self.symbols.iter().map(|&(.., cost)| ("symbols", cost)))
    }
}

/// Converts costs to whole ticks, so that sums and ties are exact: three edits at 0.1 are 0.3.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    /// Fine steps in a cost of 1: a power of ten times 63, so that thirds and sevenths fit too.
    steps: f64,
    /// Fine steps in a tick: the greatest common divisor of all costs.
    tick: i64,
}

impl Scale {
    /// The most steps in one cost. Sequences of a million symbols then sum within an `i64`.
    const MAX_STEPS: f64 = (1_u64 << 41) as f64;
    const MAX_COST: f64 = 1e100;

    pub(super) fn new(
        costs: impl Iterator<Item = (&'static str, f64)> + Clone,
    ) -> Result<Self, CostError> {
        let wrong = costs.clone().find(|(_, cost)| !(0.0..=Self::MAX_COST).contains(cost));
        if let Some((name, cost)) = wrong {
            return Err(CostError::OutOfRange(name, cost));
        }
        let largest = costs.clone().map(|(_, cost)| cost).fold(1e-100, f64::max);
        let steps = 63.0 * 10_f64.powi((Self::MAX_STEPS / 63.0 / largest).log10().floor() as i32);
        let mut tick = 0;
        for (_, cost) in costs {
            let exact = cost * steps;
            if (exact.round() - exact).abs() > exact * 1e-5 {
                return Err(CostError::TooFine(cost, largest));
            }
            tick = gcd(tick, exact.round() as i64);
        }
        Ok(Self { steps, tick: tick.max(1) })
    }

    /// The most whole ticks within `cost`.
    pub(super) fn ticks(self, cost: f64) -> i64 {
        ((cost * self.steps).round() as i64).div_euclid(self.tick)
    }

    pub(super) fn cost(self, ticks: i64) -> f64 {
        (i128::from(ticks) * i128::from(self.tick)) as f64 / self.steps
    }
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
