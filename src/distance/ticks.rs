//! Costs as whole numbers of ticks, laid out for the kernels.

use foldhash::HashMap;

use super::band::{self, UNBOUNDED};
use super::costs::{NEIGHBOUR_COST, Scale};
use super::side::{Numbered, Side};
use super::{CostError, Costs, Score, Sequence};
use crate::{Budget, Halt};

/// The most distinct symbols with costs of their own; their matrix is dense.
const MAX_LISTED: usize = 1024;

/// What setting up a pair costs, and numbering each of its symbols, in budget cells.
const PAIR_WORK: u64 = 2000;
const NUMBERING_WORK: u64 = 60;

/// The same if both sides are ASCII.
const ASCII_PAIR_WORK: u64 = 600;
const ASCII_WORK: u64 = 4;

#[derive(Clone, Debug)]
pub(super) struct TickCosts {
    pub(super) scale: Scale,
    /// The class of each symbol with costs of its own. All others share one last class.
    classes: HashMap<String, u32>,
    /// The number of each ASCII character: its class, or else one that no other has.
    ascii_numbers: [u32; 128],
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
    /// The cheapest of each.
    pub(super) cheapest: [i64; 3],
}

impl TickCosts {
    /// Checks `costs`, and counts them in ticks so fine that `other` is a whole number of them too.
    pub(super) fn new(costs: &Costs, other: f64) -> Result<Self, CostError> {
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
        let [insert_double, delete_double] = [costs.insert_double, costs.delete_double]
            .map(|cost| cost.map_or(UNBOUNDED, |cost| scale.ticks(cost)));
        let least = |all: &[i64]| all.iter().copied().fold(UNBOUNDED, i64::min);
        let mut unlisted = classes.len() as u32..;
        let ascii_numbers = std::array::from_fn(|byte| {
            let class = classes.get(&char::from(byte as u8).to_string()).copied();
            class.or_else(|| unlisted.next()).unwrap_or_default()
        });
        Ok(Self {
            cheapest: [
                least(&insert).min(insert_double),
                least(&delete).min(delete_double),
                least(&substitute),
            ],
            ascii_numbers,
            scale,
            classes,
            dearest: [&insert, &delete, &substitute]
                .map(|all| all.iter().copied().fold(0, i64::max)),
            insert,
            delete,
            insert_double,
            delete_double,
            substitute,
            transpose,
            unrestricted: costs.unrestricted,
        })
    }

    pub(super) fn limit(&self, max: Option<f64>) -> i64 {
        max.map_or(UNBOUNDED, |max| self.scale.ticks(max).min(UNBOUNDED))
    }

    /// What it takes to turn `m` symbols into `n` others, at these costs of an insertion, a deletion
    /// and a substitution.
    #[inline]
    pub(super) fn rewriting([insert, delete, substitute]: [i64; 3], lengths: [usize; 2]) -> i64 {
        let [m, n] = lengths.map(|length| length as i64);
        let paired = m.min(n);
        paired * substitute.min(insert + delete) + (m - paired) * delete + (n - paired) * insert
    }

    /// The least that the difference between these lengths costs.
    #[inline]
    pub(super) fn gaps_between(&self, lengths: [usize; 2]) -> i64 {
        let [insert, delete, _] = self.cheapest;
        Self::rewriting([insert, delete, 0], lengths)
    }

    /// The largest distance that sequences of these lengths can have.
    #[inline]
    pub(super) fn largest(&self, lengths: [usize; 2]) -> i64 {
        Self::rewriting(self.dearest, lengths)
    }

    #[inline]
    pub(super) fn score(&self, ticks: i64, lengths: [usize; 2]) -> Score {
        let largest = self.largest(lengths);
        Score {
            distance: self.scale.cost(ticks),
            similarity: if largest == 0 { 1.0 } else { (largest - ticks) as f64 / largest as f64 },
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
        let [source, target] = match source.ascii().zip(target.ascii()) {
            Some((source, target)) => {
                budget
                    .spend(ASCII_PAIR_WORK + (source.len() + target.len()) as u64 * ASCII_WORK)?;
                let number = |byte: &u8| self.ascii_numbers[usize::from(byte & 0x7f)];
                [source, target].map(|text| text.iter().map(number).collect())
            }
            None => self.number_any(source, target, budget)?,
        };
        let sides = [
            (source, &self.delete, self.delete_double),
            (target, &self.insert, self.insert_double),
        ];
        Ok(sides.map(|(symbols, gap, double): (Vec<u32>, _, _)| {
            let gaps = symbols.iter().enumerate().map(|(at, &symbol)| {
                let repeats = at > 0 && symbols[at - 1] == symbol;
                gap[self.class(symbol)].min(if repeats { double } else { UNBOUNDED })
            });
            Numbered { gaps: gaps.collect(), symbols }
        }))
    }

    fn number_any(
        &self,
        source: &Sequence,
        target: &Sequence,
        budget: &mut Budget,
    ) -> Result<[Vec<u32>; 2], Halt> {
        let symbols = source.len() + target.len();
        let bytes = source.bytes() + target.bytes();
        budget.spend(PAIR_WORK + symbols as u64 * NUMBERING_WORK + bytes as u64)?;
        let mut others = HashMap::default();
        let mut number = |symbol| {
            let next = (self.classes.len() + others.len()) as u32;
            *self.classes.get(symbol).unwrap_or_else(|| others.entry(symbol).or_insert(next))
        };
        Ok([source, target].map(|sequence| sequence.symbols().map(&mut number).collect()))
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
