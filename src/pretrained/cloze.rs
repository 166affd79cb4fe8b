//! What a masked language model is asked, and what it answers.

use serde::{Deserialize, Serialize};

/// Some text with a gap, and the words that may fill it.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub(crate) struct Cloze {
    /// With any space before the gap.
    pub(crate) before: String,
    pub(crate) fillers: Vec<String>,
    pub(crate) after: String,
}

/// How well a filler fits its gap.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Filled {
    pub(crate) log_probability: f32,
    /// How many of the model's pieces it has.
    pub(crate) pieces: usize,
}

pub(crate) struct Reading {
    /// For each cloze, and each of its fillers.
    pub(crate) answers: Vec<Vec<Filled>>,
    /// How many passes over a window that took.
    pub(crate) windows: usize,
}

pub(crate) trait Reader: Send + Sync {
    /// How many pieces of words it must read to answer `cloze`.
    fn effort(&self, cloze: &Cloze) -> usize;

    fn read(&self, clozes: &[&Cloze]) -> Reading;
}
