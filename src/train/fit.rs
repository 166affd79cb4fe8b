//! Fits the weights: logistic regression over the corrector's own decisions on marked text.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::{Result, ensure};

use super::labels;
use super::solver::{self, Example};
use crate::corpus::{Report, Sample};
use crate::model::features::{Feature, Features};
use crate::model::weights::{Knowledge, Weights};
use crate::{Lexicon, Speller};

/// Each decision depends on those before it, so they are collected again after a fit.
const ROUNDS: usize = 4;

/// Short samples are also checked this many at a time, so that length is no sign of anything.
const JOINED: usize = 25;

const FOLDS: usize = 3;

/// A corpus, how much it counts, and the lexicon that checks it: `PATH[:WEIGHT][@LEXICON]`.
#[derive(Clone)]
pub struct Corpus {
    path: PathBuf,
    weight: f64,
    lexicon: Option<PathBuf>,
}

impl FromStr for Corpus {
    type Err = std::num::ParseFloatError;

    fn from_str(argument: &str) -> Result<Self, Self::Err> {
        let (rest, lexicon) = argument
            .split_once('@')
            .map_or((argument, None), |(rest, path)| (rest, Some(path.into())));
        let (path, weight) = rest.rsplit_once(':').unwrap_or((rest, "1"));
        Ok(Self { path: path.into(), weight: weight.parse()?, lexicon })
    }
}

/// A corpus at one length of text.
struct Set<'a> {
    name: String,
    weight: f64,
    lexicon: &'a Lexicon,
    /// Each with its fold.
    samples: Vec<(Sample, usize)>,
}

fn sets<'a>(Corpus { path, weight, .. }: &Corpus, lexicon: &'a Lexicon) -> Result<Vec<Set<'a>>> {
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
            lexicon,
            samples: samples.into_iter().map(in_fold).collect(),
        }]);
    }
    let groups = samples.chunks(JOINED).zip((0..FOLDS).cycle());
    let alone = groups
        .clone()
        .flat_map(|(group, fold)| group.iter().map(move |sample| (sample.clone(), fold)));
    let joined = groups.map(|(group, fold)| (Sample::join(group), fold));
    Ok(vec![
        Set { name: name.clone(), weight: weight / 2.0, lexicon, samples: alone.collect() },
        Set { name: name + ", joined", weight: weight / 2.0, lexicon, samples: joined.collect() },
    ])
}

/// Fits one column of `output` on `corpora`, and prints the scores. With `hold_out` it writes
/// nothing, and scores each language, or each third of one, with weights from the others.
pub fn fit(corpora: &[Corpus], output: &Path, hold_out: bool) -> Result<()> {
    let paths: BTreeSet<&PathBuf> =
        corpora.iter().filter_map(|corpus| corpus.lexicon.as_ref()).collect();
    let lexicons = paths.iter().map(Lexicon::open).collect::<Result<Vec<_>, _>>()?;
    let mut sets = Vec::new();
    for corpus in corpora {
        let language = paths.iter().position(|&path| Some(path) == corpus.lexicon.as_ref());
        for mut set in
            self::sets(corpus, language.map_or(Lexicon::english(), |language| &lexicons[language]))?
        {
            set.samples.iter_mut().for_each(|(_, fold)| *fold = language.unwrap_or(*fold));
            sets.push(set);
        }
    }
    let (knowledge, folds) = (sets[0].lexicon.knowledge(), lexicons.len().max(FOLDS));
    ensure!(
        sets.iter().all(|set| set.lexicon.knowledge() == knowledge),
        "the lexicons must all have counts, or all lack them"
    );
    let by_fold: Vec<Weights> = match hold_out {
        true => (0..folds).map(|fold| weights(&sets, Some(fold))).collect(),
        false => vec![weights(&sets, None); folds],
    };
    for set in &sets {
        let (mut report, mut speller) = (Report::default(), Speller::new(set.lexicon));
        for (sample, fold) in &set.samples {
            speller.weights = &by_fold[*fold];
            report.add(sample, &speller.correct(&sample.text, &sample.options()));
        }
        println!("{:18} {report}", set.name);
    }
    if !hold_out {
        let old = fs::read_to_string(output).unwrap_or_default();
        let column =
            |kind| if kind == knowledge { by_fold[0].clone() } else { Weights::read(&old, kind) };
        fs::write(
            output,
            table([Knowledge::Model, Knowledge::Counts, Knowledge::Nothing].map(column)),
        )?;
    }
    Ok(())
}

fn table(columns: [Weights; 3]) -> String {
    fn rows<F: Feature>(columns: [&Features<F>; 3]) -> String {
        let row = |(at, name)| {
            let [a, b, c] = columns.map(|column| column.0.as_ref()[at]);
            format!("{}\t{name}\t{a:.3}\t{b:.3}\t{c:.3}\n", F::TABLE)
        };
        F::NAMES.iter().enumerate().map(row).collect()
    }
    [
        "decision\tfeature\twith a model\twith counts\tdictionary alone\n".to_owned(),
        rows(columns.each_ref().map(|weights| &weights.first_look)),
        rows(columns.each_ref().map(|weights| &weights.second_look)),
        rows(columns.each_ref().map(|weights| &weights.non_word)),
        rows(columns.each_ref().map(|weights| &weights.real_word)),
    ]
    .concat()
}

fn weights(sets: &[Set], held_out: Option<usize>) -> Weights {
    let mut weights = Weights::read("", Knowledge::Model);
    for _ in 0..ROUNDS {
        let examples = |parity| {
            let mut examples = Vec::new();
            for set in sets {
                let mut speller = Speller::new(set.lexicon);
                speller.weights = &weights;
                let samples = set
                    .samples
                    .iter()
                    .skip(parity)
                    .step_by(2)
                    .filter(|(_, fold)| Some(*fold) != held_out);
                examples.extend(
                    samples.flat_map(|(sample, _)| labels::examples(&speller, sample, set.weight)),
                );
            }
            examples
        };
        let halves = std::thread::scope(|scope| {
            let other = scope.spawn(|| examples(1));
            [examples(0), other.join().expect("checking does not panic")]
        });
        let mut by_table: BTreeMap<&str, Vec<Example>> = BTreeMap::new();
        halves
            .into_iter()
            .flatten()
            .for_each(|(table, example)| by_table.entry(table).or_default().push(example));
        refit(&mut weights.first_look, &by_table);
        refit(&mut weights.second_look, &by_table);
        refit(&mut weights.non_word, &by_table);
        refit(&mut weights.real_word, &by_table);
    }
    weights
}

fn refit<F: Feature>(weights: &mut Features<F>, by_table: &BTreeMap<&str, Vec<Example>>) {
    solver::solve(weights.0.as_mut(), by_table.get(F::TABLE).map_or(&[], Vec::as_slice));
}
