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
use crate::learned::attestation::Listings;
use crate::learned::features::{Features, FirstLook};
use crate::text::chars::Case;

/// The error rate and the words' probabilities depend on each other, and settle in a few rounds.
const ROUNDS: usize = 3;

/// More uses than this say no more: a typo in a template recurs without end.
const MAX_USES: usize = 6;

/// A word that is listed with capitals counts as having them at least this share of the time,
/// whatever the web does.
const MIN_CAPITAL_SHARE: f32 = 0.3;

/// Writers expect a word that nothing accounts for to be flagged, if it has these log odds: about one
/// in ten.
const UNEXPLAINED: f32 = -2.2;

/// A word whose average letter costs more nats than this is keyboard mash, and always flagged.
const MASH: f32 = 3.6;

/// A word with fewer letters is one slip from some common word by chance.
const MIN_NEAR_MISS: usize = 6;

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
    let evidence: Vec<Option<Evidence>> =
        document.doubts.iter().map(|&doubt| Evidence::of(document, doubt, &terms)).collect();
    let mut suspects = Vec::new();
    for (&doubt, evidence) in document.doubts.iter().zip(&evidence) {
        suspects.push(suspect(document, doubt, evidence.as_ref(), run.options));
    }

    let has_facts = document.lexicons.main.facts().is_some();
    let mut rate = ErrorRate::prior(document, run.options);
    for round in 1..=ROUNDS {
        for (suspect, evidence) in suspects.iter_mut().zip(&evidence) {
            suspect.error_rate = rate.apart_from(suspect.term);
            if document.words[suspect.index].status == Status::OtherDialect {
                suspect.log_odds =
                    of_other_dialect(document, suspect.index, &run.weights.first_look);
                suspect.first_log_odds = suspect.log_odds;
            }
            let Some(evidence) = evidence else { continue };
            let features = evidence.features(suspect.error_rate);
            suspect.log_odds = features.score(&run.weights.first_look);
            suspect.first_log_odds = suspect.log_odds;
            if !run.options.strict {
                suspect.flagged_from = evidence.flagged_from(suspect.log_odds, has_facts);
            }
            if round == ROUNDS {
                run.trace.record(|| super::decision(document, suspect.index, &features));
            }
        }
        rate.count(document, &suspects);
    }
    suspects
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

