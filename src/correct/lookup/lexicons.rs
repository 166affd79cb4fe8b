//! The lexicons that one check consults: the language's, and the caller's own.

use smallvec::SmallVec;

use super::cache::Cache;
use super::candidate::{Generated, Part, own_share};
use crate::dictionary::cost::Cost;
use crate::dictionary::search::typed::Typed;
use crate::dictionary::search::{Hits, Reach, search};
use crate::dictionary::usage::Usage;
use crate::dictionary::words::{WordId, Words};
use crate::distance::{Keyboard, stray_key};
use crate::learned::attestation::{Attestation, Listings};
use crate::learned::misreadings::Misreadings;
use crate::learned::profile::ProfileModel;
use crate::lexicon::Lexicon;
use crate::rules::Rules;
use crate::text::chars::{Case, fold, is_hyphen};
use crate::text::look_alike;

/// By its length, the highest frequency cost of a word that cutting a string may make. Lexicons are
/// full of rare short words, and any string can be cut into those.
const MAX_PIECE_COST: [Cost; 4] =
    [Cost::ZERO, Cost::from_nats(5.0), Cost::from_nats(9.0), Cost::from_nats(13.0)];

/// Finds any word that is one edit away, however odd.
const ONE_SLIP: Reach = Reach {
    edits: Cost::from_nats(12.5),
    anchored_edits: Cost::ZERO,
    start: 0,
    total: Cost::MAX,
    beam: Cost::from_nats(12.5),
    count: 4,
};

/// Names with fewer bytes are all near one another.
const MIN_OWN_NAME: usize = 5;

#[derive(Clone, Debug)]
pub(in crate::correct) struct Lexicons<'a> {
    /// The language's.
    pub(in crate::correct) main: &'a Lexicon,
    /// Which of its spellings are right.
    pub(in crate::correct) dialect: Usage,
    /// The layout by which their words are near a typed one.
    pub(in crate::correct) keyboard: Keyboard,
    /// The caller's and the team's own words.
    pub(in crate::correct) vocabularies: Vec<&'a Lexicon>,
    pub(in crate::correct) cache: &'a Cache,
}

impl<'a> Lexicons<'a> {
    /// In every dialect, and with no vocabularies.
    pub(in crate::correct) fn of(main: &'a Lexicon) -> Self {
        Self {
            main,
            dialect: Usage::ANY_DIALECT,
            keyboard: Keyboard::Qwerty,
            vocabularies: Vec::new(),
            cache: Cache::shared(),
        }
    }

