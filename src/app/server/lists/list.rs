//! One list, and the ways in which it has been prepared.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bytes::Bytes;

use super::lines::Lines;
use super::prepared::{Preparation, Prepared, Unprepared};
use crate::app::server::folder::{Failure, Folder, Stored};
use crate::app::server::loader::Task;
use crate::app::server::problem::Problem;
use crate::text::decode;

const MAX_LINES: usize = 4_000_000;

/// The longest line, in bytes. A file with a longer one is no list.
const MAX_LINE: usize = 10_000;

pub(in crate::app::server) struct List {
    lines: Arc<Lines>,
    /// The most recently used comes first.
    ways: Mutex<VecDeque<(Preparation, Progress)>>,
}

enum Progress {
    /// With the memory that is set aside for it, once it has begun.
    UnderWay {
        task: Task,
        bytes: usize,
    },
    Done(Arc<Prepared>),
    Failed(Failure),
}

impl Progress {
    fn bytes(&self) -> usize {
        match self {
            Self::UnderWay { bytes, .. } => *bytes,
            Self::Done(prepared) => prepared.bytes,
            Self::Failed(_) => 0,
        }
    }
}

impl Stored for List {
    const FIELD: &str = "list";
    const ENDINGS: &[&str] = &["txt"];
    /// A million titles take about 70 MB.
    const MAX_FILE_SIZE: u64 = 128 << 20;

    fn parse(source: Bytes, _: &str, _: usize) -> Result<Self, Failure> {
        let text = decode::decode(&source, None).map_err(Failure::malformed)?;
        let lines: Lines = decode::lines(&text).take(MAX_LINES + 1).map(str::trim).collect();
        if lines.len() > MAX_LINES {
            let cause = format!("it has more than the {MAX_LINES} lines that a list may have");
            return Err(Failure::Malformed(cause));
        }
        if let Some(index) = lines.iter().position(|line| line.len() > MAX_LINE) {
            let line = index + 1;
            let cause = format!("line {line} has more than the {MAX_LINE} bytes that one may have");
            return Err(Failure::Malformed(cause));
        }
        if lines.iter().all(str::is_empty) {
            return Err(Failure::Empty);
        }
        Ok(Self { lines: lines.into(), ways: Mutex::default() })
    }

    fn size(&self) -> usize {
        self.lines.bytes() + self.ways().iter().map(|(_, way)| way.bytes()).sum::<usize>()
    }

    fn source(&self, max_bytes: usize) -> Option<Bytes> {
        let lines = || self.lines.iter().flat_map(|line| [line, "\n"]).collect::<String>().into();
        (self.lines.bytes() <= max_bytes).then(lines)
    }
}

impl List {
    pub(in crate::app::server) fn len(&self) -> usize {
        self.lines.len()
    }

    pub(in crate::app::server) fn line(&self, index: usize) -> &str {
        self.lines.get(index)
    }

    fn ways(&self) -> MutexGuard<'_, VecDeque<(Preparation, Progress)>> {
        self.ways.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// If it is not prepared in this `way` yet, that is begun, and the request is to wait for it.
    pub(in crate::app::server) fn prepared(
        self: &Arc<Self>,
        way: &Preparation,
        folder: &Arc<Folder<Self>>,
    ) -> Result<Arc<Prepared>, Problem> {
        let mut ways = self.ways();
        let known = ways.iter().position(|(own, _)| own == way).and_then(|at| ways.remove(at));
        let is_new = known.is_none();
        let under_way = || (way.clone(), Progress::UnderWay { task: Task::default(), bytes: 0 });
        ways.push_front(known.unwrap_or_else(under_way));
        match &ways[0].1 {
            Progress::Done(prepared) => Ok(prepared.clone()),
            Progress::Failed(failure) => {
                Err(Problem::Invalid(format!("`list`: with these options, {failure}")))
            }
            Progress::UnderWay { task, .. } => {
                let pending = task.pending();
                if is_new {
                    self.start(way.clone(), task.clone(), folder);
                }
                Err(Problem::Pending(pending))
            }
        }
    }

    fn start(self: &Arc<Self>, way: Preparation, task: Task, folder: &Arc<Folder<Self>>) {
        let list = self.clone();
        let owner = folder.clone();
        folder.loader.run(self.lines.bytes() as u64, move || {
            let outcome = catch_unwind(AssertUnwindSafe(|| list.prepare(&way, &task, &owner)));
            let progress = match outcome {
                Ok(Ok(prepared)) => Some(Progress::Done(prepared.into())),
                Ok(Err(Unprepared::Abandoned)) => None,
                Ok(Err(Unprepared::Failed(failure))) => Some(Progress::Failed(failure)),
                Err(_) => Some(Progress::Failed(Failure::malformed("it cannot be prepared"))),
            };
            list.set(&way, progress, owner.max_bytes);
            owner.make_room();
            task.finish(Some(list));
        });
    }

