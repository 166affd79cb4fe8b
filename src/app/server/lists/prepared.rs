//! A list that has been rewritten and indexed for one kind of search.

use std::cell::Cell;
use std::sync::Arc;

use self_cell::self_cell;

use super::lines::Lines;
use crate::app::server::folder::Failure;
use crate::app::server::rewriting::Rewriting;
use crate::distance::{Bags, Match, Metric, Search, Sequence, TrigramIndex, Unit, Wanted};
use crate::{Budget, Halt};

/// What each line takes in any index, in bytes: its place, and its counts of a text's usual symbols.
const BYTES_PER_LINE: usize = 16;
const BYTES_PER_BAG: usize = 64;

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

    /// About how much memory a `line` will take.
    fn bytes_for(&self, line: &str) -> usize {
        let Some(unit) = self.unit else {
            return BYTES_PER_LINE + line.chars().count() * size_of::<u32>();
        };
        let copy = if self.rewriting.changes_nothing() { 0 } else { line.len() };
        BYTES_PER_LINE + BYTES_PER_BAG + copy + Sequence::new(line, unit).memory()
    }

    fn rewritten(&self, line: &str) -> String {
        self.rewriting.text(line, &mut Budget::unlimited()).expect("nothing bounds the work")
    }
}

pub(super) enum Unprepared {
    /// Nobody waits for it any more.
    Abandoned,
    Failed(Failure),
}

impl From<Failure> for Unprepared {
    fn from(failure: Failure) -> Self {
        Self::Failed(failure)
    }
}

pub(in crate::app::server) struct Prepared {
    /// The line of each candidate. A line that is blank once it is rewritten is none.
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
        owner: Arc<Lines>,
        #[covariant]
        dependent: Sequences,
    }
);

impl Prepared {
    /// No request pays for this, since all later ones gain. It first asks to `reserve` its memory.
    pub(super) fn new(
        lines: &Arc<Lines>,
        way: &Preparation,
        reserve: &dyn Fn(usize) -> Result<(), Failure>,
        is_awaited: &dyn Fn() -> bool,
    ) -> Result<Self, Unprepared> {
        let is_cut_short = Cell::new(false);
        let goes_on = || {
            is_cut_short.set(is_cut_short.get() || !is_awaited());
            !is_cut_short.get()
        };
        let awaited_lines = || lines.iter().take_while(|_| goes_on());
        reserve(awaited_lines().map(|line| way.bytes_for(line)).sum())?;

        let rewritten = awaited_lines().map(|line| way.rewritten(line));
        let mut line_of = Vec::new();
        let mut is_candidate = |number: usize, line: &str| {
            line_of.extend((!line.is_empty()).then_some(number));
            !line.is_empty()
        };
        let mut copied = 0;
        let index = match way.unit {
            None => {
                let candidates = rewritten.enumerate().filter(|(at, line)| is_candidate(*at, line));
                Index::Trigrams(TrigramIndex::new(candidates.map(|(_, line)| line)))
            }
            Some(unit) => {
                let mut owner = lines.clone();
                if !way.rewriting.changes_nothing() {
                    owner = Arc::new(rewritten.collect());
                    copied = owner.bytes();
                }
                let cut = CutLines::new(owner, |lines| {
                    let numbered = lines.iter().take_while(|_| goes_on()).enumerate();
                    let candidates = numbered.filter(|(at, line)| is_candidate(*at, line));
                    candidates.map(|(_, line)| Sequence::new(line, unit)).collect()
                });
                let bags = Bags::of(cut.borrow_dependent());
                Index::Sequences(cut, bags)
            }
        };
        if is_cut_short.get() {
            return Err(Unprepared::Abandoned);
        }
        Ok(Self { bytes: size_of_val(&line_of[..]) + copied + index.bytes(), line_of, index })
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
                sequences + bags.bytes()
            }
        }
    }
}
