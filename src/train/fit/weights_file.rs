//! Reads and rewrites the files of weights.

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::learned::features::Table;
use crate::learned::weights::{Weights, WeightsFile};
use crate::train::files::read_text;

/// Unlike the corrector, this starts a new feature at 0, so that it can be fitted.
pub(super) fn read(path: &Path, column: usize) -> Result<Weights> {
    let text = read_text(path)?;
    let file = WeightsFile::new(&text);
    let mut weights = Weights::default();
    for (table, values) in weights.tables_mut() {
        for (value, feature) in values.iter_mut().zip(table.features) {
            *value = file.get(table, feature, column).unwrap_or(0.0);
        }
    }
    Ok(weights)
}

/// Puts one column of weights into the file at `path`, and keeps the others.
pub(super) fn write(path: &Path, column: usize, tables: &[(&Table, &[f32])]) -> Result<()> {
    let old_text = read_text(path)?;
    let old = WeightsFile::new(&old_text);
    let header = old_text.lines().next().unwrap_or_default();
    let mut text = format!("{header}\n");
    for (table, weights) in tables {
        for (feature, &weight) in table.features.iter().zip(*weights) {
            text += &format!("{}\t{feature}", table.name);
            for at in 0..header.split('\t').skip(2).count() {
                let weight = if at == column { Some(weight) } else { old.get(table, feature, at) };
                text += &format!("\t{:.3}", weight.unwrap_or(0.0));
            }
            text.push('\n');
        }
    }
    Ok(fs::write(path, text)?)
}
