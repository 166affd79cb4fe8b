//! One byte for each letter, so that an edit in an FST key is an edit of a letter.

use foldhash::HashMap;
use smallvec::SmallVec;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::decompose_canonical;
use unicode_script::{Script, UnicodeScript};

use crate::text::chars::base_letter;

/// A word in an alphabet's codes.
pub(crate) type Letters = SmallVec<[u8; 32]>;

/// For each code, one of 32 bits. A letter shares its bit with its accented forms.
pub(crate) type Families = Vec<u32>;

/// The code of every letter that the alphabet lacks.
pub(crate) const FOREIGN: u8 = 0;

/// Leaves a code for [`FOREIGN`] and one for a word's edge.
const MAX_LETTERS: usize = 254;

/// Corrections can add these to any word.
const JOINERS: [char; 3] = [' ', '\'', '-'];

#[derive(Clone)]
pub(crate) struct Alphabet {
    /// Ascending. A letter's code is its index plus 1.
    letters: Vec<char>,
    ascii: [u8; 128],
    /// By code, the code of the letter without its accent.
    plain: Vec<u8>,
    scripts: Vec<Script>,
}

impl Alphabet {
    /// The commonest letters of `keys`.
    pub(crate) fn of<'a>(keys: impl Iterator<Item = &'a str>) -> Self {
        let mut counts = HashMap::from_iter(JOINERS.map(|joiner| (joiner, usize::MAX / 2)));
        // Hashing every letter would take longer than all the rest.
        let mut ascii = [0; 128];
        for key in keys {
            if key.is_ascii() {
                key.bytes().for_each(|byte| ascii[usize::from(byte)] += 1);
            } else {
                letters_of(key).for_each(|letter| *counts.entry(letter).or_default() += 1);
            }
        }
        for (letter, count) in ('\0'..).zip(ascii).filter(|&(_, count)| count > 0) {
            *counts.entry(letter).or_default() += count;
        }
        let mut letters: Vec<char> = counts.keys().copied().collect();
        letters.sort_by_key(|&letter| (std::cmp::Reverse(counts[&letter]), letter));
        Self::new(letters)
    }

    pub(crate) fn new(letters: impl IntoIterator<Item = char>) -> Self {
        let mut letters: Vec<char> = letters.into_iter().take(MAX_LETTERS).collect();
        letters.sort_unstable();
        let mut scripts: Vec<Script> = letters.iter().map(UnicodeScript::script).collect();
        scripts.extend([Script::Common, Script::Inherited]);
        scripts.dedup();
        let ascii = std::array::from_fn(|byte| search(&letters, char::from(byte as u8)));
        let plain = letters.iter().map(|&letter| match search(&letters, base_letter(letter)) {
            FOREIGN => search(&letters, letter),
            code => code,
        });
        let plain = std::iter::once(FOREIGN).chain(plain).collect();
        Self { letters, ascii, plain, scripts }
    }

    /// How many codes there are.
    pub(crate) fn size(&self) -> usize {
        self.letters.len() + 1
    }

    /// Each code but [`FOREIGN`], with its letter.
    pub(crate) fn letters(&self) -> impl Iterator<Item = (u8, char)> + Clone {
        (1..=u8::MAX).zip(self.letters.iter().copied())
    }

    /// The letter with this `code`, which is not known if that is [`FOREIGN`].
    pub(crate) fn letter(&self, code: u8) -> char {
        let letter = usize::from(code).checked_sub(1).and_then(|index| self.letters.get(index));
        letter.copied().unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    pub(crate) fn families(&self) -> Families {
        self.plain.iter().map(|code| 1 << (code % 32)).collect()
    }

    #[inline]
    pub(crate) fn without_accent(&self, code: u8) -> u8 {
        self.plain[usize::from(code)]
    }

    /// The codes of a word that has nothing but the alphabet's own letters. Those are in lower case.
    pub(crate) fn encode_exactly(&self, word: &str) -> Option<Letters> {
        let code = |letter: char| {
            Some(self.code(letter)).filter(|&it| it != FOREIGN && letter.is_alphabetic())
        };
        word.chars().map(code).collect()
    }

    pub(crate) fn unaccented(&self, word: &[u8]) -> Letters {
        let mut letters = Letters::from_slice(word);
        letters.iter_mut().for_each(|code| *code = self.plain[usize::from(*code)]);
        letters
    }

    pub(crate) fn code(&self, letter: char) -> u8 {
        self.ascii.get(letter as usize).copied().unwrap_or_else(|| search(&self.letters, letter))
    }

    /// An accented letter that the alphabet lacks counts as its plain letter.
    pub(crate) fn encode(&self, key: &str) -> Letters {
        if key.is_ascii() {
            let mut letters = Letters::from_slice(key.as_bytes());
            letters.iter_mut().for_each(|letter| *letter = self.ascii[usize::from(*letter & 0x7f)]);
            return letters;
        }
        let code = |letter| match self.code(letter) {
            FOREIGN => self.code(base_letter(letter)),
            code => code,
        };
        // A lexicon of version 1 may have whole syllables in its alphabet.
        let known = |letter| Some(self.code(letter)).filter(|&code| code != FOREIGN);
        let mut letters: Letters = key
            .chars()
            .map(known)
            .collect::<Option<_>>()
            .unwrap_or_else(|| letters_of(key).map(code).collect());
        letters.truncate(super::words::MAX_LETTERS + 8);
        letters
    }

    pub(crate) fn decode(&self, codes: &[u8]) -> String {
        codes
            .iter()
            .filter_map(|&code| self.letters.get(usize::from(code).checked_sub(1)?).copied())
            .nfc()
            .collect()
    }

    /// Whether `word` is written wholly in this alphabet's scripts.
    pub(crate) fn covers(&self, word: &str) -> bool {
        word.chars()
            .all(|letter| self.code(letter) != FOREIGN || self.scripts.contains(&letter.script()))
    }
}

/// Korean has too many syllables for an alphabet, so each counts as the letters that it is made of.
fn letters_of(key: &str) -> impl Iterator<Item = char> {
    key.chars().flat_map(|c| {
        let mut letters = SmallVec::<[char; 3]>::new();
        match c {
            '가'..='힣' => decompose_canonical(c, |letter| letters.push(letter)),
            _ => letters.push(c),
        }
        letters
    })
}

fn search(letters: &[char], letter: char) -> u8 {
    letters.binary_search(&letter).map_or(FOREIGN, |index| index as u8 + 1)
}
