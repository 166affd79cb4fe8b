//! The flags of `spelld-train fit`.

use std::path::PathBuf;

use super::corpora::Corpus;

/// Fits the weights on corpora of marked misspellings
#[derive(clap::Args)]
pub struct FitArgs {
    /// Each is `PATH[:WEIGHT][@LEXICON][+PROFILE]`; the embedded English by default
    #[arg(required = true)]
    pub(super) corpora: Vec<Corpus>,
    #[arg(short, long, default_value = "lexicon/weights.tsv")]
    pub(super) output: PathBuf,
    /// Write nothing: score each part of the corpora with weights fitted on the rest
    #[arg(long)]
    pub(super) hold_out: bool,
    /// Keep a weight at 0, to see what its feature earns: `FEATURE` or `TABLE.FEATURE`; repeats
    #[arg(long, value_name = "FEATURE", value_delimiter = ',')]
    pub(super) without: Vec<String>,
    /// Fit this model's column of opinion.tsv, beside the output, instead
    #[arg(long, value_name = "NAME_OR_FOLDER", requires = "cache")]
    pub(super) model: Option<String>,
    /// Keep the model's answers in this file between runs
    #[arg(long, value_name = "FILE")]
    pub(super) cache: Option<PathBuf>,
    /// Score only the changes with this confidence, as `spelld check --write` does
    #[arg(long, value_name = "P")]
    pub(super) min_confidence: Option<f64>,
    /// Print each miss and false alarm
    #[arg(long)]
    pub(super) misses: bool,
}
