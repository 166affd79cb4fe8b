//! The evidence that a rival was meant where a valid word stands.

use super::doubling::{self, SELDOM_DOUBLED};
use crate::correct::decide::outcomes::{Outcomes, Replacement};
use crate::correct::document::draft::Draft;
use crate::correct::lookup::candidate::{Candidate, Cause, MIDDLING, Part, Rival, STRAY_SPACE};
use crate::dictionary::cost::{COMMONEST, Cost};
use crate::dictionary::words::WordId;
use crate::learned::confusions::{Confusion, Relation};
use crate::learned::features::{Features, RealWord};
use crate::learned::language_model::LanguageModel;
use crate::text::chars::Case;

/// Two classes that gain less than this seldom meet.
const ODD_PAIR: Cost = Cost::from_nats(-1.0);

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
    shared.set(RealWord::AmidForeign, draft.document.foreignness(index));
    shared.set(RealWord::InSpeech, draft.document.is_in_speech(index));
    shared.set(RealWord::AmidElisions, draft.document.elisions_around(index));

    let mut replacements = Vec::with_capacity(rivals.len());
    for rival in rivals {
        let mut features = shared;
        Contest { draft, ngrams, typed, rival, error_rate }.describe(&mut features);
        let candidate = Candidate::listed([rival.meant]);
        replacements.push(Replacement { words: rival.words.clone(), candidate, features });
    }
    Outcomes { subject: index, replacements, none: Some(Features::default()) }
}

/// A valid word against one rival.
struct Contest<'c> {
    draft: &'c Draft<'c>,
    ngrams: &'c LanguageModel,
    typed: WordId,
    rival: &'c Rival,
    error_rate: f32,
}

