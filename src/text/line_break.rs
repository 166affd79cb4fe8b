//! Words that a printer has broken at a line's end.

use std::borrow::Cow;
use std::ops::Range;

use super::chars::breaks_word;

/// How many bytes at the start of `rest` break a word: a hyphen, and the white space up to the next
/// letter. The lines may have been joined since, but no blank one is between.
pub(crate) fn at_start_of(rest: &str) -> Option<usize> {
    let after_hyphen = rest.strip_prefix(breaks_word)?;
    let next = after_hyphen.trim_start();
    let gap = &after_hyphen[..after_hyphen.len() - next.len()];
    let is_break = gap == " " || gap.matches('\n').count() == 1;
    (is_break && next.starts_with(char::is_alphabetic)).then_some(rest.len() - next.len())
}

/// The bytes of the first break within `word`.
pub(crate) fn within(word: &str) -> Option<Range<usize>> {
    let mut hyphens = word.match_indices(breaks_word);
    hyphens.find_map(|(at, _)| Some(at..at + at_start_of(&word[at..])?))
}

/// `word` without its first break.
pub(crate) fn unbroken(word: &str) -> Cow<'_, str> {
    match within(word) {
        Some(gap) => [&word[..gap.start], &word[gap.end..]].concat().into(),
        None => word.into(),
    }
}

/// `fix` with the break that `word` has, between the same letters if it still has those.
pub(crate) fn broken_as(word: &str, fix: String) -> String {
    let Some(gap) = within(word) else { return fix };
    let (head, tail) = (&word[..gap.start], &word[gap.end..]);
    let length = fix.chars().count();
    let before = if fix.ends_with(tail) && !fix.starts_with(head) {
        length - tail.chars().count()
    } else {
        head.chars().count()
    };
    let before = before.min(length.saturating_sub(1)).max(1);
    let at = fix.char_indices().nth(before).map_or(fix.len(), |(at, _)| at);
    [&fix[..at], &word[gap], &fix[at..]].concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fix_is_broken_where_the_word_was() {
        for (word, expected) in [
            ("recornmen-\ndation", "recommen-\ndation"),
            ("recom¬\r\n  rnendation", "recom¬\r\n  mendation"),
            ("recomm- endatlon", "recomm- endation"),
        ] {
            assert_eq!(broken_as(word, "recommendation".into()), expected);
            assert_eq!(unbroken(expected), "recommendation");
        }
        assert!(within("well-known").is_none() && within("end-\n\nnext").is_none());
    }
}
