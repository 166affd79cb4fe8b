//! A table of words with all that is derived from it.

use std::sync::OnceLock;

use super::Fault;
use super::alphabet::Alphabet;
use super::everyday::Everyday;
use super::format::{self, Sections};
use super::hunspell::Hunspell;
use super::index::{self, Index};
use super::words::{Usage, Words};

pub(crate) struct Dictionary {
    pub(crate) words: Words,
    pub(crate) alphabet: Alphabet,
    /// Judges the forms that `words` does not list.
    pub(crate) hunspell: Option<Hunspell>,
    /// These are built on first use, since a request's own words are often never searched.
    index: OnceLock<Index>,
    everyday: OnceLock<Everyday>,
}

impl Dictionary {
    pub(crate) fn new(words: Words, hunspell: Option<Hunspell>) -> Self {
        let alphabet = Alphabet::of(words.ids().map(|id| words.key(id)));
        Self { words, alphabet, hunspell, index: OnceLock::new(), everyday: OnceLock::new() }
    }

    pub(crate) fn from_counts<'a>(counts: impl Iterator<Item = (&'a str, f64)>) -> Self {
        Self::new(Words::from_counts(counts), None)
    }

    pub(crate) fn read(sections: &Sections) -> Result<Self, Fault> {
        let words =
            Words::from_sections(&sections.get("spellings")?, &sections.get("attributes")?)?;
        let alphabet = Alphabet::new(String::from_utf8_lossy(&sections.get("alphabet")?).chars());
        let fsts = [sections.get("forward")?, sections.get("backward")?];
        let index = Index::unpack([&fsts[0], &fsts[1]], words.len(), &alphabet)?;
        Ok(Self { words, alphabet, hunspell: None, index: index.into(), everyday: OnceLock::new() })
    }

    /// The words and their index as a compiled file.
    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        let ([spellings, attributes], [forward, backward]) =
            (self.words.to_sections(), self.fsts());
        let alphabet: String = self.alphabet.letters().map(|(_, letter)| letter).collect();
        format::write(&[
            ("alphabet", alphabet.as_bytes()),
            ("spellings", &spellings),
            ("attributes", &attributes),
            ("forward", &forward),
            ("backward", &backward),
        ])
    }

    fn fsts(&self) -> [Vec<u8>; 2] {
        let suggested =
            self.words.ids().filter(|&id| self.words.usage(id).contains(Usage::SUGGESTED));
        index::compile(
            suggested.map(|id| (self.alphabet.encode(self.words.key(id)), id, self.words.cost(id))),
        )
    }

    pub(crate) fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let [forward, backward] = self.fsts();
            Index::unpack([&forward, &backward], self.words.len(), &self.alphabet)
                .expect("the FSTs were just built from these words")
        })
    }

    pub(crate) fn everyday(&self) -> &Everyday {
        self.everyday.get_or_init(|| Everyday::of(&self.words))
    }
}
