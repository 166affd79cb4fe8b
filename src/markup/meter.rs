//! Counts the steps of whichever reader runs on this thread.
//!
//! Each turn of a reader's loop and each search in `seek` is paid for here. Once the steps are
//! spent or the caller has gone, they all act as if the source had ended. So a reader that fails to
//! advance, or searches the same text over and over, stops in linear time.

use std::cell::{Cell, RefCell};

use crate::Budget;

/// A real file takes a few steps for each byte, and the worst that we know fewer than half of this.
const STEPS_PER_BYTE: usize = 64;
const STEPS_TO_START: usize = 4096;

/// The caller is looked for about once in this many steps.
const STEPS_PER_LOOK: usize = 1 << 16;

thread_local! {
    static STEPS_LEFT: Cell<usize> = const { Cell::new(usize::MAX) };
    static BUDGET: RefCell<Option<Budget>> = const { RefCell::new(None) };
}

/// Runs `read` on a source with `length` bytes. `None` if it had to be stopped.
pub(super) fn run<T>(length: usize, budget: &Budget, read: impl FnOnce() -> T) -> Option<T> {
    let _running = Running::start(length.saturating_mul(STEPS_PER_BYTE), budget);
    let outcome = read();
    (STEPS_LEFT.get() > 0).then_some(outcome)
}

/// Pays for one turn of a loop, and tells whether the reader may go on.
#[inline]
pub(super) fn step() -> bool {
    spend(1)
}

/// The same for a search that has looked at this many `bytes`.
#[inline]
pub(super) fn spend(bytes: usize) -> bool {
    let before = STEPS_LEFT.get();
    let mut left = before.saturating_sub(bytes);
    if left / STEPS_PER_LOOK != before / STEPS_PER_LOOK && has_caller_gone() {
        left = 0;
    }
    STEPS_LEFT.set(left);
    left > 0
}

#[cold]
fn has_caller_gone() -> bool {
    BUDGET.with_borrow(|budget| budget.as_ref().is_some_and(|budget| budget.check().is_err()))
}

/// Lifts the limit when it is dropped, even by a panic.
struct Running;

impl Running {
    fn start(steps: usize, budget: &Budget) -> Self {
        STEPS_LEFT.set(steps.saturating_add(STEPS_TO_START));
        BUDGET.set(Some(budget.clone()));
        Self
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        STEPS_LEFT.set(usize::MAX);
        BUDGET.set(None);
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;

    fn turns(length: usize, budget: &Budget) -> usize {
        let mut turns = 0;
        let outcome = run(length, budget, || {
            while step() {
                turns += 1;
            }
        });
        assert!(outcome.is_none() && step());
        turns
    }

    #[test]
    fn a_loop_that_never_advances_is_stopped() {
        assert_eq!(turns(10, &Budget::unlimited()), 10 * STEPS_PER_BYTE + STEPS_TO_START - 1);
    }

    #[test]
    fn it_stops_soon_after_its_caller_has_gone() {
        let gone = Budget::unlimited().cancelled_by(Arc::new(true.into()));
        assert!(turns(1 << 30, &gone) <= STEPS_PER_LOOK);
    }
}
