//! Learns from raw scans, by correcting and counting in turn (expectation maximisation). Each round
//! corrects the text with what the last has learned, and counts the misreadings in its likely changes.

use std::collections::BTreeMap;

use crate::learned::misreadings::{MAX_COUNTED, Misreadings, Tally};
use crate::markup::PLACEHOLDER;
use crate::text::line_break::{self, unbroken};
use crate::{Kind, Misspelling, Mode, Options, Speller};

/// About a page, in bytes.
const PAGE: usize = 3_000;

/// The most bytes that are kept: 700,000 words.
const MAX_SAMPLE: usize = 4 << 20;

/// A change is taken to be right from these confidences: for an unknown word, and for a valid one.
const LIKELY: f64 = 0.5;
const SURE: f64 = 0.8;

/// Only about this share of a scan's errors get a likely fix, so each stands for more than one.
const SHARE_FOUND: f32 = 0.5;

/// A misreading that is counted less often is chance, or a wrong fix.
const MIN_TIMES: f32 = 1.5;

/// Pages from all over a text of any length, in bounded memory.
#[derive(Default)]
pub(super) struct Sample {
    pub(super) pages: Vec<String>,
    bytes: usize,
    pages_seen: usize,
    /// Each time it is full, it keeps every other page, and from then on takes half as many.
    pub(super) halvings: u32,
}

impl Sample {
    pub(super) fn add(&mut self, mut text: &str, max_bytes: usize) {
        while !text.is_empty() {
            let page;
            (page, text) = text.split_at(page_length(text));
            if self.pages_seen.trailing_zeros() >= self.halvings {
                self.pages.push(page.to_owned());
                self.bytes += page.len() + size_of::<String>();
            }
            self.pages_seen += 1;
            if self.bytes > MAX_SAMPLE.min(max_bytes) && self.pages.len() > 1 {
                self.pages = std::mem::take(&mut self.pages).into_iter().step_by(2).collect();
                self.bytes = self.pages.iter().map(|page| page.len() + size_of::<String>()).sum();
                self.halvings += 1;
            }
        }
    }
}

/// A page ends after a sentence, or failing that after a word.
fn page_length(text: &str) -> usize {
    if text.len() < 2 * PAGE {
        return text.len();
    }
    let start = text.floor_char_boundary(PAGE);
    let ahead = &text[start..text.floor_char_boundary(2 * PAGE)];
    let end =
        [".\n", ". ", " ", "\n"].into_iter().find_map(|end| Some(ahead.find(end)? + end.len()));
    start + end.unwrap_or(0)
}

/// What one round has made of some pages.
#[derive(Default)]
pub(super) struct Round {
    /// By the word that was read and its fix, the sum of the confidences.
    changes: BTreeMap<(String, String), f32>,
    /// How often the corrected pages have each word.
    printed: BTreeMap<String, u32>,
}

impl Round {
    /// Counts a `page`, and returns it as it was likely printed. A word that is likely wrong and has
    /// no likely fix is blanked, so that no misreading is learned as a word.
    pub(super) fn correct(&mut self, speller: &Speller, page: &str) -> String {
        let options = Options { mode: Mode::Ocr, max_suggestions: 1, ..Options::default() };
        let mut printed = String::with_capacity(page.len());
        let mut copied = 0;
        for found in speller.correct(page, &options).misspellings {
            let Misspelling { span, kind, suggestions, probability, .. } = found;
            let is_valid = kind == Kind::RealWord;
            let least = if is_valid { SURE } else { LIKELY };
            let fix = suggestions.first().filter(|first| first.confidence > least);
            // A change of a valid word rests on the counts, and so must not add to them.
            if let Some(fix) = fix.filter(|_| !is_valid) {
                let change = (unbroken(&page[span.clone()]).into(), unbroken(&fix.text).into());
                *self.changes.entry(change).or_default() += fix.confidence as f32;
            }
            if fix.is_some() || !is_valid && probability > LIKELY {
                printed.extend([&page[copied..span.start], fix.map_or(PLACEHOLDER, |it| &it.text)]);
                copied = span.end;
            }
        }
        printed.push_str(&page[copied..]);
        let printed = without_breaks(&printed);
        for word in printed.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()) {
            *self.printed.entry(word.to_owned()).or_default() += 1;
        }
        printed
    }

    /// The changes are aligned by the misreadings that were `known` before.
    pub(super) fn misreadings(&self, known: &Misreadings) -> Misreadings {
        let characters = |word: &str| Vec::from_iter(word.chars());
        let mut tally = Tally::default();
        for ((read, fix), &uses) in &self.changes {
            let steps = known.align(&characters(read), &characters(fix));
            tally.add_steps(&steps, uses.min(Tally::weight(uses)) / SHARE_FOUND);
        }
        for (word, &uses) in &self.printed {
            tally.add_printed(&characters(&format!("{word} ")), Tally::weight(uses as f32));
        }
        Misreadings::counted(tally.commonest(MIN_TIMES, MAX_COUNTED))
    }

    /// Each word that was taken for a misreading, with its fix. The commonest come first.
    pub(super) fn changes(self) -> Vec<(String, String)> {
        let mut changes = Vec::from_iter(self.changes);
        changes.sort_by(|(_, a), (_, b)| b.total_cmp(a));
        changes.into_iter().map(|(change, _)| change).collect()
    }
}

fn without_breaks(mut text: &str) -> String {
    let mut whole = String::with_capacity(text.len());
    while let Some(gap) = line_break::within(text) {
        whole.push_str(&text[..gap.start]);
        text = &text[gap.end..];
    }
    whole + text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sample_stays_small_and_reaches_the_end() {
        let mut sample = Sample::default();
        for number in 0..2000 {
            sample.add(&format!("{number} {}", "word ".repeat(200)), 50_000);
        }
        let number = |page: &String| page.split(' ').next().unwrap().parse::<u32>().unwrap();
        assert!(sample.bytes <= 50_000);
        assert!(sample.pages.iter().map(number).eq((0..2000).step_by(64)));
    }
}
