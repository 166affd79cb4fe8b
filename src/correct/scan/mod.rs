//! Finds the misreadings in a scanned text. Any word may be one, valid or not, so each takes one
//! decision: its readings compete with leaving it alone.
//!
//! A scanner repeats itself. So [`terms`] first finds the [`readings`] of every distinct word, and
//! counts the misreadings that those imply. Each word then has the others' counts as [`evidence`].

mod evidence;
mod pieces;
mod readings;
mod terms;

use std::ops::Range;

use self::evidence::{Doubt, Evidence};
use self::readings::{Faults, Finder, Reading};
use self::terms::Terms;
use super::correction::Kind;
use super::decide::finding::Finding;
use super::decide::judge::Hearing;
use super::decide::outcomes::{Outcomes, Ranking, Replacement};
use super::decide::policy;
use super::document::Document;
use super::document::draft::Draft;
use super::non_word::{self, ErrorRate, Suspect};
use super::options::Options;
use super::quota::Work;
use super::run::Run;
use crate::Halt;
use crate::dictionary::cost::Cost;
use crate::learned::features::{Features, ScanWord};
use crate::learned::judge::Doubted;
use crate::learned::weights::logit;

/// A reading of valid words is not weighed if it is this much less likely than they are, even with
/// its context and the document's counts.
const HOPELESS: Cost = Cost::from_nats(6.0);

/// A valid word that is rarer than this may be a piece of another by chance.
const RARE: Cost = Cost::from_nats(12.0);
const RARE_IF_SHORT: Cost = Cost::from_nats(9.0);

pub(super) struct Scan<'d> {
    document: &'d Document<'d>,
    finder: Finder<'d>,
    terms: Terms<'d>,
    /// The unknown words, with the odds of their first look.
    suspects: Vec<Suspect>,
    pub(super) error_rate: ErrorRate,
}

impl<'d> Scan<'d> {
    pub(super) fn read(document: &'d Document<'d>, run: &mut Run) -> Result<Self, Halt> {
        let finder = Finder::new(document);
        let terms = Terms::of(document, &finder, run)?;
        let suspects = non_word::first_look(document, run);
        let by_readings = |suspect: &Suspect| {
            let share = terms.share_of_plain_misreading(suspect.index);
            Suspect { log_odds: logit(share), evidence: None, ..*suspect }
        };
        let counted = Vec::from_iter(suspects.iter().map(by_readings));
        let error_rate = ErrorRate::of(document, &counted, run.options);
        Ok(Self { document, finder, terms, suspects, error_rate })
    }

    /// Goes left to right, so that each word is judged after a corrected one.
    pub(super) fn findings(&self, run: &mut Run) -> Result<Vec<Finding>, Halt> {
        let document = self.document;
        let mut draft = self.first_draft(run.options);
        let mut suspects = self.suspects.iter().peekable();
        let mut findings = Vec::new();
        let mut first_undecided = 0;
        // A valid word that has been changed may yet prove to be a piece of the next.
        let mut first_unclaimed = 0;
        for (index, word) in document.words.iter().enumerate() {
            let suspect = suspects.next_if(|suspect| suspect.index == index);
            if index < first_undecided || !word.is_prose() {
                continue;
            }
            run.quota.check()?;
            let Some(finding) = self.finding(&draft, index, suspect, first_unclaimed, run) else {
                continue;
            };
            if policy::is_shown(document, &finding) && finding.likely_fix().is_some() {
                first_undecided = finding.words.end;
                if finding.kind == Kind::NonWord {
                    first_unclaimed = finding.words.end;
                }
                draft.settle(finding.words.clone(), finding.likely_fix());
            } else {
                draft.settle(index..index + 1, None);
            }
            findings.push(finding);
        }
        Ok(findings)
    }

