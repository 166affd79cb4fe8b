//! Rivals for valid words. Each word is tried against the few that it is often typed for, and nearly
//! all are dismissed after a look-up or none.

use std::ops::Range;

use smallvec::SmallVec;

use crate::correct::candidate::{Cause, Rival};
use crate::correct::document::Document;
use crate::dictionary::words::{Usage, WordId};
use crate::model::language_model::{Scored, Slot};
use crate::model::{Confusion, Model};
use crate::text::chars::{Case, fold, is_apostrophe};

/// How many cost steps a rival may fall short by trigrams and still be weighed in full.
const LEEWAY: i32 = 24;

/// How much better a word may fit than its class does.
const CLASS_ERROR: i32 = 24;

/// Effort counts trials by trigrams. Weighing a rival in full takes about this many.
const WEIGHING_EFFORT: usize = 12;

/// How many words ahead their confusions are fetched from memory.
const LOOK_AHEAD: usize = 3;

/// A longer word is not the end of a contraction.
const MAX_ENDING: usize = 2;

/// A stray space, a doubled word or the wrong article.
const SLIP: Confusion = Confusion { meant: 0, cost: 32, spoken: 0, homophone: false };

pub(in crate::correct) struct Confusions<'a> {
    document: &'a Document<'a>,
    model: &'a Model,
    scored: Scored<'a>,
    /// Before a consonant, and before a vowel.
    articles: [Option<WordId>; 2],
    /// For each word, false if it surely makes no word with the next.
    may_join: Vec<bool>,
    leeway: i32,
    /// The work done so far.
    pub(in crate::correct) effort: usize,
}

impl<'a> Confusions<'a> {
    /// `None` without a language model, since only context can speak against a valid word.
    pub(in crate::correct) fn new(document: &'a Document<'a>, screens: bool) -> Option<Self> {
        let model = document.lexicons.main.model()?;
        let (lexicons, scored) = (document.lexicons, model.ngrams.score(&document.unigrams));
        let articles = lexicons
            .rules()
            .articles()
            .map_or([None; 2], |keys| keys.map(|key| lexicons.suggested(key)));
        let leeway = if screens { LEEWAY } else { LEEWAY + CLASS_ERROR / 2 };
        // In a loop of their own, these look-ups overlap.
        let (frequent, text) = (lexicons.main.dictionary().frequent(), document.text.as_bytes());
        let pairs = document.words.array_windows();
        let may_join = pairs.map(|[a, b]| frequent.may_join(text, [a.span(), b.span()])).collect();
        Some(Self { document, model, scored, articles, may_join, leeway, effort: 0 })
    }

    /// The plausible rivals of the word at `index`.
    #[inline]
    pub(in crate::correct) fn rivals(&mut self, index: usize) -> Vec<Rival> {
        let (mut rivals, document) = (Vec::new(), self.document);
        let ahead = |words: usize| document.words.get(index + words).and_then(|word| word.id());
        ahead(LOOK_AHEAD).inspect(|&id| self.model.prefetch_confusions(id));
        ahead(1)
            .into_iter()
            .flat_map(|id| self.model.confusions(id))
            .for_each(|confusion| self.model.ngrams.prefetch(confusion.meant));
        let Some(id) = document.words[index].id() else { return rivals };
        let (word, pair, next) =
            (index..index + 1, index..index + 2, document.words[index + 1].id());
        let (slot, article) = (self.scored.slot(word.clone()), self.other_article(index, id));
        // All that pass the first screen are listed first, so that their look-ups overlap.
        let mut passed = SmallVec::<[Confusion; 16]>::new();
        let is_article = self.articles.contains(&Some(id));
        for confusion in self.model.confusions(id) {
            if self.passes_classes(&slot, confusion)
                && !(is_article && self.articles.contains(&Some(confusion.meant)))
            {
                passed.push(confusion);
            }
        }
        for &confusion in &passed {
            if self.passes_trigrams(&slot, confusion) {
                rivals.push(self.rival(&slot, word.clone(), confusion, Cause::Confused));
            }
        }
        rivals.extend(
            article
                .map(|meant| self.rival(&slot, word, Confusion { meant, ..SLIP }, Cause::Article)),
        );
        if next == Some(id) && self.is_doubled(index) {
            rivals.push(self.rival(
                &self.scored.slot(pair.clone()),
                pair,
                Confusion { meant: id, ..SLIP },
                Cause::Doubled,
            ));
        } else if let Some(meant) = next.and_then(|next| self.joined(index, id, next)) {
            let (slot, confusion) = (self.scored.slot(pair.clone()), Confusion { meant, ..SLIP });
            if self.passes_classes(&slot, confusion) && self.passes_trigrams(&slot, confusion) {
                rivals.push(self.rival(&slot, pair, confusion, Cause::Split));
            }
        }
        if !rivals.is_empty() && !is_testable(document, index) {
            rivals.clear();
        }
        rivals
    }

