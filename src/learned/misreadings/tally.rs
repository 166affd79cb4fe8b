//! Counts how often each misreading was made, and how often it could have been.

use foldhash::HashMap;

use super::align::Step;
use super::glyphs::{Glyphs, Misreading};
use crate::dictionary::cost::Cost;

/// A count loses this much, since a lone misreading says little (absolute discounting).
const DISCOUNT: f32 = 0.5;

/// The prior weighs as much as this many printed characters do.
const PRIOR_CHANCES: f32 = 100.0;

/// How often one misreading was made. Neither number need be whole.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Count {
    pub(crate) times: f32,
    /// How often its characters were printed.
    pub(crate) chances: f32,
}

impl Count {
    /// For a misreading that has cost `prior` until now.
    pub(crate) fn cost(self, prior: Cost) -> Cost {
        let times = (self.times - DISCOUNT).max(0.0) + PRIOR_CHANCES * prior.probability() as f32;
        Cost::of(f64::from(times / (self.chances.max(self.times) + PRIOR_CHANCES)))
    }
}

#[derive(Default)]
pub(crate) struct Tally {
    misread: HashMap<Misreading, f32>,
    printed: HashMap<Glyphs, f32>,
}

impl Tally {
    /// What a word with so many `uses` counts. One that recurs tells less each time, so that a single
    /// wrong fix cannot teach a misreading.
    pub(crate) fn weight(uses: f32) -> f32 {
        uses.sqrt()
    }

    /// Counts the `steps` by which one word was misread. Two that touch count as one too.
    pub(crate) fn add_steps(&mut self, steps: &[Step], weight: f32) {
        let as_one = |[first, second]: &[Step; 2]| {
            let do_touch = first.at + first.misreading.read.len() == second.at;
            first.misreading.then(second.misreading).filter(|_| do_touch)
        };
        let singles = steps.iter().map(|step| step.misreading);
        for misreading in singles.chain(steps.array_windows().filter_map(as_one)) {
            *self.misread.entry(misreading).or_default() += weight;
            self.printed.entry(misreading.printed).or_default();
        }
    }

    /// Counts the chances that a `word` gave. All steps must have been added before.
    pub(crate) fn add_printed(&mut self, word: &[char], weight: f32) {
        for start in 0..word.len() {
            for glyphs in Glyphs::starting(&word[start..]) {
                if let Some(chances) = self.printed.get_mut(&glyphs) {
                    *chances += weight;
                }
            }
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.misread.is_empty()
    }

    pub(crate) fn count(&self, misreading: Misreading) -> Count {
        Count {
            times: self.misread.get(&misreading).copied().unwrap_or(0.0),
            chances: self.printed.get(&misreading.printed).copied().unwrap_or(0.0),
        }
    }

    /// The `most` that are commonest, of those that were made at least `min_times`.
    pub(crate) fn commonest(&self, min_times: f32, most: usize) -> Vec<(Misreading, Count)> {
        let mut all = Vec::from_iter(self.misread.keys().map(|&it| (it, self.count(it))));
        all.retain(|(_, count)| count.times >= min_times);
        all.sort_by(|(a, of_a), (b, of_b)| of_b.times.total_cmp(&of_a.times).then(a.cmp(b)));
        all.truncate(most);
        all
    }
}
