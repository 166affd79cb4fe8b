//! Reads a scanned text's words again, where a scan differs from typing.

use std::ops::Range;

use super::reader::Reader;
use super::smudge;
use crate::Halt;
use crate::correct::lookup::word::{Status, Word};
use crate::correct::lookup::{old_spelling, status};
use crate::correct::quota::Work;
use crate::dictionary::words::MAX_LETTERS;
use crate::text::chars::{Case, fold, is_apostrophe, is_hyphen};
use crate::text::elision::has_free_apostrophe;
use crate::text::line_break;

impl<'t> Reader<'t, '_, '_> {
    pub(super) fn read_as_scan(&mut self) -> Result<(), Halt> {
        let (Some(first), Some(last)) = (self.words.first(), self.words.last()) else {
            return Ok(());
        };
        let text = self.text;
        let has_guillemets = self.lexicons.rules().has_guillemets();
        let mut whole_words = Vec::new();
        for chunk in smudge::chunks(text, first.start..last.end()) {
            let is_usual = text[chunk.clone()].bytes().skip(1).all(|it| it.is_ascii_lowercase())
                && text.as_bytes()[chunk.start].is_ascii_alphabetic();
            if !is_usual && !smudge::is_code(&text[chunk.clone()]) {
                self.run.quota.check()?;
                for core in smudge::cores(text, chunk, has_guillemets) {
                    whole_words.extend(self.whole_word(core));
                }
            }
        }
        self.put_in(whole_words);
        self.accept_old_spellings()?;
        // A scanner's slips of punctuation say little about its letters.
        self.punctuation_errors = 0;
        Ok(())
    }

    /// The word at `span`, unless it has been read rightly already.
    fn whole_word(&mut self, span: Range<usize>) -> Option<Word<'t>> {
        let text = &self.text[span.clone()];
        let word = |status| Word { text, start: span.start, status };
        if text.chars().nth(MAX_LETTERS).is_some() {
            return None;
        }
        if let Some(gap) = line_break::within(text) {
            let whole = self.status_of_broken(text, span.start, gap.clone()).map(word);
            return whole.or_else(|| self.with_stray_hyphen(text, span.start, gap));
        }
        if !smudge::is_plain(text) {
            let is_doubted = self.is_in_own_script(text)
                && smudge::may_be_word(text, |piece| self.status_of(piece).is_right());
            return (is_doubted && !self.status_of(text).is_right()).then(|| word(Status::Unknown));
        }
        let has_stray_apostrophe = has_free_apostrophe(self.text, span.end) && !text.ends_with('s');
        // A capital after an apostrophe is a name's, as in `M'Gregor`.
        let has_inner_capital = text.split(is_apostrophe).any(|part| Case::of(part) == Case::Mixed)
            && self.is_in_own_script(text);
        if !has_stray_apostrophe && !has_inner_capital {
            return None;
        }
        match self.look_up(text, span.start).status {
            Status::Opaque if has_inner_capital => Some(word(Status::Unknown)),
            Status::Unknown if has_stray_apostrophe && !self.is_clipped(text) => {
                let end = self.text.ceil_char_boundary(span.end + 1);
                Some(Word { text: &self.text[span.start..end], ..word(Status::Unknown) })
            }
            _ => None,
        }
    }

    fn is_in_own_script(&self, word: &str) -> bool {
        self.lexicons.main.alphabet().covers(&fold(word))
    }

    /// As `goin` is, before its apostrophe.
    fn is_clipped(&self, word: &str) -> bool {
        let whole = self.lexicons.rules().unclipped(&fold(word));
        whole.is_some_and(|whole| self.lexicons.lists(&whole))
    }

    /// `None` if its `gap` is no break, but stands between two words.
    fn status_of_broken(
        &mut self,
        text: &'t str,
        start: usize,
        gap: Range<usize>,
    ) -> Option<Status> {
        let whole = line_break::unbroken(text);
        if whole.contains(char::is_whitespace) {
            return None;
        }
        let status = self.status_of(&whole);
        if status.is_right() {
            return Some(status);
        }
        let head = self.look_up(&text[..gap.start], start);
        let tail = self.look_up(&text[gap.end..], start + gap.end);
        let is_at_line_end = text[gap.clone()].contains('\n');
        let may_be_compound = text[gap.start..].starts_with(is_hyphen)
            && tail.status.is_right()
            && (head.status.is_right() || tail.has_capital() || !is_at_line_end);
        let may_be_word = smudge::is_plain(&whole) || smudge::may_be_word(&whole, |_| false);
        let status = if self.is_in_own_script(&whole) { Status::Unknown } else { Status::Opaque };
        (may_be_word && !may_be_compound).then_some(status)
    }

    /// The unknown word before a `gap` that is no break, with its hyphen. That may be what is left of a
    /// letter, unless the language lets a compound's first part stand so.
    fn with_stray_hyphen(
        &mut self,
        text: &'t str,
        start: usize,
        gap: Range<usize>,
    ) -> Option<Word<'t>> {
        let is_stray = text[gap.start..].starts_with("- ")
            && !self.lexicons.main.conventions().has_compounds
            && self.look_up(&text[..gap.start], start).status == Status::Unknown;
        is_stray.then(|| Word { text: &text[..=gap.start], start, status: Status::Unknown })
    }

    /// Of a word that does not stand so in the text.
    fn status_of(&mut self, word: &str) -> Status {
        if !self.run.quota.allows(Work::Lookup) {
            return Status::Opaque;
        }
        let status = status::status(self.lexicons, self.orthography, word);
        self.run.quota.spend(Work::Lookup, self.orthography.effort(word, status));
        status
    }

    /// Each of `whole_words` takes the place of those that it overlaps, and of any boundary within it.
    fn put_in(&mut self, whole_words: Vec<Word<'t>>) {
        let mut old = std::mem::take(&mut self.words).into_iter().peekable();
        for whole in whole_words {
            let is_before = |word: &Word| word.end() <= whole.start;
            self.words.extend(std::iter::from_fn(|| old.next_if(is_before)));
            while old.next_if(|word| word.start < whole.end()).is_some() {}
            self.words.push(whole);
        }
        self.words.extend(old);
    }

    /// Whatever was printed is right, so another dialect's spelling is too.
    fn accept_old_spellings(&mut self) -> Result<(), Halt> {
        let mut verdicts = foldhash::HashMap::default();
        for index in 0..self.words.len() {
            let Word { text, status, .. } = self.words[index];
            if !status.is_doubted() {
                continue;
            }
            self.run.quota.check()?;
            let is_old = *verdicts.entry(text).or_insert_with(|| self.is_old_spelling(text));
            if is_old || status == Status::OtherDialect {
                self.words[index].status = Status::Accepted;
            }
        }
        Ok(())
    }

    fn is_old_spelling(&mut self, word: &str) -> bool {
        let word = line_break::unbroken(word);
        let casing = self.lexicons.main.casing();
        let case = casing.case_of(&word);
        let spellings = old_spelling::modernised(self.lexicons, &casing.fold(&word));
        case != Case::Mixed
            && spellings.iter().any(|key| self.status_of(&casing.apply(case, key)).is_right())
    }
}
