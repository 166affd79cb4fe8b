//! A sequence as the kernels read it: numbered symbols, each with the cost of a gap.

use std::ops::Range;

#[derive(Default)]
pub(super) struct Numbered {
    pub(super) symbols: Vec<u32>,
    pub(super) gaps: Vec<i64>,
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
