//! Scores a speller on corpora, rebuilds `lexicon/` from its sources, and fits the weights.

pub(crate) mod corpus;
#[cfg(feature = "train")]
mod data;
#[cfg(feature = "train")]
mod files;
#[cfg(feature = "train")]
mod fill;
#[cfg(feature = "train")]
mod fit;

#[cfg(feature = "train")]
pub use self::{
    data::{build, make},
    fill::fill,
    fit::{FitArgs, fit},
};
