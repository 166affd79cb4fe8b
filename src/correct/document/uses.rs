//! How often a document has each listed word, and each two in a row. Both are counted on first use.

use std::cell::OnceCell;
use std::hash::Hash;

use foldhash::HashMap;

use crate::correct::lookup::word::Word;
use crate::dictionary::words::WordId;

#[derive(Default)]
pub(super) struct Uses {
    words: OnceCell<HashMap<WordId, u32>>,
    pairs: OnceCell<HashMap<[WordId; 2], u32>>,
}

impl Uses {
    pub(super) fn of_word(&self, words: &[Word], id: WordId) -> usize {
        let counts = self.words.get_or_init(|| {
            // Even a long text has few distinct words.
            count(words.iter().filter_map(Word::id), words.len().min(1024))
        });
        counts.get(&id).map_or(0, |&count| count as usize)
    }

    pub(super) fn of_pair(&self, words: &[Word], pair: [Option<WordId>; 2]) -> usize {
        let [Some(first), Some(second)] = pair else { return 0 };
        let counts = self.pairs.get_or_init(|| {
            let pairs = words.array_windows().filter_map(|[a, b]| Some([a.id()?, b.id()?]));
            count(pairs, words.len() / 2)
        });
        counts.get(&[first, second]).map_or(0, |&count| count as usize)
    }
}

fn count<K: Hash + Eq>(keys: impl Iterator<Item = K>, expected: usize) -> HashMap<K, u32> {
    let mut counts = HashMap::with_capacity_and_hasher(expected, Default::default());
    for key in keys {
        *counts.entry(key).or_default() += 1;
    }
    counts
}
