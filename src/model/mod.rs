//! What is learned about English beyond its word list. It is embedded and read in place, and its
//! layout may change in any release.

pub(crate) mod language_model;
pub(crate) mod lists;
pub(crate) mod sketch;
pub(crate) mod sound;
pub(crate) mod speech;
pub(crate) mod substrings;

use bytes::Bytes;
use fst::raw::Node;

use self::language_model::LanguageModel;
use self::lists::Lists;
use self::sketch::Sketch;
use self::sound::{SYMBOLS, Sounds};
use self::speech::Speech;
use self::substrings::Substrings;
use crate::dictionary::Fault;
use crate::dictionary::alphabet::Alphabet;
use crate::dictionary::format::Sections;
use crate::dictionary::index::Index;
use crate::dictionary::letter_costs::LetterCosts;
use crate::dictionary::words::WordId;

/// The bits of a word id where several share a number.
pub(crate) const ID_BITS: u32 = 18;
const ID_MASK: u32 = (1 << ID_BITS) - 1;

bitflags::bitflags! {
    /// What is known of a word outside the usual list.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Rarity: u8 {
        /// In a large dictionary.
        const UNCOMMON = 1;
        /// Only in the largest, such as those for word games.
        const OBSCURE = 2;
        const NAME = 4;
        /// A term of computing.
        const TECHNICAL = 8;
        /// Common enough to be in the context model.
        const CURRENT = 16;
        /// Could well be a slip for a common word.
        const SUSPECT = 32;
        const LOWER_CASE = 1 | 2 | 8 | 16;
    }
}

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
    pub(crate) language: LanguageModel,
    confusions: Lists,
    /// Known misspellings and other dialects' spellings, each with up to three fixes.
    fixes: fst::Map<Bytes>,
    rare: fst::Map<Bytes>,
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
            substrings: Substrings(Sketch(section("substrings")?)),
            sounds: Sounds {
                index: Index::unpack([&keys[0], &keys[1]], groups.len(), &symbols)?,
                costs: LetterCosts::from_bytes(&section("sound costs")?, symbols.size()),
                groups,
            },
            speech: Speech {
                pronunciations: Lists(section("pronunciations")?),
                chunks: Sketch(section("chunks")?),
                costs: section("chunk costs")?,
            },
            language: LanguageModel {
                unigrams: section("unigrams")?,
                ngrams: Sketch(section("ngrams")?),
                classes: section("classes")?,
                written: Sketch(section("written pairs")?),
            },
            confusions: Lists(section("confusions")?),
            fixes: fst::Map::new(section("fixes")?).map_err(unreadable)?,
            rare: fst::Map::new(section("rare")?).map_err(unreadable)?,
            lemmas: fst::Set::new(section("lemmas")?).map_err(unreadable)?,
        })
    }

    /// The words that `word` is most often typed for, likeliest first.
    #[inline]
    pub(crate) fn confusions(&self, word: WordId) -> impl Iterator<Item = Confusion> {
        self.confusions.numbers(word).map(Confusion::unpack)
    }

    /// The words that `key` is a known misspelling of.
    pub(crate) fn fixes(&self, key: &str) -> impl Iterator<Item = WordId> + use<> {
        let packed = std::iter::successors(self.fixes.get(key), |packed| Some(packed >> ID_BITS));
        packed.map_while(|packed| (packed as u32 & ID_MASK).checked_sub(1))
    }

    pub(crate) fn rarity(&self, key: &str) -> Rarity {
        Rarity::from_bits_truncate(self.rare.get(key).unwrap_or(0) as u8)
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
