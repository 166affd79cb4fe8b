//! The shell's quoting, its expansions and its here-documents.

use super::host::{End, Heredoc, Host, LeftOpen};
use super::quotes::{MAX_DELIMITER, escaped, past, start_of};

/// Arithmetic is at most this many bytes.
const MAX_ARITHMETIC: usize = 200;

/// What a byte is within.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    Quotes,
    /// `${so}`.
    Parameter,
}

pub(super) fn quoted(host: &mut dyn Host, at: usize) -> Option<End> {
    let source = host.source();
    Some(match source.as_bytes()[at..] {
        [b'\\', _, ..] => Ok(source.ceil_char_boundary(at + 2)),
        [b'\'', ..] => past(source, at + 1, "'"),
        [b'`', ..] => escaped(source, at + 1, "`"),
        [b'"', ..] => nested(host, at + 1, Within::Quotes),
        [b'$', b'\'', ..] => escaped(source, at + 2, "'"),
        [b'$', b'{', ..] => nested(host, at + 2, Within::Parameter),
        [b'(', b'(', ..] => Ok(arithmetic(source, at)?),
        _ => return None,
    })
}

/// Quotes and parameters may each hold the other.
fn nested(host: &mut dyn Host, mut at: usize, outermost: Within) -> End {
    let source = host.source();
    let mut open = vec![outermost];
    while let Some(&within) = open.last() {
        let rest = source.as_bytes().get(at..).ok_or(LeftOpen)?;
        at += 1;
        match (rest, within) {
            ([], _) => return Err(LeftOpen),
            ([b'"', ..], Within::Quotes) | ([b'}', ..], Within::Parameter) => _ = open.pop(),
            ([b'"', ..], _) => open.push(Within::Quotes),
            ([b'$', b'{', ..], _) => open.push(Within::Parameter),
            ([b'$', b'(', b'(', ..], _) if let Some(end) = arithmetic(source, at) => at = end,
            ([b'$', b'(', ..], _) => at = host.code_in_string(at + 1, b')')?,
            ([b'\\', ..], _) => at += 1,
            ([b'`', ..], _) => at = escaped(source, at, "`")?,
            ([b'\'', ..], Within::Parameter) if outermost == within => at = past(source, at, "'")?,
            _ => {}
        }
    }
    Ok(at)
}

/// In `((so))`, `<<` shifts and `#` gives a base. Two subshells do not close side by side.
fn arithmetic(source: &str, start: usize) -> Option<usize> {
    let near = start_of(&source[start..], MAX_ARITHMETIC);
    let mut depth = 0;
    for (at, bracket) in near.match_indices(['(', ')']) {
        depth += if bracket == "(" { 1 } else { -1 };
        if depth == 1 && at > 0 {
            return near[at..].starts_with("))").then_some(start + at + 2);
        }
    }
    None
}

/// Within `"$(so)"`, the bracket after a pattern of `case` would seem to close the command.
pub(super) fn case(host: &mut dyn Host, at: usize) -> Option<End> {
    let source = host.source();
    if !host.is_in_string() || !source[at..].starts_with("case ") {
        return None;
    }
    let opens_command = source[..at].trim_end_matches([' ', '\t']).ends_with(['(', ';', '\n']);
    opens_command.then(|| past(source, at, "esac"))
}

pub(super) fn heredoc(host: &mut dyn Host, at: usize) -> Option<usize> {
    let source = host.source();
    let rest = source[at..].strip_prefix("<<")?;
    if rest.starts_with('<') {
        return Some(at + "<<<".len());
    }
    let indented = rest.strip_prefix('-');
    let word = indented.unwrap_or(rest).trim_start_matches([' ', '\t']);
    let (name, length) = unquoted(start_of(word, MAX_DELIMITER));
    // `let` shifts without brackets.
    if length == 0 || word.starts_with(|c: char| c.is_ascii_digit() || c == '=') {
        return None;
    }
    let indents: &[char] = if indented.is_some() { &['\t'] } else { &[] };
    host.expect_heredoc(Heredoc { name, indents, may_follow: |next| next == ')' });
    Some(source.len() - word.len() + length)
}

/// The word that `text` starts with, without its quotes, and how many bytes it takes with them.
fn unquoted(text: &str) -> (String, usize) {
    let mut word = String::new();
    let mut quote = None;
    for (at, c) in text.char_indices() {
        match (c, quote) {
            ('\n' | '\r', _) | (' ' | '\t' | ';' | '&' | '|' | '<' | '>' | '(' | ')', None) => {
                return (word, at);
            }
            ('"' | '\'', None) => quote = Some(c),
            ('\\', None) => {}
            _ if quote == Some(c) => quote = None,
            _ => word.push(c),
        }
    }
    (word, text.len())
}
