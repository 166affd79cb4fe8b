//! The comments with which a writer exempts text, for spelld or for another checker.

use std::ops::Range;

use super::seek::{line_end, next_line};
use crate::text::chars::fold;

/// What stands before the colon.
const CHECKERS: [&str; 5] = ["spelld", "cspell", "spell-checker", "spellchecker", "codespell"];

#[derive(Default)]
pub(super) struct Exempt {
    /// In no order. They may overlap.
    pub(super) ranges: Vec<Range<usize>>,
    /// Folded.
    pub(super) words: Vec<String>,
}

pub(super) fn find(source: &str) -> Exempt {
    let (mut exempt, mut disabled, mut line) = (Exempt::default(), None, 0..0);
    let mut exempted_next = None;
    for at in memchr::memchr2_iter(b':', b'!', source.as_bytes()) {
        let Some((start, checker, rest)) = directive(source, at) else { continue };
        if at >= line.end {
            line = source[line.end..at]
                .rfind(['\n', '\r'])
                .map_or(line.end, |before| line.end + before + 1)
                ..line_end(source, at);
        }
        let length =
            rest.bytes().take_while(|&byte| byte.is_ascii_alphabetic() || byte == b'-').count();
        let (command, after) = (
            rest[..length].trim_end_matches('-').to_ascii_lowercase(),
            source.len() - rest.len() + length,
        );
        let mut end = after;
        match (checker, &*command) {
            (_, "disable" | "off") => disabled = disabled.or(Some(start)),
            (_, "enable" | "on") => exempt.ranges.extend(disabled.take().map(|from| from..start)),
            ("codespell", "ignore") | (_, "disable-line" | "ignore-line") => {
                exempt.ranges.push(line.clone())
            }
            (_, "disable-next-line" | "disable-next" | "ignore-next-line")
                if exempted_next != Some(line.end) =>
            {
                exempted_next = Some(line.end);
                exempt.ranges.push(line.end..line_end(source, next_line(source, line.end)));
            }
            (_, "ignore" | "words" | "word") => {
                let is_listed = |c: char| c.is_alphanumeric() || " \t,;'’_-".contains(c);
                let list = source[after..].split(|c| !is_listed(c)).next().unwrap_or_default();
                exempt.words.extend(
                    list.split([' ', '\t', ',', ';'])
                        .map(|word| fold(word.trim_end_matches('-')))
                        .filter(|word| !word.is_empty()),
                );
                end += list.len();
            }
            _ => continue,
        }
        exempt.ranges.push(start..end);
    }
    exempt.ranges.extend(disabled.map(|from| from..source.len()));
    exempt
}

/// Where a directive with its mark at `at` starts, whose it is, and the source from its command on.
fn directive(source: &str, at: usize) -> Option<(usize, &'static str, &str)> {
    if let Some(comment) = source[at..].strip_prefix("!--") {
        return Some((at, "vale", comment.trim_start_matches(' ').strip_prefix("vale ")?));
    }
    let (before, rest) = (&source.as_bytes()[..at], source[at..].strip_prefix(':')?);
    let is_named = |name: &&str| {
        before
            .len()
            .checked_sub(name.len())
            .is_some_and(|start| before[start..].eq_ignore_ascii_case(name.as_bytes()))
    };
    let checker = CHECKERS.into_iter().find(is_named)?;
    let start = at - checker.len();
    // In a manual, a directive in backticks is only being mentioned.
    let opening = source[..start].trim_end_matches([' ', '<', '!', '-', '#', '%', '/', '*']);
    (!opening.ends_with('`')).then(|| (start, checker, rest.strip_prefix(' ').unwrap_or(rest)))
}
