//! Fits the weights for search queries, without a profile and with one.

use std::ops::Range;
use std::path::PathBuf;

use anyhow::Result;
use rayon::prelude::*;
use serde::Deserialize;

use super::solver::{self, Example, Labelled};
use super::weights_file;
use crate::correct::trace::{Claim, Shortcuts};
use crate::distance::Keyboard;
use crate::learned::attestation::word_key;
use crate::learned::features::{Feature, Features, QueryWord};
use crate::learned::weights::query_weights;
use crate::text::Format;
use crate::train::files::read_text;
use crate::{Learner, Lexicon, Mode, Options, Speller};

const FOLDS: u64 = 3;

/// A word is judged beside the fixes of others, so the decisions are collected again after a fit.
const ROUNDS: usize = 2;

/// The weights must suit a small shop too. Its profile is learned from one title in this many, and
/// counts this much.
const SMALL_SHOP: usize = 50;
const SMALL_SHOP_WEIGHT: f64 = 0.15;

/// The thresholds at which scores are printed.
const THRESHOLDS: [f64; 8] = [0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.7, 0.8];

/// Fits the weights for search queries, and prints cross-validated scores
#[derive(clap::Args)]
pub struct QueryArgs {
    /// Lines of {"text": ..., "meant": ...}
    queries: PathBuf,
    /// The shop's titles, one on each line
    catalogue: PathBuf,
    #[arg(short, long, default_value = "lexicon/queries.tsv")]
    output: PathBuf,
}

#[derive(Deserialize)]
struct Row {
    text: String,
    meant: String,
}

impl Row {
    /// A query and its misspellings are in one fold.
    fn fold(&self) -> u64 {
        word_key(&self.meant) % FOLDS
    }

    /// Whether `text` in place of `span` is a step toward what was meant, and no step aside.
    fn is_mended_by(&self, span: &Range<usize>, text: &str) -> bool {
        let mended =
            [&self.text[..span.start], text, &self.text[span.end..]].concat().to_lowercase();
        let distance = |a: &str, b: &str| Keyboard::Qwerty.distance(a, b);
        let typed = self.text.to_lowercase();
        let is_whole = text.split_whitespace().all(|word| {
            self.meant
                .split(|c: char| !c.is_alphabetic() && c != '\'')
                .any(|it| it.eq_ignore_ascii_case(word))
        });
        is_whole && distance(&mended, &self.meant) < distance(&typed, &self.meant)
    }
}

/// Writes both columns.
pub fn fit_queries(args: &QueryArgs) -> Result<()> {
    let rows = read_text(&args.queries)?;
    let rows: Vec<Row> = rows.lines().map(serde_json::from_str).collect::<Result<_, _>>()?;
    let titles = read_text(&args.catalogue)?;
    let [whole, small] = [1, SMALL_SHOP].map(|step| {
        let mut learner = Learner::new(Lexicon::english());
        titles.lines().step_by(step).for_each(|title| learner.read(title, Format::Plain));
        learner.finish()
    });
    let (whole, small) =
        whole.zip(small).ok_or_else(|| anyhow::anyhow!("the catalogue has no words"))?;
    let [whole, small] = [&whole, &small].map(|it| Speller::english().vocabulary(it.vocabulary()));
    let columns = [
        vec![("no profile", Speller::english(), 1.0)],
        vec![("profile", whole, 1.0), ("small profile", small, SMALL_SHOP_WEIGHT)],
    ];
    for (column, spellers) in columns.iter().enumerate() {
        let fit = |held_out| fit(&rows, spellers, *query_weights(column == 1), held_out);
        let by_fold: Vec<_> = (0..FOLDS).map(|fold| fit(Some(fold))).collect();
        for (name, speller, _) in spellers {
            print_scores(name, &rows, speller, &by_fold);
        }
        weights_file::write(&args.output, column, &[(QueryWord::TABLE, fit(None).values())])?;
    }
    Ok(())
}

fn options() -> Options {
    Options { mode: Mode::Query, ..Options::default() }
}

fn with_weights<'s>(speller: &Speller<'s>, weights: &'s Features<QueryWord>) -> Speller<'s> {
    let mut speller = speller.clone();
    speller.query_weights = Some(weights);
    speller
}

fn fit(
    rows: &[Row],
    spellers: &[(&str, Speller, f64)],
    mut weights: Features<QueryWord>,
    held_out: Option<u64>,
) -> Features<QueryWord> {
    for _ in 0..ROUNDS {
        let mut all: Vec<Example> = Vec::new();
        for (_, speller, weight) in spellers {
            let speller = with_weights(speller, &weights);
            let rows = rows.par_iter().filter(|row| Some(row.fold()) != held_out);
            all.par_extend(rows.flat_map_iter(|row| examples(&speller, row, *weight)));
        }
        let none_fixed = vec![false; weights.values().len()];
        solver::solve(weights.values_mut(), &Vec::from_iter(&all), &none_fixed);
    }
    weights
}

fn examples(speller: &Speller, row: &Row, weight: f64) -> Vec<Example> {
    let (_, decisions) = speller.trace(&row.text, &options(), Shortcuts::Avoided);
    let mends = |claim: &Claim| match claim {
        Claim::Replacement { span, text } => row.is_mended_by(span, text),
        _ => false,
    };
    let mut examples = Vec::new();
    for decision in decisions.into_iter().filter(|decision| decision.outcomes.len() > 1) {
        let has_mend = decision.outcomes.iter().any(|outcome| mends(&outcome.claim));
        let outcomes = decision.outcomes.into_iter().map(|outcome| {
            let is_right =
                mends(&outcome.claim) || !has_mend && matches!(outcome.claim, Claim::NoReplacement);
            Labelled { features: outcome.features, credit: is_right.into() }
        });
        examples.push(Example { table: decision.table, outcomes: outcomes.collect(), weight });
    }
    examples
}

fn print_scores(name: &str, rows: &[Row], speller: &Speller, by_fold: &[Features<QueryWord>]) {
    let (right, wrong): (Vec<&Row>, Vec<&Row>) = rows.iter().partition(|row| row.text == row.meant);
    for threshold in THRESHOLDS {
        let options = options().with_min_confidence(threshold);
        let is_met = |row: &&&Row| {
            let speller = with_weights(speller, &by_fold[row.fold() as usize]);
            speller.correct(&row.text, &options).corrected.to_lowercase() == row.meant
        };
        let met = |rows: &[&Row]| {
            100.0 * rows.par_iter().filter(is_met).count() as f64 / rows.len() as f64
        };
        println!(
            "{name:14} from {threshold:.2}  fixed {:4.1}  changed {:4.2}",
            met(&wrong),
            100.0 - met(&right)
        );
    }
}
