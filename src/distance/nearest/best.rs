//! The nearest candidates so far.

use std::collections::BinaryHeap;

pub(in crate::distance) struct Best {
    /// Ticks and indexes, with the worst on top.
    heap: BinaryHeap<(i64, usize)>,
    count: usize,
    max_ticks: i64,
}

impl Best {
    pub(super) fn new(count: usize, max_ticks: i64) -> Self {
        Self { heap: BinaryHeap::new(), count, max_ticks }
    }

    /// The most ticks at which the candidate at `index`, or a later one, could be kept. Of equals,
    /// the earliest are.
    #[inline]
    pub(in crate::distance) fn reach(&self, index: usize) -> i64 {
        match self.heap.peek() {
            _ if self.heap.len() < self.count => self.max_ticks,
            Some(&(ticks, worst)) if index < worst => ticks,
            Some(&(ticks, _)) => ticks - 1,
            None => -1,
        }
    }

    #[inline]
    pub(in crate::distance) fn offer(&mut self, ticks: i64, index: usize) {
        if ticks > self.reach(index) {
            return;
        }
        self.heap.push((ticks, index));
        if self.heap.len() > self.count {
            self.heap.pop();
        }
    }

    pub(super) fn into_sorted(self) -> Vec<(i64, usize)> {
        self.heap.into_sorted_vec()
    }
}
