//! The rounds of one column's fit. Each decision depends on those before it, so the corrector goes
//! over the corpora again after each round.

use std::path::Path;

use anyhow::Result;
use rayon::prelude::*;

use super::corpora::Set;
use super::labels::{self, Lesson, Verdict};
use super::manifest::Marks;
use super::solver::{self, Example};
use super::{screen, trees};
use crate::learned::features::{Feature, Features};
use crate::learned::judge::Doubted;
use crate::learned::weights::Weights;

/// A sample's lesson, and where the sample is from.
struct Taught {
    lesson: Lesson,
    fold: usize,
    has_profile: bool,
}

pub(super) struct Fitted {
    pub(super) weights: Weights,
    /// What the weighted sums were last fitted on.
    taught: Vec<Taught>,
}

impl Fitted {
    /// It also gives the `sets` their profiles, whose texts are in the folder `inputs`.
    pub(super) fn from_nothing(sets: &mut [Set], inputs: &Path) -> Result<Self> {
        let mut weights = Weights::default();
        fit_sums(&teach(sets, &weights, None), None, &mut weights);

        // A profile is learned with the corrector's help, so that must work by then.
        let mut taught = teach(sets, &weights, None);
        fit_sums(&taught, None, &mut weights);
        fit_judges(&taught, &mut weights);
        sets.par_iter_mut().try_for_each(|set| set.learn_profiles(inputs, &weights))?;

        taught = teach(sets, &weights, None);
        fit_sums(&taught, None, &mut weights);
        // The sums are final now, and the judge must see just what they will give it.
        fit_judges(&teach(sets, &weights, None), &mut weights);
        weights.screen = screen::fit(sets, &weights);
        Ok(Self { weights, taught })
    }

    /// As if the samples of one fold had not been there. They have still had their small say in the
    /// screen, and in the fixes that stand around a word while it is judged.
    pub(super) fn without(&self, sets: &[Set], fold: usize) -> Weights {
        let mut weights = Weights {
            screen: self.weights.screen,
            judges: self.weights.judges.clone(),
            ..Weights::default()
        };
        fit_sums(&self.taught, Some(fold), &mut weights);
        fit_judges(&teach(sets, &weights, Some(fold)), &mut weights);
        weights
    }
}

fn teach(sets: &[Set], weights: &Weights, held_out: Option<usize>) -> Vec<Taught> {
    let mut taught = Vec::new();
    for set in sets.iter().filter(|set| !set.lacks_profile()) {
        let samples = set.samples.par_iter().filter(|folded| Some(folded.fold) != held_out);
        taught.par_extend(samples.map(|folded| {
            let speller = set.speller(folded, weights);
            let is_fully_marked = set.corpus.marks != Marks::Some;
            Taught {
                lesson: labels::lesson(&speller, &folded.sample, set.weight, is_fully_marked),
                fold: folded.fold,
                has_profile: set.has_profile(),
            }
        }));
    }
    taught
}

fn fit_sums(taught: &[Taught], held_out: Option<usize>, weights: &mut Weights) {
    let examples = |has_profile: bool| -> Vec<&Example> {
        let is_kept = |it: &&Taught| it.has_profile == has_profile && Some(it.fold) != held_out;
        taught.iter().filter(is_kept).flat_map(|it| &it.lesson.examples).collect()
    };
    let plain = &examples(false)[..];
    let with_profile = &examples(true)[..];
    fit_table(&mut weights.first_look, &[plain, with_profile]);
    fit_table(&mut weights.non_word, &[plain, with_profile]);
    fit_table(&mut weights.real_word, &[plain, with_profile]);
    fit_table(&mut weights.variant, &[plain, with_profile]);
    fit_table(&mut weights.query[0], &[plain]);
    fit_table(&mut weights.query[1], &[with_profile]);
    fit_table(&mut weights.scan, &[&[plain, with_profile].concat()]);
}

/// Each group of examples only fits the features that no earlier group shows. So what is checked
/// with a profile never moves the weights of a check without one.
pub(super) fn fit_table<F: Feature>(weights: &mut Features<F>, groups: &[&[&Example]]) {
    let values = weights.values_mut();
    let mut is_settled = vec![false; values.len()];
    for group in groups {
        let own: Vec<&Example> = group.iter().copied().filter(|it| it.table == F::TABLE).collect();
        let mut is_fixed = is_settled.clone();
        for at in 0..values.len() {
            let is_shown = own.iter().any(|example| example.shows(at));
            is_fixed[at] |= !is_shown;
            is_settled[at] |= is_shown;
        }
        solver::solve(values, &own, &is_fixed);
    }
}

fn fit_judges(taught: &[Taught], weights: &mut Weights) {
    let all = taught.iter().flat_map(|it| &it.lesson.verdicts);
    for doubted in Doubted::ALL {
        let own: Vec<&Verdict> = all.clone().filter(|it| it.doubted == doubted).collect();
        weights.judges[doubted as usize] = trees::judge(doubted, &own);
    }
}
