//! What is worked out from a dictionary on first use, and then kept.

use std::sync::OnceLock;

use crate::dictionary::Dictionary;
use crate::dictionary::hunspell::Hunspell;
use crate::dictionary::search::letter_costs::LetterCosts;
use crate::dictionary::usage::Usage;
use crate::distance::Keyboard;
use crate::learned::ErrorModel;
use crate::learned::fingerprints::FingerprintTable;
use crate::learned::shape::{self, Shape};

/// How many words a shape is learned from. The first request waits for it, so there are few.
const SHAPE_WORDS: usize = 30_000;

#[derive(Default)]
pub(super) struct Estimates {
    shape: OnceLock<Shape>,
    by_keyboard: [OnceLock<LetterCosts>; Keyboard::ALL.len()],
}

impl Estimates {
    /// What each edit costs on `keyboard`. Without learned `errors`, a prior stands in.
    pub(super) fn letter_costs(
        &self,
        dictionary: &Dictionary,
        errors: Option<&ErrorModel>,
        keyboard: Keyboard,
    ) -> &LetterCosts {
        self.by_keyboard[keyboard as usize].get_or_init(|| {
            let alphabet = &dictionary.alphabet;
            let costs = match errors {
                Some(errors) => errors.letters.clone(),
                None => LetterCosts::prior(alphabet)
                    .with_conventions(alphabet, dictionary.conventions()),
            };
            costs.on_keyboard(alphabet, keyboard)
        })
    }

    /// What the dictionary's words look like.
    pub(super) fn shape(&self, dictionary: &Dictionary) -> &Shape {
        self.shape.get_or_init(|| shape_of(dictionary))
    }
}

pub(super) fn shape_of(dictionary: &Dictionary) -> Shape {
    if let Some(table) = dictionary.shape.clone().and_then(FingerprintTable::read) {
        return Shape(table);
    }
    let keys = typical_keys(dictionary).into_iter().take(SHAPE_WORDS);
    shape::learn(&dictionary.alphabet, keys.map(|key| (key, 1.0)))
}

/// The commonest words first. Without counts, words from all over the dictionary.
fn typical_keys(dictionary: &Dictionary) -> Vec<&str> {
    let words = &dictionary.words;
    let mut keys = Vec::new();
    let mut step = 1;
    if !words.have_counts() {
        keys.extend(dictionary.hunspell.iter().flat_map(Hunspell::samples));
        step = words.len().div_ceil(SHAPE_WORDS).max(1);
    }
    let ids = words.ids().step_by(step).filter(|&id| words.usage(id).contains(Usage::SUGGESTED));
    keys.extend(ids.map(|id| words.key(id)).take(SHAPE_WORDS));
    keys
}
