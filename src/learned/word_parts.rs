//! The parts that terms are built of, most of them Greek or Latin.

use super::attestation::word_key;
use super::fingerprints::FingerprintTable;
use crate::text::chars::cuts;

/// In bytes. Shorter parts are found by chance.
pub(crate) const MIN_HEAD: usize = 3;
pub(crate) const MIN_TAIL: usize = 4;

/// For each part, whether it may start a term and whether it may end one.
pub(crate) struct WordParts(pub(crate) FingerprintTable);

impl WordParts {
    /// Whether `key` is one or two heads, and then a tail or something that `is_word`.
    pub(crate) fn make(&self, key: &str, is_word: impl Fn(&str) -> bool) -> bool {
        let is_end = |rest: &str| self.roles(rest)[1] > 0 || is_word(rest);
        self.after_heads(key).any(|rest| is_end(rest) || self.after_heads(rest).any(is_end))
    }

    /// What is left of `key` after each head that it starts with.
    fn after_heads<'k>(&self, key: &'k str) -> impl Iterator<Item = &'k str> {
        let long_enough =
            cuts(key).filter(|(head, rest)| head.len() >= MIN_HEAD && rest.len() >= MIN_TAIL);
        long_enough.filter(|(head, _)| self.roles(head)[0] > 0).map(|(_, rest)| rest)
    }

    fn roles(&self, part: &str) -> [u8; 2] {
        self.0.get(word_key(part)).unwrap_or_default()
    }
}
