//! What one language's dictionary says of a text. Only its tables are asked, since a Hunspell
//! dictionary's rules are slow to say no.

use super::segments::{Segmented, Use, Word};
use crate::Lexicon;
use crate::dictionary::usage::Usage;
use crate::dictionary::words::MAX_LETTERS;

/// A writer errs in about one word in 15, so an unknown word costs this many nats.
const UNKNOWN: f32 = 2.7;

/// Any dictionary has some of another language's words by chance.
const RARE: f32 = 1.0;

/// About half of a neighbouring language's words are unknown, so each costs this much in it.
pub(super) const IN_ANOTHER_LANGUAGE: f32 = 0.7;

/// A name stands in any language, so what may be one counts only this much.
const NAME_WEIGHT: f32 = 0.35;

/// A word is rare if its frequency costs more nats than this, and so many more for each letter.
/// Most short strings are some word.
const RARE_FROM: f32 = 7.5;
const RARE_PER_LETTER: f32 = 1.3;

/// The most parts of a compound.
const MAX_PARTS: usize = 3;

#[derive(Clone, Copy, PartialEq)]
enum Familiarity {
    Known,
    /// It is rare for its length, or only a compound or a name, or lacks its accents.
    Rare,
    Unknown,
}

/// How one segment fits a language.
#[derive(Clone, Copy, Default)]
pub(super) struct Fit {
    /// In nats.
    pub(super) cost: f32,
    /// These two count what may be a name as part of a word.
    pub(super) words: f32,
    pub(super) unknown: f32,
}

/// How many distinct words a text has, and how many of them a language knows.
#[derive(Clone, Copy, Default)]
pub(crate) struct Coverage {
    pub(crate) words: usize,
    known: usize,
}

impl Coverage {
    pub(crate) fn share(self) -> f64 {
        self.known as f64 / self.words.max(1) as f64
    }
}

pub(super) struct Evidence {
    /// For each distinct word.
    familiarities: Vec<Familiarity>,
    /// For each segment.
    pub(super) fits: Vec<Fit>,
}

impl Evidence {
    pub(super) fn of(lexicon: &Lexicon, text: &Segmented) -> Self {
        let familiarities: Vec<_> = text.words.iter().map(|it| familiarity(lexicon, it)).collect();
        let fits = text.segments.iter().map(|it| fit(text.uses(it), &familiarities)).collect();
        Self { familiarities, fits }
    }

    pub(super) fn total_cost(&self) -> f32 {
        self.fits.iter().map(|fit| fit.cost).sum()
    }

    /// Of the words that are `counted`.
    pub(super) fn coverage(&self, text: &Segmented, counted: fn(&Word) -> bool) -> Coverage {
        let mut coverage = Coverage::default();
        for (word, &familiarity) in text.words.iter().zip(&self.familiarities) {
            if counted(word) {
                coverage.words += 1;
                coverage.known += usize::from(familiarity != Familiarity::Unknown);
            }
        }
        coverage
    }
}

fn fit(uses: &[Use], familiarities: &[Familiarity]) -> Fit {
    let mut fit = Fit::default();
    for used in uses {
        let weight = if used.may_be_name { NAME_WEIGHT } else { 1.0 };
        fit.words += weight;
        match familiarities[used.word] {
            Familiarity::Known => {}
            Familiarity::Rare => fit.cost += weight * RARE,
            Familiarity::Unknown => {
                fit.cost += weight * UNKNOWN;
                fit.unknown += weight;
            }
        }
    }
    fit
}

/// A word with apostrophes or hyphens may also count as its longest part.
fn familiarity(lexicon: &Lexicon, word: &Word) -> Familiarity {
    let of_whole = of_key(lexicon, &word.key, word.has_capital);
    if of_whole != Familiarity::Unknown || !word.key.contains(['\'', '-']) {
        return of_whole;
    }
    let longest = word.key.split(['\'', '-']).max_by_key(|part| part.len()).unwrap_or_default();
    of_key(lexicon, longest, word.has_capital)
}

fn of_key(lexicon: &Lexicon, key: &str, has_capital: bool) -> Familiarity {
    let words = lexicon.words();
    let length = key.chars().count();
    let id = words.find(key);
    let rare_from = RARE_FROM + RARE_PER_LETTER * length as f32;
    let is_common = !words.have_counts() || id.is_some_and(|id| words.cost(id).nats() < rare_from);
    let if_right = if is_common { Familiarity::Known } else { Familiarity::Rare };

    let usage = id.map_or(Usage::empty(), |id| words.usage(id));
    if usage.intersects(Usage::ANY_DIALECT) {
        let lacks_capital = !has_capital && !usage.contains(Usage::LOWER_CASE);
        let is_name = lacks_capital && !lexicon.rules().capitalises_nouns();
        return if is_name { Familiarity::Rare } else { if_right };
    }
    let Some(hunspell) = &lexicon.dictionary().hunspell else {
        let is_slip = lexicon.is_known_misspelling(key);
        return if is_slip { Familiarity::Rare } else { Familiarity::Unknown };
    };
    let letters = lexicon.alphabet().encode(key);
    let lacks_accents = || hunspell.forms.has_accented(&letters, lexicon.alphabet());
    // Encoding takes away an accent that the language lacks.
    if length > MAX_LETTERS || !key.is_ascii() && lexicon.alphabet().decode(&letters) != key {
        Familiarity::Unknown
    } else if hunspell.is_made_of_forms(&letters, 1) {
        if_right
    } else if hunspell.is_made_of_forms(&letters, MAX_PARTS) || lacks_accents() {
        Familiarity::Rare
    } else {
        Familiarity::Unknown
    }
}
