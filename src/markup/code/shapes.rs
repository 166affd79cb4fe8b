//! Whether a line of a comment reads as prose, by its shape alone.

/// A line that starts so is for a tool.
#[rustfmt::skip]
const FOR_TOOLS: [&str; 44] = [
    "+build", "-*-", "@ts-", "CHECK-", "CHECK:", "NOLINT", "RUN:", "SPDX-", "cppcheck-",
    "biome-", "clang-format", "coding:", "deno-", "eslint",
    "flake8:", "fmt:", "frozen_string_literal", "global ", "go:", "isort:", "istanbul ", "jshint", "lint:",
    "mypy:", "noinspection", "nolint", "noqa", "nosec", "pragma", "prettier-", "pylint:", "pyre-", "pyright:",
    "rubocop:", "ruff:", "shellcheck ", "swiftlint:", "sys\t", "sys ", "sysnb", "tslint:", "type:", "vim:",
    "yamllint ",
];

/// These labels are for people. Any other in capitals may be for a tool.
#[rustfmt::skip]
const LABELS: [&str; 13] = [
    "BUG", "CAUTION", "FIXME", "HACK", "IMPORTANT", "INVARIANT", "NB", "NOTE", "SAFETY", "TIP", "TODO",
    "WARNING", "XXX",
];

/// A command or a setting has at most this many words.
const SHORT_LINE: usize = 4;

#[derive(Debug, PartialEq)]
pub(super) enum Shape {
    Prose,
    /// It is checked, and not changed.
    Doubtful,
    Code,
}

/// `line` has no white space at its ends.
pub(super) fn of(line: &str) -> Shape {
    let is_for_tool = FOR_TOOLS.iter().any(|start| line.starts_with(start));
    if is_for_tool || is_code(line) || is_value(line) || is_command(line) {
        Shape::Code
    } else if is_row(line) || has_unknown_label(line) || is_mostly_signs(line) || is_result(line) {
        Shape::Doubtful
    } else {
        Shape::Prose
    }
}

/// Whether a line is code that has been commented out.
fn is_code(line: &str) -> bool {
    let is_in_name = |c: char| c.is_alphanumeric() || "_.:[]>-*$".contains(c);
    let after_name = line.trim_start_matches(is_in_name);
    let starts_with_name =
        after_name.len() < line.len() && line.starts_with(|c| c != '>' && c != '.');
    let is_assignment = [" = ", " := ", " += "].iter().any(|sign| after_name.starts_with(sign));
    let is_call = after_name.starts_with('(') && line.ends_with([')', ';', ',', '(']);
    let is_statement = line.ends_with(';') && line.contains(['(', '=']) && !line.contains('`');
    let has_markup = line.contains("<pre") || line.contains("{@") || line.starts_with("```");
    let is_import = ["#include", "#define", "#if", "#endif"].iter().any(|it| line.starts_with(it))
        || line
            .strip_prefix("import ")
            .is_some_and(|names| names.split(", ").all(|it| !it.contains(' ')))
        || line.starts_with("from ") && line.split(' ').nth(2) == Some("import");
    !has_markup
        && (starts_with_name && (is_assignment || is_call) || is_statement || line.ends_with('{'))
        || is_import
}

/// A string by itself, one name in a list, or a key with one name.
fn is_value(line: &str) -> bool {
    let unlisted = line.strip_prefix("- ");
    let value = unlisted.unwrap_or(line).trim_end_matches([',', ';']);
    let is_quoted_by = |quote| {
        let inside = value.strip_prefix(quote).and_then(|rest| rest.strip_suffix(quote));
        inside.is_some_and(|inside| !inside.contains(quote))
    };
    let is_keyed = line.split_once(": ").is_some_and(|(key, value)| {
        key.split(' ').count() <= 2 && is_name(value.trim_start()) && !LABELS.contains(&key)
    });
    is_quoted_by('"') || is_quoted_by('\'') || unlisted.is_some_and(is_name) || is_keyed
}

fn is_name(text: &str) -> bool {
    let is_in_name = |c: char| c.is_lowercase() || c.is_ascii_digit() || "-_".contains(c);
    !text.is_empty() && text.chars().all(is_in_name)
}

/// A few words of which one is an option, a `<placeholder>` or a `name:value`.
fn is_command(line: &str) -> bool {
    let is_argument = |word: &str| {
        let is_option = word.strip_prefix('-').is_some_and(|name| {
            name.strip_prefix('-').unwrap_or(name).starts_with(char::is_alphabetic)
        });
        let placeholder = word.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
        let is_pair =
            word.split_once(':').is_some_and(|(key, value)| is_name(key) && is_name(value));
        is_option || placeholder.is_some_and(is_name) || is_pair || word == ":"
    };
    let words = || line.split_whitespace();
    words().nth(SHORT_LINE).is_none() && words().skip(1).any(is_argument) && !line.ends_with('.')
}

/// A row of a table has bars or wide gaps between its cells.
fn is_row(line: &str) -> bool {
    let gaps = line.split("   ").filter(|cell| !cell.trim().is_empty()).count().saturating_sub(1);
    gaps + line.matches('\t').count() > 1 || line.matches('|').count() > 1
}

fn has_unknown_label(line: &str) -> bool {
    let Some((label, _)) = line.split_once(": ") else { return false };
    let is_in_label = |c: char| c.is_ascii_uppercase() || "-_".contains(c);
    label.chars().all(is_in_label) && !LABELS.contains(&label)
}

/// What the code beside it gives, which a test may compare: `=> so`, or one word and a string.
fn is_result(line: &str) -> bool {
    let label = line.split_once('"').map(|(label, _)| label.trim_end());
    let is_labelled_string = line.ends_with('"') && label.is_some_and(|it| !it.contains(' '));
    line.starts_with("=>") || is_labelled_string
}

/// Whether half of its words have signs that sentences seldom have.
fn is_mostly_signs(line: &str) -> bool {
    let has_sign = |word: &&str| word.contains(['=', '$', '\\', '|', '&', ';', '{', '}', '[', ']']);
    let words = || line.split_whitespace();
    let with_signs = words().filter(has_sign).count();
    with_signs > 0 && 2 * with_signs >= words().count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_line_has_its_shape() {
        for (line, shape) in [
            ("Sends the parcel, or returns -1.", Shape::Prose),
            ("TODO: retry", Shape::Prose),
            ("- the first of two", Shape::Prose),
            ("name    size    what it holds", Shape::Doubtful),
            ("EXPECT: the parcel was sent", Shape::Doubtful),
            ("echo $a && send", Shape::Doubtful),
            ("=> the parcel was sent", Shape::Doubtful),
            ("want \"the parcel was not sent\"", Shape::Doubtful),
            ("It then says \"the parcel was sent\"", Shape::Prose),
            ("send(parcel);", Shape::Code),
            ("- flask", Shape::Code),
            ("\"The parcel was sent\",", Shape::Code),
            ("Required-Start:  network", Shape::Code),
            ("pip install -U flask", Shape::Code),
        ] {
            assert_eq!(of(line), shape, "{line}");
        }
    }
}
