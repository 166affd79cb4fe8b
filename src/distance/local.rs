//! Local alignment (Smith and Waterman 1981): the best-scoring pair of stretches. O(m n) time and
//! linear memory.
//!
//! Scores are edit costs in disguise. If every symbol of either side earns half a match, then a gap
//! costs half a match less the gap score, and a mismatch costs the match less the mismatch score.

use std::ops::Range;

use super::band::UNBOUNDED;
use super::table::Position;
use super::ticks::TickCosts;
use super::{Alignment, CostError, Costs, Edit, Sequence, align};
use crate::{Budget, Halt};

/// What a cell costs, in budget cells.
const CELL_WORK: u64 = 12;

/// What a local alignment earns for each step.
#[derive(Clone, Debug)]
pub struct Scores {
    costs: TickCosts,
    half_match: i64,
    /// For a match, a mismatch and a gap.
    stated: [f64; 3],
}

/// The stretches of two sequences that resemble each other most.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LocalAlignment {
    /// The stretch of the source, in symbols.
    pub source_span: Range<usize>,
    /// The stretch of the target, in symbols.
    pub target_span: Range<usize>,
    /// How they line up. Its costs are scores.
    pub alignment: Alignment,
}

impl Scores {
    /// Checks the scores for a match, a mismatch and each symbol of a gap.
    pub fn new(matched: f64, mismatch: f64, gap: f64) -> Result<Self, CostError> {
        if !(matched > 0.0 && mismatch <= matched && gap <= 0.0) {
            return Err(CostError::UselessScores);
        }
        let half = matched / 2.0;
        let costs = Costs::levenshtein()
            .insert(half - gap)
            .delete(half - gap)
            .substitute(matched - mismatch);
        let costs = TickCosts::new(&costs, half)?;
        Ok(Self { half_match: costs.scale.ticks(half), costs, stated: [matched, mismatch, gap] })
    }

    /// The best local alignment. Of equals, the one that ends first wins.
    pub fn align(
        &self,
        source: &Sequence,
        target: &Sequence,
        budget: &mut Budget,
    ) -> Result<LocalAlignment, Halt> {
        budget.spend((source.len() * target.len()) as u64 * CELL_WORK)?;
        let costs = &self.costs;
        let numbered = costs.number(source, target, budget)?;
        let sides = [numbered[0].side(), numbered[1].side()];
        let (score, start, end) = self.best_stretches(sides[0].symbols, sides[1].symbols);
        let (source_span, target_span) = (start.0..end.0, start.1..end.1);
        let stretches = (sides[0].slice(source_span.clone()), sides[1].slice(target_span.clone()));
        let path =
            align::path(costs, stretches.0, stretches.1, UNBOUNDED, budget)?.unwrap_or_default();
        let path: Vec<Position> =
            path.into_iter().map(|(i, j)| (start.0 + i, start.1 + j)).collect();

        let mut alignment = Alignment::new(costs, [source, target], sides, &path);
        alignment.cost = costs.scale.cost(score);
        for operation in &mut alignment.operations {
            operation.cost = match operation.op {
                Edit::Match => self.stated[0],
                Edit::Substitute => self.stated[1],
                _ => self.stated[2],
            };
        }
        Ok(LocalAlignment { source_span, target_span, alignment })
    }

    /// The best score, and the cells where its path starts and ends.
    fn best_stretches(&self, source: &[u32], target: &[u32]) -> (i64, Position, Position) {
        let [gap_cost, _, mismatch_cost] = self.costs.dearest;
        let (matched, gap) = (2 * self.half_match, self.half_match - gap_cost);
        let mut best = (0, (0, 0), (0, 0));
        // Each cell is a score and the start of its path.
        let mut row: Vec<(i64, Position)> = (0..=target.len()).map(|j| (0, (0, j))).collect();
        for (i, symbol) in (1..).zip(source) {
            let mut diagonal = std::mem::replace(&mut row[0], (0, (i, 0)));
            for (j, other) in (1..).zip(target) {
                let paired = if symbol == other { matched } else { matched - mismatch_cost };
                let mut cell = (0, (i, j));
                for (from, step) in [(diagonal, paired), (row[j], gap), (row[j - 1], gap)] {
                    cell = if from.0 + step > cell.0 { (from.0 + step, from.1) } else { cell };
                }
                diagonal = std::mem::replace(&mut row[j], cell);
                if cell.0 > best.0 {
                    best = (cell.0, cell.1, (i, j));
                }
            }
        }
        best
    }
}
