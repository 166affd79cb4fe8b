//! Finds each file's project and baseline, and reads each of those once.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use super::baseline::{self, Baseline};
use super::loaded::{Caller, Project, Registries};
use super::settings::{SETTINGS, WORDS};

/// When a file was last changed, and its length; nothing if it is not there.
type Stamp = Option<(SystemTime, u64)>;

fn stamp(path: &Path) -> Stamp {
    fs::metadata(path).and_then(|file| Ok((file.modified()?, file.len()))).ok()
}

/// What was read, or why it could not be; and the files that it was read from.
struct Reading<T> {
    outcome: Result<Arc<T>, String>,
    files: Vec<(PathBuf, Stamp)>,
}

impl<T> Reading<T> {
    /// `read` is to tell its argument of each file that it reads.
    fn of(read: impl FnOnce(&mut dyn FnMut(&Path)) -> anyhow::Result<T>) -> Self {
        let mut files = Vec::new();
        let outcome = read(&mut |path| files.push((path.to_owned(), stamp(path))));
        Self { outcome: outcome.map(Arc::new).map_err(|error| format!("{error:#}")), files }
    }

    fn changed_files(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().filter(|(path, old)| stamp(path) != *old).map(|(path, _)| &**path)
    }
}

/// The files that rule a folder.
#[derive(Clone, PartialEq)]
struct Nearest {
    /// Its settings, or else its words.
    project: Option<PathBuf>,
    baseline: Option<PathBuf>,
}

impl Nearest {
    fn to(folder: &Path) -> Self {
        let find = |name| folder.ancestors().map(|it| it.join(name)).find(|path| path.exists());
        Self { project: find(SETTINGS).or_else(|| find(WORDS)), baseline: find(baseline::NAME) }
    }
}

#[derive(Default)]
pub(crate) struct Projects {
    caller: Caller,
    cache: Mutex<Cache>,
}

#[derive(Default)]
struct Cache {
    /// For each folder that has been asked about.
    nearest: BTreeMap<PathBuf, Nearest>,
    projects: BTreeMap<Option<PathBuf>, Reading<Project>>,
    baselines: BTreeMap<PathBuf, Reading<Baseline>>,
    /// Dictionaries are slow to load, so they outlast a change to the settings.
    registries: Registries,
}

impl Cache {
    fn nearest(&mut self, folder: &Path) -> &Nearest {
        self.nearest.entry(folder.into()).or_insert_with(|| Nearest::to(folder))
    }
}

/// All paths are absolute.
impl Projects {
    pub(crate) fn for_caller(caller: Caller) -> Self {
        Self { caller, ..Self::default() }
    }

    fn cache(&self) -> MutexGuard<'_, Cache> {
        self.cache.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The project of the files in `folder`. Without one, the defaults.
    pub(crate) fn of(&self, folder: Option<&Path>) -> Result<Arc<Project>, String> {
        let cache = &mut *self.cache();
        let file = self.caller.settings.clone().or_else(|| cache.nearest(folder?).project.clone());
        let reading = cache.projects.entry(file.clone()).or_insert_with(|| {
            Reading::of(|watch| {
                Project::read(file.as_deref(), &self.caller, &mut cache.registries, watch)
            })
        });
        reading.outcome.clone()
    }

    /// The folder of the nearest baseline at or above `folder`.
    pub(crate) fn baseline_folder(&self, folder: &Path) -> Option<PathBuf> {
        Some(self.cache().nearest(folder).baseline.as_ref()?.parent()?.into())
    }

    pub(crate) fn baseline(&self, folder: Option<&Path>) -> Result<Option<Arc<Baseline>>, String> {
        let Some(home) = folder.and_then(|it| self.baseline_folder(it)) else { return Ok(None) };
        let mut cache = self.cache();
        let reading = cache.baselines.entry(home.clone()).or_insert_with(|| {
            Reading::of(|watch| {
                watch(&home.join(baseline::NAME));
                Baseline::read(&home)
            })
        });
        reading.outcome.clone().map(Some)
    }

    /// Whether the project of its folder names this very `path`.
    pub(crate) fn excludes_itself(&self, path: &Path, is_folder: bool) -> bool {
        self.of(path.parent()).is_ok_and(|project| project.excludes(path, is_folder))
    }

    /// Whether a walk would leave out `path`, or a folder on the way to it.
    pub(crate) fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        self.excludes_itself(path, is_folder)
            || path.ancestors().skip(1).any(|folder| self.excludes_itself(folder, true))
    }

    /// Forgets what has changed on disk, and tells whether anything had.
    pub(crate) fn refresh(&self) -> bool {
        let Cache { nearest, projects, baselines, registries } = &mut *self.cache();
        let before = nearest.len() + projects.len() + baselines.len();
        nearest.retain(|folder, files| Nearest::to(folder) == *files);
        baselines.retain(|_, reading| reading.changed_files().next().is_none());
        projects.retain(|_, reading| {
            let changed: Vec<&Path> = reading.changed_files().collect();
            registries.retain(|files, _| !files.paths().any(|it| changed.contains(&it)));
            changed.is_empty()
        });
        nearest.len() + projects.len() + baselines.len() < before
    }
}
