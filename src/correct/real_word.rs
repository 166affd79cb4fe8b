//! Valid words that their context makes wrong. Each word is tried against the few that it is often
//! typed for, and nearly all are dismissed after a look-up or none.

use std::ops::Range;

use super::ballot::{Ballot, Outcome, Verdict};
use super::check::{Check, Fit, Observer};
use super::features::{Feature, Features};
use super::measure::MIDDLING;
use super::passage::Passage;
use super::standing::Standing;
use super::wording::Wording;
use super::{Kind, Misspelling};
use crate::Halt;
use crate::dictionary::cost::nats;
use crate::dictionary::words::{Usage, WordId};
use crate::model::language_model::{History, LanguageModel, Unigram};
use crate::model::{Confusion, Model};
use crate::text::chars::{Case, is_apostrophe};

/// A valid word is flagged once a rival is this likely. Lower, and false alarms outgrow the finds.
const MIN_PROBABILITY: f32 = 0.27;

/// How many cost steps a rival may fall short by trigrams and still be weighed in full.
const LEEWAY: i32 = 24;

/// How much better a word may fit than its class does.
const CLASS_ERROR: i32 = 24;

/// Effort counts trials by trigrams. A text may take this many for each unknown word that it is
/// allowed, which prose of the largest size stays well within.
const EFFORT_PER_WORD: usize = 400;
const WEIGHING_EFFORT: usize = 12;

/// How a word sits where it was typed.
#[derive(Clone, Copy)]
struct Seat {
    /// The context model's state before it.
    history: History,
    gain: i32,
}

/// The words that rivals would replace, and what a rival has to beat.
struct Incumbent {
    words: Range<usize>,
    id: WordId,
    /// Their cost in the trigram model, less what the next two words gain in their place.
    cost: i32,
}

/// Dropping a space between two words that make a third.
const JOIN: Confusion = Confusion { meant: 0, cost: 32, spoken: 0, homophone: false };

impl<'a> Check<'a> {
    pub(super) fn real_words(&mut self, observe: Observer) -> Result<Vec<Misspelling>, Halt> {
        let Some(model) = self.speller.lexicon.model() else { return Ok(Vec::new()) };
        let mut history = History::EMPTY;
        let seat = |&unigram| Seat { history, gain: model.language.advance(&mut history, unigram) };
        let seats: Vec<Seat> = self.unigrams.iter().chain(&[Unigram::UNKNOWN]).map(seat).collect();
        let mut verdicts: Vec<Verdict> = Vec::new();
        let allowance = self.options.max_unknown_words.saturating_mul(EFFORT_PER_WORD);
        for (index, word) in self.passage.words.iter().enumerate() {
            if self.effort.get() > allowance {
                self.complete = false;
                break;
            }
            let Standing::Listed(id) = word.standing else { continue };
            let ballot = self.challenge(model, &seats, index, id);
            // The model would mistake an acronym, a letter, their plurals, or a word cut short.
            let is_other = || {
                self.passage.is_acronym(index)
                    || Case::of(word.text) == Case::Mixed
                    || word.text.get(1..).is_some_and(|rest| matches!(rest, "'s" | "’s"))
                    || self.passage.text[word.end()..].starts_with(is_apostrophe)
            };
            if ballot.is_empty() || self.passage.stands_alone(index) || is_other() {
                continue;
            }
            self.budget.check()?;
            observe(&self.passage, &ballot);
            let verdict = ballot.count(self.speller.weights);
            // One error makes its neighbours look wrong too, so only the surer of two stands.
            let neighbour = verdicts.last().filter(|last| last.words.end >= index);
            let stands = neighbour.is_none_or(|neighbour| verdict.keep < neighbour.keep);
            let is_word = |at| !self.passage.is_no_word(self.speller, &self.passage.words[at]);
            if verdict.ranked[0].0 >= MIN_PROBABILITY
                && stands
                && verdict.words.clone().all(is_word)
            {
                verdicts.truncate(verdicts.len() - usize::from(neighbour.is_some()));
                verdicts.push(verdict);
            }
        }
        self.spare_topics(&mut verdicts);
        Ok(verdicts.iter().map(|verdict| self.misspelling(verdict, Kind::RealWord)).collect())
    }

