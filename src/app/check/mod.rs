//! `spelld check`: checks files in parallel, and prints what it finds in a fixed order.

mod args;
mod escape;
mod file;
mod finding;
mod parallel;
mod patch;
mod printer;
mod report;
mod sarif;
mod summary;
mod walk;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, anyhow, ensure};

pub(crate) use self::args::Args;
pub(crate) use self::escape::for_terminal;
use self::file::Checker;
use self::report::Report;
use self::summary::Summary;
pub(crate) use self::walk::Target;
use self::walk::Walk;
use crate::app::project::{Caller, Projects, absolute};

/// The exit code is 0 if nothing is left to report, 1 for findings, and 2 for an error.
pub(crate) fn run(args: &Args) -> ExitCode {
    let mut summary = Summary::default();
    if let Err(error) = check_all(args, &mut summary) {
        summary.fail(format!("{error:#}"));
    }
    summary.print(args);
    summary.exit_code(args)
}

/// The files at or under `paths`. What a project excludes from its checks is still text to learn from.
/// It says what it has skipped.
pub(crate) fn files_under(paths: &[PathBuf]) -> Result<Vec<Target>> {
    let mut summary = Summary::default();
    let targets = Walk::new(None, &[], &mut summary)?.targets(paths);
    ensure!(!summary.has_errors(), "a folder cannot be read");
    summary.print_skipped();
    Ok(targets)
}

fn check_all(args: &Args, summary: &mut Summary) -> Result<()> {
    let projects = Projects::for_caller(Caller {
        settings: args.config.as_deref().map(absolute),
        language: args.language.clone(),
        ..Caller::default()
    });
    if args.config.is_some() {
        projects.of(None).map_err(|cause| anyhow!(cause))?;
    }
    let model = args.model.open()?;
    let targets = Walk::new(Some(&projects), &args.exclude, summary)?.targets(&args.paths());
    let checker = Checker::new(args, &projects, model.as_ref(), &targets);
    let mut report = Report::new(args, &projects, &targets, summary);
    parallel::in_order(
        &targets,
        |target| checker.check(target),
        |target, outcome| report.add(target, outcome),
    );
    report.finish()
}
