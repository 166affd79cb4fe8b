//! Rivals for valid words. A word that passes the [`Screen`] is tried against its confusion set, by
//! tests that cost more and more: word classes, which stay in the cache, then trigrams, then the
//! network.

use std::ops::Range;

use smallvec::SmallVec;

use super::articles::Articles;
use super::doubling::is_doubled;
use super::screen::Screen;
use crate::correct::decide::finding::{Finding, Scored};
use crate::correct::document::Document;
use crate::correct::document::draft::Draft;
use crate::correct::lookup::candidate::{Cause, Rival, STRAY_SPACE};
use crate::correct::trace::{ScreenedRival, ScreenedWord};
use crate::dictionary::cost::Cost;
use crate::dictionary::usage::Usage;
use crate::dictionary::words::WordId;
use crate::learned::WordFacts;
use crate::learned::confusions::{Confusion, Relation};
use crate::learned::language_model::{LanguageModel, ScoredText, Slot};
use crate::text::chars::{Case, fold, is_apostrophe};

/// How far a rival may fall short by trigrams and still be shown to the network. Trigrams cannot see
/// what most endings agree with, so another form of the same word may fall further.
const LEEWAY: Cost = Cost::from_nats(5.0);
const LEEWAY_FOR_INFLECTIONS: Cost = Cost::from_nats(6.5);

/// How far it may fall short by the mean of the trigrams and the network, and still be weighed in
/// full. The other evidence seldom makes up more.
const LAST_LEEWAY: Cost = Cost::from_nats(4.5);

/// Fitting needs to see some hopeless rivals too, so it adds this to each leeway.
const FOR_FITTING: Cost = Cost::from_nats(0.5);

/// How much better a word may fit by trigrams than its class does.
const CLASS_ERROR: Cost = Cost::from_nats(3.0);

/// Weighing a rival in full takes about as long as this many trials by trigrams, and the network's
/// reading of one gap as long as this many.
const TRIALS_PER_WEIGHING: usize = 12;
const TRIALS_PER_READING: usize = 24;

/// How many words ahead their confusion sets are fetched from memory.
const LOOK_AHEAD: usize = 3;

/// The screen seldom reads more of a confusion set than this.
const FIRST_RIVALS: usize = 3;

/// A word with more bytes is not the end of a contraction.
const MAX_ENDING: usize = 2;

pub(in crate::correct) struct RivalFinder<'d> {
    draft: &'d Draft<'d>,
    document: &'d Document<'d>,
    ngrams: &'d LanguageModel,
    facts: &'d WordFacts,
    scored: ScoredText<'d>,
    articles: Option<Articles>,
    /// For each word, false if it surely makes no word with the next.
    may_join: Vec<bool>,
    extra_leeway: Cost,
    trials: usize,
}

impl<'d> RivalFinder<'d> {
    pub(in crate::correct) fn new(
        draft: &'d Draft<'d>,
        ngrams: &'d LanguageModel,
        facts: &'d WordFacts,
        takes_shortcuts: bool,
    ) -> Self {
        let document = draft.document;
        // In a loop of their own, these look-ups overlap.
        let frequent = document.lexicons.main.words().frequent();
        let pairs = document.words.array_windows().map(|[a, b]| [a.span(), b.span()]);
        let may_join = pairs.map(|pair| frequent.may_join(document.text.as_bytes(), pair));
        Self {
            draft,
            document,
            ngrams,
            facts,
            scored: ngrams.score(&draft.unigrams),
            articles: Articles::of(document),
            may_join: may_join.collect(),
            extra_leeway: if takes_shortcuts { Cost::ZERO } else { FOR_FITTING },
            trials: 0,
        }
    }

    /// The plausible rivals of the word at `index`.
    #[inline]
    pub(in crate::correct) fn rivals(
        &mut self,
        index: usize,
        screen: Option<&Screen>,
    ) -> Vec<Rival> {
        self.prefetch(index);
        let Some(id) = self.draft.id(index) else { return Vec::new() };
        let article = self.other_article(index, id);
        let joined = self.doubled(index, id).or_else(|| self.split(index, id));
        // A word that passes the screen meets all its rivals, so its probability is the same for all.
        let has_hope = article.is_some()
            || joined.is_some()
            || screen.is_none_or(|screen| self.passes(screen, index, id));
        if !has_hope || !is_testable(self.document, index) {
            return Vec::new();
        }
        let mut rivals = self.confused(index, id);
        rivals.extend(article.into_iter().chain(joined));
        rivals
    }

