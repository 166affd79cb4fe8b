//! Lines and columns. A line ends in LF, CRLF or CR.

use crate::text::Offsets;

/// Counts from 0. Ascending offsets take linear time in all.
pub(crate) struct Locator<'a> {
    text: &'a str,
    unit: Offsets,
    offset: usize,
    position: (usize, usize),
    counts_lone_returns: bool,
}

impl<'a> Locator<'a> {
    pub(crate) fn new(text: &'a str, unit: Offsets) -> Self {
        Self { text, unit, offset: 0, position: (0, 0), counts_lone_returns: true }
    }

    /// As git and GitHub count lines.
    pub(crate) fn without_lone_returns(self) -> Self {
        Self { counts_lone_returns: false, ..self }
    }

    /// The line and the column of a byte.
    pub(crate) fn locate(&mut self, offset: usize) -> (usize, usize) {
        if offset < self.offset {
            self.offset = 0;
            self.position = (0, 0);
        }
        let mut start = self.offset;
        let (line, column) = &mut self.position;
        for next in line_starts(self.text, self.offset, offset) {
            if self.counts_lone_returns || self.text[..next].ends_with('\n') {
                start = next;
                *line += 1;
                *column = 0;
            }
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
