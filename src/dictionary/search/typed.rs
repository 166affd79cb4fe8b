//! One typed word, and what each edit costs at each place in it.
//!
//! Every cost depends only on the typed word and on one letter of the word meant. That lets a
//! search prepare them once, and read them in either direction.

use super::alignment::{Edits, Move, Table};
use super::letter_costs::{FIRST_LETTER, LetterCosts};
use crate::dictionary::alphabet::Letters;

pub(crate) struct Typed<'a> {
    pub(crate) letters: Letters,
    pub(super) costs: &'a LetterCosts,
    extras: Letters,
}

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
        let mut table = Table::new(start, meant.len() - end - start, typed.len() - end - start);
        self.fill(&mut table, &meant[start..meant.len() - end]);
        table.trace_back()
    }

    /// `meant` is the part of the word meant that the table has a row for.
    #[inline]
    fn fill(&self, table: &mut Table, meant: &[u8]) {
        let Table { start, width, .. } = *table;
        let cells = &mut table.cells[..];
        let typed = &self.letters[..];
        for j in 1..width {
            cells[j] = cells[j - 1].then(Move::Extra, self.extra(start + j - 1));
        }
        for (i, &letter) in (1..).zip(meant) {
            let (earlier, row) = cells.split_at_mut(i * width);
            let above = &earlier[(i - 1) * width..][..width];
            let row = &mut row[..width];
            let omit_single = self.costs.omit[usize::from(letter)];
            let omit_double = self.costs.omit_double[usize::from(letter)];
            let mut best = above[0].then(Move::Omit, self.omit(start, letter));
            row[0] = best;
            for j in 1..width {
                let at = start + j - 1;
                let key = typed[at];
                let substitute = if key == letter { 0 } else { self.substitute(at, letter) };
                let is_double = key == letter || typed.get(at + 1) == Some(&letter);
                let omit = if is_double { omit_double } else { omit_single };
                let by_substitution = above[j - 1].then(Move::Substitute, substitute);
                let by_omission = above[j].then(Move::Omit, omit);
                let by_extra = best.then(Move::Extra, self.extra(at));
                best = by_substitution.min(by_omission).min(by_extra);
                if i > 1 && j > 1 && key == meant[i - 2] && typed[at - 1] == letter {
                    let before_both = earlier[(i - 2) * width + j - 2];
                    best = best.min(before_both.then(Move::Swap, self.swap(at - 1)));
                }
                row[j] = best;
            }
        }
    }
}

#[inline]
pub(super) fn at_start(cost: u8, at: usize) -> u8 {
    if at == 0 { cost.saturating_add(FIRST_LETTER) } else { cost }
}
