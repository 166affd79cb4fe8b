//! Candidates that only the document has: its own jargon and names.

use std::cmp::Reverse;

use crate::correct::document::{Document, Term};
use crate::correct::lookup::candidate::Part;
use crate::correct::lookup::input_word::InputWord;
use crate::correct::non_word::suspect::Suspect;
use crate::dictionary::alphabet::Letters;
use crate::dictionary::cost::Cost;
use crate::dictionary::search::alignment::total_cost;
use crate::text::chars::Case;

/// A term is trusted below this probability of being a mistake.
const MAX_PROBABILITY: f32 = 0.25;

/// Shorter terms are all near one another.
const MIN_LETTERS: usize = 4;

/// Only the commonest are compared with each misspelling, which bounds the work.
const MAX_TERMS: usize = 256;

/// A term may be two everyday slips away.
const MAX_EDITS: Cost = Cost::from_nats(12.5);
const MAX_LENGTH_GAP: usize = 2;

/// The document's unknown words that are probably meant, commonest first.
pub(in crate::correct) struct TrustedTerms(Vec<Trusted>);

struct Trusted {
    letters: Letters,
    spelling: Box<str>,
    uses: usize,
}

impl TrustedTerms {
    pub(in crate::correct) fn among(document: &Document, suspects: &[Suspect]) -> Self {
        let mut terms: Vec<&Term> = Vec::new();
        for suspect in suspects.iter().filter(|suspect| suspect.probability() < MAX_PROBABILITY) {
            let Some(term) = suspect.term.map(|term| &document.terms.all[term]) else { continue };
            if term.first == suspect.index
                && term.key.len() >= MIN_LETTERS
                && !document.lexicons.lists(&term.key)
            {
                terms.push(term);
            }
        }
        terms.sort_by_key(|term| Reverse(term.uses));
        Self(terms.into_iter().take(MAX_TERMS).map(|term| Trusted::new(document, term)).collect())
    }

    /// Those that are near the typed word, and used at least as often.
    pub(in crate::correct) fn near(&self, input: &InputWord) -> impl Iterator<Item = Part> {
        self.0
            .iter()
            .take_while(|term| term.uses >= input.uses)
            .filter(|term| term.is_near(input))
            .map(|term| Part::Term { spelling: term.spelling.clone(), uses: term.uses as u32 })
    }
}

impl Trusted {
    fn new(document: &Document, term: &Term) -> Self {
        let spelling = match Case::of(document.words[term.first].text) {
            // A capital that opens a sentence may not be the word's own.
            Case::Title if !document.is_capitalised(term.first) => term.key.clone(),
            case => case.apply(&term.key),
        };
        let letters = document.lexicons.main.alphabet().encode(&term.key);
        Self { letters, spelling: spelling.into(), uses: term.uses }
    }

    fn is_near(&self, input: &InputWord) -> bool {
        let typed = &input.typed.letters;
        self.letters.len().abs_diff(typed.len()) <= MAX_LENGTH_GAP
            && self.letters.first() == typed.first()
            && self.letters != *typed
            && total_cost(&input.typed.align(&self.letters)) <= MAX_EDITS
    }
}
