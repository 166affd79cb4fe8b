//! The table that aligns a typed word with a word meant, and the edits that are read from it.

use smallvec::{SmallVec, smallvec};

use crate::dictionary::cost::Cost;

/// One edit of an alignment: which typed letters stand for which letters of the word meant.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edit {
    pub(crate) typed: [u8; 2],
    pub(crate) meant: [u8; 2],
    pub(crate) cost: u8,
}

pub(crate) type Edits = SmallVec<[Edit; 8]>;

pub(crate) fn total_cost(edits: &[Edit]) -> Cost {
    edits.iter().map(|edit| Cost::from_byte(edit.cost)).sum()
}

/// A step through the table. Of two that cost the same, the earlier here is taken.
#[derive(Clone, Copy)]
pub(super) enum Move {
    Substitute,
    Omit,
    Extra,
    Swap,
}

impl Move {
    const ALL: [Self; 4] = [Self::Substitute, Self::Omit, Self::Extra, Self::Swap];

    fn letters_meant(self) -> usize {
        match self {
            Self::Extra => 0,
            Self::Substitute | Self::Omit => 1,
            Self::Swap => 2,
        }
    }

    fn letters_typed(self) -> usize {
        match self {
            Self::Omit => 0,
            Self::Substitute | Self::Extra => 1,
            Self::Swap => 2,
        }
    }
}

/// A cost and the move that reached it, in one number, so that `min` chooses both.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cell(u32);

impl Cell {
    const MOVES: u32 = Move::ALL.len() as u32;

    fn new(cost: u32, last_move: Move) -> Self {
        Self(cost * Self::MOVES + last_move as u32)
    }

    /// The cell that `next` leads to from here, if it costs so much.
    #[inline]
    pub(super) fn then(self, next: Move, cost: u8) -> Self {
        Self::new(self.cost() + u32::from(cost), next)
    }

    fn cost(self) -> u32 {
        self.0 / Self::MOVES
    }

    fn last_move(self) -> Move {
        Move::ALL[(self.0 % Self::MOVES) as usize]
    }
}

/// A row for each letter meant and a column for each letter typed, after one of each for none.
pub(super) struct Table {
    /// How many letters the words share at their start. The table leaves those out.
    pub(super) start: usize,
    pub(super) width: usize,
    pub(super) cells: SmallVec<[Cell; 128]>,
}

impl Table {
    pub(super) fn new(start: usize, letters_meant: usize, letters_typed: usize) -> Self {
        let width = letters_typed + 1;
        Self { start, width, cells: smallvec![Cell::default(); (letters_meant + 1) * width] }
    }

    /// The edits on the cheapest way to the last cell, in order.
    #[inline]
    pub(super) fn trace_back(&self) -> Edits {
        let span = |from: usize, to: usize| [(self.start + from) as u8, (self.start + to) as u8];
        let mut edits = Edits::new();
        let mut row = self.cells.len() / self.width - 1;
        let mut column = self.width - 1;
        while row > 0 || column > 0 {
            let cell = self.cells[row * self.width + column];
            let from_row = row - cell.last_move().letters_meant();
            let from_column = column - cell.last_move().letters_typed();
            let cost = (cell.cost() - self.cells[from_row * self.width + from_column].cost()) as u8;
            if cost > 0 {
                edits.push(Edit {
                    typed: span(from_column, column),
                    meant: span(from_row, row),
                    cost,
                });
            }
            row = from_row;
            column = from_column;
        }
        edits.reverse();
        edits
    }
}
