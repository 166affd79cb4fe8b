//! A candidate as the document's writer would have typed it.

use std::ops::Range;

use super::Document;
use crate::correct::lookup::candidate::Candidate;
use crate::correct::options::Mode;
use crate::text::chars::{Case, is_apostrophe};
use crate::text::line_break;

impl Document<'_> {
    /// What to put in place of `words`.
    pub(in crate::correct) fn render(&self, candidate: &Candidate, words: &Range<usize>) -> String {
        let span = self.span(words);
        match self.mode {
            Mode::Prose => self.render_in_prose(candidate, &self.text[span]),
            Mode::Ocr => self.render_in_scan(candidate, words.start, &self.text[span]),
            Mode::Query => self.render_in_query(candidate, span),
        }
    }

    /// In the case of `typed`, and with the writer's kind of apostrophe.
    fn render_in_prose(&self, candidate: &Candidate, typed: &str) -> String {
        self.in_own_style(candidate.written_as(self.lexicons.main, typed), typed)
    }

    /// In the case that was likely printed, and with any line break that it was `read` with.
    fn render_in_scan(&self, candidate: &Candidate, index: usize, read: &str) -> String {
        let whole = line_break::unbroken(read);
        let text = candidate.printed_as(self.lexicons, &whole, self.words[index - 1].is_boundary());
        line_break::broken_as(read, self.in_own_style(text, read))
    }

    fn in_own_style(&self, text: String, typed: &str) -> String {
        let text = self.lexicons.rules().in_variety(text);
        if !text.contains('\'') {
            return text;
        }
        let own = typed.chars().find(|&c| is_apostrophe(c));
        let apostrophe = own.unwrap_or_else(|| self.usual_apostrophe());
        text.replace('\'', apostrophe.encode_utf8(&mut [0; 4]))
    }

    fn usual_apostrophe(&self) -> char {
        let count = |apostrophe: char| self.text.matches(apostrophe).count();
        *self.usual_apostrophe.get_or_init(|| if count('’') > count('\'') { '’' } else { '\'' })
    }

    /// With no capitals but those that were typed, and with a space between it and any digit.
    fn render_in_query(&self, candidate: &Candidate, span: Range<usize>) -> String {
        let lexicon = self.lexicons.main;
        let typed = &self.text[span.clone()];
        let case = match Case::of(typed.split(' ').next().unwrap_or(typed)) {
            Case::Mixed if typed.starts_with(char::is_uppercase) => Case::Title,
            case => case,
        };
        let mut text = lexicon.casing().apply(case, &candidate.key(lexicon));
        if self.text[..span.start].ends_with(char::is_numeric) {
            text.insert(0, ' ');
        }
        if self.text[span.end..].starts_with(char::is_numeric) {
            text.push(' ');
        }
        text
    }
}
