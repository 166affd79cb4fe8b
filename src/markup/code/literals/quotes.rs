//! Where the kinds of string end that several languages have.

use std::ops::Range;

use super::host::{End, Host, LeftOpen};
use crate::markup::seek;

/// No character or delimiter has more bytes. A search that fails stops here.
const MAX_CHARACTER: usize = 12;
pub(super) const MAX_DELIMITER: usize = 64;

pub(super) fn start_of(text: &str, bytes: usize) -> &str {
    &text[..text.floor_char_boundary(bytes)]
}

pub(super) fn end_of(text: &str, bytes: usize) -> &str {
    &text[text.ceil_char_boundary(text.len().saturating_sub(bytes))..]
}

pub(super) fn run_length(text: &str, mark: char) -> usize {
    text.chars().take(MAX_DELIMITER).take_while(|&c| c == mark).count()
}

pub(super) fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The name that `text` ends with.
pub(super) fn last_word(text: &str) -> &str {
    let near = end_of(text, MAX_DELIMITER);
    &near[near.trim_end_matches(is_in_name).len()..]
}

/// The name that `text` starts with.
pub(super) fn first_word(text: &str) -> &str {
    let near = start_of(text, MAX_DELIMITER);
    &near[..near.len() - near.trim_start_matches(is_in_name).len()]
}

/// Just after the next `closer`.
pub(super) fn past(source: &str, from: usize, closer: &str) -> End {
    Ok(seek::find(source, closer, from).ok_or(LeftOpen)? + closer.len())
}

pub(super) fn escaped(source: &str, mut at: usize, quote: &str) -> End {
    let bytes = source.as_bytes();
    while let Some(rest @ [first, ..]) = bytes.get(at..) {
        if rest.starts_with(quote.as_bytes()) {
            return Ok(at + quote.len());
        }
        at += if *first == b'\\' { 2 } else { 1 };
    }
    Err(LeftOpen)
}

/// The same, but it ends with its line at the latest, as it does while somebody types it.
pub(super) fn one_line(source: &str, mut at: usize, quote: u8) -> usize {
    let bytes = source.as_bytes();
    while at < bytes.len() {
        match bytes[at..] {
            [b'\\', b'\r', b'\n', ..] => at += 3,
            [b'\\', ..] => at += 2,
            [b'\n' | b'\r', ..] => return at,
            [byte, ..] if byte == quote => return at + 1,
            _ => at += 1,
        }
    }
    bytes.len()
}

/// A string in which `opener` starts some code.
pub(super) fn interpolated(
    host: &mut dyn Host,
    mut at: usize,
    [quote, opener]: [&str; 2],
    has_escapes: bool,
) -> End {
    let source = host.source();
    while let Some(rest @ [first, ..]) = source.as_bytes().get(at..) {
        if rest.starts_with(opener.as_bytes()) {
            let closer = if opener.ends_with('(') { b')' } else { b'}' };
            at = host.code_in_string(at + opener.len(), closer)?;
        } else if rest.starts_with(quote.as_bytes()) {
            // A long string may end with quotes of its own.
            return Ok(at + if quote.len() > 1 { run_length(&source[at..], '"') } else { 1 });
        } else {
            at += if has_escapes && *first == b'\\' { 2 } else { 1 };
        }
    }
    Err(LeftOpen)
}

/// A string with fields in braces, as Python and C# have.
pub(super) fn formatted(source: &str, mut at: usize, quote: &str, has_escapes: bool) -> End {
    while let Some(rest @ [_, ..]) = source.as_bytes().get(at..) {
        match rest {
            _ if rest.starts_with(quote.as_bytes()) => return Ok(at + quote.len()),
            [b'{', b'{', ..] => at += 2,
            [b'{', ..] => at = field(source, at + 1)?,
            [b'\\', next, ..] if has_escapes && *next != b'{' => at += 2,
            _ => at += 1,
        }
    }
    Err(LeftOpen)
}

/// A field is code, and after a colon, a format in which quotes mean nothing.
fn field(source: &str, mut at: usize) -> End {
    let mut depth = 0_usize;
    let mut is_in_format = false;
    loop {
        let byte = *source.as_bytes().get(at).ok_or(LeftOpen)?;
        match byte {
            b'}' if depth == 0 => return Ok(at + 1),
            b'{' => depth += 1,
            b'}' => depth -= 1,
            _ if is_in_format => {}
            b'(' | b'[' => depth += 1,
            b')' | b']' => depth = depth.saturating_sub(1),
            b':' if depth == 0 => is_in_format = true,
            b'"' | b'\'' => {
                let quote = opening_quote(&source[at..]);
                at = escaped(source, at + quote.len(), quote)?;
                continue;
            }
            _ => {}
        }
        at += 1;
    }
}

/// The quote that `text` starts with, or all three if it has as many.
pub(super) fn opening_quote(text: &str) -> &str {
    let is_long = text.starts_with("\"\"\"") || text.starts_with("'''");
    &text[..if is_long { 3 } else { 1 }]
}

pub(super) fn character(source: &str, at: usize) -> Option<usize> {
    let inside = start_of(&source[at + 1..], MAX_CHARACTER);
    let first = inside.chars().next()?;
    let length = if first == '\\' { 2 + inside.get(2..)?.find('\'')? } else { first.len_utf8() };
    inside[length..].starts_with('\'').then_some(at + length + 2)
}

/// One of Lua's `[==[long brackets]==]`.
pub(in crate::markup::code) struct LongBracket {
    pub(in crate::markup::code) inside: Range<usize>,
    pub(in crate::markup::code) end: usize,
}

pub(in crate::markup::code) fn long_bracket(
    source: &str,
    at: usize,
) -> Option<Result<LongBracket, LeftOpen>> {
    let level = run_length(&source[at + 1..], '=');
    let start = source.len() - source[at + 1 + level..].strip_prefix('[')?.len();
    let closer = format!("]{}]", "=".repeat(level));
    Some(
        past(source, start, &closer)
            .map(|end| LongBracket { inside: start..end - closer.len(), end }),
    )
}

/// What closes a literal that `opener` opens, where any mark may do so.
pub(super) fn closer_of(opener: u8) -> u8 {
    match opener {
        b'(' => b')',
        b'[' => b']',
        b'{' => b'}',
        b'<' => b'>',
        same => same,
    }
}
