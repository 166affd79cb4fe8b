//! A document's distinct doubted words.

use foldhash::HashMap;

use crate::correct::lookup::lexicons::Lexicons;
use crate::correct::quota::{Quota, Work};
use crate::dictionary::words::MAX_LETTERS;
use crate::text::chars::folded;

pub(in crate::correct) struct Term {
    /// Folded, and without a possessive.
    pub(in crate::correct) key: String,
    /// The index of its first use.
    pub(in crate::correct) first: usize,
    pub(in crate::correct) uses: usize,
    /// Whether it also stands in code or in an address.
    pub(in crate::correct) is_in_code: bool,
}

#[derive(Default)]
pub(in crate::correct) struct Terms {
    pub(in crate::correct) all: Vec<Term>,
    by_key: HashMap<String, usize>,
}

impl Terms {
    /// Counts the word at `index` and returns its term, unless the quota is spent.
    pub(super) fn add(
        &mut self,
        lexicons: &Lexicons,
        word: &str,
        index: usize,
        quota: &mut Quota,
    ) -> Option<usize> {
        if !quota.try_spend(Work::Use, 1) {
            return None;
        }
        let key = folded(word);
        let key = lexicons.bare(&key);
        if let Some(term) = self.find(key) {
            self.all[term].uses += 1;
            return Some(term);
        }
        if !quota.try_spend(Work::Term, 1) {
            return None;
        }
        let term = self.all.len();
        self.all.push(Term { key: key.to_owned(), first: index, uses: 1, is_in_code: false });
        self.by_key.insert(key.to_owned(), term);
        Some(term)
    }

    pub(in crate::correct) fn find(&self, key: &str) -> Option<usize> {
        self.by_key.get(key).copied()
    }

    /// Marks the terms that stand in `code`, whole or as parts of a name such as `readConfig`.
    pub(super) fn seek_in(&mut self, code: &str) {
        let names = code.as_bytes().split(|byte| !byte.is_ascii_alphabetic());
        for name in names.filter(|name| name.len() > 1) {
            self.mark_as_code(name);
            let parts = name.chunk_by(|a, b| a.is_ascii_uppercase() || b.is_ascii_lowercase());
            for part in parts.filter(|part| part.len() < name.len()) {
                self.mark_as_code(part);
            }
        }
    }

    fn mark_as_code(&mut self, name: &[u8]) {
        let mut buffer = [0; MAX_LETTERS];
        let Some(key) = buffer.get_mut(..name.len()) else { return };
        key.copy_from_slice(name);
        key.make_ascii_lowercase();
        if let Some(term) = str::from_utf8(key).ok().and_then(|key| self.find(key)) {
            self.all[term].is_in_code = true;
        }
    }
}
