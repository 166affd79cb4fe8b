//! What MkDocs and its like add to Markdown, and the parser does not know.

use std::borrow::Cow;
use std::ops::Range;

use memchr::memmem;

use crate::markup::seek::{Line, lines};

const ADMONITION_MARKS: [&str; 6] = ["!!! ", "??? ", "???+ ", "=== \"", "===+ \"", "===! \""];

/// Starts a line that takes in another file.
const SCISSORS: &str = "--8<--";

fn has_any(source: &str, marks: &[&str]) -> bool {
    marks.iter().any(|mark| memmem::find(source.as_bytes(), mark.as_bytes()).is_some())
}

/// The body of an admonition or a tab is indented as code is. As an item of a list, under a heading
/// line of the same length, it is prose.
pub(super) fn with_admonitions_as_items(source: Cow<'_, str>) -> Cow<'_, str> {
    if !has_any(&source, &["!!!", "???", "==="]) {
        return source;
    }
    let mut rewritten = source.to_string();
    let mut filled = lines(&source).filter(|line| !line.is_blank()).peekable();
    while let Some(line) = filled.next() {
        let heading = line.without_start(&[' ', '\t', '>']);
        let depth = |line: &Line| line.without_start(&[' ', '\t', '>']).start - line.start;
        let has_body = filled.peek().is_some_and(|next| depth(next) > depth(&line));
        if let Some(length) = admonition_type(heading.text, has_body) {
            let item = format!("-   {}", ".".repeat(length - 4));
            rewritten.replace_range(heading.start..heading.start + length, &item);
        }
    }
    rewritten.into()
}

/// If `line` opens an admonition, the length of its mark and its type. Only a title in quotes is
/// prose.
fn admonition_type(line: &str, has_body: bool) -> Option<usize> {
    ADMONITION_MARKS.iter().find(|mark| line.starts_with(**mark))?;
    let length = line.find('"').unwrap_or(line.len());
    let (_, types) = line[..length].split_once(' ')?;
    let are_names = types.chars().all(|c| c.is_ascii_alphanumeric() || " _-".contains(c));
    (are_names && (has_body || !types.trim().contains(' '))).then_some(length)
}

/// Whether `line` starts JavaScript, which Docusaurus allows in any page.
fn opens_script(line: &str) -> bool {
    let is_import =
        line.starts_with("import ") && line.trim_end_matches(';').ends_with(['"', '\'', '{']);
    is_import || line.starts_with("export const ") || line.starts_with("export function ")
}

/// The files that snippets take in, the names after `:::`, and scripts.
pub(super) fn targets(source: &str) -> Vec<Range<usize>> {
    let mut targets = Vec::new();
    if !has_any(source, &[SCISSORS, ":::", "import ", "export "]) {
        return targets;
    }
    let mut all = lines(source).peekable();
    while let Some(line) = all.next() {
        let mut span = line.span();
        let is_script = opens_script(line.text.trim_end());
        let line = line.trimmed();
        if line.text == SCISSORS || is_script {
            let is_fence = |line: &Line| line.text.starts_with(['`', '~']);
            while let Some(next) = all.next_if(|next| !next.is_blank() && !is_fence(next)) {
                span.end = next.end();
            }
        } else if line.text.starts_with(":::") {
            let name = line.without_start(&[':', ' ']);
            let length = name.text.find([' ', '[']).unwrap_or(name.text.len());
            if !name.text.starts_with('{') {
                span.end = name.start + length;
            }
            // A module's name has its options below it.
            let is_option = |next: &Line| name.text.contains('.') && next.indent() > 0;
            while let Some(option) = all.next_if(is_option) {
                span.end = option.end();
            }
        } else if !line.text.starts_with(SCISSORS) {
            continue;
        }
        targets.push(span);
    }
    targets
}
