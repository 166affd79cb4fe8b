//! Widens the usual word list with the terms that people write today.

use crate::learned::attestation::Listings;
use crate::rules::{English, Rules};
use crate::train::data::sources::Sources;

/// Shorter terms would hide typos, and be offered for them.
const MIN_LETTERS: usize = 5;

/// A term of the manuals stands in this many of their texts, from more than one package.
const MIN_TEXTS: u32 = 8;

/// A listed term has at least this share of the web in lower case, and an unlisted one this.
const LISTED_SHARE: f64 = 1e-7;
const UNLISTED_SHARE: f64 = 4e-7;

/// A slip has less than one use in this many of the word meant.
const SLIP_RATIO: f64 = 40.0;

/// Whether `key`, which is outside the usual list, is a word in wide use. `is_usual` tells the
/// usual words.
pub(super) fn is_term(
    key: &str,
    listings: Listings,
    sources: &Sources,
    is_usual: &dyn Fn(&str) -> bool,
) -> bool {
    let web = sources.on_web.get(key).copied().unwrap_or_default();
    let written = sources.in_writing.get(key).copied().unwrap_or_default();
    let is_listed =
        listings.intersects(Listings::UNCOMMON | Listings::OBSCURE | Listings::TECHNICAL);
    let is_formed = || English.stems(key).iter().any(|stem| stem.len() > 3 && is_usual(stem));
    let in_manuals =
        written.lower_case_texts >= MIN_TEXTS && written.lower_case_sources.count_ones() > 1;
    let on_web = |share| web.lower_case >= share && web.lower_case > web.all * 0.7;
    let is_used = if is_listed {
        in_manuals || on_web(LISTED_SHARE)
    } else {
        (in_manuals || on_web(UNLISTED_SHARE)) && is_formed()
    };
    is_used
        && key.len() >= MIN_LETTERS
        && key.bytes().all(|byte| byte.is_ascii_lowercase())
        && !sources.misspellings.contains_key(key)
        && !is_outnumbered(key, sources, is_usual)
}

/// No editor has been through the terms, so any likeness to an offensive word counts.
pub(super) fn may_offend(key: &str, sources: &Sources) -> bool {
    let is_coarse = |key: &String| sources.coarse.contains(key);
    sources.never_suggested.iter().any(|word| word.len() > 3 && key.contains(word))
        || English.stems(key).iter().chain([&key.to_owned()]).any(is_coarse)
}

/// Whether a usual word one edit away is far commoner, both on the web and in edited text.
fn is_outnumbered(key: &str, sources: &Sources, is_usual: &dyn Fn(&str) -> bool) -> bool {
    let on_web = |key: &str| sources.on_web.get(key).map_or(0.0, |share| share.all);
    let in_writing =
        |key: &str| sources.in_writing.get(key).map_or(0.0, |count| count.texts.into());
    let is_rival = |other: &String| other != key && is_usual(other);
    one_edit_from(key).filter(is_rival).any(|other| {
        in_writing(&other) >= SLIP_RATIO * in_writing(key)
            && (on_web(&other) > on_web(key) || in_writing(&other) > 0.0)
    })
}

fn one_edit_from(key: &str) -> impl Iterator<Item = String> {
    (0..=key.len()).flat_map(move |at| {
        let (head, tail) = key.split_at(at);
        let rest = tail.get(1..).unwrap_or_default();
        let swapped =
            rest.split_at_checked(1).map(|(next, rest)| [head, next, &tail[..1], rest].concat());
        let typed = ('a'..='z')
            .chain(['\'', '-'])
            .flat_map(move |letter| [tail, rest].map(|end| format!("{head}{letter}{end}")));
        typed.chain(swapped).chain([[head, rest].concat()])
    })
}
