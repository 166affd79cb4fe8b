//! The flags of `spelld-train fit`.

use std::path::PathBuf;

/// Fits the weights and the judge on the corpora that corpora.tsv lists
#[derive(clap::Args)]
pub struct FitArgs {
    /// The folder that lexicon/refit has gathered the corpora and the dictionaries in
    pub(super) inputs: PathBuf,
    /// The project's lexicon folder
    pub(super) folder: PathBuf,
    /// Write nothing: score each part of the corpora as fitted on the rest
    #[arg(long)]
    pub(super) hold_out: bool,
    /// Hold out whole languages, and not parts of each corpus
    #[arg(long, requires = "hold_out")]
    pub(super) by_language: bool,
    /// Only for this kind of lexicon
    #[arg(long, value_enum, requires = "hold_out")]
    pub(super) only: Option<Only>,
    /// Also fit this model's second opinion; repeats
    #[arg(long, value_name = "NAME_OR_FOLDER")]
    pub(super) model: Vec<String>,
    /// Score only the changes with this confidence, as `spelld check --write` does
    #[arg(long, value_name = "P")]
    pub(super) min_confidence: Option<f64>,
    /// Print each miss and false alarm
    #[arg(long)]
    pub(super) misses: bool,
}

/// In the order of the columns of weights.
#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Only {
    English,
    WithCounts,
    DictionaryAlone,
}
