//! A text as the corrector reads it: one row of words, with marks where sentences start and end.

use std::cell::OnceCell;
use std::ops::Range;

use super::standing::Standing;
use super::{Options, Speller, code, fragment};
use crate::dictionary::words::MAX_LETTERS;
use crate::text::chars::{Case, is_apostrophe, is_hyphen};
use crate::text::sentence::{Splitter, is_stop};
use crate::text::{Token, TokenKind};
use crate::{Budget, Halt};

/// How many words to either side count as nearby.
pub(super) const NEARBY: usize = 24;

/// The longest hyphenated word that is also looked up whole, in bytes.
const MAX_COMPOUND: usize = 64;

/// Hunspell is slow to reject a word, so it gets this many bytes for each unknown word allowed.
const HUNSPELL_BYTES_PER_WORD: usize = 20;

/// A longer word is likely a compound, which takes about a quarter as long to accept as to reject.
const SIMPLE_WORD: usize = 14;

#[derive(Clone, Copy)]
pub(crate) struct Word<'t> {
    pub(super) text: &'t str,
    pub(super) start: usize,
    pub(super) standing: Standing,
}

impl Word<'_> {
    pub(super) fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub(super) fn is_prose(&self) -> bool {
        matches!(self.standing, Standing::Listed(_) | Standing::Accepted | Standing::Doubted(_))
    }

    pub(super) fn is_capitalised(&self) -> bool {
        self.text.starts_with(char::is_uppercase)
    }
}

pub(crate) struct Passage<'t> {
    pub(super) text: &'t str,
    /// Every word has a neighbour on each side, if only a mark.
    pub(super) words: Vec<Word<'t>>,
    /// The indexes of the doubted words.
    pub(super) doubts: Vec<usize>,
    /// How many more bytes of unknown words may be looked up. The words after those are skipped.
    patience: usize,
    curly: OnceCell<bool>,
}

impl<'t> Passage<'t> {
    pub(super) fn read(
        speller: &Speller,
        text: &'t str,
        options: &Options,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let words = Vec::with_capacity(text.len() / 4 + 3);
        let patience = match speller.lexicon.dictionary().hunspell.as_ref() {
            Some(_) => options.max_unknown_words.saturating_mul(HUNSPELL_BYTES_PER_WORD),
            None => usize::MAX,
        };
        let mut passage =
            Self { text, words, doubts: Vec::new(), patience, curly: OnceCell::new() };
        let (mut splitter, everyday) =
            (Splitter::new(text), speller.lexicon.dictionary().everyday());
        while let Some(sentence) = splitter.next_sentence() {
            // A lone word is a query or a label, and says nothing about how sentences start.
            let opening =
                if sentence.len() > 1 { Standing::SentenceStart } else { Standing::Opaque };
            passage.mark(sentence[0].start, opening);
            for token in sentence {
                everyday.prefetch(&text.as_bytes()[token.start..], token.text.len());
            }
            let mut tokens = sentence.iter();
            while let Some(token) = tokens.next() {
                if token.kind != TokenKind::Word {
                    match passage.close_contraction(speller, tokens.as_slice()) {
                        Some(taken) => tokens = tokens.as_slice()[taken..].iter(),
                        None => passage.other(speller, token),
                    }
                } else if let Some(id) =
                    speller.plainly_listed(token.text, &text.as_bytes()[token.start..])
                {
                    passage.words.push(Word {
                        text: token.text,
                        start: token.start,
                        standing: Standing::Listed(id),
                    });
                } else {
                    budget.check()?;
                    passage.compound(speller, token);
                }
            }
            let closed = sentence.iter().rev().take(2).any(is_stop);
            passage.mark(
                sentence[sentence.len() - 1].end(),
                if closed { Standing::SentenceEnd } else { Standing::Opaque },
            );
        }
        passage.skip_longer_than(options.max_word_length);
        Ok(passage)
    }

    pub(super) fn is_read_whole(&self) -> bool {
        self.patience > 0
    }

    fn look_up(&mut self, speller: &Speller, word: &str) -> Standing {
        let standing = if self.patience > 0 { speller.standing(word) } else { Standing::Opaque };
        let slow_bytes = match standing {
            Standing::Doubted(_) => word.len(),
            Standing::Accepted if word.len() > SIMPLE_WORD => word.len() / 4,
            _ => 0,
        };
        self.patience = self.patience.saturating_sub(slow_bytes);
        standing
    }

    /// Words above [`MAX_LETTERS`] have been skipped already.
    fn skip_longer_than(&mut self, letters: usize) {
        if letters < MAX_LETTERS {
            let long = self.words.iter_mut().filter(|word| word.text.chars().count() > letters);
            long.for_each(|word| word.standing = Standing::Opaque);
            self.doubts.retain(|&index| self.words[index].is_prose());
        }
    }

