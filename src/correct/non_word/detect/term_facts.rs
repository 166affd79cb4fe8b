//! What is known of an unknown word, wherever it stands.

use foldhash::HashSet;

use crate::correct::document::{Document, Term};
use crate::correct::lookup::lexicons::Lexicons;
use crate::correct::lookup::orthography::Joint;
use crate::dictionary::alphabet::FOREIGN;
use crate::distance::stray_key::is_stray;
use crate::learned::WordFacts;
use crate::learned::attestation::{Attestation, Listings};
use crate::learned::shape::{Shape, Surprisal};

/// Shapes say little beyond this many nats.
const MAX_CONTRAST: f32 = 8.0;

/// With a second affix gone, a stem needs this many bytes. Shorter ones are found by chance.
const MIN_DEEP_STEM: usize = 4;

/// A word within a term needs this many.
const MIN_WORD_IN_TERM: usize = 6;

pub(super) struct TermFacts {
    pub(super) letters: LetterFacts,
    /// How many nats likelier its letters are in a name, if it has a capital; or else in a term.
    pub(super) as_name: f32,
    pub(super) as_term: f32,
    pub(super) is_of_word_parts: bool,
    /// A digit or a mark within it.
    pub(super) stray_key: Option<char>,
    pub(super) attestation: Attestation,
    /// The language's own web mostly gives it a capital.
    pub(super) is_mostly_capitalised: bool,
    /// Accents would make it a word.
    pub(super) lacks_accents: bool,
    /// It may be an old spelling, or have a neighbouring language's letters.
    pub(super) has_standard_spelling: bool,
    /// It is an English word in another language.
    pub(super) is_english: bool,
    pub(super) is_known_misspelling: bool,
    /// It is a listed word with one or two affixes.
    pub(super) is_derived: bool,
    /// It is a listed word behind a prefix.
    pub(super) is_prefixed: bool,
    pub(super) joint: Option<Joint>,
    pub(super) uses: usize,
    pub(super) is_in_code: bool,
    /// The document has another unknown word with the same stem.
    pub(super) has_other_forms: bool,
}

pub(super) struct LetterFacts {
    pub(super) count: usize,
    /// Some are not the language's own.
    pub(super) are_foreign: bool,
    /// How unlikely they are in a right word.
    pub(super) surprisal: Surprisal,
    /// How many nats likelier they are in a misspelling.
    pub(super) as_misspelling: f32,
    /// How many nats likelier they are in another language.
    pub(super) as_foreign: f32,
}

/// For each term of the document. A rare word that is like no common one is not in question, and
/// gets `None`.
pub(super) fn of_terms(document: &Document) -> Vec<Option<TermFacts>> {
    let terms = &document.terms.all;
    let rules = document.lexicons.rules();
    let stems: Vec<Vec<String>> = terms.iter().map(|term| rules.stems(&term.key)).collect();
    let family = Stems::among(&stems);
    let facts = terms.iter().zip(&stems).map(|(term, own)| of_term(document, term, own, &family));
    facts.collect()
}

/// The stems of all the document's terms.
#[derive(Default)]
struct Stems<'s> {
    all: HashSet<&'s str>,
    shared: HashSet<&'s str>,
}

impl<'s> Stems<'s> {
    fn among(of_each_term: &'s [Vec<String>]) -> Self {
        let mut stems = Self::default();
        for stem in of_each_term.iter().flatten() {
            if !stems.all.insert(stem) {
                stems.shared.insert(stem);
            }
        }
        stems
    }
}

