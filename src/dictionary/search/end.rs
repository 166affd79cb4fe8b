//! What an automaton knows of a form that ends at one of its states.

use bytemuck::{Pod, Zeroable};

const WEIGHT: u8 = 0b11;
const MAY_BE_LOWER: u8 = 0b100;
const IS_PLAIN: u8 = 0b1000;

/// What a form's stem and affixes say about how it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::dictionary) enum Certainty {
    /// It is no word in lower case, at least by itself.
    NotLower,
    /// Only the dictionary's rules can tell.
    Unsure,
    /// It is right in lower case, unless it is forbidden.
    Plain,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub(in crate::dictionary) struct End(u8);

impl End {
    /// No form ends there.
    pub(super) const NONE: Self = Self(u8::MAX);

    /// A `weight` is at most 3.
    pub(super) fn new(weight: u8, certainty: Certainty) -> Self {
        let flags = match certainty {
            Certainty::NotLower => 0,
            Certainty::Unsure => MAY_BE_LOWER,
            Certainty::Plain => MAY_BE_LOWER | IS_PLAIN,
        };
        Self(weight.min(WEIGHT) | flags)
    }

    /// Of a form that is made in both ways: the lesser weight, and the greater certainty.
    pub(super) fn or(self, other: Self) -> Self {
        if self == Self::NONE || other == Self::NONE {
            return self.min(other);
        }
        Self((self.0 & WEIGHT).min(other.0 & WEIGHT) | (self.0 | other.0) & !WEIGHT)
    }

    pub(super) fn weight(self) -> Option<u8> {
        (self != Self::NONE).then_some(self.0 & WEIGHT)
    }

    pub(super) fn certainty(self) -> Certainty {
        if self == Self::NONE {
            Certainty::Unsure
        } else if self.0 & IS_PLAIN != 0 {
            Certainty::Plain
        } else if self.0 & MAY_BE_LOWER != 0 {
            Certainty::Unsure
        } else {
            Certainty::NotLower
        }
    }
}
