//! The parts that a BERT model is made of. They work on rows of numbers, one row for each piece.

use rten_gemm::{BiasVector, GemmExecutor, GemmInputA, GemmInputB, GemmOptions, PackedBMatrix};
use rten_simd::{SimdOp, SimdUnaryOp};
use rten_tensor::Matrix;
use rten_vecmath::{Gelu, Softmax};

use super::error::Fault;
use super::tensors::Tensors;

/// Both models have rows of this length, and this many heads of attention.
pub(super) const WIDTH: usize = 768;
const HEADS: usize = 12;
const HEAD_WIDTH: usize = WIDTH / HEADS;

const SHAPES_AGREE: &str = "the shapes were checked on loading";

/// `rows` times `weights`, plus `bias` in each row.
fn product(rows: &[f32], weights: GemmInputB<f32>, bias: &[f32]) -> Vec<f32> {
    let count = rows.len() / weights.rows();
    let rows = GemmInputA::Unpacked(Matrix::from_data([count, weights.rows()], rows));
    let mut output = vec![0.0; count * bias.len()];
    let options = GemmOptions { bias: Some(BiasVector::Row(bias)), ..GemmOptions::default() };
    GemmExecutor::<f32>::default().gemm(&mut output, rows, weights, options).expect(SHAPES_AGREE);
    output
}

pub(super) struct Linear {
    /// Laid out for this processor's kernel once, and not for each product.
    weights: PackedBMatrix<f32>,
    bias: Vec<f32>,
}

impl Linear {
    pub(super) fn read(
        tensors: &mut Tensors,
        name: &str,
        [inputs, outputs]: [usize; 2],
    ) -> Result<Self, Fault> {
        let weights = tensors.read(&format!("{name}.weight"), &[outputs, inputs])?;
        let weights = Matrix::from_data([outputs, inputs], &weights[..]);
        Ok(Self {
            weights: GemmExecutor::<f32>::default().prepack_b(weights.transposed()),
            bias: tensors.read(&format!("{name}.bias"), &[outputs])?,
        })
    }

    pub(super) fn apply(&self, rows: &[f32]) -> Vec<f32> {
        product(rows, GemmInputB::Packed(&self.weights), &self.bias)
    }
}

/// For each of `rows`, its product with each of `embeddings`, plus that one's `bias`.
pub(super) fn project(rows: &[f32], embeddings: &[f32], bias: &[f32]) -> Vec<f32> {
    let embeddings = Matrix::from_data([bias.len(), WIDTH], embeddings);
    product(rows, GemmInputB::Unpacked(embeddings.transposed()), bias)
}

pub(super) struct LayerNorm {
    scales: Vec<f32>,
    bias: Vec<f32>,
    epsilon: f32,
}

impl LayerNorm {
    pub(super) fn read(tensors: &mut Tensors, name: &str, epsilon: f32) -> Result<Self, Fault> {
        Ok(Self {
            scales: tensors.read(&format!("{name}.weight"), &[WIDTH])?,
            bias: tensors.read(&format!("{name}.bias"), &[WIDTH])?,
            epsilon,
        })
    }

    /// Gives each row a mean of 0 and a variance of 1, and then its learned scale and bias.
    pub(super) fn apply(&self, rows: &mut [f32]) {
        for row in rows.chunks_exact_mut(WIDTH) {
            let mean = row.iter().sum::<f32>() / WIDTH as f32;
            for value in &mut *row {
                *value -= mean;
            }
            let factor = (dot(row, row) / WIDTH as f32 + self.epsilon).sqrt().recip();
            for ((value, scale), bias) in row.iter_mut().zip(&self.scales).zip(&self.bias) {
                *value = *value * factor * scale + bias;
            }
        }
    }
}

pub(super) fn gelu(values: &mut [f32]) {
    Gelu {}.map_mut(values);
}

/// Adds `factor` times `values` to `sum`.
#[inline(always)]
pub(super) fn add(sum: &mut [f32], values: &[f32], factor: f32) {
    for (sum, value) in sum.iter_mut().zip(values) {
        *sum += factor * value;
    }
}

/// The lengths are multiples of 16.
#[inline(always)]
fn dot(a: &[f32], b: &[f32]) -> f32 {
    // Several running sums, because one would make each addition wait for the last.
    let mut sums = [0.0; 16];
    for (a, b) in a.as_chunks::<16>().0.iter().zip(b.as_chunks::<16>().0) {
        for (sum, (a, b)) in sums.iter_mut().zip(a.iter().zip(b)) {
            *sum += a * b;
        }
    }
    sums.iter().sum()
}

/// What one `query` row takes from the rows of its window (Vaswani and others 2017).
pub(super) fn attend(query: &[f32], keys: &[f32], values: &[f32], output: &mut [f32]) {
    let scale = (HEAD_WIDTH as f32).sqrt().recip();
    let mut shares = vec![0.0; keys.len() / WIDTH];
    for head in (0..HEADS).map(|head| head * HEAD_WIDTH..(head + 1) * HEAD_WIDTH) {
        for (share, key) in shares.iter_mut().zip(keys.chunks_exact(WIDTH)) {
            *share = scale * dot(&query[head.clone()], &key[head.clone()]);
        }
        Softmax::new_mut(&mut shares).dispatch();
        for (&share, value) in shares.iter().zip(values.chunks_exact(WIDTH)) {
            add(&mut output[head.clone()], &value[head.clone()], share);
        }
    }
}
