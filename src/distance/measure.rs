//! Costs compiled for the kernels, and the choice among kernels.

use std::ops::Range;

use foldhash::HashMap;

use super::band::{self, Gaps, UNBOUNDED};
use super::bit_parallel::UnitMetric;
use super::costs::{NEIGHBOUR_COST, Scale};
use super::{CostError, Costs, Sequence, damerau, weighted};
use crate::{Budget, Halt};

/// The most distinct symbols with costs of their own; their matrix is dense.
const MAX_LISTED: usize = 1024;

/// What setting up a pair costs, and numbering each of its symbols, in budget cells.
const PAIR_WORK: u64 = 2000;
const NUMBERING_WORK: u64 = 60;

/// [`Costs`] that have been checked and are ready to compare sequences.
#[derive(Clone, Debug)]
pub struct Measure {
    pub(super) scale: Scale,
    /// The class of each symbol with costs of its own. All others share one last class.
    classes: HashMap<String, u32>,
    insert: Vec<i64>,
    delete: Vec<i64>,
    insert_double: i64,
    delete_double: i64,
    /// By source class, then target class.
    pub(super) substitute: Vec<i64>,
    pub(super) transpose: Option<i64>,
    pub(super) unrestricted: bool,
    /// The dearest insertion, deletion and substitution.
    pub(super) dearest: [i64; 3],
}

/// How far apart two sequences are.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Score {
    /// The least total cost of edits.
    pub distance: f64,
    /// 1 minus the distance over the largest possible for these lengths and costs.
    pub similarity: f64,
}

/// A sequence as the kernels read it.
#[derive(Default)]
pub(super) struct Numbered {
    symbols: Vec<u32>,
    gaps: Vec<i64>,
}

/// Part of a numbered sequence.
#[derive(Clone, Copy)]
pub(super) struct Side<'a> {
    pub(super) symbols: &'a [u32],
    /// What it costs to delete each symbol of a source, or to insert each of a target.
    pub(super) gaps: &'a [i64],
}

impl Numbered {
    pub(super) fn side(&self) -> Side<'_> {
        Side { symbols: &self.symbols, gaps: &self.gaps }
    }
}

impl Side<'_> {
    pub(super) fn len(self) -> usize {
        self.symbols.len()
    }

    pub(super) fn slice(self, range: Range<usize>) -> Self {
        Self { symbols: &self.symbols[range.clone()], gaps: &self.gaps[range] }
    }

    pub(super) fn reversed(self) -> Numbered {
        Numbered {
            symbols: self.symbols.iter().rev().copied().collect(),
            gaps: self.gaps.iter().rev().copied().collect(),
        }
    }
}

impl Measure {
    /// Checks and compiles `costs`.
    pub fn new(costs: &Costs) -> Result<Self, CostError> {
        Self::dividing(costs, 0.0)
    }

    /// As [`Measure::new`], with ticks so fine that `other` is a whole number of them too.
    pub(super) fn dividing(costs: &Costs, other: f64) -> Result<Self, CostError> {
        let scale = Scale::new(costs.stated().chain([("match", other)]))?;
        let entries = symbol_costs(costs);
        let mut classes = HashMap::default();
        for symbol in entries.iter().flat_map(|(from, to, _)| [from, to]) {
            if !symbol.is_empty() && !classes.contains_key(symbol) {
                classes.insert(symbol.clone(), classes.len() as u32);
            }
        }
        if classes.len() > MAX_LISTED {
            return Err(CostError::TooManySymbols(MAX_LISTED));
        }
        let count = classes.len() + 1;
        let mut insert = vec![scale.ticks(costs.insert); count];
        let mut delete = vec![scale.ticks(costs.delete); count];
        let mut substitute = vec![scale.ticks(costs.substitute); count * count];
        for (from, to, cost) in &entries {
            let class = |symbol| classes.get(symbol).map(|&class| class as usize);
            *match (class(from), class(to)) {
                (Some(from), Some(to)) if from != to => &mut substitute[from * count + to],
                (Some(from), None) => &mut delete[from],
                (None, Some(to)) => &mut insert[to],
                _ => return Err(CostError::CostedMatch),
            } = scale.ticks(*cost);
        }
        let transpose = costs.transpose.map(|cost| scale.ticks(cost));
        let swaps_are_cheap = transpose.is_some_and(|swap| 2 * swap < insert[0] + delete[0]);
        if costs.unrestricted && (count > 1 || swaps_are_cheap) {
            return Err(CostError::InexactDamerau);
        }
        Ok(Self {
            scale,
            classes,
            dearest: [&insert, &delete, &substitute]
                .map(|all| all.iter().copied().fold(0, i64::max)),
            insert,
            delete,
            insert_double: costs.insert_double.map_or(UNBOUNDED, |cost| scale.ticks(cost)),
            delete_double: costs.delete_double.map_or(UNBOUNDED, |cost| scale.ticks(cost)),
            substitute,
            transpose,
            unrestricted: costs.unrestricted,
        })
    }

