//! Tells the sentences in a program's comments from its commands, names and labels.

use crate::correct::lookup::lexicons::Lexicons;
use crate::correct::lookup::word::Word;
use crate::dictionary::cost::COMMONEST;

/// How many words to either side are looked at.
const NEARBY: usize = 6;

/// A command seldom has this many right words.
const MANY_WORDS: usize = 3;

/// Whether the word at `index` has one of the commonest words near it, or many right words, or a right word
/// and a capital to start with.
pub(super) fn is_in_sentence(lexicons: &Lexicons, words: &[Word], index: usize) -> bool {
    let is_inside = |word: &&Word| !word.is_boundary();
    let before = words[..index].iter().rev().take(NEARBY).take_while(is_inside);
    let after = words[index + 1..].iter().take(NEARBY).take_while(is_inside);
    let starts_with_capital = before.clone().last().unwrap_or(&words[index]).has_capital();

    let mut right = before.chain(after).filter(|word| word.status.is_right());
    let needed = if starts_with_capital { 1 } else { MANY_WORDS };
    let is_common = |word: &Word| word.id().is_some_and(|id| lexicons.words().cost(id) < COMMONEST);
    right.clone().count() >= needed || right.any(is_common)
}
