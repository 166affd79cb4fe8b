//! The files that languages come from, as flags or a project's settings name them.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::error::LanguageError;
use super::installed::{self, Found};
use super::language::{Language, Origin};
use super::tags;
use crate::Dialect;
use crate::rules::VARIETIES;

/// New Zealand spells as Australia does, and Ireland and South Africa as Britain does.
#[rustfmt::skip]
const ENGLISH: [(&str, Option<Dialect>); 8] = [
    ("en", None), ("en-US", Some(Dialect::American)), ("en-GB", Some(Dialect::British)),
    ("en-CA", Some(Dialect::Canadian)), ("en-AU", Some(Dialect::Australian)), ("en-NZ", Some(Dialect::Australian)),
    ("en-IE", Some(Dialect::British)), ("en-ZA", Some(Dialect::British)),
];

/// Each pair is a tag and a path.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct LanguageFiles {
    pub(crate) lexicons: Vec<(String, PathBuf)>,
    /// The tags of languages whose files are to be found: in `dictionaries`, or else on the system.
    pub(crate) wanted: Vec<String>,
    /// Folders of Hunspell dictionaries and compiled lexicons.
    pub(crate) dictionaries: Vec<PathBuf>,
    pub(crate) frequencies: Vec<(String, PathBuf)>,
    /// `wordfreq`'s data, for the languages that have no `frequencies` of their own.
    pub(crate) frequency_folders: Vec<PathBuf>,
}

impl LanguageFiles {
    /// Reads no lexicon yet.
    pub(super) fn languages(&self) -> Result<Vec<Language>> {
        let mut all = Vec::from(ENGLISH.map(|(tag, dialect)| Language::english(tag, dialect)));
        self.add_lexicons(&mut all)?;
        let mut offered = Vec::new();
        for folder in &self.dictionaries {
            ensure!(
                !folder.is_file(),
                "{}: name the folder that has this dictionary",
                name(folder)
            );
            offered.extend(installed::in_folder(folder).with_context(|| name(folder))?);
        }
        let named = all.len();
        for tag in &self.wanted {
            let tag = tag.replace('_', "-");
            if !has_tag(&all, &tag) && tags::find(&all[..named], &tag).is_none() {
                all.push(Language::from_file(&tag, path_for(&tag, &offered)?, false));
            }
        }
        for Found { tag, path } in offered {
            if !has_tag(&all, &tag) {
                all.push(Language::from_file(&tag, path, true));
            }
        }
        for tag in VARIETIES {
            if !has_tag(&all, tag) {
                all.extend(all.iter().find_map(|language| language.variety(tag)));
            }
        }
        self.add_counts_from_folders(&mut all)?;
        self.add_named_counts(&mut all)?;
        Ok(all)
    }

    /// The files that are named one by one.
    #[cfg(any(feature = "check", feature = "lsp"))]
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.lexicons.iter().chain(&self.frequencies).map(|(_, path)| &**path)
    }

    fn add_lexicons(&self, all: &mut Vec<Language>) -> Result<()> {
        for (index, (tag, path)) in self.lexicons.iter().enumerate() {
            let mut earlier = self.lexicons[..index].iter();
            let is_new = earlier.all(|(other, _)| !other.eq_ignore_ascii_case(tag));
            ensure!(is_new, "--lexicon names `{tag}` twice; add more words with --words");
            all.retain(|built_in| !built_in.tag.eq_ignore_ascii_case(tag));
            all.push(Language::from_file(tag, path.clone(), false));
        }
        Ok(())
    }

    fn add_counts_from_folders(&self, all: &mut [Language]) -> Result<()> {
        for folder in &self.frequency_folders {
            ensure!(
                installed::counts_in(folder, "en").is_some() || has_any_counts(folder, all),
                "{}: it is not wordfreq's data folder; name one language's counts as TAG=PATH",
                folder.display()
            );
            for language in all.iter_mut() {
                let counts = installed::counts_in(folder, language.code());
                if let Origin::File(file) = &mut language.origin {
                    file.frequencies = counts.or(file.frequencies.take());
                }
            }
        }
        Ok(())
    }

    fn add_named_counts(&self, all: &mut [Language]) -> Result<()> {
        // A tag with a region comes after one without, and so overrides it.
        let mut frequencies = self.frequencies.clone();
        frequencies.sort_by_key(|(tag, _)| tag.len());
        for (tag, path) in frequencies {
            let mut is_used = false;
            for language in all.iter_mut() {
                let names = [&language.tag, language.code()];
                let is_meant = names.iter().any(|own| own.eq_ignore_ascii_case(&tag));
                if is_meant && let Origin::File(file) = &mut language.origin {
                    file.frequencies = Some(path.clone());
                    is_used = true;
                }
            }
            ensure!(
                is_used,
                "there are frequencies for `{tag}`, but no lexicon or dictionary with that tag"
            );
            fs::metadata(&path).with_context(|| name(&path))?;
        }
        Ok(())
    }
}

fn name(path: &Path) -> String {
    path.display().to_string()
}

fn has_tag(all: &[Language], tag: &str) -> bool {
    all.iter().any(|known| known.tag.eq_ignore_ascii_case(tag))
}

fn has_any_counts(folder: &Path, all: &[Language]) -> bool {
    all.iter().any(|language| installed::counts_in(folder, language.code()).is_some())
}

fn path_for(tag: &str, offered: &[Found]) -> Result<PathBuf, LanguageError> {
    let path = nearest(tag, offered).or_else(|| nearest(tag, &installed::on_system()));
    path.ok_or_else(|| LanguageError::NotInstalled(tag.to_owned()))
}

/// Of a language's regions, packages link the lesser ones to the main one, which has the shortest name.
fn nearest(tag: &str, found: &[Found]) -> Option<PathBuf> {
    let rank =
        |it: &Found| Some((tags::distance(tag, &it.tag)?, it.path.is_symlink(), it.tag.len()));
    let related = found.iter().filter_map(|it| Some((rank(it)?, &it.path)));
    related.min_by_key(|&(rank, _)| rank).map(|(_, path)| path.clone())
}
