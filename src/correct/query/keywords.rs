//! The words of a query that may be changed. Its operators, and what they govern, stay as they are.

use std::ops::Range;

use crate::correct::lookup::lexicons::Lexicons;
use crate::correct::lookup::orthography;
use crate::correct::lookup::status::status;
use crate::correct::lookup::word::{Status, Word};
use crate::correct::quota::Work;
use crate::correct::run::Run;
use crate::learned::profile::tokens::tokens;
use crate::text::chars::{Case, fold};

const OPERATORS: [&str; 4] = ["AND", "NEAR", "NOT", "OR"];

/// Letters that touch a digit are a unit or part of a model's name, unless they are this many.
const MIN_BESIDE_DIGIT: usize = 3;

pub(super) struct Keyword {
    /// Its place among the document's words.
    pub(super) index: usize,
    pub(super) span: Range<usize>,
    pub(super) key: String,
    pub(super) status: Status,
    pub(super) follows_digit: bool,
    pub(super) precedes_digit: bool,
    /// It is a right word that has run into a size or a model's name, as in `4x6treated`. After a
    /// plain number it may be the unit, which many write without a space.
    pub(super) lacks_space: bool,
    /// It follows a `+`, which would govern only the first of two words.
    pub(super) is_required: bool,
}

impl Keyword {
    pub(super) fn touches_digit(&self) -> bool {
        self.follows_digit || self.precedes_digit
    }
}

/// The words of a document for these `keywords` of `text`, with a mark on each side.
pub(super) fn as_words<'t>(text: &'t str, keywords: &[Keyword]) -> Vec<Word<'t>> {
    let mark = |start| Word { text: "", start, status: Status::Opaque };
    let mut words = vec![mark(0)];
    for Keyword { span, status, .. } in keywords {
        words.push(Word { text: &text[span.clone()], start: span.start, status: *status });
    }
    words.push(mark(text.len()));
    words
}

pub(super) fn keywords(lexicons: &Lexicons, text: &str, run: &mut Run) -> Vec<Keyword> {
    let orthography = orthography::of(lexicons.main);
    let mut keywords = Vec::new();
    let mut end = 0;
    let mut governed_until = 0;
    for chunk in text.split_inclusive(char::is_whitespace) {
        let start = end;
        end += chunk.len();
        if start < governed_until {
            continue;
        }
        if is_syntax(chunk.trim_end()) {
            governed_until = end_of_group(text, start..end).unwrap_or(end);
            continue;
        }
        for word in tokens(chunk).filter(|token| token.is_word()) {
            let letters = word.text.chars().count();
            if letters > run.options.max_word_length || !run.quota.allows(Work::Lookup) {
                continue;
            }
            // Nobody types capitals into a search box, so a name needs none.
            let key = fold(word.text);
            let status = status(lexicons, orthography, &Case::Title.apply(&key));
            run.quota.spend(Work::Lookup, orthography.effort(&key, status));
            let before = &chunk[..word.span.start];
            let precedes_digit = chunk[word.span.end..].starts_with(char::is_numeric);
            let is_ordinary =
                letters > MIN_BESIDE_DIGIT && orthography.is_ordinary(lexicons, status);
            let keyword = Keyword {
                index: keywords.len() + 1,
                follows_digit: before.ends_with(char::is_numeric),
                precedes_digit,
                is_required: before.ends_with('+'),
                lacks_space: is_ordinary && ends_in_name_with_digits(before) && !precedes_digit,
                span: start + word.span.start..start + word.span.end,
                key,
                status,
            };
            if status != Status::Opaque && (!keyword.touches_digit() || letters >= MIN_BESIDE_DIGIT)
            {
                keywords.push(keyword);
            }
        }
    }
    keywords
}

/// `OR`, `-word`, `field:value`, a wildcard, an address, a path or a name in code.
fn is_syntax(chunk: &str) -> bool {
    let bare =
        chunk.trim_start_matches(['(', '"', '+']).trim_end_matches([')', '"', '?', '.', ':']);
    let is_dotted = bare.split_once('.').is_some_and(|(name, ending)| {
        name.ends_with(char::is_alphabetic) && ending.starts_with(char::is_alphabetic)
    });
    OPERATORS.contains(&bare)
        || bare.starts_with(['-', '!', '#'])
        || bare.contains([':', '*', '?', '~', '^', '@', '_', '\\', '='])
        || is_dotted
        || is_path(bare)
}

/// One slash may stand for "or", and those of a size stand before digits.
fn is_path(chunk: &str) -> bool {
    let steps =
        chunk.split('/').skip(1).filter(|step| step.starts_with(char::is_alphabetic)).count();
    steps >= 2 || steps == 1 && chunk.trim_start_matches('.').starts_with('/')
}

/// If an operator in this `chunk` governs a phrase or a group, as in `-"red door"`: where that ends.
fn end_of_group(text: &str, chunk: Range<usize>) -> Option<usize> {
    let (at, opener) = text[chunk.clone()]
        .match_indices(['"', '“', '('])
        .find(|(at, _)| text[chunk.start..chunk.start + at].ends_with(['-', '!', ':', '=']))?;
    let inside = chunk.start + at + opener.len();
    let closers: &[char] = if opener == "(" { &[')'] } else { &['"', '”'] };
    Some(text[inside..].find(closers).map_or(text.len(), |length| inside + length + 1))
}

fn ends_in_name_with_digits(text: &str) -> bool {
    let before_digits = text.trim_end_matches(char::is_numeric);
    before_digits.len() < text.len() && before_digits.ends_with(char::is_alphabetic)
}
