//! Corpora of marked misspellings, and how well a speller does on them.

use std::ops::Range;
use std::path::Path;
use std::{fmt, fs};

use anyhow::{Context, Result};
use serde::Deserialize;

use crate::text::decode::{decode, lines};
use crate::text::{Format, TokenKind, TokenMode, tokenize};
use crate::{Correction, Misspelling, Options};

/// A text with its errors marked.
#[derive(Clone, Default)]
pub(crate) struct Sample {
    pub(crate) text: String,
    /// The bytes of each error, and what was meant.
    pub(crate) errors: Vec<(Range<usize>, String)>,
    /// Stretches that count neither as right nor as wrong.
    pub(crate) unsure: Vec<Range<usize>>,
    pub(crate) format: Format,
    /// How many words of prose it has, where the corpus says.
    pub(crate) words: Option<usize>,
    /// Where it is from. Samples of one source are held out together.
    #[cfg_attr(not(feature = "train"), expect(dead_code, reason = "only fitting holds any out"))]
    pub(crate) source: Option<String>,
}

impl Sample {
    /// Reads lines of `{"text": ..., "errors": [[start, end, meant], ...]}`, in code points. A row
    /// with `unsure` spans is a whole Markdown document.
    pub(crate) fn read_all(path: &Path) -> Result<Vec<Self>> {
        let read = || -> Result<Vec<Self>> {
            let bytes = fs::read(path)?;
            let text = decode(&bytes, None)?;
            let rows = (1..).zip(lines(&text)).filter(|(_, row)| !row.trim().is_empty());
            rows.map(|(line, row)| Self::parse(row).with_context(|| format!("line {line}")))
                .collect()
        };
        read().with_context(|| path.display().to_string())
    }

    fn parse(row: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Row {
            text: String,
            errors: Vec<(usize, usize, String)>,
            unsure: Option<Vec<(usize, usize)>>,
            words: Option<usize>,
            source: Option<String>,
        }
        let Row { text, errors, unsure, words, source } = serde_json::from_str(row)?;
        let offsets: Vec<usize> =
            text.char_indices().map(|(at, _)| at).chain([text.len()]).collect();
        let bytes = |(start, end): (usize, usize)| -> Result<Range<usize>> {
            let span = offsets
                .get(start..=end)
                .filter(|_| start <= end)
                .context("a span is not within its text")?;
            Ok(span[0]..span[span.len() - 1])
        };
        let errors =
            errors.into_iter().map(|(start, end, meant)| Ok((bytes((start, end))?, meant)));
        Ok(Self {
            errors: errors.collect::<Result<_>>()?,
            format: if unsure.is_some() { Format::Markdown } else { Format::Plain },
            unsure: unsure.into_iter().flatten().map(bytes).collect::<Result<_>>()?,
            text,
            words,
            source,
        })
    }

    /// `samples` as the paragraphs of one text.
    pub(crate) fn join(samples: &[Self]) -> Self {
        let mut joined = samples.first().cloned().unwrap_or_default();
        for sample in samples.iter().skip(1) {
            let start = joined.text.len() + 2;
            let moved = |span: &Range<usize>| start + span.start..start + span.end;
            joined.text.extend(["\n\n", &sample.text]);
            joined
                .errors
                .extend(sample.errors.iter().map(|(span, meant)| (moved(span), meant.clone())));
            joined.unsure.extend(sample.unsure.iter().map(moved));
            joined.words = joined.words.zip(sample.words).map(|(a, b)| a + b);
        }
        joined
    }

    pub(crate) fn options(&self) -> Options {
        Options { format: self.format, ..Options::default() }
    }

    pub(crate) fn is_unsure(&self, span: &Range<usize>) -> bool {
        self.unsure.iter().any(|unsure| overlap(unsure, span))
    }

    /// Whether two replacements give the same text, but for case and the shape of apostrophes.
    pub(crate) fn agree(&self, a: (&Range<usize>, &str), b: (&Range<usize>, &str)) -> bool {
        let (start, end) = (a.0.start.min(b.0.start), a.0.end.max(b.0.end));
        let outcome = |(span, replacement): (&Range<usize>, &str)| {
            [&self.text[start..span.start], replacement, &self.text[span.end..end]]
                .concat()
                .to_lowercase()
                .replace('’', "'")
        };
        outcome(a) == outcome(b)
    }

