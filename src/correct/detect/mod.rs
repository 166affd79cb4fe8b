//! Is this a mistake at all?

mod real_word;

pub(super) use self::real_word::{is_plausible, is_testable, spare_topics};
use super::document::{Document, Doubt, NEARBY, is_coinage};
use super::features::{Feature, Features};
use crate::model::Rarity;
use crate::text::chars::{Case, fold};

/// A name or rare word that a text uses this often is meant.
const RECURRING: usize = 3;

pub(super) struct Detector {
    /// The indexes of the words that are certainly wrong.
    errors: Vec<usize>,
}

impl Detector {
    pub(super) fn new(document: &Document) -> Self {
        let is_wrong = |&index: &usize| document.words[index].doubt() == Some(Doubt::Wrong);
        Self { errors: document.doubts.iter().copied().filter(is_wrong).collect() }
    }

    /// The evidence that the word at `index` is meant as typed.
    pub(super) fn keep(&self, document: &Document, index: usize) -> Features {
        let (lexicons, text) = (document.lexicons, document.words[index].text);
        let (key, case, opens) = (fold(text), Case::of(text), document.opens_sentence(index));
        let stem = key.strip_suffix(lexicons.language().possessive()).unwrap_or(&key);
        let rarity = lexicons.main.model().map(|model| model.rarity(stem)).unwrap_or_default();

        let mut keep = Features::NONE;
        keep.set(Feature::Keep, true);
        keep.count(Feature::KeepLength, key.chars().count());
        keep.set(Feature::KeepCapitalised, case == Case::Title && !opens);
        keep.set(Feature::KeepCapitalisedFirst, case == Case::Title && opens);
        keep.set(Feature::KeepShouted, document.is_acronym(index));
        keep.set(Feature::KeepAlone, document.stands_alone(index));
        keep.set(Feature::KeepAmidErrors, self.carelessness(index));
        keep.set(
            Feature::KeepUncommon,
            rarity.contains(Rarity::UNCOMMON) || rarity.is_empty() && is_coinage(lexicons, stem),
        );
        keep.set(Feature::KeepObscure, rarity.contains(Rarity::OBSCURE));
        keep
    }

    /// How careless the writer is around the word at `index`: 0 if nothing else there is wrong.
    fn carelessness(&self, index: usize) -> f32 {
        let before = |end: usize| self.errors.partition_point(|&error| error < end);
        let others = before(index) - before(index.saturating_sub(NEARBY))
            + before(index + NEARBY + 1)
            - before(index + 1);
        (others as f32).ln_1p()
    }
}

/// `Tokio` is no slip for `Tokyo` in a text about it. Some misspellings are habits, though.
pub(super) fn is_topic(document: &Document, index: usize, occurrences: usize) -> bool {
    occurrences >= RECURRING
        && !document.lexicons.main.is_known_misspelling(&fold(document.words[index].text))
}

/// Whether the word at `index` is a known misspelling, and not written as a name.
pub(super) fn is_known_slip(document: &Document, index: usize) -> bool {
    let word = &document.words[index];
    !word.is_capitalised() && document.lexicons.main.is_known_misspelling(word.text)
}
