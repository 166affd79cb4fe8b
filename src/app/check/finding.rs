//! A misspelling with its line and its column.

use super::args::{Args, Output};
use crate::Misspelling;
use crate::app::project::lines::Locator;
use crate::text::Offsets;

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
    fn new(text: &str, locator: &mut Locator, misspelling: Misspelling) -> Self {
        let span = misspelling.span.clone();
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

/// `misspellings`, which ascend, with their places in `text`.
pub(super) fn placed(text: &str, misspellings: Vec<Misspelling>, args: &Args) -> Vec<Finding> {
    let mut locator = match args.output {
        Output::Github | Output::Sarif => Locator::new(text, Offsets::Chars).without_lone_returns(),
        _ => Locator::new(text, Offsets::Chars),
    };
    misspellings.into_iter().map(|found| Finding::new(text, &mut locator, found)).collect()
}

/// Moves `later` findings to where they stood before these `fixes` were made.
pub(super) fn move_back(later: &mut [Misspelling], fixes: &[Finding]) {
    let mut fixes = fixes.iter().map(|fix| &fix.misspelling).peekable();
    let mut growth = 0;
    for Misspelling { span, .. } in later {
        for at in [&mut span.start, &mut span.end] {
            let new_end = |fix: &Misspelling, growth| {
                fix.span.start.saturating_add_signed(growth) + fix.suggestions[0].text.len()
            };
            while let Some(fix) = fixes.next_if(|fix| new_end(fix, growth) <= *at) {
                growth = new_end(fix, growth) as isize - fix.span.end as isize;
            }
            // A place within a fix was at its start.
            let next_fix = fixes.peek().map_or(usize::MAX, |fix| fix.span.start);
            *at = at.saturating_add_signed(-growth).min(next_fix);
        }
    }
}
