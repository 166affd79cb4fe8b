//! The stages in their order.

use std::cell::LazyCell;

use foldhash::HashMap;

use super::allowance::Allowance;
use super::apply;
use super::candidates::{self, Confusions, TrustedTerms};
use super::correction::{Kind, Misspelling};
use super::detect::{Detector, ErrorRate};
use super::document::Document;
use super::observer::Observer;
use super::options::Options;
use super::query::Query;
use super::rank::{self, Measured};
use super::ranking::Ranking;
use super::suspect::{Suspect, worth_showing};
use crate::model::features::{NonWord, RealWord};
use crate::model::weights::Weights;
use crate::{Budget, Halt};

/// The candidates for each distinct word, which serve all its uses.
type Shortlists<'a> = HashMap<&'a str, Vec<Measured<'a>>>;

pub(super) struct Pipeline<'a, O> {
    pub(super) document: Document<'a>,
    pub(super) weights: &'a Weights,
    pub(super) options: &'a Options,
    pub(super) budget: &'a Budget,
    pub(super) allowance: Allowance,
    pub(super) observer: &'a mut O,
}

impl<'a, O: Observer> Pipeline<'a, O> {
    /// The misspellings in order, none applied yet, and whether the check was complete.
    pub(super) fn run(mut self) -> Result<(Vec<Misspelling>, bool), Halt> {
        let detector = Detector { weights: self.weights, is_strict: self.options.strict };
        self.halt_if_futile()?;
        let mut suspects = detector.first_look(&self.document, self.observer);
        let shortlists = self.search(&suspects)?;
        self.halt_if_futile()?;
        let mut found = self.judge_unknown_words(&detector, &mut suspects, &shortlists)?;
        if self.options.real_words {
            found.extend(self.judge_valid_words(&suspects)?);
            found.sort_by_key(|misspelling| misspelling.span.start);
        }
        self.halt_if_futile()?;
        Ok((found, self.is_complete()))
    }

    fn is_complete(&self) -> bool {
        self.document.is_whole && self.allowance.has_sufficed
    }

    fn halt_if_futile(&self) -> Result<(), Halt> {
        if self.budget.needs_whole && !self.is_complete() { Err(Halt::OverBudget) } else { Ok(()) }
    }

    fn needs_candidates(&self, suspect: &Suspect) -> bool {
        let is_settled = self.options.max_suggestions == 0 && suspect.stays_flagged();
        // A faint finding matters only if it may take in a neighbour.
        let matters = || {
            let may_rejoin = |first| !candidates::rejoinings(&self.document, first).is_empty();
            suspect.at_most().probability() >= self.options.min_probability.min(0.5)
                || [suspect.index - 1, suspect.index].into_iter().any(may_rejoin)
        };
        !O::SCREENS || suspect.at_most().is_flagged(1.0) && !is_settled && matters()
    }