    /// The other article, if the word at `index` is one and the next word's sound calls for it.
    #[inline]
    fn other_article(&self, index: usize, id: WordId) -> Option<WordId> {
        let is_for_vowels = self.articles.iter().position(|&article| article == Some(id))? == 1;
        let (document, next) = (self.document, &self.document.words[index + 1]);
        // An acronym may be said as a word, or letter by letter.
        let is_plain = next.is_prose()
            && next.text.len() > 1
            && matches!(Case::of(next.text), Case::Lower | Case::Title);
        if !is_plain || !document.are_adjacent(index) || document.is_capitalised(index) {
            return None;
        }
        let is_said =
            |&id: &WordId| Case::of(document.lexicons.words().spelling(id)) != Case::Upper;
        let heard =
            next.id().filter(is_said).and_then(|next| self.model.speech.opens_with_vowel(next));
        let is_vowel =
            heard.or_else(|| document.lexicons.rules().opens_with_vowel(&fold(next.text)))?;
        self.articles[usize::from(is_vowel)].filter(|_| is_vowel != is_for_vowels)
    }

    /// Whether the word at `index` and its twin stand together, and are not part of a chant.
    fn is_doubled(&self, index: usize) -> bool {
        let words = &self.document.words;
        self.document.are_adjacent(index)
            && [index - 1, index + 2].iter().all(|&at| words[at].id() != words[index].id())
            && !self.document.is_hyphenated(index + 1)
    }

    /// The word that the listed words from `index` make. A lone `s` is a symbol as often as an ending.
    #[inline]
    fn joined(&self, index: usize, first: WordId, second: WordId) -> Option<WordId> {
        let (lexicons, may_join) = (self.document.lexicons, self.may_join[index]);
        let may_contract = self.document.words[index + 1].text.len() <= MAX_ENDING;
        if !(may_join | may_contract) || !self.document.are_spaced(index) {
            return None;
        }
        let words = lexicons.words();
        let [first, second] = [first, second].map(|id| words.key(id));
        let is_no_name = |&id: &WordId| words.usage(id).contains(Usage::LOWER_CASE);
        let is_possessive = || lexicons.rules().possessive().get(1..) == Some(second);
        let contraction = lexicons.contraction(first, second).filter(|_| !is_possessive());
        contraction
            .or_else(|| may_join.then(|| words.find_joined(first, second))?.filter(is_no_name))
    }

    /// Whether word classes leave a rival any hope.
    #[inline(always)]
    fn passes_classes(&self, slot: &Slot, confusion: Confusion) -> bool {
        let (model, needed) = (&self.model.ngrams, i32::from(confusion.cost) - self.leeway);
        let rival = model.unigram(confusion.meant);
        let passes = model.rough_lead(slot, rival) + CLASS_ERROR >= needed;
        if passes {
            model.prefetch_in(&slot.context, rival);
        }
        passes
    }

    #[inline]
    fn passes_trigrams(&mut self, slot: &Slot, confusion: Confusion) -> bool {
        let (model, needed) = (&self.model.ngrams, i32::from(confusion.cost) - self.leeway);
        self.effort += 1;
        model.lead(slot, model.unigram(confusion.meant)) >= needed
            && self.document.lexicons.suggests(confusion.meant)
    }

    fn rival(
        &mut self,
        slot: &Slot,
        words: Range<usize>,
        confusion: Confusion,
        cause: Cause,
    ) -> Rival {
        self.effort += WEIGHING_EFFORT;
        let model = &self.model.ngrams;
        model.prefetch_fit(&slot.context, model.unigram(confusion.meant));
        Rival { words, confusion, cause, context: slot.context }
    }
}

/// The model would mistake an acronym, a letter, their plurals, or part of a word.
fn is_testable(document: &Document, index: usize) -> bool {
    let word = &document.words[index];
    let is_letter =
        word.text.get(1..).is_some_and(|rest| fold(rest) == document.lexicons.rules().possessive());
    !(document.stands_alone(index)
        || document.is_acronym(index)
        || Case::of(word.text) == Case::Mixed
        || is_letter
        || document.is_hyphenated(index)
        || document.text[word.end()..].starts_with(is_apostrophe))
}
