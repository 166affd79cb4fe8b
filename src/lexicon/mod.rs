//! A dictionary, with its language's rules and what has been learned about that language.

mod embedded;
mod estimates;
pub(crate) mod profile_file;

use std::fmt;
use std::fs::{self, File};
use std::io::Read;
use std::path::Path;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering};

use bytes::Bytes;

use self::estimates::Estimates;
use crate::dictionary::alphabet::Alphabet;
use crate::dictionary::conventions::Conventions;
use crate::dictionary::search::typed::Typed;
use crate::dictionary::words::{WordId, Words};
use crate::dictionary::{Dictionary, Fault, LexiconError, format, open};
use crate::distance::{Costs, Keyboard};
use crate::learned::language_model::Unigram;
use crate::learned::profile::ProfileModel;
use crate::learned::shape::Shape;
use crate::learned::weights::{Column, Weights};
use crate::learned::{ContextModel, ErrorModel, Learned, WordFacts};
use crate::rules::{self, Rules};
use crate::text::casing::Casing;
use crate::text::chars::fold;

/// The words of a language, of a private vocabulary, or of a profile.
pub struct Lexicon {
    dictionary: Dictionary,
    learned: Learned,
    /// If it was learned from a text, what else that has taught.
    profile: Option<ProfileModel>,
    rules: &'static dyn Rules,
    /// Its language's code, such as `de`, if anyone has said.
    code: Option<String>,
    /// The tag of a profile's dialect, such as `de-CH`.
    variety: Option<String>,
    estimates: Estimates,
    /// Tells it from every other that the process has had.
    serial: u64,
}

