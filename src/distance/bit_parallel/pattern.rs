//! A query whose masks are made once, for many candidates.

use foldhash::HashMap;

use super::bits::Word;
use super::column::{Carry, Column};
use super::unit_metric::{STEP_WORK, UnitMetric};
use crate::distance::Sequence;
use crate::{Budget, Halt};

/// What it costs to look up a symbol that is not ASCII, in budget cells.
const LOOK_UP_WORK: u64 = 16;

/// In the narrowest word that has a row for each of its symbols.
#[expect(clippy::large_enum_variant, reason = "it lives on the stack, for one query")]
pub(in crate::distance) enum Pattern<'p> {
    Narrow(Masks<'p, u64>),
    Wide(Masks<'p, u128>),
}

/// For each symbol, the rows that hold it.
pub(in crate::distance) struct Masks<'p, W> {
    ascii: [W; 128],
    others: HashMap<&'p str, W>,
    rows: usize,
}

impl<'p> Pattern<'p> {
    /// `None` if the `query` is too long for one word.
    #[inline]
    pub(in crate::distance) fn new(query: &Sequence<'p>) -> Option<Self> {
        if query.len() <= u64::ROWS {
            Some(Self::Narrow(Masks::new(query)))
        } else if query.len() <= u128::ROWS {
            Some(Self::Wide(Masks::new(query)))
        } else {
            None
        }
    }

    #[inline(always)]
    pub(in crate::distance) fn distance(
        &self,
        metric: UnitMetric,
        candidate: &Sequence,
        budget: &mut Budget,
    ) -> Result<i64, Halt> {
        budget.spend(Self::work(candidate, metric != UnitMetric::Indel))?;
        Ok(match self {
            Self::Narrow(masks) => masks.distance(metric, candidate),
            Self::Wide(masks) => masks.distance(metric, candidate),
        })
    }

    /// What a pass over `candidate` costs, in budget cells. A light step takes half as long.
    #[inline(always)]
    pub(in crate::distance) fn work(candidate: &Sequence, has_full_steps: bool) -> u64 {
        let step = if has_full_steps { STEP_WORK / 2 } else { STEP_WORK / 4 };
        let steps = (candidate.len() as u64 + 4) * step;
        match candidate.ascii() {
            Some(_) => steps,
            None => steps + candidate.len() as u64 * LOOK_UP_WORK + candidate.bytes() as u64,
        }
    }
}

impl<'p, W: Word> Masks<'p, W> {
    #[inline]
    fn new(query: &Sequence<'p>) -> Self {
        let mut masks =
            Self { ascii: [W::NONE; 128], others: HashMap::default(), rows: query.len() };
        let mut row = W::from(1);
        for symbol in query.symbols() {
            let mask = match *symbol.as_bytes() {
                [byte] => &mut masks.ascii[usize::from(byte & 0x7f)],
                _ => masks.others.entry(symbol).or_insert(W::NONE),
            };
            *mask = *mask | row;
            row = row.shifted();
        }
        masks
    }

    #[inline(always)]
    pub(in crate::distance) fn of_byte(&self, byte: u8) -> W {
        self.ascii[usize::from(byte & 0x7f)]
    }

    #[inline(always)]
    pub(in crate::distance) fn of(&self, symbol: &str) -> W {
        match *symbol.as_bytes() {
            [byte] => self.of_byte(byte),
            _ => self.others.get(symbol).copied().unwrap_or(W::NONE),
        }
    }

    #[inline(always)]
    fn distance(&self, metric: UnitMetric, candidate: &Sequence) -> i64 {
        let column = match metric {
            UnitMetric::Levenshtein => self.last_column::<false, true>(candidate),
            UnitMetric::Osa => self.last_column::<true, true>(candidate),
            UnitMetric::Indel => self.last_column::<false, false>(candidate),
        };
        candidate.len() as i64 + column.growth(self.rows)
    }

    #[inline(always)]
    fn last_column<const SWAPS: bool, const SUBSTITUTES: bool>(
        &self,
        candidate: &Sequence,
    ) -> Column<W> {
        let mut column = Column::first();
        if let Some(bytes) = candidate.ascii() {
            for &byte in bytes {
                column.step::<SWAPS, SUBSTITUTES>(self.of_byte(byte), Carry::EDGE);
            }
        } else {
            for symbol in candidate.symbols() {
                column.step::<SWAPS, SUBSTITUTES>(self.of(symbol), Carry::EDGE);
            }
        }
        column
    }
}
