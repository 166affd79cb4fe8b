//! Fits the screen of valid words to the corrector's own confidences, so it needs no marks.

use rayon::prelude::*;

use super::corpora::Set;
use super::solver::{self, Example, Labelled};
use crate::correct::trace::{ScreenedRival, ScreenedWord};
use crate::learned::features::{Estimate, Feature, Features};
use crate::learned::weights::{Weights, logistic};

/// What each of the three estimates does not know yet. The first ends the search when it fails, so
/// it knows only what the rivals are sorted by.
const UNKNOWN: [&[Estimate]; 3] = [
    &[Estimate::Homophone, Estimate::Inflection, Estimate::Classes, Estimate::Lead],
    &[Estimate::Lead],
    &[],
];

/// The share of the findings that each estimate may lose.
const LOSS: f64 = 0.02 / 3.0;

/// Nearly all words are far from being shown. One in this many of them stands for the others.
const THINNING: usize = 40;

/// A word is far from being shown if no rival has this confidence.
const FAINT: f32 = 0.02;

pub(super) fn fit(sets: &[Set], weights: &Weights) -> [Features<Estimate>; 3] {
    let words = sampled_words(sets, weights);
    let examples: Vec<Example> = words
        .iter()
        .flat_map(|(word, count)| word.rivals.iter().flat_map(|rival| examples(rival, *count)))
        .filter(|example| example.weight > 0.0)
        .collect();
    std::array::from_fn(|column| {
        let mut is_fixed = vec![false; Estimate::TABLE.features.len()];
        for feature in UNKNOWN[column] {
            is_fixed[feature.index()] = true;
        }
        let mut fitted = Features::<Estimate>::default();
        solver::solve(fitted.values_mut(), &Vec::from_iter(&examples), &is_fixed);

        let ends_search = column == 0;
        let mut shortfalls: Vec<f32> =
            words.iter().filter_map(|(word, _)| shortfall(word, &fitted, ends_search)).collect();
        shortfalls.sort_by(|a, b| b.total_cmp(a));
        let leeway = shortfalls.get((LOSS * shortfalls.len() as f64) as usize).unwrap_or(&0.0);
        fitted.set(Estimate::Base, fitted.get(Estimate::Base) + leeway);
        fitted
    })
}

/// Each with the number of words that it stands for.
fn sampled_words(sets: &[Set], weights: &Weights) -> Vec<(ScreenedWord, usize)> {
    let mut sampled = Vec::new();
    for set in sets.iter().filter(|set| !set.has_profile() && set.lexicon.context().is_some()) {
        sampled.par_extend(set.samples.par_iter().flat_map_iter(|it| {
            let speller = set.speller(it, weights);
            let words = speller.screened(&it.sample.text, &it.sample.options());
            // Counting from the text's length keeps each text's first word from being favoured.
            let numbered = (it.sample.text.len()..).zip(words);
            numbered.filter_map(|(number, word)| {
                if word.rivals.iter().any(|rival| rival.confidence >= FAINT) {
                    Some((word, 1))
                } else {
                    (number % THINNING == 0).then_some((word, THINNING))
                }
            })
        }));
    }
    sampled
}

/// A confidence of 0.3 counts as 0.3 of an example for the rival, and 0.7 of one against it.
fn examples(rival: &ScreenedRival, count: usize) -> [Example; 2] {
    [(1.0, rival.confidence), (0.0, 1.0 - rival.confidence)].map(|(credit, share)| Example {
        table: Estimate::TABLE,
        outcomes: vec![
            Labelled { features: rival.evidence.values().to_vec(), credit },
            Labelled { features: Vec::new(), credit: 1.0 - credit },
        ],
        weight: f64::from(share) * count as f64,
    })
}

/// If `word` is shown, by how much the estimate must be raised to let its rival through.
fn shortfall(word: &ScreenedWord, weights: &Features<Estimate>, ends_search: bool) -> Option<f32> {
    let shown = word.rivals.iter().position(|rival| rival.confidence >= logistic(word.needed))?;
    let first = if ends_search { 0 } else { shown };
    let tried = word.rivals[first..=shown].iter();
    tried.map(|rival| word.needed - rival.evidence.score(weights)).reduce(f32::max)
}
