//! What a literal needs of the scanner that has met it.

use foldhash::HashSet;

use crate::markup::seek::{Line, lines_from};

/// Something is never closed.
pub(in crate::markup::code) struct LeftOpen;

/// The place just after a literal.
pub(in crate::markup::code) type End = Result<usize, LeftOpen>;

pub(in crate::markup::code) trait Host<'s> {
    fn source(&self) -> &'s str;

    fn is_in_string(&self) -> bool;

    fn is_in_brackets(&self) -> bool;

    /// Scans the code within a string, as far as its `closer`. Its comments are not prose.
    fn code_in_string(&mut self, start: usize, closer: u8) -> End;

    /// Scans the code within a tag or an element, as far as its closing brace.
    fn code_in_markup(&mut self, start: usize) -> End;

    /// Scans the comment that starts `at`, if one does.
    fn comment(&mut self, at: usize) -> Option<End>;

    fn expect_heredoc(&mut self, heredoc: Heredoc);

    /// Whether `name` is among the closers that `gather` finds in the source. They are gathered
    /// once, so a grammar has only one kind.
    fn has_closer(&mut self, name: &str, gather: fn(&str) -> HashSet<&str>) -> bool;
}

/// A here-document whose body is still to come.
pub(in crate::markup::code) struct Heredoc {
    pub(super) name: String,
    /// What may stand before the name on the closing line.
    pub(super) indents: &'static [char],
    /// Whether this may follow the name there.
    pub(super) may_follow: fn(char) -> bool,
}

impl Heredoc {
    /// Just after its closing name.
    pub(in crate::markup::code) fn end(&self, source: &str, body: usize) -> End {
        let closes = |line: Line| {
            let line = line.without_start(self.indents);
            let rest = line.text.strip_prefix(&self.name)?;
            let is_whole = rest.chars().next().is_none_or(self.may_follow);
            is_whole.then_some(line.start + self.name.len())
        };
        lines_from(source, body).find_map(closes).ok_or(LeftOpen)
    }
}
