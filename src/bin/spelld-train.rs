//! The maintainers' program behind `lexicon/rebuild`.

use std::path::PathBuf;

use clap::Parser;

/// Rebuilds the embedded data.
#[derive(Parser)]
enum Command {
    /// Writes en.lexicon and en.model
    Build {
        /// The folder that lexicon/rebuild unpacked the packages into
        packages: PathBuf,
        /// The project's lexicon folder
        folder: PathBuf,
    },
    /// Fits the ranking weights on corpora of marked misspellings
    Fit {
        #[arg(required = true)]
        corpora: Vec<PathBuf>,
        #[arg(short, long, default_value = "lexicon/weights.tsv")]
        output: PathBuf,
        /// Write nothing: score each half of the samples with weights fitted on the other
        #[arg(long)]
        hold_out: bool,
    },
}

fn main() -> anyhow::Result<()> {
    match Command::parse() {
        Command::Build { packages, folder } => spelld::train::build(&packages, &folder),
        Command::Fit { corpora, output, hold_out } => {
            spelld::train::fit(&corpora, &output, hold_out)
        }
    }
}
