//! Which headings a text's links point to. Each tool makes anchors in its own way, so only their
//! letters and digits are compared.

use foldhash::HashSet;
use memchr::memmem;

/// No anchor has more bytes.
const MAX_ANCHOR: usize = 200;

pub(super) fn key(heading: &str) -> String {
    let letters = heading.chars().filter(|c| c.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}

/// The key of everything in `source` that may name a heading.
pub(crate) fn targets(source: &str) -> HashSet<String> {
    let bytes = source.as_bytes();
    let ahead = |at: usize| &source[at..source.floor_char_boundary(at + MAX_ANCHOR)];
    let behind = |at: usize| &source[source.ceil_char_boundary(at.saturating_sub(MAX_ANCHOR))..at];
    let mut names = Vec::new();
    for at in memchr::memchr_iter(b'#', bytes) {
        let rest = ahead(at + 1);
        // A wiki link keeps the heading's spaces.
        let in_wiki_link = if rest.starts_with([' ', '#']) { None } else { rest.split_once("]]") };
        names.extend(in_wiki_link.and_then(|(name, _)| name.split('|').next()));
        let is_in_fragment = |c: char| c.is_alphanumeric() || "-_.%".contains(c);
        let fragment = rest.split(|c| !is_in_fragment(c)).next().unwrap_or_default();
        // The second heading with one name gets a number.
        names.extend([fragment, fragment.trim_end_matches(|c: char| c.is_ascii_digit())]);
    }
    for at in memmem::find_iter(bytes, "<<") {
        names.extend(ahead(at + 2).split([',', '>']).next());
    }
    for at in memmem::find_iter(bytes, "xref:") {
        names.extend(ahead(at + "xref:".len()).split('[').next());
    }
    // A role such as `:term:` or `:ref:` names its target, perhaps after a title.
    for at in memmem::find_iter(bytes, ":`") {
        let inside = ahead(at + 2).split('`').next().unwrap_or_default();
        names.extend(inside.rsplit('<').next());
    }
    // In reStructuredText, `Two words`_ and Word_ are links.
    for at in memchr::memchr_iter(b'_', bytes) {
        if !ahead(at + 1).starts_with(char::is_alphanumeric) {
            names.extend(match behind(at).strip_suffix('`') {
                Some(phrase) => phrase.rsplit(['`', '<']).next(),
                None => behind(at).rsplit(char::is_whitespace).next(),
            });
        }
    }
    let names = names.into_iter().filter(|name| !name.is_empty());
    names.map(|name| key(&name.replace("%20", ""))).collect()
}
