//! Candidates for two words in a row, which drop or move the space between them.

use crate::correct::document::Document;
use crate::correct::lookup::candidate::Candidate;
use crate::dictionary::words::MAX_LETTERS;
use crate::text::chars::fold;

/// Ways to read the word at `index` and the next as one, or with their space moved by one letter.
pub(in crate::correct) fn rejoinings(document: &Document, index: usize) -> Vec<Candidate> {
    let lexicons = document.lexicons;
    let first = document.words[index].text;
    let second = document.words[index + 1].text;
    if !document.are_spaced(index) || first.len() + second.len() >= MAX_LETTERS {
        return Vec::new();
    }
    // Where the dictionary judges hyphens, what stands beside one is only part of a word.
    let has_hyphen = document.is_hyphenated(index) || document.is_hyphenated(index + 1);
    if has_hyphen && document.orthography.judges_hyphens() {
        return Vec::new();
    }
    let first = fold(first);
    let second = fold(second);
    let whole = [&*first, &second].concat();

    let mut candidates = Vec::new();
    for joined in [lexicons.suggested(&whole), lexicons.contraction(&first, &second)] {
        candidates.extend(joined.map(|id| Candidate::listed([id])));
    }
    let earlier = whole.floor_char_boundary(first.len().saturating_sub(1));
    let later = whole.ceil_char_boundary(first.len() + 1);
    for cut in [earlier, later] {
        let (head, tail) = whole.split_at(cut);
        if let Some(head) = lexicons.piece(head)
            && let Some(tail) = lexicons.piece(tail)
        {
            candidates.push(Candidate::listed([head, tail]));
        }
    }
    candidates
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::correct::testing::with_draft;

    fn keys(text: &str) -> Vec<String> {
        with_draft(text, |draft, _| {
            let lexicon = draft.document.lexicons.main;
            rejoinings(draft.document, 1).iter().map(|found| found.key(lexicon).into()).collect()
        })
    }

    #[test]
    fn a_space_is_dropped_or_moved_but_never_across_a_mark() {
        assert_eq!(keys("libr ary"), ["library"]);
        assert_eq!(keys("thew indow"), ["the window"]);
        assert!(keys("libr, ary").is_empty());
    }
}
