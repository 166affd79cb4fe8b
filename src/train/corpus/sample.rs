//! A text with its errors marked.

use std::fs;
use std::ops::Range;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::Options;
use crate::text::decode::{decode, lines};
use crate::text::{Format, TokenKind, TokenMode, tokenize};

#[derive(Clone, Default)]
pub(crate) struct Sample {
    pub(crate) text: String,
    pub(crate) errors: Vec<MarkedError>,
    /// Stretches that count neither as right nor as wrong.
    pub(crate) unsure: Vec<Range<usize>>,
    pub(crate) format: Format,
    /// How many words of prose it has.
    pub(crate) words: usize,
    /// Where it is from, as `REPOSITORY` or `REPOSITORY:PATH`.
    #[cfg_attr(not(feature = "train"), expect(dead_code, reason = "only fitting holds any out"))]
    pub(crate) source: Option<String>,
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
    errors: Vec<(usize, usize, String)>,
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
        let mut offsets: Vec<usize> = row.text.char_indices().map(|(at, _)| at).collect();
        offsets.push(row.text.len());
        let in_bytes = |start: usize, end: usize| {
            ensure!(start <= end && end < offsets.len(), "a span is not within its text");
            Ok(offsets[start]..offsets[end])
        };
        let mut sample = Self {
            format: if row.unsure.is_some() { Format::Markdown } else { Format::Plain },
            words: row.words.unwrap_or_else(|| count_words(&row.text)),
            source: row.source,
            text: row.text,
            ..Self::default()
        };
        for (start, end, meant) in row.errors {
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

    /// Whether its errors were put in by a program.
    #[cfg(feature = "train")]
    pub(crate) fn is_synthetic(&self) -> bool {
        self.source.is_some() && self.format == Format::Plain
    }

    pub(crate) fn options(&self) -> Options {
        Options { format: self.format, ..Options::default() }
    }

    pub(crate) fn is_unsure(&self, span: &Range<usize>) -> bool {
        self.unsure.iter().any(|unsure| overlap(unsure, span))
    }

    /// Whether a marked error touches `span`.
    pub(crate) fn has_error_at(&self, span: &Range<usize>) -> bool {
        self.errors.iter().any(|error| overlap(&error.span, span))
    }

    /// Whether `text` in place of `span` corrects any of the errors.
    pub(crate) fn is_corrected_by(&self, span: &Range<usize>, text: &str) -> bool {
        self.errors.iter().any(|error| self.corrects(error, span, text))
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
