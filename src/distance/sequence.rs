//! What is compared: a text cut into symbols.

use serde::Deserialize;
use unicode_segmentation::UnicodeSegmentation;

/// What counts as one symbol of a text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Unit {
    /// A code point.
    #[default]
    Char,
    /// A grapheme cluster.
    Grapheme,
    /// Whatever stands between white space.
    Word,
}

/// A sequence of symbols. A `&str` converts into its characters, and an iterator of `&str`
/// collects into ready-made symbols.
#[derive(Clone, Debug)]
pub struct Sequence<'a>(Symbols<'a>);

#[derive(Clone, Debug)]
enum Symbols<'a> {
    /// A byte a symbol, which the fastest kernels read in place.
    Ascii(&'a str),
    Listed {
        symbols: Box<[&'a str]>,
        spaced: bool,
    },
}

impl<'a> Sequence<'a> {
    /// Cuts `text` into symbols.
    #[inline]
    pub fn new(text: &'a str, unit: Unit) -> Self {
        let is_plain = match unit {
            Unit::Char => is_ascii(text.as_bytes()),
            // CR LF is the only cluster of more than one ASCII character.
            Unit::Grapheme => text.is_ascii() && !text.contains('\r'),
            Unit::Word => false,
        };
        if is_plain { Self(Symbols::Ascii(text)) } else { Self::listed(text, unit) }
    }

    fn listed(text: &'a str, unit: Unit) -> Self {
        let symbols = match unit {
            Unit::Char => text.split_inclusive(|_| true).collect(),
            Unit::Grapheme => text.graphemes(true).collect(),
            Unit::Word => text.split_whitespace().collect(),
        };
        Self(Symbols::Listed { symbols, spaced: unit == Unit::Word })
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        match &self.0 {
            Symbols::Ascii(text) => text.len(),
            Symbols::Listed { symbols, .. } => symbols.len(),
        }
    }

    /// Whether there are no symbols.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The bytes in all symbols, since a ready-made one may be of any length.
    pub(super) fn bytes(&self) -> usize {
        match &self.0 {
            Symbols::Ascii(text) => text.len(),
            Symbols::Listed { symbols, .. } => symbols.iter().map(|symbol| symbol.len()).sum(),
        }
    }

    #[inline]
    pub(super) fn ascii(&self) -> Option<&'a [u8]> {
        match self.0 {
            Symbols::Ascii(text) => Some(text.as_bytes()),
            Symbols::Listed { .. } => None,
        }
    }

    pub(super) fn symbol(&self, index: usize) -> &'a str {
        match &self.0 {
            Symbols::Ascii(text) => &text[index..=index],
            Symbols::Listed { symbols, .. } => symbols[index],
        }
    }

    pub(super) fn symbols(&self) -> impl Iterator<Item = &'a str> {
        (0..self.len()).map(|index| self.symbol(index))
    }

    /// The symbols as one string.
    #[cfg(feature = "server")]
    pub(super) fn text(&self) -> std::borrow::Cow<'a, str> {
        match &self.0 {
            Symbols::Ascii(text) => (*text).into(),
            Symbols::Listed { symbols, .. } => symbols.join(self.separator()).into(),
        }
    }

    /// The memory that it takes, beside the text that it borrows.
    #[cfg(feature = "server")]
    pub(crate) fn memory(&self) -> usize {
        match &self.0 {
            Symbols::Ascii(_) => size_of::<Self>(),
            Symbols::Listed { symbols, .. } => size_of::<Self>() + size_of_val(&**symbols),
        }
    }

    /// What goes between symbols when they are shown as one string.
    pub(super) fn separator(&self) -> &'static str {
        if matches!(self.0, Symbols::Listed { spaced: true, .. }) { " " } else { "" }
    }
}

/// As `[u8]::is_ascii`, but with one path for nearly all words, whose lengths are unpredictable.
#[inline]
fn is_ascii(text: &[u8]) -> bool {
    if !(4..=16).contains(&text.len()) {
        return text.is_ascii();
    }
    let four =
        |start: usize| bytemuck::pod_read_unaligned::<u32>(&text[start.min(text.len() - 4)..][..4]);
    (four(0) | four(4) | four(8) | four(12)) & 0x8080_8080 == 0
}

impl<'a> From<&'a str> for Sequence<'a> {
    #[inline]
    fn from(text: &'a str) -> Self {
        Self::new(text, Unit::Char)
    }
}

impl<'a> FromIterator<&'a str> for Sequence<'a> {
    fn from_iter<I: IntoIterator<Item = &'a str>>(symbols: I) -> Self {
        Self(Symbols::Listed { symbols: symbols.into_iter().collect(), spaced: true })
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_wide_character_is_seen_anywhere() {
        for (before, after) in (0..400).map(|both| (both / 20, both % 20)) {
            let [before, after] = [before, after].map(|length| "a".repeat(length));
            assert!(super::is_ascii(before.as_bytes()));
            assert!(!super::is_ascii(&[before.as_bytes(), &[0x80], after.as_bytes()].concat()));
        }
    }
}
