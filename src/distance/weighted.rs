//! The banded table for any costs, in O(n d) time and linear memory.
//!
//! A cell holds not a cost but a saving: how much cheaper its best path is than deleting one
//! prefix and inserting the other. Gaps then cost nothing, so a row is an element-wise maximum
//! and a running maximum, and both vectorise. Savings never shrink down a column, so the stale
//! cells beside the band are harmless.

use std::ops::{Add, Sub};

use super::band::{Band, UNBOUNDED};
use super::side::Side;
use super::ticks::TickCosts;
use crate::{Budget, Halt, simd};

/// A pass checks this often whether it can still meet its limit, with at least so many rows between.
const CHECKS: usize = 16;
const MIN_ROWS_BETWEEN: usize = 8;

/// What a row costs before its first cell, in budget cells.
const ROW_WORK: usize = 100;

/// The distance if it is within `limit`; otherwise something above that.
pub(super) fn distance(
    costs: &TickCosts,
    source: Side,
    target: Side,
    band: Band,
    limit: i64,
    budget: &mut Budget,
) -> Result<i64, Halt> {
    let rows = last_rows(costs, source, target, band, limit, budget)?;
    Ok(rows.map_or(UNBOUNDED, |[_, last]| last[target.len()]))
}

/// The costs in the last two rows, or `None` if no path can stay within `limit`. A cell that is
/// not on such a path may be too high.
pub(super) fn last_rows(
    costs: &TickCosts,
    source: Side,
    target: Side,
    band: Band,
    limit: i64,
    budget: &mut Budget,
) -> Result<Option<[Vec<i64>; 2]>, Halt> {
    let dearest_edit = costs.dearest.into_iter().chain(costs.transpose).fold(0, i64::max);
    let all_gaps: i64 = source.gaps.iter().chain(target.gaps).sum();
    let narrow = all_gaps + dearest_edit < i64::from(i32::MAX);
    let weight = if narrow { 1 } else { 4 } + usize::from(!costs.is_uniform());
    let row_work = (ROW_WORK + band.width() * weight) as u64;
    budget.spend(8 * target.len() as u64 + source.len() as u64 * row_work)?;
    let filled = if narrow {
        simd::accelerated(
            #[inline(always)]
            || fill::<i32>(costs, source, target, band, limit),
        )
    } else {
        simd::accelerated(
            #[inline(always)]
            || fill::<i64>(costs, source, target, band, limit),
        )
    };
    if let Err(GaveUp { rows_left }) = filled {
        budget.refund(rows_left as u64 * row_work);
    }
    Ok(filled.ok())
}

/// No path could stay within the limit.
#[derive(Clone, Copy)]
struct GaveUp {
    rows_left: usize,
}

trait Cell: Copy + Ord + Default + Add<Output = Self> + Sub<Output = Self> + Into<i64> {
    fn from_ticks(ticks: i64) -> Self;
    fn running_max(row: &mut [Self]);
}

impl Cell for i32 {
    fn from_ticks(ticks: i64) -> Self {
        ticks as Self
    }

    fn running_max(row: &mut [Self]) {
        simd::running_max(row);
    }
}

impl Cell for i64 {
    fn from_ticks(ticks: i64) -> Self {
        ticks
    }

    fn running_max(row: &mut [Self]) {
        simd::portable_running_max(row);
    }
}

#[inline(always)]
fn fill<C: Cell>(
    costs: &TickCosts,
    source: Side,
    target: Side,
    band: Band,
    limit: i64,
) -> Result<[Vec<i64>; 2], GaveUp> {
    let inserts: Vec<C> = target.gaps.iter().copied().map(C::from_ticks).collect();
    let matrix = &costs.substitute;
    let rows_between_checks = (source.len() / CHECKS).max(MIN_ROWS_BETWEEN);
    let mut next_check = rows_between_checks;
    let inserted = prefix_sums(target.gaps);
    let classes = costs.class_count();
    let mut substitutes = vec![C::from_ticks(matrix[0]); target.len()];
    let [mut row, mut above, mut two_above] =
        [(); 3].map(|()| vec![C::default(); target.len() + 1]);
    let mut deleted = 0;
    for (i, (&symbol, &delete)) in source.symbols.iter().zip(source.gaps).enumerate() {
        (two_above, above, row) = (above, row, two_above);
        let columns = band.row(i);
        let (start, width) = (columns.start, columns.len());
        let (symbols, inserts) = (&target.symbols[columns.clone()], &inserts[columns]);
        let substitutes = &mut substitutes[..width];
        if classes > 1 {
            let by_class = &matrix[costs.class(symbol) * classes..][..classes];
            for (cost, &other) in substitutes.iter_mut().zip(symbols) {
                *cost = C::from_ticks(by_class[(other as usize).min(classes - 1)]);
            }
        }
        let (above, row) = (&above[start..=start + width], &mut row[start..=start + width]);
        row[0] = above[0];
        for j in 0..width {
            let substitute = if symbols[j] == symbol { C::default() } else { substitutes[j] };
            row[j + 1] =
                above[j + 1].max(above[j] + C::from_ticks(delete) + inserts[j] - substitute);
        }
        if let (Some(transpose), 1.., 1..) = (costs.transpose, i, width) {
            let (previous, two_above) = (source.symbols[i - 1], &two_above[start..start + width]);
            let saving = C::from_ticks(source.gaps[i - 1] + delete - transpose);
            for j in 0..width - 1 {
                let swaps = (symbols[j] == symbol) & (symbols[j + 1] == previous);
                let swapped = two_above[j] + saving + inserts[j] + inserts[j + 1];
                row[j + 2] = row[j + 2].max(if swaps { swapped } else { C::default() });
            }
        }
        C::running_max(row);
        deleted += delete;
        // A swap may jump this row, but not this one and the one above.
        if limit < UNBOUNDED && i == next_check {
            next_check += rows_between_checks;
            let rows_left = source.len() - i - 1;
            let is_hopeless = |row: &[C], deleted, rows_left| {
                let mut cells = spent(row, deleted, &inserted[start..]).zip(start..);
                cells.all(|(cost, column)| {
                    cost + costs.gaps_between([rows_left, target.len() - column]) > limit
                })
            };
            if is_hopeless(row, deleted, rows_left)
                && is_hopeless(above, deleted - delete, rows_left + 1)
            {
                return Err(GaveUp { rows_left });
            }
        }
    }
    let last_delete = source.gaps.last().copied().unwrap_or(0);
    Ok([
        spent(&above, deleted - last_delete, &inserted).collect(),
        spent(&row, deleted, &inserted).collect(),
    ])
}

/// Turns a row of savings back into costs.
fn spent<C: Cell>(savings: &[C], deleted: i64, inserted: &[i64]) -> impl Iterator<Item = i64> {
    savings.iter().zip(inserted).map(move |(&saving, inserted)| deleted + inserted - saving.into())
}

fn prefix_sums(values: &[i64]) -> Vec<i64> {
    let sums = values.iter().scan(0, |sum, value| {
        *sum += value;
        Some(*sum)
    });
    std::iter::once(0).chain(sums).collect()
}
