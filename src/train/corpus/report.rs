//! The figures for one corpus.

use std::fmt;
use std::ops::Range;

use super::sample::{MarkedError, Sample, overlap, plain};
use crate::{Correction, Kind, Misspelling};

/// A suggestion counts as offered if it is among this many.
const OFFERED: usize = 5;

/// How many bytes on each side of a miss are shown with it.
const SHOWN_AROUND: usize = 40;

#[derive(Default)]
pub(crate) struct Report {
    words: usize,
    errors: usize,
    flagged: usize,
    first: usize,
    top5: usize,
    fixed: usize,
    alarms: usize,
    broken: usize,
    /// Those of letter case alone are not counted.
    changes: usize,
    /// A query counts whole: as one error, or as one right query that may be changed.
    right_queries: usize,
    changed_queries: usize,
    /// Of all first suggestions.
    pub(crate) calibration: Calibration,
    /// Of those for valid words.
    pub(crate) valid_word_calibration: Calibration,
}

/// By confidence, to the nearest tenth: how many suggestions were right.
#[derive(Default)]
pub(crate) struct Calibration([Bucket; 11]);

#[derive(Clone, Copy, Default)]
struct Bucket {
    right: usize,
    all: usize,
}

impl Report {
    /// Counts one sample, and returns a line for each miss and each false alarm.
    pub(crate) fn add(&mut self, sample: &Sample, correction: &Correction) -> Vec<String> {
        if let Some(meant) = &sample.query {
            return Vec::from_iter(self.add_query(sample, meant, correction));
        }
        self.words += sample.words;
        let mut lines = Vec::new();
        for error in &sample.errors {
            lines.extend(self.add_error(sample, error, &correction.misspellings));
        }
        for found in correction.misspellings.iter().filter(|found| !sample.is_unsure(&found.span)) {
            lines.extend(self.add_finding(sample, found));
        }
        lines
    }

    fn add_query(
        &mut self,
        sample: &Sample,
        meant: &str,
        correction: &Correction,
    ) -> Option<String> {
        for found in &correction.misspellings {
            if let Some(first) = found.suggestions.first() {
                let is_right = sample.is_corrected_by(&found.span, &first.text);
                self.calibration.add(first.confidence, is_right);
            }
        }
        let is_met = plain(&correction.corrected) == meant;
        if plain(&sample.text) == meant {
            self.right_queries += 1;
            self.changed_queries += usize::from(!is_met);
        } else {
            self.errors += 1;
            self.fixed += usize::from(is_met);
        }
        (!is_met).then(|| format!("miss\t{:?}\t{meant:?}\t{:?}", sample.text, correction.corrected))
    }

    fn add_error(
        &mut self,
        sample: &Sample,
        error: &MarkedError,
        findings: &[Misspelling],
    ) -> Option<String> {
        let near = findings.iter().filter(|found| overlap(&found.span, &error.span));
        let place = |found: &Misspelling| {
            let mut offered = found.suggestions.iter().take(OFFERED);
            offered.position(|suggestion| sample.corrects(error, &found.span, &suggestion.text))
        };
        self.errors += 1;
        self.flagged += usize::from(near.clone().next().is_some());
        if near.clone().any(|found| place(found).is_some()) {
            self.top5 += 1;
        }
        if let Some(found) = near.clone().find(|found| place(found) == Some(0)) {
            self.first += 1;
            self.fixed += usize::from(found.applied);
            return None;
        }
        let typed = &sample.text[error.span.clone()];
        let offered: String = near.map(suggestions).collect();
        let around = around(sample, &error.span);
        Some(format!("miss\t{typed:?}\t{:?}\t{offered:?}\t{around:?}", error.meant))
    }

    fn add_finding(&mut self, sample: &Sample, found: &Misspelling) -> Option<String> {
        let typed = &sample.text[found.span.clone()];
        if let Some(first) = found.suggestions.first() {
            if found.applied && plain(&first.text) != plain(typed) {
                self.changes += 1;
            }
            let is_right = sample.is_corrected_by(&found.span, &first.text);
            self.calibration.add(first.confidence, is_right);
            if found.kind == Kind::RealWord {
                self.valid_word_calibration.add(first.confidence, is_right);
            }
        }
        if sample.has_error_at(&found.span) {
            return None;
        }
        self.alarms += 1;
        self.broken += usize::from(found.applied);
        let around = around(sample, &found.span);
        Some(format!(
            "alarm\t{typed:?}\t{:?}\t{}\t{around:?}",
            suggestions(found),
            found.probability
        ))
    }
}

fn suggestions(found: &Misspelling) -> String {
    let texts: Vec<&str> = found.suggestions.iter().map(|it| it.text.as_str()).collect();
    texts.join(", ")
}

fn around<'s>(sample: &'s Sample, span: &Range<usize>) -> &'s str {
    let text = &sample.text;
    let start = text.floor_char_boundary(span.start.saturating_sub(SHOWN_AROUND));
    &text[start..text.floor_char_boundary(span.end + SHOWN_AROUND)]
}

impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let share = |count: usize, all: usize| count as f64 / all.max(1) as f64;
        write!(formatter, "errors {:5}", self.errors)?;
        if self.right_queries > 0 {
            let fixed = 100.0 * share(self.fixed, self.errors);
            let changed = 100.0 * share(self.changed_queries, self.right_queries);
            return write!(formatter, "  fixed {fixed:5.1}  changed {changed:4.2}");
        }
        for (name, count) in [("first", self.first), ("top5", self.top5), ("fixed", self.fixed)] {
            write!(formatter, "  {name} {:5.1}", 100.0 * share(count, self.errors))?;
        }
        for (name, count) in [("alarms", self.alarms), ("broken", self.broken)] {
            write!(formatter, "  {name} {:5.2}", 1000.0 * share(count, self.words))?;
        }
        write!(formatter, "  precision {:5.1}", 100.0 * share(self.fixed, self.changes))?;
        write!(formatter, "  flagged {:5.1}", 100.0 * share(self.flagged, self.errors))
    }
}

impl Calibration {
    fn add(&mut self, confidence: f64, is_right: bool) {
        let bucket = &mut self.0[(confidence * 10.0).round() as usize];
        bucket.right += usize::from(is_right);
        bucket.all += 1;
    }

    pub(crate) fn merge(&mut self, other: &Self) {
        for (own, other) in self.0.iter_mut().zip(other.0) {
            own.right += other.right;
            own.all += other.all;
        }
    }

    /// A line for each tenth, which starts with `label`.
    pub(crate) fn lines(&self, label: &str) -> String {
        let mut lines = String::new();
        for (tenths, Bucket { right, all }) in (0..).zip(self.0) {
            let confidence = f64::from(tenths) / 10.0;
            let share = right as f64 / all.max(1) as f64;
            lines += &format!("{label} {confidence:.1}  right {share:.2}  of {all}\n");
        }
        lines
    }
}
