//! Finds the mistakes in a search query. It has no sentences and no capitals to go by, and one in
//! four is misspelled, so each word takes one decision: its readings compete with leaving it alone.

mod evidence;
mod keywords;
mod readings;

use self::evidence::Evidence;
use self::keywords::Keyword;
use self::readings::Reading;
use super::decide::finding::Finding;
use super::decide::judge::Hearing;
use super::decide::outcomes::{Outcomes, Ranking, Replacement};
use super::decide::policy;
use super::document::Document;
use super::lookup::lexicons::Lexicons;
use super::non_word::rank;
use super::options::Mode;
use super::quota::Work;
use super::run::Run;
use crate::Halt;
use crate::learned::features::{Features, QueryWord};
use crate::learned::judge::Doubted;
use crate::learned::profile::Passage;
use crate::markup::Source;

/// A valid word is not doubted if it fits this many nats better than by chance, by a profile.
const SURE_FIT: f32 = 5.0;

pub(super) struct Query<'q> {
    pub(super) document: Document<'q>,
    keywords: Vec<Keyword>,
    /// The query as a profile reads it, with the fixes so far.
    passage: Option<Passage<'q>>,
}

impl<'q> Query<'q> {
    pub(super) fn read(lexicons: &'q Lexicons<'q>, source: Source<'q>, run: &mut Run) -> Self {
        let text = source.prose_text();
        let keywords = keywords::keywords(lexicons, text, run);
        let words = keywords::as_words(text, &keywords);
        let profile = lexicons.profile();
        Self {
            document: Document::of_words(lexicons, source, words, Mode::Query),
            keywords,
            passage: profile.map(|(profile, words)| Passage::of_query(profile, words, text)),
        }
    }

    pub(super) fn findings(&mut self, run: &mut Run) -> Result<Vec<Finding>, Halt> {
        // Unknown words go first, so that the valid ones are judged beside their fixes.
        let mut order: Vec<usize> = (0..self.keywords.len()).collect();
        order.sort_by_key(|&at| self.keywords[at].status.is_right());

        let mut findings = Vec::new();
        for at in order {
            run.quota.check()?;
            let finding = self.finding(at, run);
            if policy::is_shown(&self.document, &finding)
                && let Some(passage) = &mut self.passage
                && let Some(best) = finding.best()
            {
                let fix = best.key(self.document.lexicons.main);
                passage.replace(self.document.span(&finding.words), &fix);
            }
            findings.push(finding);
        }
        Ok(findings)
    }

    fn finding(&self, at: usize, run: &mut Run) -> Finding {
        let keyword = &self.keywords[at];
        let Some(readings) = self.readings(at, run) else {
            // As in prose, an unknown word past the limit is flagged at even odds.
            let ranking = Ranking::<QueryWord>::empty(keyword.index);
            let hearing =
                Hearing { doubted: Doubted::Keyword, prior: 0.0, ranking, error_rate: 0.0 };
            return hearing.without_judge(&self.document);
        };
        let outcomes = self.outcomes(at, readings, run);
        let weights = &run.weights.query[usize::from(self.passage.is_some())];
        let ranking = outcomes.decide(&self.document, weights, &mut run.trace);
        Finding {
            is_asked_for: run.options.strict && keyword.status.is_doubted(),
            ..Hearing::of_contest(Doubted::Keyword, ranking, 0.0).judge(&self.document, &[], run)
        }
    }

    /// A word that is surely right has none. `None` if the quota allows no search for an unknown word.
    fn readings(&self, at: usize, run: &mut Run) -> Option<Vec<Reading>> {
        let keyword = &self.keywords[at];
        let is_valid = keyword.status.is_right();
        if is_valid && (self.is_surely_right(keyword) || !run.quota.try_spend(Work::Ranking, 1)) {
            return Some(Vec::new());
        }
        if !is_valid && !run.quota.try_search(&keyword.key) {
            return None;
        }
        let next = self.keywords.get(at + 1).filter(|_| self.document.are_spaced(keyword.index));
        let previous = self.keywords[..at].last();
        let readings = readings::of(self.document.lexicons, previous, keyword, next, run);
        if !is_valid {
            let is_far = !readings.iter().any(|reading| reading.measured.is_near());
            let effort = self.document.orthography.effort_of_search(is_far);
            run.quota.charge_search(&keyword.key, effort, is_far);
        }
        Some(readings)
    }

    fn is_surely_right(&self, keyword: &Keyword) -> bool {
        let fits = |passage: &Passage| {
            let fit = passage.fit(&keyword.span, &keyword.key);
            fit.own + fit.next > SURE_FIT
        };
        let vocabularies = self.document.lexicons.vocabularies.iter();
        let mut lists = vocabularies.filter(|vocabulary| vocabulary.profile().is_none());
        let is_own = lists.any(|vocabulary| vocabulary.dictionary().lists(&keyword.key));
        is_own || !keyword.touches_digit() && self.passage.as_ref().is_some_and(fits)
    }

    fn outcomes(&self, at: usize, readings: Vec<Reading>, run: &Run) -> Outcomes<QueryWord> {
        let evidence = Evidence {
            lexicons: self.document.lexicons,
            passage: self.passage.as_ref(),
            keywords: &self.keywords,
            index: at,
        };
        // A bare score would have another scale in each language.
        let of_none = rank::for_none(&self.keywords[at].key).score(&run.weights.non_word);
        let by_ranker =
            |reading: &Reading| reading.measured.features.score(&run.weights.non_word) - of_none;
        let best = readings.iter().map(by_ranker).fold(f32::MIN, f32::max);
        let mut replacements = Vec::with_capacity(readings.len());
        for reading in readings {
            let features = evidence.of(&reading, by_ranker(&reading), best);
            let candidate = reading.measured.candidate;
            replacements.push(Replacement { words: reading.words, candidate, features });
        }
        let subject = self.keywords[at].index;
        Outcomes { subject, replacements, none: Some(Features::default()) }
    }
}