    /// The language's comes first.
    pub(in crate::correct) fn all(&self) -> impl Iterator<Item = &'a Lexicon> {
        std::iter::once(self.main).chain(self.vocabularies.iter().copied())
    }

    pub(in crate::correct) fn words(&self) -> &'a Words {
        self.main.words()
    }

    pub(in crate::correct) fn rules(&self) -> &'static dyn Rules {
        self.main.rules()
    }

    pub(in crate::correct) fn case_of(&self, word: &str) -> Case {
        self.main.casing().case_of(word)
    }

    /// Whether `key` is a word of the language or a vocabulary, in some case and dialect.
    pub(in crate::correct) fn lists(&self, key: &str) -> bool {
        self.main.dictionary().lists(key)
            || self.vocabularies.iter().any(|vocabulary| vocabulary.dictionary().lists(key))
    }

    /// The frequency cost of `key`, if the language has a count for it.
    pub(in crate::correct) fn counted(&self, key: &str) -> Option<Cost> {
        self.words().find(key).map(|id| self.words().cost(id))
    }

    /// The last of the vocabularies that was learned from a text in this language.
    pub(in crate::correct) fn profile(&self) -> Option<(&'a ProfileModel, &'a Words)> {
        let suits = |it: &&&Lexicon| it.code().zip(self.main.code()).is_none_or(|(a, b)| a == b);
        let mut suitable = self.vocabularies.iter().rev().filter(suits);
        suitable.find_map(|vocabulary| Some((vocabulary.profile()?, vocabulary.words())))
    }

    /// How scanned text errs: by the profile, if that knows.
    pub(in crate::correct) fn misreadings(&self) -> &'a Misreadings {
        let learned = self.profile().and_then(|(profile, _)| profile.misreadings.as_ref());
        learned.unwrap_or_else(|| Misreadings::prior())
    }

    /// How much less the frequency of `part` costs, for the uses that the vocabularies count.
    pub(in crate::correct) fn own_gain(&self, part: &Part) -> Cost {
        if self.vocabularies.is_empty() || matches!(part, Part::Own { .. }) {
            return Cost::ZERO;
        }
        let key = part.key(self.main);
        let own = self
            .vocabularies
            .iter()
            .filter_map(|it| Some(own_share(it.words(), it.words().find(&key)?)));
        let usual = part.cost(self.main);
        (usual - Cost::of(usual.probability() + own.sum::<f64>())).max(Cost::ZERO)
    }

    /// A vocabulary's word as a candidate, unless it is of another dialect or must not be offered.
    /// More is known of the language's own entry, so that is taken if it will do.
    pub(in crate::correct) fn own_part(&self, words: &Words, id: WordId) -> Option<Part> {
        let is_own = words.usage(id).intersects(Usage::ANY_DIALECT | Usage::UNSURE);
        let has_dictionary = self.main.dictionary().hunspell.is_some();
        let Some(listed) = self.words().find(words.key(id)).filter(|_| !has_dictionary) else {
            return if is_own { Some(Part::own(words, id)) } else { self.generated(words.key(id)) };
        };
        let has_own_capitals = is_own && self.words().spelling(listed) != words.spelling(id);
        if self.suggests(listed) && !has_own_capitals {
            return Some(Part::Listed(listed));
        }
        is_own.then(|| Part::own(words, id))
    }

    /// The word with this `key`, from a vocabulary or from the language's table, if it may be offered.
    pub(in crate::correct) fn part(&self, key: &str) -> Option<Part> {
        let own = self.vocabularies.iter().find_map(|vocabulary| {
            let words = vocabulary.words();
            let id = words.find(key).filter(|&id| words.usage(id).contains(Usage::SUGGESTED))?;
            self.own_part(words, id)
        });
        own.or_else(|| self.suggested(key).map(Part::Listed))
    }

    /// As [`Self::part`], or else any form of a Hunspell dictionary but a new compound.
    pub(in crate::correct) fn part_or_form(&self, key: &str) -> Option<Part> {
        self.part(key).or_else(|| {
            let hunspell = self.main.dictionary().hunspell.as_ref()?;
            hunspell.forms.weight(&self.main.alphabet().encode(key))?;
            self.generated(key)
        })
    }

    /// The form with this `key`, if a Hunspell dictionary's rules make it.
    pub(in crate::correct) fn generated(&self, key: &str) -> Option<Part> {
        let hunspell = self.main.dictionary().hunspell.as_ref()?;
        let affixes = hunspell.forms.weight(&self.main.alphabet().encode(key));
        Some(Part::Generated(Box::new(Generated {
            spelling: self.main.dictionary().hunspell_spelling(key)?,
            cost: self.counted(key),
            affixes: affixes.unwrap_or(0).into(),
            is_compound: affixes.is_none(),
            is_respelled: false,
        })))
    }

    /// Each vocabulary that accepts `key`, with its id there.
    pub(in crate::correct) fn own_entries(
        &self,
        key: &str,
    ) -> impl Iterator<Item = (&'a Words, WordId)> {
        let tables = self.vocabularies.iter().map(|vocabulary| vocabulary.words());
        let entries = tables.filter_map(move |words| Some((words, words.find(key)?)));
        entries.filter(|(words, id)| words.usage(*id).intersects(Usage::ANY_DIALECT))
    }

    pub(in crate::correct) fn is_own_word(&self, key: &str) -> bool {
        self.own_entries(key).next().is_some()
    }

    /// The words that `word` passes for, commonest first: by look-alikes in place of its letters, or
    /// by a digit or a mark whose key is beside theirs.
    pub(in crate::correct) fn disguised_in(&self, word: &str) -> SmallVec<[WordId; 2]> {
        let mut readings = look_alike::readings(word);
        if word.contains(stray_key::is_stray) && matches!(Case::of(word), Case::Lower | Case::Title)
        {
            readings.extend(stray_key::readings(&fold(word), self.keyboard));
        }
        let mut ids: SmallVec<[WordId; 2]> =
            readings.iter().filter_map(|key| self.suggested(key)).collect();
        ids.sort_unstable();
        ids.dedup();
        ids
    }

    /// The key that `word` passes for, if it has Latin letters in place of the language's own.
    pub(in crate::correct) fn in_own_script(&self, word: &str) -> Option<String> {
        let letters = self.main.alphabet().letters().map(|(_, letter)| letter);
        let key = fold(&look_alike::in_letters_of(word, letters)?);
        self.main.dictionary().lists(&key).then_some(key)
    }

    pub(in crate::correct) fn is_disguised(&self, word: &str) -> bool {
        !self.disguised_in(word).is_empty()
    }

    /// `key` without a possessive or another clitic.
    pub(in crate::correct) fn bare<'k>(&self, key: &'k str) -> &'k str {
        let stem = self.rules().clitics().iter().find_map(|clitic| key.strip_suffix(clitic));
        stem.filter(|stem| !stem.is_empty()).unwrap_or(key)
    }

    /// Whether a word of the language may be offered.
    pub(in crate::correct) fn suggests(&self, id: WordId) -> bool {
        let usage = self.words().usage(id);
        usage.contains(Usage::SUGGESTED) && usage.intersects(self.dialect)
    }

    /// The word that `key` spells, if it may be offered.
    pub(in crate::correct) fn suggested(&self, key: &str) -> Option<WordId> {
        self.words().find(key).filter(|&id| self.suggests(id))
    }

    /// The word that `key` spells, if it may be offered and is no name.
    pub(in crate::correct) fn ordinary(&self, key: &str) -> Option<WordId> {
        let words = self.words();
        words.find(key).filter(|&id| words.usage(id).contains(Usage::LOWER_CASE | Usage::SUGGESTED))
    }

    /// The word that `key` spells, if it is likely enough to be cut out of a longer string.
    pub(in crate::correct) fn piece(&self, key: &str) -> Option<WordId> {
        let id = self.suggested(key)?;
        let Some(&max_cost) = MAX_PIECE_COST.get(key.len()) else { return Some(id) };
        let is_common =
            self.words().cost(id) <= max_cost && self.words().usage(id).contains(Usage::LOWER_CASE);
        (is_common || key.contains('\'')).then_some(id)
    }

    /// The words near `typed` that may be offered, best first.
    pub(in crate::correct) fn search(&self, typed: &Typed, reach: Reach) -> Hits {
        search(self.main.dictionary().index(), typed, reach, &|id| self.suggests(id))
    }

    /// The contraction that two folded words make.
    #[inline]
    pub(in crate::correct) fn contraction(&self, stem: &str, ending: &str) -> Option<WordId> {
        if !self.rules().contracts(stem, ending) {
            return None;
        }
        self.suggested(&format!("{stem}'{ending}"))
    }

    /// Where a word that the language's lexicon does not accept has been seen.
    pub(in crate::correct) fn attestation(&self, key: &str) -> Attestation {
        if let Some(facts) = self.main.facts() {
            return facts.attestations.of(key);
        }
        // Names and terms of computing are the same in any language. Its counts are no evidence,
        // since the web has every common misspelling.
        let english = Lexicons::of(Lexicon::english()).attestation(key);
        let listings = english.listings & (Listings::NAME | Listings::TECHNICAL);
        Attestation { web: 0, listings, ..english }
    }

    /// Whether `key` is listed only as a name, or is a name that many people have.
    pub(in crate::correct) fn is_name(&self, key: &str) -> bool {
        let usage = self.words().find(key).map(|id| self.words().usage(id));
        usage.is_some_and(|it| it.intersects(Usage::ANY_DIALECT) && !it.contains(Usage::LOWER_CASE))
            || self.attestation(key).listings.contains(Listings::NAME)
    }

    /// Whether `key` is one slip from a vocabulary's word that has inner capitals or a hyphen. No
    /// other word of that shape is ours to judge.
    pub(in crate::correct) fn is_near_own_name(&self, key: &str) -> bool {
        let is_near = |vocabulary: &&Lexicon| {
            let typed = vocabulary.typed(key, Keyboard::Qwerty);
            let is_own = |id| vocabulary.words().usage(id).intersects(Usage::ANY_DIALECT);
            let hits = search(vocabulary.dictionary().index(), &typed, ONE_SLIP, &is_own);
            hits.iter().map(|hit| vocabulary.words().spelling(hit.id)).any(|spelling| {
                // `function-call` is no slip for `FunctionCall`.
                let is_mixed = Case::of(spelling) == Case::Mixed && !key.contains(is_hyphen);
                let is_marked = is_mixed || spelling.contains(is_hyphen);
                is_marked && Keyboard::Qwerty.distance(key, &fold(spelling)) <= 1.0
            })
        };
        key.len() >= MIN_OWN_NAME && self.vocabularies.iter().any(is_near) && !self.is_name(key)
    }

    /// Whether `key` is borrowed from English. Word facts have their own list of the words in use.
    pub(in crate::correct) fn is_loanword(&self, key: &str) -> bool {
        self.main.facts().is_none() && Lexicons::of(Lexicon::english()).suggested(key).is_some()
    }
}