impl Contest<'_> {
    fn describe(&self, features: &mut Features<RealWord>) {
        self.describe_place(features);
        match self.rival.cause {
            Cause::Doubled => return self.describe_doubling(features),
            Cause::Article => return self.describe_article(features),
            Cause::Split => {
                features.set(RealWord::Joins, true);
                features.set(RealWord::Edits, STRAY_SPACE);
            }
            Cause::Confused(confusion) => {
                self.describe_confusion(confusion, features);
                self.describe_network(confusion.relation, features);
            }
        }
        features.set(RealWord::ErrorRate, self.error_rate);
        self.describe_words(features);
        self.describe_fit(features);
        self.describe_use(features);
        self.describe_profile(features);
    }

    fn describe_profile(&self, features: &mut Features<RealWord>) {
        if self.draft.passage.is_none() {
            return;
        }
        let Rival { words, meant, .. } = self.rival;
        let document = self.draft.document;
        let typed = self.draft.profile_fit(words, &document.text[document.span(words)]);
        let lead = self.draft.profile_fit(words, document.lexicons.words().key(*meant)) - typed;
        features.set(RealWord::ProfileContext, lead.own + lead.next);
        features.set(RealWord::ProfilePairs, typed.seen_pairs);
        let gain = |id| document.lexicons.own_gain(&Part::Listed(id));
        features.set(RealWord::ProfileFrequency, gain(*meant) - gain(self.typed));
    }

    fn describe_doubling(&self, features: &mut Features<RealWord>) {
        let ngrams = self.ngrams;
        let word = ngrams.unigram(self.typed);
        features.set(RealWord::Doubled, true);
        features.set(RealWord::DoubledUnusual, ngrams.doubling_cost(word) - SELDOM_DOUBLED);
        features.set(RealWord::DoubledRarity, word.cost() - MIDDLING);
        features.set(RealWord::SlipAtRate, self.error_rate);
        let ends_phrase = doubling::ends_phrase(self.draft, ngrams, self.rival.words.start);
        features.set(RealWord::DoubledEndsPhrase, ends_phrase);
    }

    fn describe_article(&self, features: &mut Features<RealWord>) {
        let next = self.draft.unigrams[self.rival.words.end];
        let fit = |article| self.ngrams.class_gain(self.ngrams.unigram(article), next);
        features.set(RealWord::Article, true);
        let is_acronym = self.draft.document.is_acronym(self.rival.words.end);
        features.set(RealWord::ArticleOfAcronym, is_acronym);
        features.set(RealWord::ArticleFits, fit(self.typed).max(fit(self.rival.meant)));
        features.set(RealWord::ArticleNetwork, self.rival.network_gain);
        features.set(RealWord::SlipAtRate, self.error_rate);
    }

    fn describe_confusion(&self, confusion: Confusion, features: &mut Features<RealWord>) {
        features.set(RealWord::Edits, confusion.edits);
        features.set(RealWord::Spoken, confusion.spoken);
        features.set(RealWord::Homophone, confusion.relation == Relation::Homophone);
        if confusion.relation == Relation::Homophone {
            features.set(RealWord::HomophoneAtRate, self.error_rate);
        }
        let words = self.draft.document.lexicons.words();
        let typed = words.key(self.typed);
        let meant = words.key(confusion.meant);
        features.set(RealWord::DropsLetter, lacks_one_letter(typed, meant));
        let keyboard = self.draft.document.lexicons.keyboard;
        features.set(RealWord::KeySlip, keyboard.slip(typed, meant).is_some());
        let commoner_by = words.cost(self.typed) - words.cost(confusion.meant);
        features.set(RealWord::WrittenFrequency, commoner_by);
        if confusion.relation != Relation::Inflection {
            return;
        }
        features.set(RealWord::Inflection, true);
        features.set(RealWord::InflectionAtRate, self.error_rate);
        features.set(RealWord::AddsEnding, meant.starts_with(typed));
        features.set(RealWord::DropsEnding, typed.starts_with(meant));
    }

    fn describe_network(&self, relation: Relation, features: &mut Features<RealWord>) {
        features.set(RealWord::Network, self.rival.network_gain);
        if relation == Relation::Inflection {
            let cost = |id| self.ngrams.unigram(id).cost();
            let commoner_by = cost(self.typed) - cost(self.rival.meant);
            features.set(RealWord::InflectionNetwork, self.rival.network_gain + commoner_by);
            features.set(RealWord::InflectionTrigrams, self.rival.trigram_lead);
        }
    }

    fn describe_words(&self, features: &mut Features<RealWord>) {
        let document = self.draft.document;
        let words = document.lexicons.words();
        let rules = document.lexicons.rules();
        let typed = words.key(self.typed);
        let meant = words.key(self.rival.meant);
        let moves_apostrophe = |from: &str, to: &str| {
            from.len() < to.len() && to.bytes().filter(|&byte| byte != b'\'').eq(from.bytes())
        };
        features.set(RealWord::GainsApostrophe, !typed.contains('\'') && meant.contains('\''));
        features.set(RealWord::LosesApostrophe, typed.contains('\'') && !meant.contains('\''));
        features.set(
            RealWord::ApostropheOnly,
            moves_apostrophe(typed, meant) || moves_apostrophe(meant, typed),
        );
        features.set(RealWord::FirstLetter, typed.chars().next() != meant.chars().next());

        let is_plural_of = |plural, singular| rules.singular(plural) == Some(singular);
        features.set(RealWord::Number, is_plural_of(typed, meant) || is_plural_of(meant, typed));
        let is_last = !document.words[self.rival.words.end].is_prose();
        features.set(RealWord::PossessesNothing, is_last && meant.ends_with(rules.possessive()));

        let [typed_cost, meant_cost] = [self.typed, self.rival.meant].map(|id| words.cost(id));
        features.set(RealWord::FunctionWords, typed_cost.max(meant_cost) < COMMONEST);
        features.set(RealWord::Rarity, meant_cost - MIDDLING);
        features.set(RealWord::TypedLength, (typed.len() as f32).ln());
    }

    fn describe_fit(&self, features: &mut Features<RealWord>) {
        let context = &self.rival.context;
        let typed = &self.draft.unigrams[self.rival.words.clone()];
        let meant = self.ngrams.unigram(self.rival.meant);
        let typed_cost: Cost = typed.iter().map(|word| word.cost()).sum();
        features.set(RealWord::Frequency, typed_cost - meant.cost());
        if matches!(self.rival.cause, Cause::Split) {
            features.set(RealWord::JoinsTrigrams, self.rival.trigram_lead);
        }

        let typed_fit = self.ngrams.fit(context, typed.iter().copied());
        let gain = self.ngrams.fit(context, [meant]) - typed_fit;
        features.set(RealWord::Own, gain.own);
        features.set(RealWord::Next, gain.next);
        features.set(RealWord::Beyond, gain.beyond);
        features.set(RealWord::ClassBefore, gain.class_before);
        features.set(RealWord::ClassAfter, gain.class_after);
        features.set(RealWord::ClassTriples, gain.class_triples);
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
        features.set(RealWord::Quoted, document.is_quoted(words.start));

        // Among other words in capitals, one more says nothing.
        let is_title = |at: usize| Case::of(document.words[at].text) == Case::Title;
        let is_capitalised =
            |at| document.is_capitalised(at) && document.words[at].text.len() > 1 && is_title(at);
        features.set(RealWord::Capitalised, words.clone().any(is_capitalised));

        let lexicons = document.lexicons;
        let key = lexicons.words().key(self.typed);
        if is_title(words.start) && key.len() > 2 && lexicons.is_name(key) {
            let is_word_too = lexicons.ordinary(key).is_some();
            features.set(if is_word_too { RealWord::MayBeName } else { RealWord::Name }, true);
        }
    }

    /// The language model takes `git` for a slip, which it is not in a text about Git.
    fn describe_use(&self, features: &mut Features<RealWord>) {
        let document = self.draft.document;
        let excess = |id: WordId| {
            let frequency = document.lexicons.words().cost(id).probability() as f32;
            let expected = document.words.len() as f32 * frequency;
            // Uses within two standard deviations say nothing, and would make marks flicker.
            let by_chance = expected + 2.0 * expected.sqrt() + 1.0;
            (document.uses(id) as f32 / by_chance).ln().max(0.0)
        };
        features.set(RealWord::Recurs, excess(self.typed));
        features.set(RealWord::RivalRecurs, excess(self.rival.meant));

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

fn lacks_one_letter(typed: &str, meant: &str) -> bool {
    let [typed, meant] = [typed.as_bytes(), meant.as_bytes()];
    let shared = typed.iter().zip(meant).take_while(|(a, b)| a == b).count();
    meant.get(shared + 1..) == Some(&typed[shared..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_letter_may_be_missing_anywhere() {
        assert!(["our", "yur", "you"].iter().all(|typed| lacks_one_letter(typed, "your")));
        assert!(
            !["your", "yours", "yo", "tor"].iter().any(|typed| lacks_one_letter(typed, "your"))
        );
    }
}
