//! Corrects a word that has markup in it, and keeps the markup.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::Prose;
use crate::text::chars::is_invisible;

impl Prose {
    /// The source of `span`, changed as little as possible to read as `word`, with all its markup.
    pub(crate) fn rewritten(&self, source: &str, span: Range<usize>, word: &str) -> String {
        let typed = &self.text[span.clone()];
        let meant: Vec<char> = if typed.contains(is_combining_mark) {
            word.nfd().collect()
        } else {
            word.chars().collect()
        };
        let letters: Vec<Letter> = typed
            .char_indices()
            .filter(|&(_, letter)| !is_invisible(letter))
            .map(|(at, letter)| Letter { letter, start: span.start + at })
            .collect();
        let whole = self.locate(span.clone()).0;
        let mut edits = SharedEnds::of(&letters, &meant).narrowings().into_iter();
        edits
            .find_map(|ends| {
                self.splice(source, &whole, ends.between(&letters), ends.between(&meant))
            })
            .unwrap_or_else(|| self.word_then_markup(source, span, word))
    }

    /// The `whole` stretch of `source` with `right` in place of `wrong`, if no markup is among those.
    fn splice(
        &self,
        source: &str,
        whole: &Range<usize>,
        wrong: &[Letter],
        right: &[char],
    ) -> Option<String> {
        let (part, is_replaceable) = self.locate(wrong.first()?.start..wrong.last()?.end());
        if !is_replaceable {
            return None;
        }
        let before = source.get(whole.start..part.start)?;
        let after = source.get(part.end..whole.end)?;
        let right: String = right.iter().copied().nfc().collect();
        Some([before, &right, after].concat())
    }

    /// `word`, and then all the markup that stood within `span`.
    fn word_then_markup(&self, source: &str, span: Range<usize>, word: &str) -> String {
        let first = self.run_at(span.start);
        let mut rewritten: String = word.nfc().collect();
        let mut done = self.locate(span.clone()).0.start;
        for run in self.runs[first..].iter().take_while(|run| run.start < span.end) {
            if !self.text[run.start..].starts_with('\n') {
                rewritten += source.get(done..run.source.start).unwrap_or_default();
                done = run.source.end;
            }
        }
        rewritten
    }
}

/// A visible character of the prose.
struct Letter {
    letter: char,
    start: usize,
}

impl Letter {
    fn end(&self) -> usize {
        self.start + self.letter.len_utf8()
    }
}

/// How many letters at each end of a word an edit leaves alone.
#[derive(Clone, Copy)]
struct SharedEnds {
    head: usize,
    tail: usize,
}

impl SharedEnds {
    fn of(typed: &[Letter], meant: &[char]) -> Self {
        let is_same = |(typed, meant): &(&Letter, &char)| typed.letter == **meant;
        let head = typed.iter().zip(meant).take_while(is_same).count();
        let backward = typed[head..].iter().rev().zip(meant[head..].iter().rev());
        Self { head, tail: backward.take_while(is_same).count() }
    }

    /// These ends, and then each with a letter less. An insertion needs a typed letter to hold on to.
    fn narrowings(self) -> [Self; 3] {
        let shorter_tail = Self { tail: self.tail.saturating_sub(1), ..self };
        let shorter_head = Self { head: self.head.saturating_sub(1), ..self };
        [self, shorter_tail, shorter_head]
    }

    fn between<T>(self, word: &[T]) -> &[T] {
        &word[self.head..word.len() - self.tail]
    }
}
