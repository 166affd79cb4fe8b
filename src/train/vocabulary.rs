//! Decides which words are listed, and how common each is.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::Result;

use super::sources::{Listed, Sources};
use super::{attestations, terms};
use crate::dictionary::Dictionary;
use crate::dictionary::cost::cost_of;
use crate::dictionary::words::{Entry, Usage, WordId, Words};
use crate::language::{English, Rules};
use crate::lexicon::Lexicon;
use crate::model::ID_BITS;
use crate::text::chars::{Case, fold, unaccented};

/// SCOWL's sizes up to this are the usual spell-checking list. Larger ones hide typos.
const USUAL_SIZE: u8 = 60;

/// How much speech, books, the web and edited text each count toward a word's frequency.
const SHARES: [f64; 4] = [0.35, 0.35, 0.22, 0.08];

/// An inflection is right but nobody writes it, if it has a lower frequency than this, and its stem
/// is this many times commoner.
const UNWRITTEN: f64 = 1e-8;
const STEM_RATIO: f64 = 3000.0;

/// How British spellings become American ones.
const RESPELLINGS: [(&str, &str); 17] = [
    ("our", "or"),
    ("is", "iz"),
    ("ys", "yz"),
    ("re", "er"),
    ("red", "ered"),
    ("ring", "ering"),
    ("ll", "l"),
    ("l", "ll"),
    ("ae", "e"),
    ("oe", "e"),
    ("ence", "ense"),
    ("ogue", "og"),
    ("mme", "m"),
    ("oul", "ol"),
    ("ey", "ay"),
    ("sce", "ske"),
    ("ise", "ice"),
];

/// Endings with which a word that is never suggested stays so.
const INFLECTIONS: [&str; 9] = ["", "s", "es", "'s", "ed", "er", "ers", "ing", "y"];

pub(super) struct Vocabulary {
    pub(super) lexicon: Lexicon,
    /// The American spelling of each British one that has its own.
    pub(super) american: BTreeMap<String, String>,
}

impl Vocabulary {
    pub(super) fn select(sources: &Sources) -> Self {
        let spoken: BTreeMap<&str, f64> = sources
            .spoken
            .words
            .iter()
            .map(|(word, scores)| (word.as_str(), scores.probability))
            .collect();
        let mut usual: BTreeMap<String, Vec<&Listed>> = BTreeMap::new();
        // A long word hides few typos, so one size more is taken where it is in living use. That
        // leaves out those that are only a commoner word without its `s`.
        let is_current = |Listed { spelling, size, .. }: &Listed| {
            *size <= 70
                && spelling.len() >= 8
                && spoken.get(spelling.as_str()) > spoken.get(format!("{spelling}s").as_str())
        };
        for word in sources.listed.iter().filter(|word| {
            (word.size <= USUAL_SIZE || is_current(word)) && !word.dialects.is_empty()
        }) {
            let key = fold(&word.spelling);
            // A rule accepts possessives, so only those with a context of their own are kept.
            if !key.ends_with("'s") || spoken.contains_key(key.as_str()) {
                usual.entry(key).or_default().push(word);
            }
        }
        let dialects = |key: &str| {
            usual.get(key).into_iter().flatten().map(|word| word.dialects).collect::<Usage>()
        };
        let respelled = |key: &String| {
            Some((key.clone(), respell(key, 2, &|key| dialects(key).contains(Usage::AMERICAN))?))
        };
        let american: BTreeMap<_, _> = usual
            .keys()
            .filter(|key| dialects(key).intersection(Usage::LISTED) == Usage::BRITISH)
            .filter_map(respelled)
            .collect();

        let in_books: f64 = sources.book_counts.values().sum();
        let in_writing: f64 = sources.in_writing.values().map(|count| f64::from(count.uses)).sum();
        let frequency = |key: &str| {
            let spoken = spoken.get(key).copied().unwrap_or(0.0);
            let written =
                sources.in_writing.get(key).map_or(0.0, |count| f64::from(count.uses) / in_writing);
            // The books' counts for contractions are placeholders, and the web's are cut in two.
            let [books, web] = match key.contains('\'') {
                true => [spoken / 2.0; 2],
                false => [
                    sources.book_counts.get(key).map_or(0.0, |count| count / in_books),
                    sources.on_web.get(key).map_or(0.0, |share| share.all),
                ],
            };
            [spoken, books, web, written]
                .iter()
                .zip(SHARES)
                .map(|(part, share)| part * share)
                .sum::<f64>()
        };
        let mut entries = BTreeMap::new();
        for (key, forms) in &usual {
            let twin = american.get(key).map_or(0.0, |twin| frequency(twin));
            let own = frequency(key).max(twin).max(frequency(&unaccented(key)) / 4.0);
            let mut entry = entry(key, forms, own, sources);
            let dwarfs = |stem: &String| frequency(stem) > STEM_RATIO * own.max(UNWRITTEN / 10.0);
            if own < UNWRITTEN && English.uninflected(key).iter().any(dwarfs) {
                entry.usage.remove(Usage::SUGGESTED);
            }
            entries.insert(key.clone(), entry);
        }
        let listings = attestations::listings(sources);
        for key in sources
            .on_web
            .keys()
            .chain(sources.in_writing.keys())
            .filter(|&key| !usual.contains_key(key))
        {
            let listings = listings.get(key).copied().unwrap_or_default();
            if terms::is_term(key, listings, sources, &|key| usual.contains_key(key)) {
                let term = Listed {
                    spelling: key.clone(),
                    size: 70,
                    dialects: Usage::ANY_DIALECT,
                    is_abbreviation: false,
                };
                let mut entry = entry(key, &[&term], frequency(key), sources);
                entry.usage.set(Usage::SUGGESTED, !terms::may_offend(key, sources));
                entries.insert(key.clone(), entry);
            }
        }
        // Loanwords may be written without their accents, and the context model needs an id for
        // each word that it knows.
        for key in usual.keys().map(|key| unaccented(key)) {
            let cost = cost_of(frequency(&key) + 1e-9);
            entries.entry(key.clone()).or_insert(Entry {
                spelling: key,
                cost,
                usage: Usage::ANY_DIALECT,
            });
        }
        let is_word = |part: &str| {
            part.len() > 1
                && entries.get(part).is_some_and(|entry: &Entry| entry.usage.contains(Usage::all()))
        };
        let hyphenated =
            sources.compounds.iter().map(String::as_str).chain(spoken.keys().copied()).filter(
                |key| {
                    key.split_once('-').is_some_and(|(first, second)| {
                        is_word(first)
                            && is_word(second)
                            && !entries.contains_key(&[first, second].concat())
                    })
                },
            );
        for key in hyphenated.collect::<Vec<_>>() {
            entries.insert(
                key.to_owned(),
                Entry {
                    spelling: key.to_owned(),
                    cost: cost_of(frequency(key) + 2e-8),
                    usage: Usage::all(),
                },
            );
        }
        for &key in spoken.keys().filter(|key| is_plain(key)) {
            entries.entry(key.to_owned()).or_insert(Entry {
                spelling: key.to_owned(),
                cost: cost_of(frequency(key)),
                usage: Usage::empty(),
            });
        }

        Self {
            lexicon: Lexicon::new(Dictionary::new(Words::from_entries(
                entries.into_values().collect(),
            ))),
            american,
        }
    }

