//! The whole path of a word that the lexicons lack: is it a mistake, which words are near it, and
//! which of those was meant?

pub(super) mod candidates;
mod detect;
pub(super) mod rank;
mod suspect;

use std::cell::LazyCell;

use foldhash::HashMap;

use self::candidates::TrustedTerms;
use self::detect::best_candidate;
pub(super) use self::detect::{ErrorRate, first_look};
pub(super) use self::suspect::Suspect;
use super::decide::finding::Finding;
use super::decide::judge::{FAINT, Hearing};
use super::decide::outcomes::Ranking;
use super::decide::policy;
use super::document::draft::Draft;
use crate::Halt;
use crate::correct::document::Document;
use crate::correct::lookup::candidate::Measured;
use crate::correct::options::Options;
use crate::correct::quota::Work;
use crate::correct::run::Run;
use crate::learned::features::NonWord;
use crate::learned::judge::Doubted;
use crate::learned::weights::logit;

/// No candidate clears a word that the first look gives these log odds, which are about 50 to 1. So a
/// caller who wants no suggestions is spared its search.
const PLAINLY_WRONG: f32 = 4.0;

/// The candidates for each distinct word, which serve all its uses. Before a hyphen it has others,
/// since it may be the first part of a compound there.
#[derive(Default)]
struct Shortlists<'d>(HashMap<(&'d str, bool), Vec<Measured>>);

impl<'d> Shortlists<'d> {
    fn key(document: &Document<'d>, index: usize) -> (&'d str, bool) {
        (document.words[index].text, document.precedes_hyphen(index))
    }

    fn get(&self, document: &Document<'d>, index: usize) -> Option<&[Measured]> {
        self.0.get(&Self::key(document, index)).map(Vec::as_slice)
    }
}

/// Goes left to right, so that each word is ranked after a corrected one. It revises the
/// `suspects`, and leaves the likely fixes in the `draft`.
pub(super) fn findings(
    draft: &mut Draft,
    suspects: &mut [Suspect],
    run: &mut Run,
) -> Result<Vec<Finding>, Halt> {
    let document = draft.document;
    let shortlists = search(document, suspects, run)?;
    pencil_in_fixes(draft, suspects, &shortlists);

    let mut findings = Vec::new();
    let mut first_unclaimed = 0;
    for suspect in suspects {
        let index = suspect.index;
        if index < first_unclaimed {
            continue;
        }
        let mut ranking = None;
        if needs_candidates(suspect, run.options)
            && let Some(shortlist) = shortlists.get(document, index)
            && run.quota.try_spend(Work::Ranking, 1)
        {
            run.quota.check()?;
            ranking = Some(rank_in_place(draft, index, shortlist, first_unclaimed, run));
        }
        let finding = judge(draft, suspect, ranking, run);
        suspect.log_odds = logit(finding.probability);
        if policy::is_shown(document, &finding) {
            first_unclaimed = finding.words.end;
            draft.settle(finding.words.clone(), finding.likely_fix());
        } else {
            draft.settle(index..index + 1, None);
        }
        findings.push(finding);
    }
    Ok(findings)
}

fn needs_candidates(suspect: &Suspect, options: &Options) -> bool {
    let is_only_detected =
        options.max_suggestions == 0 && (suspect.is_asked_for || suspect.log_odds >= PLAINLY_WRONG);
    (suspect.is_asked_for || suspect.log_odds >= FAINT) && !is_only_detected
}

fn search<'d>(
    document: &Document<'d>,
    suspects: &[Suspect],
    run: &mut Run,
) -> Result<Shortlists<'d>, Halt> {
    let mut shortlists = Shortlists::default();
    let terms = LazyCell::new(|| TrustedTerms::among(document, suspects));
    for suspect in suspects.iter().filter(|suspect| needs_candidates(suspect, run.options)) {
        let index = suspect.index;
        let word = document.words[index].text;
        if shortlists.get(document, index).is_none() && run.quota.try_search(word) {
            let input = candidates::input(document, index);
            let near_terms = Vec::from_iter(terms.near(&input));
            let has_terms = !near_terms.is_empty();
            let measure =
                || rank::measure_all(&input, candidates::find(&input, near_terms.into_iter()));
            // The document's own terms hold for this document alone.
            let measured =
                if has_terms { measure().into() } else { input.remembered_measures(measure) };
            let shortlist = rank::best_first(&measured, &run.weights.non_word);
            let is_far = !shortlist.iter().any(Measured::is_near);
            run.quota.charge_search(word, document.orthography.effort_of_search(is_far), is_far);
            shortlists.0.insert(Shortlists::key(document, index), shortlist);
        }
        run.quota.check()?;
    }
    Ok(shortlists)
}

/// Until its turn comes, a likely mistake counts as its best candidate for the words before it.
fn pencil_in_fixes<'d>(draft: &mut Draft<'d>, suspects: &[Suspect], shortlists: &Shortlists<'d>) {
    let document = draft.document;
    for suspect in suspects.iter().filter(|suspect| suspect.log_odds > 0.0) {
        if let Some([best, ..]) = shortlists.get(document, suspect.index) {
            draft.unigrams[suspect.index] = best.candidate.parts[0].unigram(document.lexicons.main);
        }
    }
}

/// Ranks the word's own candidates, and those that also take in an unclaimed neighbour.
fn rank_in_place(
    draft: &Draft,
    index: usize,
    shortlist: &[Measured],
    first_unclaimed: usize,
    run: &mut Run,
) -> Ranking<NonWord> {
    let mut outcomes = rank::outcomes(draft, index, shortlist);
    for first in first_unclaimed.max(index - 1)..=index {
        for candidate in candidates::rejoinings(draft.document, first) {
            outcomes.replacements.push(rank::for_pair(draft, index, first..first + 2, candidate));
        }
    }
    outcomes.decide(draft.document, &run.weights.non_word, &mut run.trace)
}

/// A word that was not searched for has no `ranking`, and keeps the odds of the first look.
fn judge(
    draft: &Draft,
    suspect: &Suspect,
    ranking: Option<Ranking<NonWord>>,
    run: &mut Run,
) -> Finding {
    let first_look = suspect.evidence.as_ref().filter(|_| ranking.is_some());
    let hearing = Hearing {
        doubted: Doubted::UnknownWord,
        prior: suspect.log_odds,
        ranking: ranking.unwrap_or_else(|| Ranking::empty(suspect.index)),
        error_rate: suspect.error_rate,
    };
    let finding = match first_look {
        Some(first_look) => {
            let best_candidate = best_candidate::features(draft, &hearing.ranking);
            hearing.judge(draft.document, &[first_look.values(), best_candidate.values()], run)
        }
        None => hearing.without_judge(draft.document),
    };
    Finding { is_asked_for: suspect.is_asked_for, ..finding }
}
