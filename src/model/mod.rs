//! What is learned about English beyond its word list. It is embedded and read in place, and its
//! layout may change in any release.

pub(crate) mod attestation;
pub(crate) mod features;
pub(crate) mod fingerprints;
pub(crate) mod language_model;
pub(crate) mod lists;
pub(crate) mod shape;
pub(crate) mod sound;
pub(crate) mod speech;
pub(crate) mod substrings;
pub(crate) mod topics;
pub(crate) mod weights;

use bytes::Bytes;
use fst::raw::Node;

use self::attestation::Attestations;
use self::fingerprints::FingerprintTable;
use self::language_model::LanguageModel;
use self::lists::Lists;
use self::shape::{Shape, Shapes};
use self::sound::{SYMBOLS, Sounds};
use self::speech::Speech;
use self::substrings::Substrings;
use self::topics::Topics;
use crate::dictionary::Fault;
use crate::dictionary::alphabet::Alphabet;
use crate::dictionary::format::Sections;
use crate::dictionary::index::Index;
use crate::dictionary::letter_costs::LetterCosts;
use crate::dictionary::words::WordId;

/// The bits of a word id where several share a number.
pub(crate) const ID_BITS: u32 = 18;
const ID_MASK: u32 = (1 << ID_BITS) - 1;

/// A word that is often meant when another valid word is typed.
#[derive(Clone, Copy)]
pub(crate) struct Confusion {
    pub(crate) meant: WordId,
    /// What the edits cost; at most 127.
    pub(crate) cost: u8,
    /// How much worse the typed word spells the sounds of the one meant; at most 63.
    pub(crate) spoken: u8,
    pub(crate) homophone: bool,
}

impl Confusion {
    #[cfg(feature = "train")]
    pub(crate) fn to_bytes(self) -> [u8; 4] {
        let costs =
            u32::from(self.cost) | u32::from(self.spoken) << 7 | u32::from(self.homophone) << 13;
        (costs << ID_BITS | self.meant).to_le_bytes()
    }

    fn unpack(packed: u32) -> Self {
        let costs = packed >> ID_BITS;
        Self {
            meant: packed & ID_MASK,
            cost: costs as u8 & 127,
            spoken: (costs >> 7) as u8 & 63,
            homophone: costs >> 13 != 0,
        }
    }
}

pub(crate) struct Model {
    pub(crate) letter_costs: LetterCosts,
    pub(crate) substrings: Substrings,
    pub(crate) sounds: Sounds,
    pub(crate) speech: Speech,
    pub(crate) ngrams: LanguageModel,
    pub(crate) topics: Topics,
    pub(crate) shapes: Shapes,
    pub(crate) attestations: Attestations,
    confusions: Lists,
    /// Known misspellings and other dialects' spellings, each with up to three fixes.
    fixes: fst::Map<Bytes>,
    /// Each key is an inflected form, a space and its lemma.
    lemmas: fst::Set<Bytes>,
}

impl Model {
    pub(crate) fn read(sections: &Sections, alphabet_size: usize) -> Result<Self, Fault> {
        let section = |name| sections.get(name);
        let unreadable = |_| Fault::Damaged("an FST is unreadable");
        let (groups, symbols) = (Lists(section("sound groups")?), Alphabet::new(SYMBOLS.chars()));
        let keys = [section("sounds forward")?, section("sounds backward")?];
        Ok(Self {
            letter_costs: LetterCosts::from_bytes(&section("letter costs")?, alphabet_size),
            substrings: Substrings(FingerprintTable(section("substrings")?)),
            sounds: Sounds {
                index: Index::unpack([&keys[0], &keys[1]], groups.len(), &symbols)?,
                costs: LetterCosts::from_bytes(&section("sound costs")?, symbols.size()),
                groups,
            },
            speech: Speech {
                pronunciations: Lists(section("pronunciations")?),
                chunks: FingerprintTable(section("chunks")?),
                costs: section("chunk costs")?,
            },
            ngrams: LanguageModel {
                unigrams: section("unigrams")?,
                ngrams: FingerprintTable(section("ngrams")?),
                class_pairs: section("class pairs")?,
                class_triples: FingerprintTable(section("class triples")?),
                doublings: FingerprintTable(section("doublings")?),
                book_pairs: FingerprintTable(section("book pairs")?),
            },
            topics: Topics(FingerprintTable(section("topics")?)),
            shapes: Shapes {
                right: Shape(FingerprintTable(section("right shape")?)),
                misspelled: Shape(FingerprintTable(section("misspelled shape")?)),
                foreign: Shape(FingerprintTable(section("foreign shape")?)),
            },
            attestations: Attestations(FingerprintTable(section("attestations")?)),
            confusions: Lists(section("confusions")?),
            fixes: fst::Map::new(section("fixes")?).map_err(unreadable)?,
            lemmas: fst::Set::new(section("lemmas")?).map_err(unreadable)?,
        })
    }

    /// The words that `word` is most often typed for, likeliest first.
    #[inline]
    pub(crate) fn confusions(&self, word: WordId) -> impl Iterator<Item = Confusion> {
        self.confusions.numbers(word).map(Confusion::unpack)
    }

    #[inline]
    pub(crate) fn prefetch_confusions(&self, word: WordId) {
        crate::simd::prefetch(self.confusions.get(word), 0);
    }

    /// The words that `key` is a known misspelling of.
    pub(crate) fn fixes(&self, key: &str) -> impl Iterator<Item = WordId> + use<> {
        let packed = std::iter::successors(self.fixes.get(key), |packed| Some(packed >> ID_BITS));
        packed.map_while(|packed| (packed as u32 & ID_MASK).checked_sub(1))
    }

    pub(crate) fn lemma(&self, key: &str) -> Option<String> {
        let fst = self.lemmas.as_fst();
        let step = |node: Node, byte| Some(fst.node(node.transition_addr(node.find_input(byte)?)));
        let (mut node, mut lemma) =
            (key.bytes().chain(*b" ").try_fold(fst.root(), step)?, Vec::new());
        while !node.is_final() {
            let only = node.transitions().next()?;
            lemma.push(only.inp);
            node = fst.node(only.addr);
        }
        String::from_utf8(lemma).ok()
    }
}
