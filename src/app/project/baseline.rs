//! `.spelld-baseline`: the findings that a project has accepted for now.
//!
//! Each line has a path, a word, and the words before and after it, with tabs between. There are no
//! line numbers, so it holds when text moves, and the lines are sorted, so it merges well.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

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

impl Entry {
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
        let mut baseline = Self { folder: folder.into(), by_path: BTreeMap::new() };
        let path = folder.join(NAME);
        if path.exists() {
            let parsed = TextFile::read(&path, false).and_then(|file| baseline.parse(&file.text));
            parsed.with_context(|| path.display().to_string())?;
        }
        Ok(baseline)
    }

    fn parse(&mut self, text: &str) -> Result<()> {
        for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()) {
            if let Some(version) = line.strip_prefix(HEADER) {
                ensure!(version.trim() == VERSION.to_string(), "it needs a newer spelld");
                continue;
            }
            let [path, word, before, after] = line.split('\t').collect::<Vec<_>>()[..] else {
                bail!("line {number} does not have four fields with tabs between");
            };
            let entry = Entry { word: word.into(), before: before.into(), after: after.into() };
            self.by_path.entry(path.into()).or_default().push(entry);
        }
        Ok(())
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
        let mut unused: BTreeMap<&str, Vec<&Entry>> = BTreeMap::new();
        for entry in entries {
            unused.entry(&entry.word).or_default().push(entry);
        }
        for needed in [2, 1] {
            findings.retain(|found| {
                let own = Entry::of(text, &found.span);
                let Some(entries) = unused.get_mut(&*own.word) else { return true };
                let is_same =
                    |own: &str, other: &str| own == other && (needed == 2 || own != NO_WORD);
                let shared = |entry: &&Entry| {
                    u8::from(is_same(&own.before, &entry.before))
                        + u8::from(is_same(&own.after, &entry.after))
                };
                let place = entries.iter().position(|entry| shared(entry) >= needed);
                place.map(|place| entries.swap_remove(place)).is_none()
            });
        }
    }
}
