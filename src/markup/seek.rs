//! Looking ahead in a source, in linear time however often the search fails, and its lines.

use std::ops::Range;

use foldhash::HashMap;
use memchr::memmem;

use super::meter;

/// Remembers what it has found. It must be asked about ascending positions.
pub(super) struct Seeker<'a> {
    source: &'a str,
    /// The next place of each pattern, or the source's length.
    found: HashMap<&'static str, usize>,
    paragraph_end: usize,
}

impl<'a> Seeker<'a> {
    pub(super) fn new(source: &'a str) -> Self {
        Self { source, found: HashMap::default(), paragraph_end: 0 }
    }

    /// Where `pattern` next starts, from `from` on.
    pub(super) fn find(&mut self, pattern: &'static str, from: usize) -> Option<usize> {
        let known = self.found.get(pattern).copied().filter(|&at| at >= from);
        let at = known.or_else(|| find(self.source, pattern, from)).unwrap_or(self.source.len());
        self.found.insert(pattern, at);
        (at < self.source.len()).then_some(at)
    }

    /// The line break before the next blank line, or the end of the source.
    pub(super) fn paragraph_end(&mut self, from: usize) -> usize {
        if self.paragraph_end < from.max(1) {
            let rest = &self.source[from..];
            let is_last = |&at: &usize| {
                let next = rest[at..].strip_prefix("\r\n").unwrap_or(&rest[at + 1..]);
                next.trim_start_matches([' ', '\t', '>']).starts_with(['\n', '\r'])
            };
            self.paragraph_end = from
                + memchr::memchr2_iter(b'\n', b'\r', rest.as_bytes())
                    .find(is_last)
                    .unwrap_or(rest.len());
        }
        self.paragraph_end
    }

    /// Just after `closer`, if it comes before the paragraph ends.
    pub(super) fn past_in_paragraph(&mut self, closer: &'static str, from: usize) -> Option<usize> {
        let at = self.find(closer, from)?;
        (at < self.paragraph_end(from)).then_some(at + closer.len())
    }
}

/// Where `pattern` next starts, from `from` on.
pub(super) fn find(source: &str, pattern: &str, from: usize) -> Option<usize> {
    let rest = source.as_bytes().get(from..)?;
    let skipped = memmem::find(rest, pattern.as_bytes());
    let may_go_on = meter::spend(skipped.unwrap_or(rest.len()));
    may_go_on.then_some(from + skipped?)
}

/// Where the line that has `at` starts.
pub(super) fn line_start(source: &str, at: usize) -> usize {
    let start = memchr::memrchr2(b'\n', b'\r', &source.as_bytes()[..at]).map_or(0, |end| end + 1);
    meter::spend(at - start);
    start
}

/// Where the line that has `at` ends.
pub(super) fn line_end(source: &str, at: usize) -> usize {
    let rest = &source.as_bytes()[at..];
    let length = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
    meter::spend(length);
    at + length
}

/// Where the next line starts, if a line ends at `end`.
pub(super) fn next_line(source: &str, end: usize) -> usize {
    source.len().min(end + 1 + usize::from(source[end..].starts_with("\r\n")))
}

/// A line of a source without its line break, or a part of one.
#[derive(Clone, Copy)]
pub(super) struct Line<'s> {
    pub(super) text: &'s str,
    pub(super) start: usize,
    /// Where the next line starts.
    pub(super) next: usize,
}

impl Line<'_> {
    pub(super) fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub(super) fn span(&self) -> Range<usize> {
        self.start..self.end()
    }

    pub(super) fn is_blank(&self) -> bool {
        self.text.trim_start().is_empty()
    }

    /// In columns, with a tab stop at every eighth.
    pub(super) fn indent(&self) -> usize {
        let blanks = self.text.bytes().take_while(|byte| b" \t".contains(byte));
        blanks.fold(0, |column, byte| if byte == b' ' { column + 1 } else { column / 8 * 8 + 8 })
    }

    /// Its column in `source`, if only spaces stand before it on its line.
    pub(super) fn indent_in(&self, source: &str) -> Option<usize> {
        let before = source[..self.start].trim_end_matches(' ');
        (before.is_empty() || before.ends_with(['\n', '\r'])).then(|| self.start - before.len())
    }

    /// What follows its first `length` bytes.
    pub(super) fn after(self, length: usize) -> Self {
        Self { text: &self.text[length..], start: self.start + length, ..self }
    }

    pub(super) fn without_start(self, marks: &[char]) -> Self {
        self.after(self.text.len() - self.text.trim_start_matches(marks).len())
    }

    pub(super) fn trimmed(self) -> Self {
        let rest = self.without_start(&[' ', '\t']);
        Self { text: rest.text.trim_end(), ..rest }
    }
}

#[derive(Clone)]
pub(super) struct Lines<'s> {
    source: &'s str,
    at: usize,
}

impl<'s> Iterator for Lines<'s> {
    type Item = Line<'s>;

    fn next(&mut self) -> Option<Line<'s>> {
        let start = self.at;
        if start == self.source.len() || !meter::step() {
            return None;
        }
        let end = line_end(self.source, start);
        self.at = next_line(self.source, end);
        Some(Line { text: &self.source[start..end], start, next: self.at })
    }
}

pub(super) fn lines(source: &str) -> Lines<'_> {
    lines_from(source, 0)
}

pub(super) fn lines_from(source: &str, at: usize) -> Lines<'_> {
    Lines { source, at }
}
