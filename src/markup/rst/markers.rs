//! What a line of reStructuredText starts with.

use crate::markup::seek::Line;

/// No enumerator has more bytes, as `(xviii)` has.
const MAX_ENUMERATOR: usize = 7;

/// `line` without its bullets and enumerators, or the bar of a line block.
pub(super) fn after_list_markers(mut line: Line) -> Line {
    while let Some((marker, _)) = line.text.split_once([' ', '\t'])
        && is_list_marker(marker)
    {
        line = line.after(marker.len()).without_start(&[' ', '\t']);
    }
    line
}

fn is_list_marker(word: &str) -> bool {
    let Some(count) = word.strip_suffix(['.', ')']) else {
        return matches!(word, "*" | "-" | "+" | "•" | "|");
    };
    let count = count.trim_start_matches('(');
    let is_number = !count.is_empty() && count.bytes().all(|byte| byte.is_ascii_digit());
    let is_letter = count.len() == 1 && count != ".";
    word.len() <= MAX_ENUMERATOR && (is_number || is_letter)
}

/// Whether `line` ends a paragraph whose text is at `indent`.
pub(super) fn opens_block(line: Line, indent: usize) -> bool {
    let text = line.trimmed();
    let is_item = after_list_markers(text).start > text.start;
    field(text).is_some()
        || text.text.starts_with(">>>")
        || text.text.starts_with(".. ")
        || is_item && (line.indent() > indent || text.text.starts_with(['*', '-', '|']))
}

/// The name and the body of `:name: body`.
pub(super) fn field(line: Line<'_>) -> Option<(&str, Line<'_>)> {
    let (name, body) = line.text.strip_prefix(':')?.split_once(':')?;
    let is_field = !name.is_empty() && (body.is_empty() || body.starts_with(' '));
    is_field.then(|| (name, line.after(name.len() + 2).trimmed()))
}

/// What follows a label between two marks, such as `[1]` or `|name|`.
pub(super) fn after_label(line: Line<'_>, opener: char, closer: char) -> Option<Line<'_>> {
    let (label, rest) = line.text.strip_prefix(opener)?.split_once(closer)?;
    (rest.is_empty() || rest.starts_with(' ')).then(|| line.after(label.len() + 2).trimmed())
}

/// A line of one mark, over and over.
pub(super) fn is_adornment(text: &str) -> bool {
    let Some(mark) = text.chars().next().filter(char::is_ascii_punctuation) else { return false };
    text.len() >= 2 && text != "::" && text.trim_start_matches(mark).is_empty()
}

pub(super) fn underlines(line: Line, title: Line) -> bool {
    let rule = line.trimmed().text;
    is_adornment(rule) && rule.len() >= title.trimmed().text.len().min(4)
}

pub(super) fn is_simple_table_border(text: &str) -> bool {
    text.starts_with("==") && text.contains(" =") && text.chars().all(|c| c == '=' || c == ' ')
}
