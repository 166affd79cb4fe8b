//! A second opinion on the most doubtful findings, from a model that reads their whole sentences.

mod clozes;
mod revise;

use super::correction::{Kind, ModelUse};
use super::decide::finding::Finding;
use super::decide::policy::is_shown;
use super::document::Document;
use super::run::Run;
use crate::Halt;
use crate::pretrained::{Cloze, Model};

/// A valid word that is less likely than this to be wrong is not worth the model's time. On
/// documents, a little over one word in 100 passes.
const MIN_PROBABILITY: f32 = 0.003;

/// An unknown word is worth it if its other candidates have this much confidence between them.
const MIN_RUNNERS_UP: f32 = 0.03;

/// The model is asked about this many candidates at most, each with at least this share of the
/// first's confidence.
const MAX_CANDIDATES: usize = 5;
const MIN_SHARE: f32 = 0.02;

/// A finding that the model is asked about.
struct Question {
    finding: usize,
    /// How many of its candidates are in the cloze. For a valid word, the typed one follows them.
    candidates: usize,
}

/// Revises the `findings` that the model is asked about. The rest keep the embedded verdict.
pub(super) fn rescore(
    model: &Model,
    document: &Document,
    findings: &mut [Finding],
    run: &mut Run,
) -> Result<ModelUse, Halt> {
    let mut doubtful: Vec<(usize, f32)> = findings
        .iter()
        .enumerate()
        .filter(|(_, finding)| !document.stands_alone(finding.words.start))
        .filter_map(|(at, finding)| Some((at, doubt(document, finding)?)))
        .collect();
    if !doubtful.is_empty() {
        run.quota.claim_model()?;
    }
    // The sort is stable, so that the same text always gets the same answer.
    doubtful.sort_by(|a, b| b.1.total_cmp(&a.1));

    let fixes = clozes::likely_fixes(findings);
    let mut questions = Vec::new();
    let mut clozes: Vec<Cloze> = Vec::new();
    for &(finding, _) in doubtful.iter().take(run.quota.model_checks) {
        run.quota.check()?;
        let candidates = close_candidates(&findings[finding]);
        let cloze = clozes::cloze(document, &fixes, &findings[finding], candidates);
        let Some(left) = run.quota.model_pieces.checked_sub(model.effort(&cloze)) else { break };
        run.quota.model_pieces = left;
        run.quota.model_checks -= 1;
        questions.push(Question { finding, candidates });
        clozes.push(cloze);
    }

    let answers = model.fill(&clozes, &run.quota.budget)?;
    let weights = run.opinion_weights.unwrap_or_else(|| model.weights());
    for ((question, cloze), answer) in questions.iter().zip(&clozes).zip(&answers) {
        let opinion = revise::Opinion { cloze, answer, candidates: question.candidates, weights };
        opinion.revise(document, &mut findings[question.finding], &mut run.trace);
    }
    let checked = questions.len();
    Ok(ModelUse { name: model.name(), checked, skipped: doubtful.len() - checked })
}

/// How likely the model is to change what a finding says, if that is worth asking it.
fn doubt(document: &Document, finding: &Finding) -> Option<f32> {
    match finding.kind {
        Kind::RealWord => (finding.probability >= MIN_PROBABILITY).then_some(finding.probability),
        Kind::NonWord => {
            let runners_up = finding.candidates.get(1..close_candidates(finding))?;
            let confidence: f32 = runners_up.iter().map(|scored| scored.confidence).sum();
            (confidence >= MIN_RUNNERS_UP && is_shown(document, finding)).then_some(confidence)
        }
    }
}

fn close_candidates(finding: &Finding) -> usize {
    let least = MIN_SHARE * finding.confidence();
    let first_few = finding.candidates.iter().take(MAX_CANDIDATES);
    first_few.take_while(|scored| scored.confidence >= least).count()
}

#[cfg(test)]
mod tests {
    use std::sync::{Arc, Mutex};

    use crate::pretrained::{Cloze, Filled, Known, Memo, Reader, Reading};
    use crate::text::Format;
    use crate::{Model, Options, Speller};

