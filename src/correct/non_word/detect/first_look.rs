//! What an unknown word's letters and the document say of it, before any search.

use super::error_rate::ErrorRate;
use super::term_facts::{self, LetterFacts, TermFacts};
use super::use_facts::{Initial, UseFacts};
use crate::correct::document::{Document, Doubt};
use crate::correct::lookup::orthography::Joint;
use crate::correct::lookup::word::Status;
use crate::correct::non_word::suspect::Suspect;
use crate::correct::options::Options;
use crate::correct::run::Run;
use crate::correct::trace::{Claim, Decision, Outcome};
use crate::learned::attestation::Listings;
use crate::learned::features::{Feature, Features, FirstLook};
use crate::text::chars::{Case, folded};

/// The error rate and the words' probabilities depend on each other, and settle in a few rounds.
const ROUNDS: usize = 3;

/// More uses than this say no more: a typo in a template recurs without end.
const MAX_USES: usize = 6;

/// A word that is listed with capitals counts as having them at least this share of the time,
/// whatever the web does.
const MIN_CAPITAL_SHARE: f32 = 0.3;

/// Hardly any long word has an average letter that costs more nats than this.
const STRANGEST_WORD: f32 = 3.0;

/// A shorter string may be an abbreviation, however strange its letters are.
const MIN_MASH: usize = 6;

/// The log odds of another dialect's spelling before its place is seen. The caller has asked for one.
const OTHER_DIALECT: f32 = 8.0;

/// The facts on one use of a word that is in question.
struct Evidence<'f> {
    term: &'f TermFacts,
    place: UseFacts,
}

/// Every doubted word, in order.
pub(in crate::correct) fn first_look(document: &Document, run: &mut Run) -> Vec<Suspect> {
    let terms = term_facts::of_terms(document);
    let weights = &run.weights.first_look;
    let suspect = |&doubt: &Doubt| suspect(document, doubt, &terms, weights, run.options);
    let mut suspects: Vec<Suspect> = document.doubts.iter().map(suspect).collect();

    let mut rate = ErrorRate::prior(document, run.options);
    for _ in 0..ROUNDS {
        for suspect in &mut suspects {
            suspect.error_rate = rate.apart_from(suspect.term);
            if let Some(features) = &mut suspect.evidence {
                describe_error_rate(suspect.error_rate, features);
                suspect.log_odds = features.score(weights);
            }
        }
        rate.count(document, &suspects);
    }
    for suspect in &suspects {
        if let Some(features) = &suspect.evidence {
            run.trace.record(|| decision(document, suspect.index, features, weights));
        }
    }
    suspects
}

/// Before its evidence is weighed.
fn suspect(
    document: &Document,
    doubt: Doubt,
    terms: &[Option<TermFacts>],
    weights: &Features<FirstLook>,
    options: &Options,
) -> Suspect {
    let Doubt { index, term } = doubt;
    let word = &document.words[index];
    let log_odds = match word.status {
        Status::Wrong => f32::INFINITY,
        Status::OtherDialect => of_other_dialect(document, index, weights),
        // The quota was spent before it could be examined.
        _ if term.is_none() && !word.has_capital() => 0.0,
        _ => f32::NEG_INFINITY,
    };
    let start = || document.source.locate(word.span()).start;
    let is_counted =
        options.uncounted.is_empty() || options.uncounted.binary_search(&start()).is_err();
    let is_near_own_name = || {
        Case::of(word.text) == Case::Mixed && document.lexicons.is_near_own_name(&folded(word.text))
    };
    Suspect {
        index,
        term,
        log_odds,
        error_rate: 0.0,
        evidence: Evidence::of(document, doubt, terms).map(|it| Box::new(it.features())),
        is_counted,
        is_asked_for: options.strict || is_near_own_name(),
    }
}

