//! Fits the weights: logistic regression over the corrector's own decisions on marked text.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::Result;

use super::labels;
use super::solver::{self, Example};
use crate::corpus::{Report, Sample};
use crate::model::features::{Feature, Features};
use crate::model::weights::Weights;
use crate::{Lexicon, Speller};

/// Each decision depends on those before it, so they are collected again after a fit.
const ROUNDS: usize = 4;

/// Short samples are also checked this many at a time, so that length is no sign of anything.
const JOINED: usize = 25;

const FOLDS: usize = 3;

/// A corpus, and how much it counts: `PATH` or `PATH:WEIGHT`.
#[derive(Clone)]
pub struct Corpus(PathBuf, f64);

impl FromStr for Corpus {
    type Err = std::num::ParseFloatError;

    fn from_str(argument: &str) -> Result<Self, Self::Err> {
        let (path, weight) = argument.rsplit_once(':').unwrap_or((argument, "1"));
        Ok(Self(path.into(), weight.parse()?))
    }
}

/// A corpus at one length of text.
struct Set {
    name: String,
    weight: f64,
    /// Each with its fold.
    samples: Vec<(Sample, usize)>,
}

fn sets(Corpus(path, weight): &Corpus) -> Result<Vec<Set>> {
    let (samples, name) =
        (Sample::read_all(path)?, path.file_stem().unwrap_or_default().display().to_string());
    if samples.iter().all(|sample| sample.source.is_some()) {
        let mut sources = BTreeMap::new();
        let in_fold = |sample: Sample| {
            let next = sources.len() % FOLDS;
            let fold = *sources.entry(sample.source.clone()).or_insert(next);
            (sample, fold)
        };
        return Ok(vec![Set {
            name,
            weight: *weight,
            samples: samples.into_iter().map(in_fold).collect(),
        }]);
    }
    let groups = samples.chunks(JOINED).zip((0..FOLDS).cycle());
    let alone = groups
        .clone()
        .flat_map(|(group, fold)| group.iter().map(move |sample| (sample.clone(), fold)));
    let joined = groups.map(|(group, fold)| (Sample::join(group), fold));
    Ok(vec![
        Set { name: name.clone(), weight: weight / 2.0, samples: alone.collect() },
        Set { name: name + ", joined", weight: weight / 2.0, samples: joined.collect() },
    ])
}

/// Fits `output` on `corpora`, and prints the scores. With `hold_out`, scores each third of the
/// samples with weights from the other two, and writes nothing.
pub fn fit(corpora: &[Corpus], output: &Path, hold_out: bool) -> Result<()> {
    let sets: Vec<Set> =
        corpora.iter().map(sets).collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
    let english = Lexicon::english();
    let by_fold: Vec<Weights> = match hold_out {
        true => (0..FOLDS).map(|fold| weights(english, &sets, Some(fold))).collect(),
        false => vec![weights(english, &sets, None); FOLDS],
    };
    for set in &sets {
        let (mut report, mut speller) = (Report::default(), Speller::new(english));
        for (sample, fold) in &set.samples {
            speller.weights = &by_fold[*fold];
            report.add(sample, &speller.correct(&sample.text, &sample.options()));
        }
        println!("{:18} {report}", set.name);
    }
    if !hold_out {
        fs::write(output, table(&by_fold[0], Weights::embedded(false)))?;
    }
    Ok(())
}

fn table(with_model: &Weights, alone: &Weights) -> String {
    fn rows<F: Feature>(with_model: &Features<F>, alone: &Features<F>) -> String {
        let columns = F::NAMES.iter().zip(with_model.0.as_ref()).zip(alone.0.as_ref());
        columns.map(|((name, a), b)| format!("{}\t{name}\t{a:.3}\t{b:.3}\n", F::TABLE)).collect()
    }
    [
        "decision\tfeature\twith a model\tdictionary alone\n".to_owned(),
        rows(&with_model.first_look, &alone.first_look),
        rows(&with_model.second_look, &alone.second_look),
        rows(&with_model.ranker, &alone.ranker),
        rows(&with_model.real_word, &alone.real_word),
    ]
    .concat()
}

fn weights(lexicon: &Lexicon, sets: &[Set], held_out: Option<usize>) -> Weights {
    let weighted = sets
        .iter()
        .flat_map(|set| set.samples.iter().map(|(sample, fold)| (sample, *fold, set.weight)));
    let samples: Vec<_> = weighted.filter(|&(_, fold, _)| Some(fold) != held_out).collect();
    let mut weights = Weights::read("", 0);
    for _ in 0..ROUNDS {
        let mut speller = Speller::new(lexicon);
        speller.weights = &weights;
        let mut by_table: BTreeMap<&str, Vec<Example>> = BTreeMap::new();
        for &(sample, _, weight) in &samples {
            for (table, example) in labels::examples(&speller, sample, weight) {
                by_table.entry(table).or_default().push(example);
            }
        }
        std::thread::scope(|scope| {
            scope.spawn(|| refit(&mut weights.real_word, &by_table));
            refit(&mut weights.first_look, &by_table);
            refit(&mut weights.second_look, &by_table);
            refit(&mut weights.ranker, &by_table);
        });
    }
    weights
}

fn refit<F: Feature>(weights: &mut Features<F>, by_table: &BTreeMap<&str, Vec<Example>>) {
    solver::solve(weights.0.as_mut(), by_table.get(F::TABLE).map_or(&[], Vec::as_slice));
}