    /// Finds candidates. The best stands in for a likely mistake, as its neighbours' context.
    fn search(&mut self, suspects: &[Suspect]) -> Result<Shortlists<'a>, Halt> {
        let (mut shortlists, mut stand_ins) = (Shortlists::default(), Vec::new());
        let terms = LazyCell::new(|| TrustedTerms::among(&self.document, suspects));
        for suspect in suspects {
            let word = self.document.words[suspect.index].text;
            if self.needs_candidates(suspect)
                && !shortlists.contains_key(word)
                && self.allowance.may_search(word)
            {
                self.budget.check()?;
                let query = Query::of(&self.document, suspect.index, self.options.keyboard);
                let found = candidates::find(&query, &terms);
                shortlists.insert(word, rank::shortlist(&query, found, &self.weights.non_word));
            }
            if let Some([best, ..]) =
                shortlists.get(word).filter(|_| suspect.probability() > 0.5).map(Vec::as_slice)
            {
                stand_ins.push((
                    suspect.index,
                    best.candidate.parts[0].unigram(self.document.lexicons.main),
                ));
            }
        }
        stand_ins.into_iter().for_each(|(index, unigram)| self.document.unigrams[index] = unigram);
        Ok(shortlists)
    }

    /// Goes left to right, so that each word is ranked after a corrected one.
    fn judge_unknown_words(
        &mut self,
        detector: &Detector,
        suspects: &mut [Suspect],
        shortlists: &Shortlists<'a>,
    ) -> Result<Vec<Misspelling>, Halt> {
        // The words before `free` belong to an earlier finding.
        let (mut found, mut free) = (Vec::new(), 0);
        for suspect in suspects {
            let index = suspect.index;
            if index < free {
                continue;
            }
            let shortlist = shortlists
                .get(self.document.words[index].text)
                .filter(|_| self.needs_candidates(suspect));
            let mut ranking = Ranking::empty(index);
            if let Some(shortlist) = shortlist.filter(|_| self.allowance.may_rank()) {
                self.budget.check()?;
                ranking = self.rank(index, free, shortlist);
                detector.second_look(&self.document, suspect, &ranking, self.observer);
            }
            let is_flagged = suspect.is_flagged(ranking.ranked.first().map_or(0.0, |best| best.0));
            if is_flagged {
                let verdict = (Kind::NonWord, suspect.probability());
                found.push(apply::misspelling(&self.document, &ranking, verdict, self.options));
                free = ranking.words.end;
            }
            let fix = ranking.ranked.first().filter(|_| suspect.probability() > 0.5);
            let fix = fix.and_then(|(_, best)| best.unigrams(self.document.lexicons.main).last());
            self.document.settle(if is_flagged { ranking.words } else { index..index + 1 }, fix);
        }
        Ok(found)
    }

    /// Ranks the word's candidates, and those that also take in a neighbour from `free` on.
    fn rank(
        &mut self,
        index: usize,
        free: usize,
        shortlist: &[Measured<'a>],
    ) -> Ranking<'a, NonWord> {
        let mut outcomes = rank::in_context(&self.document, index, shortlist);
        for first in [index - 1, index].into_iter().filter(|&first| first >= free) {
            for candidate in candidates::rejoinings(&self.document, first) {
                rank::add_pair(
                    &mut outcomes,
                    &self.document,
                    first..first + 2,
                    candidate,
                    self.options.keyboard,
                );
            }
        }
        self.observer.ranking(&self.document, &outcomes);
        outcomes.rank(&self.weights.non_word)
    }

    fn judge_valid_words(&mut self, suspects: &[Suspect]) -> Result<Vec<Misspelling>, Halt> {
        let document = &self.document;
        let Some(mut confusions) = Confusions::new(document, O::SCREENS) else {
            return Ok(Vec::new());
        };
        let mut error_rate = ErrorRate::prior(document);
        error_rate.count(document, suspects);
        let (error_rate, mut rankings) =
            (error_rate.apart_from(None), Vec::<Ranking<RealWord>>::new());
        for index in 0..document.words.len() {
            let rivals = confusions.rivals(index);
            if rivals.is_empty() {
                continue;
            } else if !self.allowance.covers(confusions.effort) {
                break;
            }
            self.budget.check()?;
            let outcomes = rank::rivals(document, index, &rivals, error_rate);
            self.observer.ranking(document, &outcomes);
            let ranking = outcomes.rank(&self.weights.real_word);
            // One error makes its neighbours look wrong too, so only the surer of two stands.
            let neighbour = rankings.last().filter(|last| last.words.end >= index);
            if ranking.ranked.first().is_some_and(|best| best.0 >= worth_showing(error_rate))
                && neighbour.is_none_or(|neighbour| ranking.none < neighbour.none)
                && !ranking.words.clone().any(|at| document.is_no_word(at))
            {
                rankings.truncate(rankings.len() - usize::from(neighbour.is_some()));
                rankings.push(ranking);
            }
        }
        let report = |ranking: &Ranking<_>| {
            apply::misspelling(
                document,
                ranking,
                (Kind::RealWord, 1.0 - ranking.none),
                self.options,
            )
        };
        Ok(rankings.iter().map(report).collect())
    }
}
