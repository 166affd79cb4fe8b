//! Prints findings in each of the output formats.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::Path;

use serde_json::json;
use unicode_width::UnicodeWidthStr;

use super::args::Output;
use super::escape::{for_github, for_github_property, for_terminal};
use super::finding::Finding;
use super::sarif;
use crate::{Kind, Misspelling};

pub(super) struct Printer {
    sink: Box<dyn Write>,
    output: Output,
    has_colour: bool,
    /// How many findings have been printed.
    count: usize,
    /// These are printed at the end.
    words: BTreeSet<String>,
}

impl Printer {
    pub(super) fn new(sink: impl Write + 'static, output: Output, has_colour: bool) -> Self {
        Self {
            sink: Box::new(io::BufWriter::new(sink)),
            output,
            has_colour,
            count: 0,
            words: BTreeSet::new(),
        }
    }

    pub(super) fn print(&mut self, path: &Path, findings: &[Finding]) -> io::Result<()> {
        findings.iter().try_for_each(|finding| self.print_one(path, finding))?;
        self.sink.flush()
    }

    fn print_one(&mut self, path: &Path, finding: &Finding) -> io::Result<()> {
        let Finding { start: (line, column), end, excerpt: [_, word, _], misspelling } = finding;
        let Misspelling { kind, probability, suggestions, .. } = misspelling;
        let name = path.to_string_lossy();
        let message = finding.message();
        self.count += 1;
        match self.output {
            Output::Long => return self.print_long(&name, finding, &message),
            Output::Brief => writeln!(
                self.sink,
                "{}:{line}:{column}: {}",
                for_terminal(&name),
                for_terminal(&message)
            )?,
            Output::Json => {
                let object = json!({"path": name, "line": line, "column": column, "word": word, "language": finding.misspelling.language, "kind": kind, "probability": probability, "suggestions": suggestions});
                writeln!(self.sink, "{object}")?;
            }
            Output::Github => {
                let place = format!(
                    "file={},line={line},col={column},endLine={},endColumn={}",
                    for_github_property(&name),
                    end.0,
                    end.1
                );
                writeln!(self.sink, "::warning {place},title=Spelling::{}", for_github(&message))?;
            }
            Output::Sarif => {
                let before = if self.count == 1 { &sarif::opening() } else { "," };
                write!(self.sink, "{before}{}", sarif::result(path, finding, &message))?;
            }
            Output::Words => {
                let is_word = *kind == Kind::NonWord
                    && !word.contains(|c: char| c.is_whitespace() || "<>\\*&;,".contains(c));
                self.words.extend(is_word.then(|| for_terminal(word)));
            }
        }
        Ok(())
    }

    fn print_long(&mut self, name: &str, finding: &Finding, message: &str) -> io::Result<()> {
        let [bold, red, plain] =
            if self.has_colour { ["\x1b[1m", "\x1b[1;31m", "\x1b[0m"] } else { [""; 3] };
        let [before, word, after] =
            finding.excerpt.each_ref().map(|part| for_terminal(&part.replace('\t', " ")));
        let ((line, column), before) = (finding.start, before.trim_start());
        writeln!(
            self.sink,
            "{bold}{}:{line}:{column}:{plain} {}",
            for_terminal(name),
            for_terminal(message)
        )?;
        writeln!(self.sink, "  | {before}{red}{word}{plain}{after}")?;
        writeln!(
            self.sink,
            "  | {}{red}{}{plain}",
            " ".repeat(before.width()),
            "^".repeat(word.width())
        )
    }

    /// `is_whole` if every file could be checked.
    pub(super) fn finish(mut self, is_whole: bool) -> io::Result<()> {
        if self.output == Output::Sarif {
            let before = if self.count == 0 { &sarif::opening() } else { "" };
            writeln!(self.sink, "{before}{}", sarif::closing(is_whole))?;
        }
        self.words.iter().try_for_each(|word| writeln!(self.sink, "{word}"))?;
        self.sink.flush()
    }
}
