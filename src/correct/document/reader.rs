//! Cuts a text into words, and looks each up.

use foldhash::{HashMap, HashSet};

use super::{contraction, elision, fragment, stray_mark};
use crate::Halt;
use crate::correct::lookup::lexicons::Lexicons;
use crate::correct::lookup::orthography::Orthography;
use crate::correct::lookup::status;
use crate::correct::lookup::word::{Status, Word};
use crate::correct::quota::Work;
use crate::correct::run::Run;
use crate::dictionary::words::MAX_LETTERS;
use crate::learned::language_model::is_transparent;
use crate::text::chars::{fold, is_apostrophe, is_hyphen};
use crate::text::elision::has_free_apostrophe;
use crate::text::sentence::{Splitter, is_stop};
use crate::text::{Token, TokenKind, escape, punctuation};

/// A text has about one word or mark for each this many bytes.
const BYTES_PER_WORD: usize = 4;

/// A document takes no further sentence once it has this many words and marks: about a long novel.
pub(super) const MAX_WORDS: usize = 400_000;

/// No evidence reaches half as many words, so a longer run of marks would only take memory.
const MAX_RUN: usize = 32;

pub(super) struct Reader<'t, 'r, 'a> {
    pub(super) lexicons: &'t Lexicons<'t>,
    pub(super) orthography: &'t dyn Orthography,
    pub(super) text: &'t str,
    pub(super) run: &'r mut Run<'a>,
    pub(super) words: Vec<Word<'t>>,
    pub(super) punctuation_errors: usize,
    /// The words that have been looked up in full.
    statuses: HashMap<&'t str, Status>,
}

impl<'t, 'r, 'a> Reader<'t, 'r, 'a> {
    pub(super) fn new(
        lexicons: &'t Lexicons<'t>,
        orthography: &'t dyn Orthography,
        text: &'t str,
        run: &'r mut Run<'a>,
    ) -> Self {
        let words = Vec::with_capacity(MAX_WORDS.min(text.len() / BYTES_PER_WORD + 3));
        let statuses = HashMap::default();
        Self { lexicons, orthography, text, run, words, punctuation_errors: 0, statuses }
    }

    pub(super) fn read(&mut self, sentences: &mut Splitter<'t>) -> Result<(), Halt> {
        while self.words.len() < MAX_WORDS
            && let Some(sentence) = sentences.next_sentence()
        {
            self.run.quota.check()?;
            self.read_sentence(sentence)?;
        }
        Ok(())
    }

    /// Takes these folded words for right wherever they stand.
    pub(super) fn accept(&mut self, keys: &HashSet<String>) {
        if keys.is_empty() {
            return;
        }
        for word in self.words.iter_mut().filter(|word| word.is_prose()) {
            if keys.contains(self.lexicons.bare(&fold(word.text))) {
                word.status = Status::Accepted;
            }
        }
    }

    pub(super) fn skip_long_words(&mut self) {
        let letters = self.run.options.max_word_length;
        // Longer words than these have been skipped already.
        if letters >= MAX_LETTERS {
            return;
        }
        for word in self.words.iter_mut().filter(|word| word.text.chars().count() > letters) {
            word.status = Status::Opaque;
        }
    }

