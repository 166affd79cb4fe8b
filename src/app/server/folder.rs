//! Follows a folder whose files requests ask for by name. Each is loaded on first use, and again
//! when it has changed. A name is only ever looked up in the folder's listing, so it is never a path.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::{Duration, SystemTime};
use std::{fs, io, thread};

use anyhow::{Context, Result};
use serde::Serialize;

use super::problem::Problem;

/// How often the folder is listed. A file is loaded again once two listings agree on it, so that
/// one that is being written is left until it is whole.
const INTERVAL: Duration = Duration::from_secs(1);

/// What a folder's files hold.
pub(super) trait Stored: Send + Sync + Sized + 'static {
    /// The request's field that names one.
    const FIELD: &str;
    /// Of two files with one name, that with the earlier ending is taken.
    const ENDINGS: &[&str];

    fn open(path: &Path) -> Result<Self>;

    /// About how much memory it takes, in bytes.
    fn size(&self) -> usize;
}

/// Tells one state of a file from another.
#[derive(Clone, PartialEq)]
struct Version {
    /// With its links followed, since a ConfigMap swaps one.
    path: PathBuf,
    length: u64,
    modified: Option<SystemTime>,
}

impl Version {
    fn of(path: &Path) -> io::Result<Self> {
        let file = fs::metadata(path)?;
        if !file.is_file() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        Ok(Self {
            path: fs::canonicalize(path)?,
            length: file.len(),
            modified: file.modified().ok(),
        })
    }
}

struct Entry<T> {
    path: PathBuf,
    /// As of the last listing.
    listed: Version,
    state: State<T>,
    last_use: u64,
}

/// What has come of a file. `tried` is the version that was last opened.
enum State<T> {
    /// Nobody has asked for it, or it has made room for others.
    Unread,
    Loaded {
        contents: Arc<T>,
        tried: Option<Version>,
    },
    Bad {
        error: String,
        tried: Option<Version>,
    },
    /// It has gone bad, and its last good contents stay in use.
    Outdated {
        contents: Arc<T>,
        error: String,
        tried: Option<Version>,
    },
}

impl<T> State<T> {
    fn contents(&self) -> Option<&Arc<T>> {
        match self {
            Self::Loaded { contents, .. } | Self::Outdated { contents, .. } => Some(contents),
            Self::Unread | Self::Bad { .. } => None,
        }
    }

    fn error(&self) -> Option<&String> {
        match self {
            Self::Bad { error, .. } | Self::Outdated { error, .. } => Some(error),
            Self::Unread | Self::Loaded { .. } => None,
        }
    }

    fn tried(&self) -> Option<&Version> {
        match self {
            Self::Unread => None,
            Self::Loaded { tried, .. } | Self::Bad { tried, .. } | Self::Outdated { tried, .. } => {
                tried.as_ref()
            }
        }
    }

    /// Once the version `tried` has been opened with this `outcome`.
    fn after(&self, outcome: Result<T, String>, tried: Option<Version>) -> Self {
        match (outcome, self.contents().cloned()) {
            (Ok(contents), _) => Self::Loaded { contents: contents.into(), tried },
            (Err(error), Some(contents)) => Self::Outdated { contents, error, tried },
            (Err(error), None) => Self::Bad { error, tried },
        }
    }
}

/// One of a folder's files.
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

pub(super) struct Folder<T> {
    path: Option<PathBuf>,
    max_bytes: usize,
    entries: Mutex<BTreeMap<String, Entry<T>>>,
    /// Files are opened one at a time, so that many requests for one load it once.
    opening: Mutex<()>,
    uses: AtomicU64,
}

impl<T: Stored> Folder<T> {
    /// Without a `path` it is empty. It is followed for as long as it is kept.
    pub(super) fn follow(path: Option<&Path>, max_bytes: usize) -> Result<Arc<Self>> {
        let folder = Arc::new(Self::new(path, max_bytes));
        if let Some(path) = path {
            folder.refresh().with_context(|| path.display().to_string())?;
            let weak = Arc::downgrade(&folder);
            thread::spawn(move || Self::keep_fresh(&weak));
        }
        Ok(folder)
    }

    fn new(path: Option<&Path>, max_bytes: usize) -> Self {
        let path = path.map(Into::into);
        Self {
            path,
            max_bytes,
            entries: Mutex::default(),
            opening: Mutex::default(),
            uses: 0.into(),
        }
    }

