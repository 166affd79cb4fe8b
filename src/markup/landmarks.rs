//! What a reader notes about a source, beside its prose.

use std::ops::Range;

use super::links;

/// Each list ascends, and is in bytes of the source.
#[derive(Clone, Default)]
pub(crate) struct Landmarks {
    /// Directives count only here.
    pub(super) comments: Vec<Range<usize>>,
    /// What the parser took for prose, and is not. These may be in any order.
    pub(super) hidden: Vec<Range<usize>>,
    pub(super) headings: Vec<Heading>,
    /// Text that is lined up with a rule or a table's border.
    pub(super) aligned: Vec<Range<usize>>,
    /// Text that an apostrophe would close.
    pub(super) single_quoted: Vec<Range<usize>>,
    /// Text that may not be prose, so that a finding in it is only reported.
    pub(super) doubtful: Vec<Range<usize>>,
    pub(crate) flaw: Option<Flaw>,
}

/// Why a reader may have mistaken code for prose anywhere in a source. Nothing in it is changed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Flaw {
    /// What opens at this byte is never closed.
    LeftOpen(usize),
    /// It took too many steps, so none of it has been read.
    Unread,
}

/// A title, a term or a link's name, by which something else may refer to it.
#[derive(Clone)]
pub(super) struct Heading {
    pub(super) span: Range<usize>,
    /// As [`links::key`] gives it.
    key: String,
    is_linked: bool,
}

impl Landmarks {
    pub(super) fn add_heading(&mut self, span: Range<usize>, text: &str) {
        self.headings.push(Heading { span, key: links::key(text), is_linked: false });
    }

    /// Puts in order what a reader has noted in `source`, and finds the headings that it links to.
    pub(super) fn finish(&mut self, source: &str) {
        self.doubtful = merged(std::mem::take(&mut self.doubtful));
        if self.headings.is_empty() {
            return;
        }
        self.headings.sort_by_key(|heading| heading.span.start);
        let targets = links::targets(source);
        for heading in &mut self.headings {
            heading.is_linked = targets.contains(&heading.key);
        }
    }

    pub(super) fn is_in_comment(&self, at: usize) -> bool {
        contains(&self.comments, at)
    }

    /// The key by which a link would name the heading that has the byte `at`.
    pub(crate) fn heading_key(&self, at: usize) -> Option<&str> {
        self.heading(at).map(|heading| &*heading.key)
    }

    fn heading(&self, at: usize) -> Option<&Heading> {
        let started = self.headings.partition_point(|heading| heading.span.start <= at);
        self.headings[..started].last().filter(|heading| at < heading.span.end)
    }

    /// Whether `fix` can stand for the word `typed`, which starts `at`, and break nothing.
    pub(crate) fn allow(&self, at: usize, typed: &str, fix: &str) -> bool {
        let breaks_link = self.heading(at).is_some_and(|heading| heading.is_linked)
            && links::key(typed) != links::key(fix);
        let breaks_alignment =
            contains(&self.aligned, at) && typed.chars().count() != fix.chars().count();
        let closes_quote = contains(&self.single_quoted, at) && fix.contains('\'');
        let may_be_code = self.flaw.is_some() || contains(&self.doubtful, at);
        !(breaks_link || breaks_alignment || closes_quote || may_be_code)
    }
}

/// In order, and with those that overlap joined.
pub(super) fn merged(mut ranges: Vec<Range<usize>>) -> Vec<Range<usize>> {
    ranges.sort_unstable_by_key(|range| range.start);
    let mut merged: Vec<Range<usize>> = Vec::new();
    for range in ranges {
        match merged.last_mut() {
            Some(last) if range.start <= last.end => last.end = last.end.max(range.end),
            _ => merged.push(range),
        }
    }
    merged
}

fn contains(ranges: &[Range<usize>], at: usize) -> bool {
    let started = ranges.partition_point(|range| range.start <= at);
    ranges[..started].last().is_some_and(|range| at < range.end)
}
