//! The flags of `spelld check`.

use std::path::PathBuf;

use clap::ValueEnum;

use crate::masked::ModelFlag;
use crate::project::Syntax;

/// A finding fails a build, so it must be likelier than one in an editor.
const MIN_PROBABILITY: f64 = 0.35;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Files, folders, or - for standard input
    #[arg(default_value = ".")]
    pub(super) paths: Vec<PathBuf>,
    /// How to print the findings
    #[arg(long, value_enum, default_value_t)]
    pub(super) output: Output,
    /// Show the sure fixes as a patch
    #[arg(long, conflicts_with_all = ["write", "output"])]
    pub(super) diff: bool,
    /// Make the sure fixes
    #[arg(long)]
    pub(super) write: bool,
    /// Report what is at least this likely to be a mistake [default: 0.35, or 0 with --strict]
    #[arg(long, value_name = "P", value_parser = probability)]
    min_probability: Option<f64>,
    /// Report every unknown word
    #[arg(long)]
    pub(super) strict: bool,
    /// A language tag or `auto`, in place of the one in spelld.toml
    #[arg(long, value_name = "TAG")]
    pub(super) language: Option<String>,
    /// plain, markdown, html, latex or commit, in place of what a file's name says
    #[arg(long, value_parser = format)]
    pub(super) format: Option<Syntax>,
    #[command(flatten)]
    pub(super) model: ModelFlag,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub(super) enum Output {
    /// The line, with the word marked
    #[default]
    Long,
    /// path:line:column: word -> fix
    Brief,
    /// An object on each line
    Json,
    /// SARIF 2.1.0, for code scanning
    Sarif,
    /// Annotations for GitHub Actions
    Github,
    /// The distinct unknown words, to seed a list
    Words,
}

impl Args {
    pub(super) fn min_probability(&self) -> f64 {
        self.min_probability.unwrap_or(if self.strict { 0.0 } else { MIN_PROBABILITY })
    }
}

fn probability(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|value| (0.0..=1.0).contains(value))
        .ok_or("write a number from 0 to 1")
}

fn format(name: &str) -> Result<Syntax, &'static str> {
    Syntax::named(name).ok_or("write plain, markdown, html, latex or commit")
}
