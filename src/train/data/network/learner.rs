//! The network in floating point, and stochastic gradient descent on it.

use fastrand::Rng;

use crate::learned::network::{HIDDEN, INPUTS, Matrix, Network, ROWS, Token, WIDTH, WINDOW};
use crate::learned::weights::logistic;
use crate::simd;

/// The first size of a step for the two dense layers. It falls evenly to 0.
const DENSE_RATE: f32 = 0.004;

/// The same for embeddings, where each row's steps also shrink with its use (AdaGrad).
const EMBEDDING_RATE: f32 = 0.35;

/// An opponent that is less likely than this to win teaches next to nothing. So it is used only now
/// and then, and counts for that much more.
const NEGLIGIBLE: f32 = 0.03;

/// One odd sentence must not undo what has been learned, so a longer gradient is cut to this.
const MAX_GRADIENT: f32 = 5.0;

/// How far embeddings start from 0.
const FIRST_SPREAD: f32 = 0.1;

/// Sums run in this many lanes, so that additions need not wait for each other.
const LANES: usize = 32;

type Vector = [f32; WIDTH];

/// A word that did not stand in the gap.
pub(super) struct Opponent {
    pub(super) token: Token,
    /// Its log odds against the word that did, without any context.
    pub(super) head_start: f32,
}

struct Embeddings {
    rows: Vec<Vector>,
    /// For each row, the sum of its gradients' squares.
    history: Vec<f32>,
}

impl Embeddings {
    fn new(random: &mut Rng) -> Self {
        Self { rows: random_rows(ROWS, FIRST_SPREAD, random), history: vec![1.0; ROWS] }
    }

    #[inline(always)]
    fn sum(&self, rows: &[u16]) -> Vector {
        let mut sum = [0.0; WIDTH];
        for &row in rows {
            add_scaled(&mut sum, &self.rows[usize::from(row)], 1.0);
        }
        sum
    }

    /// Moves `rows` along `direction` times `factor`.
    #[inline(always)]
    fn improve(&mut self, rows: &[u16], direction: &Vector, factor: f32, rate: f32) {
        let square = factor * factor * dot(direction, direction);
        for row in rows.iter().map(|&row| usize::from(row)) {
            self.history[row] += square;
            add_scaled(&mut self.rows[row], direction, factor * rate / self.history[row].sqrt());
        }
    }
}

pub(super) struct Learner {
    embeddings: Embeddings,
    hidden: Vec<[f32; INPUTS]>,
    output: Vec<Vector>,
    fillers: Embeddings,
}

/// What one window gave in each layer.
struct Pass {
    inputs: [Vector; WINDOW],
    activations: [f32; HIDDEN],
    expectation: Vector,
}

impl Learner {
    pub(super) fn new(random: &mut Rng) -> Self {
        // Each layer then keeps the variance of its input (He and others 2015).
        let spread = |inputs: usize| (6.0 / inputs as f32).sqrt();
        Self {
            embeddings: Embeddings::new(random),
            hidden: random_rows(HIDDEN, spread(INPUTS), random),
            output: random_rows(HIDDEN, spread(HIDDEN), random),
            fillers: Embeddings::new(random),
        }
    }

    /// Makes `word` likelier to beat each of `opponents` in `window`. `progress` runs from 0 to 1.
    pub(super) fn step(
        &mut self,
        window: &[Option<Token>; WINDOW],
        word: &Token,
        opponents: &[Opponent],
        progress: f32,
        random: &mut Rng,
    ) {
        simd::accelerated(
            #[inline(always)]
            || {
                let left = 1.0 - progress;
                let pass = self.forward(window);
                let direction = self.compete(&pass.expectation, word, opponents, left, random);
                if direction != [0.0; WIDTH] {
                    self.backward(window, &pass, &direction, left);
                }
            },
        );
    }

    #[inline(always)]
    fn forward(&self, window: &[Option<Token>; WINDOW]) -> Pass {
        let mut inputs = [[0.0; WIDTH]; WINDOW];
        for (at, (input, token)) in inputs.iter_mut().zip(window).enumerate() {
            if let Some(token) = token {
                *input = self.embeddings.sum(token.rows_at(at));
            }
        }
        let mut activations = [0.0; HIDDEN];
        let mut expectation = [0.0; WIDTH];
        for (unit, activation) in activations.iter_mut().enumerate() {
            *activation = dot(&self.hidden[unit], inputs.as_flattened()).max(0.0);
            add_scaled(&mut expectation, &self.output[unit], *activation);
        }
        Pass { inputs, activations, expectation }
    }

