//! Words, and the indexes and models that find the one a writer meant.

pub(crate) mod alphabet;
mod band;
mod error;
mod everyday;
mod files;
pub(crate) mod format;
mod hunspell;
pub(crate) mod index;
pub(crate) mod letter_costs;
mod list;
pub(crate) mod model;
mod prefix;
pub(crate) mod search;
pub(crate) mod typed;
pub(crate) mod words;

use std::fmt;
use std::sync::{LazyLock, OnceLock};

use bytes::Bytes;

use self::alphabet::Alphabet;
pub(crate) use self::error::Fault;
pub use self::error::LexiconError;
use self::everyday::Everyday;
use self::format::Sections;
use self::hunspell::Hunspell;
use self::index::Index;
use self::letter_costs::LetterCosts;
use self::model::Model;
use self::typed::Typed;
use self::words::{Usage, WordId, Words};
use crate::distance::{Costs, Keyboard};
use crate::simd;
use crate::text::chars::fold;

#[repr(C, align(64))]
struct CacheAligned<T: ?Sized>(T);

static ENGLISH_WORDS: &[u8] = include_bytes!("../../lexicon/en.lexicon");
static ENGLISH_MODEL: &CacheAligned<[u8]> =
    &CacheAligned(*include_bytes!("../../lexicon/en.model"));

/// The words of a language, or of a private vocabulary.
pub struct Lexicon {
    words: Words,
    alphabet: Alphabet,
    /// These are built on first use, since a request's own words are often never searched.
    index: OnceLock<Index>,
    everyday: OnceLock<Everyday>,
    costs: [OnceLock<LetterCosts>; Keyboard::ALL.len()],
    model: Option<Model>,
    hunspell: Option<Hunspell>,
}

impl Lexicon {
    /// The embedded US and British English lexicon.
    pub fn english() -> &'static Self {
        static ENGLISH: LazyLock<Lexicon> = LazyLock::new(|| {
            // A test verifies the checksums. Doing it here would touch every page at start-up.
            let sections = |file| Sections::unverified(&Bytes::from_static(file));
            let read = || {
                Lexicon::read(&sections(ENGLISH_WORDS)?)?.with_model(&sections(&ENGLISH_MODEL.0)?)
            };
            read().expect("the embedded lexicon is intact")
        });
        &ENGLISH
    }

    /// A vocabulary of equally likely words. An entry with spaces counts as its words.
    pub fn from_words<'a>(words: impl IntoIterator<Item = &'a str>) -> Self {
        Self::from_counts(words.into_iter().flat_map(str::split_whitespace).map(|word| (word, 1.0)))
    }

    /// The costs of this lexicon's error model for single letters: minus the natural logarithm of
    /// the probability that a writer who means the target types the source.
    pub fn typo_costs(&self, keyboard: Keyboard) -> Costs {
        self.letter_costs(keyboard).to_costs(&self.alphabet)
    }

    /// The dictionary form of `word`, in lower case. Only [`Lexicon::english`] knows any; a word
    /// without one is its own.
    ///
    /// ```
    /// assert_eq!(spelld::Lexicon::english().lemma("Flew"), "fly");
    /// ```
    pub fn lemma(&self, word: &str) -> String {
        let key = fold(word);
        let stem = key.strip_suffix("'s").filter(|stem| !stem.is_empty()).unwrap_or(&key);
        self.model.as_ref().and_then(|model| model.lemma(stem)).unwrap_or_else(|| stem.to_owned())
    }

    /// Whether `word` is listed in any case or dialect, or is a form that Hunspell's rules allow.
    #[cfg(feature = "server")]
    pub(crate) fn knows(&self, word: &str) -> bool {
        word.len() <= words::MAX_LETTERS * 4
            && (self.words.find(&fold(word)).is_some()
                || self.hunspell.as_ref().is_some_and(|hunspell| hunspell.accepts(word)))
    }

    pub(crate) fn from_counts<'a>(counts: impl Iterator<Item = (&'a str, f64)>) -> Self {
        Self::from_table(Words::from_counts(counts))
    }

    pub(crate) fn from_table(words: Words) -> Self {
        let alphabet = Alphabet::of(words.ids().map(|id| words.key(id)));
        Self::assemble(words, alphabet, OnceLock::new())
    }

    fn assemble(words: Words, alphabet: Alphabet, index: OnceLock<Index>) -> Self {
        Self {
            words,
            alphabet,
            index,
            everyday: OnceLock::new(),
            costs: Default::default(),
            model: None,
            hunspell: None,
        }
    }

    pub(crate) fn with_model(self, sections: &Sections) -> Result<Self, Fault> {
        let model = Model::read(sections, self.alphabet.size())?;
        Ok(Self { model: Some(model), costs: Default::default(), ..self })
    }

    pub(crate) fn read(sections: &Sections) -> Result<Self, Fault> {
        let words =
            Words::from_sections(&sections.get("spellings")?, &sections.get("attributes")?)?;
        let alphabet = Alphabet::new(String::from_utf8_lossy(&sections.get("alphabet")?).chars());
        let fsts = [sections.get("forward")?, sections.get("backward")?];
        let index = Index::unpack([&fsts[0], &fsts[1]], words.len(), &alphabet)?;
        Ok(Self::assemble(words, alphabet, index.into()))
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

    fn letter_costs(&self, keyboard: Keyboard) -> &LetterCosts {
        self.costs[keyboard as usize].get_or_init(|| {
            let learned = self.model.as_ref().map(|model| model.letter_costs.clone());
            learned
                .unwrap_or_else(|| LetterCosts::prior(&self.alphabet))
                .on_keyboard(&self.alphabet, keyboard)
        })
    }

    /// Prepares a folded word for searching and aligning.
    pub(crate) fn typed(&self, key: &str, keyboard: Keyboard) -> Typed<'_> {
        Typed::new(self.alphabet.encode(key), self.letter_costs(keyboard))
    }

    /// Starts fetching what ranking will want to know of a word.
    #[inline]
    pub(crate) fn prefetch(&self, id: WordId) {
        self.words.prefetch(id);
        if let Some(model) = &self.model {
            model.context.prefetch(id);
            simd::prefetch(model.speech.pronunciations.get(id), 0);
        }
    }

    pub(crate) fn words(&self) -> &Words {
        &self.words
    }

    pub(crate) fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub(crate) fn model(&self) -> Option<&Model> {
        self.model.as_ref()
    }

    pub(crate) fn is_known_misspelling(&self, key: &str) -> bool {
        self.model().is_some_and(|model| model.fixes(key).next().is_some())
    }

    pub(crate) fn hunspell(&self) -> Option<&Hunspell> {
        self.hunspell.as_ref()
    }
}

impl fmt::Debug for Lexicon {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Lexicon").field("words", &self.words.len()).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_embedded_files_are_intact_and_canonical() {
        assert!(Sections::verified(Bytes::from_static(&ENGLISH_MODEL.0)).is_ok());
        assert!(Lexicon::english().to_bytes() == ENGLISH_WORDS);
    }
}
