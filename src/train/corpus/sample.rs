//! A text with its errors marked.

use std::fs;
use std::ops::Range;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::distance::Keyboard;
use crate::text::decode::{decode, lines};
use crate::text::{Format, TokenKind, TokenMode, tokenize};
use crate::{Mode, Options};

#[derive(Clone, Default)]
pub(crate) struct Sample {
    pub(crate) text: String,
    pub(crate) errors: Vec<MarkedError>,
    /// Stretches that count neither as right nor as wrong.
    pub(crate) unsure: Vec<Range<usize>>,
    pub(crate) format: Format,
    pub(crate) mode: Mode,
    /// How many words of prose it has.
    pub(crate) words: usize,
    /// Where it is from, as `REPOSITORY` or `REPOSITORY:PATH`.
    #[cfg_attr(not(feature = "train"), expect(dead_code, reason = "only fitting holds any out"))]
    pub(crate) source: Option<String>,
    /// It is no lone sentence or word.
    #[cfg_attr(
        not(feature = "train"),
        expect(dead_code, reason = "only fitting joins the others")
    )]
    pub(crate) is_whole_text: bool,
    /// If it is a search query, all that was meant, in lower case. It then has no marks.
    pub(crate) query: Option<String>,
}

#[derive(Clone)]
pub(crate) struct MarkedError {
    /// In bytes.
    pub(crate) span: Range<usize>,
    pub(crate) meant: String,
}

/// A line of a corpus. Its offsets are in code points.
#[derive(Deserialize)]
struct Row {
    text: String,
    errors: Option<Vec<(usize, usize, String)>>,
    /// A query has this in place of `errors`.
    meant: Option<String>,
    /// A row that has this is a whole Markdown document.
    unsure: Option<Vec<(usize, usize)>>,
    words: Option<usize>,
    source: Option<String>,
}

impl Sample {
    pub(crate) fn read_all(path: &Path) -> Result<Vec<Self>> {
        let name = || path.display().to_string();
        let bytes = fs::read(path).with_context(name)?;
        let text = decode(&bytes, None).with_context(name)?;
        let mut samples = Vec::new();
        for (line, row) in (1..).zip(lines(&text)).filter(|(_, row)| !row.trim().is_empty()) {
            samples.push(Self::parse(row).with_context(|| format!("{}: line {line}", name()))?);
        }
        Ok(samples)
    }

    pub(crate) fn parse(row: &str) -> Result<Self> {
        let row: Row = serde_json::from_str(row)?;
        ensure!(row.errors.is_some() || row.meant.is_some(), "missing field `errors`");
        let mut offsets: Vec<usize> = row.text.char_indices().map(|(at, _)| at).collect();
        offsets.push(row.text.len());
        let in_bytes = |start: usize, end: usize| {
            ensure!(start <= end && end < offsets.len(), "a span is not within its text");
            Ok(offsets[start]..offsets[end])
        };
        let mut sample = Self {
            format: if row.unsure.is_some() { Format::Markdown } else { Format::Plain },
            mode: if row.meant.is_some() { Mode::Query } else { Mode::Prose },
            words: row.words.unwrap_or_else(|| count_words(&row.text)),
            source: row.source,
            is_whole_text: row.unsure.is_some(),
            query: row.meant.as_deref().map(plain),
            text: row.text,
            ..Self::default()
        };
        for (start, end, meant) in row.errors.into_iter().flatten() {
            sample.errors.push(MarkedError { span: in_bytes(start, end)?, meant });
        }
        for (start, end) in row.unsure.into_iter().flatten() {
            sample.unsure.push(in_bytes(start, end)?);
        }
        Ok(sample)
    }

    /// `samples` as the paragraphs of one text.
    pub(crate) fn join(samples: &[Self]) -> Self {
        let mut joined = samples.first().cloned().unwrap_or_default();
        for sample in samples.iter().skip(1) {
            joined.text.push_str("\n\n");
            let start = joined.text.len();
            let moved = |span: &Range<usize>| start + span.start..start + span.end;
            joined.text.push_str(&sample.text);
            for MarkedError { span, meant } in &sample.errors {
                joined.errors.push(MarkedError { span: moved(span), meant: meant.clone() });
            }
            joined.unsure.extend(sample.unsure.iter().map(moved));
            joined.words += sample.words;
        }
        joined
    }

    /// Leaves in the text, but no longer counts, the misspellings that `lexicon` was trained on.
    #[cfg(feature = "cli")]
    pub(crate) fn disregard_errors_known_to(&mut self, lexicon: &crate::Lexicon) {
        let is_known = |error: &mut MarkedError| {
            lexicon.is_known_misspelling(&self.text[error.span.clone()].to_lowercase())
        };
        self.unsure.extend(self.errors.extract_if(.., is_known).map(|error| error.span));
    }

