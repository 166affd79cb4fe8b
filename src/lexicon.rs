//! A dictionary, with what has been learned about its language and that language's rules.

use std::fmt;
use std::path::Path;
use std::sync::{LazyLock, OnceLock};

use bytes::Bytes;

use crate::dictionary::alphabet::Alphabet;
use crate::dictionary::format::Sections;
use crate::dictionary::letter_costs::LetterCosts;
use crate::dictionary::typed::Typed;
use crate::dictionary::words::{WordId, Words};
use crate::dictionary::{Dictionary, Fault, LexiconError, files};
use crate::distance::{Costs, Keyboard};
use crate::language::{self, English, Language};
use crate::model::Model;
use crate::model::attestation::Attestation;
use crate::model::language_model::Unigram;
use crate::model::shape::Shapes;
use crate::simd;
use crate::text::chars::fold;

#[repr(C, align(64))]
struct CacheAligned<T: ?Sized>(T);

static ENGLISH_WORDS: &[u8] = include_bytes!("../lexicon/en.lexicon");
static ENGLISH_MODEL: &CacheAligned<[u8]> = &CacheAligned(*include_bytes!("../lexicon/en.model"));

/// The words of a language, or of a private vocabulary.
pub struct Lexicon {
    dictionary: Dictionary,
    model: Option<Model>,
    language: &'static dyn Language,
    /// Its language's code, such as `de`, if anyone has said.
    code: Option<String>,
    /// By keyboard, each built on first use.
    costs: [OnceLock<LetterCosts>; Keyboard::ALL.len()],
}

