//! The confusion sets of a language that has no list of them: words that differ only by their
//! accents, by a doubled letter or by their endings.

use foldhash::HashMap;

use crate::dictionary::usage::Usage;
use crate::dictionary::words::{WordId, Words};
use crate::text::chars::unaccented;

/// An ending has at most this many letters, and leaves a stem of at least this many.
const MAX_ENDING: usize = 2;
const MIN_STEM: usize = 2;

/// Only the commonest words with one stem are kept, and only this many rivals for one word.
const MAX_PER_STEM: usize = 12;
const MAX_RIVALS: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Difference {
    Accents,
    DoubledLetter,
    Ending,
}

/// Words by each of their stems.
pub(super) struct Variants(HashMap<String, Vec<WordId>>);

impl Variants {
    pub(super) fn of(words: &Words) -> Self {
        let mut by_stem: HashMap<String, Vec<WordId>> = HashMap::default();
        for id in words.ids().filter(|&id| words.usage(id).contains(Usage::SUGGESTED)) {
            for stem in stems(&skeleton(words.key(id))) {
                let ids = by_stem.entry(stem.to_owned()).or_default();
                if ids.len() < MAX_PER_STEM {
                    ids.push(id);
                }
            }
        }
        Self(by_stem)
    }

    pub(super) fn near(&self, words: &Words, key: &str) -> Vec<(WordId, Difference)> {
        let own = skeleton(key);
        let mut ids: Vec<WordId> =
            stems(&own).filter_map(|it| self.0.get(it)).flatten().copied().collect();
        ids.sort_unstable();
        ids.dedup();
        ids.retain(|&id| words.key(id) != key);

        let plain = unaccented(key);
        let difference = |other: &str| match unaccented(other) {
            other if other == plain => Difference::Accents,
            other if skeleton(&other) == own => Difference::DoubledLetter,
            _ => Difference::Ending,
        };
        let mut near: Vec<_> = ids.into_iter().map(|id| (id, difference(words.key(id)))).collect();
        // The sort is stable, and keeps the likeliest kinds from being cut off.
        near.sort_by_key(|&(_, difference)| difference == Difference::Ending);
        near.truncate(MAX_RIVALS);
        near
    }
}

/// `key` without its accents, and with each doubled letter once.
fn skeleton(key: &str) -> String {
    let mut letters: Vec<char> = unaccented(key).chars().collect();
    letters.dedup();
    String::from_iter(letters)
}

/// `skeleton` itself, and what is left without each ending.
fn stems(skeleton: &str) -> impl Iterator<Item = &str> {
    let spare = skeleton.chars().count().saturating_sub(MIN_STEM).min(MAX_ENDING);
    let shorter = skeleton.char_indices().rev().take(spare).map(|(at, _)| &skeleton[..at]);
    std::iter::once(skeleton).chain(shorter)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_difference_is_found() {
        let keys = ["está", "estas", "essta", "cosa"].map(|key| (key, 1, Usage::SUGGESTED));
        let words = Words::from_ranked(keys.into_iter(), 4.0);
        let expected =
            [(0, Difference::Accents), (2, Difference::DoubledLetter), (1, Difference::Ending)];
        assert_eq!(Variants::of(&words).near(&words, "esta"), expected);
    }
}
