//! A word's frequency, mixed from four kinds of source.

use std::collections::BTreeMap;

use crate::train::data::sources::Sources;

/// How much each source counts. Our edited text is the smallest, and mostly technical.
const SPEECH: f64 = 0.35;
const BOOKS: f64 = 0.35;
const WEB: f64 = 0.22;
const EDITED_TEXT: f64 = 0.08;

pub(super) struct Frequencies<'s> {
    sources: &'s Sources,
    pub(super) spoken: BTreeMap<&'s str, f64>,
    words_in_books: f64,
    words_in_writing: f64,
}

impl<'s> Frequencies<'s> {
    pub(super) fn new(sources: &'s Sources) -> Self {
        let spoken = sources.spoken.words.iter();
        Self {
            sources,
            spoken: spoken.map(|(word, scores)| (word.as_str(), scores.probability)).collect(),
            words_in_books: sources.book_counts.values().sum(),
            words_in_writing: sources.in_writing.values().map(|it| f64::from(it.uses)).sum(),
        }
    }

    pub(super) fn of(&self, key: &str) -> f64 {
        let sources = self.sources;
        let spoken = self.spoken.get(key).copied().unwrap_or(0.0);
        let uses = sources.in_writing.get(key).map_or(0, |count| count.uses);
        let written = f64::from(uses) / self.words_in_writing;
        let mut in_books = sources.book_counts.get(key).unwrap_or(&0.0) / self.words_in_books;
        let mut on_web = sources.on_web.get(key).map_or(0.0, |share| share.all);
        // The books' counts for contractions are placeholders, and the web's are cut in two.
        if key.contains('\'') {
            in_books = spoken.max(written) / 2.0;
            on_web = in_books;
        }
        spoken * SPEECH + in_books * BOOKS + on_web * WEB + written * EDITED_TEXT
    }
}
