//! The short runs of characters that a scanner takes for one another.

use std::fmt;
use std::hash::{Hash, Hasher};

/// As many as `iii` has for `m`, or the ligature `ffi`.
pub(super) const MAX_GLYPHS: usize = 3;

/// A few characters in a row, with their case. There may be none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Glyphs {
    padded: [char; MAX_GLYPHS],
    length: u8,
}

impl Glyphs {
    /// `None` if there are too many.
    pub(super) fn of(characters: &[char]) -> Option<Self> {
        let mut padded = ['\0'; MAX_GLYPHS];
        padded.get_mut(..characters.len())?.copy_from_slice(characters);
        Some(Self { padded, length: characters.len() as u8 })
    }

    pub(super) fn one(character: char) -> Self {
        Self { padded: [character, '\0', '\0'], length: 1 }
    }

    pub(super) fn parse(text: &str) -> Option<Self> {
        Self::of(&Vec::from_iter(text.chars()))
    }

    /// Those at the start of `characters`, from none up.
    pub(super) fn starting(characters: &[char]) -> impl Iterator<Item = Self> {
        (0..=MAX_GLYPHS).map_while(|length| Self::of(characters.get(..length)?))
    }

    pub(crate) fn as_slice(&self) -> &[char] {
        &self.padded[..self.len()]
    }

    pub(crate) fn len(&self) -> usize {
        self.length.into()
    }

    fn then(self, next: Self) -> Option<Self> {
        Self::of(&[self.as_slice(), next.as_slice()].concat())
    }
}

impl Hash for Glyphs {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let pack = |packed: u64, &character: &char| packed << 21 | u64::from(character);
        hasher.write_u64(self.padded.iter().fold(0, pack));
    }
}

impl fmt::Display for Glyphs {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_slice().iter().try_for_each(|character| write!(formatter, "{character}"))
    }
}

/// What a scanner has read, where something else was printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Misreading {
    pub(crate) read: Glyphs,
    pub(crate) printed: Glyphs,
}

impl Misreading {
    /// The two as one, if that is short enough and takes something for something.
    pub(super) fn then(self, next: Self) -> Option<Self> {
        let both =
            Self { read: self.read.then(next.read)?, printed: self.printed.then(next.printed)? };
        (both.read.len() > 0 && both.printed.len() > 0).then_some(both)
    }
}
