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
}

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

    pub(super) fn find_linked_headings(&mut self, source: &str) {
        if self.headings.is_empty() {
            return;
        }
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
        !(breaks_link || breaks_alignment || closes_quote)
    }
}

fn contains(ranges: &[Range<usize>], at: usize) -> bool {
    let started = ranges.partition_point(|range| range.start <= at);
    ranges[..started].last().is_some_and(|range| at < range.end)
}