fn decision(
    document: &Document,
    index: usize,
    features: &Features<FirstLook>,
    weights: &Features<FirstLook>,
) -> Decision {
    let outcomes = vec![
        Outcome { claim: Claim::Mistake, features: features.values().to_vec() },
        Outcome { claim: Claim::NoMistake, features: Vec::new() },
    ];
    let subject = document.source.locate(document.words[index].span());
    Decision { table: FirstLook::TABLE, weights: weights.values().to_vec(), subject, outcomes }
}

/// The log odds that another dialect's spelling is a mistake. Its letters say nothing, but its place
/// counts as it does for any word.
fn of_other_dialect(document: &Document, index: usize, weights: &Features<FirstLook>) -> f32 {
    if document.is_written_as_name(index) {
        return f32::NEG_INFINITY;
    }
    let mut features = Features::default();
    describe_place(&UseFacts::of(document, index), &mut features);
    OTHER_DIALECT + features.score(weights)
}

impl<'f> Evidence<'f> {
    fn of(document: &Document, doubt: Doubt, terms: &'f [Option<TermFacts>]) -> Option<Self> {
        if document.words[doubt.index].status != Status::Unknown {
            return None;
        }
        let term = terms[doubt.term?].as_ref()?;
        if document.is_in_set_phrase(doubt.index) {
            return None;
        }
        Some(Self { term, place: UseFacts::of(document, doubt.index) })
    }

    fn is_listed_name(&self) -> bool {
        self.place.case == Case::Title && self.term.attestation.listings.contains(Listings::NAME)
    }

    /// All but those of the error rate.
    fn features(&self) -> Features<FirstLook> {
        let mut features = Features::default();
        features.set(FirstLook::Base, true);
        describe_letters(&self.term.letters, &mut features);
        describe_place(&self.place, &mut features);
        self.describe_use(&mut features);
        self.describe_keys(&mut features);
        self.describe_capitals(&mut features);
        self.describe_formation(&mut features);
        self.describe_attestation(&mut features);
        self.describe_known_misspelling(&mut features);
        features
    }

    fn describe_use(&self, features: &mut Features<FirstLook>) {
        let Self { term, place } = self;
        // A lone name is a query or a label, and no question about its spelling.
        let is_name = term.is_mostly_capitalised && !term.is_known_misspelling;
        features.set(FirstLook::Asked, place.is_asked && !is_name);
        features.set(FirstLook::Crowded, place.crowding);
        features.set(FirstLook::Hyphenated, place.is_hyphenated);
        features.set(FirstLook::AfterUnknownName, place.follows_unknown_name);
        features.set(FirstLook::AfterNumber, place.may_be_unit);
        features.set(FirstLook::MayBeAbbreviated, place.may_be_abbreviated);
        features.set(FirstLook::TouchesCode, place.touches_code);
        features.set(FirstLook::Recurs, (term.uses.min(MAX_USES) as f32).ln());
        features.set(FirstLook::InCode, term.is_in_code);
        features.set(FirstLook::OtherForms, term.has_other_forms);
    }

    fn describe_keys(&self, features: &mut Features<FirstLook>) {
        let Self { term, place } = self;
        let is_explained = self.is_listed_name() || place.is_written_as_name() || term.is_derived;
        features.set(FirstLook::LookAlike, place.is_disguised && !is_explained);
        features.set(FirstLook::Digit, term.stray_key.is_some_and(char::is_numeric));
        features.set(FirstLook::StrayMark, term.stray_key.is_some_and(|key| !key.is_numeric()));
        features.set(FirstLook::RunsIntoName, place.runs_into_name);
        if place.case == Case::Lower && term.letters.count >= MIN_MASH && !place.is_disguised {
            features.set(FirstLook::Mash, (term.least_surprisal() - STRANGEST_WORD).max(0.0));
        }
    }