impl Lexicon {
    /// The embedded US and British English lexicon.
    pub fn english() -> &'static Self {
        static ENGLISH: LazyLock<Lexicon> = LazyLock::new(|| {
            let dictionary = embedded::dictionary();
            let learned = embedded::learned(&dictionary.alphabet);
            Lexicon::with_learned(dictionary, "en", learned)
        });
        &ENGLISH
    }

    /// A vocabulary of equally likely words. An entry with spaces counts as its words, and no
    /// valid word within that phrase is doubted. `wrong -> right` forces a fix, and `!word` forbids a word.
    pub fn from_words<'a>(words: impl IntoIterator<Item = &'a str>) -> Self {
        Self::new(Dictionary::from_counts(words.into_iter().map(|entry| (entry, 1.0))))
    }

    /// Opens a word list, a compiled lexicon, a profile, or a Hunspell `.dic` that has its `.aff`
    /// beside it. A profile is for [`Speller::vocabulary`](crate::Speller::vocabulary).
    pub fn open(path: impl AsRef<Path>) -> Result<Self, LexiconError> {
        let path = path.as_ref();
        if !is_profile(path) {
            return Self::open_ranked(path, None);
        }
        let file = fs::read(path).map_err(Fault::from);
        file.and_then(|file| Self::from_profile(file.into())).map_err(|fault| fault.at(path))
    }

    pub(crate) fn from_profile(file: Bytes) -> Result<Self, Fault> {
        let profile_file::Contents { language, variety, dictionary, profile } =
            profile_file::read(file)?;
        Ok(Self { profile: Some(profile), code: language, variety, ..Self::new(dictionary) })
    }

    /// Compiles the word list or Hunspell `.dic` at `list` into `output`, which is replaced whole or not at all.
    /// `progress` hears how many lines have been read. Returns the number of distinct words.
    pub fn compile(
        list: impl AsRef<Path>,
        output: impl AsRef<Path>,
        mut progress: impl FnMut(usize),
    ) -> Result<usize, LexiconError> {
        Self::compile_ranked(list.as_ref(), None, output.as_ref(), &mut progress)
    }

    /// As [`Self::compile`], with the counts from a word list or a `wordfreq` file.
    pub(crate) fn compile_ranked(
        source: &Path,
        frequencies: Option<&Path>,
        output: &Path,
        progress: &mut dyn FnMut(usize),
    ) -> Result<usize, LexiconError> {
        let mut dictionary = open::open(source, frequencies, progress)?;
        if dictionary.hunspell.is_some() {
            dictionary.shape = Some(estimates::shape_of(&dictionary).0.0);
        }
        open::save(&dictionary, source, output)
    }

    /// The costs of this lexicon's error model for single letters: minus the natural logarithm of
    /// the probability that a writer who means the target types the source.
    pub fn typo_costs(&self, keyboard: Keyboard) -> Costs {
        let costs = self.estimates.letter_costs(&self.dictionary, self.errors(), keyboard);
        costs.to_costs(self.alphabet())
    }

    /// The dictionary form of `word`, in lower case. Only [`Lexicon::english`] knows any; a word
    /// without one is its own.
    ///
    /// ```
    /// assert_eq!(spelld::Lexicon::english().lemma("Flew"), "fly");
    /// ```
    pub fn lemma(&self, word: &str) -> String {
        let key = fold(word);
        let stem = match key.strip_suffix(self.rules.possessive()) {
            Some(stem) if !stem.is_empty() => stem,
            _ => &key,
        };
        self.facts().and_then(|facts| facts.lemma(stem)).unwrap_or_else(|| stem.to_owned())
    }

    pub(crate) fn new(dictionary: Dictionary) -> Self {
        let letters: Vec<char> = dictionary.alphabet.letters().map(|(_, letter)| letter).collect();
        let rules = rules::guess(|key| dictionary.seems_to_list(key), &letters);
        let learned = Learned::default();
        Self {
            dictionary,
            learned,
            profile: None,
            rules,
            code: None,
            variety: None,
            estimates: Estimates::default(),
            serial: next_serial(),
        }
    }

    /// As [`Self::open`], with the counts from a word list or a `wordfreq` file.
    pub(crate) fn open_ranked(
        path: &Path,
        frequencies: Option<&Path>,
    ) -> Result<Self, LexiconError> {
        let dictionary = open::open(path, frequencies, &mut |_| {})?;
        // The first request should not have to wait for this.
        dictionary.index();
        Ok(Self::new(dictionary))
    }

    /// A dictionary of the language with this `code`, and what has been learned about it.
    pub(crate) fn with_learned(dictionary: Dictionary, code: &str, learned: Learned) -> Self {
        Self {
            dictionary,
            learned,
            profile: None,
            rules: rules::with_tag(code),
            code: Some(code.to_owned()),
            variety: None,
            estimates: Estimates::default(),
            serial: next_serial(),
        }
    }

    /// Follows the rules of this language, whichever its words suggest.
    #[cfg(any(feature = "cli", feature = "train"))]
    pub(crate) fn in_language(self, tag: &str) -> Self {
        let code = Some(rules::primary(tag).to_owned());
        Self { rules: rules::with_tag(tag), code, serial: next_serial(), ..self }
    }

    pub(crate) fn serial(&self) -> u64 {
        self.serial
    }

    pub(crate) fn dictionary(&self) -> &Dictionary {
        &self.dictionary
    }

    pub(crate) fn words(&self) -> &Words {
        &self.dictionary.words
    }

    pub(crate) fn alphabet(&self) -> &Alphabet {
        &self.dictionary.alphabet
    }

    pub(crate) fn conventions(&self) -> &Conventions {
        self.dictionary.conventions()
    }

    pub(crate) fn rules(&self) -> &'static dyn Rules {
        self.rules
    }

    pub(crate) fn code(&self) -> Option<&str> {
        self.code.as_deref()
    }

    /// That of its dialect, or else its code.
    #[cfg_attr(
        not(feature = "server"),
        expect(dead_code, reason = "only a request has no language")
    )]
    pub(crate) fn tag(&self) -> Option<&str> {
        self.variety.as_deref().or(self.code())
    }

    pub(crate) fn context(&self) -> Option<&ContextModel> {
        self.learned.context.as_ref()
    }

    pub(crate) fn profile(&self) -> Option<&ProfileModel> {
        self.profile.as_ref()
    }

    pub(crate) fn errors(&self) -> Option<&ErrorModel> {
        self.learned.errors.as_ref()
    }

    pub(crate) fn facts(&self) -> Option<&WordFacts> {
        self.learned.facts.as_ref()
    }

    /// Whether this is [`Self::english`]. The thresholds for changes were tuned on that alone, and
    /// the pretrained models read no other language.
    pub(crate) fn is_embedded_english(&self) -> bool {
        self.code() == Some("en") && self.column() == Column::AllParts
    }

    pub(crate) fn casing(&self) -> Casing {
        match &self.dictionary.hunspell {
            Some(hunspell) => hunspell.conventions.casing,
            None => self.rules.casing(),
        }
    }

    /// Which of the fitted weights suit it.
    pub(crate) fn column(&self) -> Column {
        if self.context().is_some() && self.errors().is_some() && self.facts().is_some() {
            Column::AllParts
        } else if self.words().have_counts() {
            Column::WithCounts
        } else {
            Column::DictionaryAlone
        }
    }

    pub(crate) fn weights(&self) -> &'static Weights {
        match self.context() {
            Some(_) => Weights::with_context(self.column()),
            None => Weights::embedded(self.column()),
        }
    }

    /// Prepares a folded word for searching and aligning.
    pub(crate) fn typed(&self, key: &str, keyboard: Keyboard) -> Typed<'_> {
        let costs = self.estimates.letter_costs(&self.dictionary, self.errors(), keyboard);
        Typed::new(self.alphabet().encode(key), costs)
    }

    /// What its right words look like.
    pub(crate) fn shape(&self) -> &Shape {
        match self.facts() {
            Some(facts) => &facts.shapes.right,
            None => self.estimates.shape(&self.dictionary),
        }
    }

    /// A word as the language model knows it.
    #[inline]
    pub(crate) fn unigram(&self, id: WordId) -> Unigram {
        match self.context() {
            Some(context) => context.ngrams.unigram(id),
            None => Unigram::with_cost(self.words().cost(id)),
        }
    }

    pub(crate) fn is_known_misspelling(&self, key: &str) -> bool {
        self.facts().is_some_and(|facts| facts.fixes(key).next().is_some())
    }
}

fn next_serial() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// By its name or its first bytes. A pipe can be read only once, so it is not looked into.
fn is_profile(path: &Path) -> bool {
    let mut magic = [0; 8];
    let has_magic = path.is_file()
        && File::open(path).and_then(|mut file| file.read_exact(&mut magic)).is_ok()
        && magic == *format::PROFILE.magic;
    has_magic || path.extension().is_some_and(|ending| ending == "profile")
}

impl fmt::Debug for Lexicon {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Lexicon")
            .field("words", &self.words().len())
            .finish_non_exhaustive()
    }
}
