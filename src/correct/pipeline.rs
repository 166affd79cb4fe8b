//! The stages in their order: read, detect, find candidates, rank, and detect again.

use std::cell::LazyCell;
use std::ops::Range;

use foldhash::HashMap;

use super::candidate::Candidate;
use super::candidates::{self, Confusions};
use super::detect::{self, Detector};
use super::document::{Document, Doubt};
use super::features::Weights;
use super::lexicons::Lexicons;
use super::query::Query;
use super::rank::{self, Measured};
use super::ranking::{Outcome, Outcomes, Ranking};
use super::{Kind, Misspelling, Options, apply};
use crate::dictionary::search::{Hit, Reach, search};
use crate::dictionary::words::MAX_LETTERS;
use crate::text::chars::{Case, fold};
use crate::{Budget, Halt, Lexicon};

/// A name or rare word is flagged if it is less likely than this to be meant.
const MIN_KEEP: f32 = 0.5;

/// A valid word is flagged once a rival is this likely.
const MIN_RIVAL: f32 = 0.27;

/// How many occurrences are ranked, and how much effort real words get, for each word allowed.
const OCCURRENCES_PER_WORD: usize = 5;
const EFFORT_PER_WORD: usize = 400;

/// A search takes longer with its word, so one counts as a word for each this many letters.
const LONG_WORD: usize = 12;

/// How many bytes of words a Hunspell dictionary is asked to suggest for. Each takes milliseconds.
const MAX_INFLECTED: usize = 200;

/// To outweigh keeping a word, a rival's search total must be below about `.0 + .1 * score`.
const RIVAL_TOTAL: (f32, f32) = (50.0, -9.0);

/// With a lower score than this, an unknown name could lose to a rival that a quick look misses.
const WEAK_CLAIM: f32 = -14.0;

/// A word that is this likely beside its nearest rivals would not lose to all of them either.
const SAFE_LEAD: f32 = 0.6;

/// Sees the outcomes of each decision before they are ranked.
pub(super) type Observer<'o> = &'o mut dyn FnMut(&Document, &Outcomes);

/// A distinct doubted word.
#[derive(Default)]
struct Doubted<'a> {
    occurrences: usize,
    /// The total up to which a quick look has gone, and the few words that it found.
    cleared: u16,
    rivals: Vec<Measured<'a>>,
    /// `None` if it was not searched for.
    candidates: Option<Vec<Measured<'a>>>,
}

pub(super) struct Pipeline<'a> {
    pub(super) document: Document<'a>,
    pub(super) detector: Detector,
    pub(super) weights: &'a Weights,
    pub(super) options: &'a Options,
    pub(super) budget: &'a Budget,
    pub(super) complete: bool,
    /// Whether names and rare words may be passed on a quick look. Fitting needs them all ranked.
    pub(super) screens: bool,
}

impl<'a> Pipeline<'a> {
    pub(super) fn new(
        lexicons: &'a Lexicons<'a>,
        weights: &'a Weights,
        text: &'a str,
        options: &'a Options,
        budget: &'a Budget,
    ) -> Result<Self, Halt> {
        let document = Document::read(lexicons, text, options, budget)?;
        let (detector, complete) = (Detector::new(&document), document.is_whole);
        Ok(Self { document, detector, weights, options, budget, complete, screens: true })
    }

    /// The misspellings in order, none applied yet, and whether the check was complete.
    pub(super) fn run(mut self, observe: Observer) -> Result<(Vec<Misspelling>, bool), Halt> {
        let doubted = self.search()?;
        let mut found = self.non_words(&doubted, observe)?;
        if self.options.real_words {
            found.extend(self.real_words(observe)?);
            found.sort_by_key(|misspelling| misspelling.span.start);
        }
        Ok((found, self.complete))
    }

