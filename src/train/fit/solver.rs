//! Multinomial logistic regression, by Newton's method.

use nalgebra::{DMatrix, DVector};
use rayon::prelude::*;

use crate::learned::features::Table;

const MAX_STEPS: usize = 25;

/// How often a step that makes things worse is halved before giving up.
const MAX_HALVINGS: i32 = 12;

/// Pulls weights toward 0, which settles features that the corpora seldom show.
const SHRINKAGE: f64 = 0.3;

/// Weights are kept to this many parts of 1, as their file has them.
const PRECISION: f64 = 1e3;

/// A step that lowers the loss by less than this many nats is the last.
const SETTLED: f64 = 0.05;

/// A decision that is surer than this adds next to no curvature, which is most of the work.
const CERTAIN: f64 = 0.9999;

/// Examples are summed in batches of this size, so that sums do not depend on the threads.
const BATCH: usize = 4096;

/// One decision, and how much it counts.
pub(super) struct Example {
    pub(super) table: &'static Table,
    /// At least one has credit.
    pub(super) outcomes: Vec<Labelled>,
    pub(super) weight: f64,
}

pub(super) struct Labelled {
    /// It may be cut short, and the rest are then 0.
    pub(super) features: Vec<f32>,
    /// The chance that the text is marked as it is, if this outcome is the true one. It is 1 or 0
    /// unless errors may have been overlooked.
    pub(super) credit: f64,
}

impl Example {
    /// Whether any outcome has the feature at this place.
    pub(super) fn shows(&self, at: usize) -> bool {
        self.outcomes.iter().any(|it| it.features.get(at).is_some_and(|&value| value != 0.0))
    }

    /// Each outcome's probability.
    fn probabilities(&self, weights: &[f64]) -> Vec<f64> {
        let score = |outcome: &Labelled| -> f64 {
            outcome
                .features
                .iter()
                .zip(weights)
                .map(|(&value, weight)| f64::from(value) * weight)
                .sum()
        };
        let scores: Vec<f64> = self.outcomes.iter().map(score).collect();
        let highest = scores.iter().copied().fold(f64::MIN, f64::max);
        let total: f64 = scores.iter().map(|score| (score - highest).exp()).sum();
        scores.iter().map(|score| (score - highest).exp() / total + f64::MIN_POSITIVE).collect()
    }

    /// What the right outcomes have between them.
    fn right_share(&self, probabilities: &[f64]) -> f64 {
        let pairs = self.outcomes.iter().zip(probabilities);
        pairs.map(|(outcome, probability)| outcome.credit * probability).sum()
    }
}

/// Improves `weights` until the right outcomes are as likely as they can be. Those that are
/// `fixed` stay as they are.
pub(super) fn solve(weights: &mut [f32], examples: &[&Example], fixed: &[bool]) {
    let mut best = DVector::from_fn(weights.len(), |at, _| f64::from(weights[at]));
    let mut lowest = loss(&best, examples);
    for _ in 0..MAX_STEPS {
        let step = newton_step(&best, examples, fixed);
        let tries = (0..MAX_HALVINGS).map(|halvings| &best - &step * 0.5_f64.powi(halvings));
        let mut tries = tries.map(|next| (loss(&next, examples), next));
        let Some((loss, next)) = tries.find(|(loss, _)| *loss < lowest) else { break };
        let improvement = lowest - loss;
        best = next;
        lowest = loss;
        if improvement < SETTLED {
            break;
        }
    }
    for (weight, &best) in weights.iter_mut().zip(&best) {
        // Adding 0 takes the sign off a negative zero.
        *weight = ((best * PRECISION).round() / PRECISION) as f32 + 0.0;
    }
}

fn loss(weights: &DVector<f64>, examples: &[&Example]) -> f64 {
    let surprisal = |example: &&Example| {
        -example.weight * example.right_share(&example.probabilities(weights.as_slice())).ln()
    };
    let batches: Vec<f64> =
        examples.par_chunks(BATCH).map(|batch| batch.iter().map(surprisal).sum()).collect();
    batches.iter().sum::<f64>() + SHRINKAGE / 2.0 * weights.norm_squared()
}

