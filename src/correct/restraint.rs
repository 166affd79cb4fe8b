//! Where the models' taste is no evidence of an error. They were trained on speech and on single
//! sentences, and see five words at a time.

use foldhash::HashMap;

use super::ballot::Verdict;
use super::check::{Check, Fit};
use super::passage::Word;
use super::standing::Standing;
use crate::dictionary::cost::nats;
use crate::dictionary::words::WordId;
use crate::model::language_model::{LanguageModel, Unigram};
use crate::text::chars::fold;

/// A difference of this many cost steps says nothing.
const TOSS_UP: i32 = 4;

/// A word that costs more than this many nats is a text's topic if it stands unchallenged twice.
const UNCOMMON: f32 = 9.0;

/// A name or rare word that a text uses this often is meant.
const RECURRING: usize = 3;

impl Check<'_> {
    /// `Tokio` is no slip for `Tokyo` in a text about it. Some misspellings are habits, though.
    pub(super) fn is_topic(&self, index: usize, occurrences: usize) -> bool {
        let word = self.passage.words[index].text;
        occurrences >= RECURRING && !self.speller.lexicon.is_known_misspelling(&fold(word))
    }

    /// Present or past is the writer's choice, and trigrams only know which is commoner.
    pub(super) fn changes_tense(&self, typed: WordId, meant: WordId) -> bool {
        let lexicon = self.speller.lexicon;
        let [a, b] = [typed, meant].map(|id| lexicon.words().key(id));
        let are_tenses = |present: &str, past: &str| present.ends_with('s') && past.ends_with("ed");
        (are_tenses(a, b) || are_tenses(b, a)) && lexicon.lemma(a) == lexicon.lemma(b)
    }

    /// Speech has more `it's` and fewer `package's` than writing has, so only the words that follow
    /// can justify such a change.
    pub(super) fn changes_possession(&self, typed: WordId, meant: WordId) -> bool {
        let [a, b] = [typed, meant].map(|id| self.speller.lexicon.words().key(id));
        a.ends_with("'s") != b.ends_with("'s")
    }

    /// Whether the words from `next` on follow `rival` about as well as they follow what was typed.
    pub(super) fn may_precede(
        &self,
        context: &LanguageModel,
        rival: Unigram,
        next: usize,
        fit: Fit,
    ) -> bool {
        let (typed, next) = (self.unigrams[next - 1], self.unigrams[next]);
        let by_class = context.class_gain(rival, next) - context.class_gain(typed, next);
        next != Unigram::UNKNOWN && fit.right + by_class >= -TOSS_UP
    }

    /// The model takes `git` for a slip, which it is not in a text about Git.
    pub(super) fn spare_topics(&self, verdicts: &mut Vec<Verdict>) {
        let (table, words) = (self.speller.lexicon.words(), &self.passage.words);
        let listed = |word: &Word| match word.standing {
            Standing::Listed(id) => Some(id),
            _ => None,
        };
        let suspect = |verdict: &Verdict| {
            listed(&words[verdict.words.start]).filter(|&id| nats(table.cost(id)) > UNCOMMON)
        };
        let mut unchallenged: HashMap<WordId, isize> = HashMap::default();
        for id in verdicts.iter().filter_map(suspect) {
            *unchallenged.entry(id).or_default() -= 1;
        }
        for id in words.iter().filter_map(listed) {
            if let Some(uses) = unchallenged.get_mut(&id) {
                *uses += 1;
            }
        }
        verdicts.retain(|verdict| suspect(verdict).is_none_or(|id| unchallenged[&id] < 2));
    }
}
