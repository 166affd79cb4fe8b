//! A dictionary, with what has been learned about its language and that language's rules.

use std::fmt;
use std::path::Path;
use std::sync::{LazyLock, OnceLock};

use bytes::Bytes;

use crate::dictionary::alphabet::Alphabet;
use crate::dictionary::cost::nats;
use crate::dictionary::format::Sections;
use crate::dictionary::hunspell::Hunspell;
use crate::dictionary::letter_costs::LetterCosts;
use crate::dictionary::typed::Typed;
use crate::dictionary::words::{Usage, WordId, Words};
use crate::dictionary::{Dictionary, Fault, LexiconError, files};
use crate::distance::{Costs, Keyboard};
use crate::language::{self, English, Rules};
use crate::model::Model;
use crate::model::attestation::{Attestation, Listings};
use crate::model::language_model::Unigram;
use crate::model::shape::{self, Shape, Shapes};
use crate::model::weights::Knowledge;
use crate::simd;
use crate::text::casing::Casing;
use crate::text::chars::fold;

#[repr(C, align(64))]
struct CacheAligned<T: ?Sized>(T);

static ENGLISH_WORDS: &[u8] = include_bytes!("../lexicon/en.lexicon");
static ENGLISH_MODEL: &CacheAligned<[u8]> = &CacheAligned(*include_bytes!("../lexicon/en.model"));

/// How many words a shape is learned from.
const SHAPE_WORDS: usize = 30_000;

/// The words of a language, or of a private vocabulary.
pub struct Lexicon {
    dictionary: Dictionary,
    model: Option<Model>,
    language: &'static dyn Rules,
    /// Its language's code, such as `de`, if anyone has said.
    code: Option<String>,
    /// Of its own words, where it has no model. Learned on first use.
    shape: OnceLock<Shape>,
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
        Self::open_ranked(path.as_ref(), None)
    }

    /// As [`Self::open`], with the counts from a word list or a `wordfreq` file.
    pub(crate) fn open_ranked(
        path: &Path,
        frequencies: Option<&Path>,
    ) -> Result<Self, LexiconError> {
        let dictionary = files::open(path, frequencies, &mut |_| {})?;
        // The first request should not have to wait for this.
        dictionary.index();
        Ok(Self::new(dictionary))
    }

    /// Builds the table that reading a text needs. A mere vocabulary never uses it.
    #[cfg(feature = "server")]
    pub(crate) fn prepare(&self) {
        self.dictionary.frequent();
    }

    /// Compiles the word list or Hunspell `.dic` at `list` into `output`, which is replaced whole or not at all.
    /// `progress` hears how many lines have been read. Returns the number of distinct words.
    pub fn compile(
        list: impl AsRef<Path>,
        output: impl AsRef<Path>,
        mut progress: impl FnMut(usize),
    ) -> Result<usize, LexiconError> {
        files::compile(list.as_ref(), None, output.as_ref(), &mut progress)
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

    /// Whether `word` is right in some dialect.
    #[cfg(feature = "server")]
    pub(crate) fn knows(&self, word: &str) -> bool {
        use crate::dictionary::words::MAX_LETTERS;
        let is_right = |usage: Usage| {
            usage.intersects(Usage::ANY_DIALECT)
                && (usage.contains(Usage::LOWER_CASE) || word.contains(char::is_uppercase))
        };
        let words = self.words();
        word.len() <= MAX_LETTERS * 4
            && self.hunspell().map_or_else(
                || words.find(&fold(word)).is_some_and(|id| is_right(words.usage(id))),
                |hunspell| hunspell.accepts(word),
            )
    }

    pub(crate) fn new(dictionary: Dictionary) -> Self {
        let lists = |key: &str| dictionary.lists(key);
        let letters: Vec<char> = dictionary.alphabet.letters().map(|(_, letter)| letter).collect();
        let language = language::guess(lists, &letters);
        Self {
            dictionary,
            model: None,
            language,
            code: None,
            shape: OnceLock::new(),
            costs: Default::default(),
        }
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
            shape: OnceLock::new(),
            costs: Default::default(),
        })
    }

    fn letter_costs(&self, keyboard: Keyboard) -> &LetterCosts {
        self.costs[keyboard as usize].get_or_init(|| {
            let learned = self.model.as_ref().map(|model| model.letter_costs.clone());
            let prior = || {
                self.hunspell().into_iter().fold(
                    LetterCosts::prior(self.alphabet()),
                    |costs, hunspell| {
                        costs.with_conventions(self.alphabet(), &hunspell.conventions)
                    },
                )
            };
            learned.unwrap_or_else(prior).on_keyboard(self.alphabet(), keyboard)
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
            model.ngrams.prefetch(id);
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

    /// What its right words look like.
    pub(crate) fn shape(&self) -> &Shape {
        let learn = || {
            let (words, samples) = (
                self.words(),
                self.hunspell()
                    .filter(|_| !self.words().have_counts())
                    .map(|hunspell| hunspell.samples.lines()),
            );
            let step =
                if words.have_counts() { 1 } else { words.len().div_ceil(SHAPE_WORDS).max(1) };
            let listed = words
                .ids()
                .step_by(step)
                .filter(|&id| words.usage(id).contains(Usage::SUGGESTED))
                .map(|id| words.key(id));
            shape::learn(
                self.alphabet(),
                samples.into_iter().flatten().chain(listed).take(SHAPE_WORDS).map(|key| (key, 1.0)),
            )
        };
        self.shapes().map_or_else(|| self.shape.get_or_init(learn), |shapes| &shapes.right)
    }

    /// Where a word that it does not accept has been seen. Names and terms of computing are the same
    /// in any language.
    pub(crate) fn attestation(&self, key: &str) -> Attestation {
        if let Some(model) = &self.model {
            return model.attestations.of(key);
        }
        let (words, english) = (self.words(), Self::english().attestation(key));
        let web = words
            .find(key)
            .map_or(0, |id| Attestation::web_level(f64::from(-nats(words.cost(id))).exp()));
        Attestation {
            web,
            listings: english.listings & (Listings::NAME | Listings::TECHNICAL),
            ..english
        }
    }

    /// Whether `key` is English, where this is another language.
    pub(crate) fn is_loanword(&self, key: &str) -> bool {
        self.model.is_none() && Self::english().dictionary.lists(key)
    }

    pub(crate) fn knowledge(&self) -> Knowledge {
        match self.model {
            Some(_) => Knowledge::Model,
            None if self.words().have_counts() => Knowledge::Counts,
            None => Knowledge::Nothing,
        }
    }

    pub(crate) fn hunspell(&self) -> Option<&Hunspell> {
        self.dictionary.hunspell.as_ref()
    }

    pub(crate) fn casing(&self) -> Casing {
        self.hunspell()
            .map_or_else(|| self.language.casing(), |hunspell| hunspell.conventions.casing)
    }

    pub(crate) fn rules(&self) -> &'static dyn Rules {
        self.language
    }

    /// A word as the language model knows it.
    #[inline]
    pub(crate) fn unigram(&self, id: WordId) -> Unigram {
        let unknown = || Unigram { cost: self.words().cost(id), ..Unigram::UNKNOWN };
        self.model.as_ref().map_or_else(unknown, |model| model.ngrams.unigram(id))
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
