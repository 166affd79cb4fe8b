//! Takes each file's outcome, prints it, and adds it to the summary.

use std::collections::btree_map::{self, BTreeMap};
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::args::{Args, Output};
use super::escape;
use super::file::Checked;
use super::printer::Printer;
use super::summary::{Summary, note};
use super::walk::Target;
use crate::app::project::baseline::{Baseline, Entry};
use crate::app::project::repository::repository_of;
use crate::app::project::{Projects, absolute};

pub(super) struct Report<'a> {
    args: &'a Args,
    projects: &'a Projects,
    summary: &'a mut Summary,
    printer: Printer,
    /// A patch or a corrected text has standard output to itself.
    prints_text: bool,
    /// Why nothing more can be printed.
    failure: Option<io::Error>,
    /// With `--write-baseline`, by their folders.
    baselines: BTreeMap<PathBuf, Baseline>,
    done: usize,
    total: usize,
}

impl<'a> Report<'a> {
    pub(super) fn new(
        args: &'a Args,
        projects: &'a Projects,
        targets: &[Target],
        summary: &'a mut Summary,
    ) -> Self {
        let prints_text = args.diff || args.write && targets.iter().any(Target::is_standard_input);
        let printer = if prints_text {
            Printer::new(io::stderr(), if args.diff { Output::Brief } else { args.output }, false)
        } else {
            let wants_colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
            Printer::new(io::stdout(), args.output, wants_colour && io::stdout().is_terminal())
        };
        let baselines = BTreeMap::new();
        let total = targets.len();
        Self {
            args,
            projects,
            summary,
            printer,
            prints_text,
            failure: None,
            baselines,
            done: 0,
            total,
        }
    }

    pub(super) fn add(&mut self, target: &Target, outcome: Result<Checked>) -> ControlFlow<()> {
        show_progress("");
        if let Err(error) = outcome.and_then(|checked| self.add_checked(target, checked)) {
            self.summary.fail(format!("{error:#}"));
        }
        self.done += 1;
        show_progress(&format!("{} of {}", self.done, self.total));
        // Files are fixed to the last, whether or not anyone still listens.
        if self.failure.is_some() && !self.args.write {
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    }

    fn add_checked(&mut self, target: &Target, checked: Checked) -> Result<()> {
        let path = target.path.display();
        match checked.skip {
            Some(skip) => self.summary.skip(skip, &target.path),
            None => self.summary.files += 1,
        }
        self.summary.findings += checked.findings.len() + checked.entries.len();
        self.summary.fixes += checked.fixes.len();
        for warning in &checked.warnings {
            note(&format!("warning: {path}: {warning}"));
        }
        for fix in checked.fixes.iter().filter(|_| self.args.write) {
            note(&format!("fixed {path}:{}:{}: {}", fix.start.0, fix.start.1, fix.message()));
        }
        if self.failure.is_none() {
            let printed = self.print_text(&checked.output);
            let name = self.name_in_output(target);
            self.failure =
                printed.and_then(|()| self.printer.print(&name, &checked.findings)).err();
        }
        if self.args.write_baseline && !target.is_standard_input() {
            self.record(&target.absolute, checked.entries)?;
        }
        checked.failure.map_or(Ok(()), Err)
    }

    /// GitHub reads a path from the top of the repository, wherever the command has run.
    fn name_in_output(&self, target: &Target) -> PathBuf {
        if !matches!(self.args.output, Output::Github | Output::Sarif) || target.is_standard_input()
        {
            return target.path.clone();
        }
        let here = absolute(Path::new("."));
        let top = repository_of(&here);
        let within = top.and_then(|top| target.absolute.strip_prefix(top).ok());
        within.unwrap_or(&target.path).into()
    }

    fn print_text(&self, bytes: &[u8]) -> io::Result<()> {
        let mut output = io::stdout().lock();
        if self.args.diff && output.is_terminal() {
            for line in String::from_utf8_lossy(bytes).lines() {
                writeln!(output, "{}", escape::for_terminal(line))?;
            }
        } else {
            output.write_all(bytes)?;
        }
        output.flush()
    }

    fn record(&mut self, path: &Path, entries: Vec<Entry>) -> Result<()> {
        let baseline = match self.baselines.entry(self.baseline_folder(path)) {
            btree_map::Entry::Occupied(known) => known.into_mut(),
            btree_map::Entry::Vacant(new) => {
                let (baseline, _) = Baseline::salvage(new.key())?;
                new.insert(baseline)
            }
        };
        baseline.set(path, entries);
        Ok(())
    }

    /// Where a baseline is already, or else the top of the file's project or repository.
    fn baseline_folder(&self, path: &Path) -> PathBuf {
        let folder = path.parent().unwrap_or(path);
        let of_project = || self.projects.of(Some(folder)).ok()?.root.clone();
        let of_repository = || repository_of(folder).map(Into::into);
        let is_above = |top: &PathBuf| folder.starts_with(top);
        self.projects
            .baseline_folder(folder)
            .or_else(|| of_project().filter(is_above))
            .or_else(of_repository)
            .or_else(|| Some(absolute(Path::new("."))).filter(is_above))
            .unwrap_or_else(|| folder.into())
    }

    pub(super) fn finish(mut self) -> Result<()> {
        show_progress("");
        for baseline in self.baselines.values_mut() {
            note(&format!("wrote {}", baseline.write()?.display()));
        }
        let printed = match self.failure {
            Some(failure) => Err(failure),
            None => self.printer.finish(!self.summary.has_errors()),
        };
        match printed {
            // Whoever reads the findings, such as `head`, has seen enough.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe && !self.prints_text => Ok(()),
            printed => printed.context("the output is cut short"),
        }
    }
}

fn show_progress(text: &str) {
    if io::stderr().is_terminal() {
        let _ = write!(io::stderr(), "\r\x1b[K{text}");
    }
}
