//! Signs that a word is part of a path, a command or a program rather than of prose.

use std::ops::Range;

use super::{escape, file_endings};

/// How far to look for signs, in bytes, so that an endless line costs no more than a short one.
const HORIZON: usize = 40;

/// And how far for the start of a string.
const MAX_STRING: usize = 400;

/// Whether the word at `span` is written as code.
pub(crate) fn surrounds(text: &str, span: Range<usize>, is_word: impl Fn(&str) -> bool) -> bool {
    let before = &text[text.floor_char_boundary(span.start.saturating_sub(HORIZON))..span.start];
    let after = &text[span.end..text.floor_char_boundary(span.end + HORIZON)];
    let before = escape::since_line_start(before.rsplit(char::is_whitespace).next().unwrap_or(""));
    let after = after.split(char::is_whitespace).next().unwrap_or("");
    let after = escape::until_line_end(after, &is_word);
    if before.is_empty() && after.is_empty() {
        return false;
    }
    let opening = before.trim_start_matches(['(', '[', '"', '\'', '“', '‘']);
    let chunk = &text[span.start - before.len()..span.end + after.len()];
    // So long a run without a space is data: base64, a minified script or a row of values.
    if chunk.len() >= 2 * HORIZON && chunk.is_ascii() {
        return true;
    }
    let count = |signs: &[u8]| chunk.bytes().filter(|byte| signs.contains(byte)).count();

    let is_path = opening.starts_with(['/', '~'])
        || count(b"/") > 0 && !are_alternatives(opening, after, is_word);
    let is_flag = matches!(opening, "-" | "--" | ".") && !follows_dash(text, span.clone());
    let is_method = after.starts_with('.') && after.contains("()");
    let is_call =
        after.starts_with('(') || is_method || before.ends_with('<') && after.starts_with('>');
    is_path
        || is_flag
        || is_call
        || before.ends_with(['$', '%', '&'])
        || count(b"\\={}") > 0
        || [before, after].iter().any(|side| side.as_bytes().contains(&b'`'))
        || count(b"|") > 1 && !chunk.starts_with('|')
        || count(b":") > 1 && chunk.contains("::")
        || count(b"&") > 0 && has_entity(chunk)
        || count(b".") > 0 && has_extension(chunk)
}

/// Whether a string in single quotes is open at the end of `before`. In SQL, YAML and many scripts,
/// two apostrophes there stand for one.
pub(crate) fn is_in_single_quotes(before: &str) -> bool {
    let near = &before[before.ceil_char_boundary(before.len().saturating_sub(MAX_STRING))..];
    let line = near.rsplit('\n').next().unwrap_or_default();
    let opens = |at: usize| !line[..at].ends_with(|c: char| c.is_alphanumeric() || c == '\'');
    line.match_indices('\'').any(|(at, _)| opens(at))
}

/// Whether the line around `at` has an argument such as `{0}`. In Java's and ICU's messages, two
/// apostrophes stand for one.
pub(crate) fn is_in_message(text: &str, at: usize) -> bool {
    let before = &text[text.ceil_char_boundary(at.saturating_sub(MAX_STRING))..at];
    let after = &text[at..text.floor_char_boundary(at + MAX_STRING)];
    let has_argument = |side: Option<&str>| {
        let mut opened = side.unwrap_or_default().split('{').skip(1);
        opened.any(|rest| rest.starts_with(char::is_alphanumeric) && rest.contains('}'))
    };
    has_argument(before.rsplit('\n').next()) || has_argument(after.split('\n').next())
}

/// Whether what comes after `before` is the first thing on its line, but for a tag.
pub(crate) fn opens_line(before: &str) -> bool {
    before.is_empty() || before.ends_with(['\n', '\r', '>'])
}

/// Whether the hyphen before the word at `span` is the dash of a dialogue or a list. A program's
/// option has a value or a description in a column of its own.
fn follows_dash(text: &str, span: Range<usize>) -> bool {
    let after = &text[span.end..];
    let is_option = after.starts_with(['=', '\t', '-', ':'])
        || after.strip_prefix(' ').is_some_and(|rest| !rest.starts_with(char::is_lowercase));
    text[..span.start].strip_suffix('-').is_some_and(opens_line) && !is_option
}

/// Whether a word stands among others with slashes between, as in `red/yellow/green`, and not in a
/// path. `before` and `after` reach to the white space on each side of it.
fn are_alternatives(before: &str, after: &str, is_word: impl Fn(&str) -> bool) -> bool {
    #[rustfmt::skip]
    const FOLDERS: [&str; 24] = [
        "api", "app", "apps", "assets", "bin", "build", "components", "config", "crates", "dist", "docs",
        "examples", "home", "images", "lib", "modules", "packages", "scripts", "src", "static", "templates",
        "tests", "usr", "var",
    ];
    let after = after.trim_end_matches(|c: char| c != '/' && !c.is_alphanumeric());
    let others: Vec<&str> =
        before.split('/').rev().skip(1).chain(after.split('/').skip(1)).collect();
    let is_plain = |part: &&str| part.split('-').all(&is_word);
    let is_host = after.split_once('/').is_some_and(|(rest_of_own, _)| rest_of_own.contains('.'));
    !is_host
        && !others.iter().any(|part| FOLDERS.contains(part))
        && (others.len() < 2 && !others.contains(&"") || others.iter().all(is_plain))
}

/// `&amp;` or `&#39;`, in a text that is not read as markup.
fn has_entity(chunk: &str) -> bool {
    let is_name = |c: char| c.is_ascii_alphanumeric() || c == '#';
    chunk.split('&').skip(1).any(|rest| rest.trim_start_matches(is_name).starts_with(';'))
}

/// `notes.txt`, but not a sentence that lacks a space after its full stop.
fn has_extension(chunk: &str) -> bool {
    let mut parts = chunk.split('.').skip(1);
    let mut endings =
        parts.clone().take(4).filter_map(|part| part.split(|c: char| !c.is_alphanumeric()).next());
    let dotted_name =
        parts.clone().nth(1).is_some() && parts.all(|part| part.starts_with(char::is_lowercase));
    dotted_name || endings.any(file_endings::is_common)
}
