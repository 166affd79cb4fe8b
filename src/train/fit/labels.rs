//! Turns the corrector's decisions on marked text into examples.

use std::ops::Range;

use super::solver::{Example, Labelled};
use crate::Speller;
use crate::correct::trace::{Claim, Decision, Shortcuts};
use crate::learned::features::{
    Calibration, Feature, FirstLook, NonWord, RealWord, UnknownOpinion, ValidOpinion,
};
use crate::train::corpus::Sample;

/// Without an error model, synthetic text has random slips. Those say little about ranking, so they
/// count only this much.
const RANDOM_SLIPS: f64 = 0.2;

/// The share of wrong valid words that we take to be unmarked. A model that is sure of an unmarked
/// word has then most likely found a real mistake, and the fit does not hold that against it.
const OVERLOOKED: f64 = 0.15;

pub(super) fn examples(speller: &Speller, sample: &Sample, weight: f64) -> Vec<Example> {
    let (_, decisions) = speller.trace(&sample.text, &sample.options(), Shortcuts::Avoided);
    let mut unmarked = unmarked_capitals(sample, &decisions);
    unmarked.extend(overlooked(sample, &decisions));
    let has_random_slips = sample.is_synthetic() && speller.lexicon().errors().is_none();
    let mut examples = Vec::new();
    for decision in decisions {
        let is_ranking = decision.table.name == NonWord::TABLE.name;
        let is_mistake = sample.has_error_at(&decision.subject);
        // The ranker is only asked which word was meant if the typed one was not.
        let is_unknown = sample.is_unsure(&decision.subject)
            || unmarked.contains(&decision.subject)
            || is_ranking && !is_mistake;
        if is_unknown || is_unrepresentative(sample, &decision) {
            continue;
        }
        let weight = if is_ranking && has_random_slips { weight * RANDOM_SLIPS } else { weight };
        examples.push(Example { table: decision.table, outcomes: label(sample, decision), weight });
    }
    examples
}

/// The examples for a model's weights, from a `speller` that has one.
pub(super) fn opinions(speller: &Speller, sample: &Sample, weight: f64) -> Vec<Example> {
    let (_, decisions) = speller.trace(&sample.text, &sample.options(), Shortcuts::Taken);
    let overlooked = overlooked(sample, &decisions);
    let is_known = |word: &Range<usize>| !sample.is_unsure(word) && !overlooked.contains(word);
    let mut examples = Vec::new();
    for decision in decisions.into_iter().filter(|it| is_known(&it.subject)) {
        let table = decision.table;
        if table != ValidOpinion::TABLE && table != UnknownOpinion::TABLE {
            continue;
        }
        let is_unmarked = !sample.has_error_at(&decision.subject);
        let mut outcomes = label(sample, decision);
        if table == ValidOpinion::TABLE && is_unmarked {
            for outcome in &mut outcomes {
                outcome.credit = outcome.credit.max(OVERLOOKED);
            }
        }
        if outcomes.iter().any(|outcome| outcome.credit > 0.0) {
            examples.push(Example { table, outcomes, weight });
        }
    }
    examples
}

/// Whether the way that `sample` was chosen would mislead this decision's weights.
fn is_unrepresentative(sample: &Sample, decision: &Decision) -> bool {
    if decision.table == Calibration::TABLE {
        // Synthetic errors are drawn from the very confusion sets that are being judged.
        return sample.is_synthetic();
    }
    // Lists of misspellings have no right words, so they cannot show what a lone name is.
    let is_first_look = decision.table == FirstLook::TABLE;
    is_first_look && sample.words == 1 && !exceeds(decision, FirstLook::Asked, 0.0)
}

/// Whether any outcome of `decision` has more than `least` of `feature`.
fn exceeds<F: Feature>(decision: &Decision, feature: F, least: f32) -> bool {
    let mut values = decision.outcomes.iter().filter_map(|it| it.features.get(feature.index()));
    decision.table.name == F::TABLE.name && values.any(|&value| value > least)
}

/// Corpora of misspellings leave a missing capital unmarked, so there it is not known to be right.
fn unmarked_capitals(sample: &Sample, decisions: &[Decision]) -> Vec<Range<usize>> {
    if sample.source.is_some() || sample.errors.is_empty() {
        return Vec::new();
    }
    let lacks_capital = |decision: &&Decision| {
        let features = [FirstLook::LacksCapital, FirstLook::LacksCapitals];
        features.into_iter().any(|feature| exceeds(decision, feature, 0.0))
    };
    let subjects = decisions.iter().filter(lacks_capital).map(|decision| decision.subject.clone());
    subjects.filter(|subject| !sample.has_error_at(subject)).collect()
}

/// `of of` and `a apple` are mistakes whether or not anyone has marked them. An acronym may be
/// read out in full, so either article may be right before it.
fn overlooked(sample: &Sample, decisions: &[Decision]) -> Vec<Range<usize>> {
    let is_plain_slip = |decision: &&Decision| {
        let is_doubled = exceeds(decision, RealWord::DoubledUnusual, 0.0);
        let is_article = exceeds(decision, RealWord::ArticleFits, 0.5)
            && !exceeds(decision, RealWord::ArticleOfAcronym, 0.0);
        is_doubled || is_article
    };
    let subjects = decisions.iter().filter(is_plain_slip).map(|decision| decision.subject.clone());
    subjects.filter(|subject| !sample.has_error_at(subject)).collect()
}

fn label(sample: &Sample, decision: Decision) -> Vec<Labelled> {
    let is_mistake = sample.has_error_at(&decision.subject);
    let corrects = |claim: &Claim| match claim {
        Claim::Replacement { span, text } => sample.is_corrected_by(span, text),
        _ => false,
    };
    let has_correction = decision.outcomes.iter().any(|outcome| corrects(&outcome.claim));
    let mut labelled = Vec::new();
    for outcome in decision.outcomes {
        let is_right = match outcome.claim {
            Claim::Mistake => is_mistake,
            Claim::NoMistake => !is_mistake,
            Claim::Replacement { .. } => corrects(&outcome.claim),
            Claim::NoReplacement => !has_correction,
        };
        labelled.push(Labelled { features: outcome.features, credit: is_right.into() });
    }
    labelled
}

#[cfg(test)]
mod tests {
    use super::*;

    /// For each example from `table`, how many outcomes are right, and whether the first is.
    fn labels<F: Feature>(row: &str) -> Vec<(usize, bool)> {
        let examples = examples(&Speller::english(), &Sample::parse(row).unwrap(), 1.0);
        let own = examples.iter().filter(|example| example.table == F::TABLE);
        let right =
            |example: &Example| example.outcomes.iter().filter(|it| it.credit == 1.0).count();
        own.map(|example| (right(example), example.outcomes[0].credit == 1.0)).collect()
    }

    #[test]
    fn a_marked_error_teaches_the_detector_and_the_ranker() {
        let row = r#"{"text": "A libary.", "errors": [[2, 8, "library"]]}"#;
        assert_eq!(labels::<FirstLook>(row), [(1, true)]);
        assert_eq!(labels::<NonWord>(row), [(1, true)]);
    }

    #[test]
    fn an_unmarked_word_teaches_only_the_detector_and_an_unsure_one_nothing() {
        let unmarked = r#"{"text": "A libary.", "errors": []}"#;
        assert_eq!(labels::<FirstLook>(unmarked), [(1, false)]);
        assert_eq!(labels::<NonWord>(unmarked), []);
        let unsure = r#"{"text": "A libary.", "errors": [], "unsure": [[2, 8]]}"#;
        assert_eq!(labels::<FirstLook>(unsure), []);
    }
}