    /// Whether one of the errors is in `lexicon`'s table of the misspellings it was trained on.
    #[cfg(feature = "server")]
    pub(crate) fn is_known_to(&self, lexicon: &crate::Lexicon) -> bool {
        let mut typed = self.errors.iter().map(|(span, _)| self.text[span.clone()].to_lowercase());
        typed.any(|typed| lexicon.is_known_misspelling(&typed))
    }

    /// The marked errors that touch `span`.
    pub(crate) fn errors_at(
        &self,
        span: &Range<usize>,
    ) -> impl Iterator<Item = &(Range<usize>, String)> {
        self.errors.iter().filter(|(error, _)| overlap(error, span))
    }
}

fn overlap(a: &Range<usize>, b: &Range<usize>) -> bool {
    a.start < b.end && b.start < a.end
}

/// The figures for one corpus.
#[derive(Default)]
pub(crate) struct Report {
    words: usize,
    errors: usize,
    first: usize,
    top5: usize,
    fixed: usize,
    alarms: usize,
    broken: usize,
    /// Those of letter case alone are not counted.
    changes: usize,
    /// By confidence, to the nearest tenth: how many first suggestions were right, of how many.
    pub(crate) calibration: [(usize, usize); 11],
}

impl Report {
    /// Counts one sample, and returns a line for each miss and each false alarm.
    pub(crate) fn add(&mut self, sample: &Sample, correction: &Correction) -> Vec<String> {
        let tokens = tokenize(&sample.text, TokenMode::Words)
            .filter(|token| matches!(token.kind, TokenKind::Word | TokenKind::Abbreviation));
        self.words +=
            sample.words.unwrap_or_else(|| tokens.map(|token| token.text.split('-').count()).sum());
        let offered = |found: &Misspelling| {
            found.suggestions.iter().map(|s| s.text.as_str()).collect::<Vec<_>>().join(", ")
        };
        let place = |found: &Misspelling, (span, meant): &(Range<usize>, String)| {
            found
                .suggestions
                .iter()
                .take(5)
                .position(|s| sample.agree((&found.span, &s.text), (span, meant)))
        };
        let mut misses = Vec::new();
        for error in &sample.errors {
            let near =
                correction.misspellings.iter().filter(|found| overlap(&found.span, &error.0));
            let best =
                near.clone().filter_map(|found| Some((place(found, error)?, found.applied))).min();
            self.errors += 1;
            self.top5 += usize::from(best.is_some());
            self.fixed += usize::from(best == Some((0, true)));
            match best {
                Some((0, _)) => self.first += 1,
                _ => misses.push(format!(
                    "miss\t{:?}\t{:?}\t{:?}",
                    &sample.text[error.0.clone()],
                    error.1,
                    near.map(offered).collect::<String>()
                )),
            }
        }
        for found in correction.misspellings.iter().filter(|found| !sample.is_unsure(&found.span)) {
            if let Some(first) = found.suggestions.first() {
                self.changes += usize::from(
                    found.applied
                        && !sample.agree(
                            (&found.span, &first.text),
                            (&found.span, &sample.text[found.span.clone()]),
                        ),
                );
                let (right, all) =
                    &mut self.calibration[(first.confidence * 10.0).round() as usize];
                *right += usize::from(
                    sample.errors_at(&found.span).any(|error| place(found, error) == Some(0)),
                );
                *all += 1;
            }
            if sample.errors_at(&found.span).next().is_none() {
                self.alarms += 1;
                self.broken += usize::from(found.applied);
                misses.push(format!(
                    "alarm\t{:?}\t{:?}\t{}",
                    &sample.text[found.span.clone()],
                    offered(found),
                    found.probability
                ));
            }
        }
        misses
    }
}

impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [first, top5, fixed] = [self.first, self.top5, self.fixed]
            .map(|count| 100.0 * count as f64 / self.errors.max(1) as f64);
        let [alarms, broken] = [self.alarms, self.broken]
            .map(|count| 1000.0 * count as f64 / self.words.max(1) as f64);
        let (errors, precision) =
            (self.errors, 100.0 * self.fixed as f64 / self.changes.max(1) as f64);
        write!(
            formatter,
            "errors {errors:5}  first {first:5.1}  top5 {top5:5.1}  fixed {fixed:5.1}  alarms {alarms:5.2}  broken {broken:5.2}  precision {precision:5.1}"
        )
    }
}
