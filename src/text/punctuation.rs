//! Errors of capitals and punctuation. They are not flagged, but they show a writer in haste.

use super::{Token, TokenKind};

/// Whether a sentence starts without its capital. Items of lists need none, so only the text's
/// start and a stop before the word count.
#[inline]
pub(crate) fn lacks_capital(text: &str, sentence: &[Token]) -> bool {
    let [first, _, ..] = sentence else { return false };
    let before = &text[..first.start];
    first.text.bytes().all(|byte| byte.is_ascii_lowercase())
        && (before.is_empty() || [". ", "! ", "? "].iter().any(|stop| before.ends_with(stop)))
}

/// Whether a mark is doubled, or has its space on the wrong side.
#[inline]
pub(crate) fn is_careless(text: &str, mark: &Token) -> bool {
    if mark.kind != TokenKind::Punctuation {
        return false;
    }
    let before = &text.as_bytes()[..mark.start];
    let after = &text.as_bytes()[mark.end()..];
    matches!(
        (mark.text, before, after),
        (".." | "....", [.., b'a'..=b'z'], [] | [b' ', ..])
            | ("!" | "?", [.., b'a'..=b'z' | b'A'..=b'Z'], [b'!' | b'?', ..])
            | ("," | ".", [.., b'a'..=b'z', b' '], [] | [b' ', ..])
            | (",", [.., b'a'..=b'z', b'a'..=b'z'], [b'a'..=b'z', b'a'..=b'z', ..])
    )
}
