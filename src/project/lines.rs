//! Lines and columns. A line ends in LF, CRLF or CR.

use crate::text::Offsets;

/// Counts from 0. Ascending offsets take linear time in all.
pub(crate) struct Locator<'a> {
    text: &'a str,
    unit: Offsets,
    offset: usize,
    position: (usize, usize),
}

impl<'a> Locator<'a> {
    pub(crate) fn new(text: &'a str, unit: Offsets) -> Self {
        Self { text, unit, offset: 0, position: (0, 0) }
    }

    /// The line and the column of a byte.
    pub(crate) fn locate(&mut self, offset: usize) -> (usize, usize) {
        if offset < self.offset {
            *self = Self::new(self.text, self.unit);
        }
        let (mut start, (line, column)) = (self.offset, &mut self.position);
        for next in line_starts(self.text, self.offset, offset) {
            (start, *line, *column) = (next, *line + 1, 0);
        }
        *column += self.unit.length(&self.text[start..offset]);
        self.offset = offset;
        self.position
    }
}

/// Where lines start, after `from` and up to `to`.
pub(crate) fn line_starts(text: &str, from: usize, to: usize) -> impl Iterator<Item = usize> {
    let ends =
        memchr::memchr2_iter(b'\n', b'\r', &text.as_bytes()[from..to]).map(move |at| from + at);
    ends.filter(|&at| !text[at..].starts_with("\r\n")).map(|at| at + 1)
}
