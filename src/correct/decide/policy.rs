//! Every threshold that is set by hand. They were chosen on the cross-validated corpora, for the most
//! errors found and fixed within the limits on false findings and wrong changes.

use super::finding::Finding;
use super::name::{has_needed_capital, is_scanned_name, may_be_name, only_lacks_capitals};
use crate::correct::correction::Kind;
use crate::correct::document::Document;
use crate::correct::options::Mode;

/// The confidences from which the best suggestion is shown, and applied. Each is for a careful
/// writer, a typical one and a careless one.
pub(in crate::correct) struct Thresholds {
    /// What they are for, as `spelld explain` says it.
    pub(in crate::correct) name: &'static str,
    shown: [f32; 3],
    applied: [f32; 3],
}

// A careful writer gets few findings, and so can be shown fainter ones, but expects no change and
// looks for none. A careless one has many errors to find, and minds a false finding less.

const UNKNOWN_WORD: Thresholds =
    Thresholds { name: "an unknown word", shown: [0.15, 0.1, 0.08], applied: [0.86, 0.5, 0.5] };

/// Many write a name in lower case on purpose.
const CAPITALS: Thresholds =
    Thresholds { name: "missing capitals", shown: [0.3; 3], ..UNKNOWN_WORD };

/// Where only a dictionary is known, writers expect a mark on most of what it rejects, and the best
/// candidate is more often wrong.
const BY_DICTIONARY: Thresholds = Thresholds {
    name: "a word that the dictionary lacks",
    shown: [0.12, 0.1, 0.2],
    applied: [0.8, 0.62, 0.62],
};

/// Two common words are always likelier than a rare one, so only a context can show that a space is
/// in the wrong place.
const MOVED_SPACE: Thresholds =
    Thresholds { name: "a moved space without context", shown: [0.5; 3], applied: [0.98; 3] };

/// A capital that opens a sentence, or that every noun has, is a weaker sign of a name.
const NEEDED_CAPITAL: Thresholds = Thresholds {
    name: "a word whose capital says nothing",
    shown: [0.15, 0.12, 0.12],
    applied: [0.9, 0.85, 0.75],
};

pub(in crate::correct) const VALID_WORD: Thresholds =
    Thresholds { name: "a valid word", shown: [0.14, 0.25, 0.14], applied: [0.9, 0.87, 0.5] };

/// Doubting a name is rude, and changing one is the worst change of all.
const NAME: Thresholds =
    Thresholds { name: "what may be a name", shown: [0.3, 0.5, 0.15], applied: [0.95, 0.97, 0.8] };

/// Counts know no context, and a profile is far less text than a language's own.
const WITHOUT_CONTEXT: Thresholds = Thresholds {
    name: "a valid word without context",
    shown: [0.45; 3],
    applied: [0.85, 0.8, 0.75],
};

/// A pretrained model raises many faint doubts, and is too sure of itself on text that is new to it.
const BY_MODEL: Thresholds = Thresholds {
    name: "a model's opinion",
    shown: [0.18, 0.27, 0.18],
    applied: [0.93, 0.85, 0.55],
};

/// A search box shows "did you mean" freely, and one query in four is misspelled.
const KEYWORD: Thresholds =
    Thresholds { name: "a word of a query", shown: [0.1; 3], applied: [0.5; 3] };

/// A scan with few errors is mostly right where it looks odd. In one with many, a change that is wrong
/// has most often replaced a word that was wrong too.
const SCANNED_WORD: Thresholds =
    Thresholds { name: "a word of a scan", shown: [0.3, 0.25, 0.2], applied: [0.9, 0.75, 0.7] };

const SCANNED_NAME: Thresholds = Thresholds {
    name: "what may be a name in a scan",
    shown: [0.5, 0.4, 0.3],
    applied: [0.95, 0.9, 0.8],
};

/// The error rates of those three writers, as logarithms over the typical one: that of a long edited
/// text, of a lone sentence, and of a sentence with one more misspelling.
const WRITERS: [f32; 3] = [-0.8, 0.15, 0.6];