    /// Is sure of one word wherever that is offered, and notes what it is asked.
    struct Partial {
        favourite: &'static str,
        asked: Arc<Mutex<Vec<Cloze>>>,
    }

    impl Reader for Partial {
        fn effort(&self, _: &Cloze) -> usize {
            1
        }

        fn read(&self, clozes: &[&Cloze]) -> Reading {
            self.asked.lock().unwrap().extend(clozes.iter().copied().cloned());
            let filled = |filler: &String| Filled {
                log_probability: if filler == self.favourite { -0.1 } else { -16.0 },
                pieces: 1,
            };
            let answers = clozes.iter().map(|it| it.fillers.iter().map(filled).collect()).collect();
            Reading { answers, windows: clozes.len() }
        }
    }

    fn partial_to(favourite: &'static str) -> (Model, Arc<Mutex<Vec<Cloze>>>) {
        let asked = Arc::default();
        let reader = Partial { favourite, asked: Arc::clone(&asked) };
        (Model::new(Known::Roberta, Box::new(reader)), asked)
    }

    fn corrected(text: &str, favourite: &'static str) -> String {
        let (model, _) = partial_to(favourite);
        Speller::english().model(&model).correct(text, &Options::default()).corrected
    }

    #[test]
    fn the_model_confirms_or_withdraws_a_finding() {
        let text = "Mine is much bigger then yours.";
        assert_eq!(corrected(text, "than"), "Mine is much bigger than yours.");
        assert_eq!(corrected(text, "then"), text);
    }

    #[test]
    fn the_model_decides_between_close_candidates() {
        let first = |favourite| {
            let (model, _) = partial_to(favourite);
            let found =
                Speller::english().model(&model).correct("I saw the bost.", &Options::default());
            found.misspellings[0].suggestions[0].text.clone()
        };
        assert_eq!([first("boat"), first("best")], ["boat", "best"]);
    }

    #[test]
    fn a_window_has_its_own_sentence_as_corrected_and_no_code() {
        let (model, asked) = partial_to("than");
        let text = "Not this.\nThe `big_one` is definately **bigger**\nthen it’s twin. Nor this.";
        let options = Options { format: Format::Markdown, ..Options::default() };
        let _ = Speller::english().model(&model).correct(text, &options);
        let asked = asked.lock().unwrap();
        let cloze = asked.iter().find(|cloze| cloze.fillers.contains(&"then".into())).unwrap();
        assert_eq!([&*cloze.before, &cloze.after], ["The X is definitely bigger ", " it's twin."]);
    }

    #[test]
    fn the_most_doubtful_word_goes_first_and_the_rest_are_counted() {
        let (model, asked) = partial_to("than");
        let text = "I would like to no more. Mine is much bigger then yours.";
        let embedded = Speller::english().correct(text, &Options::default());
        let surest =
            embedded.misspellings.iter().max_by(|a, b| a.probability.total_cmp(&b.probability));
        let options = Options { max_model_checks: 1, ..Options::default() };
        let used = Speller::english().model(&model).correct(text, &options).model.unwrap();
        assert!(used.checked == 1 && used.skipped > 0, "{used:?}");
        assert_eq!(
            asked.lock().unwrap()[0].fillers.last().unwrap(),
            &text[surest.unwrap().span.clone()]
        );
    }

    #[test]
    fn with_a_memo_only_a_changed_sentence_is_read_again() {
        let (mut model, asked) = partial_to("than");
        model.memo = Some(Memo::default());
        let speller = Speller::english().model(&model);
        let _ = speller
            .correct("Mine is bigger then yours. Hers is older then his.", &Options::default());
        asked.lock().unwrap().clear();
        let _ = speller
            .correct("Mine is bigger then yours. Hers is newer then his.", &Options::default());
        let asked = asked.lock().unwrap();
        assert!(!asked.is_empty() && asked.iter().all(|cloze| !cloze.before.starts_with("Mine")));
    }
}