    fn keep_fresh(folder: &Weak<Self>) {
        let mut was_readable = true;
        while let Some(folder) = folder.upgrade() {
            let outcome = folder.refresh();
            if let Some(error) = outcome.as_ref().err().filter(|_| was_readable) {
                tracing::error!(%error, kind = T::FIELD, "cannot list the folder; kept its last files");
            }
            was_readable = outcome.is_ok();
            drop(folder);
            thread::sleep(INTERVAL);
        }
    }

    fn entries(&self) -> MutexGuard<'_, BTreeMap<String, Entry<T>>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.entries().contains_key(name)
    }

    pub(super) fn files(&self) -> Vec<StoredFile> {
        let describe = |(name, entry): (&String, &Entry<T>)| StoredFile {
            name: name.clone(),
            loaded: entry.state.contents().is_some(),
            error: entry.state.error().cloned(),
        };
        self.entries().iter().map(describe).collect()
    }

    /// If the file is not in memory, it is loaded now if the caller `may_wait`.
    pub(super) fn get(&self, name: &str, may_wait: bool) -> Result<Arc<T>, Problem> {
        if let Some(loaded) = self.in_memory(name)? {
            return Ok(loaded);
        }
        if !may_wait {
            return Err(Problem::MustWait);
        }
        self.open(name);
        self.in_memory(name)?.ok_or(Problem::Overloaded)
    }

    fn in_memory(&self, name: &str) -> Result<Option<Arc<T>>, Problem> {
        let field = T::FIELD;
        let mut entries = self.entries();
        let Some(entry) = entries.get_mut(name) else {
            let advice = match self.path {
                Some(_) => format!("GET /{field}s names those that there are"),
                None => format!("this server was started without --{field}s"),
            };
            return Err(Problem::Invalid(format!(
                "`{field}`: there is none by that name; {advice}"
            )));
        };
        entry.last_use = self.uses.fetch_add(1, Ordering::Relaxed);
        match &entry.state {
            State::Bad { error, .. } => Err(Problem::Invalid(format!("`{field}`: {error}"))),
            state => Ok(state.contents().cloned()),
        }
    }

    fn open(&self, name: &str) {
        let _alone = self.opening.lock().unwrap_or_else(PoisonError::into_inner);
        let is_due = |entry: &&Entry<T>| entry.state.tried() != Some(&entry.listed);
        let Some(path) = self.entries().get(name).filter(is_due).map(|it| it.path.clone()) else {
            return;
        };
        let before = Version::of(&path).ok();
        let outcome = T::open(&path);
        let is_steady = Version::of(&path).ok() == before;

        let mut entries = self.entries();
        let Some(entry) = entries.get_mut(name) else { return };
        if !is_steady && entry.state.contents().is_some() {
            return;
        }
        let outcome = outcome.map_err(|error| without_folders(&error, &path));
        if let Err(error) = &outcome {
            tracing::error!(%error, kind = T::FIELD, name, "cannot read the file");
        }
        entry.state = entry.state.after(outcome, before);
        self.make_room(&mut entries, name);
    }

    /// Makes room for a file that now takes more memory than when it was opened.
    pub(super) fn has_grown(&self, name: &str) {
        self.make_room(&mut self.entries(), name);
    }

    /// What has no good file any more could not be loaded again, so it stays.
    fn make_room(&self, entries: &mut BTreeMap<String, Entry<T>>, newest: &str) {
        let size = |entry: &Entry<T>| entry.state.contents().map_or(0, |loaded| loaded.size());
        let mut bytes: usize = entries.values().map(size).sum();
        while bytes > self.max_bytes {
            let may_go = |(name, entry): &(&String, &mut Entry<T>)| {
                *name != newest && matches!(entry.state, State::Loaded { .. })
            };
            let oldest = entries.iter_mut().filter(may_go).min_by_key(|(_, entry)| entry.last_use);
            let Some((_, oldest)) = oldest else { return };
            bytes = bytes.saturating_sub(size(oldest));
            oldest.state = State::Unread;
        }
    }

    /// Lists the folder, and opens again what is in use and has changed.
    fn refresh(&self) -> io::Result<()> {
        let Some(folder) = &self.path else { return Ok(()) };
        let listing = list(folder, T::ENDINGS)?;
        let mut changed = Vec::new();
        let mut entries = self.entries();
        entries.retain(|name, _| listing.contains_key(name));
        for (name, (path, listed)) in listing {
            let Some(entry) = entries.get_mut(&name) else {
                entries.insert(name, Entry { path, listed, state: State::Unread, last_use: 0 });
                continue;
            };
            let is_stale = entry.state.tried().is_some_and(|tried| *tried != listed);
            if is_stale && entry.listed == listed {
                changed.push(name);
            }
            entry.path = path;
            entry.listed = listed;
        }
        drop(entries);
        changed.iter().for_each(|name| self.open(name));
        Ok(())
    }
}

