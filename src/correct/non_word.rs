//! Decides on the doubted words, left to right, each with its neighbours as best they are known.

use std::ops::Range;

use foldhash::HashMap;

use super::ballot::{Ballot, Outcome, Verdict};
use super::candidates::{Candidate, Probe};
use super::check::{Check, Fit, Observer};
use super::features::{Feature, Features};
use super::measure::MIDDLING;
use super::screen::Screening;
use super::standing::{Doubt, Standing};
use super::wording::Wording;
use super::{Kind, Misspelling, contraction, spaces};
use crate::Halt;
use crate::dictionary::cost::nats;
use crate::dictionary::words::MAX_LETTERS;
use crate::model::Rarity;
use crate::model::language_model::Unigram;
use crate::text::chars::{Case, fold, is_apostrophe};

/// A name or rare word is flagged if it is less likely than this to be meant.
pub(super) const MIN_KEEP: f32 = 0.5;

/// How many occurrences are ranked, for each distinct word allowed.
const OCCURRENCES_PER_WORD: usize = 5;

/// A search takes longer with its word, so one counts as a word for each this many letters.
const LONG_WORD: usize = 12;

/// How many bytes of words a Hunspell dictionary is asked to suggest for. Each takes milliseconds.
const MAX_INFLECTED: usize = 200;

/// A distinct doubted word.
#[derive(Default)]
pub(super) struct Doubted<'a> {
    occurrences: usize,
    /// The total up to which a quick look has gone, and the few words that it found.
    pub(super) cleared: u16,
    pub(super) rivals: Vec<Candidate<'a>>,
    /// `None` if it was not searched for.
    candidates: Option<Vec<Candidate<'a>>>,
}

impl<'a> Check<'a> {
    pub(super) fn certain_errors(&self) -> Vec<usize> {
        self.passage
            .doubts
            .iter()
            .copied()
            .filter(|&index| self.doubt(index) == Some(Doubt::Wrong))
            .collect()
    }

    pub(super) fn doubt(&self, index: usize) -> Option<Doubt> {
        match self.passage.words[index].standing {
            Standing::Doubted(doubt) => Some(doubt),
            _ => None,
        }
    }

    /// Whether the word at `index` is a known misspelling, and not written as a name.
    fn is_known_slip(&self, index: usize) -> bool {
        let word = &self.passage.words[index];
        !word.is_capitalised() && self.speller.lexicon.is_known_misspelling(word.text)
    }

    pub(super) fn non_words(&mut self, observe: Observer) -> Result<Vec<Misspelling>, Halt> {
        let (doubted, unsearched) = (self.search()?, Doubted::default());
        let mut found = Vec::new();
        let mut allowance = self.options.max_unknown_words.saturating_mul(OCCURRENCES_PER_WORD);
        // Words before this one belong to an earlier finding.
        let mut free = 0;
        for index in std::mem::take(&mut self.passage.doubts) {
            let (Some(doubt), true) = (self.doubt(index), index >= free) else { continue };
            let word = doubted.get(self.passage.words[index].text).unwrap_or(&unsearched);
            if doubt != Doubt::Wrong && self.is_topic(index, word.occurrences) {
                continue;
            }
            let Some(candidates) = word.candidates.as_ref().filter(|_| allowance > 0) else {
                self.complete &= word.candidates.is_none();
                if doubt == Doubt::Wrong || self.is_known_slip(index) {
                    found.push(self.unexplained(&(index..index + 1), Kind::NonWord));
                }
                continue;
            };
            self.budget.check()?;
            allowance -= 1;
            let ballot = self.ballot(index, free, candidates);
            observe(&self.passage, &ballot);
            let verdict = ballot.count(self.speller.weights);
            if doubt == Doubt::Wrong || verdict.keep < MIN_KEEP {
                found.push(self.misspelling(&verdict, Kind::NonWord));
                self.settle(&verdict);
                free = verdict.words.end;
            } else {
                self.unigrams[index] = self.unigram(&self.passage.words[index]);
            }
        }
        Ok(found)
    }

