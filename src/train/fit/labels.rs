//! Turns the corrector's decisions on marked text into examples.

use std::ops::Range;

use super::solver::{Example, Labelled};
use crate::correct::trace::{Claim, Decision, Judgement, Shortcuts};
use crate::learned::features::{
    Feature, FirstLook, NonWord, RealWord, ScanWord, UnknownOpinion, ValidOpinion,
};
use crate::learned::judge::Doubted;
use crate::train::corpus::Sample;
use crate::{Mode, Speller};

/// Without an error model, synthetic text has random slips. Those say little about ranking, so they
/// count only this much.
const RANDOM_SLIPS: f64 = 0.2;

/// The share of wrong valid words that we take to be unmarked. A model that is sure of an unmarked
/// word has then most likely found a real mistake, and the fit does not hold that against it.
const OVERLOOKED: f64 = 0.15;

/// What one sample teaches.
#[derive(Default)]
pub(super) struct Lesson {
    /// For the weighted sums.
    pub(super) examples: Vec<Example>,
    /// For the judge.
    pub(super) verdicts: Vec<Verdict>,
}

/// The evidence on a word, and what the judge should have said. `None` if the marks do not tell.
pub(super) struct Verdict {
    pub(super) doubted: Doubted,
    pub(super) evidence: Vec<f32>,
    pub(super) is_mistake: Option<Answer>,
    pub(super) is_fix: Option<Answer>,
}

#[derive(Clone, Copy)]
pub(super) struct Answer {
    pub(super) is_yes: bool,
    pub(super) weight: f64,
}

/// A sample, and how far its marks can be trusted.
struct Marks<'m> {
    sample: &'m Sample,
    is_fully_marked: bool,
    capitalises_nouns: bool,
    /// How much it says of whether a word is wrong, and of which word was meant.
    for_detection: f64,
    for_ranking: f64,
    /// Words that may be wrong, though they have no mark.
    unmarked: Vec<Range<usize>>,
    /// Those of them that lack capitals. If they are wrong, that is all that is wrong with them.
    in_lower_case: Vec<Range<usize>>,
}

/// Unless the sample `is_fully_marked`, a word without a mark teaches nothing.
pub(super) fn lesson(
    speller: &Speller,
    sample: &Sample,
    weight: f64,
    is_fully_marked: bool,
) -> Lesson {
    let (_, record) = speller.trace(&sample.text, &sample.options(), Shortcuts::Avoided);
    let mut decisions = record.decisions;
    if sample.mode == Mode::Ocr {
        // The first look is for typing. A scan only borrows it.
        decisions.retain(|decision| decision.table == ScanWord::TABLE);
    }
    let has_random_slips = sample.is_synthetic() && speller.lexicon().errors().is_none();
    let in_lower_case = unmarked_capitals(sample, &decisions);
    let marks = Marks {
        sample,
        is_fully_marked,
        capitalises_nouns: speller.lexicon().rules().capitalises_nouns(),
        for_detection: weight,
        for_ranking: if has_random_slips { weight * RANDOM_SLIPS } else { weight },
        unmarked: [
            in_lower_case.clone(),
            overlooked(sample, &decisions),
            lone_names(sample, &decisions),
        ]
        .concat(),
        in_lower_case,
    };
    Lesson {
        examples: decisions.into_iter().filter_map(|it| marks.example(it)).collect(),
        verdicts: record.judgements.into_iter().filter_map(|it| marks.verdict(it)).collect(),
    }
}

