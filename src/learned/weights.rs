//! Everything that `lexicon/refit` fits: what each feature weighs, and the judge's trees.

use std::sync::OnceLock;

use bytes::Bytes;

use super::features::{
    Estimate, Features, FirstLook, NonWord, QueryWord, RealWord, ScanWord, UnknownOpinion,
    ValidOpinion, Variant,
};
use super::forest::Forest;
use super::judge::{Doubted, Judge};
use super::weights_file::{MissingWeight, WeightsFile};
use crate::dictionary::format::Sections;

const WEIGHTS: &str = include_str!("../../lexicon/weights.tsv");
const OPINIONS: &str = include_str!("../../lexicon/opinion.tsv");
const TREES: &[u8] = include_bytes!("../../lexicon/judge.trees");

const TESTED: &str = "a test has read the embedded weights";

/// What a lexicon has beyond its words. Each kind has its own column of weights.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Column {
    AllParts,
    WithCounts,
    DictionaryAlone,
}

impl Column {
    /// The names of the sections of `judge.trees` that have one judge's two forests.
    pub(crate) fn sections(self, doubted: Doubted) -> [String; 2] {
        ["mistake", "fix"].map(|forest| format!("{} {} {forest}", self as u8, doubted as u8))
    }
}

/// Those of one column. Only English has queries to fit on, so all columns have the same for them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Weights {
    pub(crate) first_look: Features<FirstLook>,
    pub(crate) non_word: Features<NonWord>,
    pub(crate) real_word: Features<RealWord>,
    pub(crate) variant: Features<Variant>,
    /// Without a profile, and with one.
    pub(crate) query: [Features<QueryWord>; 2],
    pub(crate) scan: Features<ScanWord>,
    /// The screen's three estimates: by frequency, by word classes and by trigrams.
    pub(crate) screen: [Features<Estimate>; 3],
    /// In the order of [`Doubted::ALL`].
    pub(crate) judges: [Judge; Doubted::ALL.len()],
}

impl Weights {
    pub(crate) fn embedded(column: Column) -> &'static Self {
        static COLUMNS: [OnceLock<Weights>; 3] = [const { OnceLock::new() }; _];
        COLUMNS[column as usize].get_or_init(|| Self::read(column).expect(TESTED))
    }

    /// For a language that has a context model. Only English has been fitted with one, so any other
    /// weighs a candidate's neighbours as English does.
    pub(crate) fn with_context(column: Column) -> &'static Self {
        static COLUMNS: [OnceLock<Weights>; 3] = [const { OnceLock::new() }; _];
        let english = Self::embedded(Column::AllParts);
        if column == Column::AllParts {
            return english;
        }
        COLUMNS[column as usize].get_or_init(|| {
            let mut weights = Self::embedded(column).clone();
            for feature in NonWord::OF_CONTEXT {
                weights.non_word.set(feature, english.non_word.get(feature));
            }
            weights
        })
    }

    fn read(column: Column) -> Result<Self, MissingWeight> {
        let file = WeightsFile::new(WEIGHTS);
        let trees = Sections::unverified(&Bytes::from_static(TREES)).expect(TESTED);
        let forest = |name: String| Forest::read(&trees.get(&name).expect(TESTED)).expect(TESTED);
        let judge = |doubted| {
            let owner = if doubted == Doubted::Keyword { Column::AllParts } else { column };
            let [mistake, fix] = owner.sections(doubted).map(forest);
            Judge { mistake, fix }
        };
        Ok(Self {
            first_look: file.read(column as usize)?,
            non_word: file.read(column as usize)?,
            real_word: file.read(0)?,
            variant: file.read(column as usize)?,
            query: [file.read(0)?, file.read(1)?],
            scan: file.read(column as usize)?,
            screen: [file.read(0)?, file.read(1)?, file.read(2)?],
            judges: Doubted::ALL.map(judge),
        })
    }

    pub(crate) fn judge(&self, doubted: Doubted) -> &Judge {
        &self.judges[doubted as usize]
    }
}

/// For the second opinion of one masked language model.
#[derive(Clone, Debug, Default)]
pub(crate) struct OpinionWeights {
    pub(crate) valid_word: Features<ValidOpinion>,
    pub(crate) unknown_word: Features<UnknownOpinion>,
}

impl OpinionWeights {
    /// Each model has its own `column`.
    pub(crate) fn embedded(column: usize) -> &'static Self {
        static COLUMNS: [OnceLock<OpinionWeights>; 2] = [const { OnceLock::new() }; _];
        COLUMNS[column].get_or_init(|| Self::read(column).expect(TESTED))
    }

    fn read(column: usize) -> Result<Self, MissingWeight> {
        let file = WeightsFile::new(OPINIONS);
        Ok(Self { valid_word: file.read(column)?, unknown_word: file.read(column)? })
    }
}

/// The probability with these log odds.
pub(crate) fn logistic(log_odds: f32) -> f32 {
    1.0 / (1.0 + (-log_odds).exp())
}

/// The log odds of this probability.
pub(crate) fn logit(probability: f32) -> f32 {
    (probability / (1.0 - probability)).ln()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_column_has_the_judges_that_it_needs_fitted_on_the_features_that_there_are() {
        assert!(Sections::verified(Bytes::from_static(TREES)).is_ok());
        for (column, of_valid_words) in [
            (Column::AllParts, Doubted::ValidWord),
            (Column::WithCounts, Doubted::Variant),
            (Column::DictionaryAlone, Doubted::Variant),
        ] {
            let weights = Weights::read(column).unwrap();
            for doubted in
                [Doubted::UnknownWord, of_valid_words, Doubted::Keyword, Doubted::Scanned]
            {
                let features: usize = doubted.tables().iter().map(|it| it.features.len()).sum();
                let Judge { mistake, fix } = weights.judge(doubted);
                assert_eq!([mistake.features, fix.features], [features as u16; 2]);
            }
        }
    }

    #[test]
    fn each_model_has_its_weights() {
        assert!(OpinionWeights::read(0).is_ok() && OpinionWeights::read(1).is_ok());
    }
}