    /// Makes it the text of a source that errs in the same ways, but less often.
    #[cfg(feature = "train")]
    pub(crate) fn mend_all_but_one_in(&mut self, step: usize) {
        // From the end, so that only the spans that are kept have to move.
        let mut kept: Vec<MarkedError> = Vec::new();
        for (number, error) in std::mem::take(&mut self.errors).into_iter().enumerate().rev() {
            if number.is_multiple_of(step) {
                kept.insert(0, error);
                continue;
            }
            self.text.replace_range(error.span.clone(), &error.meant);
            let spans = kept.iter_mut().map(|it| &mut it.span).chain(&mut self.unsure);
            for span in spans.filter(|span| span.start >= error.span.end) {
                let moved = |at: usize| at + error.meant.len() - error.span.len();
                *span = moved(span.start)..moved(span.end);
            }
        }
        self.errors = kept;
    }

    /// Whether its errors were put in by a program.
    #[cfg(feature = "train")]
    pub(crate) fn is_synthetic(&self) -> bool {
        self.source.is_some() && !self.is_whole_text
    }

    pub(crate) fn options(&self) -> Options {
        Options { format: self.format, mode: self.mode, ..Options::default() }
    }

    pub(crate) fn is_unsure(&self, span: &Range<usize>) -> bool {
        self.unsure.iter().any(|unsure| overlap(unsure, span))
    }

    /// Whether a marked error touches `span`.
    pub(crate) fn has_error_at(&self, span: &Range<usize>) -> bool {
        let Some(meant) = &self.query else {
            return self.errors.iter().any(|error| overlap(&error.span, span));
        };
        // Digits belong to the word that they touch, which may lack a space.
        let before = self.text[..span.start].trim_end_matches(char::is_alphanumeric);
        let after = self.text[span.end..].trim_start_matches(char::is_alphanumeric);
        let word = plain(&self.text[before.len()..self.text.len() - after.len()]);
        let is_apart = |c: char| !c.is_alphanumeric() && c != '\'';
        *meant != plain(&self.text) && !meant.split(is_apart).any(|other| other == word)
    }

    /// Whether `text` in place of `span` corrects any of the errors.
    pub(crate) fn is_corrected_by(&self, span: &Range<usize>, text: &str) -> bool {
        match &self.query {
            Some(meant) => self.is_step_toward(meant, span, text),
            None => {
                self.errors.iter().any(|error| self.corrects(error, span, text))
                    || self.meant_at(span).is_some_and(|meant| plain(&meant) == plain(text))
            }
        }
    }

    /// The text at `span` without the errors that lie within it, if there are any. A space that is
    /// moved may be marked as an error in each of its two words.
    fn meant_at(&self, span: &Range<usize>) -> Option<String> {
        let mut meant = String::new();
        let mut done = span.start;
        for error in &self.errors {
            if done <= error.span.start && error.span.end <= span.end {
                meant.extend([&self.text[done..error.span.start], &error.meant]);
                done = error.span.end;
            }
        }
        (done > span.start).then(|| meant + &self.text[done..span.end])
    }

    /// Whether `text` in place of `span` brings the query nearer to what was `meant`, by words of that.
    fn is_step_toward(&self, meant: &str, span: &Range<usize>, text: &str) -> bool {
        let mended = [&self.text[..span.start], text, &self.text[span.end..]].concat();
        let distance = |query: &str| Keyboard::Qwerty.distance(&plain(query), meant);
        let is_apart = |c: char| !c.is_alphabetic() && c != '\'';
        let is_meant = |word: &str| meant.split(is_apart).any(|other| other == plain(word));
        text.split_whitespace().all(is_meant) && distance(&mended) < distance(&self.text)
    }

    /// Whether `text` in place of `span` gives what was meant, but for case and the shape of
    /// apostrophes.
    pub(crate) fn corrects(&self, error: &MarkedError, span: &Range<usize>, text: &str) -> bool {
        let both = span.start.min(error.span.start)..span.end.max(error.span.end);
        let replaced = |span: &Range<usize>, text: &str| {
            let before = &self.text[both.start..span.start];
            let after = &self.text[span.end..both.end];
            plain(&[before, text, after].concat())
        };
        overlap(&error.span, span) && replaced(span, text) == replaced(&error.span, &error.meant)
    }
}

/// Without what a correction may differ in, and still be right.
pub(super) fn plain(text: &str) -> String {
    text.to_lowercase().replace('’', "'")
}

pub(super) fn overlap(a: &Range<usize>, b: &Range<usize>) -> bool {
    a.start < b.end && b.start < a.end
}

fn count_words(text: &str) -> usize {
    tokenize(text, TokenMode::Words)
        .filter(|token| matches!(token.kind, TokenKind::Word | TokenKind::Abbreviation))
        .map(|token| token.text.split('-').count())
        .sum()
}
