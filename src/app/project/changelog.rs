//! What a changelog says on purpose: the names of packages, and the typos that were fixed.

use std::path::Path;

use foldhash::HashSet;

use crate::Misspelling;

const NAMES: [&str; 5] = ["change", "history", "news", "release", "commit_editmsg"];

/// What may stand between a typo and its fix, or a fix and its typo.
const LINKS: [&str; 14] = [
    "->",
    "-->",
    "=>",
    "→",
    ">",
    "/",
    "to",
    "with",
    "into",
    "instead of",
    "not",
    "should be",
    "as",
    "was",
];

/// How far to look on each side of a word, in bytes.
const HORIZON: usize = 100;

/// By its own name or its folder's, or by its first line.
pub(super) fn is_changelog(path: Option<&Path>, text: &str) -> bool {
    let names = path.into_iter().flat_map(|path| path.iter().rev().take(2));
    let title = text[..text.floor_char_boundary(HORIZON)].lines().next().unwrap_or_default();
    let title = title.trim_start_matches(['#', '=', ' ']);
    let mut names = names.map(|name| name.to_string_lossy()).chain([title.into()]);
    names.any(|name| NAMES.iter().any(|start| name.to_ascii_lowercase().starts_with(start)))
}

pub(super) fn drop_mentions(text: &str, findings: &mut Vec<Misspelling>) {
    let word = |found: &Misspelling| &text[found.span.clone()];
    let packages = findings.iter().filter(|found| is_package(text, found));
    let packages: HashSet<&str> = packages.map(word).collect();
    findings.retain(|found| !packages.contains(word(found)) && !is_beside_its_fix(text, found));
}

/// The rest of the line on each side of a finding.
fn surroundings<'t>(text: &'t str, found: &Misspelling) -> [&'t str; 2] {
    let before =
        &text[text.ceil_char_boundary(found.span.start.saturating_sub(HORIZON))..found.span.start];
    let after = &text[found.span.end..text.floor_char_boundary(found.span.end + HORIZON)];
    [before.rsplit('\n').next(), after.split('\n').next()].map(Option::unwrap_or_default)
}

/// As in `Bump astroid from 2.1.0` or `serde_json >= 1.0`.
fn is_package(text: &str, found: &Misspelling) -> bool {
    let [_, after] = surroundings(text, found);
    // The word may be only the first part of a name.
    let after = after.trim_start_matches(|c: char| c.is_alphabetic() || "-_/".contains(c));
    let words = after.split(|c: char| c.is_whitespace() || "`*()[]<>=~^@:,".contains(c));
    let is_link = |word: &&str| {
        matches!(*word, "" | "from" | "to" | "version" | "dependency" | "crate" | "requirement")
    };
    let is_version = |word: &str| {
        let (major, minor) = word.trim_start_matches('v').split_once('.').unwrap_or_default();
        major.parse::<u32>().is_ok() && minor.starts_with(|c: char| c.is_ascii_digit() || c == 'x')
    };
    // These words stand before a version by right, so they may well be misspelled there.
    let meant = found.suggestions.first().map_or(String::new(), |first| first.text.to_lowercase());
    let is_usual = ["version", "release", "updat", "upgrad", "bump", "requir"]
        .iter()
        .any(|it| meant.starts_with(it));
    words.into_iter().find(|word| !is_link(word)).is_some_and(is_version) && !is_usual
}

/// As in `recieve -> receive`, or `Fix typo "teh"`.
fn is_beside_its_fix(text: &str, found: &Misspelling) -> bool {
    let [before, after] = surroundings(text, found).map(str::to_lowercase);
    let is_quote = |c: char| " \"'`“”‘’*(),".contains(c);
    let is_link = |between: &str| LINKS.contains(&between.trim_matches(is_quote));
    let has_fix = found.suggestions.iter().map(|it| it.text.to_lowercase()).any(|fix| {
        after.match_indices(&fix).any(|(at, _)| is_link(&after[..at]))
            || before.match_indices(&fix).any(|(at, _)| is_link(&before[at + fix.len()..]))
    });
    let is_quoted =
        before.ends_with(['"', '\'', '“', '‘']) && after.starts_with(['"', '\'', '”', '’']);
    let says_typo =
        ["typo", "spell"].iter().any(|word| before.contains(word) || after.contains(word));
    has_fix || is_quoted && says_typo
}
