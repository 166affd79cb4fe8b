//! A list that has been rewritten and indexed for one kind of search.

use self_cell::self_cell;

use super::lines::Lines;
use crate::app::server::rewriting::Rewriting;
use crate::distance::{Bags, Match, Metric, Search, Sequence, TrigramIndex, Unit, Wanted};
use crate::{Budget, Halt};

/// A way to prepare a list.
#[derive(Clone, PartialEq)]
pub(in crate::app::server) struct Preparation {
    rewriting: Rewriting,
    /// What the lines are cut into. `None` is for trigrams.
    unit: Option<Unit>,
}

impl Preparation {
    pub(in crate::app::server) fn new(rewriting: Rewriting, metric: &Metric, unit: Unit) -> Self {
        Self { rewriting, unit: (!matches!(metric, Metric::Trigram)).then_some(unit) }
    }
}

pub(in crate::app::server) struct Prepared {
    /// The line of each candidate. A blank line is no candidate.
    line_of: Vec<usize>,
    index: Index,
    /// The memory that it takes.
    pub(super) bytes: usize,
}

enum Index {
    Trigrams(TrigramIndex),
    Sequences(CutLines, Bags),
}

type Sequences<'s> = Vec<Sequence<'s>>;

self_cell!(
    struct CutLines {
        owner: Lines,
        #[covariant]
        dependent: Sequences,
    }
);

impl Prepared {
    /// No request pays for this, since all later ones gain.
    pub(super) fn new(lines: &Lines, way: &Preparation) -> Self {
        let is_candidate = |&line: &usize| !lines.get(line).trim().is_empty();
        let line_of: Vec<usize> = (0..lines.len()).filter(is_candidate).collect();
        let rewritten = line_of.iter().map(|&line| {
            let text = way.rewriting.text(lines.get(line), &mut Budget::unlimited());
            text.expect("nothing bounds the work")
        });
        let index = match way.unit {
            None => Index::Trigrams(TrigramIndex::new(rewritten)),
            Some(unit) => {
                let cut = CutLines::new(rewritten.collect(), |lines| {
                    lines.iter().map(|line| Sequence::new(line, unit)).collect()
                });
                let bags = Bags::of(cut.borrow_dependent());
                Index::Sequences(cut, bags)
            }
        };
        Self { bytes: size_of_val(&line_of[..]) + index.bytes(), line_of, index }
    }

    /// The `metric` is the one that it was prepared for. A match's index is its line.
    pub(in crate::app::server) fn nearest_each(
        &self,
        metric: &Metric,
        queries: &[Sequence],
        wanted: Wanted,
        budget: &mut Budget,
    ) -> Result<Vec<Vec<Match>>, Halt> {
        let mut results = match &self.index {
            Index::Trigrams(index) => index.nearest_each(queries, wanted, budget)?,
            Index::Sequences(cut, bags) => {
                let search =
                    Search { candidates: cut.borrow_dependent(), bags: Some(bags), wanted };
                metric.nearest_each(queries, search, budget)?
            }
        };
        for found in results.iter_mut().flatten() {
            found.index = self.line_of[found.index];
        }
        Ok(results)
    }
}

impl Index {
    fn bytes(&self) -> usize {
        match self {
            Self::Trigrams(index) => index.bytes(),
            Self::Sequences(cut, bags) => {
                let sequences: usize = cut.borrow_dependent().iter().map(Sequence::memory).sum();
                cut.borrow_owner().bytes() + sequences + bags.bytes()
            }
        }
    }
}
