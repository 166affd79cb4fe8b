//! Unit-cost distances to short ASCII candidates, with a candidate in each lane of a vector.
//!
//! A candidate's bytes are the rows of its table, so every lane takes one step for each byte of the
//! query, however long its own candidate is.

use wide::{u8x16, u16x16, u32x16};

use super::Best;
use crate::distance::Sequence;
use crate::distance::bit_parallel::{Carry, Column, STEP_WORK, UnitMetric, Vector};
use crate::{Budget, Halt, simd};

const LANES: usize = 16;

/// The bytes in one load. A candidate may take two.
const CHUNK: usize = 16;

/// A longer query is too far from any candidate that fits a lane to be worth one.
pub(super) const MAX_QUERY: usize = 64;

/// How many candidates ahead the list is fetched from memory.
const LOOK_AHEAD: usize = 32;

/// Offers each candidate at `indexes` that fits a lane, and returns the indexes of the others.
pub(super) fn offer(
    metric: UnitMetric,
    query: &[u8],
    candidates: &[Sequence],
    indexes: impl Iterator<Item = usize>,
    best: &mut Best,
    budget: &mut Budget,
) -> Result<Vec<usize>, Halt> {
    let comparer = Comparer { metric, query, candidates };
    simd::accelerated(
        #[inline(always)]
        || comparer.offer(indexes, best, budget),
    )
}

struct Comparer<'c> {
    metric: UnitMetric,
    query: &'c [u8],
    candidates: &'c [Sequence<'c>],
}

/// The indexes of candidates that wait for a full vector.
#[derive(Default)]
struct Batch {
    indexes: [usize; LANES],
    count: usize,
}

impl Batch {
    /// One that is not wanted is overwritten by the next, which spares a jump.
    #[inline(always)]
    fn push_if(&mut self, is_wanted: bool, index: usize) {
        self.indexes[self.count % LANES] = index;
        self.count += usize::from(is_wanted);
    }
}

impl Comparer<'_> {
    #[inline(always)]
    fn offer(
        &self,
        indexes: impl Iterator<Item = usize>,
        best: &mut Best,
        budget: &mut Budget,
    ) -> Result<Vec<usize>, Halt> {
        let mut narrow = Batch::default();
        let mut wide = Batch::default();
        let mut rest = Vec::new();
        let mut reach = best.reach(0);
        for index in indexes {
            let Some(text) = self.candidates[index].ascii().filter(|it| it.len() <= 2 * CHUNK)
            else {
                rest.push(index);
                continue;
            };
            // Candidates may lie anywhere, and waiting for their bytes would take most of the time.
            simd::prefetch(text, 0);
            simd::prefetch(self.candidates, index + LOOK_AHEAD);
            let may_be_kept = text.len().abs_diff(self.query.len()) as i64 <= reach;
            narrow.push_if(may_be_kept & (text.len() <= CHUNK), index);
            wide.push_if(may_be_kept & (text.len() > CHUNK), index);
            if narrow.count == LANES {
                self.compare::<u16x16, 1>(&mut narrow, best, budget)?;
                reach = best.reach(index);
            } else if wide.count == LANES {
                self.compare::<u32x16, 2>(&mut wide, best, budget)?;
                reach = best.reach(index);
            }
        }
        self.compare::<u16x16, 1>(&mut narrow, best, budget)?;
        self.compare::<u32x16, 2>(&mut wide, best, budget)?;
        Ok(rest)
    }

    /// Offers the candidates of a `batch`, and empties it.
    #[inline(always)]
    fn compare<V: Vector, const CHUNKS: usize>(
        &self,
        batch: &mut Batch,
        best: &mut Best,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        let indexes = &batch.indexes[..std::mem::take(&mut batch.count)];
        let Some(&first) = indexes.first() else { return Ok(()) };
        budget.spend((self.query.len() * CHUNKS + LANES) as u64 * 2 * STEP_WORK)?;

        let mut rows = [[u8x16::ZERO; CHUNKS]; LANES];
        let mut lengths = [0; LANES];
        for (lane, &index) in indexes.iter().enumerate() {
            let text = self.candidates[index].ascii().unwrap_or_default();
            lengths[lane] = text.len();
            for (chunk, bytes) in rows[lane].iter_mut().enumerate() {
                *bytes = simd::padded(&text[chunk * CHUNK..text.len().min((chunk + 1) * CHUNK)]);
            }
        }
        let column = match self.metric {
            UnitMetric::Levenshtein => self.last_column::<V, CHUNKS, false, true>(&rows),
            UnitMetric::Osa => self.last_column::<V, CHUNKS, true, true>(&rows),
            UnitMetric::Indel => self.last_column::<V, CHUNKS, false, false>(&rows),
        };
        let reach = best.reach(first);
        for (lane, &index) in indexes.iter().enumerate() {
            let ticks = self.query.len() as i64 + column.lane(lane).growth(lengths[lane]);
            if ticks <= reach {
                best.offer(ticks, index);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn last_column<V: Vector, const CHUNKS: usize, const SWAPS: bool, const SUBSTITUTES: bool>(
        &self,
        rows: &[[u8x16; CHUNKS]; LANES],
    ) -> Column<V> {
        let mut column = Column::first();
        for &byte in self.query {
            let mut matches = V::NONE;
            let masks: &mut [u16] = bytemuck::cast_slice_mut(matches.lanes_mut());
            for (at, bytes) in rows.as_flattened().iter().enumerate() {
                // The first chunk is the low half of a lane, wherever the processor keeps that.
                let place = if cfg!(target_endian = "big") { at ^ (CHUNKS - 1) } else { at };
                masks[place] = bytes.simd_eq(u8x16::splat(byte)).to_bitmask() as u16;
            }
            column.step::<SWAPS, SUBSTITUTES>(matches, Carry::EDGE);
        }
        column
    }
}
