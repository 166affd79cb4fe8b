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
        let mut words: Vec<&str> = text.split_whitespace().collect();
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
