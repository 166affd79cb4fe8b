//! How likely a writer who means one word is to type another string.

use super::fingerprints::FingerprintTable;
use super::lists::Lists;
use super::sound::Sounds;
use super::speech::Speech;
use super::substrings::Substrings;
use crate::dictionary::Fault;
use crate::dictionary::format::Sections;
use crate::dictionary::search::index::Index;
use crate::dictionary::search::letter_costs::LetterCosts;

pub(crate) struct ErrorModel {
    pub(crate) letters: LetterCosts,
    pub(crate) substrings: Substrings,
    pub(crate) speech: Speech,
    pub(crate) sounds: Sounds,
}

impl ErrorModel {
    pub(super) fn read(
        sections: &Sections,
        alphabet_size: usize,
        sounds: Index,
    ) -> Result<Self, Fault> {
        Ok(Self {
            letters: LetterCosts::from_bytes(&sections.get("letter costs")?, alphabet_size),
            substrings: Substrings(FingerprintTable(sections.get("substrings")?)),
            speech: Speech {
                pronunciations: Lists(sections.get("pronunciations")?),
                chunks: FingerprintTable(sections.get("chunks")?),
                costs: sections.get("chunk costs")?,
            },
            sounds: Sounds::read(sections, sounds)?,
        })
    }
}
