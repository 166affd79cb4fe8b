//! Looking ahead in a source, in linear time however often the search fails.

use foldhash::HashMap;
use memchr::memmem;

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
        let bytes = self.source.as_bytes();
        let search = || memmem::find(bytes.get(from..)?, pattern.as_bytes()).map(|at| from + at);
        let known = self.found.get(pattern).copied().filter(|&at| at >= from);
        let at = known.or_else(search).unwrap_or(bytes.len());
        self.found.insert(pattern, at);
        (at < bytes.len()).then_some(at)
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

/// Where the line that has `at` ends.
pub(super) fn line_end(source: &str, at: usize) -> usize {
    memchr::memchr2(b'\n', b'\r', &source.as_bytes()[at..])
        .map_or(source.len(), |length| at + length)
}

/// Where the next line starts, if a line ends at `end`.
pub(super) fn next_line(source: &str, end: usize) -> usize {
    source.len().min(end + 1 + usize::from(source[end..].starts_with("\r\n")))
}
