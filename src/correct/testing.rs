//! Sets up the stages for their unit tests.

use super::document::Document;
use super::document::draft::Draft;
use super::lookup::lexicons::Lexicons;
use super::options::Options;
use super::run::Run;
use crate::Lexicon;
use crate::learned::weights::Weights;
use crate::markup::Source;

/// Reads `text` as English, and hands it to `test`.
pub(super) fn with_draft<T>(text: &str, test: impl FnOnce(&mut Draft, &mut Run) -> T) -> T {
    let lexicons = Lexicons::of(Lexicon::english());
    let options = Options::default();
    let mut run = Run::new(Weights::embedded(lexicons.main.column()), &options);
    let document = Document::read(
        &lexicons,
        Source::new(text, None),
        &mut crate::text::sentence::Splitter::new(text),
        &mut run,
    )
    .unwrap();
    test(&mut Draft::of(&document, &options), &mut run)
}

/// Where `word` first stands.
pub(super) fn index_of(document: &Document, word: &str) -> usize {
    document.words.iter().position(|other| other.text == word).unwrap()
}
