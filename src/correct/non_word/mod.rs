//! The whole path of a word that the lexicons lack: is it a mistake, which words are near it, and
//! which of those was meant?

pub(super) mod candidates;
mod detect;
pub(super) mod rank;
mod suspect;

use std::cell::LazyCell;

use foldhash::HashMap;

use self::candidates::TrustedTerms;
pub(super) use self::detect::{ErrorRate, first_look};
use self::rank::Measured;
use self::suspect::Suspect;
use super::decide::finding::{Caution, Finding};
use super::decide::outcomes::Ranking;
use super::document::draft::Draft;
use crate::Halt;
use crate::correct::correction::Kind;
use crate::correct::document::Document;
use crate::correct::lookup::candidate::Candidate;
use crate::correct::lookup::word::Status;
use crate::correct::quota::{Work, searches_for};
use crate::correct::run::Run;
use crate::learned::features::NonWord;
use crate::text::chars::{Case, folded};

/// The candidates for each distinct word, which serve all its uses.
type Shortlists<'d> = HashMap<&'d str, Vec<Measured>>;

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
        let mut ranking = Ranking::empty(index);
        if let Some(shortlist) = shortlists.get(document.words[index].text)
            && needs_candidates(document, suspect, run)
            && run.quota.try_spend(Work::Ranking, 1)
        {
            run.quota.check()?;
            ranking = rank_in_place(draft, index, shortlist, first_unclaimed, run);
            detect::second_look(draft, suspect, &ranking, run);
            detect::flag_near_miss(document, suspect, shortlist);
        }

        let fix = match ranking.best() {
            Some(best) if suspect.is_likely_wrong() => best.unigrams(document.lexicons.main).last(),
            _ => None,
        };
        if let Some(best) = ranking.best().filter(|_| suspect.is_likely_wrong()) {
            draft.show_profile(&ranking.words, best);
        }
        let finding = finding(document, suspect, ranking);
        if finding.is_shown() {
            first_unclaimed = finding.words.end;
            draft.settle(finding.words.clone(), fix);
        } else {
            draft.settle(index..index + 1, fix);
        }
        findings.push(finding);
    }
    Ok(findings)
}

/// Whether candidates could change what the caller gets.
fn needs_candidates(document: &Document, suspect: &Suspect, run: &Run) -> bool {
    if !run.trace.takes_shortcuts() {
        return true;
    }
    let could_be_shown = suspect.may_be_flagged();
    let is_only_detected = run.options.max_suggestions == 0 && suspect.stays_flagged();
    let caller_wants_it = suspect.at_most().probability() >= run.options.min_probability as f32;
    could_be_shown
        && !is_only_detected
        && (caller_wants_it || affects_neighbours(document, suspect))
}

/// Whether its fix could be its neighbours' context, or take one of them in.
fn affects_neighbours(document: &Document, suspect: &Suspect) -> bool {
    let may_rejoin = |first| !candidates::rejoinings(document, first).is_empty();
    suspect.at_most().is_likely_wrong()
        || may_rejoin(suspect.index - 1)
        || may_rejoin(suspect.index)
}

fn search<'d>(
    document: &Document<'d>,
    suspects: &[Suspect],
    run: &mut Run,
) -> Result<Shortlists<'d>, Halt> {
    let mut shortlists = Shortlists::default();
    let terms = LazyCell::new(|| TrustedTerms::among(document, suspects));
    for suspect in suspects {
        let word = document.words[suspect.index].text;
        if !shortlists.contains_key(word)
            && needs_candidates(document, suspect, run)
            && run.quota.try_search(word)
        {
            let input = candidates::input(document, suspect.index);
            let found = candidates::find(&input, terms.near(&input));
            let shortlist = rank::shortlist(&input, found, &run.weights.non_word);
            let is_far = !shortlist.iter().any(Measured::is_near);
            match document.orthography.effort_of_search(is_far) - 1 {
                0 if !is_far => _ = run.quota.found_quickly.insert(word.into()),
                more => run.quota.spend(Work::Search, more * searches_for(word)),
            }
            shortlists.insert(word, shortlist);
        }
        run.quota.check()?;
    }
    Ok(shortlists)
}

/// Until its turn comes, a likely mistake counts as its best candidate for the words before it.
fn pencil_in_fixes(draft: &mut Draft, suspects: &[Suspect], shortlists: &Shortlists) {
    let document = draft.document;
    for suspect in suspects.iter().filter(|suspect| suspect.is_likely_wrong()) {
        let shortlist = shortlists.get(document.words[suspect.index].text);
        if let Some(best) = shortlist.and_then(|shortlist| shortlist.first()) {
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
            let replacement = rank::for_pair(draft, index, first..first + 2, candidate);
            outcomes.replacements.push(replacement);
        }
    }
    run.trace.record(|| outcomes.to_decision(draft.document));
    outcomes.rank(&run.weights.non_word)
}

fn caution(document: &Document, index: usize, best: Option<&Candidate>) -> Caution {
    let word = &document.words[index];
    match word.status {
        // A word that only another dialect has is no misspelling of a near one.
        Status::OtherDialect if !is_known_fix(document, index, best) => Caution::Never,
        // A heading may hold a name.
        Status::OtherDialect
            if Case::of(word.text) == Case::Title && document.is_capitalised(index) =>
        {
            Caution::Never
        }
        Status::Unknown if word.has_capital() && may_be_name(document, index, best) => {
            Caution::Capital
        }
        _ => Caution::None,
    }
}

/// Whether `best` is listed for the word at `index`, as its fix or its twin in another dialect.
fn is_known_fix(document: &Document, index: usize, best: Option<&Candidate>) -> bool {
    let Some(facts) = document.lexicons.main.facts() else { return false };
    let Some(meant) = best.and_then(Candidate::id) else { return false };
    facts.fixes(&folded(document.words[index].text)).any(|fix| fix == meant)
}

/// Somebody may bear a name that is also a known misspelling. Its capital says so, unless the fix
/// needs that too.
fn may_be_name(document: &Document, index: usize, best: Option<&Candidate>) -> bool {
    let lexicons = document.lexicons;
    let key = folded(document.words[index].text);
    if !lexicons.main.is_known_misspelling(&key) || lexicons.is_name(&key) {
        return true;
    }
    let fix_is_name = best.is_some_and(|it| lexicons.ordinary(&it.key(lexicons.main)).is_none());
    document.is_written_as_name(index) && !fix_is_name
}

fn finding(document: &Document, suspect: &Suspect, ranking: Ranking<NonWord>) -> Finding {
    let caution = caution(document, suspect.index, ranking.best());
    let Ranking { words, mut candidates, .. } = ranking;
    let probability = suspect.probability();
    // The ranker takes it for granted that the word is wrong.
    for scored in &mut candidates {
        scored.confidence *= probability;
    }
    Finding {
        words,
        kind: Kind::NonWord,
        probability,
        candidates,
        error_rate: suspect.error_rate,
        threshold: suspect.threshold(),
        caution,
    }
}
