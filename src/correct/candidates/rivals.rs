//! Rivals for valid words. Each word is tried against its confusion set, behind two screens: word
//! classes, which stay in the cache, and then trigrams. Nearly all rivals fail the first.

use std::ops::Range;

use smallvec::SmallVec;

use super::articles::Articles;
use crate::correct::candidate::{Cause, Rival, STRAY_SPACE};
use crate::correct::document::Document;
use crate::correct::draft::Draft;
use crate::dictionary::cost::Cost;
use crate::dictionary::words::{Usage, WordId};
use crate::model::Model;
use crate::model::confusions::Confusion;
use crate::model::language_model::{ScoredText, Slot};
use crate::text::chars::{Case, fold, is_apostrophe};

/// How far a rival may fall short by trigrams and still be weighed in full. The other evidence
/// seldom makes up more.
const LEEWAY: Cost = Cost::from_nats(3.0);

/// The leeway when fitting, which needs to see some hopeless rivals too.
const WIDE_LEEWAY: Cost = Cost::from_nats(4.5);

/// How much better a word may fit by trigrams than its class does.
const CLASS_ERROR: Cost = Cost::from_nats(3.0);

/// Weighing a rival in full takes about as long as this many trials by trigrams.
const TRIALS_PER_WEIGHING: usize = 12;

/// How many words ahead their confusion sets are fetched from memory.
const LOOK_AHEAD: usize = 3;

/// A word with more bytes is not the end of a contraction.
const MAX_ENDING: usize = 2;

pub(in crate::correct) struct RivalFinder<'d> {
    draft: &'d Draft<'d>,
    document: &'d Document<'d>,
    model: &'d Model,
    scored: ScoredText<'d>,
    articles: Option<Articles>,
    /// For each word, false if it surely makes no word with the next.
    may_join: Vec<bool>,
    leeway: Cost,
    trials: usize,
}

impl<'d> RivalFinder<'d> {
    pub(in crate::correct) fn new(
        draft: &'d Draft<'d>,
        model: &'d Model,
        takes_shortcuts: bool,
    ) -> Self {
        let document = draft.document;
        // In a loop of their own, these look-ups overlap.
        let frequent = document.lexicons.main.dictionary().frequent();
        let pairs = document.words.array_windows().map(|[a, b]| [a.span(), b.span()]);
        let may_join = pairs.map(|pair| frequent.may_join(document.text.as_bytes(), pair));
        Self {
            draft,
            document,
            model,
            scored: model.ngrams.score(&draft.unigrams),
            articles: Articles::of(document),
            may_join: may_join.collect(),
            leeway: if takes_shortcuts { LEEWAY } else { WIDE_LEEWAY },
            trials: 0,
        }
    }

    /// The plausible rivals of the word at `index`.
    #[inline]
    pub(in crate::correct) fn rivals(&mut self, index: usize) -> Vec<Rival> {
        self.prefetch(index);
        let Some(id) = self.draft.id(index) else { return Vec::new() };
        let mut rivals = self.confused(index, id);
        rivals.extend(self.other_article(index, id));
        rivals.extend(self.doubled(index, id).or_else(|| self.split(index, id)));
        if !rivals.is_empty() && !is_testable(self.document, index) {
            rivals.clear();
        }
        rivals
    }

    /// The work done since the last call, in trials by trigrams.
    pub(in crate::correct) fn take_trials(&mut self) -> usize {
        std::mem::take(&mut self.trials)
    }

    /// Starts fetching what the next few words will need.
    #[inline]
    fn prefetch(&self, index: usize) {
        let id_at = |at: usize| self.document.words.get(at)?.id();
        if let Some(later) = id_at(index + LOOK_AHEAD) {
            self.model.confusions.prefetch(later);
        }
        if let Some(next) = id_at(index + 1) {
            for confusion in self.model.confusions.of(next) {
                self.model.ngrams.prefetch(confusion.meant);
            }
        }
    }

    #[inline]
    fn confused(&mut self, index: usize, id: WordId) -> Vec<Rival> {
        let slot = self.scored.slot(index..index + 1);
        // Between two articles, sound decides and not context.
        let articles = self.articles.filter(|articles| articles.contains(id));
        let is_other_article = |meant| articles.is_some_and(|articles| articles.contains(meant));
        // All that pass the first screen are listed first, so that their look-ups overlap.
        let mut passed = SmallVec::<[Confusion; 16]>::new();
        for confusion in self.model.confusions.of(id) {
            if self.passes_classes(&slot, confusion.meant, confusion.edits)
                && !is_other_article(confusion.meant)
            {
                passed.push(confusion);
            }
        }
        let mut rivals = Vec::new();
        for confusion in passed {
            if self.passes_trigrams(&slot, confusion.meant, confusion.edits) {
                let cause = Cause::Confused(confusion);
                rivals.push(self.rival(index..index + 1, confusion.meant, cause));
            }
        }
        rivals
    }

    #[inline]
    fn other_article(&mut self, index: usize, id: WordId) -> Option<Rival> {
        let articles = self.articles.filter(|articles| articles.contains(id))?;
        let meant = articles.called_for(self.document, &self.model.errors.speech, index)?;
        (meant != id).then(|| self.rival(index..index + 1, meant, Cause::Article))
    }

