//! `spelld.toml`, and those that it extends.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use serde::Deserialize;

use super::text_file::TextFile;

pub(super) const SETTINGS: &str = "spelld.toml";
pub(crate) const WORDS: &str = ".spelld-words.txt";

/// No chain of `extends` is longer, unless it is a circle.
const MAX_CHAIN: usize = 16;

/// One file as it is written. Its paths are relative to it.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct File {
    /// Of the format. There is only 1 so far.
    version: Option<u32>,
    extends: Option<PathBuf>,
    language: Option<String>,
    languages: Option<Vec<String>>,
    comments: Option<bool>,
    real_words: Option<bool>,
    min_probability: Option<f64>,
    words: Vec<String>,
    word_files: Vec<PathBuf>,
    profile: Option<PathBuf>,
    /// As in `.gitignore`.
    exclude: Vec<String>,
    /// By language tag.
    lexicons: BTreeMap<String, PathBuf>,
    frequencies: Option<Frequencies>,
    dictionaries: Vec<PathBuf>,
}

#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "`frequencies` is wordfreq's data folder, or a table of tags and paths"
)]
enum Frequencies {
    Folder(PathBuf),
    ByTag(BTreeMap<String, PathBuf>),
}

/// What a chain of files comes to. Its paths are absolute.
#[derive(Default)]
pub(super) struct Settings {
    pub(super) language: Option<String>,
    pub(super) languages: Option<Vec<String>>,
    pub(super) comments: Option<bool>,
    pub(super) real_words: Option<bool>,
    pub(super) min_probability: Option<f64>,
    pub(super) words: Vec<String>,
    pub(super) word_files: Vec<PathBuf>,
    pub(super) profile: Option<PathBuf>,
    /// These need not exist.
    pub(super) optional_word_files: Vec<PathBuf>,
    /// The later ones override.
    pub(super) exclude: Vec<Gitignore>,
    pub(super) lexicons: BTreeMap<String, PathBuf>,
    pub(super) frequencies: BTreeMap<String, PathBuf>,
    pub(super) frequency_folders: Vec<PathBuf>,
    pub(super) dictionaries: Vec<PathBuf>,
}

impl Settings {
    /// `path` is absolute. `watch` hears of each file before it is read.
    pub(super) fn read(path: &Path, watch: &mut dyn FnMut(&Path)) -> Result<Self> {
        let mut chain = Vec::new();
        let mut next = Some(path.to_owned());
        while let Some(path) = next {
            ensure!(
                chain.len() < MAX_CHAIN,
                "{}: `extends` goes round in a circle",
                path.display()
            );
            watch(&path);
            let file = File::read(&path).with_context(|| path.display().to_string())?;
            next = file.extends.as_ref().map(|base| absolute(&path.with_file_name("").join(base)));
            chain.push((path, file));
        }
        let mut settings = Self::default();
        for (path, file) in chain.into_iter().rev() {
            let folder = path.parent().unwrap_or(&path);
            settings.add(file, folder).with_context(|| path.display().to_string())?;
        }
        Ok(settings)
    }

    fn add(&mut self, file: File, folder: &Path) -> Result<()> {
        let resolved = |path: PathBuf| absolute(&folder.join(path));
        let tagged = |(tag, path): (String, PathBuf)| (tag.replace('_', "-"), resolved(path));
        self.language = file.language.or(self.language.take());
        self.languages = file.languages.or(self.languages.take());
        self.comments = file.comments.or(self.comments);
        self.real_words = file.real_words.or(self.real_words);
        self.min_probability = file.min_probability.or(self.min_probability);
        self.profile = file.profile.map(resolved).or(self.profile.take());
        self.words.extend(file.words);
        self.word_files.extend(file.word_files.into_iter().map(resolved));
        self.optional_word_files.push(folder.join(WORDS));
        self.exclude.push(patterns(folder, &file.exclude).context("`exclude`")?);
        self.lexicons.extend(file.lexicons.into_iter().map(tagged));
        match file.frequencies {
            Some(Frequencies::Folder(path)) => self.frequency_folders.push(resolved(path)),
            Some(Frequencies::ByTag(paths)) => {
                self.frequencies.extend(paths.into_iter().map(tagged))
            }
            None => {}
        }
        self.dictionaries.extend(file.dictionaries.into_iter().map(resolved));
        Ok(())
    }
}

impl File {
    fn read(path: &Path) -> Result<Self> {
        let text = TextFile::read(path, false)?.text;
        let file: Self = toml::from_str(&text).map_err(|error| {
            let line = text[..error.span().map_or(0, |span| span.start)].matches('\n').count() + 1;
            anyhow!("line {line}: {}", error.message())
        })?;
        ensure!(
            file.version.is_none_or(|version| version == 1),
            "its `version` needs a newer spelld"
        );
        let is_probability = file.min_probability.is_none_or(|it| (0.0..=1.0).contains(&it));
        ensure!(is_probability, "`min_probability` may be 0 to 1");
        Ok(file)
    }
}

/// As in a `.gitignore` in `folder`, but one may also start with `./`.
pub(crate) fn patterns(folder: &Path, lines: &[String]) -> Result<Gitignore> {
    let mut builder = GitignoreBuilder::new(folder);
    for line in lines {
        let is_anchored = line.trim_start_matches('!').starts_with("./");
        builder
            .add_line(None, &if is_anchored { line.replacen('.', "", 1) } else { line.clone() })?;
    }
    Ok(builder.build()?)
}

/// `path` from the root, without dots. Links are not followed, so that it stays in its project.
pub(crate) fn absolute(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in std::path::absolute(path).unwrap_or_default().components() {
        if part != std::path::Component::ParentDir || !plain.pop() {
            plain.push(part);
        }
    }
    plain
}
