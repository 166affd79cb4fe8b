//! The flags of `spelld check`.

use std::path::PathBuf;

use clap::ValueEnum;

use crate::app::mode_flag::ModeFlag;
use crate::app::model_flag::ModelFlag;
use crate::app::project::review::{MAX_FILE_SIZE, MIN_CONFIDENCE};
use crate::markup::Syntax;

/// A finding fails a build, so it must be likelier than one in an editor.
const MIN_PROBABILITY: f64 = 0.35;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Files, folders, or - for standard input [default: .]
    paths: Vec<PathBuf>,
    /// How to print the findings
    #[arg(long, value_enum, default_value_t)]
    pub(super) output: Output,
    /// Show the sure fixes as a patch
    #[arg(long, conflicts_with_all = ["write", "output"])]
    pub(super) diff: bool,
    /// Make the sure fixes
    #[arg(long)]
    pub(super) write: bool,
    /// The confidence that a fix needs [default: 0.96, or with --mode ocr as in the service]
    #[arg(long, value_name = "P", value_parser = probability)]
    min_confidence: Option<f64>,
    #[command(flatten)]
    pub(super) mode: ModeFlag,
    /// Record today's findings in .spelld-baseline, so that later runs leave them out
    #[arg(long, conflicts_with_all = ["write", "diff"])]
    pub(super) write_baseline: bool,
    /// Report what is at least this likely to be a mistake [default: 0.35, or 0 with --strict]
    #[arg(long, value_name = "P", value_parser = probability)]
    min_probability: Option<f64>,
    /// Report every unknown word
    #[arg(long)]
    pub(super) strict: bool,
    /// A language tag or `auto`, in place of the one in spelld.toml
    #[arg(long, value_name = "TAG")]
    pub(super) language: Option<String>,
    /// A format or a programming language, in place of what a file's name says
    #[arg(long, value_name = "NAME", value_parser = format)]
    pub(super) format: Option<&'static Syntax>,
    /// Take the settings from this file, in place of the nearest spelld.toml
    #[arg(long, value_name = "FILE")]
    pub(super) config: Option<PathBuf>,
    /// Leave out these files, as in .gitignore; repeats
    #[arg(long, value_name = "PATTERN")]
    pub(super) exclude: Vec<String>,
    /// Refuse a larger file
    #[arg(long, value_name = "BYTES", default_value_t = MAX_FILE_SIZE)]
    pub(super) max_file_size: u64,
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
    pub(super) fn has_no_paths(&self) -> bool {
        self.paths.is_empty()
    }

    pub(super) fn paths(&self) -> Vec<PathBuf> {
        if self.has_no_paths() { vec![".".into()] } else { self.paths.clone() }
    }

    /// A scan has too many errors to mend only the surest, so its thresholds follow the text.
    pub(super) fn min_confidence(&self) -> Option<f64> {
        self.min_confidence.or((!self.mode.is_ocr()).then_some(MIN_CONFIDENCE))
    }

    /// The flags override what the project has `set`.
    pub(super) fn min_probability(&self, set: Option<f64>) -> f64 {
        let asked = self.min_probability.or(self.strict.then_some(0.0));
        asked.or(set).unwrap_or(MIN_PROBABILITY)
    }
}

fn probability(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|value| (0.0..=1.0).contains(value))
        .ok_or("write a number from 0 to 1")
}

fn format(name: &str) -> Result<&'static Syntax, String> {
    let names: Vec<&str> = Syntax::all().map(Syntax::name).collect();
    Syntax::named(name).ok_or_else(|| format!("write one of {}", names.join(", ")))
}
