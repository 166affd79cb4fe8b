//! A window on the corrector's decisions, for fitting their weights and testing their shortcuts.

use super::document::Document;
use super::ranking::Outcomes;
use crate::model::features::{Feature, Features};

pub(super) trait Observer {
    /// Whether words and rivals that have no chance may be dismissed early.
    const SCREENS: bool;

    /// Sees the evidence that the word at `index` is a mistake.
    fn detecting<F: Feature>(&mut self, _: &Document, _index: usize, _: &Features<F>) {}

    /// Sees outcomes before they are ranked.
    fn ranking<F: Feature>(&mut self, _: &Document, _: &Outcomes<F>) {}
}

pub(super) struct Unobserved;

impl Observer for Unobserved {
    const SCREENS: bool = true;
}
