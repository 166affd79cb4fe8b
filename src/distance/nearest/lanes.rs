//! Unit-cost distances to short ASCII candidates, with a candidate in each lane of a vector.
//!
//! A candidate's bytes are the rows of its table, so every lane takes one step for each byte of the
//! query, however long its own candidate is.

use wide::{u8x16, u16x16, u32x16};

use super::best::Best;
use crate::distance::Sequence;
use crate::distance::bit_parallel::{Carry, Column, STEP_WORK, UnitMetric, Vector};
use crate::{Budget, Halt, simd};

const LANES: usize = 16;

/// The bytes in one load. A candidate may take two.
const CHUNK: usize = 16;

/// The longest candidate. With unit costs, no shorter one has a greater reach.
const LONGEST: usize = 2 * CHUNK;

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
    let mut lanes = Lanes { metric, query, candidates, masks: [[[0; LANES]; MAX_QUERY]; 2] };
    simd::accelerated(
        #[inline(always)]
        || lanes.offer(indexes, best, budget),
    )
}

struct Lanes<'c> {
    metric: UnitMetric,
    query: &'c [u8],
    candidates: &'c [Sequence<'c>],
    /// For each chunk, each byte of the query and each lane: the rows that hold the byte.
    masks: [[[u16; LANES]; MAX_QUERY]; 2],
}

/// Candidates that wait for a full vector.
#[derive(Default)]
struct Batch<'c> {
    indexes: [usize; LANES],
    texts: [&'c [u8]; LANES],
    count: usize,
}

impl<'c> Batch<'c> {
    /// One that is not wanted is overwritten by the next, which spares a jump.
    #[inline(always)]
    fn push_if(&mut self, is_wanted: bool, index: usize, text: &'c [u8]) {
        self.indexes[self.count % LANES] = index;
        self.texts[self.count % LANES] = text;
        self.count += usize::from(is_wanted);
    }
}

impl Lanes<'_> {
    #[inline(always)]
    fn offer(
        &mut self,
        indexes: impl Iterator<Item = usize>,
        best: &mut Best,
        budget: &mut Budget,
    ) -> Result<Vec<usize>, Halt> {
        let mut narrow = Batch::default();
        let mut wide = Batch::default();
        let mut rest = Vec::new();
        let mut reach = best.reach(LONGEST);
        for index in indexes {
            let Some(text) = self.candidates[index].ascii().filter(|it| it.len() <= LONGEST) else {
                rest.push(index);
                continue;
            };
            // Candidates may lie anywhere, and waiting for their bytes would take most of the time.
            simd::prefetch(text, 0);
            simd::prefetch(self.candidates, index + LOOK_AHEAD);
            let may_be_kept = text.len().abs_diff(self.query.len()) as i64 <= reach;
            if text.len() <= CHUNK {
                narrow.push_if(may_be_kept, index, text);
                if narrow.count == LANES {
                    self.compare::<u16x16, 1>(&mut narrow, best, budget)?;
                    reach = best.reach(LONGEST);
                }
            } else {
                wide.push_if(may_be_kept, index, text);
                if wide.count == LANES {
                    self.compare::<u32x16, 2>(&mut wide, best, budget)?;
                    reach = best.reach(LONGEST);
                }
            }
        }
        self.compare::<u16x16, 1>(&mut narrow, best, budget)?;
        self.compare::<u32x16, 2>(&mut wide, best, budget)?;
        Ok(rest)
    }

    /// Offers the candidates of a `batch`, and empties it.
    #[inline(always)]
    fn compare<V: Vector, const CHUNKS: usize>(
        &mut self,
        batch: &mut Batch,
        best: &mut Best,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        let indexes = &batch.indexes[..std::mem::take(&mut batch.count)];
        if indexes.is_empty() {
            return Ok(());
        }
        budget.spend((self.query.len() * CHUNKS + LANES) as u64 * 2 * STEP_WORK)?;

        for (chunk, masks) in self.masks[..CHUNKS].iter_mut().enumerate() {
            let mut rows = [u8x16::ZERO; LANES];
            for (row, text) in rows.iter_mut().zip(batch.texts) {
                let rest = text.get(chunk * CHUNK..).unwrap_or_default();
                *row = simd::padded(&rest[..rest.len().min(CHUNK)]);
            }
            simd::places(&rows, self.query, masks);
        }
        let column = match self.metric {
            UnitMetric::Levenshtein => self.last_column::<V, CHUNKS, false, true>(),
            UnitMetric::Osa => self.last_column::<V, CHUNKS, true, true>(),
            UnitMetric::Indel => self.last_column::<V, CHUNKS, false, false>(),
        };

        let mut growths = [0; LANES];
        for (lane, growth) in growths.iter_mut().enumerate() {
            *growth = column.lane(lane).growth(batch.texts[lane].len()) as i16;
        }
        let ticks = |growth: i16| self.query.len() as i64 + i64::from(growth);
        if ticks(growths.into_iter().fold(i16::MAX, i16::min)) <= best.reach(LONGEST) {
            for (lane, &index) in indexes.iter().enumerate() {
                best.offer(ticks(growths[lane]), index, batch.texts[lane].len());
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn last_column<V: Vector, const CHUNKS: usize, const SWAPS: bool, const SUBSTITUTES: bool>(
        &self,
    ) -> Column<V> {
        let [low, high] = &self.masks;
        let mut column = Column::first();
        for (low, high) in low.iter().zip(high).take(self.query.len()) {
            let matches = if CHUNKS == 1 {
                bytemuck::cast(*low)
            } else {
                let join = |lane: usize| u32::from(high[lane]) << CHUNK | u32::from(low[lane]);
                bytemuck::cast::<[u32; LANES], V>(std::array::from_fn(join))
            };
            column.step::<SWAPS, SUBSTITUTES>(matches, Carry::EDGE);
        }
        column
    }
}
