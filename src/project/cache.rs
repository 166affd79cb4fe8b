//! Finds each file's project, and reads each project once.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::SystemTime;

use super::loaded::{Project, Registries, SETTINGS, WORDS};

/// When a file was last changed, and its length; nothing if it is not there.
type Stamp = Option<(SystemTime, u64)>;

fn stamp(path: &Path) -> Stamp {
    fs::metadata(path).and_then(|file| Ok((file.modified()?, file.len()))).ok()
}

/// A project, or why it could not be read; and the files that it was read from.
struct Reading {
    project: Result<Arc<Project>, String>,
    #[cfg_attr(not(feature = "lsp"), expect(dead_code))]
    files: Vec<(PathBuf, Stamp)>,
}

#[derive(Default)]
pub(crate) struct Projects(Mutex<Cache>);

#[derive(Default)]
struct Cache {
    /// For each folder that has been asked about, its project's root.
    roots: BTreeMap<PathBuf, Option<PathBuf>>,
    readings: BTreeMap<Option<PathBuf>, Reading>,
    /// Dictionaries are slow to load, so they outlast a change to the settings.
    registries: Registries,
}

impl Projects {
    /// The project of the files in `folder`, which is absolute. Without one, the defaults.
    pub(crate) fn of(&self, folder: Option<&Path>) -> Result<Arc<Project>, String> {
        let cache = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let root = folder.and_then(|folder| {
            cache.roots.entry(folder.into()).or_insert_with(|| root_of(folder)).clone()
        });
        let reading = cache.readings.entry(root.clone()).or_insert_with(|| {
            let mut files = Vec::new();
            let project = Project::read(root, &mut cache.registries, &mut |path| {
                files.push((path.to_owned(), stamp(path)))
            });
            Reading { project: project.map(Arc::new).map_err(|error| format!("{error:#}")), files }
        });
        reading.project.clone()
    }

    /// Forgets what has changed on disk, and tells whether anything had.
    #[cfg(feature = "lsp")]
    pub(crate) fn refresh(&self) -> bool {
        let Cache { roots, readings, registries } =
            &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let before = roots.len() + readings.len();
        roots.retain(|folder, root| root_of(folder) == *root);
        for (_, reading) in readings.extract_if(.., |_, reading| {
            reading.files.iter().any(|(path, old)| stamp(path) != *old)
        }) {
            let has_changed = |(_, path): &(String, PathBuf)| {
                reading.files.iter().any(|(read, old)| read == path && stamp(path) != *old)
            };
            registries.retain(|(lexicons, frequencies, _), _| {
                !lexicons.iter().chain(frequencies).any(has_changed)
            });
        }
        roots.len() + readings.len() < before
    }
}

fn root_of(folder: &Path) -> Option<PathBuf> {
    [SETTINGS, WORDS]
        .into_iter()
        .find_map(|name| folder.ancestors().find(|folder| folder.join(name).exists()))
        .map(Into::into)
}
