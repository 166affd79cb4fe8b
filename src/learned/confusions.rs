//! Confusion sets: for each valid word, the few others that it is often typed for.

use super::lists::Lists;
use crate::dictionary::cost::Cost;
use crate::dictionary::words::{ID_BITS, ID_MASK, WordId};

/// After the id, a stored confusion has these many bits of each cost, and then its relation.
const EDIT_BITS: u32 = 7;
const SPOKEN_BITS: u32 = 5;

/// A word that is often meant when another valid word is typed.
#[derive(Clone, Copy)]
pub(crate) struct Confusion {
    pub(crate) meant: WordId,
    /// What the edits between the two cost.
    pub(crate) edits: Cost,
    /// How much worse the typed word spells the sounds of the one meant.
    pub(crate) spoken: Cost,
    pub(crate) relation: Relation,
}

/// Why two words are confused.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Relation {
    /// They are a slip of the fingers apart.
    Slip,
    Homophone,
    /// They are forms of one word.
    Inflection,
}

impl Confusion {
    /// Costs that are too high for their bits become the highest that fit.
    #[cfg(feature = "train")]
    pub(crate) fn to_bytes(self) -> [u8; 4] {
        let field = |cost: Cost, bits: u32| u32::from(cost.to_byte()).min((1 << bits) - 1);
        let mut packed = self.relation as u32;
        packed = packed << SPOKEN_BITS | field(self.spoken / 2, SPOKEN_BITS);
        packed = packed << EDIT_BITS | field(self.edits, EDIT_BITS);
        (packed << ID_BITS | self.meant).to_le_bytes()
    }

    #[inline]
    fn unpack(packed: u32) -> Self {
        let field = |shift: u32, bits: u32| (packed >> shift & ((1 << bits) - 1)) as u8;
        Self {
            meant: packed & ID_MASK,
            edits: Cost::from_byte(field(ID_BITS, EDIT_BITS)),
            // It is stored at half the precision.
            spoken: Cost::from_byte(field(ID_BITS + EDIT_BITS, SPOKEN_BITS)) * 2,
            relation: match packed >> (ID_BITS + EDIT_BITS + SPOKEN_BITS) {
                0 => Relation::Slip,
                1 => Relation::Homophone,
                _ => Relation::Inflection,
            },
        }
    }
}

pub(crate) struct ConfusionSets(pub(crate) Lists);

impl ConfusionSets {
    /// The words that `word` is most often typed for, likeliest first.
    #[inline]
    pub(crate) fn of(&self, word: WordId) -> impl Iterator<Item = Confusion> {
        self.0.numbers(word).map(Confusion::unpack)
    }

    #[inline]
    pub(crate) fn prefetch(&self, word: WordId) {
        crate::simd::prefetch(self.0.get(word), 0);
    }
}