/// Before any evidence is weighed.
fn suspect(
    document: &Document,
    Doubt { index, term }: Doubt,
    evidence: Option<&Evidence>,
    options: &Options,
) -> Suspect {
    let word = &document.words[index];
    let has_capital = word.has_capital();
    let has_facts = document.lexicons.main.facts().is_some();
    let is_unexamined = term.is_none() && !has_capital;
    let log_odds = match evidence {
        Some(_) => 0.0,
        None if word.status == Status::Wrong => f32::INFINITY,
        None if is_unexamined => 0.0,
        None => f32::NEG_INFINITY,
    };
    let start = || document.source.locate(word.span()).start;
    let is_counted =
        options.uncounted.is_empty() || options.uncounted.binary_search(&start()).is_err();
    Suspect {
        index,
        term,
        log_odds,
        first_log_odds: log_odds,
        error_rate: 0.0,
        has_capital,
        is_vouched_for: evidence.is_some_and(Evidence::is_vouched_for),
        may_be_near_miss: !has_facts && evidence.is_some_and(Evidence::may_be_near_miss),
        is_counted,
        flagged_from: if options.strict { f32::NEG_INFINITY } else { 0.0 },
    }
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

    /// Whether nothing in the text suggests that it is a name, code or a quotation.
    fn may_be_near_miss(&self) -> bool {
        let Self { term, place } = self;
        let may_be_name = match place.initial {
            Initial::Small { .. } => false,
            Initial::Capital { is_beside_name, follows_title, .. } => {
                let is_listed = term.attestation.listings.contains(Listings::NAME);
                place.case != Case::Title
                    || !place.needs_capital
                    || is_beside_name
                    || follows_title
                    || is_listed
            }
        };
        let is_set_apart = place.is_quoted || place.is_hyphenated || place.foreignness > 0.0;
        let is_telling = term.letters.count >= MIN_NEAR_MISS || term.has_standard_spelling;
        is_telling && !(may_be_name || is_set_apart || term.is_in_code)
    }

    /// The log odds from which it is flagged, however poor its candidates are. Only a language that
    /// `has_facts` knows enough rare words to say that nothing accounts for one.
    fn flagged_from(&self, first_log_odds: f32, has_facts: bool) -> f32 {
        let is_mash = self.term.least_surprisal() > MASH;
        if self.place.case == Case::Mixed && !self.place.has_look_alikes {
            // It is only in question because it is one slip from the caller's own word.
            f32::NEG_INFINITY
        } else if self.place.has_capital() || self.has_innocent_reading(has_facts) {
            0.0
        } else if is_mash || (has_facts && first_log_odds > 0.0) {
            // A wild misspelling has no good candidate, so the lack of one does not clear it.
            f32::NEG_INFINITY
        } else if has_facts {
            UNEXPLAINED
        } else {
            0.0
        }
    }

    /// Whether a list has it as it is written, or it is built as terms are.
    fn is_vouched_for(&self) -> bool {
        let Self { term, place } = self;
        let of_words = Listings::UNCOMMON | Listings::OBSCURE | Listings::SPECIALIST;
        let lists = if place.has_capital() { Listings::NAME } else { of_words };
        let is_built = term.is_of_word_parts && !place.has_capital();
        (term.attestation.listings.intersects(lists) || is_built) && !term.is_known_misspelling
    }

    /// Whether anything but a slip accounts for a word in lower case.
    fn has_innocent_reading(&self, has_facts: bool) -> bool {
        let Self { term, place } = self;
        let mut lists =
            Listings::UNCOMMON | Listings::OBSCURE | Listings::SPECIALIST | Listings::TECHNICAL;
        // Many a surname in the English lists is a misspelling of another language's word.
        lists.set(Listings::NAME, has_facts);
        let has_capitals_elsewhere =
            matches!(place.initial, Initial::Small { listed_case: Some(_) });
        let is_attested = term.attestation.listings.intersects(lists)
            || term.attestation.written > 0
            || term.attestation.web_share() > 1.0
            || term.is_english && !term.lacks_accents
            || has_capitals_elsewhere && !term.lacks_accents;
        let is_formed =
            term.is_derived || term.is_of_word_parts || term.joint == Some(Joint::Compound);
        let is_used = term.uses > 1 || term.is_in_code || term.has_other_forms;
        let is_placed = place.is_hyphenated
            || place.has_look_alikes
            || place.foreignness > 0.0
            || place.follows_unknown_name
            || place.may_be_unit
            || place.touches_code;
        is_attested || is_formed || is_used || is_placed
    }

    fn features(&self, error_rate: f32) -> Features<FirstLook> {
        let mut features = Features::default();
        features.set(FirstLook::Base, true);
        features.set(FirstLook::ErrorRate, error_rate);
        describe_letters(&self.term.letters, &mut features);
        describe_place(&self.place, &mut features);
        self.describe_use(&mut features);
        self.describe_capitals(&mut features);
        self.describe_formation(&mut features);
        self.describe_attestation(&mut features);
        self.describe_known_misspelling(error_rate, &mut features);
        features
    }

    fn describe_use(&self, features: &mut Features<FirstLook>) {
        let Self { term, place } = self;
        // A lone name is a input or a label, and no question about its spelling.
        let is_name = term.attestation.capital_share() > 0.5 && !term.is_known_misspelling;
        features.set(FirstLook::Asked, place.is_asked && !is_name);
        features.set(FirstLook::Crowded, place.crowding);
        features.set(FirstLook::Hyphenated, place.is_hyphenated);
        features.set(FirstLook::AfterUnknownName, place.follows_unknown_name);
        features.set(FirstLook::AfterNumber, place.may_be_unit);
        features.set(FirstLook::TouchesCode, place.touches_code);
        let is_explained = self.is_listed_name() || place.is_written_as_name() || term.is_derived;
        features.set(FirstLook::LookAlike, place.has_look_alikes && !is_explained);
        features.set(FirstLook::Recurs, (term.uses.min(MAX_USES) as f32).ln());
        features.set(FirstLook::InCode, term.is_in_code);
        features.set(FirstLook::OtherForms, term.has_other_forms);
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

    fn describe_known_misspelling(&self, error_rate: f32, features: &mut Features<FirstLook>) {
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
            features.set(FirstLook::KnownAtRate, error_rate);
        }
    }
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
            Evidence::of(document, doubt, &terms).unwrap().features(0.0)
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
