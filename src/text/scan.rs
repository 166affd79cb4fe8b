//! Recognisers for each kind of token. Each returns the length in bytes of what it finds at the
//! start of `rest`.

use unicode_properties::{GeneralCategoryGroup, UnicodeEmoji, UnicodeGeneralCategory};
use unicode_segmentation::UnicodeSegmentation;
use wide::u8x16;

use super::chars::{
    CONTRACTED, MISTAKEN_APOSTROPHES, continues_word, is_apostrophe, is_han, is_hyphen,
    is_zero_width, run,
};
use super::{TokenKind, abbreviation, address};

#[inline]
pub(super) fn white_space(rest: &str) -> usize {
    match rest.as_bytes() {
        [b' ', b'!'..=b'~', ..] => 1,
        [b'!'..=b'~', ..] => 0,
        _ => rest.len() - rest.trim_start().len(),
    }
}

/// The token at the start of `rest`, which is not empty and follows `before`.
#[inline]
pub(super) fn token(before: &str, rest: &str) -> (usize, TokenKind) {
    let bytes = rest.as_bytes();
    let letters = ascii_letters(bytes);
    match bytes[letters..] {
        [] | [b' ' | b',' | b'\n', ..] if letters > 0 => (letters, TokenKind::Word),
        [b'.', b' ', ..] if letters > abbreviation::LONGEST => (letters, TokenKind::Word),
        [b',' | b'.', b' ', ..] if letters == 0 => (1, TokenKind::Punctuation),
        _ => any_token(before, rest),
    }
}

/// How many ASCII letters `bytes` starts with. Sixteen are tested at once, since the length of a
/// word is what a processor predicts worst.
#[inline]
fn ascii_letters(bytes: &[u8]) -> usize {
    let seen = bytes.first_chunk().map_or(0, |&chunk| {
        let from_a = (u8x16::from_array(chunk) | u8x16::splat(0x20)) - u8x16::splat(b'a');
        from_a.min(u8x16::splat(25)).simd_eq(from_a).to_bitmask().trailing_ones() as usize
    });
    seen + bytes[seen..].iter().take_while(|byte| byte.is_ascii_alphabetic()).count()
}

/// As [`token`], without its shortcuts for plain prose.
pub(super) fn any_token(before: &str, rest: &str) -> (usize, TokenKind) {
    let first = rest.chars().next().unwrap_or(' ');
    if !first.is_alphanumeric() || is_han(first) || is_keycap(rest) {
        return sign(before, rest, first);
    }
    if let Some(found) = address::scan(before, rest) {
        return found;
    }
    if first.is_numeric() {
        return number(rest);
    }
    let length = word(rest, 0);
    match abbreviation::scan(rest, length) {
        Some(length) => (length, TokenKind::Abbreviation),
        None => (length, TokenKind::Word),
    }
}

/// The end of the word that has reached `end`.
fn word(rest: &str, mut end: usize) -> usize {
    loop {
        end += run(&rest[end..], continues_word);
        let mut ahead = rest[end..].chars();
        let (Some(joint), Some(next)) = (ahead.next(), ahead.next()) else { return end };
        let joins = match joint {
            '&' => next.is_ascii_uppercase() && rest[..end].ends_with(char::is_uppercase),
            _ if is_apostrophe(joint) => next.is_alphabetic(),
            // Thai and the scripts after it have no other space between their words.
            _ if is_zero_width(joint) => next.is_alphabetic() && next < '\u{e00}',
            _ if MISTAKEN_APOSTROPHES.contains(&joint) => {
                let after = &rest[end + joint.len_utf8()..];
                CONTRACTED.contains(&&after[..run(after, continues_word)])
            }
            _ => is_hyphen(joint) && next.is_alphanumeric(),
        };
        if !joins || is_han(next) {
            return end;
        }
        end += joint.len_utf8();
    }
}