    /// One word for two that are the same, unless they are part of a chant.
    #[inline]
    fn doubled(&mut self, index: usize, id: WordId) -> Option<Rival> {
        let is_same = |at| self.draft.id(at) == Some(id);
        let is_doubled = is_same(index + 1)
            && !is_same(index - 1)
            && !is_same(index + 2)
            && self.document.are_adjacent(index)
            && !self.document.is_hyphenated(index + 1);
        is_doubled.then(|| self.rival(index..index + 2, id, Cause::Doubled))
    }

    /// The word that the one at `index` makes with the next.
    #[inline]
    fn split(&mut self, index: usize, id: WordId) -> Option<Rival> {
        let meant = self.joined(index, id, self.draft.id(index + 1)?)?;
        let slot = self.scored.slot(index..index + 2);
        let passes = self.passes_classes(&slot, meant, STRAY_SPACE)
            && self.passes_trigrams(&slot, meant, STRAY_SPACE);
        passes.then(|| self.rival(index..index + 2, meant, Cause::Split))
    }

    #[inline]
    fn joined(&self, index: usize, first: WordId, second: WordId) -> Option<WordId> {
        let may_join = self.may_join[index];
        let may_contract = self.document.words[index + 1].text.len() <= MAX_ENDING;
        if !(may_join | may_contract) || !self.document.are_spaced(index) {
            return None;
        }
        let lexicons = self.document.lexicons;
        let words = lexicons.words();
        let [first, second] = [first, second].map(|id| words.key(id));
        // A lone `s` is a symbol as often as an ending.
        let is_possessive = lexicons.rules().possessive().get(1..) == Some(second);
        if !is_possessive && let Some(contraction) = lexicons.contraction(first, second) {
            return Some(contraction);
        }
        if !may_join {
            return None;
        }
        words.find_joined(first, second).filter(|&id| words.usage(id).contains(Usage::LOWER_CASE))
    }

    /// Whether word classes leave any hope to a rival whose edits cost `edits`.
    #[inline(always)]
    fn passes_classes(&self, slot: &Slot, meant: WordId, edits: Cost) -> bool {
        let ngrams = &self.model.ngrams;
        let rival = ngrams.unigram(meant);
        let passes = ngrams.rough_lead(slot, rival) + CLASS_ERROR + self.leeway >= edits;
        if passes {
            ngrams.prefetch_lead(&slot.context, rival);
        }
        passes
    }

    #[inline]
    fn passes_trigrams(&mut self, slot: &Slot, meant: WordId, edits: Cost) -> bool {
        self.trials += 1;
        let ngrams = &self.model.ngrams;
        ngrams.lead(slot, ngrams.unigram(meant)) + self.leeway >= edits
            && self.document.lexicons.suggests(meant)
    }

    fn rival(&mut self, words: Range<usize>, meant: WordId, cause: Cause) -> Rival {
        self.trials += TRIALS_PER_WEIGHING;
        let ngrams = &self.model.ngrams;
        let context = self.scored.slot(words.clone()).context;
        ngrams.prefetch_fit(&context, ngrams.unigram(meant));
        Rival { words, meant, cause, context }
    }
}

/// The language model would mistake an acronym, a letter, their plurals, or part of a word.
fn is_testable(document: &Document, index: usize) -> bool {
    let word = &document.words[index];
    let possessive = document.lexicons.rules().possessive();
    let is_plural_of_letter = word.text.get(1..).is_some_and(|rest| fold(rest) == possessive);
    !(document.stands_alone(index)
        || document.is_acronym(index)
        || Case::of(word.text) == Case::Mixed
        || is_plural_of_letter
        || document.is_hyphenated(index)
        || document.text[word.end()..].starts_with(is_apostrophe)
        || document.is_fragment(index))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::correct::testing::{index_of, with_draft};

    fn rivals(text: &str, word: &str) -> Vec<String> {
        with_draft(text, |draft, _| {
            let lexicon = draft.document.lexicons.main;
            let mut finder = RivalFinder::new(draft, lexicon.model().unwrap(), true);
            let rivals = finder.rivals(index_of(draft.document, word));
            rivals.iter().map(|rival| lexicon.words().key(rival.meant).to_owned()).collect()
        })
    }

    #[test]
    fn each_cause_gives_its_rival() {
        for (text, word, meant) in [
            ("Mine is bigger then yours.", "then", "than"),
            ("We ate a orange.", "a", "an"),
            ("Open the the door.", "the", "the"),
            ("I did it my self.", "my", "myself"),
        ] {
            assert!(rivals(text, word).iter().any(|rival| rival == meant), "{text}");
        }
    }

    #[test]
    fn a_word_that_fits_or_is_no_prose_has_none() {
        assert!(rivals("Mine is bigger than yours.", "than").is_empty());
        assert!(rivals("Mine is bigger THEN yours.", "THEN").is_empty());
        assert!(rivals("We sang la la la all day.", "la").iter().all(|rival| rival != "la"));
    }
}
