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
use self::corpora::{Languages, Set};
use self::opinion::Opinions;
pub use self::queries::{QueryArgs, fit_queries};
use self::solver::Example;
use crate::learned::features::Table;
use crate::learned::weights::{Column, Weights};
use crate::{Model, Speller};

/// Each decision depends on those before it, so they are collected again after a fit.
const ROUNDS: usize = 3;

/// Fits one column of the weights, and prints the scores.
pub fn fit(args: &FitArgs) -> Result<()> {
    let languages = Languages::open(&args.corpora)?;
    let sets = languages.sets(&args.corpora)?;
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
        scores::print(&sets, |lexicon, _| Speller::with_weights(lexicon, &fitted), args);
        return weights_file::write(&args.output, column as usize, &fitted.tables());
    }
    let folds = 0..languages.folds();
    let by_fold: Vec<Weights> = folds.map(|fold| fitter.fit(&start, Some(fold))).collect();
    if let Some((name, cache)) = args.model.as_ref().zip(args.cache.as_ref()) {
        // The model is slow, and only real errors say how far to trust it.
        let is_real = |set: &Set| set.samples.iter().all(|it| !it.sample.is_synthetic());
        let real: Vec<Set> = sets.into_iter().filter(is_real).collect();
        return fit_opinion(args, &real, &by_fold, &opinion::open(name, cache)?, cache);
    }
    scores::print(&sets, |it, fold| Speller::with_weights(it, &by_fold[fold]), args);
    Ok(())
}

/// The scores that it prints are always held out.
fn fit_opinion(
    args: &FitArgs,
    sets: &[Set],
    by_fold: &[Weights],
    model: &Model,
    cache: &Path,
) -> Result<()> {
    let opinions = Opinions::collect(sets, by_fold, model, cache)?;
    let held_out: Vec<_> = (0..by_fold.len()).map(|fold| opinions.fit(Some(fold))).collect();
    let speller_for = |lexicon, fold: usize| {
        let mut speller = Speller::with_weights(lexicon, &by_fold[fold]).model(model);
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
            let examples = self.examples(&weights, held_out);
            for (table, values) in weights.tables_mut() {
                let own: Vec<&Example> =
                    examples.iter().filter(|example| example.table.name == table.name).collect();
                let is_left_out = |it| self.without.iter().any(|name| names(name, table, it));
                let left_out: Vec<bool> = table.features.iter().copied().map(is_left_out).collect();
                solver::solve(values, &own, &left_out);
            }
        }
        weights
    }

    fn examples(&self, weights: &Weights, held_out: Option<usize>) -> Vec<Example> {
        let mut examples = Vec::new();
        for set in self.sets {
            let speller = Speller::with_weights(set.lexicon, weights);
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