    /// Until its turn comes, a likely misreading counts as its best reading for the words before it.
    fn first_draft(&self, options: &Options) -> Draft<'d> {
        let options = Options { real_words: true, ..options.clone() };
        let mut draft = Draft::of(self.document, &options);
        for suspect in &self.suspects {
            if let Some(shortlist) = self.terms.shortlist(suspect.index)
                && shortlist.share_of_best() > 0.5
            {
                let best = &shortlist.readings[0].candidate.parts[0];
                draft.unigrams[suspect.index] = best.unigram(self.document.lexicons.main);
            }
        }
        draft
    }

    /// `None` for a valid word that has no rival.
    fn finding(
        &self,
        draft: &Draft<'d>,
        index: usize,
        suspect: Option<&Suspect>,
        first_unclaimed: usize,
        run: &mut Run,
    ) -> Option<Finding> {
        let document = self.document;
        let error_rate = self.error_rate.apart_from(suspect.and_then(|it| it.term));
        let first_look = suspect.map_or(0.0, |suspect| suspect.log_odds);
        let evidence = Evidence::new(draft, &self.terms, index, Doubt { first_look, error_rate });
        let replacements = self.replacements(&evidence, index, first_unclaimed, run);
        let finding = if replacements.is_empty() {
            // No word is near, so only its first look can speak against it.
            let prior = suspect?.log_odds;
            let ranking = Ranking::<ScanWord>::empty(index);
            Hearing { doubted: Doubted::Scanned, prior, ranking, error_rate }
                .without_judge(document)
        } else {
            let outcomes =
                Outcomes { subject: index, replacements, none: Some(Features::default()) };
            let ranking = outcomes.decide(document, &run.weights.scan, &mut run.trace);
            Hearing::of_contest(Doubted::Scanned, ranking, error_rate).judge(document, &[], run)
        };
        let is_unknown = document.words[finding.words.clone()].iter().any(|it| it.is_doubted());
        Some(Finding {
            kind: if is_unknown { Kind::NonWord } else { Kind::RealWord },
            is_asked_for: run.options.strict && suspect.is_some(),
            ..finding
        })
    }

    /// The word's own readings, and those that also take in its neighbours.
    fn replacements(
        &self,
        evidence: &Evidence,
        index: usize,
        first_unclaimed: usize,
        run: &mut Run,
    ) -> Vec<Replacement<ScanWord>> {
        let Some(shortlist) = self.terms.shortlist(index) else { return Vec::new() };
        let is_valid = self.document.words[index].status.is_right();
        let (work, amount) =
            if is_valid { (Work::Trial, 1 + shortlist.readings.len()) } else { (Work::Ranking, 1) };
        if is_valid && !run.options.real_words || !run.quota.try_spend(work, amount) {
            return Vec::new();
        }
        let mut joined = Vec::new();
        for words in pieces::around(self.document, &self.terms, index, first_unclaimed) {
            joined.extend(self.joined(&words, run).into_iter().map(|it| (words.clone(), it)));
        }
        let own = shortlist.readings.iter().map(|reading| (index..index + 1, reading));
        let all = own.chain(joined.iter().map(|(words, reading)| (words.clone(), reading)));
        let best = all.clone().map(|(words, reading)| evidence.lead(&words, reading)).max();

        let mut replacements = Vec::new();
        for (words, reading) in all {
            let lead = || evidence.lead(&words, reading) + evidence.context(&words, reading);
            if !is_valid || lead() > -HOPELESS {
                let features = evidence.of(&words, reading, best.unwrap_or_default());
                replacements.push(Replacement {
                    words,
                    candidate: reading.candidate.clone(),
                    features,
                });
            }
        }
        replacements
    }

    /// The readings of `words` as one. It looks further if they are rare or unknown.
    fn joined(&self, words: &Range<usize>, run: &mut Run) -> Vec<Reading> {
        let document = self.document;
        let read = &document.text[document.span(words)];
        let is_rare = |index: usize| {
            let from = if document.words[index].text.len() > 2 { RARE } else { RARE_IF_SHORT };
            self.terms.shortlist(index).is_some_and(|it| it.as_read > from)
        };
        let unknown = document.words[words.clone()].iter().filter(|it| it.is_doubted()).count();
        let faults = if unknown > 1 && run.quota.try_search(read) {
            Faults::Several
        } else if unknown > 0 || words.clone().any(is_rare) || read.contains('-') {
            Faults::One
        } else {
            Faults::None
        };
        self.finder.joined(read, faults)
    }
}
