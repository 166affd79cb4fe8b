//! A mark that was hit in the middle of a word, and has cut it in two: `co,pany`, `pa[per`.

use crate::correct::lookup::lexicons::Lexicons;
use crate::correct::lookup::word::Word;
use crate::dictionary::words::MAX_LETTERS;
use crate::distance::stray_key::is_stray;
use crate::text::chars::{fold, folded};
use crate::text::{Token, TokenKind, code};

/// Writers leave out the space after these far more often than they hit them by chance.
const PARTS_WORDS: [&str; 5] = [",", ";", ":", "!", "/"];

/// Whether `head`, `mark` and `tail` pass for one word.
#[inline]
pub(super) fn joins(
    lexicons: &Lexicons,
    text: &str,
    head: &Word,
    mark: &Token,
    tail: &Token,
) -> bool {
    let are_unspaced = head.end() == mark.start && mark.end() == tail.start;
    if !are_unspaced || tail.kind != TokenKind::Word || !mark.text.starts_with(is_stray) {
        return false;
    }
    let whole = &text[head.start..tail.end()];
    let is_piece = |part| lexicons.piece(&folded(part)).is_some();
    let lacks_space =
        || PARTS_WORDS.contains(&mark.text) && is_piece(head.text) && is_piece(tail.text);
    // As in `diagonal.y`, or where a sentence ends.
    let is_dotted = || mark.text == "." && is_piece(head.text);
    head.text.starts_with(char::is_alphabetic)
        && whole.len() <= MAX_LETTERS
        && is_set_off(&text[..head.start], &text[tail.end()..])
        && lexicons.is_disguised(whole)
        && !lacks_space()
        && !is_dotted()
        && !code::surrounds(text, head.span(), |part| lexicons.lists(&fold(part)))
}

/// Whether only a sentence's own marks stand between a word and the white space around it. The
/// `list[i` of `list[i]` is no word.
fn is_set_off(before: &str, after: &str) -> bool {
    let before = before.strip_suffix(['(', '"', '“', '‘']).unwrap_or(before);
    let after = after.strip_prefix(['.', ',', '!', '?']).unwrap_or(after);
    let after = after.strip_prefix(['"', '”', '’']).unwrap_or(after);
    let is_space = |c: Option<char>| c.is_none_or(char::is_whitespace);
    is_space(before.chars().next_back()) && is_space(after.chars().next())
}
