//! Multinomial logistic regression, by Newton's method.

const STEPS: usize = 25;

/// Pulls weights toward 0, which settles features that the corpora seldom show.
const SHRINKAGE: f64 = 0.3;

/// A step that lowers the loss by less than this is the last.
const SETTLED: f64 = 0.05;

/// One decision, and how much it counts.
pub(super) struct Example {
    /// Each outcome's features, and whether it is right. At least one is.
    pub(super) outcomes: Vec<(Vec<f32>, bool)>,
    pub(super) weight: f64,
}

impl Example {
    /// Each outcome's probability, and what the right ones have between them.
    fn probabilities(&self, weights: &[f64]) -> (Vec<f64>, f64) {
        let score = |features: &[f32]| {
            features.iter().zip(weights).map(|(&value, weight)| f64::from(value) * weight).sum()
        };
        let scores: Vec<f64> = self.outcomes.iter().map(|(features, _)| score(features)).collect();
        let highest = scores.iter().copied().fold(f64::MIN, f64::max);
        let total: f64 = scores.iter().map(|score| (score - highest).exp()).sum();
        let shares: Vec<f64> =
            scores.iter().map(|score| (score - highest).exp() / total + 1e-300).collect();
        let right = self
            .outcomes
            .iter()
            .zip(&shares)
            .filter(|((_, is_right), _)| *is_right)
            .map(|(_, share)| share)
            .sum();
        (shares, right)
    }
}

/// Improves `weights` until the right outcomes are as likely as they can be.
pub(super) fn solve(weights: &mut [f32], examples: &[Example]) {
    let mut best: Vec<f64> = weights.iter().copied().map(f64::from).collect();
    let mut lowest = loss(&best, examples);
    for _ in 0..STEPS {
        let step = newton_step(&best, examples);
        let halved = (0..12).map(|halvings| {
            let next: Vec<f64> = best
                .iter()
                .zip(&step)
                .map(|(weight, step)| weight - step * 0.5_f64.powi(halvings))
                .collect();
            (loss(&next, examples), next)
        });
        let Some((loss, next)) = halved.into_iter().find(|(loss, _)| *loss < lowest) else { break };
        best = next;
        if std::mem::replace(&mut lowest, loss) - loss < SETTLED {
            break;
        }
    }
    weights.iter_mut().zip(best).for_each(|(weight, best)| *weight = best as f32);
}

fn loss(weights: &[f64], examples: &[Example]) -> f64 {
    let surprisal: f64 = examples
        .iter()
        .map(|example| -example.weight * example.probabilities(weights).1.ln())
        .sum();
    surprisal + weights.iter().map(|weight| SHRINKAGE / 2.0 * weight * weight).sum::<f64>()
}

fn newton_step(weights: &[f64], examples: &[Example]) -> Vec<f64> {
    // The Hessian, with the gradient as its last column.
    let count = weights.len();
    let mut system = vec![vec![0.0; count + 1]; count];
    for (i, row) in system.iter_mut().enumerate() {
        (row[i], row[count]) = (SHRINKAGE, SHRINKAGE * weights[i]);
    }
    for example in examples {
        let ((shares, right), mut mean) = (example.probabilities(weights), vec![0.0; count]);
        for ((features, is_right), share) in example.outcomes.iter().zip(shares) {
            let error = share - if *is_right { share / right } else { 0.0 };
            for (i, value) in features
                .iter()
                .map(|&value| f64::from(value))
                .enumerate()
                .filter(|(_, value)| *value != 0.0)
            {
                mean[i] += share * value;
                system[i][count] += example.weight * error * value;
                let factor = example.weight * share * value;
                system[i]
                    .iter_mut()
                    .zip(features)
                    .for_each(|(cell, &other)| *cell += factor * f64::from(other));
            }
        }
        for (row, value) in system.iter_mut().zip(&mean).filter(|(_, value)| **value != 0.0) {
            row.iter_mut()
                .zip(&mean)
                .for_each(|(cell, other)| *cell -= example.weight * value * other);
        }
    }
    for i in 0..count {
        let pivot: Vec<f64> = system[i].iter().map(|cell| cell / system[i][i]).collect();
        for row in &mut system {
            let factor = row[i];
            row.iter_mut().zip(&pivot).for_each(|(cell, pivot)| *cell -= factor * pivot);
        }
        system[i] = pivot;
    }
    system.iter().map(|row| row[count]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_weights_that_made_the_choices() {
        let (mut random, truth) = (fastrand::Rng::with_seed(1), [1.5, -0.7, 0.0]);
        let example = |_| {
            let outcomes = (0..3).map(|_| ((0..3).map(|_| 4.0 * random.f32()).collect(), false));
            let mut example = Example { outcomes: outcomes.collect(), weight: 1.0 };
            let mut left = random.f64();
            let drawn = example.probabilities(&truth).0.iter().position(|share| {
                left -= share;
                left < 0.0
            });
            example.outcomes[drawn.unwrap()].1 = true;
            example
        };
        let mut weights = [0.0; 3];
        solve(&mut weights, &(0..8000).map(example).collect::<Vec<_>>());
        assert!(
            weights
                .iter()
                .zip(truth)
                .all(|(&found, truth)| (f64::from(found) - truth).abs() < 0.08),
            "{weights:?}"
        );
    }
}
