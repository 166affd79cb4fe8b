//! Bounds on work, and a way to call work off.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// How much work a call may do. Each pass over a table is paid for before it starts, so the same
/// input is always either answered or refused.
#[derive(Clone, Debug)]
pub struct Budget {
    cells: u64,
    spent: u64,
    /// What the pass that was refused would have cost.
    refused: u64,
    /// How many items of a batch have been paid for.
    items: usize,
    cancelled: Option<Arc<AtomicBool>>,
}

/// Why work was not done.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Halt {
    /// The work would pass the budget.
    #[error("this takes more cells of the distance table than allowed")]
    OverBudget,
    /// The caller no longer wants the answer.
    #[error("the work was cancelled")]
    Cancelled,
}

impl Budget {
    /// No bound.
    pub fn unlimited() -> Self {
        Self::cells(u64::MAX)
    }

    /// Allows this many cells of the vectorised weighted table. Other kernels pay in proportion to
    /// their speed.
    pub fn cells(cells: u64) -> Self {
        Self { cells, spent: 0, refused: 0, items: 0, cancelled: None }
    }

    /// Also stops, at the next convenient point, once `flag` is set.
    #[must_use]
    pub fn cancelled_by(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancelled: Some(flag), ..self }
    }

    pub(crate) fn check(&self) -> Result<(), Halt> {
        match &self.cancelled {
            Some(flag) if flag.load(Ordering::Relaxed) => Err(Halt::Cancelled),
            _ => Ok(()),
        }
    }

    pub(crate) fn spend(&mut self, cells: u64) -> Result<(), Halt> {
        if cells > self.cells - self.spent {
            self.refused = cells;
            return Err(Halt::OverBudget);
        }
        self.spent += cells;
        self.check()
    }

    #[cfg(feature = "server")]
    pub(crate) fn extend(&mut self, cells: u64) {
        self.cells = self.cells.saturating_add(cells);
    }

    /// For the part of a pass that was paid for and proved needless.
    pub(crate) fn refund(&mut self, cells: u64) {
        self.spent -= cells;
    }

    pub(crate) fn count_items(&mut self, paid_for: usize) {
        self.items = paid_for;
    }

    #[cfg(feature = "server")]
    pub(crate) fn items_that_fit(&self) -> usize {
        self.items
    }

    /// At most this share of the work fits, since more passes may follow the one that was refused.
    #[cfg(feature = "server")]
    pub(crate) fn share_that_fits(&self) -> f64 {
        self.cells as f64 / (self.spent as f64 + self.refused as f64)
    }
}
