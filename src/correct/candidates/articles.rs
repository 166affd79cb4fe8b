//! Articles whose form depends on the next word's first sound, as `a` and `an` do.

use crate::correct::document::Document;
use crate::dictionary::words::WordId;
use crate::model::speech::Speech;
use crate::text::chars::{Case, fold};

#[derive(Clone, Copy)]
pub(super) struct Articles {
    before_consonant: WordId,
    before_vowel: WordId,
}

impl Articles {
    pub(super) fn of(document: &Document) -> Option<Self> {
        let lexicons = document.lexicons;
        let [before_consonant, before_vowel] = lexicons.rules().articles()?;
        Some(Self {
            before_consonant: lexicons.suggested(before_consonant)?,
            before_vowel: lexicons.suggested(before_vowel)?,
        })
    }

    #[inline]
    pub(super) fn contains(self, id: WordId) -> bool {
        id == self.before_consonant || id == self.before_vowel
    }

    /// The form that the word after `index` calls for, if its sound is known.
    pub(super) fn called_for(
        self,
        document: &Document,
        speech: &Speech,
        index: usize,
    ) -> Option<WordId> {
        // A capital `A` within a sentence is a letter.
        if !document.are_adjacent(index) || document.is_capitalised(index) {
            return None;
        }
        let is_vowel = opens_with_vowel(document, speech, index + 1)?;
        Some(if is_vowel { self.before_vowel } else { self.before_consonant })
    }
}

fn opens_with_vowel(document: &Document, speech: &Speech, index: usize) -> Option<bool> {
    let word = &document.words[index];
    // An acronym may be said as a word, or letter by letter.
    let is_plain = word.text.len() > 1 && matches!(Case::of(word.text), Case::Lower | Case::Title);
    if !word.is_prose() || !is_plain {
        return None;
    }
    let is_said = |&id: &WordId| Case::of(document.lexicons.words().spelling(id)) != Case::Upper;
    let heard = word.id().filter(is_said).and_then(|id| speech.opens_with_vowel(id));
    heard.or_else(|| document.lexicons.rules().opens_with_vowel(&fold(word.text)))
}