    fn read_sentence(&mut self, sentence: &[Token<'t>]) -> Result<(), Halt> {
        self.open_sentence(sentence);
        let frequent = self.lexicons.main.words().frequent();
        for token in sentence {
            frequent.prefetch(&self.text.as_bytes()[token.start..], token.text.len());
        }
        let mut rest = sentence;
        while let [token, ahead @ ..] = rest {
            let also_taken = match token.kind {
                TokenKind::Word => self.read_word(token, ahead)?,
                _ => self.read_other(token, ahead),
            };
            rest = &ahead[also_taken..];
        }
        self.close_sentence(sentence);
        Ok(())
    }

    fn open_sentence(&mut self, sentence: &[Token]) {
        let first = &sentence[0];
        // A lone word is a query or a label, and says nothing about how sentences start.
        // Nor does an item of a list, or what goes on after a footnote.
        let goes_on =
            first.text.starts_with(char::is_lowercase) && self.text[..first.start].ends_with('\n');
        let is_start = sentence.len() > 1 && !goes_on;
        let status = if is_start { Status::SentenceStart } else { Status::Opaque };
        self.words.push(Word { text: "", start: first.start, status });
        if punctuation::lacks_capital(self.text, sentence) {
            self.punctuation_errors += 1;
        }
    }

    fn close_sentence(&mut self, sentence: &[Token]) {
        // A quote or a bracket may follow the stop.
        let has_stop = sentence.iter().rev().take(2).any(is_stop);
        let status = if has_stop { Status::SentenceEnd } else { Status::Opaque };
        self.words.push(Word { text: "", start: sentence[sentence.len() - 1].end(), status });
    }

    /// Returns how many of the tokens `ahead` belong to the word.
    #[inline]
    fn read_word(&mut self, token: &Token<'t>, ahead: &[Token]) -> Result<usize, Halt> {
        let start = token.start;
        let quick = self.orthography.look_up_quickly(self.lexicons, self.text, start..token.end());
        if let Some(id) = quick {
            self.words.push(Word { text: token.text, start, status: Status::Listed(id) });
            return Ok(0);
        }
        self.run.quota.check()?;
        let start = if self.starts_with_line_break(token) { start + 1 } else { start };
        let taken = self.orthography.extent(self.lexicons, self.text, token, ahead);
        let end = ahead[..taken].last().unwrap_or(token).end();
        let mut word = self.look_up(&self.text[start..end], start);
        if word.is_doubted() && elision::has_misplaced_apostrophe(self.lexicons, word.text) {
            word.status = Status::Wrong;
        }
        if let Some(word) = self.with_stray_apostrophe(word, ahead.get(taken)) {
            self.words.push(word);
            return Ok(taken + 1);
        }
        let is_judged_whole = || {
            word.status == Status::Accepted
                || word.is_doubted() && self.lexicons.is_near_own_name(&fold(word.text))
        };
        if word.text.contains(is_hyphen) && !is_judged_whole() {
            self.push_hyphenated(word);
        } else {
            self.push(word);
        }
        Ok(taken)
    }

    /// Whether the first letter of `token` is that of a `\N`.
    fn starts_with_line_break(&self, token: &Token) -> bool {
        self.text[..token.start].ends_with('\\')
            && token.text.len() > 1
            && escape::is_break(token.text, |word| self.lexicons.lists(&fold(word)))
    }

    /// `word` with the `next` token, if that is an apostrophe that belongs within it, as in `isnt'`,
    /// or stands for an accent, as in `caffe'`.
    fn with_stray_apostrophe(&self, word: Word<'t>, next: Option<&Token>) -> Option<Word<'t>> {
        let mark = next.filter(|next| word.is_doubted() && next.start == word.end())?;
        let is_free = mark.text.chars().count() == 1 && has_free_apostrophe(self.text, mark.start);
        if !is_free && mark.text != "´" {
            return None;
        }
        let key = fold(word.text);
        let is_contraction = is_free && elision::contraction(self.lexicons, &key).is_some();
        if !is_contraction && !elision::lacks_last_accent(self.lexicons, &key) {
            return None;
        }
        Some(Word { text: &self.text[word.start..mark.end()], status: Status::Wrong, ..word })
    }

    /// Reads a token that is no word. Returns how many of the tokens `ahead` went with it.
    fn read_other(&mut self, token: &Token<'t>, ahead: &[Token]) -> usize {
        if let Some(taken) = self.close_contraction(ahead) {
            return taken;
        }
        if self.close_around_mark(token, ahead) {
            return 1;
        }
        if punctuation::is_careless(self.text, token) {
            self.punctuation_errors += 1;
        }
        if !is_transparent(token) && !self.is_out_of_sight(token) {
            let is_known = token.kind == TokenKind::Abbreviation
                && self.lexicons.rules().knows_abbreviations();
            let status = if is_known { Status::Accepted } else { Status::Opaque };
            self.words.push(Word { text: token.text, start: token.start, status });
        }
        0
    }

    /// Whether `token` is a mark so deep in a run of others that no word will see it.
    fn is_out_of_sight(&self, token: &Token) -> bool {
        let is_opaque = |word: &Word| word.status == Status::Opaque;
        matches!(token.kind, TokenKind::Punctuation | TokenKind::Symbol)
            && self.words.last_chunk::<MAX_RUN>().is_some_and(|run| run.iter().all(is_opaque))
    }

    /// Lets the last word take in the tokens `ahead` that make it a contraction, and counts them.
    #[inline]
    fn close_contraction(&mut self, ahead: &[Token]) -> Option<usize> {
        let stem = self.words.last_mut()?;
        let taken = contraction::ending(self.lexicons, self.text, stem, ahead)?;
        stem.text = &self.text[stem.start..ahead[taken - 1].end()];
        stem.status = Status::Wrong;
        Some(taken)
    }

    /// Lets the last word take in `mark` and the first token `ahead`, if the three pass for one word.
    #[inline]
    fn close_around_mark(&mut self, mark: &Token, ahead: &[Token]) -> bool {
        let Some((head, tail)) = self.words.last_mut().zip(ahead.first()) else { return false };
        let joins = stray_mark::joins(self.lexicons, self.text, head, mark, tail);
        if joins {
            head.text = &self.text[head.start..tail.end()];
            head.status = Status::Unknown;
        }
        joins
    }

    /// The word that stands at `start`. It is skipped if the quota is spent.
    pub(super) fn look_up(&mut self, text: &'t str, start: usize) -> Word<'t> {
        let mut word = Word { text, start, status: Status::Opaque };
        if !self.run.quota.allows(Work::Lookup) {
            return word;
        }
        word.status = *self.statuses.entry(text).or_insert_with(|| {
            let status = status::status(self.lexicons, self.orthography, text);
            self.run.quota.spend(Work::Lookup, self.orthography.effort(text, status));
            status
        });
        if word.is_doubted()
            && self.orthography.accepts_with_marks(self.lexicons, self.text, word.span())
        {
            word.status = Status::Accepted;
        }
        word
    }

    /// A hyphenated word is judged by its parts.
    fn push_hyphenated(&mut self, whole: Word<'t>) {
        let mut parts = Vec::new();
        let mut start = whole.start;
        for piece in whole.text.split_inclusive(is_hyphen) {
            parts.push(self.look_up(piece.trim_end_matches(is_hyphen), start));
            start += piece.len();
        }
        let is_excused = parts.iter().any(Word::is_doubted)
            && (is_identifier(whole.text) || self.is_right_closed_up(whole.text));

        let first = self.words.len();
        for mut part in parts {
            if is_excused && part.is_doubted() {
                part.status = Status::Accepted;
            }
            self.push(part);
        }
        // Right parts can still break a dictionary's rules for hyphens, if they are its own words.
        let is_in_dictionary = |part: &Word| {
            part.status == Status::Accepted && !self.lexicons.is_own_word(&fold(part.text))
        };
        let breaks_rules = self.orthography.judges_hyphens() && whole.is_doubted() && !is_excused;
        if breaks_rules && self.words[first..].iter().all(is_in_dictionary) {
            self.words.truncate(first);
            self.push(whole);
        }
    }

    /// As `co-ordinate` is.
    fn is_right_closed_up(&self, whole: &str) -> bool {
        if self.orthography.judges_hyphens() || whole.len() > MAX_LETTERS {
            return false;
        }
        status::status(self.lexicons, self.orthography, &whole.replace(is_hyphen, "")).is_right()
    }

    fn push(&mut self, mut word: Word<'t>) {
        if word.is_doubted() {
            if let Some(rest) = self.after_elision(&word) {
                let text = &self.text[word.start..rest.start];
                self.words.push(Word { text, start: word.start, status: Status::Accepted });
                return self.push(rest);
            }
            if fragment::is_no_word(self.lexicons, self.text, word.span()) {
                word.status = Status::Opaque;
            }
        }
        self.words.push(word);
    }

    /// What follows the `l'` of `l'écolle`, if the fault lies there. The writer's article then
    /// stays as it is.
    fn after_elision(&mut self, word: &Word<'t>) -> Option<Word<'t>> {
        let head = word.text.split_inclusive(is_apostrophe).next()?;
        let elisions = &self.lexicons.main.conventions().elisions;
        if head.len() == word.text.len() || !elisions.contains(&fold(head)) {
            return None;
        }
        let rest = self.look_up(&word.text[head.len()..], word.start + head.len());
        (!rest.status.is_right() || rest.has_capital()).then_some(rest)
    }
}

/// `550e8400-e29b-abcd` or `my_app-cfg`, but not `10-year-old`.
fn is_identifier(compound: &str) -> bool {
    let mixes = |part: &str| part.contains(char::is_numeric) && part.contains(char::is_alphabetic);
    compound.contains('_') || compound.split(is_hyphen).any(mixes)
}
