//! Which files a repository has. As in git, the rules for ignoring start at its top, braces are plain
//! characters, and a pattern that cannot be read matches nothing.

use std::fs::{self, DirEntry, FileType};
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use ignore::gitignore::{Gitignore, GitignoreBuilder, gitconfig_excludes_path};

use super::own_file;
use super::settings::absolute;

const VERSION_CONTROL: [&str; 4] = [".git", ".hg", ".jj", ".svn"];

fn is_repository(folder: &Path) -> bool {
    folder.join(".git").exists()
}

/// The nearest folder at or above `folder` that git has as a repository.
pub(crate) fn repository_of(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|folder| is_repository(folder))
}

/// A file, a folder or a link.
pub(crate) struct Entry {
    /// As it is shown.
    pub(crate) path: PathBuf,
    pub(crate) absolute: PathBuf,
    pub(crate) kind: FileType,
}

/// The rules for ignoring that hold in one folder. The later ones override.
#[derive(Clone, Default)]
pub(crate) struct Rules(Vec<Rc<Gitignore>>);

impl Rules {
    /// Those that hold in `folder`, which is absolute.
    pub(crate) fn of(folder: &Path) -> Self {
        let mut way_down: Vec<&Path> = folder.ancestors().collect();
        way_down.reverse();
        way_down.into_iter().fold(Self::default(), |rules, folder| rules.within(folder))
    }

    /// Those that hold in `folder`, if these hold in its parent.
    pub(crate) fn within(&self, folder: &Path) -> Self {
        let mut rules = self.clone();
        if is_repository(folder) {
            rules = Self::default();
            for file in
                gitconfig_excludes_path().into_iter().chain([folder.join(".git/info/exclude")])
            {
                rules.add(folder, &file);
            }
        }
        rules.add(folder, &folder.join(".gitignore"));
        rules.add(folder, &folder.join(".ignore"));
        rules
    }

    /// Lists a `folder` by name, without what is ignored. These must be the rules of that folder.
    pub(crate) fn entries(&self, folder: &Path) -> io::Result<Vec<Entry>> {
        let mut listed = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
        listed.sort_by_key(DirEntry::file_name);
        let mut entries = Vec::new();
        for entry in listed {
            let kind = entry.file_type()?;
            let path = entry.path();
            let path = path.strip_prefix(".").unwrap_or(&path);
            let absolute = absolute(path);
            let is_version_control = VERSION_CONTROL.iter().any(|name| path.ends_with(name));
            if !is_version_control && !self.ignore(&absolute, kind.is_dir()) {
                entries.push(Entry { path: path.into(), absolute, kind });
            }
        }
        Ok(entries)
    }

    fn add(&mut self, folder: &Path, file: &Path) {
        let Ok(bytes) = own_file::read(file) else { return };
        let mut builder = GitignoreBuilder::new(folder);
        for line in String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').lines() {
            let _ = builder.add_line(None, &with_plain_braces(line));
        }
        self.0.extend(builder.build().map(Rc::new));
    }

    fn ignore(&self, path: &Path, is_folder: bool) -> bool {
        let mut verdicts = self.0.iter().rev().map(|rules| rules.matched(path, is_folder));
        verdicts.find(|verdict| !verdict.is_none()).is_some_and(|verdict| verdict.is_ignore())
    }
}

fn with_plain_braces(pattern: &str) -> String {
    let mut plain = String::new();
    for letter in pattern.chars() {
        if "{}".contains(letter) && !plain.ends_with('\\') {
            plain.push('\\');
        }
        plain.push(letter);
    }
    plain
}
