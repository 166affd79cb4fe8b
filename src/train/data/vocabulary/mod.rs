//! Decides which words are listed, and how common each is.

mod dialects;
mod frequencies;
mod terms;

use std::collections::{BTreeMap, BTreeSet};

use anyhow::Result;

use self::frequencies::Frequencies;
use super::attestations;
use super::sources::{Listed, Sources};
use crate::dictionary::Dictionary;
use crate::dictionary::cost::Cost;
use crate::dictionary::usage::Usage;
use crate::dictionary::words::{Entry, ID_BITS, WordId, Words};
use crate::lexicon::Lexicon;
use crate::rules::{English, Rules};
use crate::text::chars::{Case, fold, unaccented};

/// SCOWL's sizes up to this are the usual spell-checking list. Larger ones hide typos.
const USUAL_SIZE: u8 = 60;

/// A word of this many bytes hides few typos, so it is taken from the next size too.
const LONG_WORD: usize = 8;
const NEXT_SIZE: u8 = 70;

/// SCOWL's size for the commonest words.
const SMALLEST_SIZE: u8 = 10;

/// An inflection is right but nobody writes it, if it has a lower frequency than this, and its stem
/// is this many times commoner.
const UNWRITTEN: f64 = 1e-8;
const STEM_RATIO: f64 = 3000.0;

/// The least frequency of a word without its accents, and of a hyphenated one. Our sources count
/// neither well.
const MIN_UNACCENTED: f64 = 1e-9;
const MIN_HYPHENATED: f64 = 2e-8;

/// Endings with which a word that is never suggested stays so.
const INFLECTIONS: [&str; 9] = ["", "s", "es", "'s", "ed", "er", "ers", "ing", "y"];

/// As many ids as fit a value of an FST.
const MAX_FIXES: usize = 3;

/// By its key, each usual word's forms in SCOWL.
type Usual<'s> = BTreeMap<String, Vec<&'s Listed>>;

pub(super) struct Vocabulary {
    pub(super) lexicon: Lexicon,
    /// The American spelling of each British one that has its own.
    pub(super) american: BTreeMap<String, String>,
}

impl Vocabulary {
    pub(super) fn select(sources: &Sources) -> Self {
        let frequencies = Frequencies::new(sources);
        let usual = usual_words(sources, &frequencies);
        let american = dialects::american_spellings(|key| dialects_of(&usual, key), usual.keys());

        let mut list = List { sources, frequencies, entries: BTreeMap::new() };
        list.add_usual(&usual, &american);
        list.add_terms(&usual);
        list.add_unaccented(&usual);
        list.add_hyphenated();
        list.add_spoken();
        let words = Words::from_entries(list.entries.into_values().collect());
        Self { lexicon: Lexicon::new(Dictionary::new(words)), american }
    }

    /// An FST from each known or `regularised` misspelling, and from each dialect's own spelling,
    /// to its fixes.
    pub(super) fn fixes(
        &self,
        sources: &Sources,
        regularised: &[(String, String)],
    ) -> Result<Vec<u8>> {
        let words = self.lexicon.words();
        let mut pairs = sources.training_pairs(words);
        for (british, american) in &self.american {
            pairs.extend([(&**british, &**american), (american, british)]);
        }
        pairs.extend(regularised.iter().map(|(typed, meant)| (&**typed, &**meant)));

        let mut fixes: BTreeMap<&str, BTreeSet<WordId>> = BTreeMap::new();
        for (typed, meant) in pairs {
            fixes.entry(typed).or_default().extend(words.find(meant));
        }
        let packed = fixes.into_iter().map(|(typed, ids)| (typed, pack(&ids)));
        Ok(fst::Map::from_iter(packed)?.into_fst().into_inner())
    }
}

fn pack(ids: &BTreeSet<WordId>) -> u64 {
    ids.iter().take(MAX_FIXES).fold(0, |packed, id| packed << ID_BITS | u64::from(id + 1))
}

fn usual_words<'s>(sources: &'s Sources, frequencies: &Frequencies) -> Usual<'s> {
    let mut usual = Usual::new();
    for word in sources.listed.iter().filter(|word| !word.dialects.is_empty()) {
        if word.size > USUAL_SIZE && !is_long_and_current(word, frequencies) {
            continue;
        }
        let key = fold(&word.spelling);
        // A rule accepts possessives, so only those with a context of their own are kept.
        let texts = sources.in_writing.get(&key).map_or(0, |count| count.texts);
        let has_context = texts > 1 || frequencies.spoken.contains_key(key.as_str());
        if !key.ends_with("'s") || has_context {
            usual.entry(key).or_default().push(word);
        }
    }
    usual
}

/// Whether people say it, and it is not only a commoner word without its `s`.
fn is_long_and_current(word: &Listed, frequencies: &Frequencies) -> bool {
    let spoken = |key: &str| frequencies.spoken.get(key).copied();
    word.size <= NEXT_SIZE
        && word.spelling.len() >= LONG_WORD
        && spoken(&word.spelling) > spoken(&format!("{}s", word.spelling))
}

fn dialects_of(usual: &Usual, key: &str) -> Usage {
    usual.get(key).into_iter().flatten().map(|word| word.dialects).collect()
}

/// The word list as it grows.
struct List<'s> {
    sources: &'s Sources,
    frequencies: Frequencies<'s>,
    entries: BTreeMap<String, Entry>,
}

