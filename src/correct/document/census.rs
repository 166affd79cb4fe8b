//! What a document's words are, counted over the whole text.

use std::hash::Hash;

use foldhash::HashMap;

use crate::correct::lexicons::Lexicons;
use crate::dictionary::words::MAX_LETTERS;
use crate::text::chars::fold;

/// A distinct doubted word.
pub(in crate::correct) struct Term {
    /// Folded, and without a possessive.
    pub(in crate::correct) key: String,
    /// The index of its first use.
    pub(in crate::correct) first: usize,
    pub(in crate::correct) uses: usize,
    /// Whether it also stands in code or in an address.
    pub(in crate::correct) is_in_code: bool,
}

/// The doubted words.
#[derive(Default)]
pub(in crate::correct) struct Terms {
    pub(in crate::correct) all: Vec<Term>,
    by_key: HashMap<String, usize>,
}

impl Terms {
    /// Counts the word at `index` and returns its term, unless it is new and `limit` is reached.
    pub(super) fn add(
        &mut self,
        lexicons: &Lexicons,
        word: &str,
        index: usize,
        limit: usize,
    ) -> Option<usize> {
        let key = fold(word);
        let key = lexicons.bare(&key);
        let term = self.find(key).or_else(|| {
            let term = Some(self.all.len()).filter(|&count| count < limit)?;
            self.all.push(Term { key: key.to_owned(), first: index, uses: 0, is_in_code: false });
            self.by_key.insert(key.to_owned(), term);
            Some(term)
        })?;
        self.all[term].uses += 1;
        Some(term)
    }

    pub(in crate::correct) fn find(&self, key: &str) -> Option<usize> {
        self.by_key.get(key).copied()
    }

    /// Marks the terms that stand in `code`, whole or as parts of a name such as `readConfig`.
    pub(super) fn seek_in(&mut self, code: &str) {
        let mut buffer = [0; MAX_LETTERS];
        let mut mark = |name: &[u8]| {
            let key = buffer.get_mut(..name.len())?;
            key.copy_from_slice(name);
            key.make_ascii_lowercase();
            let term = self.find(str::from_utf8(key).ok()?)?;
            self.all[term].is_in_code = true;
            Some(())
        };
        for name in
            code.as_bytes().split(|byte| !byte.is_ascii_alphabetic()).filter(|name| name.len() > 1)
        {
            mark(name);
            let parts = name.chunk_by(|a, b| a.is_ascii_uppercase() || b.is_ascii_lowercase());
            parts.filter(|part| part.len() < name.len()).for_each(|part| _ = mark(part));
        }
    }
}

/// How often each listed word stands in a document, or each two in a row.
pub(super) struct Uses<K>(HashMap<K, u32>);

impl<K: Hash + Eq> Uses<K> {
    pub(super) fn count(keys: impl Iterator<Item = K>, expected: usize) -> Self {
        let mut counts = HashMap::with_capacity_and_hasher(expected, Default::default());
        keys.for_each(|key| *counts.entry(key).or_default() += 1);
        Self(counts)
    }

    pub(super) fn of(&self, key: Option<K>) -> u32 {
        key.and_then(|key| self.0.get(&key)).copied().unwrap_or(0)
    }
}
