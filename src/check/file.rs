//! Checks one file, and fixes it if asked to.

use std::fs;
use std::io::{self, Read, Write};
use std::ops::Range;

use anyhow::{Context, Result, anyhow};
use similar::TextDiff;

use super::args::Args;
use super::escape;
use super::walk::{Target, absolute};
use crate::project::lines::Locator;
use crate::project::{Projects, Syntax, TextFile};
use crate::text::decode::DecodeError;
use crate::text::{Format, Offsets};
use crate::{Budget, Correction, Misspelling, Model, Options};

/// How many bytes of its line are shown on each side of a word.
const CONTEXT: usize = 120;

#[derive(Default)]
pub(super) struct Checked {
    /// Those that are left after any fixes.
    pub(super) findings: Vec<Finding>,
    pub(super) fixes: usize,
    pub(super) diff: String,
    pub(super) is_cut_short: bool,
}

pub(super) struct Finding {
    /// Lines and columns from 1, in code points.
    pub(super) start: (usize, usize),
    pub(super) end: (usize, usize),
    /// The start of its line, the word, and the rest of the line.
    pub(super) excerpt: [String; 3],
    pub(super) misspelling: Misspelling,
}

pub(super) fn check(
    target: &Target,
    args: &Args,
    projects: &Projects,
    model: Option<&Model>,
) -> Result<Checked> {
    let path = absolute(&target.path);
    let project = projects.of(path.parent()).map_err(|cause| anyhow!(cause))?;
    if project.excludes(&path, false) && !target.is_standard_input() {
        return Ok(Checked::default());
    }
    let (named, syntax) = (
        || target.path.display().to_string(),
        args.format.or(Syntax::of(&path)).unwrap_or(Syntax::PLAIN),
    );
    let file = match read(target)
        .and_then(|bytes| TextFile::from_bytes(bytes, syntax == Syntax::Markup(Format::Html)))
    {
        Err(error)
            if !target.is_named && matches!(error.downcast_ref(), Some(DecodeError::Binary)) =>
        {
            return Ok(Checked::default());
        }
        file => file.with_context(named)?,
    };
    let correction = project.check(
        &file.text,
        syntax,
        args.language.as_deref(),
        model,
        Options {
            strict: args.strict,
            min_probability: args.min_probability() as f32,
            ..Options::default()
        },
        &Budget::unlimited(),
    )?;
    let Correction { mut misspellings, complete, .. } = correction;
    for found in &mut misspellings {
        found.applied = found.applied
            && (args.write || args.diff)
            && file.encode(&found.suggestions[0].text).is_some();
    }
    let Correction { corrected, misspellings, .. } =
        Correction::new(&file.text, misspellings, complete);
    let (fixes, mut diff) =
        (misspellings.iter().filter(|found| found.applied).count(), String::new());
    if args.diff && fixes > 0 {
        let name = escape::for_patch(&named());
        diff = TextDiff::from_lines(&file.text, &corrected)
            .unified_diff()
            .header(&name, &name)
            .to_string();
    } else if args.write && target.is_standard_input() {
        io::stdout().write_all(&file.with_text(&corrected)?)?;
    } else if args.write && fixes > 0 {
        file.with_text(&corrected)
            .and_then(|bytes| Ok(crate::atomic::replace(&target.path, &bytes)?))
            .with_context(named)?;
    }
    let findings = findings(if args.write { &corrected } else { &file.text }, misspellings, args);
    Ok(Checked { findings, fixes, diff, is_cut_short: !complete })
}

fn read(target: &Target) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    match target.is_standard_input() {
        true => io::stdin().read_to_end(&mut bytes)?,
        false => fs::File::open(&target.path)?.read_to_end(&mut bytes)?,
    };
    Ok(bytes)
}

/// The misspellings that are left to report, placed in `text` as it now is.
fn findings(text: &str, misspellings: Vec<Misspelling>, args: &Args) -> Vec<Finding> {
    let (mut locator, mut shift, mut findings) =
        (Locator::new(text, Offsets::Chars), 0, Vec::new());
    for misspelling in misspellings {
        if misspelling.applied && args.write {
            shift +=
                misspelling.suggestions[0].text.len() as isize - misspelling.span.len() as isize;
        } else if !misspelling.applied && misspelling.probability >= args.min_probability() {
            let [from, to] = [misspelling.span.start, misspelling.span.end]
                .map(|at| at.saturating_add_signed(shift));
            let [start, end] = [from, to]
                .map(|at| locator.locate(at))
                .map(|(line, column)| (line + 1, column + 1));
            findings.push(Finding { start, end, excerpt: excerpt(text, from..to), misspelling });
        }
    }
    findings
}

fn excerpt(text: &str, span: Range<usize>) -> [String; 3] {
    let before = &text[text.floor_char_boundary(span.start.saturating_sub(CONTEXT))..span.start];
    let after = &text[span.end..text.floor_char_boundary(span.end + CONTEXT)];
    let parts =
        [before.rsplit(['\n', '\r']).next(), Some(&text[span]), after.split(['\n', '\r']).next()];
    parts.map(|part| part.unwrap_or_default().to_owned())
}
