//! What words look like: a back-off model of up to five letters in a row.

use super::sketch::Sketch;
use crate::dictionary::cost::nats;

pub(crate) const ORDER: usize = 5;

/// Stands before and after a word.
pub(crate) const EDGE: u8 = u8::MAX;

/// The cost of a letter that the model has never seen.
const UNSEEN_LETTER: i32 = 96;

/// Each run of letters has its last letter's cost, and what it costs to back off from it.
pub(crate) struct Shape(pub(crate) Sketch);

/// The shapes that an unknown word is compared with.
pub(crate) struct Shapes {
    pub(crate) right: Shape,
    pub(crate) misspelled: Shape,
    /// Of other languages in the same script.
    pub(crate) foreign: Shape,
}

/// How unlikely a word's letters are, in nats.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Surprise {
    pub(crate) total: f32,
    /// At the least likely letter.
    pub(crate) worst: f32,
}

/// The last `length` letters of `recent`, which holds a letter in each byte.
#[inline]
pub(crate) fn run_key(recent: u64, length: usize) -> u64 {
    recent & ((1 << (8 * length)) - 1) | 1 << (8 * length)
}

impl Shape {
    pub(crate) fn surprise(&self, letters: &[u8]) -> Surprise {
        let (mut recent, mut matched, mut total, mut worst) = (u64::from(EDGE), 1, 0, 0);
        for &letter in letters.iter().chain(&[EDGE]) {
            let (before, mut cost) = (recent, 0);
            recent = recent << 8 | u64::from(letter);
            // A run is stored only if its start is, so none is longer than the last one and a letter.
            matched = ORDER.min(matched + 1);
            cost += loop {
                if let Some([cost, _]) = self.0.get(run_key(recent, matched)) {
                    break i32::from(cost);
                }
                matched -= 1;
                if matched == 0 {
                    break UNSEEN_LETTER;
                }
                cost += self.0.get(run_key(before, matched)).map_or(0, |[_, cost]| i32::from(cost));
            };
            (total, worst) = (total + cost, worst.max(cost));
        }
        Surprise { total: nats(total), worst: nats(worst) }
    }
}
