//! A path through the table, as edits and in forms for people to read.

use std::fmt::Write;

use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::Sequence;
use super::side::Side;
use super::table::{Position, move_cost};
use super::ticks::TickCosts;

/// A kind of edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Edit {
    /// A symbol stays.
    Match,
    /// One symbol replaces another.
    Substitute,
    /// A target symbol is added.
    Insert,
    /// A source symbol is dropped.
    Delete,
    /// Two symbols change places. Under `damerau` this includes any edits between them.
    Transpose,
}

/// One step of an alignment.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[non_exhaustive]
pub struct Operation {
    /// What is done.
    pub op: Edit,
    /// The source symbols used up; empty for an insertion.
    pub source: String,
    /// The target symbols produced; empty for a deletion.
    pub target: String,
    /// How many source symbols come before this step.
    pub source_index: usize,
    /// How many target symbols come before this step.
    pub target_index: usize,
    /// What the step costs; in a local alignment, what it scores.
    pub cost: f64,
}

/// One way to turn a source into a target.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Alignment {
    /// The sum of the operations' costs.
    pub cost: f64,
    /// In order: their sources spell the source, and their targets the target.
    pub operations: Vec<Operation>,
    separator: &'static str,
    end: Position,
}

impl Alignment {
    pub(super) fn new(
        costs: &TickCosts,
        sequences: [&Sequence; 2],
        sides: [Side; 2],
        path: &[Position],
    ) -> Self {
        let [source, target] = sequences;
        let separator = source.separator().max(target.separator());
        let spell = |sequence: &Sequence, from: usize, to: usize| match to - from {
            1 => sequence.symbol(from).to_owned(),
            _ => (from..to).map(|at| sequence.symbol(at)).collect::<Vec<_>>().join(separator),
        };
        let mut total = 0;
        let operations = path.array_windows().map(|&[from @ (i, j), to]| {
            let ticks = move_cost(costs, sides[0], sides[1], from, to);
            total += ticks;
            let op = match (to.0 - i, to.1 - j) {
                (1, 0) => Edit::Delete,
                (0, 1) => Edit::Insert,
                (1, 1) if source.symbol(i) == target.symbol(j) => Edit::Match,
                (1, 1) => Edit::Substitute,
                _ => Edit::Transpose,
            };
            let (source, target) = (spell(source, i, to.0), spell(target, j, to.1));
            Operation {
                op,
                source,
                target,
                source_index: i,
                target_index: j,
                cost: costs.scale.cost(ticks),
            }
        });
        let operations = operations.collect();
        let end = path.last().copied().unwrap_or_default();
        Self { cost: costs.scale.cost(total), operations, separator, end }
    }

    /// The source and target indexes of the symbols that match or substitute.
    pub fn trace(&self) -> Vec<[usize; 2]> {
        let paired =
            self.operations.iter().filter(|o| matches!(o.op, Edit::Match | Edit::Substitute));
        paired.map(|o| [o.source_index, o.target_index]).collect()
    }

    /// Three lines for a monospaced font: the source, the operations and the target. `*` is a gap,
    /// `|` a match, and `s`, `i`, `d` and `t` are the other operations.
    pub fn display(&self) -> [String; 3] {
        let mut lines = [const { String::new() }; 3];
        for (index, operation) in self.operations.iter().enumerate() {
            let (source, target) = (visible(&operation.source), visible(&operation.target));
            let cells = match operation.op {
                Edit::Match => [&source, "|", &target],
                Edit::Substitute => [&source, "s", &target],
                Edit::Insert => ["*", "i", &target],
                Edit::Delete => [&source, "d", "*"],
                Edit::Transpose => [&source, "t", &target],
            };
            let width = cells.iter().map(|cell| cell.width()).fold(0, usize::max);
            for (line, cell) in lines.iter_mut().zip(cells) {
                let _ = write!(line, "{}{cell}", if index > 0 { " " } else { "" });
                line.extend(std::iter::repeat_n(' ', width - cell.width()));
            }
        }
        lines
    }

    /// Every string from `source` to `target`, each one edit from the last. They must be the
    /// sequences that were aligned.
    pub fn steps<'a>(
        &'a self,
        source: &'a Sequence,
        target: &'a Sequence,
    ) -> impl Iterator<Item = String> + 'a {
        let first = self.operations.first().map_or(self.end, |o| (o.source_index, o.target_index));
        let ends = self.operations.iter().skip(1).map(|o| (o.source_index, o.target_index));
        let edits =
            self.operations.iter().zip(ends.chain([self.end])).filter(|(o, _)| o.op != Edit::Match);
        // A state is the target up to one point, at most one more symbol, and the source's rest.
        let states = edits.flat_map(move |(operation, (i, j))| {
            let (from_i, from_j) = (operation.source_index, operation.target_index);
            if operation.op != Edit::Transpose {
                return vec![(j, None, i)];
            }
            let moved = Some(source.symbol(from_i));
            let deletions = (from_i + 2..i).map(|rest| (from_j, moved, rest));
            deletions.chain((from_j + 1..j).map(|done| (done, moved, i))).collect()
        });
        std::iter::once((first.1, None, first.0)).chain(states).map(move |(done, moved, rest)| {
            let head = (first.1..done).map(|at| target.symbol(at));
            let tail = (rest..self.end.0).map(|at| source.symbol(at));
            head.chain(moved).chain(tail).collect::<Vec<_>>().join(self.separator)
        })
    }
}

/// Control characters would break the three lines apart.
fn visible(symbol: &str) -> String {
    symbol.replace(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'), "·")
}
