//! `spelld check`: checks files in parallel, and prints what it finds in a fixed order.

mod args;
mod escape;
mod file;
mod finding;
mod gitignore;
mod parallel;
mod patch;
mod printer;
mod report;
mod sarif;
mod summary;
mod walk;

use std::process::ExitCode;

use anyhow::{Result, anyhow};

pub(crate) use self::args::Args;
use self::file::Checker;
use self::report::Report;
use self::summary::Summary;
use self::walk::Walk;
use crate::app::project::{Projects, absolute};

/// The exit code is 0 if nothing is left to report, 1 for findings, and 2 for an error.
pub(crate) fn run(args: &Args) -> ExitCode {
    let mut summary = Summary::default();
    if let Err(error) = check_all(args, &mut summary) {
        summary.fail(format!("{error:#}"));
    }
    summary.print(args);
    summary.exit_code(args)
}

fn check_all(args: &Args, summary: &mut Summary) -> Result<()> {
    let projects = Projects::with_settings(args.config.as_deref().map(absolute));
    if args.config.is_some() {
        projects.of(None).map_err(|cause| anyhow!(cause))?;
    }
    let model = args.model.open()?;
    let targets = Walk::new(&projects, &args.exclude, summary)?.targets(&args.paths());
    let checker = Checker::new(args, &projects, model.as_ref(), &targets);
    let mut report = Report::new(args, &projects, &targets, summary);
    parallel::in_order(
        &targets,
        |target| checker.check(target),
        |target, outcome| report.add(target, outcome),
    );
    report.finish()
}
