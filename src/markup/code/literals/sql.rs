//! The literals of PostgreSQL and Oracle.

use super::host::{End, LeftOpen};
use super::quotes::{closer_of, end_of, escaped, first_word, last_word, past};

/// `'so'`, `E'so\''` or `q'[so]'`.
pub(super) fn string(source: &str, at: usize) -> End {
    match (last_word(&source[..at]), source.as_bytes().get(at + 1)) {
        ("e" | "E", _) => escaped(source, at + 1, "'"),
        ("q" | "Q" | "nq" | "nQ" | "Nq" | "NQ", Some(&opener)) if opener.is_ascii() => {
            past(source, at + 2, &format!("{}'", char::from(closer_of(opener))))
        }
        _ => past(source, at + 1, "'"),
    }
}

/// `$name$so$name$`.
pub(super) fn dollar_quoted(source: &str, at: usize) -> Option<End> {
    let name = first_word(&source[at + 1..]);
    let quote = source.get(at..at + name.len() + 2).filter(|quote| quote.ends_with('$'))?;
    if name.starts_with(char::is_numeric) || !last_word(&source[..at]).is_empty() {
        return None;
    }
    // Only MySQL has this command, so the file is not in this dialect.
    if last_word(source[..at].trim_end_matches(' ')).eq_ignore_ascii_case("delimiter") {
        return Some(Err(LeftOpen));
    }
    Some(past(source, at + quote.len(), quote))
}

/// The rows that follow the semicolon of `COPY ... FROM stdin`.
pub(super) fn copied_rows(source: &str, at: usize) -> Option<End> {
    const SOURCE: &str = "from stdin";
    let has_rows = end_of(&source[..at], SOURCE.len()).eq_ignore_ascii_case(SOURCE);
    has_rows.then(|| past(source, at, "\n\\."))
}
