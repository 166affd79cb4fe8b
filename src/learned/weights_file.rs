//! A file of weights. Each row has a table's name, a feature's name and columns of weights, with
//! tabs between. A row that starts with `#` names the columns of the table below it.

use foldhash::HashMap;

use super::features::{Feature, Features};

#[derive(Debug, PartialEq, thiserror::Error)]
#[error("there is no weight for `{feature}` of `{table}`")]
pub(super) struct MissingWeight {
    table: &'static str,
    feature: &'static str,
}

/// The columns of each row, by its two names.
pub(super) struct WeightsFile<'f>(HashMap<[&'f str; 2], &'f str>);

impl<'f> WeightsFile<'f> {
    pub(super) fn new(file: &'f str) -> Self {
        let split = |row: &'f str| {
            let (table, rest) = row.split_once('\t')?;
            let (feature, columns) = rest.split_once('\t')?;
            Some(([table, feature], columns))
        };
        Self(file.lines().filter_map(split).collect())
    }

    pub(super) fn read<F: Feature>(&self, column: usize) -> Result<Features<F>, MissingWeight> {
        let table = F::TABLE.name;
        let mut weights = Features::<F>::default();
        for (weight, &feature) in weights.values_mut().iter_mut().zip(F::TABLE.features) {
            let cell = self.0.get(&[table, feature]).and_then(|row| row.split('\t').nth(column));
            *weight =
                cell.and_then(|it| it.parse().ok()).ok_or(MissingWeight { table, feature })?;
        }
        Ok(weights)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::learned::features::UnknownOpinion;

    #[test]
    fn a_missing_or_unreadable_weight_is_an_error() {
        for file in ["UnknownOpinion\tEmbed\t1.0", "UnknownOpinion\tEmbedded\tmany"] {
            let error = WeightsFile::new(file).read::<UnknownOpinion>(0).unwrap_err();
            assert_eq!(error.to_string(), "there is no weight for `Embedded` of `UnknownOpinion`");
        }
    }
}
