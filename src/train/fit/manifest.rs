//! The list of corpora, `lexicon/corpora.tsv`. Its own comments say what the columns mean.

use std::path::Path;

use anyhow::{Context, Result, bail};

use crate::Mode;
use crate::text::Format;
use crate::train::files::read_text;

pub(super) const ENGLISH: &str = "en";

pub(super) struct Corpus {
    pub(super) name: String,
    pub(super) weight: f64,
    pub(super) language: String,
    pub(super) format: Format,
    pub(super) mode: Mode,
    pub(super) profile: Option<ProfileText>,
    pub(super) marks: Marks,
    /// The fold that has all of it, if it is held out whole.
    pub(super) fold: Option<usize>,
}

/// What a corpus's marks say.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Marks {
    All,
    /// A word without a mark may be wrong too.
    Some,
    /// Its marked errors were printed so, and a scan is right to have them.
    None,
    /// Only one error in so many is left in the text, and the others are mended.
    Thinned(usize),
}

/// What a corpus's profile is learned from.
pub(super) enum ProfileText {
    /// One line in each `step` of a file.
    File {
        name: String,
        step: usize,
    },
    OwnRepository,
    /// All its own texts, without their marks.
    Raw,
}

pub(super) fn read(path: &Path) -> Result<Vec<Corpus>> {
    let text = read_text(path)?;
    let rows = text.lines().filter(|row| !row.starts_with('#'));
    rows.map(|row| parse(row).with_context(|| format!("{}: `{row}`", path.display()))).collect()
}

fn parse(row: &str) -> Result<Corpus> {
    let columns = Vec::from_iter(row.split('\t'));
    let [name, weight, language, format, mode, profile, marks, fold] = columns[..] else {
        bail!("a row has eight columns");
    };
    let profile = match (profile, profile.split_once('/')) {
        ("-", _) => None,
        ("raw", _) => Some(ProfileText::Raw),
        ("own", _) => Some(ProfileText::OwnRepository),
        (_, Some((name, step))) => {
            Some(ProfileText::File { name: name.into(), step: step.parse()? })
        }
        (name, None) => Some(ProfileText::File { name: name.into(), step: 1 }),
    };
    let marks = match (marks, marks.strip_prefix("1/")) {
        ("all", _) => Marks::All,
        ("some", _) => Marks::Some,
        ("none", _) => Marks::None,
        (_, Some(step)) => Marks::Thinned(step.parse()?),
        _ => bail!("`marks` is all, some, none, or a share such as 1/8"),
    };
    Ok(Corpus {
        name: name.into(),
        weight: weight.parse()?,
        language: language.into(),
        format: serde_json::from_value(format.into())?,
        mode: serde_json::from_value(mode.into())?,
        profile,
        marks,
        fold: if fold == "-" { None } else { Some(fold.parse()?) },
    })
}

impl Corpus {
    /// Its name, with that of its profile's text.
    pub(super) fn title(&self) -> String {
        let profile = match &self.profile {
            None => String::new(),
            Some(ProfileText::OwnRepository) => "+own".into(),
            Some(ProfileText::Raw) => "+raw".into(),
            Some(ProfileText::File { name, step: 1 }) => format!("+{name}"),
            Some(ProfileText::File { name, step }) => format!("+{name}/{step}"),
        };
        let mode = if self.mode == Mode::Ocr { " as a scan" } else { "" };
        match self.marks {
            Marks::Thinned(step) => format!("{}/{step}{profile}{mode}", self.name),
            _ => format!("{}{profile}{mode}", self.name),
        }
    }
}
