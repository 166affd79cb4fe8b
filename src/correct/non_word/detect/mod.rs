//! Is an unknown word a mistake at all? The detector looks twice: cheaply before the search, and
//! again once it knows how good the best candidate is.

mod error_rate;
mod first_look;
mod near_miss;
mod second_look;
mod term_facts;
mod use_facts;

pub(in crate::correct) use self::error_rate::ErrorRate;
pub(in crate::correct) use self::first_look::first_look;
pub(super) use self::near_miss::flag_near_miss;
pub(super) use self::second_look::second_look;
use crate::correct::document::Document;
use crate::correct::trace::{Claim, Decision, Outcome};
use crate::learned::features::{Feature, Features};

/// A look at the word at `index`, for the trace.
fn decision<F: Feature>(document: &Document, index: usize, features: &Features<F>) -> Decision {
    let outcomes = vec![
        Outcome { claim: Claim::Mistake, features: features.values().to_vec() },
        Outcome { claim: Claim::NoMistake, features: Vec::new() },
    ];
    let subject = document.source.locate(document.words[index].span());
    Decision { table: F::TABLE, subject, outcomes }
}
