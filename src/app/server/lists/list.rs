//! One list, and the ways in which it has been prepared.

use std::collections::VecDeque;
use std::fs;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use anyhow::{Context, Result, ensure};

use super::lines::Lines;
use super::prepared::{Preparation, Prepared};
use crate::app::server::folder::Stored;
use crate::text::decode;

/// The largest list. A million titles take about 70 MB.
const MAX_BYTES: u64 = 128 << 20;
const MAX_LINES: usize = 4_000_000;

/// The longest line, in bytes. A file with a longer one is no list.
const MAX_LINE: usize = 10_000;

pub(in crate::app::server) struct List {
    lines: Lines,
    /// The most recently used comes first.
    prepared: Mutex<VecDeque<(Preparation, Arc<Prepared>)>>,
    /// It is prepared in one way at a time, so that many requests prepare it once.
    preparing: Mutex<()>,
}

impl Stored for List {
    const FIELD: &str = "list";
    const ENDINGS: &[&str] = &["txt"];

    fn open(path: &Path) -> Result<Self> {
        let lines = read(path).with_context(|| path.display().to_string())?;
        Ok(Self { lines, prepared: Mutex::default(), preparing: Mutex::default() })
    }

    fn size(&self) -> usize {
        let prepared: usize = self.all_prepared().iter().map(|(_, prepared)| prepared.bytes).sum();
        self.lines.bytes() + prepared
    }
}

fn read(path: &Path) -> Result<Lines> {
    let size = fs::metadata(path)?.len();
    ensure!(size <= MAX_BYTES, "it has {size} bytes, and a list may have {MAX_BYTES}");
    let bytes = fs::read(path)?;
    let text = decode::decode(&bytes, None)?;
    let lines: Lines = decode::lines(&text).take(MAX_LINES + 1).collect();
    ensure!(
        lines.len() <= MAX_LINES,
        "it has more than the {MAX_LINES} lines that a list may have"
    );
    if let Some(index) = lines.iter().position(|line| line.len() > MAX_LINE) {
        anyhow::bail!("line {} has more than the {MAX_LINE} bytes that one may have", index + 1);
    }
    // A file that is written over is empty for a moment.
    ensure!(!text.trim().is_empty(), "it is empty");
    Ok(lines)
}

impl List {
    pub(in crate::app::server) fn len(&self) -> usize {
        self.lines.len()
    }

    pub(in crate::app::server) fn line(&self, index: usize) -> &str {
        self.lines.get(index)
    }

    fn all_prepared(&self) -> MutexGuard<'_, VecDeque<(Preparation, Arc<Prepared>)>> {
        self.prepared.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// If it is at hand.
    pub(in crate::app::server) fn prepared(&self, way: &Preparation) -> Option<Arc<Prepared>> {
        let mut all = self.all_prepared();
        let at = all.iter().position(|(own, _)| own == way)?;
        let used = all.remove(at)?;
        let prepared = used.1.clone();
        all.push_front(used);
        Some(prepared)
    }

    /// Prepares it in this `way`. The least recently used ways make room, to keep within `max_bytes`.
    pub(in crate::app::server) fn prepare(
        &self,
        way: &Preparation,
        max_bytes: usize,
    ) -> Arc<Prepared> {
        let _alone = self.preparing.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(prepared) = self.prepared(way) {
            return prepared;
        }
        let prepared = Arc::new(Prepared::new(&self.lines, way));
        let mut bytes = self.lines.bytes() + prepared.bytes;
        let mut all = self.all_prepared();
        all.retain(|(_, earlier)| {
            bytes += earlier.bytes;
            bytes <= max_bytes
        });
        all.push_front((way.clone(), prepared.clone()));
        prepared
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::server::rewriting::Rewriting;
    use crate::distance::{Metric, Unit};

    fn open(bytes: &[u8]) -> Result<List> {
        let file = tempfile::NamedTempFile::new()?;
        fs::write(&file, bytes)?;
        List::open(file.path())
    }

    #[test]
    fn lines_keep_their_numbers_however_the_file_was_saved() {
        let text = "\u{feff}café\r\n\r\ntea\rmilk\n";
        let utf_16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), &utf_16, b"caf\xe9\n\ntea\nmilk"] {
            assert!(open(bytes).unwrap().lines.iter().eq(["café", "", "tea", "milk"]));
        }
    }

    #[test]
    fn what_is_no_list_is_refused_with_its_reason() {
        let long = [b"a\n", &[b'b'; MAX_LINE + 1][..]].concat();
        for (bytes, reason) in [(&b" \n"[..], "empty"), (b"\0\0\0\0", "binary"), (&long, "line 2")]
        {
            let error = format!("{:#}", open(bytes).err().unwrap());
            assert!(error.contains(reason), "{error}");
        }
    }

    #[test]
    fn a_way_is_prepared_once_until_it_has_to_make_room() {
        let list = open(b"one\ntwo").unwrap();
        let [plain, sorted] = [false, true].map(|sorts_words| {
            let rewriting = Rewriting { normalizer: None, sorts_words };
            Preparation::new(rewriting, &Metric::Trigram, Unit::Char)
        });
        let first = list.prepare(&plain, usize::MAX);
        assert!(Arc::ptr_eq(&first, &list.prepare(&plain, usize::MAX)));
        list.prepare(&sorted, list.size());
        assert!(list.prepared(&plain).is_none() && list.prepared(&sorted).is_some());
    }
}
