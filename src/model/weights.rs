//! What each feature weighs, as `spelld-train fit` wrote it to `lexicon/weights.tsv`.

use std::sync::OnceLock;

use super::features::{Feature, Features, FirstLook, NonWord, RealWord, SecondLook};

const TABLE: &str = include_str!("../../lexicon/weights.tsv");

/// What a lexicon has beyond its words. Each kind has its own column of weights.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Knowledge {
    Model,
    Counts,
    Nothing,
}

#[derive(Clone, Debug)]
pub(crate) struct Weights {
    pub(crate) first_look: Features<FirstLook>,
    pub(crate) second_look: Features<SecondLook>,
    pub(crate) non_word: Features<NonWord>,
    pub(crate) real_word: Features<RealWord>,
}

impl Weights {
    pub(crate) fn embedded(knowledge: Knowledge) -> &'static Self {
        static WEIGHTS: [OnceLock<Weights>; 3] = [const { OnceLock::new() }; _];
        WEIGHTS[knowledge as usize].get_or_init(|| Self::read(TABLE, knowledge))
    }

    /// A feature that `table` lacks weighs nothing.
    pub(crate) fn read(table: &str, knowledge: Knowledge) -> Self {
        let column = 2 + knowledge as usize;
        let rows: Vec<Vec<&str>> = table.lines().map(|row| row.split('\t').collect()).collect();
        Self {
            first_look: read(&rows, column),
            second_look: read(&rows, column),
            non_word: read(&rows, column),
            real_word: read(&rows, column),
        }
    }
}

fn read<F: Feature>(rows: &[Vec<&str>], column: usize) -> Features<F> {
    let mut weights = Features::<F>::NONE;
    for (weight, name) in weights.0.as_mut().iter_mut().zip(F::NAMES) {
        let row = rows.iter().find(|row| row.starts_with(&[F::TABLE, name]));
        *weight = row.and_then(|row| row.get(column)?.parse().ok()).unwrap_or(0.0);
    }
    weights
}

/// The probability with these log odds.
pub(crate) fn logistic(log_odds: f32) -> f32 {
    1.0 / (1.0 + (-log_odds).exp())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_feature_has_been_fitted() {
        let fitted: Vec<_> =
            TABLE.lines().skip(1).filter_map(|row| row.split('\t').nth(1)).collect();
        assert_eq!(
            fitted,
            [FirstLook::NAMES, SecondLook::NAMES, NonWord::NAMES, RealWord::NAMES].concat()
        );
    }
}
