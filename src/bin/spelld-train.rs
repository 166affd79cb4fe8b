//! The maintainers' program behind `lexicon/rebuild` and `lexicon/refit`.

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
    /// Writes a corpus of held-out prose with errors put in
    Make {
        /// The folder that lexicon/fetch unpacked the packages into
        packages: PathBuf,
        /// The project's lexicon folder
        folder: PathBuf,
        #[arg(short, long)]
        output: PathBuf,
    },
    Fit(spelld::train::FitArgs),
    /// Answers the clozes on standard input, for benches/model.py
    Fill {
        model: String,
    },
}

fn main() -> anyhow::Result<()> {
    match Command::parse() {
        Command::Build { packages, folder } => spelld::train::build(&packages, &folder),
        Command::Make { packages, folder, output } => {
            spelld::train::make(&packages, &folder, &output)
        }
        Command::Fill { model } => spelld::train::fill(&model),
        Command::Fit(args) => spelld::train::fit(&args),
    }
}
