//! Which words of a scan may be the pieces of one: a word was broken at a line's end and lost its
//! hyphen, or fell apart around a ligature or a faint letter.

use std::ops::Range;

use super::terms::Terms;
use crate::correct::document::Document;
use crate::correct::lookup::word::Word;
use crate::text::line_break;

/// A word is broken into three only around a ligature, which has at most so many bytes.
const MAX_LIGATURE: usize = 3;

/// Those that the word at `index` answers for, and that start no earlier than `first_unclaimed`. The
/// first unknown piece answers for a word, or the first of all if none is unknown.
pub(super) fn around(
    document: &Document,
    terms: &Terms,
    index: usize,
    first_unclaimed: usize,
) -> impl Iterator<Item = Range<usize>> {
    let starts = first_unclaimed.max(index.saturating_sub(2))..=index;
    let all = starts.flat_map(|start| [start..start + 2, start..start + 3]);
    all.filter(move |words| {
        let Some(pieces) = document.words.get(words.clone()) else { return false };
        let subject = words.start + pieces.iter().position(Word::is_doubted).unwrap_or(0);
        let is_piece = |at: usize| {
            terms.at(at).is_some() && line_break::within(document.words[at].text).is_none()
        };
        subject == index && are_parted(document, words.start, pieces) && words.clone().all(is_piece)
    })
}

/// Whether only a space, a ligature between spaces, or a stray hyphen parts them.
fn are_parted(document: &Document, first: usize, pieces: &[Word]) -> bool {
    match pieces {
        [head, tail] if document.gap_after(first) == "-" => {
            head.text.len() == 1 || tail.text.len() == 1
        }
        [_, _] => document.are_spaced(first),
        [_, middle, _] if middle.text.len() <= MAX_LIGATURE && middle.text.starts_with('f') => {
            document.are_spaced(first) && document.are_spaced(first + 1)
        }
        _ => false,
    }
}