    fn mark(&mut self, start: usize, standing: Standing) {
        self.words.push(Word { text: "", start, standing });
    }

    /// The context model knows no punctuation, so most marks let their neighbours meet.
    fn other(&mut self, speller: &Speller, token: &Token<'t>) {
        let standing = match token.kind {
            TokenKind::Punctuation
                if !token.text.starts_with(['(', ')', '[', ']', ';', ':', '/', '-', '–', '—']) =>
            {
                return;
            }
            TokenKind::Abbreviation if speller.lexicon.model().is_some() => Standing::Accepted,
            _ => Standing::Opaque,
        };
        self.words.push(Word { text: token.text, start: token.start, standing });
    }

    /// A hyphenated word is right if the whole is, or if each part is.
    fn compound(&mut self, speller: &Speller, token: &Token<'t>) {
        let whole = Word {
            text: token.text,
            start: token.start,
            standing: self.look_up(speller, token.text),
        };
        if !token.text.contains(is_hyphen) || whole.standing == Standing::Accepted {
            return self.push(speller, whole);
        }
        let is_right =
            |word: &str| matches!(speller.standing(word), Standing::Listed(_) | Standing::Accepted);
        let is_closed_up =
            || token.text.len() <= MAX_COMPOUND && is_right(&token.text.replace(is_hyphen, ""));
        let mut excused = None;
        let mut start = token.start;
        for piece in token.text.split_inclusive(is_hyphen) {
            let text = piece.trim_end_matches(is_hyphen);
            let standing = match self.look_up(speller, text) {
                Standing::Doubted(_)
                    if *excused
                        .get_or_insert_with(|| is_identifier(token.text) || is_closed_up()) =>
                {
                    Standing::Accepted
                }
                standing => standing,
            };
            self.push(speller, Word { text, start, standing });
            start += piece.len();
        }
    }

    fn push(&mut self, speller: &Speller, mut word: Word<'t>) {
        if matches!(word.standing, Standing::Doubted(_)) {
            if self.is_no_word(speller, &word) {
                word.standing = Standing::Opaque;
            } else {
                self.doubts.push(self.words.len());
            }
        }
        self.words.push(word);
    }

    /// Whether `word` is code or a fragment, which no lexicon can judge.
    pub(super) fn is_no_word(&self, speller: &Speller, word: &Word) -> bool {
        let span = word.start..word.end();
        code::surrounds(self.text, span.clone())
            || fragment::is_at(self.text, span, |key| speller.lists(key))
    }

    pub(super) fn nearby(&self, index: usize) -> &[Word<'t>] {
        &self.words[index.saturating_sub(NEARBY)..self.words.len().min(index + NEARBY)]
    }

    /// The bytes that a range of words covers.
    pub(super) fn span(&self, words: &Range<usize>) -> Range<usize> {
        self.words[words.start].start..self.words[words.end - 1].end()
    }

    /// Whether only one space stands between the word at `first` and the next.
    pub(super) fn are_spaced(&self, first: usize) -> bool {
        let (a, b) = (&self.words[first], &self.words[first + 1]);
        a.is_prose()
            && b.is_prose()
            && b.start == a.end() + 1
            && self.text.as_bytes()[a.end()] == b' '
    }

    /// Whether the word at `index` is in capitals and its neighbours are not.
    pub(super) fn is_acronym(&self, index: usize) -> bool {
        let is_upper = |at: usize| Case::of(self.words[at].text) == Case::Upper;
        is_upper(index) && !is_upper(index - 1) && !is_upper(index + 1)
    }

    pub(super) fn stands_alone(&self, index: usize) -> bool {
        self.words[index - 1].text.is_empty() && self.words[index + 1].text.is_empty()
    }

    /// Whether a capital on the word at `index` would say nothing about it.
    pub(super) fn opens_sentence(&self, index: usize) -> bool {
        let before = &self.words[index - 1];
        before.text.is_empty()
            || self.text[..self.words[index].start].ends_with(['"', '“', '‘', '\''])
            || before.text == ":"
    }

    /// The apostrophe that the writer uses in `typed`, or else in most of the text.
    pub(super) fn apostrophe(&self, typed: &str) -> char {
        let mostly_curly = || self.text.matches('’').count() > self.text.matches('\'').count();
        let usual = || if *self.curly.get_or_init(mostly_curly) { '’' } else { '\'' };
        typed.chars().find(|&c| is_apostrophe(c)).unwrap_or_else(usual)
    }
}

/// `550e8400-e29b-abcd` or `my_app-cfg`, but not `10-year-old`.
fn is_identifier(compound: &str) -> bool {
    let mixes = |part: &str| part.contains(char::is_numeric) && part.contains(char::is_alphabetic);
    compound.contains('_') || compound.split(is_hyphen).any(mixes)
}