    /// Makes room first, and stops once nobody waits for the `task`.
    fn prepare(
        &self,
        way: &Preparation,
        task: &Task,
        folder: &Folder<Self>,
    ) -> Result<Prepared, Unprepared> {
        let fits =
            |bytes: usize| Failure::unless_within(self.lines.bytes() + bytes, folder.max_bytes);
        let reserve = |bytes: usize| {
            fits(bytes)?;
            let progress = Progress::UnderWay { task: task.clone(), bytes };
            self.set(way, Some(progress), folder.max_bytes);
            folder.make_room();
            Ok(())
        };
        let prepared = Prepared::new(&self.lines, way, &reserve, &|| task.is_awaited())?;
        fits(prepared.bytes)?;
        Ok(prepared)
    }

    /// The least recently used ways make room, to keep within `max_bytes`.
    fn set(&self, way: &Preparation, progress: Option<Progress>, max_bytes: usize) {
        let mut ways = self.ways();
        ways.retain(|(own, _)| own != way);
        let Some(progress) = progress else { return };
        let mut bytes = self.lines.bytes() + progress.bytes();
        ways.retain(|(_, earlier)| {
            bytes += earlier.bytes();
            bytes <= max_bytes || !matches!(earlier, Progress::Done(_))
        });
        ways.push_front((way.clone(), progress));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::server::rewriting::Rewriting;
    use crate::distance::{Metric, Unit};

    fn open(bytes: &[u8]) -> Result<List, Failure> {
        List::parse(bytes.to_vec().into(), "txt", usize::MAX)
    }

    fn way(sorts_words: bool) -> Preparation {
        Preparation::new(Rewriting { normalizer: None, sorts_words }, &Metric::Trigram, Unit::Char)
    }

    fn prepared(
        list: &Arc<List>,
        sorts_words: bool,
        max_bytes: usize,
    ) -> Result<Arc<Prepared>, Problem> {
        let folder = Folder::follow(None, max_bytes).unwrap();
        loop {
            match list.prepared(&way(sorts_words), &folder) {
                Err(Problem::Pending(pending)) => _ = pending.wait(),
                outcome => return outcome,
            }
        }
    }

    #[test]
    fn lines_keep_their_numbers_however_the_file_was_saved() {
        let text = "\u{feff}café \r\n\r\ntea\rmilk\n";
        let utf_16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), &utf_16, b"caf\xe9\n\ntea\nmilk"] {
            let list = open(bytes).unwrap();
            assert!(list.lines.iter().eq(["café", "", "tea", "milk"]));
            assert!(
                open(&list.source(usize::MAX).unwrap()).unwrap().lines.iter().eq(list.lines.iter())
            );
        }
    }

    #[test]
    fn what_is_no_list_is_refused_with_its_reason() {
        let long = [b"a\n", &[b'b'; MAX_LINE + 1][..]].concat();
        for (bytes, reason) in [(&b" \n"[..], "empty"), (b"\0\0\0\0", "binary"), (&long, "line 2")]
        {
            let error = open(bytes).err().unwrap().to_string();
            assert!(error.contains(reason), "{error}");
        }
    }

    #[test]
    fn a_way_is_prepared_once_until_it_has_to_make_room() {
        let list = Arc::new(open(b"one\ntwo").unwrap());
        let first = prepared(&list, false, usize::MAX).unwrap();
        assert!(Arc::ptr_eq(&first, &prepared(&list, false, usize::MAX).unwrap()));
        prepared(&list, true, list.size()).unwrap();
        assert!(list.ways().iter().map(|(own, _)| own).eq([&way(true)]));
    }

    #[test]
    fn a_way_that_cannot_fit_is_refused() {
        let list = Arc::new(open(b"one\ntwo").unwrap());
        let refusal = prepared(&list, false, list.size()).err().unwrap();
        assert!(refusal.to_string().contains("--max-loaded"), "{refusal}");
    }

    #[test]
    fn preparing_stops_when_nobody_waits() {
        let lines = open(b"one\ntwo").unwrap().lines;
        let outcome = Prepared::new(&lines, &way(false), &|_| Ok(()), &|| false);
        assert!(matches!(outcome, Err(Unprepared::Abandoned)));
    }
}
