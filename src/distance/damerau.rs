//! Unrestricted Damerau-Levenshtein distance (Lowrance and Wagner 1975), banded.
//!
//! A swap reaches back to the last occurrence of each of its two symbols, so one row is kept for
//! each symbol instead of the whole table. Cells also remember where their path crossed the middle
//! row, which is all that [`super::align`] needs to divide and conquer.

use foldhash::{HashMap, HashSet};

use super::band::{Band, UNBOUNDED};
use super::side::Side;
use super::ticks::TickCosts;
use crate::{Budget, Halt};

/// What a cell costs, in budget cells.
const CELL_WORK: usize = 24;

/// The most cells in all kept rows.
const MAX_KEPT: usize = 1 << 22;

#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub(super) cost: i64,
    /// The row and column before and after the move that reached the middle row.
    pub(super) crossing: [u32; 4],
}

const OUTSIDE: Cell = Cell { cost: UNBOUNDED, crossing: [0; 4] };

/// The band of the row above a symbol's last occurrence.
#[derive(Default)]
struct Kept {
    row: usize,
    start: usize,
    cells: Vec<Cell>,
}

/// The table's last cell.
pub(super) fn solve(
    costs: &TickCosts,
    source: Side,
    target: Side,
    band: Band,
    budget: &mut Budget,
) -> Result<Cell, Halt> {
    budget.spend(((source.len() * (band.width() + 8) + target.len()) * CELL_WORK) as u64)?;
    let in_target: HashSet<u32> = target.symbols.iter().copied().collect();
    let mut slots = HashMap::default();
    for symbol in source.symbols.iter().filter(|symbol| in_target.contains(symbol)) {
        let next = slots.len() + 1;
        slots.entry(symbol).or_insert(next);
    }
    if slots.len() * band.width() > MAX_KEPT {
        return Err(Halt::OverBudget);
    }
    // Slot 0 stays empty, for symbols that only one side has.
    let slot = |symbol| slots.get(symbol).copied().unwrap_or(0);
    let target_slots: Vec<usize> = target.symbols.iter().map(slot).collect();
    let mut kept: Vec<Kept> = (0..=slots.len()).map(|_| Kept::default()).collect();

    let [insert, delete, substitute] = costs.dearest;
    let transpose = costs.transpose.unwrap_or(UNBOUNDED / 2);
    let middle = source.len() / 2;
    let mut row: Vec<Cell> =
        (0..=target.len() as i64).map(|j| Cell { cost: j * insert, ..OUTSIDE }).collect();
    let mut above = vec![OUTSIDE; row.len()];
    for (i, symbol) in source.symbols.iter().enumerate() {
        std::mem::swap(&mut row, &mut above);
        // The cell reached from `from`, which is at (`from_i`, `from_j`), in this row's column `j`.
        let arrive = |from: Cell, from_i: usize, from_j: usize, j: usize, cost: i64| {
            let crosses = from_i < middle && i + 1 >= middle;
            let crossing = if crosses {
                [from_i, from_j, i + 1, j].map(|at| at as u32)
            } else {
                from.crossing
            };
            Cell { cost: from.cost + cost, crossing }
        };
        let columns = band.row(i);
        row[columns.start] = arrive(above[columns.start], i, columns.start, columns.start, delete);
        let mut last_match = None;
        for j in columns.clone() {
            let matches = target.symbols[j] == *symbol;
            let mut best = arrive(above[j], i, j, j + 1, if matches { 0 } else { substitute });
            let mut offer = |cell: Cell| best = if cell.cost < best.cost { cell } else { best };
            offer(arrive(above[j + 1], i, j + 1, j + 1, delete));
            offer(Cell { cost: row[j].cost + insert, ..row[j] });
            let partner = &kept[target_slots[j]];
            if matches {
                last_match = Some(j);
            } else if let Some(column) = last_match
                && let Some(&from) = partner.cells.get(column.wrapping_sub(partner.start))
            {
                let between =
                    (i - partner.row - 1) as i64 * delete + (j - column - 1) as i64 * insert;
                offer(arrive(from, partner.row, column, j + 1, transpose + between));
            }
            row[j + 1] = best;
        }
        // The next row reads one cell further, which still holds an earlier row's cost.
        if let Some(beyond) = row.get_mut(columns.end + 1) {
            *beyond = OUTSIDE;
        }
        if let slot @ 1.. = slot(symbol) {
            (kept[slot].row, kept[slot].start) = (i, columns.start);
            above[columns].clone_into(&mut kept[slot].cells);
        }
    }
    Ok(row[target.len()])
}