impl List<'_> {
    fn add_usual(&mut self, usual: &Usual, american: &BTreeMap<String, String>) {
        for (key, forms) in usual {
            // Our sources are mostly American, and often drop accents.
            let as_american = american.get(key).map_or(0.0, |twin| self.frequencies.of(twin));
            let as_unaccented = self.frequencies.of(&unaccented(key)) / 4.0;
            let frequency = self.frequencies.of(key).max(as_american).max(as_unaccented);
            let mut entry = self.entry(key, forms, frequency);
            if self.is_unwritten_inflection(key, frequency) {
                entry.usage.remove(Usage::SUGGESTED);
            }
            self.entries.insert(key.clone(), entry);
        }
    }

    fn is_unwritten_inflection(&self, key: &str, frequency: f64) -> bool {
        let least_for_stem = STEM_RATIO * frequency.max(UNWRITTEN / 10.0);
        frequency < UNWRITTEN
            && English.uninflected(key).iter().any(|it| self.frequencies.of(it) > least_for_stem)
    }

    /// Words that are in wide use, though the usual list lacks them.
    fn add_terms(&mut self, usual: &Usual) {
        let sources = self.sources;
        let listings = attestations::listings(sources);
        let is_usual = |key: &str| usual.contains_key(key);
        for key in sources.on_web.keys().chain(sources.in_writing.keys()) {
            let listings = listings.get(key).copied().unwrap_or_default();
            if is_usual(key) || !terms::is_term(key, listings, sources, &is_usual) {
                continue;
            }
            let term = Listed {
                spelling: key.clone(),
                size: NEXT_SIZE,
                dialects: Usage::ANY_DIALECT,
                is_abbreviation: false,
            };
            let mut entry = self.entry(key, &[&term], self.frequencies.of(key));
            entry.usage.set(Usage::SUGGESTED, !terms::may_offend(key, sources));
            self.entries.insert(key.clone(), entry);
        }
    }

    /// A loanword may be written without its accents, though that is not suggested.
    fn add_unaccented(&mut self, usual: &Usual) {
        for key in usual.keys().map(|key| unaccented(key)) {
            self.add_if_new(&key, MIN_UNACCENTED, Usage::ANY_DIALECT);
        }
    }

    /// Two words with a hyphen, if they are not also written as one.
    fn add_hyphenated(&mut self) {
        let is_plain_word = |part: &str| {
            part.len() > 1
                && self.entries.get(part).is_some_and(|entry| entry.usage == Usage::ORDINARY)
        };
        let is_wanted = |key: &&str| {
            key.split_once('-').is_some_and(|(first, second)| {
                let is_closed_up = self.entries.contains_key(&[first, second].concat());
                is_plain_word(first) && is_plain_word(second) && !is_closed_up
            })
        };
        let compounds = self.sources.compounds.iter().map(String::as_str);
        let spoken = self.frequencies.spoken.keys().copied();
        let keys: Vec<&str> = compounds.chain(spoken).filter(is_wanted).collect();
        for key in keys {
            self.entries.remove(key);
            self.add_if_new(key, MIN_HYPHENATED, Usage::ORDINARY);
        }
    }

    /// The language model needs an id for each word that it knows, even one that is not accepted.
    fn add_spoken(&mut self) {
        let keys: Vec<&str> = self.frequencies.spoken.keys().copied().collect();
        for key in keys.into_iter().filter(|key| is_plain(key)) {
            self.add_if_new(key, 0.0, Usage::empty());
        }
    }

    fn add_if_new(&mut self, key: &str, least_frequency: f64, usage: Usage) {
        let cost = Cost::of(self.frequencies.of(key) + least_frequency);
        let entry = Entry { spelling: key.to_owned(), cost, usage };
        self.entries.entry(key.to_owned()).or_insert(entry);
    }

    /// One entry for all the `forms` that fold to `key`.
    fn entry(&self, key: &str, forms: &[&Listed], frequency: f64) -> Entry {
        let preference =
            |word: &&&Listed| (word.size, word.is_abbreviation, Case::of(&word.spelling) as u8);
        let preferred = forms.iter().min_by_key(preference).expect("a key comes from a form");
        let has_lower_case = forms.iter().any(|word| word.spelling == key);
        // A capital is kept where lower case is only a technicality: `I`, but not `Bill`.
        let keeps_capital = !has_lower_case || preferred.size <= SMALLEST_SIZE;
        let spelling = if keeps_capital { &preferred.spelling } else { key };
        let is_technical_acronym = Case::of(spelling) == Case::Upper
            && self.sources.technical.contains(key)
            && key.len() > 2;

        let mut usage: Usage = forms.iter().map(|word| word.dialects).collect();
        usage.set(Usage::LOWER_CASE, has_lower_case || is_technical_acronym);
        usage.set(Usage::SUGGESTED, !self.offends(key));
        // Where the counts are silent, a list's size still says roughly how rare its words are.
        let floor = 3e-7 * (-f64::from(preferred.size) / 12.0).exp();
        Entry { spelling: spelling.to_owned(), cost: Cost::of(frequency + floor), usage }
    }

    /// "spiced" is no form of a slur, so endings count only on stems too long to be innocent.
    fn offends(&self, key: &str) -> bool {
        let never = &self.sources.never_suggested;
        let mut stems = INFLECTIONS.iter().filter_map(|ending| key.strip_suffix(ending));
        never.contains(key) || stems.any(|stem| stem.len() > 4 && never.contains(stem))
    }
}

fn is_plain(key: &str) -> bool {
    key.starts_with(char::is_alphabetic)
        && key.ends_with(char::is_alphabetic)
        && key.chars().all(|c| c.is_alphabetic() || c == '\'')
}