    #[inline]
    fn passes(&mut self, screen: &Screen, index: usize, id: WordId) -> bool {
        let slot = self.scored.slot(index..index + 1);
        let length = self.document.words[index].text.len();
        let hope = screen.has_hope(self.ngrams, &slot, self.facts.confusions.of(id), length);
        self.trials += hope.trials;
        hope.is_left
    }

    /// What the `screen` sees of each word's rivals, beside what came of them.
    pub(super) fn examine(&self, screen: &Screen, findings: &[Finding]) -> Vec<ScreenedWord> {
        let mut by_index = vec![&[][..]; self.document.words.len()];
        for finding in findings.iter().filter(|finding| finding.words.len() == 1) {
            by_index[finding.words.start] = &finding.candidates;
        }
        let words = by_index.into_iter().enumerate();
        words.map(|(index, found)| self.examine_word(screen, index, found)).collect()
    }

    fn examine_word(&self, screen: &Screen, index: usize, found: &[Scored]) -> ScreenedWord {
        let length = self.document.words[index].text.len();
        let testable = self.draft.id(index).filter(|_| is_testable(self.document, index));
        let mut rivals = Vec::new();
        for confusion in testable.into_iter().flat_map(|id| self.facts.confusions.of(id)) {
            let slot = self.scored.slot(index..index + 1);
            // The other article is found by its sound, whatever the screen says.
            let is_article = |id| self.articles.is_some_and(|articles| articles.contains(id));
            if testable.is_some_and(is_article) && is_article(confusion.meant) {
                continue;
            }
            let scored = found.iter().find(|it| it.candidate.id() == Some(confusion.meant));
            rivals.push(ScreenedRival {
                evidence: screen.evidence(self.ngrams, &slot, confusion, length),
                confidence: scored.map_or(0.0, |scored| scored.confidence),
            });
        }
        ScreenedWord { needed: screen.needed, rivals }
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
            self.facts.confusions.prefetch(later);
        }
        if let Some(next) = id_at(index + 1) {
            for confusion in self.facts.confusions.of(next).take(FIRST_RIVALS) {
                self.ngrams.prefetch(confusion.meant);
            }
        }
    }

    #[inline]
    fn confused(&mut self, index: usize, id: WordId) -> Vec<Rival> {
        let slot = self.scored.slot(index..index + 1);
        // Between two articles, sound decides and not context.
        let articles = self.articles.filter(|articles| articles.contains(id));
        let is_other_article = |meant| articles.is_some_and(|articles| articles.contains(meant));
        // All that pass the first test are listed first, so that their look-ups overlap.
        let mut passed = SmallVec::<[Confusion; 32]>::new();
        for confusion in self.facts.confusions.of(id) {
            if self.passes_classes(&slot, confusion.meant, self.needed(confusion))
                && !is_other_article(confusion.meant)
            {
                passed.push(confusion);
            }
        }
        let mut rivals = Vec::new();
        for confusion in passed {
            if let Some(lead) = self.trigram_lead(&slot, confusion.meant, self.needed(confusion)) {
                let rival =
                    self.rival(index..index + 1, confusion.meant, Cause::Confused(confusion));
                rivals.push(Rival { trigram_lead: lead, ..rival });
            }
        }
        if !rivals.is_empty() {
            self.ask_network(index, id, &mut rivals);
        }
        rivals
    }

    /// The least lead by trigrams that leaves a rival any hope.
    #[inline]
    fn needed(&self, confusion: Confusion) -> Cost {
        let is_inflection = confusion.relation == Relation::Inflection;
        let leeway = if is_inflection { LEEWAY_FOR_INFLECTIONS } else { LEEWAY };
        confusion.edits - leeway - self.extra_leeway
    }

    /// Gives each rival of the word at `index` its gain, and drops those that have no hope left.
    fn ask_network(&mut self, index: usize, typed: WordId, rivals: &mut Vec<Rival>) {
        self.trials += TRIALS_PER_READING;
        let gap = self.draft.network_gap(index..index + 1);
        let ngrams = self.ngrams;
        let typed_gain = gap.gain(typed);
        rivals.retain_mut(|rival| {
            let Cause::Confused(confusion) = rival.cause else { return true };
            rival.network_gain = gap.gain(rival.meant) - typed_gain;
            let frequency = ngrams.unigram(typed).cost() - ngrams.unigram(rival.meant).cost();
            let mean_lead = (rival.network_gain + frequency + rival.trigram_lead) / 2;
            mean_lead + LAST_LEEWAY + self.extra_leeway >= confusion.edits
        });
    }

    #[inline]
    fn other_article(&mut self, index: usize, id: WordId) -> Option<Rival> {
        let articles = self.articles.filter(|articles| articles.contains(id))?;
        let meant = articles.called_for(self.document, &self.facts.onsets, index)?;
        if meant == id {
            return None;
        }
        // The network cannot hear, so it is only asked whether any article belongs here.
        let gap = self.draft.network_gap(index..index + 1);
        let network_gain = gap.gain(id).max(gap.gain(meant));
        Some(Rival { network_gain, ..self.rival(index..index + 1, meant, Cause::Article) })
    }

    /// One word for two that are the same.
    #[inline]
    fn doubled(&mut self, index: usize, id: WordId) -> Option<Rival> {
        let is_doubled = self.draft.id(index + 1) == Some(id) && is_doubled(self.document, index);
        is_doubled.then(|| self.rival(index..index + 2, id, Cause::Doubled))
    }

    /// The word that the one at `index` makes with the next.
    #[inline]
    fn split(&mut self, index: usize, id: WordId) -> Option<Rival> {
        let meant = self.joined(index, id, self.draft.id(index + 1)?)?;
        let slot = self.scored.slot(index..index + 2);
        let needed = STRAY_SPACE - LEEWAY - self.extra_leeway;
        if !self.passes_classes(&slot, meant, needed) {
            return None;
        }
        let trigram_lead = self.trigram_lead(&slot, meant, needed)?;
        Some(Rival { trigram_lead, ..self.rival(index..index + 2, meant, Cause::Split) })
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

    /// Whether word classes leave any hope that a rival leads by as much as is `needed`.
    #[inline(always)]
    fn passes_classes(&self, slot: &Slot, meant: WordId, needed: Cost) -> bool {
        let ngrams = self.ngrams;
        let rival = ngrams.unigram(meant);
        let passes = ngrams.rough_lead(slot, rival) + CLASS_ERROR >= needed;
        if passes {
            ngrams.prefetch_lead(&slot.context, rival);
        }
        passes
    }

    /// A rival's lead by trigrams, if that is as much as is `needed`.
    #[inline]
    fn trigram_lead(&mut self, slot: &Slot, meant: WordId, needed: Cost) -> Option<Cost> {
        self.trials += 1;
        let ngrams = self.ngrams;
        let lead = ngrams.lead(slot, ngrams.unigram(meant));
        (lead >= needed && self.document.lexicons.suggests(meant)).then_some(lead)
    }

    fn rival(&mut self, words: Range<usize>, meant: WordId, cause: Cause) -> Rival {
        self.trials += TRIALS_PER_WEIGHING;
        let ngrams = self.ngrams;
        let context = self.scored.slot(words.clone()).context;
        ngrams.prefetch_fit(&context, ngrams.unigram(meant));
        Rival { words, meant, cause, context, trigram_lead: Cost::ZERO, network_gain: Cost::ZERO }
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
        || document.is_fragment(index)
        || document.is_in_own_phrase(index))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::correct::testing::{index_of, with_draft};

    fn rivals(text: &str, word: &str) -> Vec<String> {
        with_draft(text, |draft, _| {
            let lexicon = draft.document.lexicons.main;
            let ngrams = &lexicon.context().unwrap().ngrams;
            let mut finder = RivalFinder::new(draft, ngrams, lexicon.facts().unwrap(), true);
            let rivals = finder.rivals(index_of(draft.document, word), None);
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
