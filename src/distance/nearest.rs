//! One query against many candidates.
//!
//! The worst match kept so far bounds every later comparison. For plain Levenshtein on short
//! ASCII strings, candidates of equal length also share the lanes of a vector register.

use std::collections::BinaryHeap;

use super::bit_parallel::{self, Carry, Column, STEP_WORK, Symbol, UnitMetric, Vector};
use super::ticks::TickCosts;
use super::{Sequence, kernel};
use crate::{Budget, Halt, simd};

const LANES: usize = 16;

/// Candidates are sorted by length this many at a time.
const CHUNK: usize = 512;

/// How many candidates ahead the list is fetched from memory.
const LOOK_AHEAD: usize = 96;

/// Longer candidates are compared one at a time.
const MAX_BATCHED: usize = 48;

/// A candidate and its distance from the query.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Match {
    /// The candidate's place in the list.
    pub index: usize,
    /// The cost of turning the query into it.
    pub distance: f64,
}

pub(super) fn nearest(
    costs: &TickCosts,
    query: &Sequence,
    candidates: &[Sequence],
    limit: usize,
    max: Option<f64>,
    budget: &mut Budget,
) -> Result<Vec<Match>, Halt> {
    let mut best = Best { heap: BinaryHeap::new(), limit, bound: costs.limit(max) };
    let plain =
        query.ascii().filter(|_| kernel::unit_metric(costs) == Some(UnitMetric::Levenshtein));
    let rest = match plain {
        Some(query) if (1..=32).contains(&query.len()) => {
            budget.spend(candidates.len() as u64 * 8 * STEP_WORK)?;
            if query.len() <= 16 {
                simd::accelerated(
                    #[inline(always)]
                    || in_lanes::<wide::u16x16>(query, candidates, &mut best),
                )
            } else {
                simd::accelerated(
                    #[inline(always)]
                    || in_lanes::<wide::u32x16>(query, candidates, &mut best),
                )
            }
        }
        _ => (0..candidates.len()).collect(),
    };
    for index in rest {
        if let Some(ticks) = kernel::ticks(costs, query, &candidates[index], best.bound, budget)? {
            best.offer(ticks, index);
        }
    }
    let matches = best.heap.into_sorted_vec().into_iter();
    Ok(matches.map(|(ticks, index)| Match { index, distance: costs.scale.cost(ticks) }).collect())
}

struct Best {
    heap: BinaryHeap<(i64, usize)>,
    limit: usize,
    /// No farther candidate can be kept.
    bound: i64,
}

impl Best {
    /// Whether a candidate could be kept at this distance. Of equals, the earliest are.
    #[inline]
    fn may_admit(&self, ticks: i64, index: usize) -> bool {
        let is_full = self.heap.len() == self.limit;
        ticks <= self.bound && !(is_full && self.heap.peek() < Some(&(ticks, index)))
    }

    #[inline]
    fn offer(&mut self, ticks: i64, index: usize) {
        if !self.may_admit(ticks, index) {
            return;
        }
        self.heap.push((ticks, index));
        if self.heap.len() > self.limit {
            self.heap.pop();
            self.bound = self.heap.peek().map_or(-1, |&(worst, _)| worst);
        }
    }
}

/// Offers each candidate that fits a lane, and returns the indexes of the others.
#[inline(always)]
fn in_lanes<V: Vector>(query: &[u8], candidates: &[Sequence], best: &mut Best) -> Vec<usize> {
    let mut masks = [V::Lane::from(0); 128];
    bit_parallel::mark(&mut masks, query);
    // For each length, the candidates that wait for a full vector.
    let mut waiting = vec![Vec::new(); MAX_BATCHED + 1];
    let mut rest = Vec::new();
    for (start, chunk) in (0..).step_by(CHUNK).zip(candidates.chunks(CHUNK)) {
        for (index, candidate) in (start..).zip(chunk) {
            let Some(text) = candidate.ascii().filter(|text| text.len() <= MAX_BATCHED) else {
                rest.push(index);
                continue;
            };
            // Candidates may lie anywhere, and waiting for their bytes would take most of the time.
            simd::prefetch(text, 0);
            simd::prefetch(candidates, index + LOOK_AHEAD);
            waiting[text.len()].push(index);
        }
        let is_last = start + CHUNK >= candidates.len();
        for (length, waiting) in waiting.iter_mut().enumerate() {
            let ready = if is_last { waiting.len() } else { waiting.len() / LANES * LANES };
            let gap = length.abs_diff(query.len()) as i64;
            for batch in waiting[..ready].chunks(LANES) {
                if best.may_admit(gap, batch[0]) {
                    compare::<V>(&masks, query.len(), length, candidates, batch, best);
                }
            }
            waiting.drain(..ready);
        }
    }
    rest
}

/// Offers a `batch` of candidates that have the same `length`.
#[inline(always)]
fn compare<V: Vector>(
    masks: &[V::Lane; 128],
    rows: usize,
    length: usize,
    candidates: &[Sequence],
    batch: &[usize],
    best: &mut Best,
) {
    // Spare lanes repeat the last, so that every loop over the lanes has the same length.
    let mut texts: [&[u8]; LANES] = [&[]; LANES];
    for (lane, text) in texts.iter_mut().enumerate() {
        *text = &candidates[batch[lane.min(batch.len() - 1)]].ascii().unwrap_or_default()[..length];
    }
    let mut column = Column::first();
    for at in 0..length {
        let mut matches = V::NONE;
        for (lane, text) in matches.lanes_mut().iter_mut().zip(texts) {
            *lane = masks[text[at].index()];
        }
        column.step::<false, true>(matches, Carry::EDGE);
    }
    let mut growths = [0; LANES];
    for (lane, growth) in growths.iter_mut().enumerate() {
        *growth = column.lane(lane).growth(rows) as i16;
    }
    let least = growths.into_iter().fold(i16::MAX, i16::min);
    if best.may_admit(length as i64 + i64::from(least), batch[0]) {
        for (growth, &index) in growths.into_iter().zip(batch) {
            best.offer(length as i64 + i64::from(growth), index);
        }
    }
}