fn of_term(
    document: &Document,
    term: &Term,
    stems: &[String],
    family: &Stems,
) -> Option<TermFacts> {
    let lexicons = document.lexicons;
    let key = term.key.as_str();
    let attestation = lexicons.attestation(key);
    if attestation.listings.contains(Listings::DISTINCT) && !lexicons.lists(key) {
        return None;
    }
    let lacks_accents = document.orthography.lacks_accents(lexicons, key);
    let is_ordinary = |stem: &String| lexicons.ordinary(stem).is_some();
    let is_used =
        |stem: &String| document.terms.find(stem).is_some() || family.shared.contains(&**stem);
    let letters = LetterFacts::of(lexicons, key);
    let has_capital = document.words[term.first].has_capital();
    let lead_of_own_kind = lexicons.main.facts().map_or(0.0, |WordFacts { shapes, .. }| {
        let shape = if has_capital { &shapes.name } else { &shapes.term };
        let surprisal = shape.surprisal(&lexicons.main.alphabet().encode(key));
        (letters.surprisal.total - surprisal.total).clamp(-MAX_CONTRAST, MAX_CONTRAST)
    });
    Some(TermFacts {
        letters,
        as_name: if has_capital { lead_of_own_kind } else { 0.0 },
        as_term: if has_capital { 0.0 } else { lead_of_own_kind },
        is_of_word_parts: is_of_word_parts(lexicons, key),
        stray_key: key.chars().find(|&key| is_stray(key)),
        // What English makes of a word is beside the point if it only lacks its accents.
        attestation: if lacks_accents { Attestation::default() } else { attestation },
        is_mostly_capitalised: lexicons.main.facts().is_some() && attestation.capital_share() > 0.5,
        lacks_accents,
        has_standard_spelling: lexicons.rules().standard_spelling(key).is_some(),
        is_english: lexicons.is_loanword(key),
        is_known_misspelling: lexicons.main.is_known_misspelling(key),
        is_derived: stems.iter().any(|stem| is_ordinary(stem) || has_affix(lexicons, stem)),
        is_prefixed: stems.iter().any(|stem| key.ends_with(stem) && is_ordinary(stem)),
        joint: document.orthography.joint(lexicons, key),
        uses: term.uses,
        is_in_code: term.is_in_code,
        has_other_forms: family.all.contains(key) || stems.iter().any(is_used),
    })
}

fn is_of_word_parts(lexicons: &Lexicons, key: &str) -> bool {
    let Some(facts) = lexicons.main.facts() else { return false };
    let of_words = Listings::UNCOMMON | Listings::OBSCURE | Listings::SPECIALIST;
    let is_word = |rest: &str| {
        rest.len() >= MIN_WORD_IN_TERM
            && (lexicons.ordinary(rest).is_some()
                || facts.attestations.of(rest).listings.intersects(of_words))
    };
    facts.word_parts.make(key, is_word)
}

/// Whether `key` is an ordinary word with one affix.
fn has_affix(lexicons: &Lexicons, key: &str) -> bool {
    let stems = lexicons.rules().stems(key);
    stems.iter().any(|stem| stem.len() >= MIN_DEEP_STEM && lexicons.ordinary(stem).is_some())
}

impl TermFacts {
    /// How unlikely its average letter is, in a plain word or in a term, whichever suits it better.
    pub(super) fn least_surprisal(&self) -> f32 {
        self.letters.mean_surprisal() - self.as_term.max(0.0) / (self.letters.count + 1) as f32
    }
}

impl LetterFacts {
    pub(super) fn mean_surprisal(&self) -> f32 {
        // The word's end is one more thing to predict.
        self.surprisal.total / (self.count + 1) as f32
    }

    pub(super) fn of(lexicons: &Lexicons, key: &str) -> Self {
        let lexicon = lexicons.main;
        let letters = lexicon.alphabet().encode(key);
        let surprisal = lexicon.shape().surprisal(&letters);
        let has_foreign_accent = !key.is_ascii() && !lexicon.rules().has_accents();
        let mut facts = Self {
            count: letters.len(),
            are_foreign: has_foreign_accent || letters.contains(&FOREIGN),
            surprisal,
            as_misspelling: 0.0,
            as_foreign: 0.0,
        };
        if let Some(WordFacts { shapes, .. }) = lexicon.facts() {
            let lead = |other: &Shape| surprisal.total - other.surprisal(&letters).total;
            facts.as_misspelling = lead(&shapes.misspelled).clamp(-MAX_CONTRAST, MAX_CONTRAST);
            facts.as_foreign = lead(&shapes.foreign).clamp(0.0, MAX_CONTRAST);
        }
        facts
    }
}
