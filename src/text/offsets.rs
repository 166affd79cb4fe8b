//! Offsets are bytes inside the crate, and are converted on the way in and out.

use std::ops::Range;

use serde::Deserialize;

/// The unit in which spans are counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Offsets {
    /// Code points.
    #[default]
    Chars,
    /// UTF-16 code units, as in JavaScript and Java.
    Utf16,
    /// Bytes.
    Utf8,
}

impl Offsets {
    /// The length of `text` in this unit.
    pub fn length(self, text: &str) -> usize {
        match self {
            Self::Chars => text.chars().count(),
            Self::Utf16 => text.encode_utf16().count(),
            Self::Utf8 => text.len(),
        }
    }

    /// The byte of `text` at each of these `offsets`, or else the first that is within a character
    /// or beyond the end. It takes linear time, beside sorting them.
    #[cfg(feature = "server")]
    pub(crate) fn to_bytes(self, text: &str, offsets: &[usize]) -> Result<Vec<usize>, usize> {
        let mut order = Vec::from_iter(0..offsets.len());
        order.sort_by_key(|&index| offsets[index]);
        let mut bytes = vec![0; offsets.len()];
        let mut rest = text.chars();
        let mut passed = 0;
        for index in order {
            while passed < offsets[index]
                && let Some(character) = rest.next()
            {
                passed += self.length(character.encode_utf8(&mut [0; 4]));
            }
            if passed != offsets[index] {
                return Err(offsets[index]);
            }
            bytes[index] = text.len() - rest.as_str().len();
        }
        Ok(bytes)
    }

    /// Converts byte spans of `text` to this unit. Ascending spans take linear time in all.
    ///
    /// # Panics
    ///
    /// The converter panics on a span that does not slice `text`.
    pub fn converter(self, text: &str) -> impl FnMut(Range<usize>) -> Range<usize> {
        let (mut byte, mut offset) = (0, 0);
        move |span| {
            if span.start < byte {
                (byte, offset) = (0, 0);
            }
            let start = offset + self.length(&text[byte..span.start]);
            (byte, offset) = (span.end, start + self.length(&text[span]));
            start..offset
        }
    }
}
