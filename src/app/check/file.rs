//! Checks one file, and fixes it if asked to.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::sync::OnceLock;

use anyhow::{Context, Result, anyhow, ensure};
use foldhash::HashSet;

use super::args::Args;
use super::finding::{self, Finding};
use super::summary::Summary;
use super::walk::{Target, Walk};
use super::{gitignore, patch};
use crate::app::project::baseline::Entry;
use crate::app::project::file_kind::{self, FileKind};
use crate::app::project::review::{Review, Reviewed, Skip};
use crate::app::project::{Projects, TextFile, absolute, fault};
use crate::markup::{Prose, Source, Syntax, links};
use crate::text::Format;
use crate::text::decode::DecodeError;
use crate::{Budget, Correction, Model};

#[derive(Default)]
pub(super) struct Checked {
    pub(super) skip: Option<Skip>,
    /// Those that are left after any fixes.
    pub(super) findings: Vec<Finding>,
    /// Those that were made, or are in the patch.
    pub(super) fixes: Vec<Finding>,
    /// With `--write-baseline`, the findings.
    pub(super) entries: Vec<Entry>,
    /// A patch, or the corrected standard input.
    pub(super) output: Vec<u8>,
    pub(super) warnings: Vec<&'static str>,
    /// Why its fixes could not be made.
    pub(super) failure: Option<anyhow::Error>,
}

pub(super) struct Checker<'a> {
    args: &'a Args,
    projects: &'a Projects,
    model: Option<&'a Model>,
    targets: &'a [Target],
    /// The headings that other files may link to. They are only gathered if a heading has a fix.
    linked: OnceLock<HashSet<String>>,
}

impl<'a> Checker<'a> {
    pub(super) fn new(
        args: &'a Args,
        projects: &'a Projects,
        model: Option<&'a Model>,
        targets: &'a [Target],
    ) -> Self {
        Self { args, projects, model, targets, linked: OnceLock::new() }
    }

    /// A fault of ours is an error for this file alone.
    pub(super) fn check(&self, target: &Target) -> Result<Checked> {
        let outcome = fault::contained(|| self.check_file(target));
        outcome.with_context(|| target.path.display().to_string())?
    }

    fn check_file(&self, target: &Target) -> Result<Checked> {
        let kind = self.args.format.map_or_else(|| FileKind::of(&target.path), FileKind::Readable);
        let skipped = |skip| Ok(Checked { skip: Some(skip), ..Checked::default() });
        if matches!(kind, FileKind::CodeOrData) && target.path.exists() {
            return skipped(Skip::OtherKind);
        }
        let is_html = matches!(kind, FileKind::Readable(syntax) if syntax.name() == "html");
        let is_code = matches!(kind, FileKind::Readable(syntax) if syntax.is_code());
        let file = match self.read(target).and_then(|bytes| TextFile::from_bytes(bytes, is_html)) {
            Ok(file) => file,
            Err(error) => match error.downcast_ref() {
                Some(DecodeError::Binary) if !target.is_named => return skipped(Skip::NotText),
                Some(_) if is_code && !target.is_named => return skipped(Skip::NotText),
                _ => return Err(error.context(target.path.display().to_string())),
            },
        };
        let kind = match kind {
            FileKind::Unknown => FileKind::of_script(&file.text),
            kind => kind,
        };
        let mut checked = self.check_text(target, &file, kind)?;
        if self.args.write && target.is_standard_input() && checked.output.is_empty() {
            checked.output = file.bytes;
        }
        Ok(checked)
    }

    fn read(&self, target: &Target) -> Result<Vec<u8>> {
        let limit = self.args.max_file_size;
        let mut bytes = Vec::new();
        if target.is_standard_input() {
            io::stdin().take(limit.saturating_add(1)).read_to_end(&mut bytes)?;
        } else {
            let file = File::open(&target.path)?;
            bytes.reserve(file.metadata()?.len().min(limit) as usize + 1);
            file.take(limit.saturating_add(1)).read_to_end(&mut bytes)?;
        }
        let advice = "exclude it, or raise --max-file-size";
        ensure!(bytes.len() as u64 <= limit, "it has more than {limit} bytes; {advice}");
        Ok(bytes)
    }

