//! Turns a rival's score into a confidence that holds. The score adds up many witnesses that err
//! together, so a high one says less than it seems to.

use crate::correct::decide::outcomes::{Outcomes, Replacement};
use crate::learned::features::{Calibration, Features, RealWord};

/// Above these log odds, which are about one in 20, a score has a slope of its own.
const KNEE: f32 = -3.0;

/// The same outcomes, each with its score as the evidence.
pub(in crate::correct) fn calibrated(
    outcomes: Outcomes<RealWord>,
    weights: &Features<RealWord>,
) -> Outcomes<Calibration> {
    let mut replacements = Vec::with_capacity(outcomes.replacements.len());
    for Replacement { words, candidate, features } in outcomes.replacements {
        let features = describe(&features, features.score(weights));
        replacements.push(Replacement { words, candidate, features });
    }
    Outcomes { subject: outcomes.subject, replacements, none: Some(Features::default()) }
}

fn describe(evidence: &Features<RealWord>, score: f32) -> Features<Calibration> {
    let mut features = Features::default();
    let is_slip = evidence.get(RealWord::Doubled) + evidence.get(RealWord::Article) > 0.0;
    if is_slip {
        features.set(Calibration::SlipScore, score);
        return features;
    }
    let lead = (score - KNEE).max(0.0);
    features.set(Calibration::Base, true);
    features.set(Calibration::Score, score);
    features.set(Calibration::Lead, lead);
    features.set(Calibration::Sure, score.max(0.0));
    features.set(Calibration::LeadOfApostrophe, lead * evidence.get(RealWord::ApostropheOnly));
    features.set(Calibration::LeadOfHomophone, lead * evidence.get(RealWord::Homophone));
    if evidence.get(RealWord::NextMisread) != 0.0 {
        features.set(Calibration::LeadMisread, lead);
    }
    features
}
