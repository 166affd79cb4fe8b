//! Fits the ranking weights: logistic regression over the corrector's own decisions on marked text.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::corpus::{Report, Sample};
use crate::correct::features::{COUNT, Features, NAMES, Weights};
use crate::correct::ranking::Outcome;
use crate::dictionary::Dictionary;
use crate::dictionary::cost::nats;
use crate::dictionary::words::Usage;
use crate::{Lexicon, Options, Speller};

/// Decisions depend on how their neighbours were decided, so they are collected again after a fit.
const ROUNDS: usize = 2;
const NEWTON_STEPS: usize = 12;

/// Pulls weights toward 0, which settles features that the corpora seldom show.
const SHRINKAGE: f64 = 0.3;

/// The share of the clean samples that also serve with an error of spacing.
const RESPACED_SHARE: f32 = 0.2;

/// One decision: each outcome's features, and whether it is right.
type Decision = Vec<(Features, bool)>;

/// Fits both columns of `output` on `corpora`. With `hold_out`, fits on every other sample, scores
/// the rest, and writes nothing.
pub fn fit(corpora: &[PathBuf], output: &Path, hold_out: bool) -> Result<()> {
    let sets = corpora.iter().map(|path| Sample::read_all(path)).collect::<Result<Vec<_>>>()?;
    let english = Lexicon::english();
    if hold_out {
        let half = |set: usize, parity: usize| sets[set].iter().skip(parity).step_by(2);
        let fitted = [0, 1].map(|parity| {
            weights(english, &(0..sets.len()).flat_map(|set| half(set, parity)).collect::<Vec<_>>())
        });
        for (set, path) in corpora.iter().enumerate() {
            let (mut report, mut speller) = (Report::default(), Speller::english());
            for (parity, weights) in fitted.iter().enumerate() {
                speller.weights = weights;
                half(set, 1 - parity).for_each(|sample| {
                    drop(report.add(sample, &speller.correct(&sample.text, &Options::default())))
                });
            }
            println!("{:10} {report}", path.file_stem().unwrap_or_default().display());
        }
        return Ok(());
    }
    let samples: Vec<&Sample> = sets.iter().flatten().collect();
    let (trained, bare) = std::thread::scope(|scope| {
        let bare = scope.spawn(|| weights(&without_model(english), &samples));
        (weights(english, &samples), bare.join().expect("the fit does not panic"))
    });
    let mut table = String::from("feature\twith a model\tword list alone\n");
    for ((name, trained), bare) in NAMES.iter().zip(trained.0).zip(bare.0) {
        writeln!(table, "{name}\t{trained:.3}\t{bare:.3}")?;
    }
    Ok(fs::write(output, table)?)
}

/// The English words as a user's list would give them.
fn without_model(english: &Lexicon) -> Lexicon {
    let words = english.words();
    let listed = words.ids().filter(|&id| words.usage(id).intersects(Usage::ANY_DIALECT));
    Lexicon::new(Dictionary::from_counts(
        listed.map(|id| (words.spelling(id), f64::from(-nats(words.cost(id))).exp())),
    ))
}

fn weights(lexicon: &Lexicon, samples: &[&Sample]) -> Weights {
    let mut random = fastrand::Rng::with_seed(1);
    let respaced: Vec<Sample> =
        samples.iter().filter_map(|sample| respace(sample, &mut random)).collect();
    (0..ROUNDS).fold(Weights([0.0; COUNT]), |weights, _| {
        let mut speller = Speller::new(lexicon);
        speller.weights = &weights;
        let all = samples.iter().copied().chain(&respaced);
        let decisions: Vec<Decision> = all.flat_map(|sample| label(&speller, sample)).collect();
        (0..NEWTON_STEPS).fold(weights.clone(), |weights, _| newton_step(weights, &decisions))
    })
}

/// The corpora mark few errors of spacing, so some are made: a share of the clean samples is cut
/// down to a few words, and one space in those is dropped, added or moved.
fn respace(sample: &Sample, random: &mut fastrand::Rng) -> Option<Sample> {
    let words: Vec<&str> = sample.text.split(' ').collect();
    if !sample.errors.is_empty() || words.len() < 6 || random.f32() > RESPACED_SHARE {
        return None;
    }
    let at = random.usize(2..words.len() - 3);
    let (first, second) = (words[at], words[at + 1]);
    let whole = [first, second].concat();
    if first.is_empty() || second.is_empty() || !whole.bytes().all(|byte| byte.is_ascii_lowercase())
    {
        return None;
    }
    let cut = match random.u8(..4) {
        0 => 0,
        1 => random.choice([first.len() - 1, first.len() + 1])?,
        _ => random.choice(2..first.len().saturating_sub(1))?,
    };
    let typed = match whole.split_at(cut) {
        (head, _) if (2..first.len() - 1).contains(&cut) => {
            format!("{head} {} {second}", &first[cut..])
        }
        (head, tail) => format!("{head} {tail}").trim().to_owned(),
    };
    let before = words[at - 2..at].join(" ") + " ";
    let errors = vec![(before.len()..before.len() + typed.len(), format!("{first} {second}"))];
    Some(Sample { text: format!("{before}{typed} {}", words[at + 2..at + 4].join(" ")), errors })
}

