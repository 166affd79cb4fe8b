//! The cells of a table, which are read a line at a time.

use std::ops::Range;

use crate::markup::seek::Line;

/// For each column, what earlier lines of its cell have left open.
#[derive(Default)]
pub(super) struct Columns(Vec<Cell>);

#[derive(Clone, Default)]
struct Cell {
    /// A directive or a literal block takes the rest of the cell.
    is_code: bool,
    is_in_literal: bool,
}

impl Columns {
    /// The parts of `row` that are prose.
    pub(super) fn prose(&mut self, row: Line, separator: &str) -> Vec<Range<usize>> {
        let mut parts = Vec::new();
        let mut start = row.start;
        for (column, text) in row.text.split(separator).enumerate() {
            if column == self.0.len() {
                self.0.push(Cell::default());
            }
            let part = self.0[column].prose(text);
            if text[part.clone()].contains(char::is_alphabetic) {
                parts.push(start + part.start..start + part.end);
            }
            start += text.len() + separator.len();
        }
        parts
    }
}

impl Cell {
    /// The part of its next `line` that is outside any code that spans lines.
    fn prose(&mut self, line: &str) -> Range<usize> {
        self.is_code |= line.trim_start().starts_with(".. ");
        if self.is_code {
            return 0..0;
        }
        self.is_code = line.trim_end().ends_with("::");
        let mut quotes = line.match_indices("``").map(|(at, _)| at);
        let mut start = 0;
        if self.is_in_literal {
            let Some(closer) = quotes.next() else { return 0..0 };
            start = closer + "``".len();
        }
        let quotes: Vec<usize> = quotes.collect();
        self.is_in_literal = quotes.len() % 2 == 1;
        start..if self.is_in_literal { quotes[quotes.len() - 1] } else { line.len() }
    }
}