impl Lexicon {
    /// The embedded US and British English lexicon.
    pub fn english() -> &'static Self {
        static ENGLISH: LazyLock<Lexicon> = LazyLock::new(|| {
            // A test verifies the checksums. Doing it here would touch every page at start-up.
            let sections = |file| Sections::unverified(&Bytes::from_static(file));
            let read = || Lexicon::read(&sections(ENGLISH_WORDS)?, &sections(&ENGLISH_MODEL.0)?);
            read().expect("the embedded lexicon is intact")
        });
        &ENGLISH
    }

    /// A vocabulary of equally likely words. An entry with spaces counts as its words.
    pub fn from_words<'a>(words: impl IntoIterator<Item = &'a str>) -> Self {
        let words = words.into_iter().flat_map(str::split_whitespace);
        Self::new(Dictionary::from_counts(words.map(|word| (word, 1.0))))
    }

    /// Opens a word list, a compiled lexicon, or a Hunspell `.dic` that has its `.aff` beside it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, LexiconError> {
        files::open(path.as_ref()).map(Self::new)
    }

    /// Compiles the word list at `list` into `output`, which is replaced whole or not at all.
    /// `progress` hears how many lines have been read. Returns the number of distinct words.
    pub fn compile(
        list: impl AsRef<Path>,
        output: impl AsRef<Path>,
        mut progress: impl FnMut(usize),
    ) -> Result<usize, LexiconError> {
        files::compile(list.as_ref(), output.as_ref(), &mut progress)
    }

    /// The costs of this lexicon's error model for single letters: minus the natural logarithm of
    /// the probability that a writer who means the target types the source.
    pub fn typo_costs(&self, keyboard: Keyboard) -> Costs {
        self.letter_costs(keyboard).to_costs(self.alphabet())
    }

    /// The dictionary form of `word`, in lower case. Only [`Lexicon::english`] knows any; a word
    /// without one is its own.
    ///
    /// ```
    /// assert_eq!(spelld::Lexicon::english().lemma("Flew"), "fly");
    /// ```
    pub fn lemma(&self, word: &str) -> String {
        let key = fold(word);
        let stem = key
            .strip_suffix(self.language.possessive())
            .filter(|stem| !stem.is_empty())
            .unwrap_or(&key);
        self.model.as_ref().and_then(|model| model.lemma(stem)).unwrap_or_else(|| stem.to_owned())
    }

    /// Whether `word` is listed in any case or dialect, or is a form that Hunspell's rules allow.
    #[cfg(feature = "server")]
    pub(crate) fn knows(&self, word: &str) -> bool {
        word.len() <= crate::dictionary::words::MAX_LETTERS * 4
            && (self.words().find(&fold(word)).is_some()
                || self.dictionary.hunspell.as_ref().is_some_and(|hunspell| hunspell.accepts(word)))
    }

    pub(crate) fn new(dictionary: Dictionary) -> Self {
        let lists = |key: &str| dictionary.words.find(key).is_some();
        let letters: Vec<char> = dictionary.alphabet.letters().map(|(_, letter)| letter).collect();
        let language = language::guess(lists, &letters);
        Self { dictionary, model: None, language, code: None, costs: Default::default() }
    }

    /// Follows the rules of this language, whichever its words suggest.
    #[cfg(feature = "server")]
    pub(crate) fn in_language(self, code: &str) -> Self {
        Self { language: language::with_code(code), code: Some(code.to_owned()), ..self }
    }

    /// A compiled English dictionary with its model.
    pub(crate) fn read(dictionary: &Sections, model: &Sections) -> Result<Self, Fault> {
        let dictionary = Dictionary::read(dictionary)?;
        let model = Model::read(model, dictionary.alphabet.size())?;
        Ok(Self {
            dictionary,
            model: Some(model),
            language: &English,
            code: Some("en".into()),
            costs: Default::default(),
        })
    }

    fn letter_costs(&self, keyboard: Keyboard) -> &LetterCosts {
        self.costs[keyboard as usize].get_or_init(|| {
            let learned = self.model.as_ref().map(|model| model.letter_costs.clone());
            learned
                .unwrap_or_else(|| LetterCosts::prior(self.alphabet()))
                .on_keyboard(self.alphabet(), keyboard)
        })
    }

    /// Prepares a folded word for searching and aligning.
    pub(crate) fn typed(&self, key: &str, keyboard: Keyboard) -> Typed<'_> {
        Typed::new(self.alphabet().encode(key), self.letter_costs(keyboard))
    }

    /// Starts fetching what ranking will want to know of a word.
    #[inline]
    pub(crate) fn prefetch(&self, id: WordId) {
        self.words().prefetch(id);
        if let Some(model) = &self.model {
            model.language.prefetch(id);
            simd::prefetch(model.speech.pronunciations.get(id), 0);
        }
    }

    pub(crate) fn words(&self) -> &Words {
        &self.dictionary.words
    }

    pub(crate) fn alphabet(&self) -> &Alphabet {
        &self.dictionary.alphabet
    }

    pub(crate) fn model(&self) -> Option<&Model> {
        self.model.as_ref()
    }

    pub(crate) fn code(&self) -> Option<&str> {
        self.code.as_deref()
    }

    pub(crate) fn shapes(&self) -> Option<&Shapes> {
        self.model.as_ref().map(|model| &model.shapes)
    }

    /// Where a word outside the usual list has been seen.
    pub(crate) fn attestation(&self, key: &str) -> Attestation {
        self.model.as_ref().map(|model| model.attestations.of(key)).unwrap_or_default()
    }

    pub(crate) fn language(&self) -> &'static dyn Language {
        self.language
    }

    /// A word as the language model knows it.
    #[inline]
    pub(crate) fn unigram(&self, id: WordId) -> Unigram {
        let unknown = || Unigram { cost: self.words().cost(id), ..Unigram::UNKNOWN };
        self.model.as_ref().map_or_else(unknown, |model| model.language.unigram(id))
    }

    pub(crate) fn is_known_misspelling(&self, key: &str) -> bool {
        self.model().is_some_and(|model| model.fixes(key).next().is_some())
    }

    pub(crate) fn dictionary(&self) -> &Dictionary {
        &self.dictionary
    }
}

impl fmt::Debug for Lexicon {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Lexicon")
            .field("words", &self.words().len())
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_embedded_files_are_intact_and_canonical() {
        assert!(Sections::verified(Bytes::from_static(&ENGLISH_MODEL.0)).is_ok());
        assert!(Lexicon::english().dictionary.to_bytes() == ENGLISH_WORDS);
    }
}
