//! Articles whose form depends on the next word's first sound, as `a` and `an` do.

use crate::correct::document::Document;
use crate::dictionary::usage::Usage;
use crate::dictionary::words::WordId;
use crate::learned::onsets::{Onset, Onsets};
use crate::text::chars::{Case, fold, is_hyphen, is_vowel};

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
        onsets: &Onsets,
        index: usize,
    ) -> Option<WordId> {
        // A capital `A` within a sentence is a letter.
        if !document.are_adjacent(index) || document.is_capitalised(index) {
            return None;
        }
        let is_vowel = opens_with_vowel(document, onsets, index + 1)?;
        Some(if is_vowel { self.before_vowel } else { self.before_consonant })
    }
}

fn opens_with_vowel(document: &Document, onsets: &Onsets, index: usize) -> Option<bool> {
    let lexicons = document.lexicons;
    let rules = lexicons.rules();
    let word = &document.words[index];
    if !word.is_prose() {
        return None;
    }
    let first_part = word.text.split(is_hyphen).next()?;
    let key = fold(first_part);
    let key = lexicons.bare(&key);
    let by_name = rules.letter_opens_with_vowel(key.chars().next()?);
    if key.len() == 1 {
        // Alone, it may be a word or a variable. In `x-ray` it is a letter.
        let has_hyphen = document.text[word.start..].chars().nth(1).is_some_and(is_hyphen);
        return if has_hyphen { by_name } else { None };
    }

    let is_acronym = Case::of(first_part) == Case::Upper;
    let recorded = lexicons.words().find(key).filter(|&id| is_said_as_a_word(document, id));
    match recorded.map_or(Onset::Unknown, |id| onsets.of(id)) {
        Onset::Vowel if !is_acronym => return Some(true),
        Onset::Consonant if !is_acronym => return Some(false),
        Onset::Either => return None,
        _ => {}
    }
    // It may be said as a word or letter by letter, so it is only known if the two agree.
    if is_acronym && !rules.is_pronounceable(key) {
        return by_name;
    }
    let as_word = rules.opens_with_vowel(key);
    let is_surely_a_word = !is_acronym && key.len() > 4 && rules.is_pronounceable(key);
    as_word.filter(|_| is_surely_a_word || as_word == by_name)
}

/// The recorded sound of an acronym or an abbreviation is only one of the ways to say it.
fn is_said_as_a_word(document: &Document, id: WordId) -> bool {
    let words = document.lexicons.words();
    words.usage(id).intersects(Usage::ANY_DIALECT)
        && Case::of(words.spelling(id)) != Case::Upper
        && words.key(id).contains(is_vowel)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::correct::testing::with_draft;

    fn article_before(word: &str) -> Option<String> {
        with_draft(&format!("a {word} here"), |draft, _| {
            let lexicon = draft.document.lexicons.main;
            let onsets = &lexicon.facts().unwrap().onsets;
            let id = Articles::of(draft.document)?.called_for(draft.document, onsets, 1)?;
            Some(lexicon.words().key(id).to_owned())
        })
    }

    #[test]
    fn the_sound_decides_and_not_the_letter() {
        for word in ["hour", "umbrella", "eight-legged", "x-axis", "FTP", "OS", "unglossy"] {
            assert_eq!(article_before(word).as_deref(), Some("an"), "{word}");
        }
        for word in ["union", "European", "once-great", "U-turn", "TCP", "house", "frobnicator"] {
            assert_eq!(article_before(word).as_deref(), Some("a"), "{word}");
        }
    }

    #[test]
    fn nothing_is_said_if_the_sound_is_not_known() {
        for word in
            ["historic", "herb", "SQL", "FAQ", "URL", "rsync", "mkdir", "unikernel", "x", "𝓤"]
        {
            assert_eq!(article_before(word), None, "{word}");
        }
    }
}
