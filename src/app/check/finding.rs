//! A misspelling with its line and its column.

use std::ops::Range;

use super::args::{Args, Output};
use crate::app::project::lines::Locator;
use crate::text::Offsets;
use crate::{Correction, Misspelling};

/// How many bytes of its line are shown on each side of a word.
const CONTEXT: usize = 120;

pub(super) struct Finding {
    /// Lines and columns from 1, in code points.
    pub(super) start: (usize, usize),
    pub(super) end: (usize, usize),
    /// The start of its line, the word, and the rest of the line.
    pub(super) excerpt: [String; 3],
    pub(super) misspelling: Misspelling,
}

impl Finding {
    fn new(
        text: &str,
        locator: &mut Locator,
        span: Range<usize>,
        misspelling: Misspelling,
    ) -> Self {
        let places = [span.start, span.end].map(|at| locator.locate(at));
        let [start, end] = places.map(|(line, column)| (line + 1, column + 1));
        let before =
            &text[text.floor_char_boundary(span.start.saturating_sub(CONTEXT))..span.start];
        let after = &text[span.end..text.floor_char_boundary(span.end + CONTEXT)];
        let before = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let after = after.split(['\n', '\r']).next().unwrap_or_default();
        Self { start, end, excerpt: [before, &text[span], after].map(str::to_owned), misspelling }
    }

    /// Such as `recieve -> receive`.
    pub(super) fn message(&self) -> String {
        let word = &self.excerpt[1];
        match self.misspelling.suggestions.first() {
            Some(first) => format!("{word} -> {}", first.text),
            None => word.clone(),
        }
    }
}

/// The findings that are left, placed in the text as it now is; and the fixes, in the `old` text.
pub(super) fn placed(
    old: &str,
    correction: Correction,
    args: &Args,
) -> (Vec<Finding>, Vec<Finding>) {
    let now = if args.write { &correction.corrected } else { old };
    let [mut in_old, mut in_now] = [old, now].map(|text| match args.output {
        Output::Github | Output::Sarif => Locator::new(text, Offsets::Chars).without_lone_returns(),
        _ => Locator::new(text, Offsets::Chars),
    });
    let mut left = Vec::new();
    let mut fixes = Vec::new();
    let mut shift = 0;
    for found in correction.misspellings {
        let span = found.span.clone();
        if !found.applied {
            let [start, end] = [span.start, span.end].map(|at| at.saturating_add_signed(shift));
            left.push(Finding::new(now, &mut in_now, start..end, found));
            continue;
        }
        if args.write {
            shift += found.suggestions[0].text.len() as isize - span.len() as isize;
        }
        fixes.push(Finding::new(old, &mut in_old, span, found));
    }
    (left, fixes)
}
