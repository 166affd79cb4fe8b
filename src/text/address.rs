//! Web and mail addresses.

use super::TokenKind;
use super::chars::{continues_word, is_han, run};

/// Endings that mark a host name without a scheme. Those that are also common words (`it`, `in`,
/// `us`) are left out, since a missing space after a full stop is likelier.
const DOMAINS: [&str; 20] = [
    "ai", "app", "au", "biz", "ca", "ch", "com", "de", "dev", "edu", "eu", "fr", "gov", "info",
    "io", "mil", "net", "nl", "org", "uk",
];

const JOINTS: [char; 4] = ['.', '-', '+', '%'];

/// The address at the start of `rest`, which follows `before`.
pub(super) fn scan(before: &str, rest: &str) -> Option<(usize, TokenKind)> {
    // A name is tried once, from its start, which keeps the scan linear.
    let inside_name = before.strip_suffix(JOINTS).is_some_and(|b| b.ends_with(continues_word));
    if inside_name {
        let scheme = run(rest, |c| c.is_ascii_alphabetic());
        return rest[scheme..].starts_with("://").then(|| url(rest, scheme + 3));
    }
    let (name, after) = rest.split_at(joined_name(rest));
    if after.starts_with("://") && !name.contains('.') {
        return Some(url(rest, name.len() + 3));
    }
    if name == "mailto" && after.starts_with(':') {
        return Some(url(rest, name.len()));
    }
    if let Some(host) = after.strip_prefix('@').map(|host| &host[..joined_name(host)]) {
        return host.contains('.').then_some((name.len() + 1 + host.len(), TokenKind::Email));
    }
    let ending = &name[name.bytes().rposition(|byte| byte == b'.')? + 1..];
    if !name.starts_with("www.") && !DOMAINS.contains(&ending) {
        return None;
    }
    let goes_on = matches!(after.as_bytes(), [b'/', ..] | [b':', b'0'..=b'9', ..]);
    Some(if goes_on { url(rest, name.len()) } else { (name.len(), TokenKind::Url) })
}

/// The length of a run of words with single dots, hyphens or plus signs between them.
fn joined_name(rest: &str) -> usize {
    let mut end = run(rest, continues_word);
    while rest[end..].strip_prefix(JOINTS).is_some_and(|next| next.starts_with(continues_word)) {
        end += 1 + run(&rest[end + 1..], continues_word);
    }
    end
}

/// A URL whose first `head` bytes are known. Brackets that it did not open and punctuation at its
/// end belong to the sentence.
fn url(rest: &str, head: usize) -> (usize, TokenKind) {
    let mut depth = 0_usize;
    let mut end = head;
    for (at, c) in rest[head..].char_indices() {
        match c {
            '(' | '[' => depth += 1,
            ')' | ']' if depth > 0 => depth -= 1,
            ')' | ']' | '<' | '>' | '"' | '`' => break,
            _ if c.is_ascii_graphic() || continues_word(c) || is_han(c) => {}
            _ => break,
        }
        if !matches!(c, '.' | ',' | ';' | ':' | '!' | '?' | '\'' | '*' | '(' | '[') {
            end = head + at + c.len_utf8();
        }
    }
    (end, TokenKind::Url)
}
