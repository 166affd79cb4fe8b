//! A doubted word, and how likely it is to be a mistake.

use crate::learned::features::{Features, FirstLook};
use crate::learned::weights::logistic;

pub(in crate::correct) struct Suspect {
    /// Its place among the document's words.
    pub(in crate::correct) index: usize,
    /// Its place among the document's terms, unless there were too many to count.
    pub(in crate::correct) term: Option<usize>,
    /// That it is a mistake: by the first look, and then by the judge.
    pub(in crate::correct) log_odds: f32,
    /// The logarithm of the error rate in the rest of the text, over the typical one.
    pub(in crate::correct) error_rate: f32,
    /// There is none if the lexicon has settled whether it is wrong.
    pub(in crate::correct) evidence: Option<Box<Features<FirstLook>>>,
    /// Whether it counts toward the writer's error rate.
    pub(in crate::correct) is_counted: bool,
    /// The caller wants to see it, however likely it is meant.
    pub(in crate::correct) is_asked_for: bool,
}

impl Suspect {
    pub(in crate::correct) fn probability(&self) -> f32 {
        logistic(self.log_odds)
    }
}
