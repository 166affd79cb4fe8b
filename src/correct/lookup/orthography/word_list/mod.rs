//! A language whose every word is in a table.

mod near;

use std::ops::Range;

use super::questions::{Joint, Orthography, Verdict};
use super::splits;
use crate::correct::lookup::candidate::Candidate;
use crate::correct::lookup::input_word::InputWord;
use crate::correct::lookup::lexicons::Lexicons;
use crate::correct::lookup::word::Status;
use crate::dictionary::usage::Usage;
use crate::dictionary::words::{WordId, Words};
use crate::text::Token;
use crate::text::chars::Case;

/// The longest word that the shortcut folds without allocating, in bytes.
const MAX_QUICK_BYTES: usize = 24;

pub(super) struct WordList;

impl Orthography for WordList {
    fn look_up(&self, lexicons: &Lexicons, word: &str, key: &str) -> Verdict {
        let Some(id) = lexicons.words().find(key) else { return Verdict::Absent };
        let usage = lexicons.words().usage(id);
        if !usage.intersects(Usage::ANY_DIALECT) {
            Verdict::Absent
        } else if !usage.intersects(lexicons.dialect) {
            Verdict::OtherDialect
        } else if usage.contains(Usage::LOWER_CASE) || lexicons.case_of(word) != Case::Lower {
            Verdict::Listed(id)
        } else {
            Verdict::Absent
        }
    }

    /// Most words are plain and right, and take one look-up here.
    fn look_up_quickly(
        &self,
        lexicons: &Lexicons,
        text: &str,
        span: Range<usize>,
    ) -> Option<WordId> {
        let rest = &text.as_bytes()[span.start..];
        let frequent = lexicons.main.words().frequent().find(rest, span.len());
        let (id, usage) = frequent.or_else(|| find_ascii(lexicons.words(), &rest[..span.len()]))?;
        // `|` and `&` spare the jumps of `||` and `&&`, which would be unpredictable.
        let fits_case = usage.contains(Usage::LOWER_CASE) | rest[0].is_ascii_uppercase();
        let is_plain = rest.get(1).is_none_or(|second| !second.is_ascii_uppercase());
        (fits_case & is_plain & usage.intersects(lexicons.dialect)).then_some(id)
    }

    fn effort(&self, _: &str, _: Status) -> usize {
        0
    }

    fn effort_of_search(&self, _: bool) -> usize {
        1
    }

    fn extent(&self, _: &Lexicons, _: &str, _: &Token, _: &[Token]) -> usize {
        0
    }

    fn accepts_with_marks(&self, _: &Lexicons, _: &str, _: Range<usize>) -> bool {
        false
    }

    fn judges_hyphens(&self) -> bool {
        false
    }

    fn is_ordinary(&self, lexicons: &Lexicons, status: Status) -> bool {
        matches!(status, Status::Listed(id) if lexicons.words().usage(id).contains(Usage::LOWER_CASE))
    }

    fn spelling(&self, lexicons: &Lexicons, key: &str) -> Option<String> {
        let id = lexicons.suggested(lexicons.bare(key))?;
        Some(lexicons.words().spelling(id).to_owned())
    }

    /// A table cannot tell without a search, which will find the accents anyway.
    fn lacks_accents(&self, _: &Lexicons, _: &str) -> bool {
        false
    }

    fn joint(&self, lexicons: &Lexicons, key: &str) -> Option<Joint> {
        splits::joint(lexicons, key)
    }

    fn transliterated(&self, lexicons: &Lexicons, key: &str) -> Option<String> {
        let mut respellings = lexicons.rules().respellings(key).into_iter();
        respellings.find(|respelling| respelling != key && lexicons.lists(respelling))
    }

    fn near(&self, input: &InputWord) -> Vec<Candidate> {
        near::candidates(input)
    }

    fn near_in_shape(&self, input: &InputWord) -> Vec<Candidate> {
        near::in_shape(input)
    }
}

/// Folds only ASCII capitals.
fn find_ascii(words: &Words, word: &[u8]) -> Option<(WordId, Usage)> {
    let mut buffer = [0; MAX_QUICK_BYTES];
    let key = buffer.get_mut(..word.len())?;
    key.copy_from_slice(word);
    key.make_ascii_lowercase();
    words.find_bytes(key).map(|id| (id, words.usage(id)))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::Lexicon;

    proptest! {
        #![proptest_config(crate::testing::seeded(3000))]

        #[test]
        fn the_shortcut_agrees_with_the_full_look_up(id in 0..60_000_u32, capitals in 0..6_usize) {
            let lexicons = Lexicons { dialect: Usage::BRITISH, ..Lexicons::of(Lexicon::english()) };
            let key = lexicons.words().key(id);
            let (head, tail) = key.split_at(key.floor_char_boundary(capitals));
            let word = head.to_ascii_uppercase() + tail;
            let verdict = WordList.look_up(&lexicons, &word, key);
            match WordList.look_up_quickly(&lexicons, &format!("{word}s and so on and so on"), 0..word.len()) {
                Some(id) => prop_assert_eq!(verdict, Verdict::Listed(id)),
                None => prop_assert!(!word.is_ascii() || capitals > 1 || verdict != Verdict::Listed(id)),
            }
        }
    }
}
