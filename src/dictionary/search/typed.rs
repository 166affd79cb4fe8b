//! One typed word, and what each edit costs at each place in it.
//!
//! Every cost depends only on the typed word and on one letter of the word meant. That lets a
//! search prepare them once, and read them in either direction.

use smallvec::{SmallVec, smallvec};

use super::letter_costs::{FIRST_LETTER, LetterCosts};
use crate::dictionary::alphabet::Letters;
use crate::dictionary::cost::Cost;

pub(crate) struct Typed<'a> {
    pub(crate) letters: Letters,
    pub(super) costs: &'a LetterCosts,
    extras: Letters,
}

/// One edit of an alignment: which typed letters stand for which letters of the word meant.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edit {
    pub(crate) typed: [u8; 2],
    pub(crate) meant: [u8; 2],
    pub(crate) cost: u8,
}

pub(crate) type Edits = SmallVec<[Edit; 8]>;

impl<'a> Typed<'a> {
    pub(crate) fn new(letters: Letters, costs: &'a LetterCosts) -> Self {
        let extra = |at: usize| {
            let beside = [at.wrapping_sub(1), at + 1].into_iter().filter_map(|at| letters.get(at));
            let cost = beside.map(|&other| costs.extra[costs.at(letters[at], other)]).min();
            at_start(cost.unwrap_or(costs.extra[0]), at)
        };
        Self { extras: (0..letters.len()).map(extra).collect(), letters, costs }
    }

    /// Some of its letters, as a word of their own.
    pub(crate) fn part(&self, range: std::ops::Range<usize>) -> Self {
        Self::new(self.letters[range].into(), self.costs)
    }

    pub(crate) fn len(&self) -> usize {
        self.letters.len()
    }

    /// The letter at `at` was typed for `meant`.
    #[inline]
    pub(super) fn substitute(&self, at: usize, meant: u8) -> u8 {
        match self.costs.substitute[self.costs.at(self.letters[at], meant)] {
            0 => 0,
            cost => at_start(cost, at),
        }
    }

    /// By the letter meant, what the letter at `at` costs before its place is counted.
    #[inline]
    pub(super) fn substitutes(&self, at: usize) -> &[u8] {
        &self.costs.substitute[self.costs.at(self.letters[at], 0)..][..self.costs.size]
    }

    /// `meant` was left out after `gap` typed letters.
    #[inline]
    pub(super) fn omit(&self, gap: usize, meant: u8) -> u8 {
        let table =
            if self.touches(gap, meant) { &self.costs.omit_double } else { &self.costs.omit };
        at_start(table[usize::from(meant)], gap)
    }

    pub(crate) fn touches(&self, gap: usize, letter: u8) -> bool {
        self.letters.get(gap) == Some(&letter)
            || self.letters.get(gap.wrapping_sub(1)) == Some(&letter)
    }

    /// The letter at `at` should not be there.
    #[inline]
    pub(super) fn extra(&self, at: usize) -> u8 {
        self.extras[at]
    }

    /// The letters at `at` and after it are in the wrong order.
    #[inline]
    pub(super) fn swap(&self, at: usize) -> u8 {
        at_start(self.costs.swap[self.costs.at(self.letters[at], self.letters[at + 1])], at)
    }

    /// The cheapest edits between the ends that this word shares with `meant`, in order.
    pub(crate) fn align(&self, meant: &[u8]) -> Edits {
        let typed = &self.letters[..];
        let start = typed.iter().zip(meant).take_while(|(a, b)| a == b).count();
        let ends = typed[start..].iter().rev().zip(meant[start..].iter().rev());
        let end = ends.take_while(|(a, b)| a == b).count();
        let (rows, columns) = (meant.len() - end - start, typed.len() - end - start);

        // Each cell is a cost, times four, plus the move that reached it.
        const MOVES: [(usize, usize); 4] = [(1, 1), (1, 0), (0, 1), (2, 2)];
        let width = columns + 1;
        let mut table: SmallVec<[u32; 128]> = smallvec![0; (rows + 1) * width];
        let table = &mut table[..];
        let via = |from: u32, cost: u8, step: u32| (from & !3) + u32::from(cost) * 4 + step;
        for j in 1..=columns {
            table[j] = via(table[j - 1], self.extra(start + j - 1), 2);
        }
        for i in 1..=rows {
            let (letter, previous) = (meant[start + i - 1], meant[start + i.max(2) - 2]);
            let (earlier, row) = table.split_at_mut(i * width);
            let (above, row) = (&earlier[(i - 1) * width..][..width], &mut row[..width]);
            let omits =
                [&self.costs.omit, &self.costs.omit_double].map(|costs| costs[usize::from(letter)]);
            let mut left = via(above[0], self.omit(start, letter), 1);
            row[0] = left;
            for (j, (&key, &extra)) in
                (1..width).zip(typed[start..].iter().zip(&self.extras[start..]))
            {
                let at = start + j - 1;
                let substitute = if key == letter {
                    0
                } else {
                    at_start(self.costs.substitute[self.costs.at(key, letter)], at)
                };
                let omit =
                    omits[usize::from((key == letter) | (typed.get(at + 1) == Some(&letter)))];
                left = via(above[j - 1], substitute, 0)
                    .min(via(above[j], omit, 1))
                    .min(via(left, extra, 2));
                if (key == previous) & (i > 1) & (j > 1) & (typed[at.max(1) - 1] == letter) {
                    left = left.min(via(earlier[(i - 2) * width + j - 2], self.swap(at - 1), 3));
                }
                row[j] = left;
            }
        }

        let mut edits = Edits::new();
        let (mut i, mut j) = (rows, columns);
        while (i, j) != (0, 0) {
            let cell = table[i * width + j];
            let (down, across) = MOVES[cell as usize & 3];
            let span =
                |end: usize, length: usize| [(start + end - length) as u8, (start + end) as u8];
            let cost = (cell / 4 - table[(i - down) * width + j - across] / 4) as u8;
            if cost > 0 {
                edits.push(Edit { typed: span(j, across), meant: span(i, down), cost });
            }
            (i, j) = (i - down, j - across);
        }
        edits.reverse();
        edits
    }
}

#[inline]
pub(super) fn at_start(cost: u8, at: usize) -> u8 {
    if at == 0 { cost.saturating_add(FIRST_LETTER) } else { cost }
}

pub(crate) fn total_cost(edits: &[Edit]) -> Cost {
    edits.iter().map(|edit| Cost::from_byte(edit.cost)).sum()
}