    /// Improves the fillers, and returns the direction in which the expectation should move.
    #[inline(always)]
    fn compete(
        &mut self,
        expectation: &Vector,
        word: &Token,
        opponents: &[Opponent],
        left: f32,
        random: &mut Rng,
    ) -> Vector {
        let rate = EMBEDDING_RATE * left;
        let own = self.fillers.sum(word.word_rows());
        let own_gain = dot(&own, expectation);
        let mut direction = [0.0; WIDTH];
        let mut losses = 0.0;
        for Opponent { token, head_start } in opponents {
            let other = self.fillers.sum(token.word_rows());
            let chance = logistic(head_start + dot(&other, expectation) - own_gain);
            if chance < NEGLIGIBLE * random.f32() {
                continue;
            }
            let loss = chance.max(NEGLIGIBLE);
            self.fillers.improve(token.word_rows(), expectation, -loss, rate);
            add_scaled(&mut direction, &other, -loss);
            losses += loss;
        }
        self.fillers.improve(word.word_rows(), expectation, losses, rate);
        add_scaled(&mut direction, &own, losses);
        let excess = (dot(&direction, &direction).sqrt() / MAX_GRADIENT).max(1.0);
        direction.map(|value| value / excess)
    }

    #[inline(always)]
    fn backward(
        &mut self,
        window: &[Option<Token>; WINDOW],
        pass: &Pass,
        direction: &Vector,
        left: f32,
    ) {
        let rate = DENSE_RATE * left;
        let mut for_inputs = [[0.0; WIDTH]; WINDOW];
        for (unit, &activation) in pass.activations.iter().enumerate() {
            if activation > 0.0 {
                let for_unit = dot(&self.output[unit], direction);
                add_scaled(&mut self.output[unit], direction, rate * activation);
                add_scaled(for_inputs.as_flattened_mut(), &self.hidden[unit], for_unit);
                add_scaled(&mut self.hidden[unit], pass.inputs.as_flattened(), rate * for_unit);
            }
        }
        for (at, (token, direction)) in window.iter().zip(&for_inputs).enumerate() {
            if let Some(token) = token {
                self.embeddings.improve(token.rows_at(at), direction, 1.0, EMBEDDING_RATE * left);
            }
        }
    }

    pub(super) fn finish(&self) -> Network {
        Network {
            embeddings: Matrix::quantised(&self.embeddings.rows),
            hidden: Matrix::quantised(&self.hidden),
            output: Matrix::quantised(&self.output),
            fillers: Matrix::quantised(&self.fillers.rows),
        }
    }
}

fn random_rows<const N: usize>(count: usize, spread: f32, random: &mut Rng) -> Vec<[f32; N]> {
    (0..count).map(|_| std::array::from_fn(|_| spread * (2.0 * random.f32() - 1.0))).collect()
}

/// The lengths are multiples of [`LANES`].
#[inline(always)]
fn dot(a: &[f32], b: &[f32]) -> f32 {
    let mut sums = [0.0; LANES];
    for (a, b) in a.as_chunks::<LANES>().0.iter().zip(b.as_chunks::<LANES>().0) {
        for lane in 0..LANES {
            sums[lane] += a[lane] * b[lane];
        }
    }
    for half in [16, 8, 4, 2, 1] {
        for lane in 0..half {
            sums[lane] += sums[lane + half];
        }
    }
    sums[0]
}

#[inline(always)]
fn add_scaled(sum: &mut [f32], values: &[f32], factor: f32) {
    for (sum, value) in sum.iter_mut().zip(values) {
        *sum += factor * value;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::learned::language_model::Unigram;
    use crate::learned::network::BEFORE;

    fn token(id: u32) -> Token {
        Token::filler(Unigram { id, ..Unigram::UNKNOWN }, "")
    }

    /// Noise, but for the word three before the gap.
    fn window(cue: u32, random: &mut Rng) -> [Option<Token>; WINDOW] {
        let mut window = std::array::from_fn(|_| Some(token(random.u32(10..20))));
        window[BEFORE - 3] = Some(token(cue));
        window
    }

    #[test]
    fn it_learns_a_distant_cue_and_the_stored_network_agrees() {
        let mut random = Rng::with_seed(1);
        let mut learner = Learner::new(&mut random);
        for step in 0..3000 {
            let cue = step % 2;
            let opponent = Opponent { token: token(3 - cue), head_start: 0.0 };
            let window = window(cue, &mut random);
            learner.step(&window, &token(2 + cue), &[opponent], step as f32 / 3000.0, &mut random);
        }
        let network = learner.finish();
        for cue in [0, 1, 0, 1, 0, 1] {
            let window = window(cue, &mut random);
            let [right, wrong] = [token(2 + cue), token(3 - cue)];
            let expectation = learner.forward(&window).expectation;
            let exact = |word: &Token| dot(&learner.fillers.sum(word.word_rows()), &expectation);
            let stored = |word: &Token| network.gain(&network.expect(&window), word).nats();
            assert!(exact(&right) > exact(&wrong) + 2.0);
            assert!((stored(&right) - exact(&right)).abs() < 0.25);
        }
    }
}
