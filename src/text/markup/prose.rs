//! The prose of a marked-up document, with a map back to its source.

use std::ops::Range;

/// Stands in the prose for code or an image: something is there, but not a word.
const PLACEHOLDER: &str = "\u{fffc}";

#[derive(Default)]
pub(crate) struct Prose {
    pub(crate) text: String,
    runs: Vec<Run>,
}

/// A stretch of the prose and where it came from. It ends where the next starts.
struct Run {
    start: usize,
    source: Range<usize>,
    /// Whether the bytes are the source's own, rather than what an entity or a tag stands for.
    verbatim: bool,
}

impl Prose {
    /// Adds text that stands as it is in the source, from `start` on.
    pub(crate) fn copy(&mut self, text: &str, start: usize) {
        self.push(text, start..start + text.len(), true);
    }

    /// Adds the text that `source` stands for.
    pub(crate) fn interpret(&mut self, text: &str, source: Range<usize>) {
        self.push(text, source, false);
    }

    /// Ends the sentence, for markup at `at`.
    pub(super) fn break_block(&mut self, at: usize) {
        if !self.text.ends_with("\n\n") {
            self.interpret("\n\n", at..at);
        }
    }

    /// Marks something that is not prose, at `at`.
    pub(super) fn placeholder(&mut self, at: usize) {
        self.interpret(PLACEHOLDER, at..at);
    }

    fn push(&mut self, text: &str, source: Range<usize>, verbatim: bool) {
        if !text.is_empty() {
            self.runs.push(Run { start: self.text.len(), source, verbatim });
            self.text.push_str(text);
        }
    }

    /// The stretches of `source` that are not prose: code, addresses and tags.
    pub(crate) fn gaps<'s>(&self, source: &'s str) -> impl Iterator<Item = &'s str> {
        let copied = self.runs.iter().filter(|run| run.verbatim).map(|run| run.source.clone());
        let mut done = 0;
        copied
            .chain(std::iter::once(source.len()..source.len()))
            .filter_map(move |run| source.get(std::mem::replace(&mut done, run.end)..run.start))
    }

    /// The source of a span that is not empty, and whether replacing it keeps the markup.
    pub(crate) fn locate(&self, span: Range<usize>) -> (Range<usize>, bool) {
        let containing = |at| self.runs.partition_point(|run| run.start <= at) - 1;
        let (first, last) = (containing(span.start), containing(span.end - 1));
        let (runs, head, tail) = (&self.runs[first..=last], &self.runs[first], &self.runs[last]);
        let start = head.source.start + if head.verbatim { span.start - head.start } else { 0 };
        let end =
            if tail.verbatim { tail.source.start + span.end - tail.start } else { tail.source.end };
        let tail_end = self.runs.get(last + 1).map_or(self.text.len(), |next| next.start);
        let whole_ends =
            (head.verbatim || head.start == span.start) && (tail.verbatim || tail_end == span.end);
        (
            start..end.max(start),
            whole_ends && runs.array_windows().all(|[a, b]| a.source.end == b.source.start),
        )
    }
}

/// Whether `text` means the same in any markup as it does in plain text.
pub(crate) fn is_inert(text: &str) -> bool {
    !text.contains(['<', '>', '&', '*', '_', '`', '[', ']', '\\', '|', '#', '~', '$', '!'])
}
