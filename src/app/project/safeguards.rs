//! What may be changed when nobody looks at each change, as with `--write` and an editor's "Fix all".
//!
//! [`Misspelling::applied`] already spares a text's own markup, code and links, and the playground goes
//! by that alone. This adds the checks that need a file's path or the files around it.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use foldhash::HashSet;

use super::file_kind::{self, FileKind};
use super::own_file;
use super::repository::Rules;
use super::review::MAX_FILE_SIZE;
use crate::Misspelling;
use crate::markup::{Prose, links};

/// Why no fix is made in a whole file, if there is a reason. The user has not named its format, and
/// its `kind` is by its name or its first line.
pub(crate) fn reason_not_to_fix(path: &Path, kind: FileKind, text: &str) -> Option<&'static str> {
    if matches!(kind, FileKind::Unknown) && path.extension().is_some() {
        Some("its ending is unknown")
    } else if file_kind::is_test_data(path) {
        Some("it is in a folder of test data")
    } else if file_kind::is_migration(path, text) {
        Some("a tool may keep its checksum")
    } else {
        None
    }
}

/// Whether the first suggestion is sure, and breaks none of the `links`. If those are not known,
/// any heading may have one.
pub(crate) fn may_fix(found: &Misspelling, prose: Option<&Prose>, links: Option<&Links>) -> bool {
    let heading = prose.and_then(|prose| prose.landmarks.heading_key(found.span.start));
    let is_linked = |key| links.is_none_or(|links| links.targets().contains(key));
    found.applied && !heading.is_some_and(is_linked)
}

/// The headings that some files link to. They are only gathered once a heading has a fix.
pub(crate) struct Links {
    places: Vec<PathBuf>,
    targets: OnceLock<HashSet<String>>,
}

impl Links {
    /// Those of the files at or under these absolute `places`, but for what git ignores.
    pub(crate) fn within(places: Vec<PathBuf>) -> Self {
        Self { places, targets: OnceLock::new() }
    }

    fn targets(&self) -> &HashSet<String> {
        self.targets.get_or_init(|| {
            // A file that is being checked is usually in the repository too, and is read only once.
            let files: HashSet<PathBuf> = self.places.iter().flat_map(|it| files_at(it)).collect();
            let is_small =
                |path: &PathBuf| own_file::length(path).is_ok_and(|it| it <= MAX_FILE_SIZE);
            let small_files = files.into_iter().filter(is_small);
            let contents = small_files.filter_map(|path| own_file::read(&path).ok());
            contents.flat_map(|bytes| links::targets(&String::from_utf8_lossy(&bytes))).collect()
        })
    }
}

fn files_at(place: &Path) -> Vec<PathBuf> {
    if place.is_dir() { readable_files(place, &Rules::of(place)) } else { vec![place.into()] }
}

fn readable_files(folder: &Path, rules: &Rules) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in rules.entries(folder).unwrap_or_default() {
        if entry.kind.is_dir() {
            files.extend(readable_files(&entry.path, &rules.within(&entry.absolute)));
        } else if let FileKind::Readable(_) = FileKind::of(&entry.path) {
            files.push(entry.path);
        }
    }
    files
}
