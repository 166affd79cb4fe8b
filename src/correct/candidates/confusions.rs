//! Rivals for valid words. Each word is tried against the few that it is often typed for, and nearly
//! all are dismissed after a look-up or none.

use std::ops::Range;

use crate::correct::candidate::Rival;
use crate::correct::document::Document;
use crate::dictionary::words::{Usage, WordId};
use crate::model::language_model::{Scored, Slot};
use crate::model::{Confusion, Model};

/// How many cost steps a rival may fall short by trigrams and still be weighed in full.
const LEEWAY: i32 = 24;

/// How much better a word may fit than its class does.
const CLASS_ERROR: i32 = 24;

/// Effort counts trials by trigrams. Weighing a rival in full takes about this many.
const WEIGHING_EFFORT: usize = 12;

/// Dropping a space between two words that make a third.
const JOIN: Confusion = Confusion { meant: 0, cost: 32, spoken: 0, homophone: false };

pub(in crate::correct) struct Confusions<'a> {
    document: &'a Document<'a>,
    model: &'a Model,
    scored: Scored<'a>,
    /// The work done so far.
    pub(in crate::correct) effort: usize,
}

impl<'a> Confusions<'a> {
    /// `None` without a language model, since only context can speak against a valid word.
    pub(in crate::correct) fn new(document: &'a Document<'a>) -> Option<Self> {
        let model = document.lexicons.main.model()?;
        Some(Self { document, model, scored: model.language.score(&document.unigrams), effort: 0 })
    }

    /// The plausible rivals of the word at `index`.
    #[inline]
    pub(in crate::correct) fn rivals(&mut self, index: usize) -> Vec<Rival> {
        let (mut rivals, document) = (Vec::new(), self.document);
        let Some(id) = document.words[index].id() else { return rivals };
        let slot = self.scored.slot(index..index + 1);
        for confusion in self.model.confusions(id) {
            rivals.extend(self.admit(&slot, index..index + 1, confusion));
        }
        if let Some(next) = document.words[index + 1].id()
            && document.are_spaced(index)
            && let Some(meant) = self.joined(id, next)
        {
            let slot = self.scored.slot(index..index + 2);
            rivals.extend(self.admit(&slot, index..index + 2, Confusion { meant, ..JOIN }));
        }
        rivals
    }

    /// The word that two listed words make. A lone `s` is a symbol as often as an ending.
    fn joined(&self, first: WordId, second: WordId) -> Option<WordId> {
        let (lexicons, words) = (self.document.lexicons, self.document.lexicons.words());
        let [first, second] = [first, second].map(|id| words.key(id));
        let is_no_name = |&id: &WordId| words.usage(id).contains(Usage::LOWER_CASE);
        let is_possessive = || lexicons.language().possessive().get(1..) == Some(second);
        let contraction = lexicons.contraction(first, second).filter(|_| !is_possessive());
        contraction.or_else(|| words.find_joined(first, second).filter(is_no_name))
    }

    /// Admits a rival unless word classes, or then trigrams, show it to be hopeless.
    #[inline]
    fn admit(&mut self, slot: &Slot, words: Range<usize>, confusion: Confusion) -> Option<Rival> {
        let model = &self.model.language;
        let (rival, needed) = (model.unigram(confusion.meant), i32::from(confusion.cost) - LEEWAY);
        if model.rough_lead(slot, rival) + CLASS_ERROR < needed {
            return None;
        }
        self.effort += 1;
        if model.lead(slot, rival) < needed || !self.document.lexicons.suggests(confusion.meant) {
            return None;
        }
        self.effort += WEIGHING_EFFORT;
        let typed = self.document.unigrams[words.clone()].iter().copied();
        let fit = model.fit(&slot.context, [rival]) - model.fit(&slot.context, typed);
        Some(Rival { words, confusion, fit, attested: model.attested_sides(&slot.context, rival) })
    }
}
