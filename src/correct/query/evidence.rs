//! The evidence that a reading was meant in place of a word of a query.

use super::keywords::Keyword;
use super::readings::Reading;
use crate::correct::lookup::candidate::MIDDLING;
use crate::correct::lookup::lexicons::Lexicons;
use crate::dictionary::usage::Usage;
use crate::learned::features::{Features, NonWord, QueryWord};
use crate::learned::language_model::Unigram;
use crate::learned::profile::Passage;
use crate::learned::sound_key::sound_key;

/// The share of a query's words that are as in the language at large, if a profile has this many
/// words. A smaller profile leaves more to the language.
const ORDINARY_WORDS: f64 = 20_000.0;

/// The frequency cost of a word that nothing has counted, in nats.
const UNCOUNTED: f64 = 20.0;

/// The ranker's features that are weighed again here.
const FROM_RANKER: [(QueryWord, NonWord); 5] = [
    (QueryWord::Letters, NonWord::Letters),
    (QueryWord::Spoken, NonWord::Spoken),
    (QueryWord::OneEdit, NonWord::OneEdit),
    (QueryWord::OtherFirstLetter, NonWord::OtherFirstLetter),
    (QueryWord::KnownFix, NonWord::KnownFix),
];

/// One word of a query, in its place.
pub(super) struct Evidence<'e> {
    pub(super) lexicons: &'e Lexicons<'e>,
    pub(super) passage: Option<&'e Passage<'e>>,
    pub(super) keywords: &'e [Keyword],
    pub(super) index: usize,
}

