//! What is known of single words, listed or not.

use bytes::Bytes;

use super::attestation::Attestations;
use super::confusions::ConfusionSets;
use super::fingerprints::FingerprintTable;
use super::lists::Lists;
use super::onsets::Onsets;
use super::shape::{Shape, Shapes};
use super::word_parts::WordParts;
use crate::dictionary::Fault;
use crate::dictionary::format::Sections;
use crate::dictionary::words::{ID_BITS, ID_MASK, WordId};

pub(crate) struct WordFacts {
    pub(crate) onsets: Onsets,
    pub(crate) shapes: Shapes,
    pub(crate) word_parts: WordParts,
    pub(crate) attestations: Attestations,
    pub(crate) confusions: ConfusionSets,
    /// Known misspellings and other dialects' spellings. A value packs the ids of up to three
    /// fixes, each plus one.
    fixes: fst::Map<Bytes>,
    /// Each key is an inflected form, a space and its lemma.
    lemmas: fst::Set<Bytes>,
    /// Nouns such as `nurse`.
    pub(crate) people: fst::Set<Bytes>,
}

impl WordFacts {
    pub(super) fn read(sections: &Sections) -> Result<Self, Fault> {
        let table = |name| sections.get(name).map(FingerprintTable);
        let unreadable = |_| Fault::Damaged("an FST is unreadable");
        Ok(Self {
            onsets: Onsets(sections.get("onsets")?),
            shapes: Shapes {
                right: Shape(table("right shape")?),
                misspelled: Shape(table("misspelled shape")?),
                foreign: Shape(table("foreign shape")?),
                name: Shape(table("name shape")?),
                term: Shape(table("term shape")?),
            },
            word_parts: WordParts(table("word parts")?),
            attestations: Attestations(table("attestations")?),
            confusions: ConfusionSets(Lists(sections.get("confusions")?)),
            fixes: fst::Map::new(sections.get("fixes")?).map_err(unreadable)?,
            lemmas: fst::Set::new(sections.get("lemmas")?).map_err(unreadable)?,
            people: fst::Set::new(sections.get("people")?).map_err(unreadable)?,
        })
    }

    /// The words that `key` is a known misspelling of.
    pub(crate) fn fixes(&self, key: &str) -> impl Iterator<Item = WordId> + use<> {
        let packed = std::iter::successors(self.fixes.get(key), |packed| Some(packed >> ID_BITS));
        packed.map_while(|packed| (packed as u32 & ID_MASK).checked_sub(1))
    }

    pub(crate) fn lemma(&self, key: &str) -> Option<String> {
        let fst = self.lemmas.as_fst();
        let mut node = fst.root();
        for byte in key.bytes().chain(*b" ") {
            node = fst.node(node.transition_addr(node.find_input(byte)?));
        }
        // A form has one lemma, so only one path goes on from the space.
        let mut lemma = Vec::new();
        while !node.is_final() {
            let only = node.transitions().next()?;
            lemma.push(only.inp);
            node = fst.node(only.addr);
        }
        String::from_utf8(lemma).ok()
    }
}
