//! Reads and rewrites `weights.tsv`.

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::model::weights::{Weights, WeightsFile};
use crate::train::files::read_text;

const HEADER: &str = "decision\tfeature\twith a model\twith counts\tdictionary alone\n";

/// Each column. Unlike the corrector, this starts a new feature at 0, so that it can be fitted.
pub(super) fn read(path: &Path) -> Result<[Weights; 3]> {
    let text = read_text(path)?;
    let file = WeightsFile::new(&text);
    Ok(std::array::from_fn(|column| {
        let mut weights = Weights::default();
        for (table, values) in weights.tables_mut() {
            for (value, feature) in values.iter_mut().zip(table.features) {
                *value = file.get(table, feature, column).unwrap_or(0.0);
            }
        }
        weights
    }))
}

pub(super) fn write(path: &Path, columns: &[Weights; 3]) -> Result<()> {
    let mut text = HEADER.to_owned();
    for (number, (table, _)) in columns[0].tables().into_iter().enumerate() {
        for (at, feature) in table.features.iter().enumerate() {
            let [a, b, c] = columns.each_ref().map(|column| column.tables()[number].1[at]);
            text += &format!("{}\t{feature}\t{a:.3}\t{b:.3}\t{c:.3}\n", table.name);
        }
    }
    Ok(fs::write(path, text)?)
}
