//! Turns the corrector's decisions on marked text into examples.

use std::ops::Range;

use super::solver::Example;
use crate::Speller;
use crate::corpus::Sample;
use crate::correct::decision::Decision;
use crate::model::features::{Feature, FirstLook, NonWord, RealWord};

/// Without an error model, made text has random slips, which say little about ranking.
const RANDOM_SLIPS: f64 = 0.2;

/// Each example comes with the name of its table of features.
pub(super) fn examples(
    speller: &Speller,
    sample: &Sample,
    weight: f64,
) -> Vec<(&'static str, Example)> {
    let (_, decisions) = speller.record(&sample.text, &sample.options());
    // Corpora of misspellings leave a missing capital unmarked, so it is not known to be right.
    let marks_case = sample.source.is_some() || sample.errors.is_empty();
    let lacks_capital = |decision: &&Decision| {
        decision.table == FirstLook::TABLE
            && [FirstLook::LacksCapital, FirstLook::LacksCapitals]
                .iter()
                .any(|lack| decision.features[lack.index()] > 0.0)
    };
    let unmarked = decisions
        .iter()
        .filter(|_| !marks_case)
        .filter(lacks_capital)
        .map(|decision| decision.subject.clone());
    let unmarked: Vec<Range<usize>> =
        unmarked.filter(|subject| sample.errors_at(subject).next().is_none()).collect();
    let known = decisions.into_iter().filter(|decision| {
        !is_overlooked(sample, decision)
            && !sample.is_unsure(&decision.subject)
            && !unmarked.contains(&decision.subject)
    });
    let is_random = sample.source.is_some() && speller.lexicon().model().is_none();
    let example = |decision: Decision| {
        let weight = if is_random && decision.table == NonWord::TABLE {
            weight * RANDOM_SLIPS
        } else {
            weight
        };
        Some((decision.table, Example { outcomes: label(sample, decision)?, weight }))
    };
    known.filter_map(example).collect()
}

/// `of of` and `a apple` are mistakes whether or not anyone has marked them.
fn is_overlooked(sample: &Sample, decision: &Decision) -> bool {
    let is_plain = |(.., features): &(_, _, Vec<f32>)| {
        features[RealWord::DoubledUnusual.index()] > 0.0
            || features[RealWord::ArticleFits.index()] > 0.5
    };
    decision.table == RealWord::TABLE
        && decision.replacements.iter().any(is_plain)
        && sample.errors_at(&decision.subject).next().is_none()
}

fn label(sample: &Sample, decision: Decision) -> Option<Vec<(Vec<f32>, bool)>> {
    let Decision { table, subject, replacements, features } = decision;
    let is_mistake = sample.errors_at(&subject).next().is_some();
    if table != NonWord::TABLE && table != RealWord::TABLE {
        return Some(vec![(Vec::new(), !is_mistake), (features, is_mistake)]);
    }
    let mends = |span: &Range<usize>, text: &str| {
        sample.errors_at(span).any(|(error, meant)| sample.agree((span, text), (error, meant)))
    };
    let mut outcomes: Vec<_> = replacements
        .into_iter()
        .map(|(span, text, features)| (features, mends(&span, &text)))
        .collect();
    outcomes.push((features, outcomes.iter().all(|(_, is_right)| !is_right)));
    // The ranker is only asked which word was meant if the typed one was not.
    (is_mistake || table == RealWord::TABLE).then_some(outcomes)
}
