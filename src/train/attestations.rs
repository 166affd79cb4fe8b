//! Gathers what the lists, the web and the manuals say of each word outside the usual list.

use std::collections::{BTreeMap, BTreeSet};

use super::confusions::neighbours;
use super::sources::Sources;
use crate::dictionary::search::Reach;
use crate::dictionary::words::Usage;
use crate::lexicon::Lexicon;
use crate::model::attestation::{Attestation, Listings, word_key};
use crate::model::fingerprints::FingerprintTable;
use crate::text::chars::{Case, fold};

pub(super) fn listings(sources: &Sources) -> BTreeMap<String, Listings> {
    let mut listings: BTreeMap<String, Listings> = BTreeMap::new();
    let mut note = |word: &str, listing| *listings.entry(fold(word)).or_default() |= listing;
    for word in sources.listed.iter().filter(|word| !word.spelling.ends_with("'s")) {
        let listing = match (Case::of(&word.spelling), word.size) {
            (Case::Lower, ..=70) => Listings::UNCOMMON,
            (Case::Lower, 80) => Listings::OBSCURE,
            (Case::Lower, _) => Listings::SPECIALIST,
            _ => Listings::NAME,
        };
        note(&word.spelling, listing);
    }
    sources.pronunciations.keys().chain(&sources.names).for_each(|word| note(word, Listings::NAME));
    sources.technical.iter().for_each(|word| note(word, Listings::TECHNICAL));
    listings
}

/// `lexicon` has all of its model but this.
pub(super) fn table(lexicon: &Lexicon, sources: &Sources) -> FingerprintTable {
    let (listings, words) = (listings(sources), lexicon.words());
    let keys: BTreeSet<&String> =
        listings.keys().chain(sources.on_web.keys()).chain(sources.in_writing.keys()).collect();
    let is_usual = |key: &str| {
        let usage = words.find(key).map_or(Usage::empty(), |id| words.usage(id));
        usage.intersects(Usage::ANY_DIALECT) && usage.contains(Usage::LOWER_CASE)
    };
    let attest = |key: &String| {
        let mut attestation = Attestation {
            listings: listings.get(key).copied().unwrap_or_default(),
            ..Attestation::default()
        };
        if let Some(web) = sources.on_web.get(key) {
            attestation.web = Attestation::web_level(web.all);
            attestation.capitals = (4.0 * (1.0 - web.lower_case / web.all)).min(3.0) as u8;
        }
        if let Some(written) = sources.in_writing.get(key) {
            attestation.written = (written.texts.ilog2() + 1).min(7) as u8;
        }
        attestation.listings.set(Listings::DISTINCT, is_distinct(lexicon, key, attestation));
        (word_key(key), attestation)
    };
    let is_plain = |key: &&String| key.chars().all(char::is_alphanumeric) && key.len() <= 24;
    let mut entries: Vec<_> =
        keys.into_iter().filter(is_plain).filter(|key| !is_usual(key)).map(attest).collect();
    // A full bucket drops what comes last.
    entries.sort_by_key(|(_, seen)| {
        std::cmp::Reverse(seen.web + 4 * seen.written + 8 * u8::from(!seen.listings.is_empty()))
    });
    FingerprintTable::build(
        entries.len() * 9 / 8,
        entries.into_iter().map(|(key, seen)| (key, seen.to_bytes())),
    )
}

/// Whether a listed word is so far from all common ones that it is no slip for any.
fn is_distinct(lexicon: &Lexicon, key: &str, seen: Attestation) -> bool {
    // The better attested a word is, the likelier its rival must be.
    let limit = match seen.listings {
        listings if listings.contains(Listings::TECHNICAL) => 128,
        listings if listings.contains(Listings::UNCOMMON) => 176,
        listings if listings.contains(Listings::NAME) && seen.capitals > 1 => 152,
        _ => return false,
    };
    let reach =
        Reach { edits: 96, anchored_edits: 0, start: 0, total: limit + 16, beam: 32, count: 4 };
    let is_likely =
        |&(id, cost): &(_, u8)| u16::from(cost) + u16::from(lexicon.words().cost(id)) <= limit;
    !lexicon.is_known_misspelling(key)
        && !is_run_together(lexicon, key)
        && !neighbours(lexicon, key, reach, &[]).iter().any(is_likely)
}

/// Whether `key` is two words that are far commoner with a space between, as `everytime` is.
fn is_run_together(lexicon: &Lexicon, key: &str) -> bool {
    let Some(model) = lexicon.model().map(|model| &model.ngrams) else { return false };
    let unigram = |key| lexicon.words().find(key).map(|id| model.unigram(id));
    let own_cost = unigram(key).map_or(128, |unigram| unigram.cost.into());
    let cuts = (1..key.len()).filter_map(|cut| key.split_at_checked(cut));
    let mut pairs = cuts.filter_map(|(first, second)| unigram(first).zip(unigram(second)));
    pairs.any(|(first, second)| {
        model.pair_cost(first, second).is_some_and(|cost| cost + 8 < own_cost)
    })
}