fn label(speller: &Speller, sample: &Sample) -> Vec<Decision> {
    let labelled = speller.decisions(&sample.text).into_iter().filter_map(|outcomes| {
        let (Outcome::Replace(subject, typed), _) = &outcomes[0] else { return None };
        let (span, meant) = sample
            .errors_at(subject)
            .next()
            .map_or((subject, typed), |(span, meant)| (span, meant));
        let is_right = |outcome: &Outcome<String>| match outcome {
            Outcome::Keep => sample.agree((subject, typed), (span, meant)),
            Outcome::Replace(replaced, text) => sample.agree((replaced, text), (span, meant)),
            Outcome::Unlisted => false,
        };
        let mut decision: Decision = outcomes[1..]
            .iter()
            .map(|(outcome, features)| (*features, is_right(outcome)))
            .collect();
        if !decision.iter().any(|(_, right)| *right) {
            // Where no outcome is right, the best that can be done is to trust none.
            let is = |wanted: fn(&Outcome<String>) -> bool| {
                outcomes[1..].iter().position(|(outcome, _)| wanted(outcome))
            };
            decision[is(|o| matches!(o, Outcome::Unlisted))
                .or(is(|o| matches!(o, Outcome::Keep)))?]
            .1 = true;
        }
        Some(decision)
    });
    labelled.collect()
}

fn probabilities(weights: &Weights, decision: &Decision) -> Vec<f64> {
    let scores: Vec<f64> =
        decision.iter().map(|(features, _)| weights.score(features).into()).collect();
    let highest = scores.iter().copied().fold(f64::MIN, f64::max);
    let total: f64 = scores.iter().map(|score| (score - highest).exp()).sum();
    scores.iter().map(|score| (score - highest).exp() / total + 1e-300).collect()
}

/// The probability that the right outcomes have between them.
fn share_right(decision: &Decision, probabilities: &[f64]) -> f64 {
    decision
        .iter()
        .zip(probabilities)
        .filter(|((_, right), _)| *right)
        .map(|(_, probability)| probability)
        .sum()
}

fn loss(weights: &Weights, decisions: &[Decision]) -> f64 {
    let surprise: f64 = decisions
        .iter()
        .map(|decision| -share_right(decision, &probabilities(weights, decision)).ln())
        .sum();
    surprise
        + weights.0.iter().map(|&weight| SHRINKAGE / 2.0 * f64::from(weight).powi(2)).sum::<f64>()
}

/// Newton's step, halved until it lowers the loss.
fn newton_step(weights: Weights, decisions: &[Decision]) -> Weights {
    // The Hessian, with the gradient as its last column.
    let mut system = [[0.0; COUNT + 1]; COUNT];
    for (i, row) in system.iter_mut().enumerate() {
        (row[i], row[COUNT]) = (SHRINKAGE, SHRINKAGE * f64::from(weights.0[i]));
    }
    for decision in decisions {
        let probabilities = probabilities(&weights, decision);
        let right = share_right(decision, &probabilities);
        let mut mean = [0.0; COUNT];
        for ((features, is_right), &probability) in decision.iter().zip(&probabilities) {
            let error = probability - if *is_right { probability / right } else { 0.0 };
            for (i, value) in
                features.0.map(f64::from).into_iter().enumerate().filter(|(_, value)| *value != 0.0)
            {
                mean[i] += probability * value;
                system[i][COUNT] += error * value;
                system[i]
                    .iter_mut()
                    .zip(&features.0)
                    .for_each(|(cell, &other)| *cell += probability * value * f64::from(other));
            }
        }
        for (row, value) in system.iter_mut().zip(mean) {
            row.iter_mut().zip(mean).for_each(|(cell, other)| *cell -= value * other);
        }
    }
    for i in 0..COUNT {
        let pivot = system[i].map(|cell| cell / system[i][i]);
        for row in &mut system {
            let factor = row[i];
            row.iter_mut().zip(pivot).for_each(|(cell, pivot)| *cell -= factor * pivot);
        }
        system[i] = pivot;
    }
    let stepped = |halvings| {
        Weights(std::array::from_fn(|i| {
            weights.0[i] - (system[i][COUNT] * 0.5_f64.powi(halvings)) as f32
        }))
    };
    let current = loss(&weights, decisions);
    (0..10).map(stepped).find(|next| loss(next, decisions) < current).unwrap_or(weights)
}
