//! What the network sees of a word: a few rows of its embeddings.

use crate::learned::language_model::{CLASSES, Unigram};

/// How many tokens the network reads on each side of the gap.
pub(crate) const BEFORE: usize = 5;
pub(crate) const AFTER: usize = 4;

/// The gap is a token of the window too, since its case and the mark after it are known.
pub(crate) const WINDOW: usize = BEFORE + 1 + AFTER;

/// The commonest words have rows of their own, and all others share one more.
const OWN_WORDS: usize = 30_000;

/// An ending is the last two letters, each one of this many symbols.
const SYMBOLS: usize = 28;

const SHAPES: usize = Shape::Other as usize + 1;

// Where each kind of row starts.
const LEADING_CLASSES: usize = OWN_WORDS + 1;
const TRAILING_CLASSES: usize = LEADING_CLASSES + CLASSES;
const ENDINGS: usize = TRAILING_CLASSES + CLASSES;
const FIRST_SHAPE: usize = ENDINGS + SYMBOLS * SYMBOLS;
const FIRST_MARK: usize = FIRST_SHAPE + SHAPES;

/// The last rows are for the eight kinds of mark.
#[cfg(feature = "train")]
pub(crate) const ROWS: usize = FIRST_MARK + 8;

/// The first rows of a token say which word it is, and the rest how it is written.
const WORD_ROWS: usize = 4;

/// What a token looks like.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape {
    /// Also a word with the capital that its place calls for.
    Lower,
    Capitalised,
    Boundary,
    Number,
    /// Code or a template.
    Placeholder,
    OpeningBracket,
    ClosingBracket,
    Colon,
    Dash,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Token([u16; WORD_ROWS + 2]);

impl Token {
    /// `gap` is the text between `text` and the next token.
    #[inline]
    pub(crate) fn new(word: Unigram, text: &str, shape: Shape, gap: &str) -> Self {
        let rows = [
            OWN_WORDS.min(word.id as usize),
            LEADING_CLASSES + usize::from(word.leading_class),
            TRAILING_CLASSES + usize::from(word.trailing_class),
            ENDINGS + ending(text),
            FIRST_SHAPE + shape as usize,
            FIRST_MARK + mark(gap),
        ];
        Self(rows.map(|row| row as u16))
    }

    /// A word that may fill a gap.
    #[inline]
    pub(crate) fn filler(word: Unigram, key: &str) -> Self {
        Self::new(word, key, Shape::Lower, "")
    }

    #[inline(always)]
    pub(crate) fn word_rows(&self) -> &[u16] {
        &self.0[..WORD_ROWS]
    }

    /// Its rows at this place in a window. In the gap, the word itself is hidden.
    #[inline(always)]
    pub(crate) fn rows_at(&self, place: usize) -> &[u16] {
        if place == BEFORE { &self.0[WORD_ROWS..] } else { &self.0 }
    }
}

fn ending(text: &str) -> usize {
    let symbol = |letter: Option<char>| match letter.map(|letter| letter.to_ascii_lowercase()) {
        Some(letter @ 'a'..='z') => 2 + (letter as usize - 'a' as usize),
        Some('\'' | '’') => 1,
        _ => 0,
    };
    let mut backward = text.chars().rev();
    symbol(backward.next()) * SYMBOLS + symbol(backward.next())
}

/// Numbers the strongest mark in `gap`.
fn mark(gap: &str) -> usize {
    if gap == " " {
        return 0;
    }
    let strength = |mark: char| match mark {
        '-' => 1,
        '"' | '“' | '‘' if gap.starts_with(char::is_whitespace) => 2,
        '"' | '”' | '’' | '\'' => 3,
        ',' => 4,
        '.' | '…' => 5,
        '!' => 6,
        '?' => 7,
        _ => 0,
    };
    gap.chars().map(strength).max().unwrap_or(0)
}