impl Marks<'_> {
    fn example(&self, decision: Decision) -> Option<Example> {
        let table = decision.table;
        let subject = &decision.subject;
        let weight = if table == NonWord::TABLE {
            // The ranker is only asked which word was meant if the typed one was not.
            self.has_fix(subject).then_some(self.for_ranking)?
        } else {
            self.detection_weight(subject)?
        };
        let is_known = !self.sample.is_unsure(subject) || self.only_lacks_capital(subject);
        let is_mistake = self.sample.has_error_at(subject);
        let outcomes = || label(decision, is_mistake, |claim| self.is_fix(claim));
        is_known.then(|| Example { table, outcomes: outcomes(), weight })
    }

    fn verdict(&self, judgement: Judgement) -> Option<Verdict> {
        let Judgement { doubted, subject, best, evidence } = judgement;
        // Synthetic errors are drawn from the very confusion sets that would be judged.
        let is_circular = doubted == Doubted::ValidWord && self.sample.is_synthetic();
        let is_known = !self.sample.is_unsure(&subject) || self.only_lacks_capital(&subject);
        if is_circular || !is_known {
            return None;
        }
        let is_fix = self.is_fix(&best);
        let is_mistake = is_fix || self.has_fix(&subject);
        let has_best = matches!(best, Claim::Replacement { .. });
        Some(Verdict {
            doubted,
            evidence,
            is_mistake: self
                .detection_weight(&subject)
                .map(|weight| Answer { is_yes: is_mistake, weight }),
            is_fix: (is_mistake && has_best)
                .then_some(Answer { is_yes: is_fix, weight: self.for_ranking }),
        })
    }

    /// Where every noun has a capital, corpora mark the lack of one as unsure. Without those, the
    /// ranker would only see the nouns in lower case that stand for some other word.
    fn only_lacks_capital(&self, subject: &Range<usize>) -> bool {
        self.capitalises_nouns && self.in_lower_case.contains(subject)
    }

    /// Whether it is known what was meant, if not what was typed.
    fn has_fix(&self, subject: &Range<usize>) -> bool {
        self.sample.has_error_at(subject) || self.in_lower_case.contains(subject)
    }

    fn is_fix(&self, claim: &Claim) -> bool {
        let only_adds_capitals = match claim {
            Claim::Replacement { span, text } if self.in_lower_case.contains(span) => {
                text.to_lowercase() == self.sample.text[span.clone()]
            }
            _ => false,
        };
        only_adds_capitals || corrects(self.sample, claim)
    }

    fn detection_weight(&self, subject: &Range<usize>) -> Option<f64> {
        let is_known = self.is_fully_marked || self.sample.has_error_at(subject);
        (is_known && !self.unmarked.contains(subject)).then_some(self.for_detection)
    }
}

/// The examples for a model's weights, from a `speller` that has one.
pub(super) fn opinions(speller: &Speller, sample: &Sample, weight: f64) -> Vec<Example> {
    let decisions = speller.trace(&sample.text, &sample.options(), Shortcuts::Taken).1.decisions;
    let overlooked = overlooked(sample, &decisions);
    let is_known = |word: &Range<usize>| !sample.is_unsure(word) && !overlooked.contains(word);
    let mut examples = Vec::new();
    for decision in decisions.into_iter().filter(|it| is_known(&it.subject)) {
        let table = decision.table;
        if table != ValidOpinion::TABLE && table != UnknownOpinion::TABLE {
            continue;
        }
        let is_unmarked = !sample.has_error_at(&decision.subject);
        let mut outcomes = label(decision, !is_unmarked, |claim| corrects(sample, claim));
        if table == ValidOpinion::TABLE && is_unmarked {
            for outcome in &mut outcomes {
                outcome.credit = outcome.credit.max(OVERLOOKED);
            }
        }
        if outcomes.iter().any(|outcome| outcome.credit > 0.0) {
            examples.push(Example { table, outcomes, weight });
        }
    }
    examples
}

/// Lists of misspellings have no right words, so they cannot show what a lone name is.
fn lone_names(sample: &Sample, decisions: &[Decision]) -> Vec<Range<usize>> {
    let is_lone_name = |decision: &&Decision| {
        let is_first_look = decision.table == FirstLook::TABLE;
        is_first_look && sample.words == 1 && !exceeds(decision, FirstLook::Asked, 0.0)
    };
    decisions.iter().filter(is_lone_name).map(|decision| decision.subject.clone()).collect()
}

