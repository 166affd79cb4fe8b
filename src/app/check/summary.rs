//! What a run has come to, which is said on standard error at its end.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use super::args::Args;
use super::escape;
use crate::app::project::review::Skip;

/// How many files or endings are named for each reason to skip.
const EXAMPLES: usize = 4;

#[derive(Default)]
pub(super) struct Summary {
    pub(super) files: usize,
    pub(super) findings: usize,
    pub(super) fixes: usize,
    /// For each reason, how often each file or ending was skipped.
    skipped: BTreeMap<Skip, BTreeMap<String, usize>>,
    /// A bad `spelld.toml` is the same error for each of its files.
    errors: BTreeSet<String>,
}

impl Summary {
    pub(super) fn fail(&mut self, error: String) {
        if !self.errors.contains(&error) {
            note(&format!("error: {error}"));
        }
        self.errors.insert(error);
    }

    pub(super) fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    pub(super) fn skip(&mut self, reason: Skip, path: &Path) {
        let name = match (reason, path.extension(), path.file_name()) {
            (Skip::OtherKind | Skip::CommentsOff, Some(ending), _) => {
                format!(".{}", ending.display())
            }
            (Skip::OtherKind, None, Some(name)) => name.display().to_string(),
            _ => path.display().to_string(),
        };
        *self.skipped.entry(reason).or_default().entry(name).or_default() += 1;
    }

    pub(super) fn print(&self, args: &Args) {
        let files = counted(self.files, "file", "files");
        let findings = counted(self.findings, "finding", "findings");
        let fixes = counted(self.fixes, "fix", "fixes");
        note(&match self.files {
            0 => "No files were checked.".into(),
            _ if args.write_baseline && !self.has_errors() => {
                format!("Checked {files}: {findings} recorded.")
            }
            _ if args.write => format!("Checked {files}: {fixes} made, {findings} left."),
            _ if args.diff => format!("Checked {files}: {fixes} in the patch, {findings} left."),
            _ => format!("Checked {files}: {findings}."),
        });
        self.print_skipped();
        if self.findings > 0 && !args.write_baseline {
            note(
                "To accept a word, add it to .spelld-words.txt. To accept all these, use --write-baseline.",
            );
        }
        if args.has_no_paths() && crate::app::piped::has_input() {
            note("Standard input was not read. To check it, run `spelld check -`.");
        }
    }

    pub(super) fn print_skipped(&self) {
        for (&reason, names) in &self.skipped {
            note(&skipped(reason, names));
        }
    }

    pub(super) fn exit_code(&self, args: &Args) -> ExitCode {
        let is_found = self.findings > 0 && !args.write_baseline || args.diff && self.fixes > 0;
        ExitCode::from(if self.has_errors() { 2 } else { u8::from(is_found) })
    }
}

fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

fn skipped(reason: Skip, names: &BTreeMap<String, usize>) -> String {
    let why = reason.description();
    let mut commonest: Vec<_> = names.iter().collect();
    commonest.sort_by_key(|&(_, &count)| std::cmp::Reverse(count));
    let examples: Vec<&str> = commonest.iter().take(EXAMPLES).map(|(name, _)| &***name).collect();
    let more = if names.len() > EXAMPLES { ", ..." } else { "" };
    format!("Skipped {} {why}: {}{more}", names.values().sum::<usize>(), examples.join(", "))
}

pub(super) fn note(text: &str) {
    let _ = io::stderr().write_all((escape::for_terminal(text) + "\n").as_bytes());
}
