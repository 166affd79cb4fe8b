//! Writes what has been fitted, each file whole.

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::dictionary::format;
use crate::learned::features::{Feature, Features};
use crate::learned::judge::Doubted;
use crate::learned::weights::{Column, OpinionWeights, Weights};

/// `columns` are all three, in their order.
pub(super) fn write_weights(folder: &Path, columns: &[(Column, Weights)]) -> Result<()> {
    let names = ["with all parts", "with counts", "dictionary alone"];
    let all: Vec<&Weights> = columns.iter().map(|(_, weights)| weights).collect();
    let english = all[0];
    let tables = [
        table(&names, all.iter().map(|weights| &weights.first_look)),
        table(&names, all.iter().map(|weights| &weights.non_word)),
        table(&names[..1], [&english.real_word]),
        table(&names, all.iter().map(|weights| &weights.variant)),
        table(&["without a profile", "with a profile"], &english.query),
        table(&names, all.iter().map(|weights| &weights.scan)),
        table(&["by frequency", "by classes", "by trigrams"], &english.screen),
    ];
    fs::write(folder.join("weights.tsv"), tables.concat())?;

    let mut forests = Vec::new();
    for (column, weights) in columns {
        for doubted in Doubted::ALL {
            let judge = weights.judge(doubted);
            let bytes = [judge.mistake.to_bytes(), judge.fix.to_bytes()];
            forests.extend(column.sections(doubted).into_iter().zip(bytes));
        }
    }
    let sections: Vec<(&str, &[u8])> = forests.iter().map(|(name, it)| (&**name, &**it)).collect();
    Ok(fs::write(folder.join("judge.trees"), format::write(format::LEXICON, 1, &sections))?)
}

/// `models` are all that are known, in their order, each with its name.
pub(super) fn write_opinions(folder: &Path, models: &[(&str, OpinionWeights)]) -> Result<()> {
    let names: Vec<&str> = models.iter().map(|(name, _)| *name).collect();
    let tables = [
        table(&names, models.iter().map(|(_, weights)| &weights.valid_word)),
        table(&names, models.iter().map(|(_, weights)| &weights.unknown_word)),
    ];
    Ok(fs::write(folder.join("opinion.tsv"), tables.concat())?)
}

fn table<'w, F: Feature + 'w>(
    names: &[&str],
    columns: impl IntoIterator<Item = &'w Features<F>>,
) -> String {
    let columns: Vec<&Features<F>> = columns.into_iter().collect();
    let mut text = format!("#\t{}\t{}\n", F::TABLE.question, names.join("\t"));
    for (at, feature) in F::TABLE.features.iter().enumerate() {
        text += &format!("{}\t{feature}", F::TABLE.name);
        for weights in &columns {
            text += &format!("\t{:.3}", weights.values()[at]);
        }
        text.push('\n');
    }
    text
}
