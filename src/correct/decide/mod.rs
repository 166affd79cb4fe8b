//! From evidence to probabilities, and from those to what is shown and what is changed.

pub(super) mod apply;
pub(super) mod finding;
mod house_rules;
pub(super) mod judge;
mod name;
pub(super) mod outcomes;
pub(super) mod policy;
mod veto;
