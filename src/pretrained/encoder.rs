//! BERT (Devlin and others 2019), as RoBERTa and DistilBERT have it.
//!
//! The windows of a batch lie end to end, so there is no padding. Only one place in each is asked
//! about, so the last layer and the output are worked out for that place alone.

use std::ops::Range;

use rten_simd::SimdOp;
use rten_vecmath::LogSoftmax;

use super::error::Fault;
use super::known::Known;
use super::layers::{LayerNorm, Linear, WIDTH, add, attend, gelu, project};
use super::tensors::Tensors;

/// The width within each feed-forward block.
const INNER_WIDTH: usize = 3072;

/// What the two models differ in.
pub(super) struct Architecture {
    layers: usize,
    pub(super) vocabulary: usize,
    positions: usize,
    /// RoBERTa counts positions from beyond its padding's id.
    first_position: usize,
    epsilon: f32,
    /// The CRC-32 of the tensors, in the order in which they are read.
    checksum: u32,
    // The rest name tensors.
    embeddings: &'static str,
    has_segments: bool,
    layer: &'static str,
    /// Query, key, value, their output and its norm; then the two dense layers and their norm.
    parts: [&'static str; 8],
    /// A dense layer, its norm, and the vocabulary's bias.
    head: [&'static str; 3],
}

impl Architecture {
    #[rustfmt::skip]
    pub(super) fn of(known: Known) -> Self {
        match known {
            Known::Roberta => Self {
                layers: 12, vocabulary: 50_265, positions: 514, first_position: 2, epsilon: 1e-5,
                checksum: 0x2f55_e2b7,
                embeddings: "roberta.embeddings", has_segments: true, layer: "roberta.encoder.layer",
                parts: [
                    "attention.self.query", "attention.self.key", "attention.self.value",
                    "attention.output.dense", "attention.output.LayerNorm",
                    "intermediate.dense", "output.dense", "output.LayerNorm",
                ],
                head: ["lm_head.dense", "lm_head.layer_norm", "lm_head.bias"],
            },
            Known::Distilbert => Self {
                layers: 6, vocabulary: 30_522, positions: 512, first_position: 0, epsilon: 1e-12,
                checksum: 0xe0b7_e447,
                embeddings: "distilbert.embeddings", has_segments: false, layer: "distilbert.transformer.layer",
                parts: [
                    "attention.q_lin", "attention.k_lin", "attention.v_lin",
                    "attention.out_lin", "sa_layer_norm",
                    "ffn.lin1", "ffn.lin2", "output_layer_norm",
                ],
                head: ["vocab_transform", "vocab_layer_norm", "vocab_projector.bias"],
            },
        }
    }
}

/// Pieces of words, of which one is masked and asked about.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Window {
    pub(super) pieces: Vec<u32>,
    pub(super) asked: usize,
}

pub(super) struct Encoder {
    /// Of pieces. The output layer uses them too.
    embeddings: Vec<f32>,
    positions: Vec<f32>,
    embedding_norm: LayerNorm,
    layers: Vec<Layer>,
    head: Linear,
    head_norm: LayerNorm,
    bias: Vec<f32>,
}

impl Encoder {
    pub(super) fn read(mut tensors: Tensors, shape: &Architecture) -> Result<Self, Fault> {
        let name = |part: &str| format!("{}.{part}", shape.embeddings);
        let mut positions =
            tensors.read(&name("position_embeddings.weight"), &[shape.positions, WIDTH])?;
        positions.drain(..shape.first_position * WIDTH);
        if shape.has_segments {
            // All our text is in the first segment.
            let segment = tensors.read(&name("token_type_embeddings.weight"), &[1, WIDTH])?;
            for position in positions.chunks_exact_mut(WIDTH) {
                add(position, &segment, 1.0);
            }
        }
        let layers = (0..shape.layers).map(|number| Layer::read(&mut tensors, shape, number));
        let [head, head_norm, bias] = shape.head;
        let encoder = Self {
            positions,
            layers: layers.collect::<Result<_, _>>()?,
            embeddings: tensors
                .read(&name("word_embeddings.weight"), &[shape.vocabulary, WIDTH])?,
            embedding_norm: LayerNorm::read(&mut tensors, &name("LayerNorm"), shape.epsilon)?,
            head: Linear::read(&mut tensors, head, [WIDTH, WIDTH])?,
            head_norm: LayerNorm::read(&mut tensors, head_norm, shape.epsilon)?,
            bias: tensors.read(bias, &[shape.vocabulary])?,
        };
        tensors.verify(shape.checksum)?;
        Ok(encoder)
    }

