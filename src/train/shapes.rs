//! Learns word shapes: counts of letter runs, smoothed after Witten and Bell (1991).

use std::collections::{BTreeMap, BTreeSet};

use super::counts;
use super::sources::Sources;
use crate::dictionary::alphabet::Alphabet;
use crate::dictionary::cost::cost_of;
use crate::dictionary::words::Usage;
use crate::lexicon::Lexicon;
use crate::model::shape::{EDGE, ORDER, Shape, Shapes, run_key};
use crate::model::sketch::Sketch;
use crate::text::chars::fold;

/// Rarer runs are left to their shorter ends.
const MIN_COUNT: f64 = 3.0;

#[derive(Clone, Copy, Default)]
struct Run {
    count: f64,
    /// How often any letter follows it, how many distinct ones do, and how often a dropped one does.
    followed: f64,
    followers: f64,
    dropped: f64,
}

impl Run {
    /// The share of what follows that goes to the shorter run.
    fn backoff(&self) -> f64 {
        if self.followed == 0.0 {
            1.0
        } else {
            (self.followers + self.dropped) / (self.followed + self.followers)
        }
    }
}

/// Right words are those of the usual list, and names and terms that are in use. `foreign` has
/// messages in other languages. Every other borrowed phrase is left for made text.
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
    for word in
        foreign.chain(sources.borrowed_phrases(words).skip(1).step_by(2)).flat_map(counts::words)
    {
        *uses.entry(fold(word)).or_default() += 1.0;
    }
    Shapes {
        right: learn(alphabet, right.into_iter().map(|key| (key, 1.0))),
        misspelled: learn(alphabet, sources.misspellings.keys().map(|key| (key.as_str(), 1.0))),
        foreign: learn(alphabet, uses.iter().map(|(key, uses)| (key.as_str(), uses.sqrt()))),
    }
}

/// `words` are folded, each with how many times it counts.
pub(super) fn learn<'a>(alphabet: &Alphabet, words: impl Iterator<Item = (&'a str, f64)>) -> Shape {
    // By length and letters, so that shorter runs come first.
    let mut runs: BTreeMap<(usize, u64), Run> = BTreeMap::new();
    for (word, count) in words {
        let mut recent = u64::from(EDGE);
        for (at, &letter) in alphabet.encode(word).iter().chain(&[EDGE]).enumerate() {
            recent = recent << 8 | u64::from(letter);
            for length in 1..=ORDER.min(at + 2) {
                runs.entry((length, run_key(recent, length))).or_default().count += count;
            }
        }
    }
    let start = |(length, key): (usize, u64)| (length - 1, key >> 8);
    for (key, Run { count, .. }) in runs.clone() {
        let start = runs.entry(start(key)).or_default();
        start.followed += count;
        start.followers += 1.0;
        start.dropped += if count < MIN_COUNT { count } else { 0.0 };
    }
    let mut probabilities = BTreeMap::from([((0, run_key(0, 0)), 1.0 / alphabet.size() as f64)]);
    let mut entries = Vec::new();
    for (&(length, key), run) in runs.iter().filter(|(_, run)| run.count >= MIN_COUNT) {
        let start = runs[&start((length, key))];
        let shorter = probabilities[&(length - 1, run_key(key, length - 1))];
        let probability =
            run.count / (start.followed + start.followers) + start.backoff() * shorter;
        probabilities.insert((length, key), probability);
        entries.push((key, [cost_of(probability), cost_of(run.backoff())]));
    }
    Shape(Sketch::build(entries.len() * 4 / 3, entries.into_iter()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_probabilities_of_all_words_add_up_to_one() {
        let alphabet = Alphabet::new("ab".chars());
        let words = [("a", 9.0), ("ab", 20.0), ("bab", 5.0), ("aabba", 2.0), ("b", 1.0)];
        let shape = learn(&alphabet, words.into_iter());
        let spell = |number: u32| {
            (0..number.ilog2()).map(|bit| 1 + (number >> bit & 1) as u8).collect::<Vec<_>>()
        };
        let total: f32 =
            (1..1 << 12).map(|number| (-shape.surprise(&spell(number)).total).exp()).sum();
        assert!((total - 1.0).abs() < 0.1, "{total}");
        assert!(shape.surprise(&[1, 2]).total < shape.surprise(&[2, 1]).total);
    }
}
