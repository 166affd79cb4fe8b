//! A word that stands twice. That is mostly a slip, but some words may rightly do so.

use crate::correct::document::Document;
use crate::correct::document::draft::Draft;
use crate::dictionary::cost::Cost;
use crate::learned::language_model::LanguageModel;
use crate::text::chars::folded;

/// A word may well end a phrase if it makes a full stop no less likely than this.
const ENDS_PHRASE: Cost = Cost::from_nats(-1.0);

/// A word that follows itself at a higher cost than this does so by mistake.
pub(super) const SELDOM_DOUBLED: Cost = Cost::from_nats(9.0);

/// A wider gap, in bytes, parts the columns of a table.
const MAX_SPACES: usize = 3;

/// Whether the word at `index` and the next are the same, and not part of a chant, a name or a table,
/// and whether the second starts no title or sentence.
#[inline]
pub(super) fn is_doubled(document: &Document, index: usize) -> bool {
    let words = &document.words;
    let is_same = |at: usize| {
        words[at].status.is_right() && folded(words[at].text) == folded(words[index].text)
    };
    let is_chant = || is_same(index - 1) || is_same(index + 2);
    // As in `Duran Duran` and `Will will`.
    let is_name = || document.is_written_as_name(index);
    let starts_title = || words[index + 1].has_capital() && !words[index].has_capital();
    let is_in_columns = || {
        let gap = document.gap_after(index);
        !gap.contains('\n') && (gap.contains('\t') || gap.len() > MAX_SPACES)
    };
    is_same(index + 1)
        && !(is_chant() || is_name() || starts_title() || is_in_columns())
        && document.are_adjacent(index)
        && !document.is_hyphenated(index + 1)
}

/// How much likelier the word at `index` makes a full stop. In `sign in in two ways`, the first `in`
/// ends a phrase and the second starts one.
pub(super) fn ends_phrase(draft: &Draft, ngrams: &LanguageModel, index: usize) -> Cost {
    let after_first = ngrams.context(&draft.unigrams, index + 1..index + 2);
    ngrams.fit(&after_first, [ngrams.sentence_end()]).own
}

/// Whether the doubling that starts at `index` may be right, however it scores.
pub(super) fn may_be_meant(draft: &Draft, ngrams: &LanguageModel, index: usize) -> bool {
    let document = draft.document;
    let second = &document.words[index + 1];
    let is_quote = |c| "\"'“”‘’".contains(c);
    let is_quoted = document.text[..document.words[index].start].ends_with(is_quote)
        && document.text[second.end()..].starts_with(is_quote);
    let is_symbol = second.has_capital() && second.text != "I" && second.text.len() == 1;
    is_quoted || is_symbol || ends_phrase(draft, ngrams, index) > ENDS_PHRASE
}
