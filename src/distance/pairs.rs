//! Many short pairs at once: the textbook table, with a pair in each byte of a vector.

use std::array;

use wide::u8x16;

use super::bit_parallel::{STEP_WORK, UnitMetric};
use super::ticks::TickCosts;
use super::{Sequence, kernel};
use crate::{Budget, Halt, simd};

const LANES: usize = 16;

/// Longer strings are compared one pair at a time.
const MAX_LENGTH: usize = 16;

/// One row of the table, for all the pairs.
type Row = [u8x16; MAX_LENGTH + 1];

/// For each pair that is within `limit`, the `score` of its distance and its two lengths.
pub(super) fn each<S: Clone>(
    costs: &TickCosts,
    pairs: &[[Sequence; 2]],
    limit: i64,
    budget: &mut Budget,
    score: impl Fn(i64, [usize; 2]) -> S,
) -> Result<Vec<Option<S>>, Halt> {
    let (metric, mut batch) = (kernel::unit_metric(costs), Batch::default());
    let mut scores = vec![None; pairs.len()];
    let flush = |batch: &mut Batch, scores: &mut [Option<S>]| {
        let Some(metric) = metric else { return };
        let distances = simd::accelerated(
            #[inline(always)]
            || batch.distances(metric),
        );
        for (lane, ticks) in distances.into_iter().map(i64::from).enumerate().take(batch.count) {
            let lengths = [0, 1].map(|side| batch.lengths[side][lane].into());
            scores[batch.places[lane]] = (ticks <= limit).then(|| score(ticks, lengths));
        }
        batch.count = 0;
    };
    for (place, [source, target]) in pairs.iter().enumerate() {
        budget.count_items(place);
        match (metric, source.ascii(), target.ascii()) {
            (Some(_), Some(a), Some(b)) if a.len().max(b.len()) <= MAX_LENGTH => {
                batch.push(place, a, b);
            }
            _ => {
                let ticks = kernel::ticks(costs, source, target, limit, budget)?;
                scores[place] = ticks.map(|ticks| score(ticks, [source.len(), target.len()]));
            }
        }
        if batch.count == LANES {
            budget.spend(4 * LANES as u64 * STEP_WORK)?;
            flush(&mut batch, &mut scores);
        }
    }
    flush(&mut batch, &mut scores);
    Ok(scores)
}

/// Pairs that wait for a full vector.
#[derive(Default)]
struct Batch {
    /// For each side, a string in each entry. What follows its end is never used.
    strings: [[u8x16; LANES]; 2],
    lengths: [[u8; LANES]; 2],
    /// Where each pair stands among all.
    places: [usize; LANES],
    count: usize,
}

impl Batch {
    #[inline(always)]
    fn push(&mut self, place: usize, a: &[u8], b: &[u8]) {
        let lane = self.count;
        (self.strings[0][lane], self.lengths[0][lane]) = (simd::padded(a), a.len() as u8);
        (self.strings[1][lane], self.lengths[1][lane]) = (simd::padded(b), b.len() as u8);
        self.places[lane] = place;
        self.count += 1;
    }

    /// Fills a table that is large enough for every pair. A mask is all ones in the lanes where it holds.
    #[inline(always)]
    fn distances(&self, metric: UnitMetric) -> [u8; LANES] {
        let [height, width] = self.lengths.map(longest);
        let [source_lengths, target_lengths] = self.lengths.map(u8x16::from_array);
        let sources = transposed(self.strings[0]);
        let targets = transposed(self.strings[1]);
        let one = u8x16::splat(1);
        let substitution = u8x16::splat(if metric == UnitMetric::Indel { 2 } else { 1 });

        let first_row: Row = array::from_fn(|j| u8x16::splat(j as u8));
        // A swap looks two rows back, so three rows take turns.
        let mut rows = [first_row; 3];
        // In each lane, the row at which that pair's source ends.
        let mut last_row = first_row;
        for i in 0..height {
            let turns = [i % 3, (i + 1) % 3, (i + 2) % 3];
            let [above, row, two_above] = rows.get_disjoint_mut(turns).expect("three rows");
            row[0] = u8x16::splat(i as u8 + 1);
            let ends_here = source_lengths.simd_eq(row[0]);
            last_row[0] = ends_here.select(row[0], last_row[0]);
            for j in 0..width {
                let differ = !sources[i].simd_eq(targets[j]);
                let by_gap = row[j].min(above[j + 1]) + one;
                let mut cell = by_gap.min(above[j] + (differ & substitution));
                if metric == UnitMetric::Osa && i > 0 && j > 0 {
                    let are_swapped =
                        sources[i].simd_eq(targets[j - 1]) & sources[i - 1].simd_eq(targets[j]);
                    cell = are_swapped.select(cell.min(two_above[j - 1] + one), cell);
                }
                row[j + 1] = cell;
                last_row[j + 1] = ends_here.select(cell, last_row[j + 1]);
            }
        }

        let mut distances = u8x16::ZERO;
        for (length, cell) in (0..).zip(last_row) {
            distances = target_lengths.simd_eq(u8x16::splat(length)).select(cell, distances);
        }
        distances.to_array()
    }
}

/// The bound tells the compiler that no index is out of range.
#[inline(always)]
fn longest(lengths: [u8; LANES]) -> usize {
    usize::from(lengths.into_iter().fold(0, u8::max)).min(MAX_LENGTH)
}

/// From a string in each vector to a position in each.
#[inline(always)]
fn transposed(mut square: [u8x16; LANES]) -> [u8x16; LANES] {
    for _ in 0..LANES.ilog2() {
        let before = square;
        for row in 0..LANES / 2 {
            let (upper, lower) = (before[row], before[row + LANES / 2]);
            square[2 * row] = u8x16::interleave_low(upper, lower);
            square[2 * row + 1] = u8x16::interleave_high(upper, lower);
        }
    }
    square
}
