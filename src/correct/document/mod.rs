//! A text as the corrector reads it: one row of words, with marks where sentences start and end.
//! Nothing changes it once it is read.

mod acronym;
mod comment;
mod contraction;
mod crowding;
pub(super) mod draft;
mod elision;
mod filler;
mod foreign;
mod fragment;
mod layout;
mod reader;
mod render;
mod scanned;
mod smudge;
mod speech;
mod stray_mark;
mod terms;
mod uses;
pub(crate) mod window;

use std::cell::OnceCell;
use std::ops::Range;

pub(super) use self::contraction::with_apostrophe;
use self::foreign::Foreignness;
use self::reader::Reader;
pub(super) use self::terms::Term;
use self::terms::Terms;
use self::uses::Uses;
use super::lookup::lexicons::Lexicons;
use super::lookup::orthography::{self, Orthography};
use super::lookup::word::{Status, Word};
use super::options::Mode;
use super::run::Run;
use crate::Halt;
use crate::dictionary::words::WordId;
use crate::markup::Source;
use crate::text::chars::folded;
use crate::text::line_break;
use crate::text::sentence::Splitter;

/// In bytes.
const MAX_LABEL: usize = 4;

/// One use of a doubted word.
#[derive(Clone, Copy)]
pub(super) struct Doubt {
    pub(super) index: usize,
    /// Its place among the terms, unless there were too many to count.
    pub(super) term: Option<usize>,
}

pub(super) struct Document<'t> {
    pub(super) lexicons: &'t Lexicons<'t>,
    pub(super) orthography: &'t dyn Orthography,
    pub(super) mode: Mode,
    pub(super) source: Source<'t>,
    /// The source's prose.
    pub(super) text: &'t str,
    /// Every word has a neighbour on each side, if only a mark.
    pub(super) words: Vec<Word<'t>>,
    pub(super) doubts: Vec<Doubt>,
    pub(super) terms: Terms,
    /// How many slips of capitals and punctuation it has.
    pub(super) punctuation_errors: usize,
    /// It has ended for its size, so the text may go on.
    pub(super) is_full: bool,
    uses: Uses,
    foreignness: Foreignness,
    has_capitals: OnceCell<bool>,
    usual_apostrophe: OnceCell<char>,
}

impl<'t> Document<'t> {
    /// Takes `sentences` until they end, or it is full.
    pub(super) fn read(
        lexicons: &'t Lexicons<'t>,
        source: Source<'t>,
        sentences: &mut Splitter<'t>,
        run: &mut Run,
    ) -> Result<Self, Halt> {
        let orthography = orthography::of(lexicons.main);
        let text = source.prose_text();
        let mode = run.options.mode;
        let mut reader = Reader::new(lexicons, orthography, text, run);
        reader.read(sentences)?;
        let is_full = reader.words.len() >= reader::MAX_WORDS;
        if mode == Mode::Ocr {
            reader.read_as_scan()?;
        }
        reader.skip_long_words();
        if let Some(prose) = source.prose {
            reader.accept(&prose.accepted);
        }
        let Reader { mut words, punctuation_errors, .. } = reader;
        filler::skip(&mut words);
        acronym::skip_expansions(&mut words);

        let mut terms = Terms::default();
        let mut doubts = Vec::new();
        for (index, word) in words.iter().enumerate().filter(|(_, word)| word.is_doubted()) {
            let term = terms.add(lexicons, &line_break::unbroken(word.text), index, &mut run.quota);
            doubts.push(Doubt { index, term });
        }
        if !doubts.is_empty() {
            for word in words.iter().filter(|word| word.status == Status::Opaque) {
                terms.seek_in(word.text);
            }
            for code in source.prose.iter().flat_map(|prose| prose.gaps(source.text)) {
                terms.seek_in(code);
            }
        }
        if source.prose.is_some_and(|prose| prose.trusts_code) {
            doubts.retain(|&Doubt { index, term }| {
                let is_in_code = term.is_some_and(|term| terms.all[term].is_in_code);
                if is_in_code || is_label(lexicons, &words, index) {
                    words[index].status = Status::Opaque;
                }
                words[index].is_doubted()
            });
        }
        run.quota.check()?;
        let plain = Self::of_words(lexicons, source, words, mode);
        Ok(Self { doubts, terms, punctuation_errors, is_full, ..plain })
    }

    /// For `words` that have been cut out and looked up already.
    pub(super) fn of_words(
        lexicons: &'t Lexicons<'t>,
        source: Source<'t>,
        words: Vec<Word<'t>>,
        mode: Mode,
    ) -> Self {
        Self {
            lexicons,
            orthography: orthography::of(lexicons.main),
            mode,
            source,
            text: source.prose_text(),
            words,
            doubts: Vec::new(),
            terms: Terms::default(),
            punctuation_errors: 0,
            is_full: false,
            uses: Uses::default(),
            foreignness: Foreignness::default(),
            has_capitals: OnceCell::new(),
            usual_apostrophe: OnceCell::new(),
        }
    }

    /// The bytes that a range of words covers.
    pub(super) fn span(&self, words: &Range<usize>) -> Range<usize> {
        self.words[words.start].start..self.words[words.end - 1].end()
    }

    /// Whether the word at `index` is code, a piece of a word or a quoted error.
    pub(super) fn is_fragment(&self, index: usize) -> bool {
        fragment::is_no_word(self.lexicons, self.text, self.words[index].span())
    }

    /// Whether the word at `index` is in a comment that does not read as a sentence.
    pub(super) fn may_be_code(&self, index: usize) -> bool {
        self.source.prose.is_some_and(|prose| prose.trusts_code)
            && !comment::is_in_sentence(self.lexicons, &self.words, index)
    }

    /// How sure it is that the words around the one at `index` are in another language, from 0 to 3.
    pub(super) fn foreignness(&self, index: usize) -> f32 {
        self.foreignness.around(self.lexicons, &self.words, index)
    }

    /// Whether its writer uses capitals at all. Many do not, in a chat or a search box.
    pub(super) fn has_capitals(&self) -> bool {
        *self.has_capitals.get_or_init(|| self.words.iter().any(Word::has_capital))
    }

    /// How often a listed word stands in it.
    pub(super) fn uses(&self, id: WordId) -> usize {
        self.uses.of_word(&self.words, id)
    }

    /// How often two listed words stand in a row.
    pub(super) fn pair_uses(&self, pair: [Option<WordId>; 2]) -> usize {
        self.uses.of_pair(&self.words, pair)
    }
}

/// Whether the unknown word at `index` of a comment is likely a name, as in `// en` or
/// `# cargo add reqwest`.
fn is_label(lexicons: &Lexicons, words: &[Word], index: usize) -> bool {
    let text = words[index].text;
    let is_alone = !words[index - 1].is_prose() && !words[index + 1].is_prose();
    let is_known_slip = lexicons.main.is_known_misspelling(&folded(text));
    is_alone && text.len() <= MAX_LABEL
        || !is_known_slip && !comment::is_in_sentence(lexicons, words, index)
}
