//! Is an unknown word a mistake at all? The detector looks twice: cheaply before the search, and
//! again once it knows how good the best candidate is.

mod error_rate;
mod formation;
mod place;
mod second_look;
mod spelling;

pub(super) use self::error_rate::ErrorRate;
use super::document::{Document, Doubt, Doubted};
use super::observer::Observer;
use super::ranking::Ranking;
use super::suspect::Suspect;
use crate::model::features::{Features, FirstLook, NonWord};
use crate::model::weights::Weights;

/// The error rate and the words' probabilities depend on each other, and settle in a few rounds.
const ROUNDS: usize = 3;

pub(super) struct Detector<'w> {
    pub(super) weights: &'w Weights,
    pub(super) is_strict: bool,
}

impl Detector<'_> {
    /// Every doubted word, in order, with what its letters and the document say of it.
    pub(super) fn first_look<O: Observer>(
        &self,
        document: &Document,
        observer: &mut O,
    ) -> Vec<Suspect> {
        let of_terms = spelling::features(document);
        let evidence = |doubted: &Doubted| {
            let is_open = document.words[doubted.index].doubt() == Some(Doubt::Unknown);
            let mut features = of_terms[doubted.term?].filter(|_| is_open)?;
            place::describe(document, doubted.index, &mut features);
            Some(features)
        };
        let (for_all, for_known) = (
            self.weights.first_look.get(FirstLook::ErrorRate),
            self.weights.first_look.get(FirstLook::KnownAtRate),
        );
        // Each suspect before the error rate is known, and what that weighs for it.
        let unrated = |doubted: &Doubted| {
            let evidence = evidence(doubted);
            let is_known =
                evidence.map_or(0.0, |features| features.get(FirstLook::KnownMisspelling));
            (self.suspect(document, *doubted, evidence), for_all + for_known * is_known)
        };
        let unrated: Vec<(Suspect, f32)> = document.doubts.iter().map(unrated).collect();

        let (mut suspects, mut rate) = (Vec::new(), ErrorRate::prior(document));
        for _ in 0..ROUNDS {
            rate.count(document, &suspects);
            let rated = |&(suspect, weight): &(Suspect, f32)| {
                let error_rate = rate.apart_from(suspect.term);
                Suspect { error_rate, log_odds: suspect.log_odds + weight * error_rate, ..suspect }
            };
            suspects = unrated.iter().map(rated).collect();
        }
        for (doubted, suspect) in document.doubts.iter().zip(&suspects).filter(|_| !O::SCREENS) {
            if let Some(mut features) = evidence(doubted) {
                features.set(FirstLook::ErrorRate, suspect.error_rate);
                features.set(
                    FirstLook::KnownAtRate,
                    features.get(FirstLook::KnownMisspelling) * suspect.error_rate,
                );
                observer.detecting(document, suspect.index, &features);
            }
        }
        suspects
    }

    /// Before the error rate is known. A word without `evidence` is not in question.
    fn suspect(
        &self,
        document: &Document,
        Doubted { index, term }: Doubted,
        evidence: Option<Features<FirstLook>>,
    ) -> Suspect {
        let word = &document.words[index];
        let (log_odds, is_unexplained) = match evidence {
            Some(features) => (
                features.score(&self.weights.first_look),
                !word.is_capitalised() && !spelling::explains(&features),
            ),
            None if word.doubt() == Some(Doubt::Wrong) => (f32::INFINITY, true),
            // There were too many to examine.
            None if term.is_none() && !word.is_capitalised() => (0.0, true),
            None => (f32::NEG_INFINITY, false),
        };
        Suspect {
            index,
            term,
            log_odds,
            error_rate: 0.0,
            is_capitalised: word.is_capitalised(),
            is_always_flagged: self.is_strict || is_unexplained,
        }
    }

    /// Revises a suspect by its best candidate.
    pub(super) fn second_look(
        &self,
        document: &Document,
        suspect: &mut Suspect,
        ranking: &Ranking<NonWord>,
        observer: &mut impl Observer,
    ) {
        if suspect.log_odds.is_finite() {
            let features = second_look::features(document, suspect, ranking);
            observer.detecting(document, suspect.index, &features);
            suspect.revise(features.score(&self.weights.second_look));
        }
    }
}
