//! Passages that are spelled oddly on purpose: in dialect, in old English or for a joke.

use super::Document;

/// How many words on each side make a passage: about a sentence.
const REACH: usize = 15;

/// The rest of the text is taken to start with this many words like the passage. So a short text
/// has no passage that stands out.
const PRIOR_WORDS: f32 = 100.0;

impl Document<'_> {
    /// The logarithm of how many more unknown words stand near the one at `index` than the rest of
    /// the text would lead one to expect.
    pub(in crate::correct) fn crowding(&self, index: usize) -> f32 {
        let passage = index.saturating_sub(REACH)..self.words.len().min(index + REACH + 1);
        let first = self.doubts.partition_point(|doubt| doubt.index < passage.start);
        let within = self.doubts[first..].iter().take_while(|doubt| doubt.index < passage.end);
        // A name or a term says nothing about spelling.
        let is_odd = |at: usize| at != index && !self.words[at].has_capital();
        let is_rare = |term: usize| self.terms.all[term].uses <= 2;
        let near = within.filter(|it| is_odd(it.index) && it.term.is_some_and(is_rare)).count();

        let near = near as f32;
        let length = passage.len() as f32;
        let elsewhere = self.terms.all.len() as f32 - near;
        let rest = self.words.len() as f32 - length;
        let rate = (elsewhere.max(0.0) + PRIOR_WORDS * near / length) / (rest + PRIOR_WORDS);
        (near.ln_1p() - (rate * length).ln_1p()).max(0.0)
    }
}

#[cfg(test)]
mod tests {
    use crate::correct::testing::{index_of, with_draft};

    fn crowding(text: &str) -> f32 {
        with_draft(text, |draft, _| draft.document.crowding(index_of(draft.document, "glosk")))
    }

    #[test]
    fn a_passage_stands_out_only_in_a_text_that_is_otherwise_plain() {
        let passage = "Wee sawe a glosk vpon thilke hylle. ";
        let plain = "This is a plain sentence. ".repeat(100);
        assert!(crowding(&format!("{plain}{passage}")) > 0.5);
        assert_eq!(crowding(&format!("{plain}We saw a glosk there.")), 0.0);
        assert_eq!(crowding(passage), 0.0);
    }
}