/// Callers see the error, and have no business with the server's folders.
fn without_folders(error: &anyhow::Error, path: &Path) -> String {
    let own_name = Path::new(path.file_name().unwrap_or_default()).display().to_string();
    format!("{error:#}").replace(&path.display().to_string(), &own_name)
}

/// Each file with one of the `endings`, by its name. Hidden ones are an editor's or Kubernetes'.
fn list(folder: &Path, endings: &[&str]) -> io::Result<BTreeMap<String, (PathBuf, Version)>> {
    let paths: Vec<PathBuf> = fs::read_dir(folder)?.flatten().map(|entry| entry.path()).collect();
    let mut listing = BTreeMap::new();
    for ending in endings.iter().rev() {
        for path in paths.iter().filter(|path| path.extension().is_some_and(|own| own == *ending)) {
            let name = path.file_stem().and_then(|name| name.to_str());
            if let Some(name) = name.filter(|name| !name.starts_with('.'))
                && let Ok(version) = Version::of(path)
            {
                listing.insert(name.to_owned(), (path.clone(), version));
            }
        }
    }
    Ok(listing)
}

#[cfg(test)]
mod tests {
    use tempfile::TempDir;

    use super::*;

    impl Stored for u32 {
        const FIELD: &str = "number";
        const ENDINGS: &[&str] = &["txt"];

        fn open(path: &Path) -> Result<Self> {
            Ok(fs::read_to_string(path)?.parse()?)
        }

        fn size(&self) -> usize {
            1
        }
    }

    struct Followed(TempDir, Folder<u32>);

    impl Followed {
        fn with_room_for(count: usize) -> Self {
            let files = TempDir::new().unwrap();
            let folder = Folder::new(Some(files.path()), count);
            Self(files, folder)
        }

        /// Writes a file, and lists the folder once.
        fn write(&self, name: &str, text: &str) {
            fs::write(self.0.path().join(name), text).unwrap();
            self.1.refresh().unwrap();
        }

        fn get(&self, name: &str) -> Option<u32> {
            self.1.get(name, true).ok().map(|number| *number)
        }
    }

    #[test]
    fn a_change_is_taken_once_it_has_settled_and_a_bad_one_never() {
        let folder = Followed::with_room_for(9);
        folder.write("a.txt", "1");
        assert_eq!(folder.get("a"), Some(1));
        folder.write("a.txt", "22");
        folder.write("a.txt", "223");
        assert_eq!(folder.get("a"), Some(1));
        folder.1.refresh().unwrap();
        assert_eq!(folder.get("a"), Some(223));

        folder.write("a.txt", "many");
        folder.1.refresh().unwrap();
        assert!(folder.get("a") == Some(223) && folder.1.files()[0].error.is_some());
        fs::remove_file(folder.0.path().join("a.txt")).unwrap();
        folder.1.refresh().unwrap();
        assert_eq!(folder.get("a"), None);
    }

    #[test]
    fn the_least_recently_used_makes_room() {
        let folder = Followed::with_room_for(2);
        ["a.txt", "b.txt", "c.txt"].iter().for_each(|name| folder.write(name, "1"));
        assert!(["a", "b", "a", "c"].iter().all(|name| folder.get(name).is_some()));
        assert!(folder.1.files().iter().map(|file| file.loaded).eq([true, false, true]));
        assert_eq!(folder.get("b"), Some(1));
    }

    #[test]
    fn a_name_is_no_path() {
        let folder = Followed::with_room_for(9);
        folder.write("a.txt", "1");
        assert!(["./a", "a.txt", "../a", ""].iter().all(|name| folder.get(name).is_none()));
    }

    #[cfg(unix)]
    #[test]
    fn a_swapped_link_is_followed() {
        let folder = Followed::with_room_for(9);
        let path = |name: &str| folder.0.path().join(name);
        std::os::unix::fs::symlink("..data/a.txt", path("a.txt")).unwrap();
        for (version, number) in [("..first", 1), ("..second", 2)] {
            fs::create_dir(path(version)).unwrap();
            fs::write(path(version).join("a.txt"), number.to_string()).unwrap();
            std::os::unix::fs::symlink(version, path("..new")).unwrap();
            fs::rename(path("..new"), path("..data")).unwrap();
            (0..2).for_each(|_| folder.1.refresh().unwrap());
            assert_eq!(folder.get("a"), Some(number));
        }
    }
}
