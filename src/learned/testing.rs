//! Tiny learned parts, for tests.

use super::fingerprints::FingerprintTable;
use super::language_model::{CLASSES, LanguageModel, Unigram, bigram_key};
use crate::dictionary::cost::Cost;
use crate::dictionary::words::Words;

impl LanguageModel {
    /// The first word of each pair is nearly always followed by the second. It has no classes.
    pub(crate) fn of_pairs(words: &Words, pairs: &[[&str; 2]]) -> Self {
        let backoff = Cost::from_nats(4.0).to_byte();
        let listed =
            words.ids().map(|id| Unigram { id, backoff, ..Unigram::with_cost(words.cost(id)) });
        let unigrams = [Unigram::UNKNOWN; 2].into_iter().chain(listed);
        let bigrams = pairs.iter().map(|pair| {
            let [first, second] = pair.map(|key| words.find(key).unwrap());
            (bigram_key(first, second), [0, 0])
        });
        let empty = || FingerprintTable::build(1, std::iter::empty());
        Self {
            unigrams: unigrams.flat_map(Unigram::to_bytes).collect(),
            ngrams: FingerprintTable::build(pairs.len(), bigrams),
            class_pairs: vec![0; CLASSES * CLASSES].into(),
            class_triples: empty(),
            doublings: empty(),
        }
    }
}