    /// Finds candidates for each distinct doubted word. The best stands in for it meanwhile.
    fn search(&mut self) -> Result<HashMap<&'a str, Doubted<'a>>, Halt> {
        let mut doubted: HashMap<&str, Doubted> = HashMap::default();
        let (mut screened, mut searched, mut bytes) = (0, 0, 0);
        let (suggests, allowed) =
            (self.options.max_suggestions > 0, self.options.max_unknown_words);
        for index in self.document.doubts.clone() {
            let typed = self.document.words[index];
            let (text, wrong) = (typed.text, typed.doubt() == Some(Doubt::Wrong));
            if wrong && !suggests {
                continue;
            }
            // Junk has hundreds of thousands of distinct words, which would only slow the map.
            if searched >= allowed && !doubted.contains_key(text) {
                self.complete = false;
                continue;
            }
            let word = doubted.entry(text).or_default();
            word.occurrences += 1;
            if word.candidates.is_none() {
                self.budget.check()?;
                if searched >= allowed
                    || !wrong && screened >= allowed.saturating_mul(OCCURRENCES_PER_WORD)
                {
                    self.complete = false;
                    continue;
                }
                let keep =
                    (!wrong && self.screens).then(|| self.screen(index, word, &mut screened));
                word.candidates = match keep.flatten() {
                    Some(SAFE_LEAD..) => None,
                    Some(..MIN_KEEP) if !suggests => Some(word.rivals.clone()),
                    _ => {
                        bytes += text.len();
                        searched += (text.chars().count() / LONG_WORD).max(1);
                        Some(self.candidates(index, bytes <= MAX_INFLECTED))
                    }
                };
            }
            if let Some(best) = word.candidates.iter().flatten().next().filter(|_| wrong) {
                self.document.unigrams[index] =
                    best.candidate.parts[0].unigram(self.document.lexicons.main);
            }
        }
        Ok(doubted)
    }

    /// How likely a word is to be meant beside its nearest rivals, if a quick look can tell.
    fn screen(&self, index: usize, word: &mut Doubted<'a>, screened: &mut usize) -> Option<f32> {
        let (document, keyboard) = (&self.document, self.options.keyboard);
        let (lexicons, typed) = (document.lexicons, document.words[index]);
        let keep = self.weights.score(&self.detector.keep(document, index));
        let total = (RIVAL_TOTAL.0 + RIVAL_TOTAL.1 * keep) as u16;
        if total <= word.cleared && word.rivals.is_empty() {
            return Some(1.0);
        }
        *screened += 1;
        if total > word.cleared {
            let key = fold(typed.text);
            let stem = key.strip_suffix(lexicons.language().possessive()).unwrap_or(&key);
            let reach = Reach { edits: 0, anchored_edits: 64, start: 3, total, beam: 16, count: 3 };
            let near = |lexicon: &Lexicon| {
                let is_other = |id| lexicon.words().key(id) != stem;
                search(
                    lexicon.dictionary().index(),
                    &lexicon.typed(stem, keyboard),
                    reach,
                    &is_other,
                )
            };
            if document.stands_alone(index)
                || keep < WEAK_CLAIM && typed.doubt() == Some(Doubt::Unfamiliar)
                || lexicons.main.is_known_misspelling(stem)
                || lexicons.vocabularies.iter().any(|own| !near(own).is_empty())
            {
                return None;
            }
            let query = LazyCell::new(|| {
                Query::new(lexicons, stem.to_owned(), Case::of(typed.text), keyboard)
            });
            let rival = |hit: Hit| rank::measure(&query, Candidate::listed([hit.id]));
            (word.cleared, word.rivals) =
                (total, near(lexicons.main).into_iter().map(rival).collect());
        }
        if word.rivals.is_empty() {
            return Some(1.0);
        }
        Some(self.outcomes(index, index, &word.rivals).rank(self.weights).keep)
    }

