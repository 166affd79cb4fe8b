//! Follows a folder whose files requests ask for by name. Each is loaded on first use, and again
//! when it has changed. A name is only ever looked up in the folder's listing, so it is never a path.
//!
//! One thread lists the folder, and [`watch`] says what each listing means. An [`entry`] has a file's
//! states. Nothing is ever read under the lock, or on a request's thread.

mod entry;
mod read;
mod stored;
#[cfg(test)]
mod tests;
mod watch;

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError, Weak};
use std::{io, thread};

use anyhow::{Context, Result};
use bytes::Bytes;
use serde::Serialize;

use self::entry::{Availability, Contents, Entry};
use self::read::Reading;
pub(super) use self::stored::{Failure, Stored};
use self::watch::{FileName, Stability, Version};
use super::loader::{Loader, Pending, Task};
use super::problem::Problem;

/// What a folder has by one name.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct StoredFile {
    /// What to send in a request.
    name: String,
    /// Whether it is in memory. If not, its first use loads it.
    pub(super) loaded: bool,
    /// Why the file could not be read. If it is `loaded`, its last good contents are still in use.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) error: Option<String>,
}

type Entries<T> = BTreeMap<FileName, Entry<T>>;

pub(super) struct Folder<T> {
    path: Option<PathBuf>,
    pub(super) max_bytes: usize,
    entries: Mutex<Entries<T>>,
    pub(super) loader: LazyLock<Loader>,
    uses: AtomicU64,
}

/// What has come of a load.
enum Outcome<T> {
    Read(Result<Arc<T>, Failure>, Version),
    Restored(Result<Arc<T>, Failure>),
    Disturbed(Version),
}

impl<T: Stored> Folder<T> {
    /// Without a `path` it is empty. It is followed for as long as it is kept.
    pub(super) fn follow(path: Option<&Path>, max_bytes: usize) -> Result<Arc<Self>> {
        let folder = Self::new(path, max_bytes);
        if let Some(path) = path {
            folder.refresh(Stability::Settled).with_context(|| path.display().to_string())?;
            let weak = Arc::downgrade(&folder);
            thread::spawn(move || Self::keep_fresh(&weak));
        }
        Ok(folder)
    }

    fn new(path: Option<&Path>, max_bytes: usize) -> Arc<Self> {
        Arc::new(Self {
            path: path.map(Into::into),
            max_bytes,
            entries: Mutex::default(),
            loader: LazyLock::new(Loader::new),
            uses: AtomicU64::new(1),
        })
    }

    fn keep_fresh(folder: &Weak<Self>) {
        let mut was_readable = true;
        loop {
            thread::sleep(watch::INTERVAL);
            let Some(folder) = folder.upgrade() else { return };
            let outcome = folder.refresh(Stability::New { quiet: 0 });
            if was_readable && let Err(error) = &outcome {
                tracing::error!(%error, kind = T::FIELD, "cannot list the folder; kept its last files");
            }
            was_readable = outcome.is_ok();
        }
    }

