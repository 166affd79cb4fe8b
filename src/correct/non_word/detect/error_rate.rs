//! How often the writer errs, estimated from the text and shrunk toward a prior. One typo in 700
//! words and one in 8 differ by 4.5 in log odds.

use crate::correct::correction::{TYPICAL_ERROR_RATE, rounded};
use crate::correct::document::Document;
use crate::correct::non_word::suspect::Suspect;
use crate::correct::options::Options;

/// Every text is taken to start with this many words at the typical rate: about a paragraph.
const PRIOR_WORDS: f32 = 80.0;
const PRIOR_ERRORS: f32 = 0.8;

/// No writer is taken to be more careful than this, which is about the rate of published documents.
const LOWEST: f32 = 0.002;

/// Nor is one taken to be more careless than this.
const HIGHEST: f32 = 1.0;

pub(in crate::correct) struct ErrorRate {
    /// The caller's, which stands in for any estimate.
    held: Option<f32>,
    words: f32,
    punctuation_errors: f32,
    spelling_errors: f32,
    /// How much of an error each term is. One that recurs counts once, since it may be a name.
    by_term: Vec<f32>,
}

impl ErrorRate {
    pub(in crate::correct) fn of(
        document: &Document,
        suspects: &[Suspect],
        options: &Options,
    ) -> Self {
        let mut rate = Self::prior(document, options);
        rate.count(document, suspects);
        rate
    }

    /// Before any word is known to be misspelled.
    pub(super) fn prior(document: &Document, options: &Options) -> Self {
        let held = options.error_rate.filter(|rate| !rate.is_nan());
        Self {
            held: held.map(|rate| (rate as f32).clamp(LOWEST, HIGHEST)),
            words: document.words.iter().filter(|word| word.is_prose()).count() as f32,
            punctuation_errors: document.punctuation_errors as f32,
            spelling_errors: 0.0,
            by_term: vec![0.0; document.terms.all.len()],
        }
    }

    /// Counts each suspect as much as it is likely to be a mistake.
    pub(super) fn count(&mut self, document: &Document, suspects: &[Suspect]) {
        self.by_term.fill(0.0);
        for suspect in suspects.iter().filter(|suspect| suspect.is_counted) {
            if let Some(term) = suspect.term {
                let uses = document.terms.all[term].uses as f32;
                self.by_term[term] += suspect.probability() / uses;
            }
        }
        self.spelling_errors = self.by_term.iter().sum();
    }

    /// The logarithm of the writer's error rate, over the typical one.
    pub(in crate::correct) fn relative(&self) -> f32 {
        self.apart_from(None)
    }

    /// The same without one term, which must not be evidence against itself.
    pub(in crate::correct) fn apart_from(&self, term: Option<usize>) -> f32 {
        let rate = self.held.unwrap_or_else(|| self.estimate(term));
        rate.ln() - TYPICAL_ERROR_RATE.ln()
    }

    /// Errors for each word, as the caller is told.
    pub(in crate::correct) fn reported(&self) -> f64 {
        rounded(self.estimate(None))
    }

    fn estimate(&self, without: Option<usize>) -> f32 {
        let own = without.map_or(0.0, |term| self.by_term[term]);
        let errors = (self.spelling_errors - own).max(0.0) + self.punctuation_errors;
        ((errors + PRIOR_ERRORS) / (self.words + PRIOR_WORDS) + LOWEST).min(HIGHEST)
    }
}
