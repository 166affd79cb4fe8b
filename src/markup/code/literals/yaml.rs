//! YAML's scalars. A quote only counts at the start of one.

use super::host::{End, Host};
use super::quotes::{MAX_DELIMITER, end_of, escaped, past};
use crate::markup::seek::{Line, line_start, lines_from};

pub(super) fn scalar(host: &mut dyn Host, at: usize) -> Option<End> {
    let source = host.source();
    let is_in_flow = host.is_in_brackets();
    match source.as_bytes()[at] {
        b':' | b'-' if is_in_flow => None,
        b':' | b'-' => plain(source, at).map(Ok),
        _ if !opens_value(&source[..at], is_in_flow) => None,
        b'"' => Some(escaped(source, at + 1, "\"")),
        b'\'' => Some(single_quoted(source, at)),
        _ => block(host, at).map(Ok),
    }
}

fn opens_value(text_before: &str, is_in_flow: bool) -> bool {
    let before = text_before.trim_end_matches([' ', '\t', '\u{feff}']);
    let is_spaced = before.len() < text_before.len();
    // A tag or an anchor may come first.
    let last_word = end_of(before, MAX_DELIMITER).rsplit(char::is_whitespace).next();
    let is_tagged = last_word.is_some_and(|word| word.starts_with(['!', '&']));
    before.is_empty()
        || before.ends_with(['\n', '\r'])
        || is_in_flow && (before.ends_with(['[', '{', ',']) || before.ends_with("\":"))
        || is_spaced && (is_tagged || before.ends_with([':', '-', '?']))
}

fn single_quoted(source: &str, at: usize) -> End {
    let mut end = at;
    while source[end..].starts_with('\'') {
        end = past(source, end + 1, "'")?;
    }
    Ok(end)
}

/// The value without quotes that follows the colon or dash `at`, with any lines that continue it.
fn plain(source: &str, at: usize) -> Option<usize> {
    let value = source[at + 1..].strip_prefix(' ')?.trim_start_matches(' ');
    if value.starts_with(|c| "'\"[{|>#&!?\n\r".contains(c)) || value.starts_with("- ") {
        return None;
    }
    let mut end = plain_on_line(source, source.len() - value.len());
    if !source[end..].starts_with(['\n', '\r']) {
        return Some(end);
    }
    let mut lines = lines_from(source, line_start(source, at));
    let outer = column_of_parent(lines.next()?);
    for line in lines.filter(|line| !line.is_blank()) {
        if line.indent() <= outer || line.trimmed().text.starts_with('#') {
            break;
        }
        end = plain_on_line(source, line.trimmed().start);
        if end < line.end() {
            break;
        }
    }
    Some(end)
}

/// It ends with its line, before a comment, or at the colon that makes it a key.
fn plain_on_line(source: &str, start: usize) -> usize {
    let bytes = source.as_bytes();
    let ends = |&at: &usize| {
        matches!(bytes[at..], [b'\n' | b'\r', ..] | [b' ' | b'\t', b'#', ..])
            || matches!(bytes[at..], [b':', b' ' | b'\n' | b'\r', ..])
    };
    (start..bytes.len()).find(ends).unwrap_or(bytes.len())
}

/// The column of the key that `line` has, or else of its last dash.
fn column_of_parent(line: Line) -> usize {
    let content = line.without_start(&[' ', '-']);
    let column = content.start - line.start;
    if content.text.contains(": ") {
        column
    } else {
        line.text[..column].rfind('-').unwrap_or(column)
    }
}

/// The lines below the `|` or `>` that is `at`.
fn block(host: &mut dyn Host, at: usize) -> Option<usize> {
    let source = host.source();
    let rest = &source[at + 1..];
    let after_header = rest.trim_start_matches(|c: char| "+- 123456789".contains(c));
    if !after_header.starts_with(['\n', '\r', '#']) {
        return None;
    }
    // The header's line may end in a comment.
    host.comment(source.len() - after_header.len());
    let has_own_indent = rest[..rest.len() - after_header.len()].contains(char::is_numeric);
    let mut lines = lines_from(source, line_start(source, at));
    let own_line = lines.next()?;
    if is_document_marker(&own_line) {
        return Some(lines.find(is_document_marker).map_or(source.len(), |line| line.start));
    }
    let least = if own_line.trimmed().start == at { 1 } else { column_of_parent(own_line) + 1 };
    let mut filled = lines.filter(|line| !line.is_blank()).peekable();
    let first = filled.peek().map_or(0, Line::indent);
    let indent = if has_own_indent { least } else { first.max(least) };
    Some(filled.find(|line| line.indent() < indent).map_or(source.len(), |line| line.start))
}

/// A block that is a whole document needs no indent, and ends with the document.
fn is_document_marker(line: &Line) -> bool {
    matches!(line.text.split(' ').next(), Some("---" | "..."))
}
