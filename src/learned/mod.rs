//! What is learned about English beyond its word list. It is embedded and read in place, and its
//! layout may change in any release.

pub(crate) mod attestation;
pub(crate) mod confusions;
pub(crate) mod features;
pub(crate) mod fingerprints;
pub(crate) mod language_model;
pub(crate) mod lists;
pub(crate) mod network;
pub(crate) mod onsets;
pub(crate) mod shape;
pub(crate) mod sound;
pub(crate) mod sound_key;
pub(crate) mod speech;
pub(crate) mod substrings;
pub(crate) mod weights;

use bytes::Bytes;

use self::attestation::Attestations;
use self::confusions::ConfusionSets;
use self::fingerprints::FingerprintTable;
use self::language_model::LanguageModel;
use self::lists::Lists;
use self::network::{Matrix, Network};
use self::onsets::Onsets;
use self::shape::{Shape, Shapes};
use self::sound::Sounds;
use self::speech::Speech;
use self::substrings::Substrings;
use crate::dictionary::Fault;
use crate::dictionary::format::Sections;
use crate::dictionary::search::index::Index;
use crate::dictionary::search::letter_costs::LetterCosts;
use crate::dictionary::words::{ID_BITS, ID_MASK, WordId};

/// How likely a writer who means one word is to type another string.
pub(crate) struct ErrorModel {
    pub(crate) letters: LetterCosts,
    pub(crate) substrings: Substrings,
    pub(crate) speech: Speech,
}

pub(crate) struct Model {
    pub(crate) errors: ErrorModel,
    pub(crate) sounds: Sounds,
    pub(crate) ngrams: LanguageModel,
    pub(crate) network: Network,
    pub(crate) onsets: Onsets,
    pub(crate) shapes: Shapes,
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

impl Model {
    /// `sounds` is the index of its sound keys, unpacked.
    pub(crate) fn read(
        sections: &Sections,
        alphabet_size: usize,
        sounds: Index,
    ) -> Result<Self, Fault> {
        let table = |name| sections.get(name).map(FingerprintTable);
        let unreadable = |_| Fault::Damaged("an FST is unreadable");
        Ok(Self {
            errors: ErrorModel {
                letters: LetterCosts::from_bytes(&sections.get("letter costs")?, alphabet_size),
                substrings: Substrings(table("substrings")?),
                speech: Speech {
                    pronunciations: Lists(sections.get("pronunciations")?),
                    chunks: table("chunks")?,
                    costs: sections.get("chunk costs")?,
                },
            },
            sounds: Sounds::read(sections, sounds)?,
            ngrams: LanguageModel {
                unigrams: sections.get("unigrams")?,
                ngrams: table("ngrams")?,
                class_pairs: sections.get("class pairs")?,
                class_triples: table("class triples")?,
                doublings: table("doublings")?,
            },
            network: Network {
                embeddings: Matrix(sections.get("embeddings")?),
                hidden: Matrix(sections.get("hidden layer")?),
                output: Matrix(sections.get("output layer")?),
                fillers: Matrix(sections.get("fillers")?),
            },
            onsets: Onsets(sections.get("onsets")?),
            shapes: Shapes {
                right: Shape(table("right shape")?),
                misspelled: Shape(table("misspelled shape")?),
                foreign: Shape(table("foreign shape")?),
            },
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