    /// Finds candidates for each distinct doubted word. The best stands in for it meanwhile.
    fn search(&mut self) -> Result<HashMap<&'a str, Doubted<'a>>, Halt> {
        let mut doubted: HashMap<&str, Doubted> = HashMap::default();
        let (mut screened, mut searched, mut bytes) = (0, 0, 0);
        let (suggests, allowed) =
            (self.options.max_suggestions > 0, self.options.max_unknown_words);
        for &index in &self.passage.doubts {
            let (text, wrong) =
                (self.passage.words[index].text, self.doubt(index) == Some(Doubt::Wrong));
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
                let screening =
                    (!wrong && self.screens).then(|| self.screen(index, word, &mut screened));
                word.candidates = match screening {
                    Some(Screening::Safe) => None,
                    Some(Screening::Outweighed) if !suggests => Some(word.rivals.clone()),
                    _ => {
                        bytes += text.len();
                        searched += (text.chars().count() / LONG_WORD).max(1);
                        Some(self.candidates(text, bytes <= MAX_INFLECTED))
                    }
                };
            }
            if let Some(best) = word.candidates.iter().flatten().next().filter(|_| wrong) {
                self.unigrams[index] = best.wording.pieces[0].unigram(self.speller.lexicon);
            }
        }
        Ok(doubted)
    }

    /// The word that `key` spells with two letters for each that its writer's keyboard lacks.
    fn with_umlauts(&self, key: &str) -> Option<String> {
        if self.speller.lexicon.model().is_some() {
            return None;
        }
        let umlauts = key.replace("ae", "ä").replace("oe", "ö").replace("ue", "ü");
        let spellings = [umlauts.replace("ss", "ß"), key.replace("ss", "ß"), umlauts];
        spellings.into_iter().find(|spelling| spelling != key && self.speller.lists(spelling))
    }

    /// Best first.
    fn candidates(&self, word: &str, inflect: bool) -> Vec<Candidate<'a>> {
        let key = unstretched(&fold(word));
        let key = contraction::mended(&key).or_else(|| self.with_umlauts(&key)).unwrap_or(key);
        let stem =
            key.strip_suffix("'s").filter(|stem| !stem.is_empty() && !self.speller.lists(&key));
        let probe = Probe::new(
            self.speller,
            stem.unwrap_or(&key).to_owned(),
            Case::of(word),
            self.options.keyboard,
        );
        let mut candidates = probe.candidates(inflect);
        if stem.is_some() {
            candidates.retain(|candidate| {
                !candidate.wording.possessive
                    && !candidate.wording.key(self.speller.lexicon).contains('\'')
            });
            candidates.iter_mut().for_each(|candidate| candidate.wording.possessive = true);
        }
        candidates.sort_by_cached_key(|candidate| {
            (-1e3 * self.speller.weights.score(&candidate.features)) as i32
        });
        candidates
    }

    pub(super) fn ballot(
        &self,
        index: usize,
        free: usize,
        candidates: &[Candidate<'a>],
    ) -> Ballot<'a> {
        let mut ballot = Ballot::new(index, candidates.len() + 4);
        let (history, words) = (self.history(index), &self.passage.words);
        let nearby = self.passage.nearby(index);
        for Candidate { wording, features } in candidates {
            let mut features = *features;
            let listed =
                wording.pieces[0].id().filter(|_| wording.pieces.len() == 1).map(Standing::Listed);
            let echoes = listed.is_some_and(|listed| {
                nearby.iter().any(|word| word.standing == listed && word.text.len() > 3)
            });
            features.set(Feature::Echo, echoes);
            features.set(
                Feature::PossessesNothing,
                !words[index + 1].is_prose()
                    && !words[index].text.contains(is_apostrophe)
                    && (wording.possessive || wording.key(self.speller.lexicon).ends_with("'s")),
            );
            if self.passage.stands_alone(index) {
                features.set(Feature::FrequencyAlone, features.get(Feature::Frequency) - MIDDLING);
            }
            set_context(&mut features, self.fit_of(history, wording, index + 1));
            ballot.add(Outcome::Replace(index..index + 1, wording.clone()), features);
        }
        for pair in [index - 1..index + 1, index..index + 2] {
            if pair.start >= free && self.passage.are_spaced(pair.start) {
                self.add_rejoinings(&mut ballot, index, pair);
            }
        }
        let length = words[index].text.chars().count() as f32;
        let mut unlisted = Features::NONE;
        unlisted.set(Feature::Unlisted, true);
        unlisted.set(Feature::UnlistedLength, length);
        ballot.add(Outcome::Unlisted, unlisted);
        // A word that only lacks its capital, or is of another dialect, is not in question.
        let key = fold(words[index].text);
        if !self.speller.lists(&key) {
            let mut keep = self.keep(index, &key);
            set_context(
                &mut keep,
                self.fit(history, [self.unigram(&words[index])].into_iter(), index + 1),
            );
            ballot.add(Outcome::Keep, keep);
        }
        ballot
    }

    /// Adds the outcomes that also rewrite a neighbour. To compete with those that do not, each is
    /// credited with what that neighbour costs as it stands.
    fn add_rejoinings(&self, ballot: &mut Ballot<'a>, index: usize, pair: Range<usize>) {
        let (lexicon, words) = (self.speller.lexicon, &self.passage.words);
        let [first, second] = [pair.start, pair.start + 1].map(|at| fold(words[at].text));
        let neighbour = if pair.start == index { index + 1 } else { index - 1 };
        for wording in spaces::rejoinings(self.speller, &first, &second)
            .filter(|_| first.len() + second.len() < MAX_LETTERS)
        {
            let probe = Probe::new(
                self.speller,
                format!("{first} {second}"),
                Case::of(words[pair.start].text),
                self.options.keyboard,
            );
            let Candidate { wording, mut features } = probe.measure(wording);
            let standing_cost = match words[neighbour].standing {
                Standing::Listed(id) => nats(lexicon.words().cost(id)),
                _ => 14.0,
            };
            for frequency in [Feature::Frequency, Feature::SpokenFrequency] {
                features.set(frequency, features.get(frequency) - standing_cost);
            }
            let history = self.history(pair.start);
            let standing = pair
                .clone()
                .map(|at| if at == index { Unigram::UNKNOWN } else { self.unigrams[at] });
            set_context(
                &mut features,
                self.fit_of(history, &wording, pair.end) - self.fit(history, standing, pair.end),
            );
            ballot.add(Outcome::Replace(pair.clone(), wording), features);
        }
    }

    /// The evidence that the word at `index` is meant as typed.
    pub(super) fn keep(&self, index: usize, key: &str) -> Features {
        let case = Case::of(self.passage.words[index].text);
        let opens = self.passage.opens_sentence(index);
        let stem = key.strip_suffix("'s").unwrap_or(key);
        let rarity =
            self.speller.lexicon.model().map(|model| model.rarity(stem)).unwrap_or_default();

        let mut keep = Features::NONE;
        keep.set(Feature::Keep, true);
        keep.count(Feature::KeepLength, key.chars().count());
        keep.set(Feature::KeepCapitalised, case == Case::Title && !opens);
        keep.set(Feature::KeepCapitalisedFirst, case == Case::Title && opens);
        keep.set(Feature::KeepShouted, self.passage.is_acronym(index));
        keep.set(Feature::KeepAlone, self.passage.stands_alone(index));
        keep.set(Feature::KeepAmidErrors, self.carelessness(index));
        keep.set(
            Feature::KeepUncommon,
            rarity.contains(Rarity::UNCOMMON) || rarity.is_empty() && self.speller.is_coinage(stem),
        );
        keep.set(Feature::KeepObscure, rarity.contains(Rarity::OBSCURE));
        keep
    }

    /// From here on, the flagged words count as their likeliest fix.
    fn settle(&mut self, verdict: &Verdict) {
        let fix = verdict.ranked.first().map(|(_, wording)| wording);
        let last = |wording: &Wording| {
            wording.pieces.last().map(|piece| piece.unigram(self.speller.lexicon))
        };
        for at in verdict.words.clone() {
            self.passage.words[at].standing = Standing::Doubted(Doubt::Wrong);
            self.unigrams[at] = Unigram::UNKNOWN;
        }
        self.unigrams[verdict.words.end - 1] = fix.and_then(last).unwrap_or(Unigram::UNKNOWN);
    }
}

/// `sooooo` is stretched for effect, so however long a run is, it counts as one letter too many.
fn unstretched(key: &str) -> String {
    let mut run = (None, 0);
    let is_needed = |&letter: &char| {
        run = (Some(letter), if run.0 == Some(letter) { run.1 + 1 } else { 1 });
        run.1 <= 3
    };
    key.chars().filter(is_needed).collect()
}

fn set_context(features: &mut Features, fit: Fit) {
    features.set(Feature::LeftContext, nats(fit.left));
    features.set(Feature::RightContext, nats(fit.right));
    features.set(Feature::ClassContext, nats(fit.classes));
    features.set(Feature::WrittenContext, nats(fit.written));
}