    /// Best first.
    fn candidates(&self, index: usize, inflect: bool) -> Vec<Measured<'a>> {
        let (lexicons, key) = (self.document.lexicons, self.document.search_key(index));
        let stem = key.strip_suffix(lexicons.language().possessive());
        let stem = stem.filter(|stem| !stem.is_empty() && !lexicons.lists(&key));
        let case = Case::of(self.document.words[index].text);
        let query =
            Query::new(lexicons, stem.unwrap_or(&key).to_owned(), case, self.options.keyboard);
        let found = candidates::find(&query, inflect).into_iter();
        let mut measured: Vec<_> =
            found.map(|candidate| rank::measure(&query, candidate)).collect();
        if stem.is_some() {
            measured.retain(|Measured { candidate, .. }| {
                !candidate.possessive && !candidate.key(lexicons.main).contains('\'')
            });
            measured.iter_mut().for_each(|measured| measured.candidate.possessive = true);
        }
        rank::sort(&mut measured, self.weights);
        measured
    }

    /// Decides on the doubted words, left to right, each with its neighbours as best they are known.
    fn non_words(
        &mut self,
        doubted: &HashMap<&str, Doubted<'a>>,
        observe: Observer,
    ) -> Result<Vec<Misspelling>, Halt> {
        let (mut found, unsearched) = (Vec::new(), Doubted::default());
        let mut allowance = self.options.max_unknown_words.saturating_mul(OCCURRENCES_PER_WORD);
        // Words before this one belong to an earlier finding.
        let mut free = 0;
        for index in std::mem::take(&mut self.document.doubts) {
            let typed = self.document.words[index];
            let (Some(doubt), true) = (typed.doubt(), index >= free) else { continue };
            let word = doubted.get(typed.text).unwrap_or(&unsearched);
            if doubt != Doubt::Wrong && detect::is_topic(&self.document, index, word.occurrences) {
                continue;
            }
            let Some(candidates) = word.candidates.as_ref().filter(|_| allowance > 0) else {
                self.complete &= word.candidates.is_none();
                if doubt == Doubt::Wrong || detect::is_known_slip(&self.document, index) {
                    let bare = Ranking { keep: 0.0, words: index..index + 1, ranked: Vec::new() };
                    found.push(apply::misspelling(
                        &self.document,
                        &bare,
                        Kind::NonWord,
                        self.options,
                    ));
                }
                continue;
            };
            self.budget.check()?;
            allowance -= 1;
            let outcomes = self.outcomes(index, free, candidates);
            observe(&self.document, &outcomes);
            let ranking = outcomes.rank(self.weights);
            if doubt == Doubt::Wrong || ranking.keep < MIN_KEEP {
                found.push(apply::misspelling(
                    &self.document,
                    &ranking,
                    Kind::NonWord,
                    self.options,
                ));
                let fix = ranking
                    .ranked
                    .first()
                    .and_then(|(_, best)| best.unigrams(self.document.lexicons.main).last());
                free = ranking.words.end;
                self.document.correct(ranking.words, fix);
            } else {
                self.document.unigrams[index] = self.document.as_typed(index);
            }
        }
        Ok(found)
    }

    fn outcomes(&self, index: usize, free: usize, candidates: &[Measured<'a>]) -> Outcomes<'a> {
        let document = &self.document;
        let mut outcomes = rank::in_context(document, index, candidates);
        let is_open = |pair: &Range<usize>| pair.start >= free && document.are_spaced(pair.start);
        for pair in [index - 1..index + 1, index..index + 2].into_iter().filter(is_open) {
            let [first, second] =
                [pair.start, pair.start + 1].map(|at| fold(document.words[at].text));
            let rejoined = candidates::rejoinings(document.lexicons, &first, &second);
            for candidate in rejoined.filter(|_| first.len() + second.len() < MAX_LETTERS) {
                rank::add_pair(
                    &mut outcomes,
                    document,
                    (index, pair.clone()),
                    candidate,
                    self.options.keyboard,
                );
            }
        }
        rank::add_unlisted(&mut outcomes, document, index);
        // A word that only lacks its capital, or is of another dialect, is not in question.
        if !document.lexicons.lists(&fold(document.words[index].text)) {
            let mut keep = self.detector.keep(document, index);
            keep.set_context(
                document.fit(document.context(index..index + 1), [document.as_typed(index)]),
            );
            outcomes.add(Outcome::Keep, keep);
        }
        outcomes
    }

    fn real_words(&mut self, observe: Observer) -> Result<Vec<Misspelling>, Halt> {
        let document = &self.document;
        let Some(mut confusions) = Confusions::new(document) else { return Ok(Vec::new()) };
        let mut rankings: Vec<Ranking> = Vec::new();
        let allowance = self.options.max_unknown_words.saturating_mul(EFFORT_PER_WORD);
        for index in 0..document.words.len() {
            if confusions.effort > allowance {
                self.complete = false;
                break;
            }
            let mut rivals = confusions.rivals(index);
            rivals.retain(|rival| detect::is_plausible(document, rival));
            if rivals.is_empty() || !detect::is_testable(document, index) {
                continue;
            }
            self.budget.check()?;
            let outcomes = rank::rivals(document, index, &rivals);
            observe(document, &outcomes);
            let ranking = outcomes.rank(self.weights);
            // One error makes its neighbours look wrong too, so only the surer of two stands.
            let neighbour = rankings.last().filter(|last| last.words.end >= index);
            if ranking.ranked[0].0 >= MIN_RIVAL
                && neighbour.is_none_or(|neighbour| ranking.keep < neighbour.keep)
                && !ranking.words.clone().any(|at| document.is_no_word(at))
            {
                rankings.truncate(rankings.len() - usize::from(neighbour.is_some()));
                rankings.push(ranking);
            }
        }
        detect::spare_topics(document, &mut rankings);
        let report = |ranking| apply::misspelling(document, ranking, Kind::RealWord, self.options);
        Ok(rankings.iter().map(report).collect())
    }
}
