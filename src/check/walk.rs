//! Finds the files to check.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};
use std::sync::mpsc;

use ignore::{WalkBuilder, WalkState};

use crate::project::{Projects, Syntax};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Target {
    /// As it is shown.
    pub(super) path: PathBuf,
    /// Whether the user asked for this very file.
    pub(super) is_named: bool,
}

impl Target {
    pub(super) fn is_standard_input(&self) -> bool {
        self.is_named && self.path == Path::new("-")
    }
}

/// `path` from the root, without dots. Links are not followed, so that it stays in its project.
pub(super) fn absolute(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in std::path::absolute(path).unwrap_or_default().components() {
        if part != Component::ParentDir || !plain.pop() {
            plain.push(part);
        }
    }
    plain
}

/// The files in order, and what could not be listed.
pub(super) fn targets(paths: &[PathBuf], projects: &Projects) -> (Vec<Target>, BTreeSet<String>) {
    let (folders, files): (Vec<_>, Vec<_>) = paths.iter().partition(|path| path.is_dir());
    let mut targets: Vec<Target> =
        files.into_iter().map(|path| Target { path: path.clone(), is_named: true }).collect();
    let (sender, found) = mpsc::channel();
    for folder in folders {
        WalkBuilder::new(folder).hidden(false).require_git(false).build_parallel().run(|| {
            Box::new(|entry| {
                let entry = match entry {
                    Ok(entry) => entry,
                    Err(error) => {
                        return sender
                            .send(Err(error.to_string()))
                            .map_or(WalkState::Quit, |()| WalkState::Continue);
                    }
                };
                let path = entry.path().strip_prefix(".").unwrap_or(entry.path());
                if entry.file_type().is_some_and(|kind| kind.is_file())
                    && Syntax::of(path).is_some()
                {
                    let _ = sender.send(Ok(Target { path: path.into(), is_named: false }));
                }
                let is_shut = entry.depth() > 0
                    && entry.file_type().is_some_and(|kind| kind.is_dir())
                    && is_excluded(&absolute(path), projects);
                if is_shut { WalkState::Skip } else { WalkState::Continue }
            })
        });
    }
    let mut errors = BTreeSet::new();
    for outcome in found.try_iter() {
        outcome.map_or_else(|error| _ = errors.insert(error), |target| targets.push(target));
    }
    // A file that is named and also found counts once, as named.
    targets.sort_by_cached_key(|target| (absolute(&target.path), !target.is_named));
    targets.dedup_by_key(|target| absolute(&target.path));
    (targets, errors)
}

fn is_excluded(folder: &Path, projects: &Projects) -> bool {
    [".git", ".hg", ".jj", ".svn"].iter().any(|name| folder.ends_with(name))
        || projects.of(folder.parent()).is_ok_and(|project| project.excludes(folder, true))
}
