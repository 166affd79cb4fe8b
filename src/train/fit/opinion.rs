//! Fits the weights of a masked language model's second opinion.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use super::corpora::Set;
use super::labels;
use super::solver::{self, Example};
use crate::learned::weights::{OpinionWeights, Weights};
use crate::pretrained::Memo;
use crate::{Model, Speller};

/// The examples from every sample, each with its fold.
pub(super) struct Opinions(Vec<(Example, usize)>);

/// Opens a model with the answers that `cache` has from earlier runs.
pub(super) fn open(name: &str, cache: &Path) -> Result<Model> {
    let mut model = Model::open(name)?;
    let memo = Memo::default();
    if cache.exists() {
        let answers = serde_json::from_slice(&fs::read(cache)?);
        *memo.answers() = answers.with_context(|| cache.display().to_string())?;
    }
    model.memo = Some(memo);
    Ok(model)
}

impl Opinions {
    /// Asks the model about each sample, as the embedded weights that have not seen it leave it.
    /// Those are surer of what they were fitted on than of users' text.
    pub(super) fn collect(
        sets: &[Set],
        by_fold: &[Weights],
        model: &Model,
        cache: &Path,
    ) -> Result<Self> {
        let unweighted = OpinionWeights::default();
        let mut examples = Vec::new();
        for set in sets {
            for folded in &set.samples {
                let mut speller =
                    Speller::with_weights(set.lexicon, &by_fold[folded.fold]).model(model);
                speller.opinion_weights = Some(&unweighted);
                let own = labels::opinions(&speller, &folded.sample, set.weight);
                examples.extend(own.into_iter().map(|example| (example, folded.fold)));
            }
            if let Some(memo) = &model.memo {
                crate::atomic::replace(cache, &serde_json::to_vec(&*memo.answers())?)?;
            }
            let [words, windows] = model.work_done();
            eprintln!("{}: the model has now read {words} words in {windows} windows", set.name);
        }
        Ok(Self(examples))
    }

    pub(super) fn fit(&self, held_out: Option<usize>) -> OpinionWeights {
        let mut weights = OpinionWeights::default();
        for (table, values) in weights.tables_mut() {
            let kept = self.0.iter().filter(|(_, fold)| Some(*fold) != held_out);
            let own: Vec<&Example> =
                kept.map(|(example, _)| example).filter(|it| it.table.name == table.name).collect();
            solver::solve(values, &own, &vec![false; values.len()]);
        }
        weights
    }
}
