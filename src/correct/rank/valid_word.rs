//! The evidence that a rival was meant where a valid word stands.

use super::MIDDLING;
use crate::correct::candidate::{Candidate, Cause, Rival, STRAY_SPACE};
use crate::correct::draft::{Draft, Topic};
use crate::correct::outcomes::{Outcomes, Replacement};
use crate::dictionary::cost::Cost;
use crate::dictionary::words::WordId;
use crate::model::features::{Features, RealWord};
use crate::model::language_model::{LanguageModel, Unigram};

/// A word that follows itself at a higher cost than this does so by mistake.
const SELDOM_DOUBLED: Cost = Cost::from_nats(9.0);

/// Two classes that gain less than this seldom meet.
const ODD_PAIR: Cost = Cost::from_nats(-1.0);

/// The trigrams have few contexts for a word that costs more than the first of these, and none
/// beyond the second.
const RARE: Cost = Cost::from_nats(11.0);
const UNSEEN: Cost = Cost::from_nats(13.0);

/// The outcomes for the valid word `typed`, which stands at `index`.
pub(in crate::correct) fn rival_outcomes(
    draft: &Draft,
    ngrams: &LanguageModel,
    (index, typed): (usize, WordId),
    rivals: &[Rival],
    error_rate: f32,
) -> Outcomes<RealWord> {
    let mut shared = Features::default();
    shared.set(RealWord::Base, true);
    shared.set(RealWord::AmidRare, draft.document.rarity_around(index));
    shared.set(RealWord::AmidForeign, draft.document.foreignness(index));
    let topic = draft.topic(index);

    let mut replacements = Vec::with_capacity(rivals.len());
    for rival in rivals {
        let mut features = shared;
        Contest { draft, ngrams, typed, rival }.describe(&topic, error_rate, &mut features);
        let candidate = Candidate::listed([rival.meant]);
        replacements.push(Replacement { words: rival.words.clone(), candidate, features });
    }
    Outcomes { subject: index, replacements, none: Features::default() }
}

/// A valid word against one rival.
struct Contest<'c> {
    draft: &'c Draft<'c>,
    ngrams: &'c LanguageModel,
    typed: WordId,
    rival: &'c Rival,
}

