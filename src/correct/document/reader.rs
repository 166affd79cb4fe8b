//! Cuts a text into words, and looks each up.

use foldhash::{HashMap, HashSet};

use super::word::{Doubt, Status, Word};
use super::{contraction, fragment, lapses, lookup, marks};
use crate::correct::lexicons::Lexicons;
use crate::correct::options::Options;
use crate::dictionary::words::MAX_LETTERS;
use crate::model::language_model::is_transparent;
use crate::text::chars::{fold, is_hyphen};
use crate::text::sentence::{Splitter, is_stop};
use crate::text::{Token, TokenKind};
use crate::{Budget, Halt};

/// The longest hyphenated word that is also looked up whole, in bytes.
const MAX_COMPOUND: usize = 64;

/// Hunspell is slow to reject a word, so it gets this many bytes for each unknown word allowed.
const HUNSPELL_BYTES_PER_WORD: usize = 20;

/// A longer word is likely a compound, which takes about a quarter as long to accept as to reject.
const SIMPLE_WORD: usize = 14;

pub(super) struct Reader<'t> {
    lexicons: &'t Lexicons<'t>,
    text: &'t str,
    pub(super) words: Vec<Word<'t>>,
    pub(super) doubts: Vec<usize>,
    pub(super) lapses: usize,
    /// How many more bytes of unknown words may be looked up. The words after those are skipped.
    pub(super) patience: usize,
    /// What Hunspell has said so far.
    verdicts: HashMap<&'t str, Status>,
}

impl<'t> Reader<'t> {
    pub(super) fn read(
        lexicons: &'t Lexicons<'t>,
        text: &'t str,
        options: &Options,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let words = Vec::with_capacity(text.len() / 4 + 3);
        let patience = match lexicons.hunspell() {
            Some(_) => options.max_unknown_words.saturating_mul(HUNSPELL_BYTES_PER_WORD),
            None => usize::MAX,
        };
        let mut reader = Self {
            lexicons,
            text,
            words,
            doubts: Vec::new(),
            lapses: 0,
            patience,
            verdicts: HashMap::default(),
        };
        let (mut splitter, frequent) = (Splitter::new(text), lexicons.main.dictionary().frequent());
        while let Some(sentence) = splitter.next_sentence() {
            // A lone word is a query or a label, and says nothing about how sentences start.
            // Nor does an item of a list, or what goes on after a footnote.
            let goes_on = sentence[0].text.starts_with(char::is_lowercase)
                && text[..sentence[0].start].ends_with('\n');
            let opening =
                if sentence.len() > 1 && !goes_on { Status::SentenceStart } else { Status::Opaque };
            reader.mark(sentence[0].start, opening);
            reader.lapses += usize::from(lapses::lacks_capital(text, sentence));
            for token in sentence {
                frequent.prefetch(&text.as_bytes()[token.start..], token.text.len());
            }
            let mut tokens = sentence.iter();
            while let Some(token) = tokens.next() {
                if token.kind != TokenKind::Word {
                    match reader.close_contraction(tokens.as_slice()) {
                        Some(taken) => tokens = tokens.as_slice()[taken..].iter(),
                        None => reader.other(token),
                    }
                } else if let Some(hunspell) = lexicons.hunspell() {
                    budget.check()?;
                    let (taken, rest) = tokens.as_slice().split_at(marks::joined(
                        lexicons,
                        hunspell,
                        text,
                        token,
                        tokens.as_slice(),
                    ));
                    let end = taken.last().unwrap_or(token).end();
                    reader.compound(&text[token.start..end], token.start);
                    tokens = rest.iter();
                } else if let Some(id) =
                    lookup::plainly_listed(lexicons, token.text, &text.as_bytes()[token.start..])
                {
                    reader.words.push(Word {
                        text: token.text,
                        start: token.start,
                        status: Status::Listed(id),
                    });
                } else {
                    budget.check()?;
                    reader.compound(token.text, token.start);
                }
            }
            let closed = sentence.iter().rev().take(2).any(is_stop);
            reader.mark(
                sentence[sentence.len() - 1].end(),
                if closed { Status::SentenceEnd } else { Status::Opaque },
            );
        }
        reader.skip_longer_than(options.max_word_length);
        Ok(reader)
    }