/// Whether any outcome of `decision` has more than `least` of `feature`.
fn exceeds<F: Feature>(decision: &Decision, feature: F, least: f32) -> bool {
    let mut values = decision.outcomes.iter().filter_map(|it| it.features.get(feature.index()));
    decision.table.name == F::TABLE.name && values.any(|&value| value > least)
}

/// Corpora of misspellings leave a missing capital unmarked, so there it is not known to be right.
fn unmarked_capitals(sample: &Sample, decisions: &[Decision]) -> Vec<Range<usize>> {
    if sample.source.is_some() || sample.errors.is_empty() {
        return Vec::new();
    }
    let lacks_capital = |decision: &&Decision| {
        let features = [FirstLook::LacksCapital, FirstLook::LacksCapitals];
        features.into_iter().any(|feature| exceeds(decision, feature, 0.0))
    };
    let subjects = decisions.iter().filter(lacks_capital).map(|decision| decision.subject.clone());
    subjects.filter(|subject| !sample.has_error_at(subject)).collect()
}

/// `of of` and `a apple` are mistakes whether or not anyone has marked them. An acronym may be
/// read out in full, so either article may be right before it.
fn overlooked(sample: &Sample, decisions: &[Decision]) -> Vec<Range<usize>> {
    let is_plain_slip = |decision: &&Decision| {
        let is_doubled = exceeds(decision, RealWord::DoubledUnusual, 0.0);
        let is_article = exceeds(decision, RealWord::ArticleFits, 0.5)
            && !exceeds(decision, RealWord::ArticleOfAcronym, 0.0);
        is_doubled || is_article
    };
    let subjects = decisions.iter().filter(is_plain_slip).map(|decision| decision.subject.clone());
    subjects.filter(|subject| !sample.has_error_at(subject)).collect()
}

fn corrects(sample: &Sample, claim: &Claim) -> bool {
    match claim {
        Claim::Replacement { span, text } => sample.is_corrected_by(span, text),
        _ => false,
    }
}

fn label(decision: Decision, is_mistake: bool, is_fix: impl Fn(&Claim) -> bool) -> Vec<Labelled> {
    let has_correction = decision.outcomes.iter().any(|outcome| is_fix(&outcome.claim));
    let mut labelled = Vec::new();
    for outcome in decision.outcomes {
        let is_right = match outcome.claim {
            Claim::Mistake => is_mistake,
            Claim::NoMistake => !is_mistake,
            Claim::Replacement { .. } => is_fix(&outcome.claim),
            Claim::NoReplacement => !has_correction,
        };
        labelled.push(Labelled { features: outcome.features, credit: is_right.into() });
    }
    labelled
}

#[cfg(test)]
mod tests {
    use super::*;

    /// For each example from `table`, how many outcomes are right, and whether the first is.
    fn labels<F: Feature>(row: &str) -> Vec<(usize, bool)> {
        let sample = Sample::parse(row).unwrap();
        let examples = lesson(&Speller::english(), &sample, 1.0, true).examples;
        let own = examples.iter().filter(|example| example.table == F::TABLE);
        let right =
            |example: &Example| example.outcomes.iter().filter(|it| it.credit == 1.0).count();
        own.map(|example| (right(example), example.outcomes[0].credit == 1.0)).collect()
    }

    #[test]
    fn a_marked_error_teaches_the_detector_and_the_ranker() {
        let row = r#"{"text": "A libary.", "errors": [[2, 8, "library"]]}"#;
        assert_eq!(labels::<FirstLook>(row), [(1, true)]);
        assert_eq!(labels::<NonWord>(row), [(1, true)]);
    }

    #[test]
    fn an_unmarked_word_teaches_only_the_detector_and_an_unsure_one_nothing() {
        let unmarked = r#"{"text": "A libary.", "errors": []}"#;
        assert_eq!(labels::<FirstLook>(unmarked), [(1, false)]);
        assert_eq!(labels::<NonWord>(unmarked), []);
        let unsure = r#"{"text": "A libary.", "errors": [], "unsure": [[2, 8]]}"#;
        assert_eq!(labels::<FirstLook>(unsure), []);
    }
}
