//! What every stage of one check shares.

use super::options::Options;
use super::quota::Quota;
use super::trace::Trace;
use crate::learned::weights::{OpinionWeights, Weights};
use crate::{Budget, Model};

pub(super) struct Run<'a> {
    pub(super) weights: &'a Weights,
    pub(super) options: &'a Options,
    pub(super) quota: Quota,
    pub(super) trace: Trace,
    pub(super) model: Option<&'a Model>,
    /// These stand in for the model's embedded weights, while those are fitted.
    pub(super) opinion_weights: Option<&'a OpinionWeights>,
}

impl<'a> Run<'a> {
    pub(super) fn new(weights: &'a Weights, options: &'a Options) -> Self {
        Self {
            weights,
            options,
            quota: Quota::new(options, Budget::unlimited()),
            trace: Trace::default(),
            model: None,
            opinion_weights: None,
        }
    }
}
