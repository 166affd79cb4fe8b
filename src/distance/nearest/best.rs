//! The best candidates so far.

use std::collections::BinaryHeap;

use super::wanted::{Rank, Wanted};
use crate::distance::Score;

/// Far more than rounding can move a similarity.
pub(in crate::distance) const ROUNDING: f64 = 1e-9;

/// A candidate and its distance from the query.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Match {
    /// The candidate's place in the list.
    pub index: usize,
    /// The cost of turning the query into it.
    pub distance: f64,
    /// As in [`Score`].
    pub similarity: f64,
}

/// A distance in ticks, which are whole numbers that sort as the distances do.
pub(in crate::distance) trait Ticks {
    /// The most ticks that are within `max`.
    fn limit(&self, max: Option<f64>) -> i64;

    /// The most ticks at which sequences of these lengths have this `similarity`.
    fn limit_for(&self, similarity: f64, lengths: [usize; 2]) -> i64;

    fn score(&self, ticks: i64, lengths: [usize; 2]) -> Score;
}

/// A distance that is 1 minus a similarity, whatever the lengths.
pub(in crate::distance) struct Complement;

impl Complement {
    /// Floats that are not negative sort as their bits do.
    pub(in crate::distance) fn ticks(distance: f64) -> i64 {
        if distance < 0.0 { -1 } else { distance.abs().to_bits() as i64 }
    }
}

impl Ticks for Complement {
    fn limit(&self, max: Option<f64>) -> i64 {
        Self::ticks(max.unwrap_or(1.0) + ROUNDING)
    }

    fn limit_for(&self, similarity: f64, _: [usize; 2]) -> i64 {
        self.limit(Some(1.0 - similarity))
    }

    fn score(&self, ticks: i64, _: [usize; 2]) -> Score {
        let distance = f64::from_bits(ticks as u64);
        Score { distance, similarity: 1.0 - distance }
    }
}

/// It sorts from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Kept {
    /// The ticks, or minus the bits of the similarity.
    key: i64,
    index: usize,
    ticks: i64,
    length: usize,
}

pub(in crate::distance) struct Best<'t> {
    ticks: &'t dyn Ticks,
    query_length: usize,
    wanted: Wanted,
    /// The worst is on top.
    heap: BinaryHeap<Kept>,
    /// What a candidate must meet to be kept. They tighten once the heap is full.
    max_ticks: i64,
    min_similarity: f64,
}

impl<'t> Best<'t> {
    pub(in crate::distance) fn new(
        ticks: &'t dyn Ticks,
        query_length: usize,
        wanted: Wanted,
    ) -> Self {
        Self {
            ticks,
            query_length,
            wanted,
            heap: BinaryHeap::new(),
            max_ticks: if wanted.limit == 0 { -1 } else { ticks.limit(wanted.max) },
            min_similarity: wanted.min_similarity,
        }
    }

    /// The most ticks at which a candidate of this `length` could be kept.
    #[inline]
    pub(in crate::distance) fn reach(&self, length: usize) -> i64 {
        if self.min_similarity == 0.0 {
            return self.max_ticks;
        }
        self.max_ticks.min(self.ticks.limit_for(self.min_similarity, [self.query_length, length]))
    }

    #[inline]
    pub(in crate::distance) fn offer(&mut self, ticks: i64, index: usize, length: usize) {
        if ticks <= self.reach(length) {
            self.keep(ticks, index, length);
        }
    }

    fn keep(&mut self, ticks: i64, index: usize, length: usize) {
        let key = match self.wanted.rank {
            Rank::Distance => ticks,
            Rank::Similarity => -(self.score(ticks, length).similarity.to_bits() as i64),
        };
        let kept = Kept { key, index, ticks, length };
        if self.heap.len() < self.wanted.limit {
            self.heap.push(kept);
        } else if let Some(mut worst) = self.heap.peek_mut().filter(|worst| kept < **worst) {
            *worst = kept;
        }
        let is_full = self.heap.len() == self.wanted.limit;
        let Some(&worst) = self.heap.peek().filter(|_| is_full) else { return };
        match self.wanted.rank {
            Rank::Distance => self.max_ticks = worst.ticks,
            Rank::Similarity => {
                let worst = self.score(worst.ticks, worst.length).similarity;
                self.min_similarity = self.min_similarity.max(worst);
            }
        }
    }

    fn score(&self, ticks: i64, length: usize) -> Score {
        self.ticks.score(ticks, [self.query_length, length])
    }

    /// Best first, then by index.
    pub(in crate::distance) fn into_matches(mut self) -> Vec<Match> {
        let sorted = std::mem::take(&mut self.heap).into_sorted_vec();
        let to_match = |kept: Kept| {
            let Score { distance, similarity } = self.score(kept.ticks, kept.length);
            Match { index: kept.index, distance, similarity }
        };
        sorted.into_iter().map(to_match).collect()
    }
}
