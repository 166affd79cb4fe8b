//! The evidence that a reading was printed where some words were read.

use std::cell::OnceCell;
use std::ops::Range;

use super::readings::{Reading, Shortlist};
use super::terms::Terms;
use crate::correct::document::Document;
use crate::correct::document::draft::Draft;
use crate::correct::document::window::NetworkGap;
use crate::correct::lookup::candidate::{MIDDLING, Part};
use crate::correct::lookup::word::Status;
use crate::dictionary::cost::Cost;
use crate::learned::features::{Features, ScanWord};
use crate::text::chars::{Case, folded, is_apostrophe};
use crate::text::line_break::unbroken;

/// A first look is too sure of itself beyond these log odds.
const MAX_FIRST_LOOK: f32 = 8.0;

/// Letters say no more once they cost this much.
const MAX_STRANGENESS: Cost = Cost::from_nats(45.0);

/// A lead says no more beyond this.
const MAX_LEAD: Cost = Cost::from_nats(20.0);

/// More uses than this say no more.
const MAX_USES: usize = 8;

/// The last so many characters of a word may be its ending.
const ENDING: usize = 2;

/// What is known of one word, whatever was printed there.
#[derive(Clone, Copy, Default)]
pub(super) struct Doubt {
    /// The log odds that it is a mistake, if it is unknown.
    pub(super) first_look: f32,
    /// The logarithm of the error rate in the rest of the text, over the typical one.
    pub(super) error_rate: f32,
}

/// One word of a scan, in its place.
pub(super) struct Evidence<'e, 'd> {
    draft: &'e Draft<'d>,
    document: &'d Document<'d>,
    terms: &'e Terms<'d>,
    index: usize,
    doubt: Doubt,
    network: OnceCell<NetworkGap<'d>>,
}

impl<'e, 'd> Evidence<'e, 'd> {
    pub(super) fn new(
        draft: &'e Draft<'d>,
        terms: &'e Terms<'d>,
        index: usize,
        doubt: Doubt,
    ) -> Self {
        Self { draft, document: draft.document, terms, index, doubt, network: OnceCell::new() }
    }

    /// The log odds of a `reading` against `words`, by frequencies and misreadings alone.
    pub(super) fn lead(&self, words: &Range<usize>, reading: &Reading) -> Cost {
        let as_read = self.as_read() + self.cost_of_others(words);
        as_read - reading.cost() + self.terms.gain(self.index, reading)
    }

    fn as_read(&self) -> Cost {
        self.terms.shortlist(self.index).map_or(MIDDLING, |shortlist| shortlist.as_read)
    }

    /// What the rest of `words` cost if they stay apart, each at its best.
    fn cost_of_others(&self, words: &Range<usize>) -> Cost {
        let others = words.clone().filter(|&index| index != self.index);
        others.filter_map(|index| self.terms.shortlist(index)).map(Shortlist::least_cost).sum()
    }

    /// How much better a `reading` fits than `words` do, by trigrams and word classes.
    pub(super) fn context(&self, words: &Range<usize>, reading: &Reading) -> Cost {
        let draft = self.draft;
        let gap = draft.gap(words.clone());
        let as_read = words
            .clone()
            .map(|at| if at == self.index { draft.as_typed(at) } else { draft.unigrams[at] });
        let printed = reading.candidate.unigrams(self.document.lexicons.main);
        gap.fit(printed).total() - gap.fit(as_read).total()
    }

    /// The highest lead of any reading is `best`.
    pub(super) fn of(
        &self,
        words: &Range<usize>,
        reading: &Reading,
        best: Cost,
    ) -> Features<ScanWord> {
        let mut features = Features::default();
        self.describe_read(&mut features);
        self.describe_difference(words, reading, &mut features);
        self.describe_candidate(words, reading, &mut features);
        self.describe_place(words, reading, &mut features);
        let lead = self.lead(words, reading);
        if self.document.words[self.index].status.is_right() {
            self.describe_if_valid(lead.min(MAX_LEAD), &mut features);
        } else {
            self.describe_if_unknown(words, reading, &mut features);
            features.set(ScanWord::Behind, best - lead);
        }
        features
    }

    /// Few valid words are misread, so there is little to fit on. Their frequencies and misreadings
    /// count as probabilities do, and get one weight together.
    fn describe_if_valid(&self, lead: Cost, features: &mut Features<ScanWord>) {
        let profile = self.document.lexicons.profile();
        let has_counts = profile.is_some_and(|(profile, _)| profile.misreadings.is_some());
        features.set(ScanWord::Valid, true);
        features.set(ScanWord::LeadOverValid, lead);
        if !has_counts {
            features.set(ScanWord::ErrorRateIfValid, self.doubt.error_rate);
        }
        for (if_valid, feature) in [
            (ScanWord::CapitalisedIfValid, ScanWord::Capitalised),
            (ScanWord::JoinsValid, ScanWord::Joins),
            (ScanWord::ContextIfValid, ScanWord::Context),
            (ScanWord::NetworkIfValid, ScanWord::Network),
        ] {
            features.set(if_valid, features.get(feature));
        }
    }

    fn describe_if_unknown(
        &self,
        words: &Range<usize>,
        reading: &Reading,
        features: &mut Features<ScanWord>,
    ) {
        let rarest = reading.steps.iter().map(|step| step.times).reduce(f32::min).unwrap_or(0.0);
        features.set(ScanWord::ErrorRate, self.doubt.error_rate);
        features.set(ScanWord::Misreading, reading.misreading());
        features.set(ScanWord::MadeElsewhere, self.terms.gain(self.index, reading));
        features.set(ScanWord::Counted, rarest.ln_1p());
        features.set(ScanWord::Rarity, reading.rarity - self.cost_of_others(words) - MIDDLING);
    }

