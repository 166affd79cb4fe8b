//! A table of words with all that is derived from it.

use std::collections::BTreeSet;
use std::sync::{LazyLock, OnceLock};

use bytes::Bytes;

use super::alphabet::Alphabet;
use super::conventions::Conventions;
use super::files::frequencies::Frequencies;
use super::house_rules::{HouseRule, HouseRules, Ruling};
use super::hunspell::Hunspell;
use super::search::index::Index;
use super::search::trie::Key;
use super::usage::Usage;
use super::words::Words;
use crate::text::chars::fold;

pub(crate) struct Dictionary {
    pub(crate) words: Words,
    pub(crate) alphabet: Alphabet,
    /// If it is there, it is the judge, and `words` only has counts.
    pub(crate) hunspell: Option<Hunspell>,
    /// The entries that have several words, folded, with one space between.
    pub(crate) phrases: BTreeSet<String>,
    pub(crate) house_rules: HouseRules,
    /// The model of what its words look like, if a compiled file has it ready.
    pub(crate) shape: Option<Bytes>,
    /// It is built on first use, since a request's own words are often never searched.
    index: OnceLock<Index>,
}

impl Dictionary {
    pub(crate) fn new(words: Words) -> Self {
        let alphabet = Alphabet::of(words.ids().map(|id| words.key(id)));
        Self::of_parts(words, alphabet, OnceLock::new())
    }

    pub(crate) fn with_index(words: Words, alphabet: Alphabet, index: Index) -> Self {
        Self::of_parts(words, alphabet, index.into())
    }

    fn of_parts(words: Words, alphabet: Alphabet, index: OnceLock<Index>) -> Self {
        Self {
            words,
            alphabet,
            hunspell: None,
            phrases: BTreeSet::new(),
            house_rules: HouseRules::default(),
            shape: None,
            index,
        }
    }

    /// Each word of a phrase gets the phrase's count. What a rule writes is listed too.
    pub(crate) fn from_counts<'a>(entries: impl Iterator<Item = (&'a str, f64)>) -> Self {
        let mut phrases = BTreeSet::new();
        let mut rules = Vec::new();
        let mut counts = Vec::new();
        for (entry, count) in entries {
            if let Some(rule) = HouseRule::parse(entry) {
                rules.push(rule);
                continue;
            }
            if entry.trim().contains(char::is_whitespace) {
                phrases.insert(words_of(entry).map(fold).collect::<Vec<_>>().join(" "));
            }
            counts.extend(words_of(entry).map(|word| (word, count)));
        }
        let prescribed = rules.iter().filter_map(|rule| match &rule.ruling {
            Ruling::ReplacedBy(right) => Some(right.as_str()),
            _ => None,
        });
        counts.extend(prescribed.flat_map(words_of).map(|word| (word, 1.0)));
        let dictionary = Self::new(Words::from_counts(counts.into_iter()));
        Self { phrases, house_rules: rules.into_iter().collect(), ..dictionary }
    }

    pub(crate) fn from_hunspell((hunspell, alphabet): (Hunspell, Alphabet)) -> Self {
        Self { alphabet, hunspell: Some(hunspell), ..Self::new(Words::default()) }
    }

    pub(crate) fn ranked_by(self, frequencies: &Frequencies) -> Self {
        let words = match &self.hunspell {
            Some(hunspell) => frequencies.judged_by(hunspell, &self.alphabet),
            None => frequencies.applied_to(&self.words),
        };
        Self { words, shape: None, index: OnceLock::new(), ..self }
    }

    /// A word list states none.
    pub(crate) fn conventions(&self) -> &Conventions {
        static NONE: LazyLock<Conventions> = LazyLock::new(Conventions::default);
        match &self.hunspell {
            Some(hunspell) => &hunspell.conventions,
            None => &NONE,
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.words.len() == 0 && self.hunspell.is_none() && self.house_rules.is_empty()
    }

    /// Whether the folded `key` is a word in some case and dialect.
    pub(crate) fn lists(&self, key: &str) -> bool {
        let is_form = |hunspell: &Hunspell| {
            hunspell.forms.weight(&self.alphabet.encode(key)).is_some()
                && hunspell.spelling(key, "").is_some()
        };
        self.words.find(key).is_some_and(|id| self.words.usage(id).intersects(Usage::ANY_DIALECT))
            || self.hunspell.as_ref().is_some_and(is_form)
    }

    /// The same without asking Hunspell's rules, which may forbid a few of the forms.
    pub(crate) fn seems_to_list(&self, key: &str) -> bool {
        match &self.hunspell {
            Some(hunspell) => hunspell.forms.weight(&self.alphabet.encode(key)).is_some(),
            None => self.lists(key),
        }
    }

    /// How a counted word is written, if Hunspell's rules accepted it when it was counted.
    pub(crate) fn judged_spelling(&self, key: &str) -> Option<&str> {
        let id = self.words.find(key).filter(|&id| self.words.usage(id).contains(Usage::LISTED));
        id.map(|id| self.words.spelling(id))
    }

    /// How the word with this folded `key` is written, if Hunspell's rules make it. They are slow, so
    /// they are not asked again about a counted word.
    pub(crate) fn hunspell_spelling(&self, key: &str) -> Option<String> {
        let hunspell = self.hunspell.as_ref()?;
        let is_of_key = |spelling: &&str| hunspell.conventions.casing.fold(spelling) == key;
        match self.judged_spelling(key).filter(is_of_key) {
            Some(spelling) => Some(spelling.to_owned()),
            None => hunspell.spelling(key, ""),
        }
    }

    /// Those of the words that may be suggested.
    pub(super) fn keys(&self) -> impl Iterator<Item = Key> {
        let words = &self.words;
        let suggested = words.ids().filter(|&id| words.usage(id).contains(Usage::SUGGESTED));
        suggested.map(|id| Key {
            letters: self.alphabet.encode(words.key(id)),
            cost: words.cost(id),
            id,
        })
    }

    pub(crate) fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::of(self.keys(), &self.alphabet))
    }
}

/// Without the marks that a product's or a company's name has after its words.
fn words_of(entry: &str) -> impl Iterator<Item = &str> {
    let words =
        entry.split_whitespace().map(|word| word.trim_end_matches([',', '®', '™', '℠', '©']));
    words.filter(|word| !word.is_empty())
}
