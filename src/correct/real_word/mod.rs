//! The whole path of a word that is right by itself, but that a rival may fit better.

mod articles;
mod calibration;
mod doubling;
mod rank;
mod rivals;
mod screen;
mod variants;

use self::calibration::calibrated;
use self::rank::rival_outcomes;
use self::rivals::RivalFinder;
use self::screen::Screen;
use super::decide::finding::{Caution, Finding, worth_showing};
use super::document::draft::Draft;
use crate::Halt;
use crate::correct::correction::Kind;
use crate::correct::lookup::candidate::Candidate;
use crate::correct::quota::Work;
use crate::correct::run::Run;

/// The caller is looked for once in this many words, even if none has a rival.
const WORDS_PER_LOOK: usize = 1024;

/// One finding for each word that has a plausible rival. `error_rate` is the
/// logarithm of the writer's, over the typical one.
pub(super) fn findings(
    draft: &Draft,
    error_rate: f32,
    run: &mut Run,
) -> Result<Vec<Finding>, Halt> {
    let document = draft.document;
    // The context speaks against a valid word, and the facts say what it is confused with.
    let lexicon = document.lexicons.main;
    let Some((context, facts)) = lexicon.context().zip(lexicon.facts()) else {
        return variants::findings(draft, error_rate, run);
    };
    let ngrams = &context.ngrams;
    let mut finder = RivalFinder::new(draft, ngrams, facts, run.trace.takes_shortcuts());
    // A pretrained model can make a finding of the faintest doubt.
    let screen = (run.trace.takes_shortcuts() && run.model.is_none())
        .then(|| Screen::new(error_rate, run.options.min_probability as f32));
    let mut findings = Vec::new();
    for index in 0..document.words.len() {
        if index % WORDS_PER_LOOK == 0 {
            run.quota.check()?;
        }
        let Some(typed) = draft.id(index) else { continue };
        let rivals = finder.rivals(index, screen.as_ref());
        if rivals.is_empty() {
            continue;
        }
        if !run.quota.try_spend(Work::Trial, finder.take_trials()) {
            break;
        }
        run.quota.check()?;
        let outcomes = rival_outcomes(draft, ngrams, (index, typed), &rivals, error_rate);
        run.trace.record(|| outcomes.to_decision(document));
        let outcomes = calibrated(outcomes, &run.weights.real_word);
        run.trace.record(|| outcomes.to_decision(document));
        let ranking = outcomes.rank(&run.weights.calibration);
        let is_doubling =
            ranking.words.len() == 2 && ranking.best().and_then(Candidate::id) == Some(typed);
        let caution = if is_doubling && doubling::may_be_meant(draft, ngrams, index) {
            Caution::Never
        } else if document.is_written_as_name(index) {
            Caution::Capital
        } else {
            Caution::None
        };
        findings.push(Finding {
            caution,
            words: ranking.words,
            kind: Kind::RealWord,
            probability: 1.0 - ranking.none,
            candidates: ranking.candidates,
            error_rate,
            threshold: worth_showing(error_rate),
        });
    }
    if let Some(screened) = &mut run.trace.screened {
        let screen = Screen::new(error_rate, run.options.min_probability as f32);
        for index in 0..document.words.len() {
            let finding = findings.iter().find(|finding| finding.words == (index..index + 1));
            let found = finding.map_or(&[][..], |finding| &finding.candidates);
            screened.push(finder.examine(&screen, index, found));
        }
    }
    Ok(findings)
}
