//! What subtitles and catalogues of messages have in place of white space: the line breaks `\N` and
//! `\n`, and tags such as `{\an8}`.

use super::chars::Case;

/// In bytes.
const MAX_TAG: usize = 64;

/// Whether `rest`, which follows a backslash, is a line break and then prose. A path such as
/// `docs\notes` has a word that starts with the break's letter.
pub(crate) fn is_break(rest: &str, is_word: impl Fn(&str) -> bool) -> bool {
    let Some(line) = rest.strip_prefix(['N', 'n']) else { return false };
    let letters = line.find(|c: char| !c.is_alphabetic()).unwrap_or(line.len());
    let first_word = &line[..letters];
    if first_word.is_empty() {
        return !line.starts_with(char::is_numeric);
    }
    let is_prose = is_word(first_word) || letters > 1 && Case::of(first_word) == Case::Title;
    is_prose && !is_word(&rest[..=letters])
}

/// Whether a line starts after `before`.
pub(crate) fn ends(before: &str) -> bool {
    before.ends_with("\\N") || before.ends_with("\\n") || ends_in_tag(before)
}

fn ends_in_tag(before: &str) -> bool {
    let Some(rest) = before.strip_suffix('}') else { return false };
    let near = &rest[rest.ceil_char_boundary(rest.len().saturating_sub(MAX_TAG))..];
    near.rsplit_once('{').is_some_and(|(_, tag)| tag.starts_with('\\') && !tag.contains(' '))
}

/// What is left of `before`, which leads up to a word, if that word opens a line.
pub(crate) fn since_line_start(before: &str) -> &str {
    let marks = before.trim_end_matches(['(', '"', '“', '-']);
    if ends(marks) { &before[marks.len()..] } else { before }
}

/// What is left of `after`, which follows a word, up to its first break or tag.
pub(crate) fn until_line_end(after: &str, is_word: impl Fn(&str) -> bool) -> &str {
    match after.split_once('\\') {
        Some((head, _)) if head.ends_with('{') => &head[..head.len() - 1],
        Some((head, rest)) if is_break(rest, is_word) => head,
        _ => after,
    }
}
