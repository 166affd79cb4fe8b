//! Tells a regular expression from a division, by what stands around its slash.

use super::host::{End, Host};
use super::quotes::{self, last_word};
use crate::markup::seek::line_end;

/// Where a slash may as well divide, its closer is sought this many bytes ahead.
const MAX_DOUBTFUL: usize = 200;

#[rustfmt::skip]
const KEYWORDS: [&str; 17] = [
    "and", "case", "default", "else", "elsif", "if", "in", "match", "not", "or", "return", "split", "then",
    "unless", "when", "while", "yield",
];

/// Whether a value, and not an operator, must follow `before`.
pub(super) fn expects_value(before: &str) -> bool {
    let before = before.trim_end_matches([' ', '\t']);
    let word = last_word(before);
    let is_keyword =
        KEYWORDS.contains(&word) && !before[..before.len() - word.len()].ends_with('.');
    before.is_empty() || before.ends_with(|c| "\n\r(,=:[!&|?{;>~".contains(c)) || is_keyword
}

/// As in JavaScript, where it is on one line.
pub(super) fn on_one_line(source: &str, at: usize) -> Option<usize> {
    if !must_be_regex(source, at) {
        return doubtful(source, at);
    }
    Some(closer(source.as_bytes(), at).unwrap_or_else(|| line_end(source, at)))
}

/// As in Ruby, where it is a string like any other.
pub(super) fn interpolated(host: &mut dyn Host, at: usize) -> Option<End> {
    let source = host.source();
    let is_regex = must_be_regex(source, at) || doubtful(source, at).is_some();
    is_regex.then(|| quotes::interpolated(host, at + 1, ["/", "#{"], true))
}

/// A long division may be wrapped before its slash, and `x! / 2` and `empty? / 2` divide too.
fn must_be_regex(source: &str, at: usize) -> bool {
    let before = source[..at].trim_end_matches([' ', '\t']);
    let may_divide = before.ends_with(['\n', '\r', '!', '>']) && source[at + 1..].starts_with(' ');
    expects_value(before) && !may_divide
}

/// A division has a space on both sides of its slash, or on neither.
fn doubtful(source: &str, at: usize) -> Option<usize> {
    if !source[..at].ends_with(' ') || source[at + 1..].starts_with([' ', '=']) {
        return None;
    }
    let near = &source.as_bytes()[..source.len().min(at + MAX_DOUBTFUL)];
    let opens_comment = |end: usize| source[end..].starts_with(['/', '*']);
    closer(near, at).filter(|&end| !opens_comment(end))
}

/// Just after the slash on its line that closes the one `at`.
fn closer(bytes: &[u8], mut at: usize) -> Option<usize> {
    let mut is_in_class = false;
    loop {
        at += 1;
        match bytes.get(at)? {
            b'\n' | b'\r' => return None,
            b'\\' if !matches!(bytes.get(at + 1), Some(b'\n' | b'\r')) => at += 1,
            b'[' => is_in_class = true,
            b']' => is_in_class = false,
            b'/' if !is_in_class => return Some(at + 1),
            _ => {}
        }
    }
}
