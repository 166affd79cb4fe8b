//! One query against many candidates.
//!
//! The worst match kept so far bounds every later comparison. For plain Levenshtein on short
//! ASCII strings, candidates of equal length also share the lanes of a vector register.

use std::collections::BinaryHeap;

use super::bit_parallel::{self, Carry, Column, STEP_WORK, Symbol, UnitMetric, Word};
use super::ticks::TickCosts;
use super::{Sequence, kernel};
use crate::{Budget, Halt, simd};

const LANES: usize = 16;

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
                    || in_lanes::<u16>(query, candidates, &mut best),
                )
            } else {
                simd::accelerated(
                    #[inline(always)]
                    || in_lanes::<u32>(query, candidates, &mut best),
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
    #[inline]
    fn offer(&mut self, ticks: i64, index: usize) {
        if ticks > self.bound {
            return;
        }
        self.heap.push((ticks, index));
        if self.heap.len() > self.limit {
            self.heap.pop();
            self.bound = self.heap.peek().map_or(-1, |&(worst, _)| worst);
        }
    }
}

/// Candidates of one length that wait for a full register.
#[derive(Clone, Copy, Default)]
struct Batch<'a> {
    waiting: [(usize, &'a [u8]); LANES],
    count: usize,
}

/// Offers each candidate that fits a lane, and returns the indexes of the others.
#[inline(always)]
fn in_lanes<W: Word>(query: &[u8], candidates: &[Sequence], best: &mut Best) -> Vec<usize> {
    let mut masks = [W::from(0); 128];
    bit_parallel::mark(&mut masks, query);
    let mut batches = vec![Batch::default(); MAX_BATCHED + 1];
    let mut rest = Vec::new();
    for (index, candidate) in candidates.iter().enumerate() {
        let Some(text) = candidate.ascii().filter(|text| text.len() <= MAX_BATCHED) else {
            rest.push(index);
            continue;
        };
        // Candidates may lie anywhere, and waiting for their bytes would take most of the time.
        simd::prefetch(text, 0);
        let batch = &mut batches[text.len()];
        batch.waiting[batch.count] = (index, text);
        // Counting rather than branching: whether the length is near enough is unpredictable.
        batch.count += usize::from(text.len().abs_diff(query.len()) as i64 <= best.bound);
        if batch.count == LANES {
            flush(&masks, query.len(), text.len(), batch, best);
        }
    }
    for (length, batch) in batches.iter_mut().enumerate().filter(|(_, batch)| batch.count > 0) {
        flush(&masks, query.len(), length, batch, best);
    }
    rest
}

#[inline(always)]
fn flush<W: Word>(
    masks: &[W; 128],
    rows: usize,
    length: usize,
    batch: &mut Batch,
    best: &mut Best,
) {
    let waiting = &batch.waiting[..std::mem::take(&mut batch.count)];
    let mut columns = [[W::from(0); LANES]; MAX_BATCHED];
    for (lane, (_, text)) in waiting.iter().enumerate() {
        for (column, symbol) in columns.iter_mut().zip(*text) {
            column[lane] = masks[symbol.index()];
        }
    }
    let (mut rises, mut falls) = ([!W::from(0); LANES], [W::from(0); LANES]);
    for matches in &columns[..length] {
        for lane in 0..LANES {
            let mut column = Column::new(rises[lane], falls[lane]);
            column.step::<false, true>(matches[lane], Carry::EDGE);
            (rises[lane], falls[lane]) = (column.rises, column.falls);
        }
    }
    for (lane, &(index, _)) in waiting.iter().enumerate() {
        best.offer(length as i64 + Column::new(rises[lane], falls[lane]).growth(rows), index);
    }
}
