//! `.spelld-baseline`: the findings that a project has accepted for now.
//!
//! Each line has a path, a word, and the words before and after it, with tabs between. There are no
//! line numbers, so it holds when text moves, and the lines are sorted, so it merges well.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use foldhash::HashMap;

use super::own_file;
use super::text_file::TextFile;
use crate::Misspelling;

pub(crate) const NAME: &str = ".spelld-baseline";

const HEADER: &str = "# spelld baseline, version ";
const VERSION: u32 = 1;

/// How far to look for a word's neighbours, in bytes.
const HORIZON: usize = 80;

/// Stands for a neighbour that is not there, so that no line ends in a tab for an editor to trim.
const NO_WORD: &str = "-";

pub(crate) struct Baseline {
    /// Its paths are relative to this.
    folder: PathBuf,
    by_path: BTreeMap<String, Vec<Entry>>,
}

/// One use of a word.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Entry {
    word: String,
    before: String,
    after: String,
}

/// Which neighbours two uses of a word have in common.
#[derive(Clone, Copy)]
enum Likeness {
    Both,
    Before,
    After,
}

impl Entry {
    /// What it shares with any entry that is so alike. One neighbour says nothing if it is not there.
    fn key(&self, likeness: Likeness) -> Option<[&str; 3]> {
        let Self { word, before, after } = self;
        match likeness {
            Likeness::Both => Some([word, before, after]),
            Likeness::Before => (before != NO_WORD).then_some([word, before, ""]),
            Likeness::After => (after != NO_WORD).then_some([word, "", after]),
        }
    }

    pub(crate) fn of(text: &str, span: &Range<usize>) -> Self {
        let before = &text[text.ceil_char_boundary(span.start.saturating_sub(HORIZON))..span.start];
        let after = &text[span.end..text.floor_char_boundary(span.end + HORIZON)];
        let is_gap = |c: char| !c.is_alphabetic();
        let or_none = |word: Option<&str>| word.unwrap_or(NO_WORD).to_lowercase();
        Self {
            word: escaped(&text[span.clone()].split_whitespace().collect::<Vec<_>>().join(" ")),
            before: or_none(before.rsplit(is_gap).find(|word| !word.is_empty())),
            after: or_none(after.split(is_gap).find(|word| !word.is_empty())),
        }
    }
}

fn escaped(field: &str) -> String {
    let escape =
        |c: char| if c.is_control() { c.escape_default().collect() } else { String::from(c) };
    field.chars().map(escape).collect()
}

impl Baseline {
    /// The one in `folder`, which is empty if there is no such file.
    pub(crate) fn read(folder: &Path) -> Result<Self> {
        let (baseline, first_damaged) = Self::salvage(folder)?;
        let Some(number) = first_damaged else { return Ok(baseline) };
        bail!(
            "{}: line {number} does not have four fields with tabs between, as after a merge \
             conflict; `spelld check --write-baseline` writes the file again",
            folder.join(NAME).display()
        )
    }

    /// The same without its damaged lines, and the number of the first of those.
    pub(crate) fn salvage(folder: &Path) -> Result<(Self, Option<usize>)> {
        let mut baseline = Self { folder: folder.into(), by_path: BTreeMap::new() };
        let path = folder.join(NAME);
        if !path.exists() {
            return Ok((baseline, None));
        }
        let parsed = TextFile::read(&path, false).and_then(|file| baseline.parse(&file.text));
        let first_damaged = parsed.with_context(|| path.display().to_string())?;
        Ok((baseline, first_damaged))
    }

    fn parse(&mut self, text: &str) -> Result<Option<usize>> {
        let mut first_damaged = None;
        for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()) {
            if let Some(version) = line.strip_prefix(HEADER) {
                ensure!(version.trim() == VERSION.to_string(), "it needs a newer spelld");
            } else if let [path, word, before, after] = line.split('\t').collect::<Vec<_>>()[..] {
                let entry = Entry { word: word.into(), before: before.into(), after: after.into() };
                self.by_path.entry(path.into()).or_default().push(entry);
            } else {
                first_damaged.get_or_insert(number);
            }
        }
        Ok(first_damaged)
    }

    /// Also forgets the files that are gone.
    pub(crate) fn write(&mut self) -> Result<PathBuf> {
        let mut text = format!("{HEADER}{VERSION}\n");
        for (path, entries) in &mut self.by_path {
            let has_escapes = path.contains(['\\', char::REPLACEMENT_CHARACTER]);
            if has_escapes || self.folder.join(path).exists() {
                entries.sort();
                for Entry { word, before, after } in entries {
                    text += &format!("{path}\t{word}\t{before}\t{after}\n");
                }
            }
        }
        let path = self.folder.join(NAME);
        own_file::require_within(&self.folder, &path)?;
        crate::atomic::replace(&path, text.as_bytes())
            .with_context(|| path.display().to_string())?;
        Ok(path)
    }

    fn key(&self, path: &Path) -> String {
        let parts = path.strip_prefix(&self.folder).unwrap_or(path).iter();
        escaped(&parts.map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/"))
    }

    pub(crate) fn set(&mut self, path: &Path, entries: Vec<Entry>) {
        self.by_path.insert(self.key(path), entries);
    }

    /// Drops the `findings` that it has. Each entry excuses one: first where both neighbours are
    /// the same, and then where one is.
    pub(super) fn excuse(&self, path: &Path, text: &str, findings: &mut Vec<Misspelling>) {
        let Some(entries) = self.by_path.get(&self.key(path)) else { return };
        let mut is_used = vec![false; entries.len()];
        for likeness in [Likeness::Both, Likeness::Before, Likeness::After] {
            let mut unused: HashMap<[&str; 3], Vec<usize>> = HashMap::default();
            for (at, entry) in entries.iter().enumerate().filter(|&(at, _)| !is_used[at]) {
                if let Some(key) = entry.key(likeness) {
                    unused.entry(key).or_default().push(at);
                }
            }
            let own: Vec<Entry> = findings.iter().map(|it| Entry::of(text, &it.span)).collect();
            let mut own = own.iter();
            findings.retain(|_| {
                let key = own.next().and_then(|own| own.key(likeness));
                let excuse = key.and_then(|key| unused.get_mut(&key)?.pop());
                excuse.inspect(|&at| is_used[at] = true).is_none()
            });
        }
    }
}