/// A word with this probability of being a mistake is shown, however poor its suggestions are. A
/// dictionary alone rejects much slang, which has no good suggestion either.
const LIKELY_WRONG: f32 = 0.5;
const LIKELY_WRONG_BY_DICTIONARY: f32 = 0.65;

/// Changing a right word is far worse than mending a wrong one badly. So an unknown word in prose needs
/// even odds, and this much more confidence for each part of probability that it was meant.
const FOR_BEING_MEANT: f32 = 1.2;

/// A suggestion helps nobody if its chance is less than this, even given that the word is wrong. One
/// that changes more than half of the word needs more.
pub(super) const LEAST_SHARE: f32 = 0.0002;
pub(super) const LEAST_SHARE_IF_FAR: f32 = 0.005;

impl Thresholds {
    pub(super) fn of(document: &Document, finding: &Finding) -> &'static Self {
        match finding.kind {
            _ if document.mode == Mode::Query => &KEYWORD,
            _ if document.mode == Mode::Ocr && is_scanned_name(document, finding) => &SCANNED_NAME,
            _ if document.mode == Mode::Ocr => &SCANNED_WORD,
            _ if moves_space_blindly(document, finding) => &MOVED_SPACE,
            _ if has_needed_capital(document, finding) => &NEEDED_CAPITAL,
            _ if may_be_name(document, finding) => &NAME,
            Kind::NonWord if document.lexicons.main.facts().is_none() => &BY_DICTIONARY,
            Kind::NonWord if only_lacks_capitals(document, finding) => &CAPITALS,
            Kind::NonWord => &UNKNOWN_WORD,
            Kind::RealWord if finding.is_revised => &BY_MODEL,
            Kind::RealWord if document.lexicons.main.context().is_none() => &WITHOUT_CONTEXT,
            Kind::RealWord => &VALID_WORD,
        }
    }

    /// `error_rate` is the logarithm of the writer's, over the typical one.
    pub(in crate::correct) fn shown_from(&self, error_rate: f32) -> f32 {
        for_writer(self.shown, error_rate)
    }
}

fn moves_space_blindly(document: &Document, finding: &Finding) -> bool {
    let keeps_two_words = finding.best().is_some_and(|best| best.parts.len() == 2);
    finding.words.len() == 2 && keeps_two_words && document.lexicons.main.context().is_none()
}

/// Between two of the writers, a threshold goes in a straight line.
fn for_writer([careful, typical, careless]: [f32; 3], error_rate: f32) -> f32 {
    let [low_rate, typical_rate, high_rate] = WRITERS;
    let (extreme, extreme_rate) =
        if error_rate < typical_rate { (careful, low_rate) } else { (careless, high_rate) };
    let way = (error_rate - typical_rate) / (extreme_rate - typical_rate);
    typical + (extreme - typical) * way.min(1.0)
}

pub(in crate::correct) fn is_shown(document: &Document, finding: &Finding) -> bool {
    let is_worth_it = |confidence: f32| {
        confidence >= Thresholds::of(document, finding).shown_from(finding.error_rate)
    };
    let has_facts = document.lexicons.main.facts().is_some();
    let likely_wrong = if has_facts { LIKELY_WRONG } else { LIKELY_WRONG_BY_DICTIONARY };
    finding.is_asked_for
        || finding.probability >= likely_wrong
        || finding.candidates.first().is_some_and(|best| is_worth_it(best.confidence))
}

/// The confidence from which a `finding` is applied, if the caller has set none.
pub(super) fn applied_from(document: &Document, finding: &Finding) -> f32 {
    let usual = for_writer(Thresholds::of(document, finding).applied, finding.error_rate);
    if finding.kind == Kind::RealWord || document.mode != Mode::Prose {
        return usual;
    }
    usual.max(0.5 + FOR_BEING_MEANT * (1.0 - finding.probability))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_threshold_follows_the_error_rate_and_stops_at_the_extremes() {
        let [careful, typical, careless] = WRITERS;
        let at = |rate: f32| (100.0 * for_writer([0.9, 0.6, 0.5], rate)).round();
        assert_eq!([careful - 2.0, typical, careless + 2.0].map(at), [90.0, 60.0, 50.0]);
        assert_eq!(at(f32::midpoint(careful, typical)), 75.0);
    }
}
