//! How a word stands among its neighbours.

use super::Document;
use crate::correct::lookup::word::Status;
use crate::correct::options::Mode;
use crate::learned::attestation::Listings;
use crate::lexicon::Lexicon;
use crate::text::chars::{Case, fold, is_hyphen};
use crate::text::code::opens_line;
use crate::text::escape;

/// How many words to either side count as nearby: about a clause.
const NEARBY: usize = 6;

/// In a heading, a word of up to this many bytes may keep its small letter.
const MAX_MINOR_WORD: usize = 3;

impl Document<'_> {
    /// The text between the word at `first` and the next.
    pub(in crate::correct) fn gap_after(&self, first: usize) -> &str {
        &self.text[self.words[first].end()..self.words[first + 1].start]
    }

    /// Whether the word at `first` and the next are prose, with only one space between.
    pub(in crate::correct) fn are_spaced(&self, first: usize) -> bool {
        self.words[first].is_prose()
            && self.words[first + 1].is_prose()
            && self.gap_after(first) == " "
    }

    /// Whether only white space stands between the word at `first` and the next.
    pub(in crate::correct) fn are_adjacent(&self, first: usize) -> bool {
        self.gap_after(first).chars().all(char::is_whitespace)
    }

    pub(in crate::correct) fn is_hyphenated(&self, index: usize) -> bool {
        let word = &self.words[index];
        let after_part = self.text[..word.start].strip_suffix(is_hyphen);
        after_part.is_some_and(|before| !opens_line(before)) || self.precedes_hyphen(index)
    }

    pub(in crate::correct) fn precedes_hyphen(&self, index: usize) -> bool {
        self.text[self.words[index].end()..].starts_with(is_hyphen)
    }

    /// Whether the word at `index` stands by itself in quotes, so that it is mentioned and not used.
    pub(in crate::correct) fn is_quoted(&self, index: usize) -> bool {
        let word = &self.words[index];
        let after = &self.text[word.end()..];
        self.text[..word.start].ends_with(['"', '“', '‘', '\''])
            && after.strip_prefix([',', '.']).unwrap_or(after).starts_with(['"', '”', '’', '\''])
    }

    /// Whether the word at `index` stands by itself in round brackets, as a gloss does.
    pub(in crate::correct) fn is_bracketed(&self, index: usize) -> bool {
        let word = &self.words[index];
        self.text[..word.start].ends_with('(') && self.text[word.end()..].starts_with(')')
    }

    pub(in crate::correct) fn follows_unknown_name(&self, index: usize) -> bool {
        let before = &self.words[index - 1];
        before.status == Status::Unknown
            && Case::of(before.text) == Case::Title
            && self.are_spaced(index - 1)
    }

    pub(in crate::correct) fn follows_number(&self, index: usize) -> bool {
        let before = self.text[..self.words[index].start].strip_suffix([' ', '\u{a0}']);
        before.is_some_and(|before| before.ends_with(|c: char| c.is_ascii_digit()))
    }

    /// Whether a name such as `read_all` stands near the word at `index`, with no space between.
    pub(in crate::correct) fn touches_code(&self, index: usize) -> bool {
        let is_unspaced = |first: usize| {
            let opens_line = escape::ends(&self.text[..self.words[first + 1].start]);
            !opens_line && !self.gap_after(first).contains(char::is_whitespace)
        };
        let in_sentence = |at: &usize| !self.words[*at].is_boundary();
        let before = (0..index).rev().take_while(in_sentence).take_while(|&at| is_unspaced(at));
        let after = (index + 1..).take_while(in_sentence).take_while(|&at| is_unspaced(at - 1));
        before
            .take(NEARBY)
            .chain(after.take(NEARBY))
            .map(|at| &self.words[at])
            .any(|word| word.status == Status::Opaque && word.text.starts_with(char::is_alphabetic))
    }

    /// Whether the word at `index` and a neighbour are part of a set phrase, such as the name of a
    /// species or a Latin saying.
    pub(in crate::correct) fn is_in_set_phrase(&self, index: usize) -> bool {
        let Some(facts) = self.lexicons.main.facts() else { return false };
        let is_listed = |first: usize| {
            let pair = fold(&self.text[self.span(&(first..first + 2))]);
            facts.attestations.of(&pair).listings == Listings::DISTINCT
        };
        [index - 1, index].into_iter().any(|first| self.are_spaced(first) && is_listed(first))
    }

    /// Whether all the longer words near the one at `index` have capitals, as in a heading.
    pub(in crate::correct) fn is_in_heading(&self, index: usize) -> bool {
        let in_sentence = |at: &usize| !self.words[*at].is_boundary();
        let before = (0..index).rev().take(NEARBY).take_while(in_sentence);
        let after = (index + 1..self.words.len()).take(NEARBY).take_while(in_sentence);
        let words = before.chain(after).map(|at| &self.words[at]);
        let mut long = words.filter(|word| word.is_prose() && word.text.len() > MAX_MINOR_WORD);
        long.all(|word| word.has_capital())
    }

    /// Whether the word at `index` has a capital that its place does not call for.
    pub(in crate::correct) fn is_capitalised(&self, index: usize) -> bool {
        self.words[index].has_capital() && !self.opens_sentence(index)
    }

    /// Whether the word at `index` is in capitals and its neighbours are not.
    pub(in crate::correct) fn is_acronym(&self, index: usize) -> bool {
        let is_upper = |at: usize| Case::of(self.words[at].text) == Case::Upper;
        is_upper(index) && !is_upper(index - 1) && !is_upper(index + 1)
    }

    /// Whether the word at `index` is right, and a vocabulary lists it other than in a phrase or a rule.
    /// A profile only counts in prose. In a query or a scan, its words often stand for one another.
    pub(in crate::correct) fn is_own_word(&self, index: usize) -> bool {
        let word = &self.words[index];
        let counts =
            |vocabulary: &&&Lexicon| self.mode == Mode::Prose || vocabulary.profile().is_none();
        let lists_alone = |vocabulary: &&Lexicon| {
            let key = fold(word.text);
            let mut in_phrases =
                vocabulary.dictionary().phrases.iter().flat_map(|it| it.split(' '));
            vocabulary.dictionary().lists(&key)
                && in_phrases.all(|other| other != key)
                && !vocabulary.dictionary().house_rules.prescribes(&key)
        };
        word.status.is_right() && self.lexicons.vocabularies.iter().filter(counts).any(lists_alone)
    }

    /// Whether the word at `index` has a capital that neither its place nor a heading explains, or
    /// opens its sentence as a name would.
    pub(in crate::correct) fn is_written_as_name(&self, index: usize) -> bool {
        let word = &self.words[index];
        if Case::of(word.text) != Case::Title {
            return false;
        }
        if self.is_capitalised(index) {
            return !self.is_in_heading(index);
        }
        let opens_longer_name = self.are_spaced(index) && self.words[index + 1].has_capital();
        opens_longer_name && !self.is_in_heading(index) || self.lexicons.is_name(&fold(word.text))
    }

    /// Whether the word at `index` is part of a phrase that a vocabulary lists.
    pub(in crate::correct) fn is_in_own_phrase(&self, index: usize) -> bool {
        let vocabularies = self.lexicons.vocabularies.iter();
        let mut lists = vocabularies.map(|it| &it.dictionary().phrases).filter(|it| !it.is_empty());
        lists.any(|phrases| {
            let starts = index.saturating_sub(NEARBY)..=index;
            let mut spans =
                starts.flat_map(|start| (index..=index + NEARBY).map(move |end| start..=end));
            spans.any(|span| {
                let words = self.words.get(span).into_iter().flatten();
                phrases.contains(&words.map(|word| fold(word.text)).collect::<Vec<_>>().join(" "))
            })
        })
    }

    /// Whether the word at `index` is its whole sentence.
    pub(in crate::correct) fn stands_alone(&self, index: usize) -> bool {
        self.words[index - 1].is_boundary() && self.words[index + 1].is_boundary()
    }

    /// Whether a capital on the word at `index` would say nothing about it.
    pub(in crate::correct) fn opens_sentence(&self, index: usize) -> bool {
        let before = &self.words[index - 1];
        before.is_boundary()
            || before.text == ":"
            || before.text == "-" && opens_line(&self.text[..before.start])
            || self.text[..self.words[index].start].ends_with(['"', '“', '‘', '\''])
            || escape::ends(&self.text[..self.words[index].start])
    }
}
