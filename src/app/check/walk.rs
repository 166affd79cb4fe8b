//! Finds the files to check.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use ignore::gitignore::Gitignore;

use super::summary::Summary;
use crate::app::project::file_kind::FileKind;
use crate::app::project::repository::{Entry, Rules};
use crate::app::project::review::Skip;
use crate::app::project::{Projects, absolute, patterns};

pub(crate) struct Target {
    /// As it is shown.
    pub(crate) path: PathBuf,
    pub(super) absolute: PathBuf,
    /// Whether the user asked for this very file.
    pub(crate) is_named: bool,
}

impl Target {
    pub(super) fn is_standard_input(&self) -> bool {
        self.is_named && self.path == Path::new("-")
    }
}

pub(super) struct Walk<'a> {
    /// Those whose settings may exclude a file.
    projects: Option<&'a Projects>,
    /// From `--exclude`.
    exclude: Gitignore,
    summary: &'a mut Summary,
    targets: Vec<Target>,
}

impl<'a> Walk<'a> {
    pub(super) fn new(
        projects: Option<&'a Projects>,
        exclude: &[String],
        summary: &'a mut Summary,
    ) -> Result<Self> {
        let exclude = patterns(&absolute(Path::new(".")), exclude).context("--exclude")?;
        Ok(Self { projects, exclude, summary, targets: Vec::new() })
    }

    /// The files at or under `paths`, in order.
    pub(super) fn targets(mut self, paths: &[PathBuf]) -> Vec<Target> {
        for path in paths {
            let target = Target { path: path.clone(), absolute: absolute(path), is_named: true };
            let is_folder = path.is_dir() && !target.is_standard_input();
            if !target.is_standard_input() && self.excludes(&target.absolute, is_folder) {
                self.summary.skip(Skip::Excluded, path);
            } else if is_folder {
                self.folder(path, &Rules::of(&target.absolute));
            } else {
                self.targets.push(target);
            }
        }
        // A file that is named and also found counts once, as named.
        let mut targets = self.targets;
        targets.sort_by(|a, b| a.absolute.cmp(&b.absolute).then(b.is_named.cmp(&a.is_named)));
        targets.dedup_by(|a, b| a.absolute == b.absolute);
        targets
    }

    fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        let mut folders = path.ancestors().skip(1).take_while(|it| *it != self.exclude.path());
        self.exclude.matched(path, is_folder).is_ignore()
            || folders.any(|folder| self.exclude.matched(folder, true).is_ignore())
            || self.projects.is_some_and(|it| it.excludes(path, is_folder))
    }

    fn folder(&mut self, folder: &Path, rules: &Rules) {
        match rules.entries(folder) {
            Ok(entries) => {
                for entry in entries {
                    self.entry(entry, rules);
                }
            }
            Err(error) => self.summary.fail(format!("{}: {error}", folder.display())),
        }
    }

    fn entry(&mut self, entry: Entry, rules: &Rules) {
        let Entry { path, absolute, kind } = entry;
        let is_folder = kind.is_dir();
        let is_readable = matches!(FileKind::of(&path), FileKind::Readable(_));
        if self.exclude.matched(&absolute, is_folder).is_ignore()
            || self.projects.is_some_and(|it| it.excludes_itself(&absolute, is_folder))
        {
            self.summary.skip(Skip::Excluded, &path);
        } else if is_folder {
            self.folder(&path, &rules.within(&absolute));
        } else if kind.is_symlink() {
            self.summary.skip(Skip::Link, &path);
        } else if kind.is_file() && is_readable {
            self.targets.push(Target { path, absolute, is_named: false });
        } else {
            self.summary.skip(Skip::OtherKind, &path);
        }
    }
}
