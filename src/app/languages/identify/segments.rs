//! Cuts a text wherever its language may change: at sentences, quotations and lines.

use std::ops::Range;

use foldhash::HashMap;

use crate::text::chars::fold;
use crate::text::filler::is_filler;
use crate::text::sentence::Splitter;
use crate::text::{Token, TokenKind};

const QUOTATION_MARKS: [char; 8] = ['"', '“', '”', '„', '«', '»', '‹', '›'];

/// What stands between two segments. The likeliest place for a change of language comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Boundary {
    Quotation,
    Paragraph,
    Sentence,
    Line,
}

/// A stretch of the text that is taken to be in one language. It has at least one word.
pub(super) struct Segment {
    /// In bytes. It ends where the next starts.
    pub(super) span: Range<usize>,
    pub(super) opened_by: Boundary,
    /// The part that it has of [`Segmented::uses`].
    uses: Range<usize>,
}

pub(super) struct Word {
    pub(super) key: String,
    pub(super) has_capital: bool,
}

/// One use of a word.
#[derive(Clone, Copy)]
pub(super) struct Use {
    /// Its place among the distinct words.
    pub(super) word: usize,
    /// It has a capital within its segment.
    pub(super) may_be_name: bool,
}

#[derive(Default)]
pub(super) struct Segmented<'t> {
    pub(super) text: &'t str,
    pub(super) segments: Vec<Segment>,
    /// Each distinct word once.
    pub(super) words: Vec<Word>,
    uses: Vec<Use>,
}

impl<'t> Segmented<'t> {
    /// Words that are `neutral` say nothing of any language, and are passed over.
    pub(super) fn of(text: &'t str, neutral: &dyn Fn(&str) -> bool) -> Self {
        let mut cutter = Cutter {
            segmented: Self { text, ..Self::default() },
            neutral,
            places: HashMap::default(),
            boundary: Some(Boundary::Paragraph),
            last_end: 0,
            last_space: Some(0),
        };
        let mut sentences = Splitter::new(text);
        while let Some(sentence) = sentences.next_sentence() {
            for token in sentence {
                cutter.read(token);
            }
            cutter.note(Boundary::Sentence);
        }
        cutter.segmented.pass_over_filler();
        cutter.segmented
    }

    /// Filler Latin stands in any language, so it goes with its neighbours.
    fn pass_over_filler(&mut self) {
        for segment in &mut self.segments {
            let uses = &self.uses[segment.uses.clone()];
            if uses.len() > 2 && uses.iter().all(|used| is_filler(&self.words[used.word].key)) {
                segment.uses.end = segment.uses.start;
            }
        }
    }

    pub(super) fn uses(&self, segment: &Segment) -> &[Use] {
        &self.uses[segment.uses.clone()]
    }

    /// The bytes that a range of segments covers.
    pub(super) fn span(&self, segments: &Range<usize>) -> Range<usize> {
        self.segments[segments.start].span.start..self.segments[segments.end - 1].span.end
    }

    fn open_segment(&mut self, start: usize, opened_by: Boundary) {
        let start = match self.segments.last_mut() {
            Some(last) => {
                last.span.end = start;
                start
            }
            None => 0,
        };
        let uses = self.uses.len()..self.uses.len();
        self.segments.push(Segment { span: start..self.text.len(), opened_by, uses });
    }
}

struct Cutter<'t, 'n> {
    segmented: Segmented<'t>,
    neutral: &'n dyn Fn(&str) -> bool,
    /// Each word's place among the distinct ones, unless it is neutral.
    places: HashMap<&'t str, Option<usize>>,
    /// The strongest boundary since the last word.
    boundary: Option<Boundary>,
    last_end: usize,
    /// Where the last white space ended, if that was since the last word. Only there is a cut made,
    /// so that marks stay with the word that they touch.
    last_space: Option<usize>,
}

impl<'t> Cutter<'t, '_> {
    fn note(&mut self, boundary: Boundary) {
        self.boundary = Some(self.boundary.map_or(boundary, |other| other.min(boundary)));
    }

    fn read(&mut self, token: &Token<'t>) {
        let gap = &self.segmented.text[self.last_end..token.start];
        self.last_end = token.end();
        if !gap.is_empty() {
            self.last_space = Some(token.start);
        }
        match gap.bytes().filter(|&byte| byte == b'\n').count() {
            0 => {}
            1 => self.note(Boundary::Line),
            _ => self.note(Boundary::Paragraph),
        }
        if token.kind == TokenKind::Word {
            self.read_word(token.text);
        } else if token.text.contains(QUOTATION_MARKS) {
            self.note(Boundary::Quotation);
        }
    }

    fn read_word(&mut self, text: &'t str) {
        let Some(word) = self.place_of(text) else { return };
        let cut = self.last_space.take().zip(self.boundary.take());
        if let Some((start, boundary)) = cut {
            self.segmented.open_segment(start, boundary);
        }
        let Segmented { segments, words, uses, .. } = &mut self.segmented;
        uses.push(Use { word, may_be_name: words[word].has_capital && cut.is_none() });
        if let Some(segment) = segments.last_mut() {
            segment.uses.end = uses.len();
        }
    }

    fn place_of(&mut self, text: &'t str) -> Option<usize> {
        *self.places.entry(text).or_insert_with(|| {
            let key = fold(text);
            let is_code = key.contains(|c: char| c.is_numeric() || c == '_');
            if is_code || (self.neutral)(&key) {
                return None;
            }
            let words = &mut self.segmented.words;
            words.push(Word { key, has_capital: text.starts_with(char::is_uppercase) });
            Some(words.len() - 1)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cut(text: &str) -> Vec<(&str, Boundary)> {
        let segments = Segmented::of(text, &|key| key == "acme").segments;
        segments.into_iter().map(|segment| (&text[segment.span], segment.opened_by)).collect()
    }

    #[test]
    fn segments_cover_the_text_and_keep_their_marks() {
        assert_eq!(
            cut(" 1. He said: \"Ich komme.\" and left. 42! Acme\n\nBest\nAnn"),
            [
                (" 1. He said: ", Boundary::Paragraph),
                ("\"Ich komme.\" ", Boundary::Quotation),
                ("and left. 42! Acme\n\n", Boundary::Quotation),
                ("Best\n", Boundary::Paragraph),
                ("Ann", Boundary::Line),
            ]
        );
        assert_eq!(cut("a\"b\"c"), [("a\"b\"c", Boundary::Paragraph)]);
        assert_eq!(cut("1 + 2"), []);
    }
}
