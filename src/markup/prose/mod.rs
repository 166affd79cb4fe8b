//! The prose of a marked-up document, with a map back to its source.

mod embed;
mod rewrite;

use std::ops::Range;

use foldhash::HashSet;

use super::landmarks::Landmarks;

/// Stands in the prose for code or a template: something is there, but not a word. Letters that
/// touch it are only part of a word.
pub(crate) const PLACEHOLDER: &str = "\u{fffc}";

/// Stretches in further languages than this many count as in the last of them.
const MAX_LANGUAGES: usize = 32;

/// Adds the prose of a source to a [`Prose`].
pub(super) type Read = fn(&str, &mut Prose);

#[derive(Default)]
pub(crate) struct Prose {
    pub(crate) text: String,
    runs: Vec<Run>,
    /// The tags of the languages that the markup declares.
    languages: Vec<String>,
    /// Which of them is being read.
    language: Option<u8>,
    /// Folded words that the document asks to have accepted.
    pub(crate) accepted: HashSet<String>,
    /// Whether a word that also stands in the source's code is thereby right.
    pub(crate) trusts_code: bool,
    pub(crate) landmarks: Landmarks,
    /// Where the source has a word that is still being typed. It is neither prose nor code.
    pub(super) unfinished: Option<usize>,
}

/// A stretch of the prose and where it came from. It ends where the next starts.
#[derive(Clone)]
struct Run {
    start: usize,
    source: Range<usize>,
    origin: Origin,
    language: Option<u8>,
}

impl Run {
    /// Whether both are one stretch of the source, which a parser gave in pieces.
    fn continues(&self, last: &Self) -> bool {
        last.origin == Origin::Verbatim
            && self.origin == Origin::Verbatim
            && last.source.end == self.source.start
            && last.language == self.language
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    /// The source's own bytes.
    Verbatim,
    /// What an entity or a tag stands for.
    Interpreted,
    /// The same, where a correction must not replace the source.
    Protected,
}

impl Prose {
    /// All of `source`.
    pub(super) fn plain(source: &str) -> Self {
        let mut prose = Self::default();
        prose.copy(source, 0);
        prose
    }

    /// Adds text that stands as it is in the source, from `start` on.
    pub(crate) fn copy(&mut self, text: &str, start: usize) {
        self.push(text, start..start + text.len(), Origin::Verbatim);
    }

    /// Adds the text that `source` stands for.
    pub(crate) fn interpret(&mut self, text: &str, source: Range<usize>) {
        self.push(text, source, Origin::Interpreted);
    }

    /// Adds the text that `source` stands for, which no correction may replace.
    pub(super) fn protect(&mut self, text: &str, source: Range<usize>) {
        self.push(text, source, Origin::Protected);
    }

    /// Ends the sentence, for markup at `at`.
    pub(super) fn break_block(&mut self, at: usize) {
        if !self.text.ends_with("\n\n") {
            self.protect("\n\n", at..at);
        }
    }

    /// Parts two words, for markup at `at`.
    pub(super) fn break_word(&mut self, at: usize) {
        self.protect("\t", at..at);
    }

    /// Marks something that is not prose, at `at`.
    pub(super) fn placeholder(&mut self, at: usize) {
        if !self.text.ends_with(PLACEHOLDER) {
            self.protect(PLACEHOLDER, at..at);
        }
    }

    /// The number by which [`Self::set_language`] knows `tag`.
    pub(super) fn declare_language(&mut self, tag: &str) -> u8 {
        let known = self.languages.iter().position(|known| known.eq_ignore_ascii_case(tag));
        if known.is_none() && self.languages.len() < MAX_LANGUAGES {
            self.languages.push(tag.to_owned());
        }
        known.unwrap_or(self.languages.len() - 1) as u8
    }

    /// What is added from now on is in this language, or in the document's own.
    pub(super) fn set_language(&mut self, language: Option<u8>) {
        self.language = language;
    }

    /// The language of what is added now.
    pub(super) fn language(&self) -> Option<u8> {
        self.language
    }

    pub(crate) fn languages(&self) -> impl Iterator<Item = &str> {
        self.languages.iter().map(String::as_str)
    }

    fn push(&mut self, text: &str, source: Range<usize>, origin: Origin) {
        if text.is_empty() {
            return;
        }
        let run = Run { start: self.text.len(), source, origin, language: self.language };
        self.text.push_str(text);
        // A line break starts a run, so that a rewritten word can keep it.
        let is_break = |run: &Run| self.text[run.start..].starts_with('\n');
        match self.runs.last_mut() {
            Some(last) if run.continues(last) && !is_break(last) && !is_break(&run) => {
                last.source.end = run.source.end;
            }
            _ => self.runs.push(run),
        }
    }

    fn runs(&self) -> impl Iterator<Item = (&Run, &str)> {
        let ends = self.runs.iter().skip(1).map(|run| run.start).chain([self.text.len()]);
        self.runs.iter().zip(ends).map(|(run, end)| (run, &self.text[run.start..end]))
    }

    /// The index of the run that has the prose's byte `at`.
    fn run_at(&self, at: usize) -> usize {
        self.runs.partition_point(|run| run.start <= at) - 1
    }

