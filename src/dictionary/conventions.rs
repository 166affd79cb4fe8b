//! How a language is written and mistyped, as far as its dictionary says.

use std::collections::BTreeSet;

use crate::text::casing::Casing;

/// A word list says nothing of these, and a Hunspell dictionary's `.aff` file does.
#[derive(Default)]
pub(crate) struct Conventions {
    pub(crate) casing: Casing,
    /// Marks that may stand within a word.
    pub(crate) word_marks: String,
    pub(crate) has_compounds: bool,
    /// Folded words that lose their end to an apostrophe and join the next, as `l'` does.
    pub(crate) elisions: BTreeSet<String>,
    /// What gets typed, and what was meant. `^` and `$` tie them to a word's ends.
    pub(crate) replacements: Vec<(String, String)>,
    /// Letters that are akin, such as a letter with an accent and without.
    pub(crate) related: Vec<(char, char)>,
    /// Letters on neighbouring keys.
    pub(crate) neighbours: Vec<(char, char)>,
}

impl Conventions {
    /// The elided word that `key` starts with, which may be empty, and the rest.
    pub(crate) fn split_elision<'k>(&self, key: &'k str) -> (&'k str, &'k str) {
        match key.split_inclusive('\'').next() {
            Some(head) if head.len() < key.len() && self.elisions.contains(head) => {
                key.split_at(head.len())
            }
            _ => ("", key),
        }
    }

    /// What each replacement of several letters makes of `key`.
    pub(crate) fn respellings(&self, key: &str) -> Vec<String> {
        let framed = format!("^{key}$");
        let mut respellings = Vec::new();
        for (typed, meant) in &self.replacements {
            // The search finds replacements of one letter by itself.
            let is_long = typed.chars().count() > 1 || meant.chars().count() > 1;
            if !is_long || !framed.contains(typed) {
                continue;
            }
            for (at, _) in framed.match_indices(typed) {
                let respelled = [&framed[..at], meant, &framed[at + typed.len()..]].concat();
                respellings.push(respelled.replace(['^', '$'], ""));
            }
        }
        respellings
    }
}
