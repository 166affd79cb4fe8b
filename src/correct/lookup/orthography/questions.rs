//! What a language's dictionary is asked: is this a word, how is it spelled, and what is near it.

use std::ops::Range;

use crate::correct::lookup::candidate::Candidate;
use crate::correct::lookup::input_word::InputWord;
use crate::correct::lookup::lexicons::Lexicons;
use crate::correct::lookup::word::Status;
use crate::dictionary::words::WordId;
use crate::text::Token;

/// What the language's own dictionary says about a word.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::correct) enum Verdict {
    Listed(WordId),
    /// The dictionary's rules make it.
    Generated,
    OtherDialect,
    Absent,
}

/// What two words in one look like.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::correct) enum Joint {
    /// As in `toolchain`.
    Compound,
    /// As in `ofthe`.
    RunTogether,
}

/// A `word` is as it was typed, and a `key` is folded.
pub(in crate::correct) trait Orthography {
    /// Whether `word` is right. `key` may lack a clitic that `word` has.
    fn look_up(&self, lexicons: &Lexicons, word: &str, key: &str) -> Verdict;

    /// A shortcut for the word at `span`. `None` only means that it has to be looked up in full.
    fn look_up_quickly(
        &self,
        lexicons: &Lexicons,
        text: &str,
        span: Range<usize>,
    ) -> Option<WordId>;

    /// How many bytes of the quota it took to reach `status` for `word`.
    fn effort(&self, word: &str, status: Status) -> usize;

    /// How many searches one counts as. It `is_far` if it finds nothing near, and so goes as far as it can.
    fn effort_of_search(&self, is_far: bool) -> usize;

    /// How many of the tokens `ahead` belong to `word`, behind marks that stand within words.
    fn extent(&self, lexicons: &Lexicons, text: &str, word: &Token, ahead: &[Token]) -> usize;

    /// Whether the word at `span`, which is not right by itself, is right with the marks around it
    /// or within it.
    fn accepts_with_marks(&self, lexicons: &Lexicons, text: &str, span: Range<usize>) -> bool;

    /// Whether it knows where hyphens belong. If not, right parts always make a right whole.
    fn judges_hyphens(&self) -> bool;

    /// Whether a word with this status is known to be no name.
    fn is_ordinary(&self, lexicons: &Lexicons, status: Status) -> bool;

    /// How the word with this `key` is written, with its capitals.
    fn spelling(&self, lexicons: &Lexicons, key: &str) -> Option<String>;

    /// Whether accents would make `key` a word.
    fn lacks_accents(&self, lexicons: &Lexicons, key: &str) -> bool;

    /// Whether the unknown `key` is two words.
    fn joint(&self, lexicons: &Lexicons, key: &str) -> Option<Joint>;

    /// What to search for in place of `key`, if that was typed without the language's own letters.
    fn transliterated(&self, lexicons: &Lexicons, key: &str) -> Option<String>;

    /// The words that the input word may stand for.
    fn near(&self, input: &InputWord) -> Vec<Candidate>;

    /// The same for a word that a scanner has read, by the costs of its letters alone.
    fn near_in_shape(&self, input: &InputWord) -> Vec<Candidate>;
}