    /// For each window, the row that stands for its asked place.
    pub(super) fn encode(&self, windows: &[Window]) -> Vec<f32> {
        let mut rows = Vec::new();
        let mut every_place = Vec::new();
        let mut asked_places = Vec::new();
        for Window { pieces, asked } in windows {
            let window = rows.len() / WIDTH..rows.len() / WIDTH + pieces.len();
            asked_places.push(Place { row: window.start + asked, window: window.clone() });
            every_place.extend(window.clone().map(|row| Place { row, window: window.clone() }));
            for (position, &piece) in pieces.iter().enumerate() {
                let piece = row_of(&self.embeddings, piece as usize);
                rows.extend(
                    piece.iter().zip(row_of(&self.positions, position)).map(|(a, b)| a + b),
                );
            }
        }
        self.embedding_norm.apply(&mut rows);
        for (number, layer) in self.layers.iter().enumerate() {
            let is_last = number + 1 == self.layers.len();
            rows = layer.apply(&rows, if is_last { &asked_places } else { &every_place });
        }
        rows
    }

    /// For each of the encoded `rows`, the log probability of each piece in the vocabulary.
    pub(super) fn predict(&self, rows: &[f32]) -> Vec<f32> {
        let mut rows = self.head.apply(rows);
        gelu(&mut rows);
        self.head_norm.apply(&mut rows);
        let mut scores = project(&rows, &self.embeddings, &self.bias);
        for scores in scores.chunks_exact_mut(self.bias.len()) {
            LogSoftmax::new_mut(scores).dispatch();
        }
        scores
    }
}

fn row_of(rows: &[f32], index: usize) -> &[f32] {
    &rows[index * WIDTH..][..WIDTH]
}

/// A row of a batch, and the rows that it attends to.
struct Place {
    row: usize,
    window: Range<usize>,
}

struct Layer {
    query: Linear,
    key: Linear,
    value: Linear,
    attention_output: Linear,
    attention_norm: LayerNorm,
    expand: Linear,
    contract: Linear,
    output_norm: LayerNorm,
}

impl Layer {
    fn read(tensors: &mut Tensors, shape: &Architecture, number: usize) -> Result<Self, Fault> {
        let names = shape.parts.map(|part| format!("{}.{number}.{part}", shape.layer));
        let [query, key, value, output, attention_norm, expand, contract, output_norm] = &names;
        Ok(Self {
            query: Linear::read(tensors, query, [WIDTH, WIDTH])?,
            key: Linear::read(tensors, key, [WIDTH, WIDTH])?,
            value: Linear::read(tensors, value, [WIDTH, WIDTH])?,
            attention_output: Linear::read(tensors, output, [WIDTH, WIDTH])?,
            attention_norm: LayerNorm::read(tensors, attention_norm, shape.epsilon)?,
            expand: Linear::read(tensors, expand, [WIDTH, INNER_WIDTH])?,
            contract: Linear::read(tensors, contract, [INNER_WIDTH, WIDTH])?,
            output_norm: LayerNorm::read(tensors, output_norm, shape.epsilon)?,
        })
    }

    /// The next layer's rows, for `places` only.
    fn apply(&self, rows: &[f32], places: &[Place]) -> Vec<f32> {
        let own: Vec<&[f32]> = places.iter().map(|place| row_of(rows, place.row)).collect();
        let own = own.concat();
        let queries = self.query.apply(&own);
        let keys = self.key.apply(rows);
        let values = self.value.apply(rows);
        let mut attended = vec![0.0; own.len()];
        for (at, output) in attended.chunks_exact_mut(WIDTH).enumerate() {
            let window = places[at].window.start * WIDTH..places[at].window.end * WIDTH;
            attend(row_of(&queries, at), &keys[window.clone()], &values[window], output);
        }
        let mut rows = self.attention_output.apply(&attended);
        add(&mut rows, &own, 1.0);
        self.attention_norm.apply(&mut rows);

        let mut inner = self.expand.apply(&rows);
        gelu(&mut inner);
        let mut output = self.contract.apply(&inner);
        add(&mut output, &rows, 1.0);
        self.output_norm.apply(&mut output);
        output
    }
}
