//! Gathers what the lists, the web and the manuals say of each word outside the usual list.

use std::collections::{BTreeMap, BTreeSet};

use super::confusions::neighbours;
use super::sources::{Sources, is_unseen_phrase};
use crate::dictionary::cost::Cost;
use crate::dictionary::search::Reach;
use crate::dictionary::usage::Usage;
use crate::learned::attestation::{Attestation, Listings, word_key};
use crate::learned::fingerprints::FingerprintTable;
use crate::lexicon::Lexicon;
use crate::text::chars::{Case, cuts, fold};

// A word may be a slip for a rival whose edits and frequency together cost no more than one of these.
// Each is about the frequency cost of such a word where it is meant.
const RIVAL_OF_TERM: Cost = Cost::from_nats(16.0);
const RIVAL_OF_NAME: Cost = Cost::from_nats(19.0);
const RIVAL_OF_RARE_WORD: Cost = Cost::from_nats(22.0);

/// The few best words within two everyday slips.
const FOR_RIVALS: Reach = Reach {
    edits: Cost::from_nats(12.0),
    anchored_edits: Cost::ZERO,
    start: 0,
    total: Cost::MAX,
    beam: Cost::from_nats(4.0),
    count: 4,
};

/// With this many bearers, most readers know a word for a name.
const EVERYDAY_NAME: f64 = 10_000.0;

/// With this many, a text may well have it as one.
const RARE_NAME: f64 = 1000.0;

/// The frequency cost of a word that the language model lacks.
const UNLISTED_WORD: Cost = Cost::from_nats(16.0);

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
    for word in sources.pronunciations.keys().chain(&sources.names) {
        note(word, Listings::NAME);
    }
    for word in &sources.technical {
        note(word, Listings::TECHNICAL);
    }
    listings
}

/// `lexicon` has all of its model but this.
pub(super) fn table(lexicon: &Lexicon, sources: &Sources) -> FingerprintTable {
    let mut listings = listings(sources);
    listings.retain(|key, _| !sources.unseen_terms.contains(key));
    let registered: BTreeSet<&String> = sources.registers.common().collect();
    let words = lexicon.words();
    let keys: BTreeSet<&String> = listings
        .keys()
        .chain(sources.on_web.keys())
        .chain(sources.in_writing.keys())
        .chain(registered.iter().copied())
        .collect();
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
        if registered.contains(key) {
            attestation.listings |= Listings::NAME;
            attestation.capitals = if attestation.web == 0 { 3 } else { attestation.capitals };
        }
        (word_key(key), attestation)
    };
    let is_plain = |key: &&String| key.chars().all(char::is_alphanumeric) && key.len() <= 24;
    // An ordinary word is only here if it is a common name too. Where some dialect would change
    // it, a rare name is enough.
    let is_wanted = |key: &&String| {
        let usage = words.find(key).map_or(Usage::empty(), |id| words.usage(id));
        let is_usual = usage.intersects(Usage::ANY_DIALECT) && usage.contains(Usage::LOWER_CASE);
        let least = if usage.contains(Usage::ANY_DIALECT) { EVERYDAY_NAME } else { RARE_NAME };
        !is_usual || sources.registers.bearers(key) >= least
    };
    let mut entries: Vec<_> =
        keys.into_iter().filter(is_plain).filter(is_wanted).map(attest).collect();
    // A full bucket drops what comes last.
    entries.sort_by_key(|(_, seen)| {
        std::cmp::Reverse(seen.web + 4 * seen.written + 8 * u8::from(!seen.listings.is_empty()))
    });
    let in_phrase = Attestation { listings: Listings::DISTINCT, ..Attestation::default() };
    let pairs = pairs_in_phrases(lexicon, sources);
    entries.splice(0..0, pairs.iter().map(|pair| (word_key(pair), in_phrase)));
    FingerprintTable::build(
        entries.len() * 9 / 8,
        entries.into_iter().map(|(key, seen)| (key, seen.to_bytes())),
    )
}

/// Each two neighbours in a set phrase, if the lexicon does not accept both.
fn pairs_in_phrases(lexicon: &Lexicon, sources: &Sources) -> BTreeSet<String> {
    let mut pairs = BTreeSet::new();
    for phrase in sources.phrases.iter().filter(|phrase| !is_unseen_phrase(phrase)) {
        let phrase = fold(phrase);
        let keys: Vec<&str> = phrase.split(' ').collect();
        for pair in keys.windows(2) {
            if !pair.iter().all(|key| lexicon.dictionary().lists(key)) {
                pairs.insert(pair.join(" "));
            }
        }
    }
    pairs
}

/// Whether a listed word is so far from all common ones that it is no slip for any.
fn is_distinct(lexicon: &Lexicon, key: &str, seen: Attestation) -> bool {
    let limit = match seen.listings {
        listings if listings.contains(Listings::TECHNICAL) => RIVAL_OF_TERM,
        listings if listings.contains(Listings::UNCOMMON) => RIVAL_OF_RARE_WORD,
        listings if listings.contains(Listings::NAME) && seen.capitals > 1 => RIVAL_OF_NAME,
        _ => return false,
    };
    let reach = Reach { total: limit + Cost::from_nats(2.0), ..FOR_RIVALS };
    let is_likely = |&(id, edits): &(_, Cost)| edits + lexicon.words().cost(id) <= limit;
    !lexicon.is_known_misspelling(key)
        && !is_run_together(lexicon, key)
        && !neighbours(lexicon, key, reach, &[]).iter().any(is_likely)
}

/// Whether `key` is two words that are far commoner with a space between, as `everytime` is.
fn is_run_together(lexicon: &Lexicon, key: &str) -> bool {
    let Some(ngrams) = lexicon.context().map(|context| &context.ngrams) else { return false };
    let unigram = |key| lexicon.words().find(key).map(|id| ngrams.unigram(id));
    let as_one = unigram(key).map_or(UNLISTED_WORD, |unigram| unigram.cost());
    let mut as_two = cuts(key).filter_map(|(a, b)| ngrams.pair_cost(unigram(a)?, unigram(b)?));
    as_two.any(|cost| cost + Cost::from_nats(1.0) < as_one)
}
