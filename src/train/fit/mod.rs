//! Fits the weights: logistic regression over the corrector's own decisions on marked text.

mod args;
mod corpora;
mod labels;
mod opinion;
mod queries;
mod scores;
mod screen;
mod solver;
mod twins;
mod weights_file;

use std::path::Path;

use anyhow::{Result, ensure};
use rayon::prelude::*;

pub use self::args::FitArgs;
use self::corpora::{FOLDS, Lexicons, Set};
use self::opinion::Opinions;
pub use self::queries::{QueryArgs, fit_queries};
use self::solver::Example;
use crate::Model;
use crate::learned::features::Table;
use crate::learned::weights::{Column, Weights};

/// Each decision depends on those before it, so they are collected again after a fit.
const ROUNDS: usize = 3;

/// Fits one column of the weights, and prints the scores.
pub fn fit(args: &FitArgs) -> Result<()> {
    let lexicons = Lexicons::open(&args.corpora)?;
    let sets = lexicons.sets(&args.corpora)?;
    let column = sets[0].lexicon.column();
    ensure!(
        sets.iter().all(|set| set.lexicon.column() == column),
        "the lexicons must all have counts, or all lack them"
    );
    let start = weights_file::read(&args.output, column as usize)?;
    let fitter = Fitter { sets: &sets, without: &args.without };
    fitter.check_names(&start)?;

    if !args.hold_out && args.model.is_none() {
        let fitted = fitter.fit(&start, None);
        if column == Column::AllParts {
            screen::fit(&sets, &fitted, &args.output.with_file_name("screen.tsv"))?;
        }
        scores::print(&sets, |set, _| set.speller(&fitted), args);
        return weights_file::write(&args.output, column as usize, &fitted.tables());
    }
    let by_fold: Vec<Weights> = (0..FOLDS).map(|fold| fitter.fit(&start, Some(fold))).collect();
    if let Some((name, cache)) = args.model.as_ref().zip(args.cache.as_ref()) {
        // The model is slow, and only real errors say how far to trust it.
        let is_real = |set: &Set| set.samples.iter().all(|it| !it.sample.is_synthetic());
        let real: Vec<Set> = sets.into_iter().filter(is_real).collect();
        return fit_opinion(args, &real, &by_fold, &opinion::open(name, cache)?, cache);
    }
    scores::print(&sets, |set, fold| set.speller(&by_fold[fold]), args);
    Ok(())
}

/// The scores that it prints are always held out.
fn fit_opinion<'w>(
    args: &FitArgs,
    sets: &[Set<'w>],
    by_fold: &[Weights],
    model: &Model,
    cache: &Path,
) -> Result<()> {
    let opinions = Opinions::collect(sets, by_fold, model, cache)?;
    let held_out: Vec<_> = (0..by_fold.len()).map(|fold| opinions.fit(Some(fold))).collect();
    let speller_for = |set: &Set<'w>, fold: usize| {
        let mut speller = set.speller(&by_fold[fold]).model(model);
        speller.opinion_weights = Some(&held_out[fold]);
        speller
    };
    scores::print(sets, speller_for, args);
    if args.hold_out {
        return Ok(());
    }
    let path = args.output.with_file_name("opinion.tsv");
    weights_file::write(&path, model.known as usize, &opinions.fit(None).tables())
}

struct Fitter<'a> {
    sets: &'a [Set<'a>],
    without: &'a [String],
}

impl Fitter<'_> {
    fn check_names(&self, weights: &Weights) -> Result<()> {
        for name in self.without {
            let has_it = |table: &Table| table.features.iter().any(|it| names(name, table, it));
            ensure!(
                weights.tables().iter().any(|(table, _)| has_it(table)),
                "no feature is `{name}`"
            );
        }
        Ok(())
    }

    /// The weights at the `start` only shape the first round's decisions. The best fit to those is
    /// the same from anywhere.
    fn fit(&self, start: &Weights, held_out: Option<usize>) -> Weights {
        let mut weights = start.clone();
        for _ in 0..ROUNDS {
            let plain = self.examples(&weights, held_out, false);
            let with_profile = self.examples(&weights, held_out, true);
            for (table, values) in weights.tables_mut() {
                self.fit_table(table, values, [&plain, &with_profile]);
            }
        }
        weights
    }

    /// Each group of examples only fits the features that no earlier group shows. So what is checked
    /// with a profile never moves the weights of a check without one.
    fn fit_table(&self, table: &Table, values: &mut [f32], groups: [&[Example]; 2]) {
        let mut is_settled = vec![false; values.len()];
        for (at, feature) in table.features.iter().enumerate() {
            if self.without.iter().any(|name| names(name, table, feature)) {
                values[at] = 0.0;
                is_settled[at] = true;
            }
        }
        for group in groups {
            let own: Vec<&Example> = group.iter().filter(|it| it.table == table).collect();
            let is_shown = |at| own.iter().any(|example| example.shows(at));
            let is_fixed: Vec<bool> =
                (0..values.len()).map(|at| is_settled[at] || !is_shown(at)).collect();
            solver::solve(values, &own, &is_fixed);
            for (settled, fixed) in is_settled.iter_mut().zip(is_fixed) {
                *settled |= !fixed;
            }
        }
    }

    fn examples(
        &self,
        weights: &Weights,
        held_out: Option<usize>,
        has_profile: bool,
    ) -> Vec<Example> {
        let mut examples = Vec::new();
        for set in self.sets.iter().filter(|set| set.profile.is_some() == has_profile) {
            let speller = set.speller(weights);
            let samples = set.samples.par_iter().filter(|it| Some(it.fold) != held_out);
            examples.par_extend(
                samples.flat_map_iter(|it| labels::examples(&speller, &it.sample, set.weight)),
            );
        }
        examples
    }
}

/// Whether `name`, as a user gives it, stands for this feature.
fn names(name: &str, table: &Table, feature: &str) -> bool {
    name == feature || name.split_once('.') == Some((table.name, feature))
}
