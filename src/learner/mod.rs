//! Learns a profile from plain text. It only counts, and fits no weights.

mod standings;
mod tally;

use std::fmt;
use std::path::Path;

use bytes::Bytes;

use self::tally::Tally;
use crate::dictionary::Fault;
use crate::learned::profile::tokens::tokens;
use crate::learned::weights::Weights;
use crate::lexicon::profile_file::{self, Standing};
use crate::text::Format;
use crate::{Lexicon, LexiconError};

/// In bytes.
const DEFAULT_MEMORY: usize = 1 << 30;

/// Prose is wrapped at about this many bytes or more. A shorter line ends where it does on purpose.
const WRAPPED_LINE: usize = 55;

/// Learns a shop's, a field's or a language's words from its texts, with their pairs and triples.
///
/// ```
/// use spelld::text::Format;
/// use spelld::{Learner, Lexicon, Mode, Options, Speller};
///
/// let mut learner = Learner::new(Lexicon::english());
/// learner.read(&"Grumbacher easel\nGrumbacher oil paint\n".repeat(50), Format::Plain);
/// let profile = learner.finish().unwrap();
///
/// let mut options = Options::default();
/// options.mode = Mode::Query;
/// let speller = Speller::english().vocabulary(profile.vocabulary());
/// assert_eq!(speller.correct("grumbaker easel", &options).corrected, "grumbacher easel");
/// ```
#[must_use]
pub struct Learner<'l> {
    language: &'l Lexicon,
    /// Those by which the corrector tells its typos.
    weights: &'l Weights,
    /// The tag of the texts' dialect, if that was named.
    variety: Option<String>,
    max_bytes: usize,
    min_count: u32,
    tally: Tally,
}

/// What a [`Learner`] has learned. [`Lexicon::open`] opens it once it is saved.
pub struct Profile {
    file: Bytes,
    vocabulary: Lexicon,
    typos: Vec<(String, String)>,
    pub(crate) own_words: usize,
    /// Whether the memory ran out, so that rare counts were dropped.
    pub(crate) is_pruned: bool,
}

impl<'l> Learner<'l> {
    /// For texts in this language.
    pub fn new(language: &'l Lexicon) -> Self {
        Self::with_weights(language, language.weights())
    }

    pub(crate) fn with_weights(language: &'l Lexicon, weights: &'l Weights) -> Self {
        let tally = Tally::default();
        Self { language, weights, variety: None, max_bytes: DEFAULT_MEMORY, min_count: 1, tally }
    }

    /// The profile remembers this `tag`, if it says more than the language's code.
    #[cfg(feature = "check")]
    pub(crate) fn variety(self, tag: &str) -> Self {
        Self { variety: tag.contains(['-', '_']).then(|| tag.replace('_', "-")), ..self }
    }

    /// Drops the rarest counts, to keep within about this many bytes. The default is 1 GiB.
    pub fn max_memory(self, bytes: usize) -> Self {
        Self { max_bytes: bytes, ..self }
    }

    /// Leaves out the words, pairs and triples that are seen fewer times than this.
    pub fn min_count(self, count: u32) -> Self {
        Self { min_count: count, ..self }
    }

    /// Counts the prose of one text. In plain text, a line is a title or a query of its own, unless
    /// it is long and the next goes on in lower case.
    pub fn read(&mut self, text: &str, format: Format) {
        let prose = format.read(text);
        self.read_prose(prose.as_ref().map_or(text, |prose| &prose.text));
    }

    pub(crate) fn read_prose(&mut self, prose: &str) {
        let mut is_wrapped = false;
        for line in prose.lines().flat_map(|line| line.split('\r')) {
            if !is_wrapped || !line.trim_start().starts_with(char::is_lowercase) {
                self.tally.end_sentence();
            }
            tokens(line).for_each(|token| self.tally.add(&token, self.max_bytes));
            is_wrapped = line.len() >= WRAPPED_LINE;
        }
        self.tally.end_sentence();
    }

    pub(crate) fn words_read(&self) -> u64 {
        self.tally.words_read
    }

    /// `None` if the texts had no word to keep.
    pub fn finish(self) -> Option<Profile> {
        let is_pruned = self.tally.is_pruned;
        let (words, tables) = self.tally.finish(self.min_count);
        words.iter().find(|word| word.spelling.starts_with(char::is_alphabetic))?;
        let mut entries = Vec::with_capacity(words.len());
        let mut typos = Vec::new();
        let verdicts = standings::verdicts(self.language, self.weights, &words);
        for (word, verdict) in words.iter().zip(verdicts) {
            entries.push((&*word.spelling, verdict.standing));
            typos.extend(verdict.meant.map(|meant| (word.spelling.to_string(), meant)));
        }
        let own_words = entries.iter().filter(|(_, it)| *it == Standing::Trusted).count();
        let code = self.language.code().unwrap_or_default();
        let file =
            Bytes::from(profile_file::write(code, self.variety.as_deref(), &entries, tables));
        let vocabulary = Lexicon::from_profile(file.clone()).ok()?;
        Some(Profile { file, vocabulary, typos, own_words, is_pruned })
    }
}

impl Profile {
    /// For [`Speller::vocabulary`](crate::Speller::vocabulary).
    pub fn vocabulary(&self) -> &Lexicon {
        &self.vocabulary
    }

    /// Each word that was taken for a typo, with the word that it stands for. The commonest come first.
    pub fn typos(&self) -> &[(String, String)] {
        &self.typos
    }

    /// Writes it to a file, which is replaced whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), LexiconError> {
        let path = path.as_ref();
        crate::atomic::replace(path, &self.file).map_err(|error| Fault::from(error).at(path))
    }
}

impl fmt::Debug for Learner<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Learner").field("words", &self.words_read()).finish_non_exhaustive()
    }
}

impl fmt::Debug for Profile {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Profile").field("bytes", &self.file.len()).finish_non_exhaustive()
    }
}
