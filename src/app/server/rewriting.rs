//! What is done to each side before it is compared.

use crate::text::Normalizer;
use crate::{Budget, Halt};

#[derive(Clone, PartialEq)]
pub(super) struct Rewriting {
    pub(super) normalizer: Option<Normalizer>,
    pub(super) sorts_words: bool,
}

impl Rewriting {
    pub(super) fn changes_nothing(&self) -> bool {
        self.normalizer.is_none() && !self.sorts_words
    }

    pub(super) fn text(&self, text: &str, budget: &mut Budget) -> Result<String, Halt> {
        let text = match &self.normalizer {
            Some(normalizer) => normalizer.normalize_within(text, budget)?,
            None => text.to_owned(),
        };
        if !self.sorts_words {
            return Ok(text);
        }
        // The parts of a double name may be written apart, and then sort apart.
        let drops_marks = self.normalizer.as_ref().is_some_and(|it| it.strip_punctuation);
        let is_double =
            |word: &str| word.split('-').all(|part| part.starts_with(char::is_alphabetic));
        let mut words = Vec::new();
        for word in text.split_whitespace() {
            if drops_marks && is_double(word) {
                words.extend(word.split('-'));
            } else {
                words.push(word);
            }
        }
        words.sort_unstable();
        Ok(words.join(" "))
    }

    /// Ready-made symbols count as words. One of which normalising leaves nothing is dropped.
    pub(super) fn symbols(
        &self,
        symbols: &[String],
        budget: &mut Budget,
    ) -> Result<Vec<String>, Halt> {
        let mut symbols = symbols.to_vec();
        if let Some(normalizer) = &self.normalizer {
            for symbol in &mut symbols {
                *symbol = normalizer.normalize_within(symbol, budget)?;
            }
            symbols.retain(|symbol| !symbol.is_empty());
        }
        if self.sorts_words {
            symbols.sort_unstable();
        }
        Ok(symbols)
    }
}
