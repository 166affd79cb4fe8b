//! Checks one file, and fixes it if asked to.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};

use super::args::Args;
use super::finding::{self, Finding};
use super::patch;
use super::walk::Target;
use crate::app::project::baseline::Entry;
use crate::app::project::file_kind::FileKind;
use crate::app::project::lines::Locator;
use crate::app::project::repository::repository_of;
use crate::app::project::review::{Review, Reviewed, Skip};
use crate::app::project::safeguards::{self, Links};
use crate::app::project::{Projects, TextFile, absolute, fault};
use crate::correct::corrected;
use crate::markup::{Flaw, Prose, Source, Syntax};
use crate::text::decode::DecodeError;
use crate::text::{Format, Offsets};
use crate::{Budget, Correction, Misspelling, Model};

/// Real files settle in two or three rounds of fixes. Two fixes that undid each other never would.
const MAX_ROUNDS: usize = 8;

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
    pub(super) warnings: Vec<String>,
    /// Why its fixes could not be made.
    pub(super) failure: Option<anyhow::Error>,
}

/// A text with every fix that can be made.
struct Mended {
    text: String,
    left: Vec<Finding>,
    fixes: Vec<Finding>,
}

pub(super) struct Checker<'a> {
    args: &'a Args,
    projects: &'a Projects,
    model: Option<&'a Model>,
    /// From the files that are being checked, and all others in the repository that we run in.
    links: Links,
}

impl<'a> Checker<'a> {
    pub(super) fn new(
        args: &'a Args,
        projects: &'a Projects,
        model: Option<&'a Model>,
        targets: &[Target],
    ) -> Self {
        let mut places: Vec<_> = targets.iter().map(|target| target.absolute.clone()).collect();
        places.extend(repository_of(&absolute(Path::new("."))).map(Into::into));
        Self { args, projects, model, links: Links::within(places) }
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
        let source = Source::new(&file.text, prose.as_ref());
        let correction = match self.review(target, syntax, source)? {
            Reviewed::Checked { correction, .. } => correction,
            Reviewed::Skipped(skip) => return Ok(Checked { skip: Some(skip), ..checked }),
        };
        checked.warnings.extend(warning(source, &correction));
        let found = correction.misspellings;
        if self.args.write_baseline {
            checked.entries = found.iter().map(|it| Entry::of(&file.text, &it.span)).collect();
            return Ok(checked);
        }

        if (self.args.write || self.args.diff) && found.iter().any(|it| it.applied) {
            if let Some(reason) = self.reason_not_to_fix(target, file, kind) {
                checked.warnings.push(reason);
            } else {
                let mended = self.mend(target, file, syntax, prose, found.clone())?;
                match self.save(target, file, &mended.text) {
                    Ok(output) => {
                        let Mended { left: findings, fixes, .. } = mended;
                        return Ok(Checked { findings, fixes, output, ..checked });
                    }
                    Err(error) => {
                        let context = format!("{} is not fixed", target.path.display());
                        checked.failure = Some(error.context(context));
                    }
                }
            }
        }
        checked.findings = finding::placed(&file.text, found, self.args);
        Ok(checked)
    }

    /// One fix can make the next surer, so this goes on until none is left to make.
    fn mend(
        &self,
        target: &Target,
        file: &TextFile,
        syntax: &'static Syntax,
        mut prose: Option<Prose>,
        mut found: Vec<Misspelling>,
    ) -> Result<Mended> {
        let mut text = file.text.clone();
        let mut rounds: Vec<Vec<Finding>> = Vec::new();
        while rounds.len() < MAX_ROUNDS {
            let can_be_made = |it: &&Misspelling| {
                safeguards::may_fix(it, prose.as_ref(), Some(&self.links))
                    && file.encode(&it.suggestions[0].text).is_some()
            };
            let fixes: Vec<Misspelling> = found.iter().filter(can_be_made).cloned().collect();
            if fixes.is_empty() {
                break;
            }
            let mended = corrected(&text, &fixes);
            rounds.push(finding::placed(&text, fixes, self.args));
            text = mended;
            prose = syntax.read(&text);
            found = match self.review(target, syntax, Source::new(&text, prose.as_ref()))? {
                Reviewed::Checked { correction, .. } => correction.misspellings,
                Reviewed::Skipped(_) => Vec::new(),
            };
        }
        // A patch leaves the file as it was.
        if !self.args.write {
            rounds.iter().rev().for_each(|fixes| finding::move_back(&mut found, fixes));
        }
        let now = if self.args.write { &text } else { &file.text };
        let left = finding::placed(now, found, self.args);
        Ok(Mended { text, left, fixes: rounds.into_iter().flatten().collect() })
    }

    fn review(&self, target: &Target, syntax: &'static Syntax, source: Source) -> Result<Reviewed> {
        let args = self.args;
        let folder = target.absolute.parent();
        let project = self.projects.of(folder).map_err(|cause| anyhow!(cause))?;
        let baseline = self.projects.baseline(folder.filter(|_| !args.write_baseline));
        let baseline = baseline.map_err(|cause| anyhow!(cause))?;
        let review = Review {
            path: Some(&*target.absolute).filter(|_| !target.is_standard_input()),
            is_syntax_given: args.format.is_some(),
            is_strict: args.strict,
            min_probability: args.min_probability(project.min_probability),
            min_confidence: args.min_confidence(),
            mode: args.mode.mode.unwrap_or_default(),
            baseline: baseline.as_deref(),
            model: self.model,
            ..Review::of(syntax)
        };
        review.run(&project, source, &Budget::unlimited())
    }

    fn reason_not_to_fix(
        &self,
        target: &Target,
        file: &TextFile,
        kind: FileKind,
    ) -> Option<String> {
        if self.args.format.is_none()
            && let Some(reason) = safeguards::reason_not_to_fix(&target.path, kind, &file.text)
        {
            return Some(format!("{reason}, so it is only fixed with --format"));
        }
        let is_unfit = self.args.diff && file.is_utf16();
        is_unfit.then(|| "a patch cannot hold UTF-16; use --write".into())
    }

    /// Returns what is to be printed: a patch, or the corrected standard input.
    fn save(&self, target: &Target, file: &TextFile, corrected: &str) -> Result<Vec<u8>> {
        if corrected == file.text {
            return Ok(Vec::new());
        }
        let bytes = file.with_text(corrected)?;
        if self.args.diff {
            return Ok(patch::between(&target.path, &file.bytes, &bytes));
        }
        if target.is_standard_input() {
            return Ok(bytes);
        }
        crate::atomic::rewrite(&target.path, &file.bytes, &bytes).context("cannot write it")?;
        Ok(Vec::new())
    }
}

/// Why the check of `source` is less than it should be, if it is.
fn warning(source: Source, correction: &Correction) -> Option<String> {
    match source.flaw() {
        Some(Flaw::LeftOpen(at)) => {
            let (line, _) = Locator::new(source.text, Offsets::Chars).locate(at);
            let effect = "so some of it may be unchecked, and none of it is fixed";
            Some(format!("what opens on line {} is never closed, {effect}", line + 1))
        }
        Some(Flaw::Unread) => Some("its markup takes too long to read, so it is unchecked".into()),
        None if correction.complete => None,
        None => Some("it has too many unknown words to check each in full".into()),
    }
}