    /// The least cost of turning `source` into `target`, or `None` if it is above `max`.
    pub fn distance(
        &self,
        source: &Sequence,
        target: &Sequence,
        max: Option<f64>,
        budget: &mut Budget,
    ) -> Result<Option<Score>, Halt> {
        let ticks = self.ticks(source, target, self.limit(max), budget)?;
        let [insert, delete, substitute] = self.dearest;
        let (m, n) = (source.len() as i64, target.len() as i64);
        let paired = m.min(n);
        let largest = paired * substitute.min(insert + delete)
            + (m - paired) * delete
            + (n - paired) * insert;
        Ok(ticks.map(|ticks| Score {
            distance: self.scale.cost(ticks),
            similarity: if largest == 0 { 1.0 } else { (largest - ticks) as f64 / largest as f64 },
        }))
    }

    pub(super) fn limit(&self, max: Option<f64>) -> i64 {
        max.map_or(UNBOUNDED, |max| self.scale.ticks(max).min(UNBOUNDED))
    }

    pub(super) fn ticks(
        &self,
        source: &Sequence,
        target: &Sequence,
        limit: i64,
        budget: &mut Budget,
    ) -> Result<Option<i64>, Halt> {
        if let (Some(metric), Some(a), Some(b)) =
            (self.unit_metric(), source.ascii(), target.ascii())
        {
            return metric.distance(a, b, limit, budget);
        }
        let [source, target] = self.number(source, target, budget)?;
        self.ticks_between(source.side(), target.side(), limit, budget)
    }

    pub(super) fn ticks_between(
        &self,
        source: Side,
        target: Side,
        limit: i64,
        budget: &mut Budget,
    ) -> Result<Option<i64>, Halt> {
        if let Some(metric) = self.unit_metric() {
            return metric.distance(source.symbols, target.symbols, limit, budget);
        }
        let (_, source, target) = self.trim(source, target);
        band::widen(Gaps::of(source, target), limit, |band, limit| {
            if self.unrestricted {
                Ok(damerau::solve(self, source, target, band, budget)?.cost)
            } else {
                weighted::distance(self, source, target, band, limit, budget)
            }
        })
    }

    /// The bit-parallel metric that these costs are a multiple of, if any.
    pub(super) fn unit_metric(&self) -> Option<UnitMetric> {
        match (self.dearest, self.transpose) {
            _ if !self.is_uniform() || self.unrestricted => None,
            ([1, 1, 1], None | Some(2..)) => Some(UnitMetric::Levenshtein),
            ([1, 1, 1], Some(1)) => Some(UnitMetric::Osa),
            ([1, 1, (2..)], None | Some(2..)) => Some(UnitMetric::Indel),
            _ => None,
        }
    }

    /// Whether an edit costs the same whichever symbols it touches.
    pub(super) fn is_uniform(&self) -> bool {
        self.classes.is_empty() && self.insert_double.min(self.delete_double) == UNBOUNDED
    }

    /// Drops the ends that both share, and says how long the shared start was. With costs by
    /// symbol, matching equal ends may not be the cheapest way, so nothing is dropped.
    pub(super) fn trim<'a>(
        &self,
        source: Side<'a>,
        target: Side<'a>,
    ) -> (usize, Side<'a>, Side<'a>) {
        let (start, end) = if self.is_uniform() {
            band::shared_ends(source.symbols, target.symbols)
        } else {
            (0, 0)
        };
        (start, source.slice(start..source.len() - end), target.slice(start..target.len() - end))
    }

    /// Gives equal symbols equal numbers. A symbol with costs of its own gets its class.
    pub(super) fn number(
        &self,
        source: &Sequence,
        target: &Sequence,
        budget: &mut Budget,
    ) -> Result<[Numbered; 2], Halt> {
        let (symbols, bytes) = (source.len() + target.len(), source.bytes() + target.bytes());
        budget.spend(PAIR_WORK + symbols as u64 * NUMBERING_WORK + bytes as u64)?;
        let mut others = HashMap::default();
        let mut number = |symbol| {
            let next = (self.classes.len() + others.len()) as u32;
            *self.classes.get(symbol).unwrap_or_else(|| others.entry(symbol).or_insert(next))
        };
        let sides = [
            (source, &self.delete, self.delete_double),
            (target, &self.insert, self.insert_double),
        ];
        Ok(sides.map(|(sequence, gap, double)| {
            let symbols: Vec<u32> = sequence.symbols().map(&mut number).collect();
            let gaps = symbols.iter().enumerate().map(|(at, &symbol)| {
                let repeats = at > 0 && symbols[at - 1] == symbol;
                gap[self.class(symbol)].min(if repeats { double } else { UNBOUNDED })
            });
            Numbered { gaps: gaps.collect(), symbols }
        }))
    }

    pub(super) fn class_count(&self) -> usize {
        self.insert.len()
    }

    pub(super) fn class(&self, symbol: u32) -> usize {
        (symbol as usize).min(self.class_count() - 1)
    }

    pub(super) fn substitution(&self, from: u32, to: u32) -> i64 {
        if from == to {
            0
        } else {
            self.substitute[self.class(from) * self.class_count() + self.class(to)]
        }
    }
}

/// The caller's entries, after those that the keyboard implies.
fn symbol_costs(costs: &Costs) -> Vec<(String, String, f64)> {
    let near = NEIGHBOUR_COST.min(costs.substitute);
    let shifted = |key: char| key.to_uppercase().to_string();
    let keys = costs.keyboard.into_iter().flat_map(|keyboard| keyboard.neighbours());
    keys.flat_map(|(a, b)| [(a.to_string(), b.to_string(), near), (shifted(a), shifted(b), near)])
        .chain(costs.symbols.iter().cloned())
        .collect()
}
