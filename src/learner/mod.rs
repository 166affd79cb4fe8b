//! Learns a profile from plain text. It only counts, and fits no weights.

mod scans;
mod standings;
mod tally;

use std::fmt;
use std::path::Path;

use bytes::Bytes;

use self::scans::{Round, Sample};
use self::standings::Verdict;
use self::tally::{Tally, Word};
use crate::dictionary::Fault;
use crate::learned::misreadings::Misreadings;
use crate::learned::profile::tokens::tokens;
use crate::learned::weights::Weights;
use crate::lexicon::profile_file::{self, Standing};
use crate::text::Format;
use crate::{Lexicon, LexiconError, Mode, Speller};

/// In bytes.
const DEFAULT_MEMORY: usize = 1 << 30;

/// Prose is wrapped at about this many bytes or more. A shorter line ends where it does on purpose.
const WRAPPED_LINE: usize = 55;

/// How often a sample of scans is corrected. Further rounds changed little.
pub(crate) const ROUNDS: usize = 4;

/// All rounds but the last read at most so many pages, since misreadings settle sooner than names.
const PAGES_PER_EARLY_ROUND: usize = 300;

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
    /// Scans are kept to be read several times, and other text is counted at once.
    scans: Option<Sample>,
    words_read: u64,
}

/// What a [`Learner`] has learned. [`Lexicon::open`] opens it once it is saved.
pub struct Profile {
    file: Bytes,
    vocabulary: Lexicon,
    typos: Vec<(String, String)>,
    pub(crate) own_words: usize,
    /// Whether the memory ran out, so that rare counts were dropped.
    pub(crate) is_pruned: bool,
    /// Whether there were so many scans that only some pages were read.
    pub(crate) is_sampled: bool,
}

impl<'l> Learner<'l> {
    /// For texts in this language.
    pub fn new(language: &'l Lexicon) -> Self {
        Self::with_weights(language, language.weights())
    }

    pub(crate) fn with_weights(language: &'l Lexicon, weights: &'l Weights) -> Self {
        Self {
            language,
            weights,
            variety: None,
            max_bytes: DEFAULT_MEMORY,
            min_count: 1,
            tally: Tally::default(),
            scans: None,
            words_read: 0,
        }
    }

    /// With [`Mode::Ocr`], the texts that are read from now on are raw scans. It then learns how their
    /// source errs too, from a sample of at most 4 MiB.
    pub fn mode(self, mode: Mode) -> Self {
        Self { scans: (mode == Mode::Ocr).then(Sample::default), ..self }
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
        if let Some(sample) = &mut self.scans {
            sample.add(prose, self.max_bytes / 4);
            self.words_read += prose.split_whitespace().count() as u64;
            return;
        }
        let mut is_wrapped = false;
        for line in prose.lines().flat_map(|line| line.split('\r')) {
            if !is_wrapped || !line.trim_start().starts_with(char::is_lowercase) {
                self.tally.end_sentence();
            }
            for token in tokens(line) {
                self.words_read += u64::from(token.is_word());
                self.tally.add(&token, self.max_bytes);
            }
            is_wrapped = line.len() >= WRAPPED_LINE;
        }
        self.tally.end_sentence();
    }

    pub(crate) fn words_read(&self) -> u64 {
        self.words_read
    }

    /// `None` if the texts had no word to keep.
    pub fn finish(self) -> Option<Profile> {
        self.finish_with_progress(|_| {})
    }

    /// `progress` hears the number of each round over scans, as that starts.
    pub(crate) fn finish_with_progress(mut self, progress: impl FnMut(usize)) -> Option<Profile> {
        if let Some(sample) = self.scans.take() {
            return self.learn_from_scans(&sample, progress);
        }
        let tally = std::mem::take(&mut self.tally);
        self.profile(tally, None, |words| standings::verdicts(self.language, self.weights, words))
    }

    fn learn_from_scans(
        &self,
        sample: &Sample,
        mut progress: impl FnMut(usize),
    ) -> Option<Profile> {
        let plain = Speller::with_weights(self.language, self.weights);
        let mut last: Option<Profile> = None;
        for number in 1..=ROUNDS {
            progress(number);
            let speller =
                last.iter().fold(plain.clone(), |it, last| it.vocabulary(&last.vocabulary));
            let step = if number < ROUNDS {
                sample.pages.len().div_ceil(PAGES_PER_EARLY_ROUND)
            } else {
                1
            };
            let mut round = Round::default();
            let mut tally = Tally::default();
            for page in sample.pages.iter().step_by(step.max(1)) {
                for token in tokens(&round.correct(&speller, page)) {
                    tally.add(&token, self.max_bytes / 2);
                }
                tally.end_sentence();
            }
            let known = last.as_ref().and_then(Profile::error_model);
            let misreadings = round.misreadings(known.unwrap_or_else(|| Misreadings::prior()));
            let verdicts =
                |words: &[Word]| standings::of_corrected(self.language, self.weights, words);
            let profile = self.profile(tally, Some(&misreadings), verdicts)?;
            last = Some(Profile {
                typos: round.changes(),
                is_sampled: sample.halvings > 0,
                ..profile
            });
        }
        last
    }

    fn profile(
        &self,
        tally: Tally,
        misreadings: Option<&Misreadings>,
        verdicts: impl FnOnce(&[Word]) -> Vec<Verdict>,
    ) -> Option<Profile> {
        let is_pruned = tally.is_pruned;
        let (words, tables) = tally.finish(self.min_count);
        words.iter().find(|word| word.spelling.starts_with(char::is_alphabetic))?;
        let mut entries = Vec::with_capacity(words.len());
        let mut typos = Vec::new();
        for (word, verdict) in words.iter().zip(verdicts(&words)) {
            entries.push((&*word.spelling, verdict.standing));
            typos.extend(verdict.meant.map(|meant| (word.spelling.to_string(), meant)));
        }
        let own_words = entries.iter().filter(|(_, it)| *it == Standing::Trusted).count();
        let code = self.language.code().unwrap_or_default();
        let variety = self.variety.as_deref();
        let file = Bytes::from(profile_file::write(code, variety, &entries, tables, misreadings));
        let vocabulary = Lexicon::from_profile(file.clone()).ok()?;
        Some(Profile { file, vocabulary, typos, own_words, is_pruned, is_sampled: false })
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

    /// If it was learned from scans: the characters that their source reads, each with those that were
    /// printed. The commonest come first.
    pub fn misreadings(&self) -> Vec<(String, String)> {
        let all = self.error_model().into_iter().flat_map(Misreadings::commonest);
        all.map(|it| (it.read.to_string(), it.printed.to_string())).collect()
    }

    fn error_model(&self) -> Option<&Misreadings> {
        self.vocabulary.profile()?.misreadings.as_ref()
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
