//! Strings whose kind is told by the marks before their quote. `at` is always that quote.

use super::host::End;
use super::quotes::{self, MAX_DELIMITER, end_of, last_word, past, run_length, start_of};

/// `R"name(so)name"`.
pub(super) fn cpp_raw(source: &str, at: usize) -> Option<End> {
    if !matches!(last_word(&source[..at]), "R" | "LR" | "uR" | "UR" | "u8R") {
        return None;
    }
    let (name, _) = start_of(&source[at + 1..], MAX_DELIMITER).split_once('(')?;
    Some(past(source, at, &format!("){name}\"")))
}

/// `r#"so"#`.
pub(super) fn rust_raw(source: &str, at: usize) -> Option<End> {
    let before = end_of(&source[..at], MAX_DELIMITER);
    let prefix = before.trim_end_matches('#');
    let is_raw = matches!(last_word(prefix), "r" | "br" | "cr");
    is_raw.then(|| past(source, at + 1, &format!("\"{}", &before[prefix.len()..])))
}

/// `f"{so}"`, which may hold its own kind of quote.
pub(super) fn python_format(source: &str, at: usize) -> Option<End> {
    let prefix = last_word(&source[..at]);
    let kinds = ["f", "fr", "rf", "t", "tr", "rt"];
    if !kinds.iter().any(|kind| kind.eq_ignore_ascii_case(prefix)) {
        return None;
    }
    let quote = quotes::opening_quote(&source[at..]);
    Some(quotes::formatted(source, at + quote.len(), quote, true))
}

pub(super) fn c_sharp(source: &str, at: usize) -> End {
    let prefix = &source[source[..at].trim_end_matches(['$', '@']).len()..at];
    let is_verbatim = prefix.contains('@');
    let quotes = run_length(&source[at..], '"');
    if quotes >= 3 && !is_verbatim {
        return past(source, at + quotes, &source[at..at + quotes]);
    }
    let has_fields = prefix.contains('$');
    let mut end = at;
    // In a verbatim string, a doubled quote stands for one.
    while end == at || is_verbatim && source[end..].starts_with('"') {
        end = if has_fields {
            quotes::formatted(source, end + 1, "\"", !is_verbatim)?
        } else if is_verbatim {
            past(source, end + 1, "\"")?
        } else {
            quotes::one_line(source, end + 1, b'"')
        };
    }
    Ok(end)
}