    fn has_own_capital(&self) -> bool {
        let document = self.document;
        document.is_capitalised(self.index)
            && Case::of(document.words[self.index].text) != Case::Upper
            && !document.lexicons.rules().capitalises_nouns()
    }

    fn describe_read(&self, features: &mut Features<ScanWord>) {
        let Self { document, index, doubt, .. } = *self;
        let lexicons = document.lexicons;
        let word = &document.words[index];
        let read = unbroken(word.text);
        let key = folded(&read);
        let length = read.chars().count();
        let case = Case::of(&read);
        let is_mark = |c: char| !c.is_alphabetic() && !is_apostrophe(c);
        let has_stop = document.text[word.end()..].starts_with('.') && length <= 2 * ENDING;
        features.set(ScanWord::Base, true);
        features.set(ScanWord::Marked, read.contains(is_mark));
        features.set(ScanWord::MixedCase, case == Case::Mixed);
        features.set(ScanWord::Capitalised, self.has_own_capital());
        features.set(ScanWord::Upper, case == Case::Upper);
        features.set(ScanWord::Length, (length as f32).ln());
        features.set(ScanWord::Short, length <= 2);
        features.set(
            ScanWord::MayBeAbbreviated,
            has_stop || document.follows_number(index) || document.touches_code(index),
        );
        features.set(ScanWord::AmidForeign, document.foreignness(index));

        if word.status.is_right() {
            let is_own = word.status == Status::Accepted && lexicons.is_own_word(&key);
            features.set(ScanWord::ValidByProfile, is_own);
            return;
        }
        let term = document.terms.find(lexicons.bare(&key));
        let uses = term.map_or(1, |term| document.terms.all[term].uses);
        features.set(ScanWord::FirstLook, doubt.first_look.clamp(-MAX_FIRST_LOOK, MAX_FIRST_LOOK));
        features.set(ScanWord::Attested, !lexicons.attestation(&key).listings.is_empty());
        features.set(ScanWord::Strangeness, self.as_read().min(MAX_STRANGENESS) - MIDDLING * 2);
        features.set(ScanWord::Recurs, (uses.min(MAX_USES) as f32).ln());
    }

    fn describe_difference(
        &self,
        words: &Range<usize>,
        reading: &Reading,
        features: &mut Features<ScanWord>,
    ) {
        let length = unbroken(&self.document.text[self.document.span(words)]).chars().count();
        let steps = &reading.steps;
        let misreadings = || steps.iter().map(|step| step.misreading);
        let misread: usize = misreadings().map(|it| it.read.len().max(it.printed.len())).sum();
        let gaps = misreadings().filter(|it| match (it.read.as_slice(), it.printed.as_slice()) {
            ([], [letter]) | ([letter], []) => letter.is_alphabetic(),
            _ => false,
        });
        let is_in_ending = length > 2 * ENDING && steps.iter().all(|it| it.at + ENDING >= length);
        features.set(ScanWord::Steps, steps.len());
        features.set(ScanWord::ShareMisread, misread as f32 / length as f32);
        features.set(ScanWord::Gaps, gaps.count());
        features.set(ScanWord::OtherEnding, is_in_ending);
        features.set(ScanWord::Joins, words.len() > 1);
        features.set(ScanWord::Splits, reading.candidate.parts.len() > 1);
    }

    fn describe_candidate(
        &self,
        words: &Range<usize>,
        reading: &Reading,
        features: &mut Features<ScanWord>,
    ) {
        let document = self.document;
        let lexicons = document.lexicons;
        let first = &reading.candidate.parts[0];
        let has_capital = first.spelling(lexicons.main).starts_with(char::is_uppercase);
        let (is_unlisted, uses) = match first {
            Part::Listed(id) => (false, document.uses(*id)),
            Part::Term { uses, .. } => (true, *uses as usize),
            Part::Own { .. } => (true, 0),
            Part::Generated(_) => (lexicons.main.facts().is_some(), 0),
        };
        let was_small = document.words[words.start].text.starts_with(char::is_lowercase);
        features.set(ScanWord::NameForWord, has_capital && was_small);
        features.set(ScanWord::WordForName, !has_capital && !is_unlisted && self.has_own_capital());
        features.set(ScanWord::Unlisted, is_unlisted);
        features.set(ScanWord::Uses, (uses.min(MAX_USES) as f32).ln_1p());
    }

    fn describe_place(
        &self,
        words: &Range<usize>,
        reading: &Reading,
        features: &mut Features<ScanWord>,
    ) {
        let document = self.document;
        features.set(ScanWord::Context, self.context(words, reading));
        if let Some(passage) = &self.draft.passage {
            let span = document.span(words);
            let fit = |text: &str| passage.fit_of_pairs(&span, text);
            let as_read = fit(&unbroken(&document.text[span.clone()]));
            features.set(
                ScanWord::Pairs,
                fit(&reading.candidate.key(document.lexicons.main)) - as_read,
            );
        }
        let Some(id) = reading.candidate.id() else { return };
        let [before, after] = [words.start - 1, words.end].map(|index| document.words[index].id());
        let pairs = [[before, Some(id)], [Some(id), after]];
        let seen = pairs.into_iter().filter(|&pair| document.pair_uses(pair) > 0);
        features.set(ScanWord::PairsInDocument, seen.count());
        let gain = if words.len() == 1 {
            let network = self.network.get_or_init(|| self.draft.network_gap(words.clone()));
            let as_read = document.words[self.index].id().map_or(Cost::ZERO, |it| network.gain(it));
            network.gain(id) - as_read
        } else {
            self.draft.network_gap(words.clone()).gain(id)
        };
        features.set(ScanWord::Network, gain);
    }
}
