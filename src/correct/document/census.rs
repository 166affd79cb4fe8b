//! What a document's words are, counted over the whole text.

use foldhash::HashMap;

use super::word::{Status, Word};
use crate::correct::lexicons::Lexicons;
use crate::dictionary::words::{MAX_LETTERS, WordId};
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

/// How often each listed word stands in a document, and each two in a row.
pub(in crate::correct) struct Uses(HashMap<[WordId; 2], u32>);

/// In a key of [`Uses`]: whatever word.
const ANY: WordId = WordId::MAX;

impl Uses {
    pub(super) fn count(words: &[Word]) -> Self {
        let mut counts = HashMap::with_capacity_and_hasher(words.len(), Default::default());
        for [before, word] in words.array_windows() {
            if let Status::Listed(id) = word.status {
                for first in [Some(ANY), before.id()].into_iter().flatten() {
                    *counts.entry([first, id]).or_default() += 1;
                }
            }
        }
        Self(counts)
    }

    pub(in crate::correct) fn of_word(&self, id: WordId) -> u32 {
        self.of_pair(Some(ANY), Some(id))
    }

    pub(in crate::correct) fn of_pair(&self, first: Option<WordId>, second: Option<WordId>) -> u32 {
        first.zip(second).and_then(|pair| self.0.get(&<[_; 2]>::from(pair))).copied().unwrap_or(0)
    }
}
