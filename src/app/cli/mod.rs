//! The `spelld` program's commands.

mod build;
mod explain;
#[cfg(feature = "server")]
mod healthcheck;
mod score;
mod speller_flags;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};

#[cfg(feature = "server")]
use crate::app::server::{self, Address, Config};

/// A spelling corrector: an HTTP service, a file checker and a language server.
///
/// Without a command it serves, and takes the flags of `spelld serve`.
#[derive(Parser)]
#[command(name = "spelld", version, args_conflicts_with_subcommands = true)]
#[command(mut_args(|flag| flag.hide(true)), after_help = "`spelld COMMAND --help` lists its flags.")]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[cfg(feature = "server")]
    #[command(flatten)]
    serve: Config,
}

#[derive(Subcommand)]
enum Command {
    /// Serve corrections, edit distances and text tools over HTTP
    #[cfg(feature = "server")]
    Serve(Box<Config>),
    /// Check documents, and the comments of source files
    ///
    /// It exits with 1 for findings, and 2 for an error.
    #[cfg(feature = "check")]
    Check(crate::app::check::Args),
    /// Learn a profile from your own text: its words, and which of them go together
    #[cfg(feature = "check")]
    Learn(crate::app::learn::Args),
    /// Be a language server for an editor, on standard input and output
    #[cfg(feature = "lsp")]
    Lsp {
        /// Some clients pass this; there is no other transport
        #[arg(long, hide = true)]
        stdio: bool,
        #[command(flatten)]
        model: crate::app::model_flag::ModelFlag,
    },
    /// Show the evidence behind each finding in a text
    Explain(explain::Args),
    /// Work with lexicon files
    #[command(subcommand)]
    Lexicon(LexiconCommand),
    /// Exit with 0 if the local server answers
    #[cfg(feature = "server")]
    Healthcheck(Address),
    /// Measure accuracy on corpora of marked misspellings
    Score(score::Args),
    /// Print a script that completes commands and flags in a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Subcommand)]
enum LexiconCommand {
    /// Compile a word list or a Hunspell dictionary into one file that loads quickly
    Build(build::Args),
}

/// Runs the command that is named on the command line.
pub fn main() -> ExitCode {
    // A panic's message may quote the text that caused it.
    std::panic::set_hook(Box::new(|panic| {
        if let Some(location) = panic.location() {
            eprintln!("error: a fault at {location}");
        }
    }));
    let cli = match Cli::try_parse_from(arguments()) {
        Ok(cli) => cli,
        Err(error) => return refuse(&error),
    };
    #[cfg(feature = "server")]
    let command = cli.command.unwrap_or(Command::Serve(cli.serve.into()));
    #[cfg(not(feature = "server"))]
    let Some(command) = cli.command else {
        eprintln!("error: this spelld has no server, so it needs a command (see --help)");
        return ExitCode::from(2);
    };
    let outcome = match command {
        #[cfg(feature = "server")]
        Command::Serve(config) => {
            if crate::app::piped::has_input() {
                eprintln!("Standard input is not read. To check it, run `spelld check -`.");
            }
            server::serve(*config)
        }
        Command::Lexicon(LexiconCommand::Build(args)) => build::run(&args),
        #[cfg(feature = "check")]
        Command::Check(args) => return crate::app::check::run(&args),
        #[cfg(feature = "check")]
        Command::Learn(args) => crate::app::learn::run(&args),
        #[cfg(feature = "lsp")]
        Command::Lsp { model, .. } => match model.open() {
            Ok(model) => return crate::app::lsp::serve(model),
            Err(error) => Err(error.into()),
        },
        Command::Completions { shell } => completions(shell),
        Command::Explain(args) => explain::run(&args),
        #[cfg(feature = "server")]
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

/// pre-commit passes a file whose name starts with a dash as it is, where it would pass for a flag.
fn arguments() -> Vec<OsString> {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    if arguments.get(1).is_some_and(|command| command == "check") {
        for argument in &mut arguments[2..] {
            let path = Path::new(argument);
            if argument.as_encoded_bytes().starts_with(b"-")
                && path.extension().is_some()
                && path.is_file()
            {
                *argument = Path::new(".").join(path).into();
            }
        }
    }
    arguments
}

fn completions(shell: clap_complete::Shell) -> Result<()> {
    // It would panic if its output were closed.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "spelld", &mut script);
    Ok(io::stdout().write_all(&script)?)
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