impl Evidence<'_> {
    /// `ranker` is the reading's log odds by the ranker of prose, and `best` the highest of those.
    pub(super) fn of(&self, reading: &Reading, ranker: f32, best: f32) -> Features<QueryWord> {
        let typed = &self.keywords[self.index..][..reading.words.len()];
        let mut features = Features::default();
        self.describe_typed(typed, &mut features);
        self.describe_difference(reading, &mut features);
        self.describe_reading(reading, &mut features);
        self.describe_place(typed, reading, &mut features);
        features.set(QueryWord::Ranker, ranker);
        features.set(QueryWord::Behind, best - ranker);
        if reading.joins() {
            let apart = features.get(QueryWord::TypedRarity) + MIDDLING.nats();
            let gain = apart - features.get(QueryWord::Rarity) + features.get(QueryWord::Context);
            features.set(QueryWord::JoinedLikelier, gain);
        }
        if features.get(QueryWord::TypedNowhere) > 0.0 && self.uses([&reading.key]) > 0 {
            features.set(QueryWord::NearInProfile, features.get(QueryWord::OneEdit));
        }
        if typed.iter().all(|keyword| keyword.status.is_right()) {
            let context = features.get(QueryWord::Before) + features.get(QueryWord::After);
            features.set(QueryWord::ContextIfValid, context);
            features.set(QueryWord::RankerIfValid, ranker);
            features.set(QueryWord::LengthIfValid, features.get(QueryWord::Length));
            features.set(QueryWord::LettersIfValid, features.get(QueryWord::Letters));
            features.set(QueryWord::RarityIfValid, features.get(QueryWord::Rarity));
            features.set(QueryWord::JoinsValid, reading.joins());
        }
        features
    }

    /// How often the profile has these words in a row.
    fn uses<const N: usize>(&self, keys: [&str; N]) -> u32 {
        let Some((profile, words)) = self.lexicons.profile() else { return 0 };
        let ids: Option<Vec<_>> = keys.iter().map(|key| words.find(key)).collect();
        ids.map_or(0, |ids| profile.ngrams.count_of(&ids))
    }

    /// The cost of the frequency of `key`, less that of a middling word.
    fn rarity(&self, key: &str) -> f32 {
        let words = self.lexicons.words();
        let in_language =
            words.find(key).map_or((-UNCOUNTED).exp(), |id| words.cost(id).probability());
        let mut uses = ORDINARY_WORDS * in_language;
        let mut total = ORDINARY_WORDS;
        for own in self.lexicons.vocabularies.iter().map(|vocabulary| vocabulary.words()) {
            uses += own.find(key).map_or(0.0, |id| own.cost(id).probability() * own.total_count());
            total += own.total_count();
        }
        (total / uses).ln() as f32 - MIDDLING.nats()
    }

    fn describe_typed(&self, typed: &[Keyword], features: &mut Features<QueryWord>) {
        let lexicons = self.lexicons;
        let keyword = typed.iter().find(|keyword| !keyword.status.is_right()).unwrap_or(&typed[0]);
        let key = &*keyword.key;
        features.set(QueryWord::Base, true);
        features.set(QueryWord::Length, (key.len() as f32).ln());
        features.set(QueryWord::Short, key.len() <= 3);
        features.set(QueryWord::BesideDigit, keyword.touches_digit());
        features
            .set(QueryWord::TypedRarity, typed.iter().map(|it| self.rarity(&it.key)).sum::<f32>());
        if let Some((_, words)) = lexicons.profile() {
            let usage = words.find(key).map(|id| words.usage(id));
            features.set(QueryWord::TypedAbsent, usage.is_none());
            features
                .set(QueryWord::TypedTypo, usage.is_some_and(|it| !it.contains(Usage::SUGGESTED)));
            features.set(QueryWord::TypedUses, (self.uses([key]) as f32).ln_1p());
        }
        if keyword.status.is_right() {
            return;
        }
        let seen = lexicons.attestation(key);
        let is_known = |stem: &String| lexicons.lists(stem);
        features.set(QueryWord::Unknown, true);
        features.set(QueryWord::KnownMisspelling, lexicons.main.is_known_misspelling(key));
        features.set(QueryWord::Attested, !seen.listings.is_empty());
        let is_nowhere = seen.listings.is_empty() && seen.web == 0 && self.uses([key]) == 0;
        features.set(QueryWord::TypedNowhere, is_nowhere);
        features.set(QueryWord::OnWeb, seen.web_share());
        features
            .set(QueryWord::InflectsWord, lexicons.rules().uninflected(key).iter().any(is_known));
    }

    fn describe_difference(&self, reading: &Reading, features: &mut Features<QueryWord>) {
        for (own, rankers) in FROM_RANKER {
            features.set(own, reading.measured.features.get(rankers));
        }
        let rules = self.lexicons.rules();
        let typed = &*self.keywords[self.index].key;
        let meant = &*reading.key;
        let is_plural_of = |plural, singular| rules.singular(plural) == Some(singular);
        let inflects = |form, stem| rules.uninflected(form).iter().any(|it| it == stem);
        let is_number = is_plural_of(typed, meant) || is_plural_of(meant, typed);
        let splits = meant.contains(' ');
        features.set(QueryWord::Number, is_number && self.keywords[self.index].status.is_right());
        features.set(QueryWord::Inflection, inflects(typed, meant) || inflects(meant, typed));
        features.set(QueryWord::Shortens, typed.starts_with(meant) && typed != meant);
        let is_other_word = typed != meant && !splits && !reading.joins();
        features.set(QueryWord::SameLetters, is_other_word && sorted(typed) == sorted(meant));
        features.set(QueryWord::SoundsAlike, is_other_word && sound_key(typed) == sound_key(meant));
        features.set(QueryWord::Splits, splits);
        features.set(QueryWord::SpacesOnly, splits && meant.replace(' ', "") == typed);
        features.set(QueryWord::Joins, reading.joins());
        features.set(QueryWord::PartsFromDigit, typed == meant);
        features
            .set(QueryWord::LacksSpace, typed == meant && self.keywords[self.index].lacks_space);
    }

    fn describe_reading(&self, reading: &Reading, features: &mut Features<QueryWord>) {
        let keys = || reading.key.split(' ');
        features.set(QueryWord::Rarity, keys().map(|key| self.rarity(key)).sum::<f32>());
        features.set(QueryWord::Own, reading.measured.candidate.is_own());
        if self.passage.is_some() {
            features.set(QueryWord::Absent, keys().filter(|key| self.uses([key]) == 0).count());
        }
        if let Some((first, second)) = reading.key.split_once(' ') {
            features.set(QueryWord::InnerPair, (self.uses([first, second]) as f32).ln_1p());
        }
    }

    fn describe_place(
        &self,
        typed: &[Keyword],
        reading: &Reading,
        features: &mut Features<QueryWord>,
    ) {
        let keys: Vec<&str> = typed.iter().map(|keyword| &*keyword.key).collect();
        let lead = self.fit_in_language(typed.len(), reading.key.split(' '))
            - self.fit_in_language(typed.len(), keys.iter().copied());
        features.set(QueryWord::Context, lead);

        let Some(passage) = self.passage else { return };
        let span = typed[0].span.start..typed[typed.len() - 1].span.end;
        let as_typed = passage.fit(&span, &keys.join(" "));
        let as_read = passage.fit(&span, &reading.key);
        features.set(QueryWord::Before, as_read.own - as_typed.own);
        features.set(QueryWord::After, as_read.next - as_typed.next);
        features.set(QueryWord::TypedPairs, as_typed.seen_pairs);
        features.set(QueryWord::Pairs, as_read.seen_pairs);
        if self.uses([keys[0]]) == 0 {
            features.set(QueryWord::CompletesPhrase, self.share_beside(typed.len(), &reading.key));
        }
    }

    /// The larger share of a neighbour's uses that are beside `key`, in place of `count` words.
    fn share_beside(&self, count: usize, key: &str) -> f32 {
        let share =
            |neighbour: &str, pair| self.uses(pair) as f32 / (self.uses([neighbour]) + 1) as f32;
        let before = self.keywords.get(self.index.wrapping_sub(1));
        let after = self.keywords.get(self.index + count);
        let of_before = before.map_or(0.0, |it| share(&it.key, [&it.key, key]));
        let of_after = after.map_or(0.0, |it| share(&it.key, [key, &it.key]));
        of_before.max(of_after)
    }

    /// How many nats `keys` gain in place of `count` words, by the language's own trigrams.
    fn fit_in_language<'k>(&self, count: usize, keys: impl Iterator<Item = &'k str>) -> f32 {
        let Some(context) = self.lexicons.main.context() else { return 0.0 };
        let ngrams = &context.ngrams;
        let unigram = |key: &str| {
            self.lexicons.words().find(key).map_or(Unigram::UNKNOWN, |id| ngrams.unigram(id))
        };
        let at =
            |index: usize| self.keywords.get(index).map_or(Unigram::UNKNOWN, |it| unigram(&it.key));
        let around = [at(self.index.wrapping_sub(1)), Unigram::UNKNOWN, at(self.index + count)];
        let fit = ngrams.fit(&ngrams.context(&around, 1..2), keys.map(unigram));
        (fit.own + fit.next).nats()
    }
}

fn sorted(key: &str) -> Vec<char> {
    let mut letters: Vec<char> = key.chars().collect();
    letters.sort_unstable();
    letters
}
