//! Finds the words of a scan that the tokenizer cuts apart or passes over: those with a mark, a digit
//! or a line break among their letters.

use std::ops::Range;

use crate::markup::PLACEHOLDER;
use crate::text::chars::{breaks_word, continues_word, is_apostrophe, is_hyphen};
use crate::text::line_break;

/// The marks that may rightly stand before a word, and after one.
const OPENERS: &str = "\"'“”‘’„‚([{<¿¡&*_†‡§•·…";
const CLOSERS: &str = "\"'“”‘’)]>.,;:!?*_†‡…®™©°¹²³";
const GUILLEMETS: &str = "«»‹›";

/// The marks that may rightly stand between two words, with no space.
const JOINTS: &str = ".,;:/()[]&+";

/// What only code, an address or an amount has.
const OF_CODE: &str = "@=_#$£€¥";

/// How far back a brace may have been opened, in bytes.
const HORIZON: usize = 80;

/// A word with more marks and digits than this is beyond mending.
const MAX_MARKS: usize = 4;

/// A digit at a word's edge counts or numbers it, unless the word has this many letters.
const MIN_LETTERS_BY_DIGIT: usize = 4;

/// A piece of a misread word may be a word by chance, if it has no more bytes than this.
const MAX_CHANCE_WORD: usize = 4;

/// Each run of `text` between white space, within `range`. A line break within a word is no end.
pub(super) fn chunks(text: &str, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let text = &text[..range.end];
    let mut end = range.start;
    std::iter::from_fn(move || {
        let start = end + text[end..].find(|c: char| !c.is_whitespace())?;
        end = start;
        loop {
            end += text[end..].find(char::is_whitespace).unwrap_or(text.len() - end);
            let head = text[start..end].strip_suffix(breaks_word);
            let Some(head) = head.filter(|head| head.ends_with(char::is_alphabetic)) else { break };
            let hyphen = start + head.len();
            let Some(length) = line_break::at_start_of(&text[hyphen..]) else { break };
            end = hyphen + length;
        }
        Some(start..end)
    })
}

/// Whether a chunk is a path, an option, an address or an amount.
pub(super) fn is_code(chunk: &str) -> bool {
    let bare = chunk.trim_start_matches(|c| OPENERS.contains(c));
    bare.starts_with(['/', '~', '-', '%', '.', '\\'])
        || bare.contains(|c| OF_CODE.contains(c))
        || bare.contains(PLACEHOLDER)
        || bare.contains("::")
        || bare.contains("()")
        || bare.matches('/').count() > 1
}

/// The parts of a `chunk` between its dashes and quotations, without the marks that rightly stand around them.
pub(super) fn cores(text: &str, chunk: Range<usize>, has_guillemets: bool) -> Vec<Range<usize>> {
    let mut cores = Vec::new();
    let mut start = chunk.start;
    for (at, mark) in text[chunk.clone()].char_indices().map(|(at, c)| (chunk.start + at, c)) {
        let is_dash =
            is_hyphen(mark) || "–—―".contains(mark) || has_guillemets && GUILLEMETS.contains(mark);
        let is_smudge = is_hyphen(mark) && text[start..at].ends_with(['}', '\\', '^']);
        if is_dash && !is_smudge && line_break::at_start_of(&text[at..chunk.end]).is_none() {
            cores.push(trimmed(text, start..at));
            start = at + mark.len_utf8();
        }
    }
    cores.push(trimmed(text, start..chunk.end));
    cores
}

fn trimmed(text: &str, part: Range<usize>) -> Range<usize> {
    let whole = &text[part.clone()];
    let is_quoted = whole.starts_with('«') && whole.contains('»');
    let is_quote = |c: char| is_quoted && GUILLEMETS.contains(c);
    let rest = whole.trim_start_matches(|c| OPENERS.contains(c) || is_quote(c));
    let start = part.end - rest.len();
    let closes_brace = |c: char| {
        c == '}'
            && text[text.ceil_char_boundary(start.saturating_sub(HORIZON))..start].contains('{')
    };
    let core = rest.trim_end_matches(|c| CLOSERS.contains(c) || is_quote(c) || closes_brace(c));
    // A letter that has fallen apart into marks may end in an apostrophe.
    let ends_in_mark = core.ends_with(|c: char| !c.is_alphabetic());
    let apostrophe =
        rest[core.len()..].chars().next().filter(|&c| ends_in_mark && is_apostrophe(c));
    start..start + core.len() + apostrophe.map_or(0, char::len_utf8)
}

/// Whether a `core` has nothing but letters, and apostrophes between them.
pub(super) fn is_plain(core: &str) -> bool {
    let is_letter = |c: char| continues_word(c) && !c.is_numeric();
    core.chars().all(|c| is_letter(c) || is_apostrophe(c))
}

/// Whether a `core` that is not plain may be one misread word. It is not if it may be a number, a
/// path, or words that are right with marks between.
pub(super) fn may_be_word(core: &str, mut is_right: impl FnMut(&str) -> bool) -> bool {
    let letters = core.chars().filter(|c| c.is_alphabetic()).count();
    let digits = core.chars().filter(|c| c.is_numeric()).count();
    let marks = core.chars().count() - letters;
    if letters == 0 || marks > MAX_MARKS.min(letters + 1) || digits > 1 || digits >= letters {
        return false;
    }
    if core.ends_with('/') {
        return false;
    }
    let pieces = Vec::from_iter(core.split(|c| JOINTS.contains(c)).filter(|it| !it.is_empty()));
    if pieces.iter().any(|piece| !piece.contains(char::is_alphabetic) && digits > 0) {
        return false;
    }
    if pieces.len() > 1 && pieces.iter().all(|piece| piece.chars().count() == 1 || is_right(piece))
    {
        return false;
    }
    let is_name_in_path = |piece: &&str| piece.len() > MAX_CHANCE_WORD && is_right(piece);
    if core.contains(['.', '/']) && pieces.len() > 1 && pieces.iter().any(is_name_in_path) {
        return false;
    }
    let beside_digit = core.trim_matches(char::is_numeric);
    let is_numbered = beside_digit.len() < core.len() && is_plain(beside_digit);
    !(is_numbered && (letters < MIN_LETTERS_BY_DIGIT || is_right(beside_digit)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn smudged(text: &str) -> Vec<&str> {
        let chunks = chunks(text, 0..text.len()).filter(|chunk| !is_code(&text[chunk.clone()]));
        let cores = chunks.flat_map(|chunk| cores(text, chunk, false)).map(|core| &text[core]);
        let is_right = |word: &str| ["and", "or", "file", "mode", "feet"].contains(&word);
        cores.filter(|core| !is_plain(core) && may_be_word(core, is_right)).collect()
    }

    #[test]
    fn marks_that_were_letters_belong_to_the_word() {
        let text = "(The cit}', \"ne\\er\" a c1ub-hou«e; da}- re-\n ad.";
        assert_eq!(smudged(text), ["cit}'", "ne\\er", "c1ub", "hou«e", "da}-", "re-\n ad"]);
    }

    #[test]
    fn numbers_code_and_punctuation_are_no_smudges() {
        let text =
            "and/or file(s) mode1 6feet 5pm 10s. No.5 £5x 1,000th e.g. {or} /etc/a1b lib/ a_b «or»";
        assert_eq!(smudged(text), [""; 0]);
    }
}
