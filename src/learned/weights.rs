//! What each feature weighs, as `spelld-train fit` wrote it to the tables in `lexicon`.

use std::sync::OnceLock;

use super::features::{
    Calibration, Estimate, Feature, Features, FirstLook, NonWord, QueryWord, RealWord, SecondLook,
    Table, UnknownOpinion, ValidOpinion, Variant,
};

const EMBEDDED: &str = include_str!("../../lexicon/weights.tsv");
const EMBEDDED_SCREEN: &str = include_str!("../../lexicon/screen.tsv");
const EMBEDDED_QUERIES: &str = include_str!("../../lexicon/queries.tsv");
const EMBEDDED_OPINIONS: &str = include_str!("../../lexicon/opinion.tsv");

/// What a lexicon has beyond its words. Each kind has its own column of weights.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Column {
    AllParts,
    WithCounts,
    DictionaryAlone,
}

#[derive(Debug, PartialEq, thiserror::Error)]
#[error("there is no weight for `{feature}` of `{table}`")]
pub(crate) struct MissingWeight {
    table: &'static str,
    feature: &'static str,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Weights {
    pub(crate) first_look: Features<FirstLook>,
    pub(crate) second_look: Features<SecondLook>,
    pub(crate) non_word: Features<NonWord>,
    pub(crate) real_word: Features<RealWord>,
    pub(crate) calibration: Features<Calibration>,
    pub(crate) variant: Features<Variant>,
}

impl Weights {
    pub(crate) fn embedded(column: Column) -> &'static Self {
        static WEIGHTS: [OnceLock<Weights>; 3] = [const { OnceLock::new() }; _];
        WEIGHTS[column as usize].get_or_init(|| {
            Self::parse(EMBEDDED, column).expect("a test has read the embedded weights")
        })
    }

    /// For a language that has a context model. Only English has been fitted with one, so any other
    /// weighs a candidate's neighbours as English does.
    pub(crate) fn with_context(column: Column) -> &'static Self {
        static WEIGHTS: [OnceLock<Weights>; 3] = [const { OnceLock::new() }; _];
        WEIGHTS[column as usize].get_or_init(|| {
            let english = Self::embedded(Column::AllParts);
            let mut weights = Self::embedded(column).clone();
            for feature in NonWord::OF_CONTEXT {
                weights.non_word.set(feature, english.non_word.get(feature));
            }
            weights
        })
    }

    fn parse(file: &str, column: Column) -> Result<Self, MissingWeight> {
        let file = WeightsFile::new(file);
        let column = column as usize;
        Ok(Self {
            first_look: file.read(column)?,
            second_look: file.read(column)?,
            non_word: file.read(column)?,
            real_word: file.read(column)?,
            calibration: file.read(column)?,
            variant: file.read(column)?,
        })
    }

    /// Each table of features with its weights.
    pub(crate) fn tables(&self) -> [(&'static Table, &[f32]); 6] {
        [
            (FirstLook::TABLE, self.first_look.values()),
            (SecondLook::TABLE, self.second_look.values()),
            (NonWord::TABLE, self.non_word.values()),
            (RealWord::TABLE, self.real_word.values()),
            (Calibration::TABLE, self.calibration.values()),
            (Variant::TABLE, self.variant.values()),
        ]
    }

    #[cfg(feature = "train")]
    pub(crate) fn tables_mut(&mut self) -> [(&'static Table, &mut [f32]); 6] {
        [
            (FirstLook::TABLE, self.first_look.values_mut()),
            (SecondLook::TABLE, self.second_look.values_mut()),
            (NonWord::TABLE, self.non_word.values_mut()),
            (RealWord::TABLE, self.real_word.values_mut()),
            (Calibration::TABLE, self.calibration.values_mut()),
            (Variant::TABLE, self.variant.values_mut()),
        ]
    }
}

/// For the screen's three estimates: by frequency, by word classes and by trigrams.
pub(crate) fn screen_weights() -> &'static [Features<Estimate>; 3] {
    static WEIGHTS: OnceLock<[Features<Estimate>; 3]> = OnceLock::new();
    WEIGHTS.get_or_init(|| {
        let file = WeightsFile::new(EMBEDDED_SCREEN);
        std::array::from_fn(|column| file.read(column).expect("a test has read these weights"))
    })
}

