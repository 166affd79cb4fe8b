//! The plain whole-table edit distance that every kernel must equal, and inputs to try it on.

use proptest::prelude::*;
use spelld::distance::{Costs, Measure};

/// Costs in tenths, so that the table adds whole numbers.
#[derive(Clone, Debug)]
pub(crate) struct Tenths {
    insert: u64,
    delete: u64,
    substitute: u64,
    transpose: Option<u64>,
    unrestricted: bool,
    symbols: Vec<(Option<char>, Option<char>, u64)>,
}

impl Tenths {
    const LEVENSHTEIN: Self = Self {
        insert: 10,
        delete: 10,
        substitute: 10,
        transpose: None,
        unrestricted: false,
        symbols: Vec::new(),
    };

    pub(crate) fn measure(&self) -> Measure {
        let real = |tenths: u64| tenths as f64 / 10.0;
        let metric = if self.unrestricted { Costs::damerau() } else { Costs::levenshtein() };
        let mut costs = metric
            .insert(real(self.insert))
            .delete(real(self.delete))
            .substitute(real(self.substitute));
        costs = self.transpose.map(real).into_iter().fold(costs, Costs::transpose);
        for &(from, to, cost) in &self.symbols {
            costs = costs.symbol(String::from_iter(from), String::from_iter(to), real(cost));
        }
        Measure::new(&costs).unwrap()
    }

    /// What it costs to replace `from` with `to`. `None` is a gap.
    pub(crate) fn edit(&self, from: Option<char>, to: Option<char>) -> u64 {
        let own = self.symbols.iter().rfind(|entry| (entry.0, entry.1) == (from, to));
        match (own, from, to) {
            _ if from == to => 0,
            (Some(entry), ..) => entry.2,
            (None, None, _) => self.insert,
            (None, _, None) => self.delete,
            _ => self.substitute,
        }
    }

    pub(crate) fn table(&self, source: &str, target: &str) -> Vec<Vec<u64>> {
        let [a, b] = [source, target].map(|text| text.chars().collect::<Vec<_>>());
        let mut table = vec![vec![0; b.len() + 1]; a.len() + 1];
        for i in 0..=a.len() {
            for j in 0..=b.len() {
                let (from, to) = (a[..i].last().copied(), b[..j].last().copied());
                let delete = from.map(|_| table[i - 1][j] + self.edit(from, None));
                let insert = to.map(|_| table[i][j - 1] + self.edit(None, to));
                let substitute = from.and(to).map(|_| table[i - 1][j - 1] + self.edit(from, to));
                let swap = self.transpose.and_then(|cost| {
                    let k = a[..i.checked_sub(1)?].iter().rposition(|&c| Some(c) == to)?;
                    let l = b[..j.checked_sub(1)?].iter().rposition(|&c| Some(c) == from)?;
                    let (deleted, inserted) = ((i - k - 2) as u64, (j - l - 2) as u64);
                    (self.unrestricted || deleted + inserted == 0).then(|| {
                        table[k][l] + deleted * self.delete + cost + inserted * self.insert
                    })
                });
                table[i][j] =
                    [delete, insert, substitute, swap].into_iter().flatten().min().unwrap_or(0);
            }
        }
        table
    }

    pub(crate) fn distance(&self, source: &str, target: &str) -> f64 {
        self.table(source, target).concat().pop().unwrap() as f64 / 10.0
    }
}

/// The metrics that the bit-parallel kernels serve.
pub(crate) fn unit_costs() -> impl Strategy<Value = Tenths> {
    prop_oneof![
        Just(Tenths::LEVENSHTEIN),
        Just(Tenths { substitute: 20, ..Tenths::LEVENSHTEIN }),
        Just(Tenths { transpose: Some(10), ..Tenths::LEVENSHTEIN }),
    ]
}

/// Unit, zero, fractional and lopsided costs, by operation and by symbol.
pub(crate) fn any_costs() -> impl Strategy<Value = Tenths> {
    let cost = || prop_oneof![1 => Just(0), 6 => 1..30_u64, 1 => Just(100_000_001)];
    let symbol = || prop::option::weighted(0.7, prop::char::range('a', 'd'));
    let symbols = prop::collection::vec((symbol(), symbol(), cost()), 0..5);
    let weighted = (cost(), cost(), cost(), prop::option::of(cost()), symbols, 0..3).prop_map(
        |(insert, delete, substitute, transpose, mut symbols, shape)| {
            symbols.retain(|(from, to, _)| from != to && shape == 0);
            let unrestricted = shape == 1;
            let exact_swap = (insert + delete).div_ceil(2).max(transpose.unwrap_or(0));
            let transpose = if unrestricted { Some(exact_swap) } else { transpose };
            Tenths { insert, delete, substitute, transpose, unrestricted, symbols }
        },
    );
    prop_oneof![1 => unit_costs(), 3 => weighted]
}

/// Unrelated or similar strings, with lengths on both sides of each machine word's edge.
pub(crate) fn pairs(longest: usize) -> impl Strategy<Value = (String, String)> {
    let edge = (1..=longest / 64, 0..5_usize).prop_map(|(words, off)| words * 64 + off - 2);
    let length = prop_oneof![0..20_usize, edge, 0..longest];
    let alphabet = prop::sample::select(vec!["ab", "abcd", "abcdefghijklmnop", "abé😀"]);
    (length.clone(), length, alphabet, 0..90_usize, any::<u64>()).prop_map(
        |(m, n, alphabet, edits, seed)| {
            let (mut random, letters) =
                (fastrand::Rng::with_seed(seed), alphabet.chars().collect::<Vec<_>>());
            let mut letter = {
                let mut random = random.fork();
                move || letters[random.usize(..letters.len())]
            };
            let source: Vec<char> = (0..m).map(|_| letter()).collect();
            let mut target =
                if edits < 60 { source.clone() } else { (0..n).map(|_| letter()).collect() };
            for _ in 0..edits * m / 300 + edits % 2 {
                let at = random.usize(..=target.len());
                match random.u8(..5) {
                    0 if at + 1 < target.len() => target.swap(at, at + 1),
                    1 if at < target.len() => target[at] = letter(),
                    2 if at < target.len() => drop(target.remove(at)),
                    // A long gap takes the best path far from the diagonal.
                    3 if edits % 7 == 0 => drop(target.drain(at..target.len().min(at + 50))),
                    _ => target.insert(at, letter()),
                }
            }
            (String::from_iter(source), String::from_iter(target))
        },
    )
}
