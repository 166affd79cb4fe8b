//! Which files git ignores. As in git, the rules start at a repository's top, braces are plain
//! characters, and a pattern that cannot be read matches nothing.

use std::path::Path;
use std::rc::Rc;

use ignore::gitignore::{Gitignore, GitignoreBuilder, gitconfig_excludes_path};

use crate::app::project::own_file;
use crate::app::project::safeguards::is_repository;

/// Those that hold in one folder. The later ones override.
#[derive(Clone, Default)]
pub(super) struct Rules(Vec<Rc<Gitignore>>);

impl Rules {
    /// Those that hold in `folder`, which is absolute.
    pub(super) fn of(folder: &Path) -> Self {
        let mut way_down: Vec<&Path> = folder.ancestors().collect();
        way_down.reverse();
        way_down.into_iter().fold(Self::default(), |rules, folder| rules.within(folder))
    }

    /// Those that hold in `folder`, if these hold in its parent.
    pub(super) fn within(&self, folder: &Path) -> Self {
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

    fn add(&mut self, folder: &Path, file: &Path) {
        let Ok(bytes) = own_file::read(file) else { return };
        let mut builder = GitignoreBuilder::new(folder);
        for line in String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').lines() {
            let _ = builder.add_line(None, &with_plain_braces(line));
        }
        self.0.extend(builder.build().map(Rc::new));
    }

    pub(super) fn ignore(&self, path: &Path, is_folder: bool) -> bool {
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
