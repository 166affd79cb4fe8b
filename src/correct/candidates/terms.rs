//! Candidates that only the document has: its own jargon and names.

use crate::correct::candidate::Part;
use crate::correct::document::{Document, Term};
use crate::correct::query::Query;
use crate::correct::suspect::Suspect;
use crate::dictionary::alphabet::Letters;
use crate::dictionary::typed::total_cost;
use crate::text::chars::Case;

/// A term is trusted below this probability of being a mistake.
const MAX_DOUBT: f32 = 0.25;

/// Shorter terms are all near one another.
const MIN_LETTERS: usize = 4;

/// Only the commonest are compared with each misspelling.
const MAX_TERMS: usize = 256;

/// The most that the edits may cost, and the lengths differ.
const MAX_COST: u16 = 100;
const MAX_GAP: usize = 2;

/// The document's unknown words that are probably meant.
pub(in crate::correct) struct TrustedTerms<'a>(Vec<(Letters, Part<'a>)>);

impl<'a> TrustedTerms<'a> {
    pub(in crate::correct) fn among(document: &Document<'a>, suspects: &[Suspect]) -> Self {
        let lexicons = document.lexicons;
        let trusted = suspects.iter().filter(|suspect| suspect.probability() < MAX_DOUBT);
        let mut terms: Vec<&Term> = trusted
            .filter_map(|suspect| {
                Some(&document.terms.all[suspect.term?]).filter(|term| term.first == suspect.index)
            })
            .collect();
        terms.retain(|term| term.key.len() >= MIN_LETTERS && !lexicons.lists(&term.key));
        terms.sort_by_key(|term| std::cmp::Reverse(term.uses));
        let candidate = |term: &Term| {
            let word = document.words[term.first].text;
            // A capital that opens a sentence may not be the word's own.
            let spelling = match Case::of(word) {
                Case::Title if !document.is_capitalised(term.first) => term.key.clone(),
                case => case.apply(&term.key),
            };
            (lexicons.main.alphabet().encode(&term.key), Part::Term(spelling, term.uses))
        };
        Self(terms.into_iter().take(MAX_TERMS).map(candidate).collect())
    }

    /// Those that are near the typed word, and used at least as often.
    pub(super) fn near(&self, query: &Query) -> impl Iterator<Item = Part<'a>> {
        let typed = &query.typed.letters;
        let is_near = move |key: &Letters| {
            key.len().abs_diff(typed.len()) <= MAX_GAP
                && key.first() == typed.first()
                && key != typed
                && total_cost(&query.typed.align(key)) <= MAX_COST
        };
        let common = self
            .0
            .iter()
            .take_while(|(_, part)| matches!(part, Part::Term(_, uses) if *uses >= query.uses));
        common.filter(move |(key, _)| is_near(key)).map(|(_, part)| part.clone())
    }
}
