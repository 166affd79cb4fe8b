//! Finds words by their sound keys, which reaches misspellings that are too many edits away for the
//! letters' own index.

use super::lists::Lists;
use super::sound_key::{alphabet, sound_key};
use crate::dictionary::Fault;
use crate::dictionary::format::Sections;
use crate::dictionary::search::index::Index;
use crate::dictionary::search::letter_costs::LetterCosts;
use crate::dictionary::search::prefix::exactly;
use crate::dictionary::search::typed::Typed;
use crate::dictionary::search::{Reach, search};
use crate::dictionary::words::WordId;

pub(crate) struct Sounds {
    pub(crate) index: Index,
    /// For each key, the words that have it by spelling or by pronunciation, commonest first.
    pub(crate) groups: Lists,
    pub(crate) costs: LetterCosts,
}

impl Sounds {
    pub(super) fn read(sections: &Sections, index: Index) -> Result<Self, Fault> {
        let costs = LetterCosts::from_bytes(&sections.get("sound costs")?, alphabet().size());
        Ok(Self { index, groups: Lists(sections.get("sound groups")?), costs })
    }

    /// For each key near that of `word`, best first, the words that have it.
    pub(crate) fn near(
        &self,
        word: &str,
        reach: Reach,
    ) -> impl Iterator<Item = impl Iterator<Item = WordId>> {
        let hits = search(&self.index, &Typed::new(sound_key(word), &self.costs), reach, &|_| true);
        hits.into_iter().map(|hit| self.groups.numbers(hit.id))
    }

    /// The words that have the same key as `word`.
    pub(crate) fn same(&self, word: &str) -> impl Iterator<Item = WordId> {
        exactly(&self.index, &sound_key(word))
            .into_iter()
            .flat_map(|group| self.groups.numbers(group))
    }
}
