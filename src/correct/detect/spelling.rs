//! The evidence on an unknown word that holds wherever it stands.

use foldhash::HashSet;

use super::formation::{self, Joint};
use crate::correct::document::{Document, Term};
use crate::dictionary::alphabet::FOREIGN;
use crate::lexicon::Lexicon;
use crate::model::attestation::{Attestation, Listings};
use crate::model::features::{Features, FirstLook};

/// Shapes say little beyond this many nats.
const MAX_CONTRAST: f32 = 8.0;

/// More uses than this say no more: a typo in a template recurs without end.
const MAX_USES: usize = 6;

/// For each term of the document; `None` for those that are listed and like no common word.
pub(super) fn features(document: &Document) -> Vec<Option<Features<FirstLook>>> {
    let (lexicons, terms) = (document.lexicons, &document.terms);
    let stems: Vec<Vec<String>> =
        terms.all.iter().map(|term| lexicons.rules().stems(&term.key)).collect();
    let mut seen = HashSet::default();
    let shared: HashSet<&str> =
        stems.iter().flatten().map(String::as_str).filter(|&stem| !seen.insert(stem)).collect();
    let describe = |(Term { key, uses, is_in_code, .. }, stems): (&Term, &Vec<String>)| {
        let attestation = lexicons.main.attestation(key);
        if attestation.listings.contains(Listings::DISTINCT) && !lexicons.lists(key) {
            return None;
        }
        let mut features = Features::NONE;
        features.set(FirstLook::Base, true);
        describe_letters(lexicons.main, key, &mut features);
        describe_attestation(attestation, &mut features);
        let lacks_accents = lacks_accents(lexicons.main, key);
        features.set(FirstLook::LacksAccents, lacks_accents);
        features.set(FirstLook::Loanword, !lacks_accents && lexicons.main.is_loanword(key));
        if lacks_accents {
            // What English makes of it is then beside the point.
            describe_attestation(Attestation::default(), &mut features);
        }
        let is_listed = attestation.listings.intersects(Listings::UNCOMMON | Listings::OBSCURE);
        let known = match () {
            _ if *is_in_code => FirstLook::KnownInCode,
            _ if is_listed => FirstLook::KnownButListed,
            _ => FirstLook::KnownMisspelling,
        };
        features.set(known, lexicons.main.is_known_misspelling(key));

        let (is_derived, joint) =
            (formation::is_derived(lexicons, stems), formation::joint(lexicons, key));
        features.set(FirstLook::Prefixed, formation::is_prefixed(lexicons, key, stems));
        features.set(FirstLook::Derived, is_derived);
        features.set(FirstLook::Compound, !is_derived && joint == Some(Joint::Compound));
        if is_derived
            || attestation.written > 0
            || !attestation.listings.difference(Listings::NAME).is_empty()
        {
            features.set(FirstLook::OnWebToo, features.get(FirstLook::OnWeb));
        }
        features.set(FirstLook::RunTogether, joint == Some(Joint::RunTogether));

        let is_used = |stem: &String| terms.find(stem).is_some() || shared.contains(stem.as_str());
        features.set(FirstLook::Recurs, (*uses.min(&MAX_USES) as f32).ln());
        features.set(FirstLook::InCode, *is_in_code);
        features
            .set(FirstLook::OtherForms, seen.contains(key.as_str()) || stems.iter().any(is_used));
        Some(features)
    };
    terms.all.iter().zip(&stems).map(describe).collect()
}

fn lacks_accents(lexicon: &Lexicon, key: &str) -> bool {
    let (alphabet, Some(hunspell)) = (lexicon.alphabet(), lexicon.hunspell()) else { return false };
    let letters = alphabet.encode(key);
    hunspell.forms.weight(&letters).is_none()
        && hunspell.forms.has_alike(&letters, |letter| alphabet.unaccented(&[letter])[0])
}

fn describe_letters(lexicon: &Lexicon, key: &str, features: &mut Features<FirstLook>) {
    let letters = lexicon.alphabet().encode(key);
    features.set(FirstLook::Length, (letters.len() as f32).ln());
    features.set(
        FirstLook::Accented,
        lexicon.model().is_some() && !key.is_ascii() || letters.contains(&FOREIGN),
    );
    let right = lexicon.shape().surprisal(&letters);
    let contrast = |total: f32| (right.total - total).clamp(-MAX_CONTRAST, MAX_CONTRAST);
    features.set(FirstLook::MeanSurprisal, right.total / (letters.len() + 1) as f32);
    features.set(FirstLook::WorstSurprisal, right.worst);
    let Some(shapes) = lexicon.shapes() else { return };
    features.set(FirstLook::LooksMisspelled, contrast(shapes.misspelled.surprisal(&letters).total));
    features
        .set(FirstLook::LooksForeign, contrast(shapes.foreign.surprisal(&letters).total).max(0.0));
}

/// What depends on capitals is set as if the word had one.
fn describe_attestation(seen: Attestation, features: &mut Features<FirstLook>) {
    let listed = |listing| seen.listings.contains(listing);
    features.set(FirstLook::Uncommon, listed(Listings::UNCOMMON));
    features.set(FirstLook::Obscure, listed(Listings::OBSCURE));
    features.set(FirstLook::Specialist, listed(Listings::SPECIALIST));
    features.set(FirstLook::Technical, listed(Listings::TECHNICAL));
    features.set(FirstLook::Name, listed(Listings::NAME));
    features.set(FirstLook::OnWeb, f32::from(seen.web) / 8.0);
    features.set(FirstLook::CapitalOnWeb, f32::from(seen.capitals) / 3.0);
    features.set(FirstLook::InManuals, seen.written);
}

/// Whether anything accounts for a word in lower case but a slip.
pub(super) fn explains(features: &Features<FirstLook>) -> bool {
    use FirstLook::*;
    let reasons = [
        Derived,
        Loanword,
        Compound,
        Uncommon,
        Obscure,
        Technical,
        NameInLowerCase,
        LacksCapital,
        LacksCapitals,
        InManuals,
        Recurs,
        InCode,
        OtherForms,
        Hyphenated,
        LookAlike,
        AmidForeign,
    ];
    reasons.into_iter().any(|reason| features.get(reason) > 0.0) || features.get(OnWeb) > 1.0
}
