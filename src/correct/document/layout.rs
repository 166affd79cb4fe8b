//! How a word stands among its neighbours.

use super::Document;
use crate::dictionary::cost::Cost;
use crate::text::chars::{Case, is_hyphen};

/// How many words to either side count as nearby: about a clause.
const NEARBY: usize = 6;

/// Everyday writing keeps mostly to the 3,000 or so words that cost less than this.
const UNCOMMON: Cost = Cost::from_nats(10.5);

/// A rare word with fewer bytes is as likely a slip as a sign of specialist writing.
const MIN_RARE_LENGTH: usize = 5;

impl Document<'_> {
    /// The indexes of the words near the one at `index`.
    pub(in crate::correct) fn nearby(&self, index: usize) -> impl Iterator<Item = usize> + use<> {
        let end = self.words.len().min(index + NEARBY + 1);
        (index.saturating_sub(NEARBY)..index).chain(index + 1..end)
    }

    /// By how much the rarest right word near the one at `index` is rarer than most.
    pub(in crate::correct) fn rarity_around(&self, index: usize) -> Cost {
        let ordinary = self
            .nearby(index)
            .map(|at| &self.words[at])
            .filter(|word| word.text.len() >= MIN_RARE_LENGTH && !word.has_capital());
        // Commoner words have lower ids.
        let rarest = ordinary.filter_map(|word| word.id()).max();
        rarest.map_or(Cost::ZERO, |id| (self.lexicons.words().cost(id) - UNCOMMON).max(Cost::ZERO))
    }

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
        self.text[..word.start].ends_with(is_hyphen)
            || self.text[word.end()..].starts_with(is_hyphen)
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

    /// Whether the word at `index` is its whole sentence.
    pub(in crate::correct) fn stands_alone(&self, index: usize) -> bool {
        self.words[index - 1].is_boundary() && self.words[index + 1].is_boundary()
    }

    /// Whether a capital on the word at `index` would say nothing about it.
    pub(in crate::correct) fn opens_sentence(&self, index: usize) -> bool {
        let before = &self.words[index - 1];
        before.is_boundary()
            || before.text == ":"
            || self.text[..self.words[index].start].ends_with(['"', '“', '‘', '\''])
    }
}