    /// The word that stands at `start`.
    fn look_up(&mut self, text: &'t str, start: usize) -> Word<'t> {
        let (lexicons, mut word) = (self.lexicons, Word { text, start, status: Status::Opaque });
        let Some(hunspell) = lexicons.hunspell() else {
            return Word { status: lookup::status(lexicons, text), ..word };
        };
        if self.patience > 0 {
            word.status = *self.verdicts.entry(text).or_insert_with(|| {
                let status = lookup::status(lexicons, text);
                self.patience = self.patience.saturating_sub(match status {
                    Status::Doubted(_) => text.len(),
                    Status::Accepted if text.len() > SIMPLE_WORD => text.len() / 4,
                    _ => 0,
                });
                status
            });
        }
        if word.doubt().is_some()
            && (marks::is_completed(lexicons, hunspell, self.text, word.span())
                || marks::has_right_parts(hunspell, text))
        {
            word.status = Status::Accepted;
        }
        word
    }

    /// Takes these folded words for right wherever they stand.
    pub(super) fn accept(&mut self, keys: &HashSet<String>) {
        if !keys.is_empty() {
            let named = self.words.iter_mut().filter(|word| {
                word.is_prose() && keys.contains(self.lexicons.bare(&fold(word.text)))
            });
            named.for_each(|word| word.status = Status::Accepted);
            self.doubts.retain(|&index| self.words[index].doubt().is_some());
        }
    }

    /// Words above [`MAX_LETTERS`] have been skipped already.
    fn skip_longer_than(&mut self, letters: usize) {
        if letters < MAX_LETTERS {
            let long = self.words.iter_mut().filter(|word| word.text.chars().count() > letters);
            long.for_each(|word| word.status = Status::Opaque);
            self.doubts.retain(|&index| self.words[index].is_prose());
        }
    }

    fn mark(&mut self, start: usize, status: Status) {
        self.words.push(Word { text: "", start, status });
    }

    fn other(&mut self, token: &Token<'t>) {
        self.lapses += usize::from(lapses::is_careless(self.text, token));
        let status = match token.kind {
            _ if is_transparent(token) => return,
            TokenKind::Abbreviation if self.lexicons.main.model().is_some() => Status::Accepted,
            _ => Status::Opaque,
        };
        self.words.push(Word { text: token.text, start: token.start, status });
    }

    /// A hyphenated word is right if the whole is, or if each part is.
    fn compound(&mut self, whole: &'t str, mut start: usize) {
        let (lexicons, word) = (self.lexicons, self.look_up(whole, start));
        if !whole.contains(is_hyphen) || word.status == Status::Accepted {
            return self.push(word);
        }
        let is_right = |word: &str| {
            matches!(lookup::status(lexicons, word), Status::Listed(_) | Status::Accepted)
        };
        let is_closed_up = || {
            lexicons.hunspell().is_none()
                && whole.len() <= MAX_COMPOUND
                && is_right(&whole.replace(is_hyphen, ""))
        };
        let (mut excused, first) = (None, self.words.len());
        for piece in whole.split_inclusive(is_hyphen) {
            let mut part = self.look_up(piece.trim_end_matches(is_hyphen), start);
            if part.doubt().is_some()
                && *excused.get_or_insert_with(|| is_identifier(whole) || is_closed_up())
            {
                part.status = Status::Accepted;
            }
            self.push(part);
            start += piece.len();
        }
        // A dictionary may have rules for hyphens, which right parts can still break.
        if word.doubt().is_some()
            && lexicons.hunspell().is_some()
            && self.words[first..].iter().all(|part| part.status == Status::Accepted)
            && excused != Some(true)
        {
            self.words.truncate(first);
            self.push(word);
        }
    }

    /// Lets the last word take in the tokens `ahead` that make it a contraction, and counts them.
    #[inline]
    fn close_contraction(&mut self, ahead: &[Token]) -> Option<usize> {
        let index = self.words.len() - 1;
        let stem = self.words[index];
        let taken = contraction::ending(self.lexicons, self.text, &stem, ahead)?;
        let text = &self.text[stem.start..ahead[taken - 1].end()];
        self.words[index] = Word { text, status: Status::Doubted(Doubt::Wrong), ..stem };
        if self.doubts.last() != Some(&index) {
            self.doubts.push(index);
        }
        Some(taken)
    }

    fn push(&mut self, mut word: Word<'t>) {
        if word.doubt().is_some() {
            // Only what follows `l'` is in doubt, so the writer's article stays as it is.
            if let Some(length) =
                self.lexicons.hunspell().and_then(|hunspell| marks::elided(hunspell, word.text))
            {
                let rest = self.look_up(&word.text[length..], word.start + length);
                if rest.doubt().is_some() || rest.is_capitalised() || !rest.is_prose() {
                    self.words.push(Word {
                        text: &word.text[..length],
                        status: Status::Accepted,
                        ..word
                    });
                    return self.push(rest);
                }
            }
            if fragment::is_no_word(self.lexicons, self.text, word.span()) {
                word.status = Status::Opaque;
            } else {
                self.doubts.push(self.words.len());
            }
        }
        self.words.push(word);
    }
}

/// `550e8400-e29b-abcd` or `my_app-cfg`, but not `10-year-old`.
fn is_identifier(compound: &str) -> bool {
    let mixes = |part: &str| part.contains(char::is_numeric) && part.contains(char::is_alphabetic);
    compound.contains('_') || compound.split(is_hyphen).any(mixes)
}
