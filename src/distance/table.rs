//! The whole table (Wagner and Fischer 1974), for inputs small enough to keep it: O(m n).

use smallvec::SmallVec;

use super::side::Side;
use super::ticks::TickCosts;
use crate::{Budget, Halt};

/// What a cell costs, in budget cells.
const CELL_WORK: u64 = 40;

/// A row and a column: how many source and target symbols are done.
pub(super) type Position = (usize, usize);

pub(super) struct Table<'a> {
    costs: &'a TickCosts,
    source: Side<'a>,
    target: Side<'a>,
    cells: Vec<i64>,
    /// Where a swap that ends in each cell starts, if swaps are allowed.
    swaps: Vec<Option<(u32, u32)>>,
}

impl<'a> Table<'a> {
    pub(super) fn fill(
        costs: &'a TickCosts,
        source: Side<'a>,
        target: Side<'a>,
        budget: &mut Budget,
    ) -> Result<Self, Halt> {
        let size = (source.len() + 1) * (target.len() + 1);
        budget.spend(size as u64 * CELL_WORK)?;
        let swaps =
            if costs.transpose.is_some() { swaps(costs, source, target) } else { Vec::new() };
        let mut table = Self { costs, source, target, cells: Vec::with_capacity(size), swaps };
        for position in table.positions() {
            let costs = table.moves(position).map(|(from, cost)| table.cost(from) + cost);
            table.cells.push(costs.min().unwrap_or(0));
        }
        Ok(table)
    }

    fn positions(&self) -> impl Iterator<Item = Position> + use<> {
        let (rows, columns) = self.end();
        (0..=rows).flat_map(move |i| (0..=columns).map(move |j| (i, j)))
    }

    pub(super) fn end(&self) -> Position {
        (self.source.len(), self.target.len())
    }

    fn index(&self, (i, j): Position) -> usize {
        i * (self.target.len() + 1) + j
    }

    pub(super) fn cost(&self, position: Position) -> i64 {
        self.cells[self.index(position)]
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &[i64]> {
        self.cells.chunks(self.target.len() + 1)
    }

    /// Each move into a cell, with its cost. Ties go to the first, in the order that speech
    /// recognition tools use, so that error counts agree with theirs.
    #[inline]
    fn moves(&self, to @ (i, j): Position) -> impl Iterator<Item = (Position, i64)> {
        let swap = self.swaps.get(self.index(to)).copied().flatten();
        let diagonal = (i > 0 && j > 0).then(|| (i - 1, j - 1));
        let matches = |&(i, j): &Position| self.source.symbols[i] == self.target.symbols[j];
        let origins = [
            swap.map(|(i, j)| (i as usize, j as usize)),
            (i > 0).then(|| (i - 1, j)),
            diagonal.filter(|from| !matches(from)),
            (j > 0).then(|| (i, j - 1)),
            diagonal.filter(matches),
        ];
        let cost = move |from| move_cost(self.costs, self.source, self.target, from, to);
        origins.into_iter().flatten().map(move |from| (from, cost(from)))
    }

    /// The cells from which a cheapest path enters `to`.
    fn origins(&self, to: Position) -> impl Iterator<Item = Position> {
        let cheapest =
            move |&(from, cost): &(Position, i64)| self.cost(from) + cost == self.cost(to);
        self.moves(to).filter(cheapest).map(|(from, _)| from)
    }

    /// How many cheapest paths there are, up to `u64::MAX`.
    pub(super) fn count_paths(&self) -> u64 {
        let mut counts: Vec<u64> = Vec::with_capacity(self.cells.len());
        for position in self.positions() {
            let ways = self.origins(position).map(|from| counts[self.index(from)]);
            counts.push(ways.fold(0, u64::saturating_add).max(1));
        }
        counts[self.index(self.end())]
    }

    /// Each cheapest path, as its cells from the first to the last.
    pub(super) fn paths(&self) -> impl Iterator<Item = Vec<Position>> {
        let mut trail = Vec::new();
        let mut forks = vec![(0, self.end())];
        std::iter::from_fn(move || {
            loop {
                let (depth, position) = forks.pop()?;
                trail.truncate(depth);
                trail.push(position);
                if position == (0, 0) {
                    return Some(trail.iter().rev().copied().collect());
                }
                let origins: SmallVec<[Position; 4]> = self.origins(position).collect();
                forks.extend(origins.into_iter().rev().map(|from| (depth + 1, from)));
            }
        })
    }
}

/// The cost of the one move that leads `from` one cell `to` another.
#[inline]
pub(super) fn move_cost(
    costs: &TickCosts,
    source: Side,
    target: Side,
    from: Position,
    to: Position,
) -> i64 {
    let (i, j) = from;
    match (to.0 - i, to.1 - j) {
        (1, 0) => source.gaps[i],
        (0, 1) => target.gaps[j],
        (1, 1) => costs.substitution(source.symbols[i], target.symbols[j]),
        (rows, columns) => {
            let between =
                (rows - 2) as i64 * source.gaps[i] + (columns - 2) as i64 * target.gaps[j];
            costs.transpose.unwrap_or(0) + between
        }
    }
}

fn swaps(costs: &TickCosts, source: Side, target: Side) -> Vec<Option<(u32, u32)>> {
    let mut swaps = vec![None; target.len() + 1];
    // For each target symbol, the last source row that matched it.
    let mut last_rows = vec![None; target.len()];
    for (i, symbol) in (0..).zip(source.symbols) {
        swaps.push(None);
        let mut last_column = None;
        for ((j, other), last_row) in (0..).zip(target.symbols).zip(&mut last_rows) {
            let allowed = |&(row, column): &(u32, u32)| {
                symbol != other && (costs.unrestricted || (row + 1, column + 1) == (i, j))
            };
            swaps.push(last_row.zip(last_column).filter(allowed));
            if symbol == other {
                (*last_row, last_column) = (Some(i), Some(j));
            }
        }
    }
    swaps
}
