//! What words look like: a back-off model of up to five letters in a row.

use foldhash::HashMap;

use super::fingerprints::FingerprintTable;
use crate::dictionary::alphabet::Alphabet;
use crate::dictionary::cost::Cost;

/// The most letters in a run.
const ORDER: usize = 5;

/// Stands before and after a word.
const EDGE: u8 = u8::MAX;

/// The cost of a letter that the model has never seen.
const UNSEEN_LETTER: Cost = Cost::from_nats(12.0);

/// Each run of letters has its last letter's cost, and what it costs to back off from it.
pub(crate) struct Shape(pub(crate) FingerprintTable);

/// The shapes that an unknown word is compared with.
pub(crate) struct Shapes {
    pub(crate) right: Shape,
    pub(crate) misspelled: Shape,
    /// Of other languages in the same script.
    pub(crate) foreign: Shape,
    /// Of people and places.
    pub(crate) name: Shape,
    /// Of the terms of science.
    pub(crate) term: Shape,
}

/// How unlikely a word's letters are, in nats.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Surprisal {
    pub(crate) total: f32,
    /// At the least likely letter.
    pub(crate) worst: f32,
}

/// The last `length` letters of `recent`, which holds a letter in each byte.
#[inline]
fn run_key(recent: u64, length: usize) -> u64 {
    recent & ((1 << (8 * length)) - 1) | 1 << (8 * length)
}

impl Shape {
    pub(crate) fn surprisal(&self, letters: &[u8]) -> Surprisal {
        self.prefetch(letters);
        let mut recent = u64::from(EDGE);
        let mut matched = 1;
        let mut total = Cost::ZERO;
        let mut worst = Cost::ZERO;
        for &letter in letters.iter().chain(&[EDGE]) {
            recent = recent << 8 | u64::from(letter);
            // A run is stored only if its start is, so none is longer than the last one and a letter.
            let cost;
            (cost, matched) = self.last_letter(recent, ORDER.min(matched + 1));
            total += cost;
            worst = worst.max(cost);
        }
        Surprisal { total: total.nats(), worst: worst.nats() }
    }

    /// How unlikely `letter` is anywhere in a word.
    pub(crate) fn cost_of_letter(&self, letter: u8) -> Cost {
        self.last_letter(letter.into(), 1).0
    }

    /// The cost of the last letter of `recent`, and the length of the longest stored run that ends
    /// with it, up to `longest`.
    #[inline]
    fn last_letter(&self, recent: u64, longest: usize) -> (Cost, usize) {
        let mut backoffs = Cost::ZERO;
        for length in (1..=longest).rev() {
            if let Some([cost, _]) = self.0.get(run_key(recent, length)) {
                return (backoffs + Cost::from_byte(cost), length);
            }
            if length > 1
                && let Some([_, backoff]) = self.0.get(run_key(recent >> 8, length - 1))
            {
                backoffs += Cost::from_byte(backoff);
            }
        }
        (backoffs + UNSEEN_LETTER, 0)
    }

    /// Each look-up waits for the last, so the likely ones are fetched first.
    fn prefetch(&self, letters: &[u8]) {
        let mut recent = u64::from(EDGE);
        for (length, &letter) in (2..).zip(letters.iter().chain(&[EDGE])) {
            recent = recent << 8 | u64::from(letter);
            self.0.prefetch(run_key(recent, ORDER.min(length)));
            self.0.prefetch(run_key(recent, ORDER.min(length) - 1));
        }
    }
}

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

/// Counts runs of letters, and smooths them after Witten and Bell (1991). `words` are folded, each
/// with how many times it counts.
pub(crate) fn learn<'a>(alphabet: &Alphabet, words: impl Iterator<Item = (&'a str, f64)>) -> Shape {
    let mut runs: HashMap<(usize, u64), Run> = HashMap::default();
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
    // By length and letters, so that shorter runs come first, and sums are the same each time.
    let mut counted: Vec<_> = runs.iter().map(|(&key, run)| (key, run.count)).collect();
    counted.sort_unstable_by_key(|&(key, _)| key);
    for &(key, count) in &counted {
        let start = runs.entry(start(key)).or_default();
        start.followed += count;
        start.followers += 1.0;
        start.dropped += if count < MIN_COUNT { count } else { 0.0 };
    }
    let mut probabilities =
        HashMap::from_iter([((0, run_key(0, 0)), 1.0 / alphabet.size() as f64)]);
    let mut entries = Vec::new();
    for ((length, key), _) in counted.into_iter().filter(|&(_, count)| count >= MIN_COUNT) {
        let (run, start) = (runs[&(length, key)], runs[&start((length, key))]);
        let shorter = probabilities[&(length - 1, run_key(key, length - 1))];
        let probability =
            run.count / (start.followed + start.followers) + start.backoff() * shorter;
        probabilities.insert((length, key), probability);
        entries.push((key, [probability, run.backoff()].map(|share| Cost::of(share).to_byte())));
    }
    Shape(FingerprintTable::build(entries.len().max(1) * 4 / 3, entries.into_iter()))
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
            (1..1 << 12).map(|number| (-shape.surprisal(&spell(number)).total).exp()).sum();
        assert!((total - 1.0).abs() < 0.1, "{total}");
        assert!(shape.surprisal(&[1, 2]).total < shape.surprisal(&[2, 1]).total);
    }
}