impl Contest<'_> {
    fn describe(&self, topic: &Topic, error_rate: f32, features: &mut Features<RealWord>) {
        self.describe_place(features);
        match self.rival.cause {
            Cause::Doubled => return self.describe_doubling(error_rate, features),
            Cause::Article => return self.describe_article(error_rate, features),
            Cause::Split => {
                features.set(RealWord::Joins, true);
                features.set(RealWord::Edits, STRAY_SPACE);
            }
            Cause::Confused(confusion) => {
                features.set(RealWord::Edits, confusion.edits);
                features.set(RealWord::Spoken, confusion.spoken);
                features.set(RealWord::Homophone, confusion.is_homophone);
            }
        }
        features.set(RealWord::ErrorRate, error_rate);
        features.set(RealWord::Topic, topic.gain(self.rival.meant));
        features.set(RealWord::TypedTopic, topic.gain(self.typed));
        self.describe_words(features);
        self.describe_fit(features);
        self.describe_use(features);
    }

    fn describe_doubling(&self, error_rate: f32, features: &mut Features<RealWord>) {
        let word = self.ngrams.unigram(self.typed);
        features.set(RealWord::Doubled, true);
        features.set(RealWord::DoubledUnusual, self.ngrams.doubling_cost(word) - SELDOM_DOUBLED);
        features.set(RealWord::DoubledRarity, word.cost() - MIDDLING);
        features.set(RealWord::SlipAtRate, error_rate);
    }

    fn describe_article(&self, error_rate: f32, features: &mut Features<RealWord>) {
        let next = self.draft.unigrams[self.rival.words.end];
        let fit = |article| self.ngrams.class_gain(self.ngrams.unigram(article), next);
        features.set(RealWord::Article, true);
        features.set(RealWord::ArticleFits, fit(self.typed).max(fit(self.rival.meant)));
        features.set(RealWord::SlipAtRate, error_rate);
    }

    fn describe_words(&self, features: &mut Features<RealWord>) {
        let document = self.draft.document;
        let words = document.lexicons.words();
        let rules = document.lexicons.rules();
        let typed = words.key(self.typed);
        let meant = words.key(self.rival.meant);
        features.set(RealWord::GainsApostrophe, !typed.contains('\'') && meant.contains('\''));
        features.set(RealWord::LosesApostrophe, typed.contains('\'') && !meant.contains('\''));
        features.set(RealWord::FirstLetter, typed.chars().next() != meant.chars().next());

        let is_plural_of = |plural, singular| rules.singular(plural) == Some(singular);
        features.set(RealWord::Number, is_plural_of(typed, meant) || is_plural_of(meant, typed));
        let is_last = !document.words[self.rival.words.end].is_prose();
        features.set(RealWord::PossessesNothing, is_last && meant.ends_with(rules.possessive()));

        features.set(RealWord::Rarity, words.cost(self.rival.meant) - MIDDLING);
        features.set(RealWord::TypedRarity, (words.cost(self.typed) - RARE).max(Cost::ZERO));
        features.set(RealWord::TypedUnseen, (words.cost(self.typed) - UNSEEN).max(Cost::ZERO));
        features.set(RealWord::TypedLength, (typed.len() as f32).ln());
    }

    fn describe_fit(&self, features: &mut Features<RealWord>) {
        let context = &self.rival.context;
        let typed = &self.draft.unigrams[self.rival.words.clone()];
        let meant = self.ngrams.unigram(self.rival.meant);
        let typed_cost: Cost = typed.iter().map(|word| word.cost()).sum();
        features.set(RealWord::Frequency, typed_cost - meant.cost());

        let typed_fit = self.ngrams.fit(context, typed.iter().copied());
        let gain = self.ngrams.fit(context, [meant]) - typed_fit;
        features.set(RealWord::Own, gain.own);
        features.set(RealWord::Next, gain.next);
        features.set(RealWord::Beyond, gain.beyond);
        features.set(RealWord::ClassBefore, gain.class_before);
        features.set(RealWord::ClassAfter, gain.class_after);
        features.set(RealWord::ClassTriples, gain.class_triples);
        features.set(RealWord::BookPairs, gain.books);
        if self.ngrams.gain_ahead(context) < ODD_PAIR {
            features.set(RealWord::NextMisread, gain.next + gain.class_after);
        }

        let leads_alike = meant.leading_class == typed[0].leading_class;
        let trails_alike = meant.trailing_class == typed[0].trailing_class;
        features.set(RealWord::SameClass, usize::from(leads_alike) + usize::from(trails_alike));
    }

    fn describe_place(&self, features: &mut Features<RealWord>) {
        let document = self.draft.document;
        let words = &self.rival.words;
        let span = document.span(words);
        let is_paused = document.text[span.end..].starts_with(',')
            || document.text[..span.start].ends_with(", ");
        features.set(RealWord::Paused, is_paused);

        let is_capitalised = |at| document.is_capitalised(at) && document.words[at].text.len() > 1;
        features.set(RealWord::Capitalised, words.clone().any(is_capitalised));

        let neighbours = [words.start - 1, words.end].map(|at| self.draft.unigrams[at]);
        let unknown = neighbours.iter().filter(|&&word| word == Unigram::UNKNOWN);
        features.set(RealWord::AmidUnknown, unknown.count());
    }

    /// The language model takes `git` for a slip, which it is not in a text about Git.
    fn describe_use(&self, features: &mut Features<RealWord>) {
        let document = self.draft.document;
        let frequency = document.lexicons.words().cost(self.typed).probability() as f32;
        let by_chance = document.words.len() as f32 * frequency + 1.0;
        let excess = document.uses(self.typed) as f32 / by_chance;
        features.set(RealWord::Recurs, excess.ln().max(0.0));

        let id = |at| self.draft.id(at);
        let words = &self.rival.words;
        let before = id(words.start - 1);
        let typed = Some(self.typed);
        let meant = Some(self.rival.meant);
        let own_pairs = [[before, typed], [typed, id(words.start + 1)]];
        let own = own_pairs.map(|pair| (document.pair_uses(pair).max(1) as f32).ln());
        features.set(RealWord::PairRecurs, own[0] + own[1]);
        let rival_pairs = [[before, meant], [meant, id(words.end)]];
        let rivals = rival_pairs.map(|pair| (document.pair_uses(pair) as f32).ln_1p());
        features.set(RealWord::RivalPairRecurs, rivals[0] + rivals[1]);
    }
}
