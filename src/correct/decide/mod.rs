//! From evidence to probabilities, and from those to what is shown and what is changed.

pub(super) mod apply;
pub(super) mod finding;
pub(super) mod outcomes;
mod threshold;