    fn entries(&self) -> MutexGuard<'_, Entries<T>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.entries().range(files_named(name)).any(|(_, entry)| entry.is_offered())
    }

    pub(super) fn files(&self) -> Vec<StoredFile> {
        let mut files: Vec<StoredFile> = Vec::new();
        for (file, entry) in self.entries().iter().filter(|(_, entry)| entry.is_offered()) {
            let error = entry.failure.as_ref().map(|failure| Self::describe(file, failure));
            let loaded = entry.is_loaded();
            match files.last_mut().filter(|last| last.name == file.name) {
                Some(last) => {
                    last.loaded |= loaded;
                    last.error = last.error.take().or(error);
                }
                None => files.push(StoredFile { name: file.name.clone(), loaded, error }),
            }
        }
        files
    }

    /// The contents of each file with this `name`; there is one at least. Whatever is not in memory
    /// starts to load, and the request is to wait for it.
    pub(super) fn get(self: &Arc<Self>, name: &str) -> Result<Vec<Arc<T>>, Problem> {
        let now = self.uses.fetch_add(1, Ordering::Relaxed);
        let mut all = Vec::new();
        let mut why_none = None;
        let mut entries = self.entries();
        for (file, entry) in entries.range_mut(files_named(name)).filter(|it| it.1.is_offered()) {
            entry.last_use = now;
            let refusal = |failure| {
                Problem::Invalid(format!("`{}`: {}", T::FIELD, Self::describe(file, failure)))
            };
            match entry.availability() {
                Availability::Ready(contents) => all.push(contents),
                Availability::ToBeRestored(source) => {
                    return Err(Problem::Pending(self.load(file, entry, Some(source))));
                }
                Availability::ToBeRead => {
                    return Err(Problem::Pending(self.load(file, entry, None)));
                }
                Availability::BeingWritten => return Err(Problem::BeingWritten(T::FIELD)),
                // An empty list takes nothing away from the profile beside it.
                Availability::Bad(Failure::Empty) => why_none = Some(refusal(&Failure::Empty)),
                Availability::Bad(ref failure) => return Err(refusal(failure)),
            }
        }
        if all.is_empty() { Err(why_none.unwrap_or_else(|| self.unknown_name())) } else { Ok(all) }
    }

    fn unknown_name(&self) -> Problem {
        let field = T::FIELD;
        let advice = match self.path {
            Some(_) => format!("GET /{field}s names those that there are"),
            None => format!("this server was started without --{field}s"),
        };
        Problem::Invalid(format!("`{field}`: there is none by that name; {advice}"))
    }

    /// Callers see this, and have no business with the server's folders.
    fn describe(file: &FileName, failure: &Failure) -> String {
        format!("{}.{}: {failure}", file.name, T::ENDINGS[file.ending])
    }

    /// For when a file has come to take more memory than when it was loaded.
    pub(super) fn make_room(&self) {
        entry::make_room(self.entries().values_mut().collect(), self.max_bytes);
    }

    /// Lists the folder, and reads again what is in use and has changed. A file that was not there
    /// before starts as `of_new_files`.
    fn refresh(self: &Arc<Self>, of_new_files: Stability) -> io::Result<()> {
        let Some(folder) = &self.path else { return Ok(()) };
        let listing = watch::list(folder, T::ENDINGS)?;
        let mut entries = self.entries();
        entries.retain(|file, _| listing.contains_key(file));
        for (file, version) in listing {
            match (entries.get_mut(&file), version) {
                (Some(entry), Ok(version)) => {
                    entry.stability = entry.stability.after(&entry.listed, &version);
                    entry.listed = version;
                    if entry.is_due() {
                        self.load(&file, entry, None);
                    }
                }
                (Some(entry), Err(error)) => Self::fail(&file, entry, error.into()),
                (None, Ok(version)) => _ = entries.insert(file, Entry::new(version, of_new_files)),
                (None, Err(_)) => {}
            }
        }
        Ok(())
    }

    fn fail(file: &FileName, entry: &mut Entry<T>, failure: Failure) {
        if entry.failure.as_ref() != Some(&failure) {
            let error = Self::describe(file, &failure);
            tracing::error!(error, kind = T::FIELD, name = file.name, "cannot read the file");
        }
        entry.failure = Some(failure);
    }

    /// Starts to load a file, or the `source` that was kept of it, unless it is loading already.
    fn load(
        self: &Arc<Self>,
        file: &FileName,
        entry: &mut Entry<T>,
        source: Option<Bytes>,
    ) -> Pending {
        if let Some(task) = &entry.loading {
            return task.pending();
        }
        let task = Task::default();
        let pending = task.pending();
        entry.loading = Some(task);
        let folder = self.clone();
        let file = file.clone();
        let listed = entry.listed;
        self.loader.run(listed.length, move || {
            let outcome = match source {
                Some(source) => Outcome::Restored(folder.parse(&file, source)),
                None => folder.read(&file, listed),
            };
            folder.finish(&file, outcome);
        });
        pending
    }

    fn parse(&self, file: &FileName, source: Bytes) -> Result<Arc<T>, Failure> {
        read::parse(source, T::ENDINGS[file.ending], self.max_bytes).map(Arc::new)
    }

    fn read(&self, file: &FileName, listed: Version) -> Outcome<T> {
        let folder = self.path.as_deref().unwrap_or(Path::new(""));
        let path = folder.join(format!("{}.{}", file.name, T::ENDINGS[file.ending]));
        match read::read::<T>(&path, &listed, self.max_bytes) {
            Ok(Reading::Whole(source, version)) => Outcome::Read(self.parse(file, source), version),
            Ok(Reading::Disturbed(version)) => Outcome::Disturbed(version),
            Err(failure) => Outcome::Read(Err(failure), listed),
        }
    }

    fn finish(&self, file: &FileName, outcome: Outcome<T>) {
        let mut entries = self.entries();
        // If the file has been removed, its task has gone with it, which wakes those who wait.
        let Some(entry) = entries.get_mut(file) else { return };
        let Some(task) = entry.loading.take() else { return };
        let loaded = match outcome {
            Outcome::Read(parsed, version) => {
                entry.tried = Some(version);
                match &parsed {
                    Ok(_) => entry.failure = None,
                    Err(failure) => Self::fail(file, entry, failure.clone()),
                }
                parsed.ok()
            }
            Outcome::Restored(parsed) => {
                entry.drop_source();
                parsed.ok()
            }
            Outcome::Disturbed(version) => {
                entry.listed = version;
                entry.stability = Stability::BeingWritten { quiet: 0 };
                None
            }
        };
        if let Some(contents) = &loaded {
            entry.contents = Contents::Loaded(contents.clone());
            entry::make_room(entries.values_mut().collect(), self.max_bytes);
        }
        drop(entries);
        task.finish(loaded.map(|contents| contents as _));
    }
}

fn files_named(name: &str) -> RangeInclusive<FileName> {
    let with_ending = |ending| FileName { name: name.to_owned(), ending };
    with_ending(0)..=with_ending(usize::MAX)
}