    /// A ballot between the word at `index` and its plausible rivals; empty if it has none.
    fn challenge(&self, model: &Model, seats: &[Seat], index: usize, id: WordId) -> Ballot<'a> {
        let mut ballot = Ballot::new(index, 0);
        let incumbent = |words: Range<usize>| {
            let gains: i32 = seats[words.start..words.end + 2].iter().map(|seat| seat.gain).sum();
            let costs: i32 =
                self.unigrams[words.clone()].iter().map(|unigram| i32::from(unigram.cost)).sum();
            Incumbent { words, id, cost: costs - gains }
        };
        let alone = incumbent(index..index + 1);
        for rival in model.confusions(id) {
            self.try_rival(&mut ballot, model, seats, &alone, rival);
        }
        if let Standing::Listed(next) = self.passage.words[index + 1].standing
            && self.passage.are_spaced(index)
            && let Some(meant) = self.joined(id, next)
        {
            self.try_rival(
                &mut ballot,
                model,
                seats,
                &incumbent(index..index + 2),
                Confusion { meant, ..JOIN },
            );
        }
        if !ballot.is_empty() {
            ballot.add(Outcome::Keep, Features::NONE);
        }
        ballot
    }

    /// The word that two listed words make. A lone `s` is a symbol as often as an ending.
    fn joined(&self, first: WordId, second: WordId) -> Option<WordId> {
        let table = self.speller.lexicon.words();
        let [first, second] = [first, second].map(|id| table.key(id));
        let is_no_name = |&id: &WordId| table.usage(id).contains(Usage::LOWER_CASE);
        let contraction = self.speller.contraction(first, second).filter(|_| second != "s");
        contraction.or_else(|| table.find_joined(first, second).filter(is_no_name))
    }

    /// Enters `rival` unless word classes, or then trigrams, show it to be hopeless.
    #[inline]
    fn try_rival(
        &self,
        ballot: &mut Ballot<'a>,
        model: &Model,
        seats: &[Seat],
        incumbent: &Incumbent,
        rival: Confusion,
    ) {
        let (context, Range { start, end }) = (&model.language, incumbent.words.clone());
        let (unigram, next) = (context.unigram(rival.meant), self.unigrams[end]);
        let needed = i32::from(unigram.cost) + i32::from(rival.cost) - incumbent.cost - LEEWAY;
        let by_class = context.class_gain(self.unigrams[start - 1], unigram)
            + context.class_gain(unigram, next);
        if by_class + seats[end + 1].gain + CLASS_ERROR < needed {
            return;
        }
        self.effort.update(|effort| effort + 1);
        let mut history = seats[start].history;
        let following =
            [unigram, next, self.unigrams.get(end + 1).copied().unwrap_or(Unigram::UNKNOWN)];
        let gain: i32 =
            following.into_iter().map(|unigram| context.advance(&mut history, unigram)).sum();
        if gain >= needed
            && self.speller.suggests(rival.meant)
            && !self.changes_tense(incumbent.id, rival.meant)
        {
            self.effort.update(|effort| effort + WEIGHING_EFFORT);
            let (history, typed) =
                (seats[start].history, self.unigrams[start..end].iter().copied());
            let fit =
                self.fit(history, std::iter::once(unigram), end) - self.fit(history, typed, end);
            if !self.changes_possession(incumbent.id, rival.meant)
                || self.may_precede(context, unigram, end, fit)
            {
                let outcome = Outcome::Replace(start..end, Wording::listed([rival.meant]));
                ballot.add(outcome, self.weigh(context, incumbent, rival, fit));
            }
        }
    }

    fn weigh(
        &self,
        context: &LanguageModel,
        incumbent: &Incumbent,
        rival: Confusion,
        fit: Fit,
    ) -> Features {
        let (table, Passage { text, words, .. }) = (self.speller.lexicon.words(), &self.passage);
        let (Range { start, end }, unigram) =
            (incumbent.words.clone(), context.unigram(rival.meant));
        let (word, key, meant) = (&words[start], table.key(incumbent.id), table.key(rival.meant));
        let typed_cost: i32 =
            self.unigrams[start..end].iter().map(|unigram| i32::from(unigram.cost)).sum();

        let mut features = Features::NONE;
        features.set(Feature::Real, true);
        features.set(Feature::RealSlip, nats(rival.cost));
        features.set(Feature::RealSpoken, nats(rival.spoken));
        features.set(Feature::RealHomophone, rival.homophone);
        features.set(Feature::RealApostrophe, key.contains('\'') != meant.contains('\''));
        features.set(Feature::RealFirstLetter, key.chars().next() != meant.chars().next());
        features.set(Feature::RealJoins, end - start > 1);
        let is_plural = |a: &str, b| a.strip_suffix('s') == Some(b);
        features.set(Feature::RealPlural, is_plural(key, meant) || is_plural(meant, key));
        features.set(Feature::RealFrequency, nats(typed_cost - i32::from(unigram.cost)));
        features.set(Feature::RealRarity, nats(table.cost(rival.meant)) - MIDDLING);
        features.set(Feature::RealLeftContext, nats(fit.left));
        features.set(Feature::RealRightContext, nats(fit.right));
        features.set(Feature::RealClassContext, nats(fit.classes));
        features.set(Feature::RealWrittenContext, nats(fit.written));
        let pairs = [(self.unigrams[start - 1], unigram), (unigram, self.unigrams[end])];
        features.count(
            Feature::RealAttested,
            pairs.iter().filter(|&&(a, b)| context.has_seen(a, b)).count(),
        );
        let classes = unigram.classes.into_iter().zip(self.unigrams[start].classes);
        features.count(Feature::RealSameClass, classes.filter(|(a, b)| a == b).count());
        features.set(Feature::RealLength, (key.len() as f32).ln());
        features.set(
            Feature::RealPaused,
            text[word.end()..].starts_with(',') || text[..word.start].ends_with(", "),
        );
        features.set(
            Feature::RealTypedRarity,
            (nats(table.cost(incumbent.id)) - MIDDLING - 1.0).max(0.0),
        );
        features.set(
            Feature::PossessesNothing,
            meant.ends_with("'s") && !self.passage.words[end].is_prose(),
        );
        features
    }
}
