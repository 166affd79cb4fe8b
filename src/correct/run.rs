//! What every stage of one check shares.

use super::options::Options;
use super::quota::Quota;
use super::trace::Trace;
use crate::learned::weights::{OpinionWeights, Weights};
use crate::{Budget, Halt, Model};

pub(super) struct Run<'a> {
    pub(super) weights: &'a Weights,
    pub(super) options: &'a Options,
    pub(super) quota: Quota,
    pub(super) trace: Trace,
    pub(super) budget: &'a Budget,
    pub(super) model: Option<&'a Model>,
    /// In place of the model's own, while those are fitted.
    pub(super) opinion_weights: Option<&'a OpinionWeights>,
}

impl<'a> Run<'a> {
    pub(super) fn new(weights: &'a Weights, options: &'a Options, budget: &'a Budget) -> Self {
        Self {
            weights,
            options,
            quota: Quota::new(options),
            trace: Trace::default(),
            budget,
            model: None,
            opinion_weights: None,
        }
    }

    /// Stops if the caller has gone, or has no use for a check that the quota has cut short.
    pub(super) fn check(&self) -> Result<(), Halt> {
        if self.budget.needs_whole && self.quota.is_exceeded() {
            return Err(Halt::OverBudget);
        }
        self.budget.check()
    }
}
