//! The `spelld` program's commands.

mod explain;
mod healthcheck;
mod score;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};

use crate::dictionary::files;
use crate::server::{self, Address, Config};

/// Spelling correction, edit distance and text processing over HTTP. Serves unless given another
/// command.
#[derive(Parser)]
#[command(name = "spelld", version, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    serve: Config,
}

#[derive(Subcommand)]
enum Command {
    /// Serve HTTP
    Serve(Box<Config>),
    /// Check the spelling of files; exits with 1 for findings, and 2 for an error
    #[cfg(feature = "check")]
    Check(crate::check::Args),
    /// Be a language server on standard input and output
    #[cfg(feature = "lsp")]
    Lsp {
        /// Some clients pass this; there is no other transport
        #[arg(long, hide = true)]
        stdio: bool,
        #[command(flatten)]
        model: crate::masked::ModelFlag,
    },
    /// Show the evidence behind each finding in a text
    Explain(explain::Args),
    /// Work with lexicon files
    #[command(subcommand)]
    Lexicon(LexiconCommand),
    /// Exit with 0 if the local server answers
    Healthcheck(Address),
    /// Measure accuracy on corpora of marked misspellings
    Score(score::Args),
}

#[derive(Subcommand)]
enum LexiconCommand {
    /// Compile a word list or a Hunspell dictionary into one file that loads quickly
    Build {
        /// A word, or a word and its count, on each line; or a Hunspell .dic
        list: PathBuf,
        /// Rank the words by a counted list or a wordfreq file
        #[arg(long, value_name = "PATH")]
        frequencies: Option<PathBuf>,
        /// The file to write
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
    },
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(error) => return refuse(&error),
    };
    let outcome = match cli.command.unwrap_or(Command::Serve(cli.serve.into())) {
        Command::Serve(config) => server::serve(*config),
        Command::Lexicon(LexiconCommand::Build { list, frequencies, output }) => {
            build(&list, frequencies.as_deref(), &output)
        }
        #[cfg(feature = "check")]
        Command::Check(args) => return crate::check::run(&args),
        #[cfg(feature = "lsp")]
        Command::Lsp { model, .. } => {
            match model.open().map_err(Into::into).and_then(crate::lsp::serve) {
                Ok(code) => return code,
                Err(error) => Err(error),
            }
        }
        Command::Explain(args) => explain::run(&args),
        Command::Healthcheck(address) => healthcheck::run(&address),
        Command::Score(args) => score::run(&args),
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    // Whoever reads the output, such as `head`, has seen enough.
    if error.downcast_ref().is_some_and(|io: &io::Error| io.kind() == io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    eprintln!("error: {error:#}");
    ExitCode::FAILURE
}

/// Prints help in full, and a mistake as one line.
fn refuse(error: &clap::Error) -> ExitCode {
    let text = error.to_string();
    if !text.starts_with("error:") {
        error.exit();
    }
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let cause =
        lines.take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"));
    eprintln!("{} (see --help)", cause.collect::<Vec<_>>().join(" "));
    ExitCode::from(2)
}

fn build(list: &Path, frequencies: Option<&Path>, output: &Path) -> Result<()> {
    let words =
        files::compile(list, frequencies, output, &mut |lines| eprintln!("read {lines} lines"))?;
    Ok(writeln!(io::stdout(), "wrote {words} words to {}", output.display())?)
}