    fn describe_capitals(&self, features: &mut Features<FirstLook>) {
        let Self { term, place } = self;
        let is_title = place.case == Case::Title;
        let is_name = term.attestation.listings.contains(Listings::NAME);
        let capital_share = term.attestation.capital_share();
        features.set(FirstLook::Capitalised, is_title && !place.needs_capital);
        features.set(FirstLook::CapitalisedFirst, is_title && place.needs_capital);
        features.set(FirstLook::Acronym, place.is_acronym);
        features.set(FirstLook::Name, is_name && place.has_capital());
        features.set(FirstLook::NameInLowerCase, is_name && !place.has_capital());
        match place.initial {
            Initial::Capital {
                is_beside_name,
                is_beside_capital,
                follows_title,
                is_in_heading,
            } => {
                features
                    .set(FirstLook::InHeading, is_in_heading && is_title && !place.needs_capital);
                features.set(FirstLook::BesideName, is_beside_name);
                features.set(FirstLook::BesideCapital, is_beside_capital);
                features.set(FirstLook::AfterTitle, follows_title);
                features.set(FirstLook::LooksLikeName, term.as_name);
                features.set(FirstLook::CapitalOnWeb, capital_share);
            }
            Initial::Small { listed_case: Some(_) } if !place.text_has_capitals => {
                features.set(FirstLook::NoCapitalsAtAll, true);
            }
            Initial::Small { listed_case: Some(Case::Title) } if !term.is_in_code => {
                features.set(FirstLook::LacksCapital, capital_share.max(MIN_CAPITAL_SHARE));
            }
            Initial::Small { listed_case: Some(_) } => {
                features.set(FirstLook::LacksCapitals, capital_share.max(MIN_CAPITAL_SHARE));
            }
            Initial::Small { listed_case: None } => {}
        }
    }

    fn describe_formation(&self, features: &mut Features<FirstLook>) {
        let term = self.term;
        features.set(FirstLook::Outdated, term.has_standard_spelling);
        features.set(FirstLook::LacksAccents, term.lacks_accents);
        features.set(FirstLook::Prefixed, term.is_prefixed);
        features.set(FirstLook::Derived, term.is_derived);
        features.set(FirstLook::OfWordParts, term.is_of_word_parts);
        features.set(FirstLook::LooksLikeTerm, term.as_term);
        features.set(FirstLook::Compound, term.joint == Some(Joint::Compound) && !term.is_derived);
        features.set(FirstLook::RunTogether, term.joint == Some(Joint::RunTogether));
    }

    fn describe_attestation(&self, features: &mut Features<FirstLook>) {
        let seen = self.term.attestation;
        features.set(FirstLook::Uncommon, seen.listings.contains(Listings::UNCOMMON));
        features.set(FirstLook::Obscure, seen.listings.contains(Listings::OBSCURE));
        // Manuals, and lists that were gathered from texts, have the common misspellings too.
        let is_known = self.term.is_known_misspelling;
        features
            .set(FirstLook::Specialist, seen.listings.contains(Listings::SPECIALIST) && !is_known);
        features.set(FirstLook::Technical, seen.listings.contains(Listings::TECHNICAL));
        if self.term.is_english {
            // On its own, it is likelier to be the language's word without its accents.
            features.set(FirstLook::Loanword, !self.term.lacks_accents);
            features.set(FirstLook::LoanwordAmidForeign, self.place.foreignness);
        }
        // That a name is common does not say whether it needs its capital.
        if matches!(self.place.initial, Initial::Small { listed_case: Some(Case::Title) }) {
            return;
        }
        if is_known {
            return features.set(FirstLook::KnownOnWeb, seen.web_share());
        }
        features.set(FirstLook::InManuals, usize::from(seen.written));
        let is_listed_as_word = !seen.listings.difference(Listings::NAME).is_empty();
        if !(is_listed_as_word || self.term.is_derived || seen.written > 0) {
            features.set(FirstLook::OnWeb, seen.web_share());
        }
    }

    fn describe_known_misspelling(&self, features: &mut Features<FirstLook>) {
        let Self { term, place } = self;
        if !term.is_known_misspelling {
            return;
        }
        if term.is_in_code {
            features.set(FirstLook::KnownMisspelling, true);
            features.set(FirstLook::KnownInCode, true);
        } else if place.foreignness > 0.0 || place.follows_title() {
            // The table of misspellings says nothing about another language, or about surnames.
        } else if self.is_listed_name() {
            features.set(FirstLook::KnownButName, true);
        } else if place.is_written_as_name() {
            features.set(FirstLook::KnownAsName, true);
        } else if term.attestation.listings.intersects(Listings::UNCOMMON | Listings::OBSCURE) {
            features.set(FirstLook::KnownButListed, true);
        } else {
            features.set(FirstLook::KnownMisspelling, true);
        }
    }
}