    fn check_text(&self, target: &Target, file: &TextFile, kind: FileKind) -> Result<Checked> {
        let mut checked = Checked::default();
        let syntax = match kind {
            FileKind::Readable(syntax) => syntax,
            FileKind::Unknown => Format::Plain.syntax(),
            FileKind::CodeOrData => return Ok(Checked { skip: Some(Skip::OtherKind), ..checked }),
        };
        let prose = syntax.read(&file.text);
        let mut correction =
            match self.review(target, syntax, Source::new(&file.text, prose.as_ref()))? {
                Reviewed::Checked(correction) => correction,
                Reviewed::Skipped(skip) => return Ok(Checked { skip: Some(skip), ..checked }),
            };
        if !correction.complete {
            checked.warnings.push("it has too many unknown words to check each in full");
        }
        if self.args.write_baseline {
            let spans = correction.misspellings.iter().map(|found| &found.span);
            checked.entries = spans.map(|span| Entry::of(&file.text, span)).collect();
            return Ok(checked);
        }

        let has_fix = correction.misspellings.iter().any(|found| found.applied);
        let mut fixes = (self.args.write || self.args.diff) && has_fix;
        if fixes && let Some(warning) = self.reason_not_to_fix(target, file, kind) {
            checked.warnings.push(warning);
            fixes = false;
        }
        for found in &mut correction.misspellings {
            found.applied = fixes
                && found.applied
                && file.encode(&found.suggestions[0].text).is_some()
                && !self.is_in_linked_heading(prose.as_ref(), found.span.start);
        }
        let mut correction = Correction::new(&file.text, correction.misspellings, true);
        if correction.corrected != file.text
            && let Err(error) = self.fix(target, file, &correction.corrected, &mut checked.output)
        {
            checked.failure =
                Some(error.context(format!("{} is not fixed", target.path.display())));
            correction.misspellings.iter_mut().for_each(|found| found.applied = false);
            correction.corrected.clone_from(&file.text);
        }
        (checked.findings, checked.fixes) = finding::placed(&file.text, correction, self.args);
        Ok(checked)
    }

    fn review(&self, target: &Target, syntax: &'static Syntax, source: Source) -> Result<Reviewed> {
        let args = self.args;
        let folder = target.absolute.parent();
        let project = self.projects.of(folder).map_err(|cause| anyhow!(cause))?;
        let baseline = self.projects.baseline(folder.filter(|_| !args.write_baseline));
        let baseline = baseline.map_err(|cause| anyhow!(cause))?;
        let review = Review {
            path: Some(&*target.absolute).filter(|_| !target.is_standard_input()),
            syntax,
            is_syntax_given: args.format.is_some(),
            language: args.language.as_deref(),
            is_strict: args.strict,
            min_probability: args.min_probability(project.min_probability),
            min_confidence: args.min_confidence,
            baseline: baseline.as_deref(),
            model: self.model,
        };
        review.run(&project, source, &Budget::unlimited())
    }

    fn reason_not_to_fix(
        &self,
        target: &Target,
        file: &TextFile,
        kind: FileKind,
    ) -> Option<&'static str> {
        if matches!(kind, FileKind::Unknown) && target.path.extension().is_some() {
            return Some("its ending is unknown, so it is only fixed with --format");
        }
        if self.args.format.is_none() && file_kind::is_test_data(&target.path) {
            return Some("it is in a folder of test data, so it is only fixed with --format");
        }
        (self.args.diff && file.is_utf16()).then_some("a patch cannot hold UTF-16; use --write")
    }

    fn fix(
        &self,
        target: &Target,
        file: &TextFile,
        corrected: &str,
        output: &mut Vec<u8>,
    ) -> Result<()> {
        let bytes = file.with_text(corrected)?;
        if self.args.diff {
            *output = patch::between(&target.path, &file.bytes, &bytes);
        } else if target.is_standard_input() {
            *output = bytes;
        } else {
            crate::atomic::rewrite(&target.path, &file.bytes, &bytes).context("cannot write it")?;
        }
        Ok(())
    }

    fn is_in_linked_heading(&self, prose: Option<&Prose>, at: usize) -> bool {
        let key = prose.and_then(|prose| prose.landmarks.heading_key(at));
        key.is_some_and(|key| self.linked.get_or_init(|| self.gather_links()).contains(key))
    }

    /// From the files that are being checked, and all others in the repository that we run in.
    fn gather_links(&self) -> HashSet<String> {
        let here = absolute(Path::new("."));
        let top = here.ancestors().find(|folder| gitignore::is_repository(folder));
        let mut unheard = Summary::quiet();
        let others = match (top, Walk::new(self.projects, &[], &mut unheard)) {
            (Some(top), Ok(walk)) => walk.targets(&[top.into()]),
            _ => Vec::new(),
        };
        let mut linked = HashSet::default();
        for Target { absolute, .. } in self.targets.iter().chain(&others) {
            let is_small = |it: fs::Metadata| it.is_file() && it.len() <= self.args.max_file_size;
            if fs::metadata(absolute).is_ok_and(is_small)
                && let Ok(bytes) = fs::read(absolute)
            {
                linked.extend(links::targets(&String::from_utf8_lossy(&bytes)));
            }
        }
        linked
    }
}
