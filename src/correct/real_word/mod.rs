//! The whole path of a word that is right by itself, but that a rival may fit better.

mod articles;
mod by_counts;
mod doubling;
mod rank;
mod rivals;
mod screen;
mod variants;

use self::rank::rival_outcomes;
use self::rivals::RivalFinder;
use self::screen::Screen;
use super::decide::finding::Finding;
use super::decide::judge::Hearing;
use super::document::draft::Draft;
use crate::Halt;
use crate::correct::lookup::candidate::Candidate;
use crate::correct::quota::Work;
use crate::correct::run::Run;
use crate::learned::judge::Doubted;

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
    let screen = Screen::new(&run.weights.screen, error_rate, run.options.min_probability as f32);
    // A pretrained model can make a finding of the faintest doubt.
    let is_screened = run.trace.takes_shortcuts() && run.model.is_none();
    let mut findings = Vec::new();
    for index in 0..document.words.len() {
        if index % WORDS_PER_LOOK == 0 {
            run.quota.check()?;
        }
        let Some(typed) = draft.id(index) else { continue };
        let rivals = finder.rivals(index, is_screened.then_some(&screen));
        if rivals.is_empty() {
            continue;
        }
        if !run.quota.try_spend(Work::Trial, finder.take_trials()) {
            break;
        }
        run.quota.check()?;
        let outcomes = rival_outcomes(draft, ngrams, (index, typed), &rivals, error_rate);
        let ranking = outcomes.decide(document, &run.weights.real_word, &mut run.trace);
        let is_doubling =
            ranking.words.len() == 2 && ranking.best().and_then(Candidate::id) == Some(typed);
        let hearing = Hearing::of_contest(Doubted::ValidWord, ranking, error_rate);
        findings.push(Finding {
            may_be_doubled: is_doubling && doubling::may_be_meant(draft, ngrams, index),
            ..hearing.judge(document, &[], run)
        });
    }
    if let Some(screened) = &mut run.trace.screened {
        screened.extend(finder.examine(&screen, &findings));
    }
    Ok(findings)
}
