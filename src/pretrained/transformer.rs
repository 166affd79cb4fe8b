//! Answers clozes with a real model, on every core.

use rayon::prelude::*;

use super::cloze::{Cloze, Filled, Reader, Reading};
use super::encoder::{Architecture, Encoder};
use super::error::Fault;
use super::files::Files;
use super::known::Known;
use super::layers::WIDTH;
use super::pieces::{Pieces, Step};
use super::tensors::Tensors;

/// The most windows that one core takes at once. About 250 rows keep a product at its full speed,
/// and more only take memory.
const BATCH: usize = 10;

pub(super) struct Transformer {
    pieces: Pieces,
    encoder: Encoder,
    vocabulary: usize,
}

impl Transformer {
    pub(super) fn load(known: Known, files: &Files) -> Result<Self, Fault> {
        let shape = Architecture::of(known);
        Ok(Self {
            pieces: Pieces::read(&files.tokenizer, known, shape.vocabulary)?,
            encoder: Encoder::read(Tensors::open(&files.tensors)?, &shape)?,
            vocabulary: shape.vocabulary,
        })
    }
}

impl Reader for Transformer {
    fn effort(&self, cloze: &Cloze) -> usize {
        let mut windows = Vec::new();
        self.pieces.plan(cloze, &mut windows);
        windows.iter().map(|window| window.pieces.len()).sum()
    }

    fn read(&self, clozes: &[&Cloze]) -> Reading {
        let mut windows = Vec::new();
        let plans: Vec<_> =
            clozes.iter().map(|cloze| self.pieces.plan(cloze, &mut windows)).collect();

        let batches = windows.len().div_ceil(BATCH).next_multiple_of(rayon::current_num_threads());
        let batch = windows.len().div_ceil(batches.max(1)).max(1);
        let mut rows: Vec<f32> =
            windows.par_chunks(batch).flat_map_iter(|batch| self.encoder.encode(batch)).collect();
        // One row alone would take another kernel, which rounds in its own way.
        rows.resize(rows.len().max(2 * WIDTH), 0.0);
        let predictions = self.encoder.predict(&rows);

        let of_step =
            |step: &Step| predictions[step.window * self.vocabulary + step.piece as usize];
        let filled = |steps: &Vec<Step>| Filled {
            log_probability: steps.iter().map(of_step).sum(),
            pieces: steps.len(),
        };
        let answers = plans.iter().map(|fillers| fillers.iter().map(filled).collect()).collect();
        Reading { answers, windows: windows.len() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Budget, Model};

    /// `benches/model.py` wrote the fixture.
    #[test]
    fn the_log_probabilities_are_those_of_transformers() {
        let fixture = include_str!("../../tests/fixtures/distilbert.json");
        let (clozes, expected): (Vec<Cloze>, Vec<Vec<f32>>) =
            serde_json::from_str(fixture).unwrap();
        let model = Model::open(Known::Distilbert.name()).unwrap();
        let answers = model.fill(&clozes, &Budget::unlimited()).unwrap();
        assert_eq!(answers.concat().len(), expected.concat().len());
        for (ours, theirs) in answers.concat().iter().zip(expected.concat()) {
            assert!((ours.log_probability - theirs).abs() < 0.01, "{ours:?} against {theirs}");
        }
    }
}
