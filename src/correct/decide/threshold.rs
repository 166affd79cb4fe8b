//! How sure a change must be, if the caller has not said.

use super::finding::{Caution, Finding};
use crate::correct::correction::Kind;

/// Where misspellings are many, a change that is likelier right than wrong is a gain.
const FOR_CARELESS_TEXT: f32 = 0.5;

/// Where they are few, nobody expects a change or looks for one. From this confidence, 96 changes
/// in 100 are right on edited prose.
const FOR_CAREFUL_TEXT: f32 = 0.84;

/// The error rates that those hold for, as logarithms over the typical one: that of a sentence with
/// one misspelling, and that of a paragraph with none.
const CARELESS: f32 = 0.6;
const CAREFUL: f32 = -0.2;

/// Changing a right word is far worse than mending a wrong one badly. So an unknown word needs this
/// much more confidence for each part of probability that it was meant. With one sure candidate, it
/// then needs about what careful text does.
const FOR_WORDS_THAT_MAY_BE_MEANT: f32 = 2.3;

/// Without facts on rare words, every unknown word may well be meant, and that says less.
const THE_SAME_WITHOUT_FACTS: f32 = 0.5;

/// A pretrained model is surer of itself than it should be on text that is new to it, so its
/// changes need this much more.
const FOR_MODEL: f32 = 0.06;

/// A profile is far less text than a language's own context, and its valid words need more.
const FOR_PROFILE: f32 = 0.75;

/// It was tuned to change at most 2.8% of right queries.
pub(super) const FOR_QUERY: f64 = 0.46;

/// Changing a name is the worst change of all.
const FOR_CAPITAL: f32 = 0.9;

/// The confidence from which `finding` is applied. `error_rate` is the logarithm of the writer's,
/// over the typical one, and `has_facts` says whether the language has facts on rare words.
pub(super) fn confidence_needed(finding: &Finding, error_rate: f32, has_facts: bool) -> f32 {
    let care = ((CARELESS - error_rate) / (CARELESS - CAREFUL)).clamp(0.0, 1.0);
    let for_text = care * (FOR_CAREFUL_TEXT - FOR_CARELESS_TEXT);
    let may_be_meant = 1.0 - finding.probability;
    let for_word = match finding.kind {
        Kind::NonWord if has_facts => FOR_WORDS_THAT_MAY_BE_MEANT * may_be_meant,
        Kind::NonWord => THE_SAME_WITHOUT_FACTS * may_be_meant,
        Kind::RealWord => 0.0,
    };
    let usual = FOR_CARELESS_TEXT + for_text.max(for_word);
    match finding.caution {
        Caution::None => usual,
        Caution::Profile => usual.max(FOR_PROFILE),
        Caution::Model => usual + FOR_MODEL,
        Caution::Capital | Caution::Never => usual.max(FOR_CAPITAL),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn needed(kind: Kind, probability: f32, error_rate: f32) -> f32 {
        let finding = Finding {
            words: 1..2,
            kind,
            probability,
            candidates: Vec::new(),
            error_rate,
            threshold: 0.0,
            caution: Caution::None,
        };
        (100.0 * confidence_needed(&finding, error_rate, true)).round()
    }

    #[test]
    fn careful_text_and_words_that_may_be_meant_need_more() {
        assert_eq!(needed(Kind::NonWord, 1.0, 2.0), 50.0);
        assert_eq!(needed(Kind::NonWord, 1.0, -1.0), 84.0);
        assert_eq!(needed(Kind::NonWord, 0.9, 2.0), 73.0);
        assert_eq!(needed(Kind::RealWord, 0.9, 2.0), 50.0);
    }
}
