//! Keeps filler Latin out of a check.

use crate::correct::lookup::word::{Status, Word};
use crate::text::chars::fold;
use crate::text::filler;

/// Leaves its words out, in each sentence where two stand side by side. One alone may
/// be a typo.
pub(super) fn skip(words: &mut [Word]) {
    let is_filler = |word: &Word| word.is_prose() && filler::is_filler(&fold(word.text));
    let is_pair =
        |[a, b]: &[Word; 2]| (a.is_doubted() || b.is_doubted()) && is_filler(a) && is_filler(b);
    if !words.array_windows().any(is_pair) {
        return;
    }
    for sentence in words.split_mut(Word::is_boundary) {
        // A heading or a cell of a template may have just one such word.
        let is_all_filler = sentence.iter().filter(|word| word.is_prose()).all(is_filler);
        if is_all_filler || sentence.array_windows().any(is_pair) {
            for word in sentence.iter_mut().filter(|word| is_filler(word)) {
                word.status = Status::Opaque;
            }
        }
    }
}
