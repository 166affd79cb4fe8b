//! How often the writer errs, estimated from the text and shrunk toward a prior. One typo in 700
//! words and one in 8 differ by 4.5 in log odds.

use crate::correct::document::Document;
use crate::correct::suspect::Suspect;

/// Every text is taken to start with this many errors in this many words.
const PRIOR_ERRORS: f32 = 0.8;
const PRIOR_WORDS: f32 = 80.0;

/// No writer is taken to be more careful than this.
const LOWEST: f32 = 0.002;

/// The feature is 0 at this rate.
const TYPICAL: f32 = 0.01;

pub(in crate::correct) struct ErrorRate {
    words: f32,
    lapses: f32,
    errors: f32,
    /// How much of an error each term is. One that recurs counts once, since it may be a name.
    by_term: Vec<f32>,
}

impl ErrorRate {
    pub(in crate::correct) fn prior(document: &Document) -> Self {
        let words = document.words.iter().filter(|word| word.is_prose()).count() as f32;
        let lapses = document.lapses as f32;
        Self { words, lapses, errors: 0.0, by_term: vec![0.0; document.terms.all.len()] }
    }

    /// Counts each suspect as much as it is likely to be a mistake.
    pub(in crate::correct) fn count(&mut self, document: &Document, suspects: &[Suspect]) {
        self.by_term.fill(0.0);
        for (term, suspect) in suspects.iter().filter_map(|suspect| Some((suspect.term?, suspect)))
        {
            self.by_term[term] += suspect.probability() / document.terms.all[term].uses as f32;
        }
        self.errors = self.by_term.iter().sum();
    }

    /// The logarithm of the rate, without one term, which must not be evidence against itself.
    pub(in crate::correct) fn apart_from(&self, term: Option<usize>) -> f32 {
        let errors = (self.errors - term.map_or(0.0, |term| self.by_term[term])).max(0.0);
        ((errors + self.lapses + PRIOR_ERRORS) / (self.words + PRIOR_WORDS) + LOWEST).ln()
            - TYPICAL.ln()
    }
}