fn newton_step(weights: &DVector<f64>, examples: &[&Example], fixed: &[bool]) -> DVector<f64> {
    let count = weights.len();
    let mut gradient = weights * SHRINKAGE;
    let mut hessian = DMatrix::identity(count, count) * SHRINKAGE;
    let batches: Vec<Derivatives> =
        examples.par_chunks(BATCH).map(|batch| Derivatives::of(weights, batch)).collect();
    for batch in batches {
        gradient += batch.gradient;
        hessian += batch.hessian;
    }
    for at in (0..count).filter(|&at| fixed[at]) {
        gradient[at] = 0.0;
        hessian.fill_row(at, 0.0);
        hessian.fill_column(at, 0.0);
        hessian[(at, at)] = 1.0;
    }
    hessian.cholesky().expect("shrinkage makes the Hessian positive definite").solve(&gradient)
}

/// Of the loss on some examples.
struct Derivatives {
    gradient: DVector<f64>,
    hessian: DMatrix<f64>,
}

impl Derivatives {
    fn of(weights: &DVector<f64>, examples: &[&Example]) -> Self {
        let count = weights.len();
        let mut gradient = DVector::zeros(count);
        // The Hessian is the features' covariance under the model: this matrix times its transpose.
        let mut deviations = Vec::new();
        for example in examples {
            let probabilities = example.probabilities(weights.as_slice());
            let right = example.right_share(&probabilities);
            let mut mean = vec![0.0; count];
            for (outcome, &probability) in example.outcomes.iter().zip(&probabilities) {
                let target = outcome.credit * probability / right;
                for (at, &value) in outcome.features.iter().enumerate() {
                    mean[at] += probability * f64::from(value);
                    gradient[at] += example.weight * (probability - target) * f64::from(value);
                }
            }
            if right > CERTAIN {
                continue;
            }
            for (outcome, &probability) in example.outcomes.iter().zip(&probabilities) {
                let scale = (example.weight * probability).sqrt();
                let value = |at| outcome.features.get(at).copied().map_or(0.0, f64::from);
                deviations.extend((0..count).map(|at| scale * (value(at) - mean[at])));
            }
        }
        let deviations = DMatrix::from_vec(count, deviations.len() / count, deviations);
        Self { gradient, hessian: &deviations * deviations.transpose() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::learned::features::{Feature, NonWord};

    const TRUTH: [f64; 3] = [1.5, -0.7, 0.0];

    /// Choices among three outcomes, drawn by their probabilities under [`TRUTH`].
    fn choices() -> Vec<Example> {
        let mut random = fastrand::Rng::with_seed(1);
        let example = |_| {
            let features = |_| (0..3).map(|_| 4.0 * random.f32()).collect();
            let outcomes = (0..3).map(features).map(|features| Labelled { features, credit: 0.0 });
            let mut example =
                Example { table: NonWord::TABLE, outcomes: outcomes.collect(), weight: 1.0 };
            let mut left = random.f64();
            let drawn = example.probabilities(&TRUTH).iter().position(|share| {
                left -= share;
                left < 0.0
            });
            example.outcomes[drawn.unwrap()].credit = 1.0;
            example
        };
        (0..8000).map(example).collect()
    }

    #[test]
    fn finds_the_weights_that_made_the_choices() {
        let mut weights = [0.0; 3];
        solve(&mut weights, &Vec::from_iter(&choices()), &[false; 3]);
        let is_near = |(&found, truth): (&f32, f64)| (f64::from(found) - truth).abs() < 0.08;
        assert!(weights.iter().zip(TRUTH).all(is_near), "{weights:?}");
    }

    #[test]
    fn a_weight_that_is_fixed_stays() {
        let mut weights = [1.0, -0.5, 1.0];
        solve(&mut weights, &Vec::from_iter(&choices()), &[false, true, false]);
        assert!(weights[0] > 1.0 && weights[1] == -0.5, "{weights:?}");
    }
}