    fn emptied(&self) -> Self {
        Self {
            languages: self.languages.clone(),
            accepted: self.accepted.clone(),
            trusts_code: self.trusts_code,
            landmarks: self.landmarks.clone(),
            ..Self::default()
        }
    }

    /// Only the prose whose declared language, or lack of one, is `wanted`.
    pub(crate) fn in_language(&self, wanted: impl Fn(Option<&str>) -> bool) -> Self {
        let is_wanted: Vec<bool> =
            [None].into_iter().chain(self.languages().map(Some)).map(wanted).collect();
        let mut kept = self.emptied();
        for (run, text) in self.runs() {
            if is_wanted[run.language.map_or(0, |language| usize::from(language) + 1)]
                || text.trim().is_empty()
            {
                kept.push(text, run.source.clone(), run.origin);
            } else {
                kept.hide(text, run.source.start);
            }
        }
        kept
    }

    /// Only these `spans` of the prose, which ascend and have white space before them.
    #[cfg(feature = "cli")]
    pub(super) fn only(&self, spans: &[Range<usize>]) -> Self {
        let mut kept = self.emptied();
        for span in spans.iter().filter(|span| !span.is_empty()) {
            let text = &self.text[span.clone()];
            if span.start > 0 {
                let at = self.source_of(&(span.start..span.start)).start;
                kept.placeholder(at);
                // A sentence may go on after a quotation.
                match text.starts_with(char::is_lowercase) {
                    true => kept.break_word(at),
                    false => kept.break_block(at),
                }
            }
            kept.copy_through(self, text, span.start);
        }
        kept
    }

    /// The prose with placeholders for what comes from `hidden` ranges of the source. They ascend.
    pub(super) fn without(&self, hidden: &[Range<usize>]) -> Self {
        let mut kept = self.emptied();
        for (run, text) in self.runs() {
            kept.language = run.language;
            let ahead = &hidden[hidden.partition_point(|range| range.end <= run.source.start)..];
            let mut within =
                ahead.iter().take_while(|range| range.start < run.source.end).peekable();
            if within.peek().is_none() {
                kept.push(text, run.source.clone(), run.origin);
            } else if run.origin != Origin::Verbatim {
                kept.placeholder(run.source.start);
            } else {
                let (start, mut done) = (run.source.start, 0);
                for range in within {
                    let from = range.start.saturating_sub(start).max(done);
                    kept.copy(&text[done..from], start + done);
                    kept.placeholder(start + from);
                    done = text.len().min(range.end - start).max(from);
                }
                kept.copy(&text[done..], start + done);
            }
        }
        kept
    }

    /// A placeholder for `text`, which keeps the white space around it.
    fn hide(&mut self, text: &str, at: usize) {
        if text.starts_with(char::is_whitespace) {
            self.break_word(at);
        }
        self.placeholder(at);
        if text.ends_with(char::is_whitespace) {
            self.break_word(at);
        }
    }

    /// Whether the source's byte at `at` went into the prose.
    pub(super) fn covers(&self, at: usize) -> bool {
        let started = &self.runs[..self.runs.partition_point(|run| run.source.start <= at)];
        started.last().is_some_and(|run| at < run.source.end)
    }

    /// The stretches of `source` that are not prose: code, addresses and tags.
    pub(crate) fn gaps<'s>(&self, source: &'s str) -> impl Iterator<Item = &'s str> {
        let copied = self
            .runs
            .iter()
            .filter(|run| run.origin == Origin::Verbatim)
            .map(|run| run.source.clone());
        let mut done = 0;
        let gap = move |run: Range<usize>| {
            let gap = std::mem::replace(&mut done, run.end)..run.start;
            let is_unfinished = self.unfinished.is_some_and(|at| gap.contains(&at));
            source.get(gap).filter(|_| !is_unfinished)
        };
        copied.chain(std::iter::once(source.len()..source.len())).filter_map(gap)
    }

    /// The source of a span that is not empty, and whether replacing it keeps the markup.
    pub(crate) fn locate(&self, span: Range<usize>) -> (Range<usize>, bool) {
        let first = self.run_at(span.start);
        let last = self.run_at(span.end - 1);
        let runs = &self.runs[first..=last];
        let head = &self.runs[first];
        let tail = &self.runs[last];
        let is_verbatim = |run: &Run| run.origin == Origin::Verbatim;
        let start = head.source.start + if is_verbatim(head) { span.start - head.start } else { 0 };
        let end = if is_verbatim(tail) {
            tail.source.start + span.end - tail.start
        } else {
            tail.source.end
        };
        let tail_end = self.runs.get(last + 1).map_or(self.text.len(), |next| next.start);
        let is_replaceable = (is_verbatim(head) || head.start == span.start)
            && (is_verbatim(tail) || tail_end == span.end)
            && runs.iter().all(|run| run.origin != Origin::Protected)
            && runs.array_windows().all(|[a, b]| a.source.end == b.source.start);
        (start..end.max(start), is_replaceable)
    }
}

/// Whether `text` means the same in any markup as it does in plain text.
pub(crate) fn is_inert(text: &str) -> bool {
    !text.contains([
        '<', '>', '&', '*', '_', '`', '[', ']', '\\', '|', '#', '~', '$', '!', '%', '{', '}', '^',
    ])
}
