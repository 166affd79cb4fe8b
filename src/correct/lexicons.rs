//! The lexicons that one check consults.

use crate::dictionary::hunspell::Hunspell;
use crate::dictionary::search::{Hits, Reach, search};
use crate::dictionary::typed::Typed;
use crate::dictionary::words::{Usage, WordId, Words};
use crate::language::Rules;
use crate::lexicon::Lexicon;
use crate::text::chars::Case;
use crate::text::look_alike;

#[derive(Clone, Debug)]
pub(super) struct Lexicons<'a> {
    /// The language's.
    pub(super) main: &'a Lexicon,
    /// Which of its spellings are right.
    pub(super) dialect: Usage,
    /// The caller's and the team's own words.
    pub(super) vocabularies: Vec<&'a Lexicon>,
}

impl<'a> Lexicons<'a> {
    pub(super) fn words(&self) -> &'a Words {
        self.main.words()
    }

    pub(super) fn rules(&self) -> &'static dyn Rules {
        self.main.rules()
    }

    /// Whether `key` is a word of the language or a vocabulary, in some case and dialect.
    pub(super) fn lists(&self, key: &str) -> bool {
        let lists = |lexicon: &&Lexicon| lexicon.dictionary().lists(key);
        lists(&self.main) || self.vocabularies.iter().any(lists)
    }

    pub(super) fn hunspell(&self) -> Option<&'a Hunspell> {
        self.main.hunspell()
    }

    pub(super) fn case_of(&self, word: &str) -> Case {
        self.main.casing().case_of(word)
    }

    /// The word that `word` passes for, if it has look-alikes in place of letters.
    pub(super) fn reading(&self, word: &str) -> Option<WordId> {
        look_alike::readings(word).iter().filter_map(|key| self.suggested(key)).min()
    }

    /// `key` without a possessive or another clitic.
    pub(super) fn bare<'k>(&self, key: &'k str) -> &'k str {
        let stem = self.rules().clitics().iter().find_map(|clitic| key.strip_suffix(clitic));
        stem.filter(|stem| !stem.is_empty()).unwrap_or(key)
    }

    /// Whether a word of the language may be offered.
    pub(super) fn suggests(&self, id: WordId) -> bool {
        let usage = self.words().usage(id);
        usage.contains(Usage::SUGGESTED) && usage.intersects(self.dialect)
    }

    /// The word that `key` spells, if it may be offered.
    pub(super) fn suggested(&self, key: &str) -> Option<WordId> {
        self.words().find(key).filter(|&id| self.suggests(id))
    }

    /// The words near `typed` that may be offered, best first.
    pub(super) fn search(&self, typed: &Typed, reach: Reach) -> Hits {
        search(self.main.dictionary().index(), typed, reach, &|id| self.suggests(id))
    }

    /// The contraction that two folded words make.
    #[inline]
    pub(super) fn contraction(&self, stem: &str, ending: &str) -> Option<WordId> {
        let contracts = self.rules().contracts(stem, ending);
        contracts.then(|| self.suggested(&format!("{stem}'{ending}")))?
    }
}
