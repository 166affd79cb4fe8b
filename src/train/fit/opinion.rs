//! Fits the weights of each masked language model's second opinion.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::args::FitArgs;
use super::corpora::{Folded, Set};
use super::fitter::fit_table;
use super::solver::Example;
use super::{labels, output, scores};
use crate::learned::weights::{OpinionWeights, Weights};
use crate::pretrained::{Known, Memo};
use crate::{Model, Speller};

/// The examples from every sample, each with its fold.
struct Opinions(Vec<(Example, usize)>);

/// `by_fold` are the weights that have not seen each fold, since weights are surer of what they were
/// fitted on than of users' text. The scores that it prints are always held out.
pub(super) fn fit(sets: &[Set], by_fold: &[Weights], args: &FitArgs) -> Result<()> {
    // The models are slow, and only real errors in prose say how far to trust them.
    let is_real = |it: &Folded| !it.sample.is_synthetic() && it.sample.query.is_none();
    let sets: Vec<&Set> =
        sets.iter().filter(|set| !set.has_profile() && set.samples.iter().all(is_real)).collect();
    let mut fitted = Vec::new();
    for name in &args.model {
        let mut model = Model::open(name)?;
        println!("With {}, held out", model.name());
        let cache = args.inputs.join(format!("{:?}.answers", model.known));
        model.memo = Some(read_answers(&cache)?);
        let opinions = Opinions::collect(&sets, by_fold, &model, &cache)?;
        let held_out: Vec<_> = (0..by_fold.len()).map(|fold| opinions.fit(Some(fold))).collect();
        for set in &sets {
            let speller_for = |it: &Folded| speller(set, it, by_fold, &model, &held_out[it.fold]);
            scores::print(set, speller_for, args);
        }
        fitted.push((model.name(), opinions.fit(None)));
    }
    if args.hold_out {
        return Ok(());
    }
    let known = Known::ALL.map(Known::name);
    ensure!(fitted.iter().map(|(name, _)| name).eq(&known), "name the models {known:?}, in order");
    output::write_opinions(&args.folder, &fitted)
}

fn speller<'s>(
    set: &'s Set,
    folded: &Folded,
    by_fold: &'s [Weights],
    model: &'s Model,
    weights: &'s OpinionWeights,
) -> Speller<'s> {
    let mut speller = set.speller(folded, &by_fold[folded.fold]).model(model);
    speller.opinion_weights = Some(weights);
    speller
}

/// What the model has said in earlier runs. It depends on no weight of ours.
fn read_answers(cache: &Path) -> Result<Memo> {
    let memo = Memo::default();
    if cache.exists() {
        let answers = serde_json::from_slice(&fs::read(cache)?);
        *memo.answers() = answers.with_context(|| cache.display().to_string())?;
    }
    Ok(memo)
}

impl Opinions {
    fn collect(sets: &[&Set], by_fold: &[Weights], model: &Model, cache: &Path) -> Result<Self> {
        let unweighted = OpinionWeights::default();
        let mut examples = Vec::new();
        for set in sets {
            for folded in &set.samples {
                let speller = speller(set, folded, by_fold, model, &unweighted);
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

    fn fit(&self, held_out: Option<usize>) -> OpinionWeights {
        let kept = self.0.iter().filter(|(_, fold)| Some(*fold) != held_out);
        let examples: Vec<&Example> = kept.map(|(example, _)| example).collect();
        let mut weights = OpinionWeights::default();
        fit_table(&mut weights.valid_word, &[&examples]);
        fit_table(&mut weights.unknown_word, &[&examples]);
        weights
    }
}
