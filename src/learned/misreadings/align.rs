//! The cheapest way in which one word is misread as another: a weighted edit distance whose edits
//! are runs of characters, after Brill and Moore (2000). It takes time in proportion to the two
//! lengths, without the ends that the words share.

use smallvec::{SmallVec, smallvec};

use super::glyphs::{Glyphs, Misreading};
use super::{Misreadings, prior};
use crate::dictionary::cost::Cost;

/// One misreading within a word.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Step {
    /// How many characters were read before it.
    pub(crate) at: usize,
    pub(crate) misreading: Misreading,
    pub(crate) cost: Cost,
    /// How often a profile has counted it.
    pub(crate) times: f32,
}

pub(crate) type Steps = SmallVec<[Step; 2]>;

/// The least cost of some read characters for some printed ones, and the last move on the way there.
#[derive(Clone, Copy)]
struct Cell {
    cost: Cost,
    read: u8,
    printed: u8,
    times: f32,
}

/// A row for each number of characters read, and a column for each number printed.
struct Table {
    width: usize,
    cells: SmallVec<[Cell; 64]>,
}

impl Table {
    fn new(read: usize, printed: usize) -> Self {
        let unreached = Cell { cost: Cost::MAX, read: 0, printed: 0, times: 0.0 };
        let mut cells: SmallVec<[Cell; 64]> = smallvec![unreached; (read + 1) * (printed + 1)];
        cells[0].cost = Cost::ZERO;
        Self { width: printed + 1, cells }
    }

    /// Tries a move from the cell at `from`, over so many characters that were read and printed.
    #[inline]
    fn offer(&mut self, from: usize, [read, printed]: [usize; 2], cost: Cost, times: f32) {
        let cost = self.cells[from].cost + cost;
        let cell = &mut self.cells[from + read * self.width + printed];
        if cost < cell.cost {
            *cell = Cell { cost, read: read as u8, printed: printed as u8, times };
        }
    }

    /// The words had `shared` characters before these.
    fn trace_back(&self, read: &[char], printed: &[char], shared: usize) -> Steps {
        let mut steps = Steps::new();
        let mut row = read.len();
        let mut column = printed.len();
        while row > 0 || column > 0 {
            let cell = self.cells[row * self.width + column];
            let from_row = row - usize::from(cell.read);
            let from_column = column - usize::from(cell.printed);
            let misreading = Misreading {
                read: Glyphs::of(&read[from_row..row]).unwrap_or_default(),
                printed: Glyphs::of(&printed[from_column..column]).unwrap_or_default(),
            };
            if misreading.read != misreading.printed {
                let cost = cell.cost - self.cells[from_row * self.width + from_column].cost;
                steps.push(Step { at: shared + from_row, misreading, cost, times: cell.times });
            }
            row = from_row;
            column = from_column;
        }
        steps.reverse();
        steps
    }
}

/// How many characters two words share at their start, and how many more at their end.
fn shared_ends(a: &[char], b: &[char]) -> [usize; 2] {
    let start = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let ends = a[start..].iter().rev().zip(b[start..].iter().rev());
    [start, ends.take_while(|(a, b)| a == b).count()]
}

impl Misreadings {
    pub(crate) fn align(&self, read: &[char], printed: &[char]) -> Steps {
        let [start, end] = shared_ends(read, printed);
        let read = &read[start..read.len() - end];
        let printed = &printed[start..printed.len() - end];
        let mut table = Table::new(read.len(), printed.len());
        for row in 0..=read.len() {
            let lists: SmallVec<[_; 4]> =
                Glyphs::starting(&read[row..]).map(|it| (it.len(), self.rules_for(it))).collect();
            for column in 0..=printed.len() {
                let from = row * table.width + column;
                for &(length, rules) in &lists {
                    for rule in rules.iter().filter(|it| it.is_at_start_of(&printed[column..])) {
                        table.offer(from, [length, rule.printed.len()], rule.cost, rule.times);
                    }
                }
                if let (Some(&read), Some(&printed)) = (read.get(row), printed.get(column)) {
                    table.offer(from, [1, 1], prior::of_substitution(read, printed), 0.0);
                }
                if let Some(&extra) = read.get(row) {
                    table.offer(from, [1, 0], prior::of_gap(extra), 0.0);
                }
                if let Some(&lost) = printed.get(column) {
                    table.offer(from, [0, 1], prior::of_gap(lost), 0.0);
                }
            }
        }
        table.trace_back(read, printed, start)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// By plain recursion, over every misreading that the two could start with.
    fn textbook(model: &Misreadings, read: &[char], printed: &[char]) -> Cost {
        let mut least = if read.is_empty() && printed.is_empty() { Cost::ZERO } else { Cost::MAX };
        for first_read in Glyphs::starting(read) {
            for first_printed in Glyphs::starting(printed) {
                let rules = model.rules_for(first_read).iter();
                let listed = rules.filter(|it| it.printed == first_printed).map(|it| it.cost);
                let unlisted = match (first_read.as_slice(), first_printed.as_slice()) {
                    (&[read], &[printed]) => Some(prior::of_substitution(read, printed)),
                    (&[gap], []) | ([], &[gap]) => Some(prior::of_gap(gap)),
                    _ => None,
                };
                if let Some(cost) = listed.chain(unlisted).min() {
                    let rest = [&read[first_read.len()..], &printed[first_printed.len()..]];
                    least = least.min(cost + textbook(model, rest[0], rest[1]));
                }
            }
        }
        least
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(500))]

        #[test]
        fn equals_plain_recursion(read in "[rnmilfh} ]{0,5}", printed in "[rnmilfh]{0,5}") {
            let model = Misreadings::prior();
            let [read, printed] = [read, printed].map(|word| Vec::from_iter(word.chars()));
            let [start, end] = shared_ends(&read, &printed);
            let steps = model.align(&read, &printed);
            let expected =
                textbook(model, &read[start..read.len() - end], &printed[start..printed.len() - end]);
            prop_assert_eq!(steps.iter().map(|step| step.cost).sum::<Cost>(), expected);

            let mut mended = read;
            for Step { at, misreading, .. } in steps.into_iter().rev() {
                mended.splice(at..at + misreading.read.len(), misreading.printed.as_slice().to_vec());
            }
            prop_assert_eq!(mended, printed);
        }
    }
}
