//! Which endings go together. A pair of words that was never seen can still agree in gender or number.

use foldhash::HashMap;

use super::ngrams::Ngrams;
use crate::dictionary::words::{WordId, Words};
use crate::learned::attestation::word_key;

/// Each of this many commonest words is a class by itself.
const OWN_CLASSES: WordId = 200;

/// Any other is classed by this many last letters.
const LETTERS: usize = 2;

/// It is added to what was seen and to what chance would give, so that little evidence says little.
const PRIOR: f32 = 1.0;

pub(super) type Class = u32;

pub(super) fn class_of(key: &str, id: Option<WordId>) -> Class {
    if let Some(id) = id.filter(|&id| id < OWN_CLASSES) {
        return id;
    }
    let start = key.char_indices().rev().take(LETTERS).last().map_or(0, |(at, _)| at);
    word_key(&key[start..]) as Class | 1 << 31
}

#[derive(Default)]
pub(super) struct Endings {
    shares: HashMap<Class, f32>,
    /// For two classes side by side, and for two with a word between them.
    together: [HashMap<[Class; 2], f32>; 2],
    totals: [f32; 2],
}

impl Endings {
    pub(super) fn of(words: &Words, ngrams: &Ngrams) -> Self {
        let classes: Vec<Class> = words.ids().map(|id| class_of(words.key(id), Some(id))).collect();
        let mut endings = Self::default();
        for (id, &class) in (0..).zip(&classes) {
            let share = f64::from(ngrams.count_of(&[id])) / ngrams.total;
            *endings.shares.entry(class).or_default() += share as f32;
        }
        let mut totals = [0_u64; 2];
        ngrams.visit(|ids, count| {
            let between = ids.len() - 2;
            let ends = [ids[0], ids[ids.len() - 1]].map(|id| classes[id as usize]);
            *endings.together[between].entry(ends).or_default() += count as f32;
            totals[between] += u64::from(count);
        });
        Self { totals: totals.map(|total| total as f32), ..endings }
    }

    /// How many nats likelier than by chance two classes are, with 0 or 1 words `between` them.
    pub(super) fn gain(&self, classes: [Class; 2], between: usize) -> f32 {
        let [first, second] = classes.map(|class| self.shares.get(&class).copied().unwrap_or(0.0));
        let seen = self.together[between].get(&classes).copied().unwrap_or(0.0);
        ((seen + PRIOR) / (first * second * self.totals[between] + PRIOR)).ln()
    }
}