/// For search queries, in any language.
pub(crate) fn query_weights(has_profile: bool) -> &'static Features<QueryWord> {
    static WEIGHTS: [OnceLock<Features<QueryWord>>; 2] = [const { OnceLock::new() }; _];
    let column = usize::from(has_profile);
    let read = || WeightsFile::new(EMBEDDED_QUERIES).read(column);
    WEIGHTS[column].get_or_init(|| read().expect("a test has read these weights"))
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
        static WEIGHTS: [OnceLock<OpinionWeights>; 2] = [const { OnceLock::new() }; _];
        WEIGHTS[column].get_or_init(|| Self::parse(column).expect("a test has read these weights"))
    }

    fn parse(column: usize) -> Result<Self, MissingWeight> {
        let file = WeightsFile::new(EMBEDDED_OPINIONS);
        Ok(Self { valid_word: file.read(column)?, unknown_word: file.read(column)? })
    }

    #[cfg(any(feature = "cli", feature = "train"))]
    pub(crate) fn tables(&self) -> [(&'static Table, &[f32]); 2] {
        [
            (ValidOpinion::TABLE, self.valid_word.values()),
            (UnknownOpinion::TABLE, self.unknown_word.values()),
        ]
    }

    #[cfg(feature = "train")]
    pub(crate) fn tables_mut(&mut self) -> [(&'static Table, &mut [f32]); 2] {
        [
            (ValidOpinion::TABLE, self.valid_word.values_mut()),
            (UnknownOpinion::TABLE, self.unknown_word.values_mut()),
        ]
    }
}

/// Rows of a table's name, a feature's name and columns of weights, with tabs between.
pub(crate) struct WeightsFile<'a> {
    rows: Vec<Vec<&'a str>>,
}

impl<'a> WeightsFile<'a> {
    pub(crate) fn new(file: &'a str) -> Self {
        Self { rows: file.lines().map(|row| row.split('\t').collect()).collect() }
    }

    pub(crate) fn get(&self, table: &Table, feature: &str, column: usize) -> Option<f32> {
        let row = self.rows.iter().find(|row| row.starts_with(&[table.name, feature]))?;
        row.get(2 + column)?.parse().ok()
    }

    pub(crate) fn read<F: Feature>(&self, column: usize) -> Result<Features<F>, MissingWeight> {
        let mut weights = Features::<F>::default();
        for (weight, &feature) in weights.values_mut().iter_mut().zip(F::TABLE.features) {
            let missing = MissingWeight { table: F::TABLE.name, feature };
            *weight = self.get(F::TABLE, feature, column).ok_or(missing)?;
        }
        Ok(weights)
    }
}

/// The probability with these log odds.
pub(crate) fn logistic(log_odds: f32) -> f32 {
    1.0 / (1.0 + (-log_odds).exp())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_embedded_file_has_every_feature_and_no_other() {
        for column in [Column::AllParts, Column::WithCounts, Column::DictionaryAlone] {
            let weights = Weights::parse(EMBEDDED, column).unwrap();
            let count: usize = weights.tables().iter().map(|(_, values)| values.len()).sum();
            assert_eq!(count, EMBEDDED.lines().count() - 1);
        }
    }

    #[test]
    fn each_model_has_its_weights() {
        assert!(OpinionWeights::parse(0).is_ok() && OpinionWeights::parse(1).is_ok());
    }

    #[test]
    fn a_missing_or_unreadable_weight_is_an_error() {
        for damage in ["SecondLook\tBass\t", "SecondLook\tBase\tmany"] {
            let file = EMBEDDED.replace("SecondLook\tBase\t", damage);
            let error = Weights::parse(&file, Column::AllParts).unwrap_err();
            assert_eq!(error.to_string(), "there is no weight for `Base` of `SecondLook`");
        }
    }
}
