//! Chooses the words that each shape is learned from.

use std::collections::{BTreeMap, BTreeSet};

use super::counts;
use super::sources::Sources;
use crate::dictionary::usage::Usage;
use crate::learned::shape::{Shapes, learn};
use crate::lexicon::Lexicon;
use crate::text::chars::fold;

/// Names and terms are many, so each counts for less, which keeps their tables small.
const RARE_WORD: f64 = 0.5;

/// Right words are those of the usual list, and names and terms that are in use. `foreign` has
/// messages in other languages.
pub(super) fn of_english<'a>(
    lexicon: &Lexicon,
    sources: &'a Sources,
    foreign: impl Iterator<Item = &'a str>,
) -> Shapes {
    let (words, alphabet) = (lexicon.words(), lexicon.alphabet());
    let usual = words
        .ids()
        .filter(|&id| words.usage(id).contains(Usage::SUGGESTED))
        .map(|id| words.key(id));
    let listed =
        sources.listed.iter().filter(|word| word.size <= 80).map(|word| fold(&word.spelling));
    let others: BTreeSet<String> = listed
        .chain(sources.technical.iter().cloned())
        .filter(|key| sources.on_web.contains_key(key))
        .collect();
    let right: BTreeSet<&str> = usual.chain(others.iter().map(String::as_str)).collect();
    let mut uses: BTreeMap<String, f64> = BTreeMap::new();
    for word in foreign.chain(sources.borrowed_phrases(words)).flat_map(counts::words) {
        *uses.entry(fold(word)).or_default() += 1.0;
    }
    let names: BTreeSet<&str> = sources.registers.common().map(String::as_str).collect();
    Shapes {
        name: learn(alphabet, names.into_iter().map(|key| (key, RARE_WORD))),
        term: learn(alphabet, sources.rare_terms().map(|key| (key, RARE_WORD))),
        right: learn(alphabet, right.into_iter().map(|key| (key, 1.0))),
        misspelled: learn(alphabet, sources.misspellings.keys().map(|key| (key.as_str(), 1.0))),
        foreign: learn(alphabet, uses.iter().map(|(key, uses)| (key.as_str(), uses.sqrt()))),
    }
}
