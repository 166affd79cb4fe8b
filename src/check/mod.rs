//! `spelld check`: checks files in parallel, and prints what it finds in a fixed order.

mod args;
mod escape;
mod file;
mod printer;
mod sarif;
mod walk;

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::{env, thread};

pub(crate) use self::args::Args;
use self::args::Output;
use self::file::Checked;
use self::printer::Printer;
use self::walk::Target;
use crate::project::Projects;

/// What a run has come to so far.
#[derive(Default)]
struct Tally {
    findings: usize,
    fixes: usize,
    /// A bad `spelld.toml` is the same error for each of its files.
    errors: BTreeSet<String>,
}

impl Tally {
    fn fail(&mut self, error: String) {
        if !self.errors.contains(&error) {
            note(&format!("error: {error}"));
            self.errors.insert(error);
        }
    }
}

/// The exit code is 0 if nothing is left to report, 1 for findings, and 2 for an error.
pub(crate) fn run(args: &Args) -> ExitCode {
    let (projects, mut tally) = (Projects::default(), Tally::default());
    let model = match args.model.open() {
        Ok(model) => model,
        Err(error) => {
            note(&format!("error: {error}"));
            return ExitCode::from(2);
        }
    };
    let (targets, errors) = walk::targets(&args.paths, &projects);
    errors.into_iter().for_each(|error| tally.fail(error));
    match report(&targets, args, &projects, model.as_ref(), &mut tally) {
        // Whoever reads the output, such as `head`, has seen enough.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
        Err(error) => tally.fail(error.to_string()),
        Ok(()) if io::stderr().is_terminal() => {
            let fixed = if args.write { format!(", {} fixed", tally.fixes) } else { String::new() };
            note(&format!("files: {}, findings: {}{fixed}", targets.len(), tally.findings));
        }
        Ok(()) => {}
    }
    let is_found = tally.findings > 0 || args.diff && tally.fixes > 0;
    ExitCode::from(if tally.errors.is_empty() { u8::from(is_found) } else { 2 })
}

fn report(
    targets: &[Target],
    args: &Args,
    projects: &Projects,
    model: Option<&crate::Model>,
    tally: &mut Tally,
) -> io::Result<()> {
    let is_terminal = io::stdout().is_terminal();
    // A patch or a corrected text has standard output to itself.
    let mut printer = match args.diff || args.write && targets.iter().any(Target::is_standard_input)
    {
        true => {
            Printer::new(io::stderr(), if args.diff { Output::Brief } else { args.output }, false)
        }
        false => Printer::new(
            io::stdout(),
            args.output,
            is_terminal && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()),
        ),
    };
    let progress =
        |text: &str| io::stderr().is_terminal().then(|| write!(io::stderr(), "\r\x1b[K{text}"));
    in_order(
        targets,
        |target| file::check(target, args, projects, model),
        |done, outcome| {
            progress("");
            let path = &targets[done].path;
            match outcome {
                Ok(Checked { findings, fixes, diff, is_cut_short }) => {
                    (tally.findings, tally.fixes) =
                        (tally.findings + findings.len(), tally.fixes + fixes);
                    let shown = |line: &str| {
                        if is_terminal {
                            escape::for_terminal(line.trim_end()) + "\n"
                        } else {
                            line.to_owned()
                        }
                    };
                    diff.split_inclusive('\n')
                        .try_for_each(|line| io::stdout().write_all(shown(line).as_bytes()))?;
                    printer.print(path, &findings)?;
                    if is_cut_short {
                        note(&format!(
                            "warning: {}: it has too many unknown words to check each in full",
                            path.display()
                        ));
                    }
                }
                Err(error)
                    if error.downcast_ref().is_some_and(|error: &io::Error| {
                        error.kind() == io::ErrorKind::BrokenPipe
                    }) =>
                {
                    return Err(io::ErrorKind::BrokenPipe.into());
                }
                Err(error) => tally.fail(format!("{error:#}")),
            }
            progress(&format!("{} of {}", done + 1, targets.len()));
            Ok(())
        },
    )?;
    progress("");
    printer.finish()
}

/// Does the `work` on every core, and hands each outcome to `take` with its item's place, in order.
fn in_order<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
    mut take: impl FnMut(usize, R) -> io::Result<()>,
) -> io::Result<()> {
    let (next, work) = (&AtomicUsize::new(0), &work);
    thread::scope(|scope| {
        let (sender, outcomes) = mpsc::channel();
        for sender in
            vec![sender; thread::available_parallelism().map_or(1, usize::from).min(items.len())]
        {
            scope.spawn(move || {
                let places = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                places
                    .map_while(|place| Some((place, work(items.get(place)?))))
                    .try_for_each(|outcome| sender.send(outcome).ok())
            });
        }
        let (mut early, mut due) = (BTreeMap::new(), 0);
        for (place, outcome) in outcomes {
            early.insert(place, outcome);
            while let Some(outcome) = early.remove(&due) {
                take(due, outcome)?;
                due += 1;
            }
        }
        Ok(())
    })
}

fn note(text: &str) {
    let _ = writeln!(io::stderr(), "{}", escape::for_terminal(text));
}
