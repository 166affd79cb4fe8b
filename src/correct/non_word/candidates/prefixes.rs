//! Candidates that only take a prefix away. No finger types one by chance, and it may be a negation.

use crate::text::chars::is_vowel;

/// Whether `meant` is `typed` without one syllable, which opens it or opens a word within it. A
/// syllable that was typed twice is a slip.
pub(super) fn drops_one(typed: &str, meant: &str, is_word: impl Fn(&str) -> bool) -> bool {
    let Some(length @ 2..) = typed.len().checked_sub(meant.len()) else { return false };
    let is_prefix_at = |at: usize| {
        let (head, tail) = meant.split_at(at);
        let Some(word) = typed.strip_prefix(head).filter(|word| word.ends_with(tail)) else {
            return false;
        };
        let prefix = &word[..length];
        let is_syllable = prefix.contains(is_vowel) && !prefix.chars().all(is_vowel);
        let is_repeated = head.ends_with(prefix) || tail.starts_with(prefix);
        is_syllable && !is_repeated && (head.is_empty() || is_word(word) && is_word(tail))
    };
    meant.char_indices().any(|(at, _)| is_prefix_at(at))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_syllable_that_opens_a_word_is_a_prefix() {
        let is_word = |key: &str| ["rein", "unrein"].contains(&key);
        for (typed, meant) in [("unschön", "schön"), ("небыло", "было"), ("tonunrein", "tonrein")]
        {
            assert!(drops_one(typed, meant, is_word), "{typed}");
        }
        for (typed, meant) in [("gegeben", "geben"), ("schönen", "schön"), ("tonerrein", "tonrein")]
        {
            assert!(!drops_one(typed, meant, is_word), "{typed}");
        }
    }
}
