//! Finds cheapest paths: from the whole table when it is small, and otherwise by Hirschberg's
//! (1975) divide and conquer, in linear memory.

use super::band::{Gaps, UNBOUNDED};
use super::side::Side;
use super::table::{Position, Table};
use super::ticks::TickCosts;
use super::{Alignment, Sequence, damerau, kernel, weighted};
use crate::{Budget, Halt};

/// Up to this many cells, one table gives the alignment. Ties then fall the same way as in
/// [`explain`].
const ONE_TABLE: usize = 1 << 16;

/// Dividing stops at this many cells.
const LEAF: usize = 1 << 9;

/// What recording one operation costs, and each byte of its symbols, in budget cells.
const OPERATION_WORK: u64 = 2000;
const BYTE_WORK: u64 = 50;

/// The whole table of a comparison, and its cheapest paths.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// `matrix[i][j]` is the distance between the first `i` source and `j` target symbols.
    pub matrix: Vec<Vec<f64>>,
    /// How many optimal alignments there are. `u64::MAX` means at least that many.
    pub count: u64,
    /// The first of them; never empty.
    pub alignments: Vec<Alignment>,
}

pub(super) fn align(
    costs: &TickCosts,
    source: &Sequence,
    target: &Sequence,
    max: Option<f64>,
    budget: &mut Budget,
) -> Result<Option<Alignment>, Halt> {
    let numbered = costs.number(source, target, budget)?;
    let sides = [numbered[0].side(), numbered[1].side()];
    let Some(path) = path(costs, sides[0], sides[1], costs.limit(max), budget)? else {
        return Ok(None);
    };
    budget.spend(path.len() as u64 * OPERATION_WORK)?;
    Ok(Some(Alignment::new(costs, [source, target], sides, &path)))
}

pub(super) fn explain(
    costs: &TickCosts,
    source: &Sequence,
    target: &Sequence,
    max_alignments: usize,
    budget: &mut Budget,
) -> Result<Explanation, Halt> {
    let numbered = costs.number(source, target, budget)?;
    let sides = [numbered[0].side(), numbered[1].side()];
    let table = Table::fill(costs, sides[0], sides[1], budget)?;
    let count = table.count_paths();
    let wanted = count.min(max_alignments.max(1) as u64);
    let (symbols, bytes) = (source.len() + target.len(), source.bytes() + target.bytes());
    budget
        .spend(wanted.saturating_mul(symbols as u64 * OPERATION_WORK + bytes as u64 * BYTE_WORK))?;
    let paths = table.paths().take(wanted as usize);
    Ok(Explanation {
        matrix: table
            .rows()
            .map(|row| row.iter().map(|&ticks| costs.scale.cost(ticks)).collect())
            .collect(),
        count,
        alignments: paths
            .map(|path| Alignment::new(costs, [source, target], sides, &path))
            .collect(),
    })
}

/// The cells of one cheapest path, if it costs `limit` or less.
pub(super) fn path(
    costs: &TickCosts,
    source: Side,
    target: Side,
    limit: i64,
    budget: &mut Budget,
) -> Result<Option<Vec<Position>>, Halt> {
    let (shared, inner_source, inner_target) = costs.trim(source, target);
    let Some(cost) = kernel::ticks_between(costs, inner_source, inner_target, limit, budget)?
    else {
        return Ok(None);
    };
    let small = inner_source.len() * inner_target.len() <= ONE_TABLE;
    let leaf = if small { ONE_TABLE } else { LEAF };
    let path = (0..=shared).map(|at| (at, at)).collect();
    let mut tracer = Tracer { costs, source, target, leaf, path, budget };
    let end = (shared + inner_source.len(), shared + inner_target.len());
    tracer.trace((shared, shared), end, cost)?;
    tracer.path.extend((end.0 + 1..=source.len()).zip(end.1 + 1..));
    Ok(Some(tracer.path))
}

struct Tracer<'a> {
    costs: &'a TickCosts,
    source: Side<'a>,
    target: Side<'a>,
    leaf: usize,
    path: Vec<Position>,
    budget: &'a mut Budget,
}

/// The move by which a path meets the middle row. The cheapest sorts first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Crossing {
    cost: i64,
    /// The cells on either side of the move, which are one if the path may be cut on that row.
    cells: [Position; 2],
    /// The most that the path costs up to the move, and after it.
    limits: [i64; 2],
}

impl Tracer<'_> {
    /// Extends the path, which has reached `start`, to `end`. That costs `limit` or less.
    fn trace(&mut self, start: Position, end: Position, limit: i64) -> Result<(), Halt> {
        let (source, target) =
            (self.source.slice(start.0..end.0), self.target.slice(start.1..end.1));
        let shifted = |(i, j): Position| (start.0 + i, start.1 + j);
        if source.len() < 2 || source.len() * target.len() <= self.leaf {
            let table = Table::fill(self.costs, source, target, self.budget)?;
            self.path.extend(table.paths().take(1).flatten().skip(1).map(shifted));
            return Ok(());
        }
        let Crossing { cells: [before, after], limits, .. } =
            self.crossing(source, target, limit)?;
        self.trace(start, shifted(before), limits[0])?;
        if before != after {
            self.path.push(shifted(after));
        }
        self.trace(shifted(after), end, limits[1])
    }

    fn crossing(&mut self, source: Side, target: Side, limit: i64) -> Result<Crossing, Halt> {
        let (costs, band) = (self.costs, Gaps::of(source, target).band(limit));
        if costs.unrestricted {
            let last = damerau::solve(costs, source, target, band, self.budget)?;
            let [from_i, from_j, i, j] = last.crossing.map(|at| at as usize);
            return Ok(Crossing {
                cost: last.cost,
                cells: [(from_i, from_j), (i, j)],
                limits: [last.cost; 2],
            });
        }
        let (middle, n) = (source.len() / 2, target.len());
        let mut rows = |source: Side, target: Side| {
            let rows = weighted::last_rows(costs, source, target, band, UNBOUNDED, self.budget)?;
            Ok(rows.expect("an unbounded pass never gives up"))
        };
        let [above, down_to] = rows(source.slice(0..middle), target)?;
        let [below, up_to] =
            rows(source.slice(middle..source.len()).reversed().side(), target.reversed().side())?;
        let crossing = |cells, limits: [i64; 2], step| Crossing {
            cost: limits[0] + step + limits[1],
            cells,
            limits,
        };
        let cuts = (0..=n).map(|j| crossing([(middle, j); 2], [down_to[j], up_to[n - j]], 0));
        let swapped = [source.symbols[middle], source.symbols[middle - 1]];
        let swaps = target.symbols.windows(2).enumerate().filter_map(|(j, pair)| {
            let swap = costs.transpose.filter(|_| pair == swapped && pair[0] != pair[1])?;
            Some(crossing(
                [(middle - 1, j), (middle + 1, j + 2)],
                [above[j], below[n - j - 2]],
                swap,
            ))
        });
        Ok(cuts.chain(swaps).min().expect("a row has at least one cell"))
    }
}
