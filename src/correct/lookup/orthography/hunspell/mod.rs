//! A language whose words a Hunspell dictionary's rules make.

mod marks;
mod near;

use std::ops::Range;

use super::questions::{Joint, Orthography, Verdict};
use super::splits;
use crate::correct::lookup::candidate::Candidate;
use crate::correct::lookup::input_word::InputWord;
use crate::correct::lookup::lexicons::Lexicons;
use crate::correct::lookup::word::Status;
use crate::dictionary::hunspell::{Hunspell, MIN_PART};
use crate::dictionary::words::WordId;
use crate::text::Token;
use crate::text::chars::cuts;

/// A word with more bytes is likely a compound, which takes about a quarter as long to accept as to
/// reject. A simple word is accepted at once.
const SIMPLE_WORD: usize = 14;

/// The most parts of a compound that is offered.
const MAX_PARTS: usize = 3;

/// A search that finds nothing near takes as long as this many others.
const FAR_SEARCH: usize = 3;

impl Orthography for Hunspell {
    fn look_up(&self, lexicons: &Lexicons, word: &str, key: &str) -> Verdict {
        let has_base = || lexicons.rules().base_forms(word).iter().any(|base| self.accepts(base));
        let is_right = lexicons.main.dictionary().judged_spelling(key) == Some(word)
            || lexicons.cache.is_right(lexicons.main, word, || self.accepts(word) || has_base());
        if is_right { Verdict::Generated } else { Verdict::Absent }
    }

    /// The lexicon's table only has counts, so there is no shortcut.
    fn look_up_quickly(&self, _: &Lexicons, _: &str, _: Range<usize>) -> Option<WordId> {
        None
    }

    fn effort(&self, word: &str, status: Status) -> usize {
        match status {
            Status::Unknown | Status::Wrong => word.len(),
            Status::Accepted if word.len() > SIMPLE_WORD => word.len() / 4,
            _ => 0,
        }
    }

    fn effort_of_search(&self, is_far: bool) -> usize {
        if is_far { FAR_SEARCH * self.slowness } else { self.slowness.div_ceil(FAR_SEARCH) }
    }

    fn extent(&self, lexicons: &Lexicons, text: &str, word: &Token, ahead: &[Token]) -> usize {
        marks::extent(self, lexicons.main.alphabet(), text, word, ahead)
    }

    fn accepts_with_marks(&self, lexicons: &Lexicons, text: &str, span: Range<usize>) -> bool {
        marks::is_completed(self, lexicons.main.alphabet(), text, span.clone())
            || marks::is_abbreviated(text, span.clone())
            || marks::ends_number(text, span.clone())
            || marks::has_right_parts(self, &text[span])
    }

    fn judges_hyphens(&self) -> bool {
        true
    }

    /// The dictionary does not say which of its words are names.
    fn is_ordinary(&self, _: &Lexicons, status: Status) -> bool {
        status == Status::Accepted
    }

    fn spelling(&self, lexicons: &Lexicons, key: &str) -> Option<String> {
        if let Some(counted) = lexicons.suggested(lexicons.bare(key)) {
            return Some(lexicons.words().spelling(counted).to_owned());
        }
        // The rules are slow to say no, and the automaton has every form that may be offered.
        let letters = lexicons.main.alphabet().encode_exactly(key);
        if letters.is_some_and(|letters| !self.is_made_of_forms(&letters, MAX_PARTS)) {
            return None;
        }
        self.spelling(key, "")
    }

    fn lacks_accents(&self, lexicons: &Lexicons, key: &str) -> bool {
        let alphabet = lexicons.main.alphabet();
        self.forms.has_accented(&alphabet.encode(key), alphabet)
    }

    /// A compound has two long parts that the dictionary does not join. One may be a loanword.
    fn joint(&self, lexicons: &Lexicons, key: &str) -> Option<Joint> {
        if splits::is_run_together(lexicons, key) {
            return Some(Joint::RunTogether);
        }
        let is_part = |part: &str| {
            part.chars().count() > MIN_PART
                && (self.is_made_of_forms(&lexicons.main.alphabet().encode(part), 1)
                    || lexicons.is_loanword(part))
        };
        let is_compound = self.conventions.has_compounds
            && cuts(key).any(|(head, tail)| is_part(tail) && is_part(head));
        is_compound.then_some(Joint::Compound)
    }

    /// [`Self::near`] tries the respellings beside the key as it was typed.
    fn transliterated(&self, _: &Lexicons, _: &str) -> Option<String> {
        None
    }

    fn near(&self, input: &InputWord) -> Vec<Candidate> {
        input.remembered_near(|| near::candidates(input, self))
    }

    fn near_in_shape(&self, input: &InputWord) -> Vec<Candidate> {
        near::in_shape(input, self)
    }
}