/// A number; or a word, if it runs on into letters as `250ml` does.
fn number(rest: &str) -> (usize, TokenKind) {
    let is_digit = |c: char| c.is_numeric() && !is_han(c);
    let mut end = run(rest, is_digit);
    while rest[end..]
        .strip_prefix(['.', ',', '/', ':', '-'])
        .is_some_and(|r| r.starts_with(is_digit))
    {
        end += 1 + run(&rest[end + 1..], is_digit);
    }
    let whole = word(rest, end);
    match &rest[end..whole] {
        "" | "st" | "nd" | "rd" | "th" | "s" => (whole, TokenKind::Number),
        _ => (whole, TokenKind::Word),
    }
}

fn is_keycap(rest: &str) -> bool {
    rest.get(1..).is_some_and(|r| r.starts_with("\u{fe0f}\u{20e3}") || r.starts_with('\u{20e3}'))
}

/// A token that does not start with a letter or digit of a spaced script.
fn sign(before: &str, rest: &str, first: char) -> (usize, TokenKind) {
    let stands_alone = !before.ends_with(continues_word);
    let after = &rest[first.len_utf8()..];
    if let Some(length) = emoticon(rest, stands_alone) {
        return (length, TokenKind::Emoji);
    }
    match first {
        '#' if stands_alone && after.starts_with(char::is_alphabetic) => {
            (1 + run(after, |c| continues_word(c) || is_han(c)), TokenKind::Hashtag)
        }
        '@' if stands_alone && after.starts_with(continues_word) => {
            (word(rest, 1), TokenKind::Mention)
        }
        '.' if stands_alone && after.starts_with(|c: char| c.is_ascii_digit()) => {
            let (length, kind) = number(after);
            (1 + length, kind)
        }
        '_' if rest.trim_start_matches('_').starts_with(continues_word) => {
            (word(rest, 0), TokenKind::Word)
        }
        '.' | '-' | '_' if after.starts_with(first) => {
            (run(rest, |c| c == first), TokenKind::Punctuation)
        }
        _ => {
            let length = match rest.as_bytes() {
                [..0x80, ..0x80, ..] => 1,
                _ => rest.graphemes(true).next().map_or(rest.len(), str::len),
            };
            (length, kind_of_sign(&rest[..length], first))
        }
    }
}

fn kind_of_sign(cluster: &str, first: char) -> TokenKind {
    // ©, ® and ™ are emoji only when a variation selector asks for it.
    let pictured = first > '™' && first.is_emoji_char();
    match first {
        _ if is_han(first) => TokenKind::Word,
        _ if pictured || cluster.contains(['\u{fe0f}', '\u{20e3}']) => TokenKind::Emoji,
        '#' | '%' | '&' | '*' | '@' | '\\' | '§' => TokenKind::Symbol,
        _ if first.general_category_group() == GeneralCategoryGroup::Punctuation => {
            TokenKind::Punctuation
        }
        _ => TokenKind::Symbol,
    }
}

fn emoticon(rest: &str, stands_alone: bool) -> Option<usize> {
    let length = match rest.as_bytes() {
        [b'<', b'3', ..] => 2,
        [b'<', b'/', b'3', ..] | [b'^', b'_', b'^', ..] | [b'-', b'_', b'-', ..] => 3,
        [b':' | b';' | b'=', face @ ..] => {
            let nose = usize::from(matches!(face, [b'-' | b'\'', ..]));
            match *face.get(nose)? {
                mouth @ (b')' | b'(') => {
                    1 + nose + run(&rest[1 + nose..], |c| c == char::from(mouth))
                }
                b'D' | b'P' | b'p' | b'O' | b'/' | b'|' | b']' if stands_alone => 2 + nose,
                _ => return None,
            }
        }
        _ => return None,
    };
    (!rest[length..].starts_with(|c| continues_word(c) || c == '/')).then_some(length)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(2000))]

        #[test]
        fn shortcuts_agree_with_the_full_scan(rest in "[a-cM,.][azAZ]{0,20}[a-cMr,.@\\[`{:é\n ]{0,18}") {
            prop_assert_eq!(token("", &rest), any_token("", &rest));
        }
    }
}