fn describe_error_rate(error_rate: f32, features: &mut Features<FirstLook>) {
    features.set(FirstLook::ErrorRate, error_rate);
    features.set(FirstLook::KnownAtRate, features.get(FirstLook::KnownMisspelling) * error_rate);
}

fn describe_place(place: &UseFacts, features: &mut Features<FirstLook>) {
    features.set(FirstLook::Quoted, place.is_quoted);
    features.set(FirstLook::InSpeech, place.is_in_speech);
    features.set(FirstLook::AmidElisions, place.elisions_around);
    features.set(FirstLook::AmidForeign, place.foreignness);
}

fn describe_letters(letters: &LetterFacts, features: &mut Features<FirstLook>) {
    features.set(FirstLook::Length, (letters.count as f32).ln());
    features.set(FirstLook::Accented, letters.are_foreign);
    features.set(FirstLook::MeanSurprisal, letters.mean_surprisal());
    features.set(FirstLook::WorstSurprisal, letters.surprisal.worst);
    features.set(FirstLook::LooksMisspelled, letters.as_misspelling);
    features.set(FirstLook::LooksForeign, letters.as_foreign);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::correct::testing::{index_of, with_draft};

    fn features(text: &str, word: &str) -> Features<FirstLook> {
        with_draft(text, |draft, _| {
            let document = draft.document;
            let index = index_of(document, word);
            let doubt = *document.doubts.iter().find(|doubt| doubt.index == index).unwrap();
            let terms = term_facts::of_terms(document);
            Evidence::of(document, doubt, &terms).unwrap().features()
        })
    }

    fn probability(text: &str, word: &str) -> f32 {
        with_draft(text, |draft, run| {
            let index = index_of(draft.document, word);
            let suspects = first_look(draft.document, run);
            suspects.iter().find(|suspect| suspect.index == index).unwrap().probability()
        })
    }

    #[test]
    fn each_kind_of_evidence_is_seen_only_where_it_is() {
        for (text, word, feature) in [
            ("We met Mr. Blarney Glosk there.", "Glosk", FirstLook::AfterTitle),
            ("We met Glosk there.", "Glosk", FirstLook::Capitalised),
            ("Glosk met us there.", "Glosk", FirstLook::CapitalisedFirst),
            ("We sell glosk, and more glosk.", "glosk", FirstLook::Recurs),
            ("We sell glosk in read_glosk too.", "glosk", FirstLook::InCode),
            ("A glosk is like other glosks.", "glosk", FirstLook::OtherForms),
            ("It is unglossy now.", "unglossy", FirstLook::Prefixed),
            ("It is one ofthe best.", "ofthe", FirstLook::RunTogether),
            ("We sell gl9oss here.", "gl9oss", FirstLook::Digit),
            ("We sell gl;oss here.", "gl;oss", FirstLook::StrayMark),
            ("We flew toPortugal.", "toPortugal", FirstLook::RunsIntoName),
            ("We sell qwjkfgh here.", "qwjkfgh", FirstLook::Mash),
            ("We flew to portugal.", "portugal", FirstLook::LacksCapital),
        ] {
            assert!(features(text, word).get(feature) > 0.0, "{text}");
            assert_eq!(features("We sell glosk here.", "glosk").get(feature), 0.0, "{feature:?}");
        }
    }

    #[test]
    fn other_mistakes_make_a_word_likelier_to_be_one() {
        let careful = probability("We saw a glosk, which was really very strange.", "glosk");
        let careless = probability("We saw a glosk, wich was realy verry strange.", "glosk");
        assert!(careless > careful, "{careless} against {careful}");
    }
}