    /// An FST from each known or `regularised` misspelling, and from each dialect's own spelling,
    /// to its fixes.
    pub(super) fn fixes(
        &self,
        sources: &Sources,
        regularised: &[(String, String)],
    ) -> Result<Vec<u8>> {
        let words = self.lexicon.words();
        let twins = self
            .american
            .iter()
            .flat_map(|(a, b)| [(a.as_str(), b.as_str()), (b.as_str(), a.as_str())]);
        let regularised = regularised.iter().map(|(typed, meant)| (typed.as_str(), meant.as_str()));
        let mut fixes: BTreeMap<&str, BTreeSet<WordId>> = BTreeMap::new();
        for (typed, meant) in
            sources.training_pairs(words).into_iter().chain(twins).chain(regularised)
        {
            fixes.entry(typed).or_default().extend(words.find(meant));
        }
        let pack = |ids: BTreeSet<WordId>| {
            ids.into_iter().take(3).fold(0, |packed, id| packed << ID_BITS | u64::from(id + 1))
        };
        Ok(fst::Map::from_iter(fixes.into_iter().map(|(typed, ids)| (typed, pack(ids))))?
            .into_fst()
            .into_inner())
    }
}

/// One entry for all the `forms` that fold to `key`.
fn entry(key: &str, forms: &[&Listed], frequency: f64, sources: &Sources) -> Entry {
    let preference =
        |word: &&&Listed| (word.size, word.is_abbreviation, Case::of(&word.spelling) as u8);
    let usual = forms.iter().min_by_key(preference).expect("a key comes from a form");
    let lower_case = forms.iter().any(|word| word.spelling == key);
    // A capital is kept where lower case is only a technicality: `I`, but not `Bill`.
    let spelling = if lower_case && usual.size > 10 { key } else { &usual.spelling };
    let mut usage: Usage = forms.iter().map(|word| word.dialects).collect();
    usage.set(
        Usage::LOWER_CASE,
        lower_case
            || Case::of(spelling) == Case::Upper
                && sources.technical.contains(key)
                && key.len() > 2,
    );
    let mut stems = INFLECTIONS.iter().filter_map(|ending| key.strip_suffix(ending));
    // "spiced" is no form of a slur, so endings count only on words too rare to be innocent.
    let offends = sources.never_suggested.contains(key)
        || stems.any(|stem| stem.len() > 4 && sources.never_suggested.contains(stem));
    usage.set(Usage::SUGGESTED, !offends);
    // Where the counts are silent, a list's size still says roughly how rare its words are.
    let floor = 3e-7 * (-f64::from(usual.size) / 12.0).exp();
    Entry { spelling: spelling.to_owned(), cost: cost_of(frequency + floor), usage }
}

fn is_plain(key: &str) -> bool {
    key.starts_with(char::is_alphabetic)
        && key.ends_with(char::is_alphabetic)
        && key.chars().all(|c| c.is_alphabetic() || c == '\'')
}

/// A spelling within `steps` respellings of `key` that is `wanted`.
fn respell(key: &str, steps: usize, wanted: &dyn Fn(&str) -> bool) -> Option<String> {
    let respellings = RESPELLINGS.iter().flat_map(|(from, to)| {
        key.rmatch_indices(from)
            .map(move |(at, _)| [&key[..at], to, &key[at + from.len()..]].concat())
    });
    let mut further = respellings
        .clone()
        .filter(|_| steps > 1)
        .filter_map(|key| respell(&key, steps - 1, wanted));
    respellings.clone().find(|key| wanted(key)).or_else(|| further.next())
}
