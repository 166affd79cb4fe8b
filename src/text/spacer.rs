//! Joins the tokens of a normal form, with a space only where one belongs.

use unicode_script::{Script, UnicodeScript};

use super::chars::continues_word;

/// What stood between two tokens.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    Nothing,
    /// Punctuation that has been dropped.
    Mark,
    Space,
}

pub(super) struct Spacer {
    pub(super) text: String,
    /// Before the next token.
    pub(super) gap: Gap,
}

/// In the scripts that put no space between words. Japanese's long vowel mark is of none.
fn is_unspaced(letter: char) -> bool {
    use Script::{Bopomofo, Han, Hiragana, Katakana, Khmer, Lao, Myanmar, Thai};
    let is_such = |script| {
        matches!(script, Han | Hiragana | Katakana | Bopomofo | Thai | Lao | Khmer | Myanmar)
    };
    !letter.is_ascii() && (letter == 'ー' || is_such(letter.script()))
}

impl Spacer {
    pub(super) fn with_capacity(bytes: usize) -> Self {
        Self { text: String::with_capacity(bytes), gap: Gap::Nothing }
    }

    pub(super) fn push(&mut self, token: &str) {
        let needs_space = match std::mem::replace(&mut self.gap, Gap::Nothing) {
            Gap::Nothing => false,
            Gap::Mark => !self.text.ends_with(is_unspaced) && !token.starts_with(is_unspaced),
            Gap::Space => true,
        };
        if needs_space && !self.text.is_empty() {
            self.text.push(' ');
        }
        self.text.push_str(token);
    }

    /// Adds the `words` that replace a token, and keeps them from running into their neighbours.
    /// The `rest` of the text follows them.
    pub(super) fn push_words(&mut self, words: &str, rest: &str) {
        if self.text.ends_with(continues_word) {
            self.gap = Gap::Space;
        }
        self.push(words);
        if rest.starts_with(continues_word) {
            self.gap = Gap::Space;
        }
    }

    /// Removes the `signs` that were just added, since the next words say them.
    pub(super) fn take_back(&mut self, signs: &str) {
        if self.text.ends_with(signs) {
            self.text.truncate(self.text.len() - signs.len());
        }
    }
}
