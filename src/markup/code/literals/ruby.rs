//! Ruby's own literals.

use foldhash::HashSet;

use super::host::{End, Heredoc, Host, LeftOpen};
use super::quotes::{MAX_DELIMITER, closer_of, first_word, last_word, start_of};
use super::regex::expects_value;
use crate::markup::seek::lines;

/// A variable such as `$'`, a character such as `?#`, or a symbol such as `:%`.
pub(super) fn mark(source: &str, at: usize) -> Option<usize> {
    let opens_value = source[..at].ends_with([' ', '(', '[', ',', '=']);
    match source.as_bytes()[at..] {
        [b'$', b'"' | b'\'' | b'`' | b'/', ..] => Some(at + 2),
        [b'?', b'\\', mark, ..] if opens_value && mark.is_ascii() => Some(at + 3),
        [b'?', mark, ..] if opens_value && b"\"'`#/%()[]{}".contains(&mark) => Some(at + 2),
        [b':', b'%' | b'/' | b'`', ..] if opens_value => Some(at + 2),
        [b'.' | b' ', b'%' | b'/' | b'`', ..] if names_method(source, at) => Some(at + 2),
        _ => None,
    }
}

/// Whether an operator after the dot or space `at` is the name of a method.
fn names_method(source: &str, at: usize) -> bool {
    match source.as_bytes()[at] {
        b'.' => !source[..at].ends_with('.'),
        _ => matches!(last_word(&source[..at]), "def" | "alias" | "undef"),
    }
}

/// `%w(so)`.
pub(super) fn percent(host: &mut dyn Host, at: usize) -> Option<End> {
    let source = host.source();
    let rest = &source[at + 1..];
    let typed = rest.strip_prefix(['q', 'Q', 'w', 'W', 'i', 'I', 'r', 's', 'x']);
    // With a space on its left alone, it starts the argument of a call without brackets.
    let is_value = source[..at].ends_with(' ') || expects_value(&source[..at]);
    let quoted = typed.or(is_value.then_some(rest))?;
    let opener = quoted.bytes().next().filter(u8::is_ascii_punctuation)?;
    if opener == b'=' && typed.is_none() {
        return None;
    }
    let has_code = !rest.starts_with(['q', 'w', 'i', 's']);
    Some(delimited(host, source.len() - quoted.len() + 1, opener, has_code))
}

fn delimited(host: &mut dyn Host, mut at: usize, opener: u8, has_code: bool) -> End {
    let bytes = host.source().as_bytes();
    let closer = closer_of(opener);
    let mut depth = 0;
    loop {
        let byte = *bytes.get(at).ok_or(LeftOpen)?;
        at += 1;
        match byte {
            _ if byte == closer && depth == 0 => return Ok(at),
            _ if byte == closer => depth -= 1,
            _ if byte == opener => depth += 1,
            b'\\' => at += 1,
            b'#' if has_code && bytes.get(at) == Some(&b'{') => {
                at = host.code_in_string(at + 1, b'}')?;
            }
            _ => {}
        }
    }
}

/// `<<` also appends and shifts, so it only opens a here-document if some line could close one.
pub(super) fn heredoc(host: &mut dyn Host, at: usize) -> Option<usize> {
    let source = host.source();
    let rest = source[at..].strip_prefix("<<")?;
    let indented = rest.strip_prefix(['-', '~']);
    let (name, after) = name(indented.unwrap_or(rest))?;
    let is_class = last_word(source[..at].trim_end_matches(' ')) == "class";
    if is_class || !host.has_closer(name, trimmed_lines) {
        return None;
    }
    let indents: &[char] = if indented.is_some() { &[' ', '\t'] } else { &[] };
    host.expect_heredoc(Heredoc { name: name.into(), indents, may_follow: |_| false });
    Some(source.len() - after.len())
}

/// The name that `text` starts with, which may be anything if it is in quotes, and what follows.
pub(super) fn name(text: &str) -> Option<(&str, &str)> {
    if !text.starts_with(['\'', '"', '`']) {
        let name = first_word(text);
        return (!name.is_empty()).then(|| (name, &text[name.len()..]));
    }
    let (quote, inside) = text.split_at(1);
    let (name, _) = start_of(inside, MAX_DELIMITER).split_once(quote)?;
    Some((name, &inside[name.len() + 1..]))
}

fn trimmed_lines(source: &str) -> HashSet<&str> {
    let trimmed = lines(source).map(|line| line.without_start(&[' ', '\t']).text);
    trimmed.filter(|text| text.len() <= MAX_DELIMITER).collect()
}
