//! A project's settings, with its languages and words loaded.

use std::collections::BTreeMap;
use std::env;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result};
use ignore::gitignore::Gitignore;

use super::own_file;
use super::settings::{Settings, WORDS};
use crate::Lexicon;
use crate::app::languages::{LanguageFiles, Registry, tags};

/// The user's own words, for every project.
pub(crate) fn personal_words() -> Option<PathBuf> {
    let mut named = ["XDG_CONFIG_HOME", "APPDATA"].into_iter().filter_map(env::var_os);
    let folder = match named.find(|folder| !folder.is_empty()) {
        Some(folder) => PathBuf::from(folder),
        None => env::home_dir()?.join(".config"),
    };
    Some(folder.join("spelld/words.txt"))
}

/// What the command line or the editor says about every project.
#[derive(Default)]
pub(crate) struct Caller {
    /// The settings for every file, in place of the nearest.
    pub(crate) settings: Option<PathBuf>,
    /// The language for every file, in place of the one in its settings.
    pub(crate) language: Option<String>,
    /// For a project that names no language.
    pub(crate) usual_languages: Vec<String>,
    /// More folders to find languages in.
    pub(crate) dictionaries: Vec<PathBuf>,
}

pub(super) type Registries = BTreeMap<LanguageFiles, Arc<Registry>>;

pub(crate) struct Project {
    /// The folder of its settings, or else of its words.
    pub(crate) root: Option<PathBuf>,
    pub(crate) min_probability: Option<f64>,
    pub(super) language: String,
    /// The command line has named it, so no file is taken to be in another.
    pub(super) is_language_insisted_on: bool,
    /// Those that `auto` may pick, unless this is empty.
    pub(super) languages: Vec<String>,
    pub(super) reads_comments: bool,
    pub(super) real_words: bool,
    pub(super) registry: Arc<Registry>,
    pub(super) words: Vec<Lexicon>,
    word_files: Vec<PathBuf>,
    exclude: Vec<Gitignore>,
}

impl Project {
    /// `file` is its settings, or else its words. `watch` hears of each file before it is read.
    pub(super) fn read(
        file: Option<&Path>,
        caller: &Caller,
        registries: &mut Registries,
        watch: &mut dyn FnMut(&Path),
    ) -> Result<Self> {
        let settings = match file {
            Some(words) if words.ends_with(WORDS) => {
                Settings { optional_word_files: vec![words.into()], ..Settings::default() }
            }
            Some(path) => Settings::read(path, watch)?,
            None => Settings::default(),
        };
        let language = caller.language.as_deref();
        let is_language_insisted_on = language.is_some_and(|tag| !tags::is_auto(tag));
        let languages = match settings.languages {
            Some(languages) => languages,
            None if settings.language.is_none() => caller.usual_languages.clone(),
            None => Vec::new(),
        };
        let usual = if languages.is_empty() { "en" } else { "auto" };
        let language = language.or(settings.language.as_deref()).unwrap_or(usual).to_owned();
        let named = Some(&language).filter(|tag| !tags::is_auto(tag));
        let files = LanguageFiles {
            lexicons: settings.lexicons.into_iter().collect(),
            wanted: named.into_iter().chain(&languages).cloned().collect(),
            dictionaries: [settings.dictionaries, caller.dictionaries.clone()].concat(),
            frequencies: settings.frequencies.into_iter().collect(),
            frequency_folders: settings.frequency_folders,
        };
        files.paths().for_each(&mut *watch);
        let registry = match file {
            Some(file) => {
                registry(files, registries).with_context(|| file.display().to_string())?
            }
            None => registry(files, registries)?,
        };

        let mut word_files = settings.word_files;
        word_files.extend(settings.profile);
        word_files.iter().for_each(|path| watch(path));
        for path in settings.optional_word_files.into_iter().chain(personal_words()) {
            watch(&path);
            if path.exists() {
                word_files.push(path);
            }
        }
        let mut words = Vec::new();
        for path in &word_files {
            if own_file::length(path).with_context(|| path.display().to_string())? > 0 {
                vet_rules_of(path)?;
                words.push(Lexicon::open(path)?);
            }
        }
        words.push(Lexicon::from_words(settings.words.iter().map(String::as_str)));
        words.retain(|list| !list.dictionary().is_empty());
        Ok(Self {
            root: file.and_then(Path::parent).map(Into::into),
            min_probability: settings.min_probability,
            language,
            is_language_insisted_on,
            languages,
            reads_comments: settings.comments.unwrap_or(true),
            real_words: settings.real_words.unwrap_or(true),
            registry,
            words,
            word_files,
            exclude: settings.exclude,
        })
    }

    /// Whether its own patterns name this very `path`, which is absolute.
    pub(super) fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        let above = self.exclude.iter().rev().filter(|it| path.starts_with(it.path()));
        let verdict = above.map(|it| it.matched(path, is_folder)).find(|it| !it.is_none());
        verdict.is_some_and(|it| it.is_ignore()) || self.word_files.iter().any(|it| it == path)
    }
}

fn registry(files: LanguageFiles, registries: &mut Registries) -> Result<Arc<Registry>> {
    if let Some(registry) = registries.get(&files) {
        return Ok(registry.clone());
    }
    let registry = Arc::new(Registry::new(&files)?);
    // Of a folder of dictionaries, only those that are used have to be sound.
    for language in registry.all() {
        language.vet_with(vet);
    }
    registries.insert(files, registry.clone());
    Ok(registry)
}

fn vet(path: &Path) -> Result<()> {
    own_file::vet(path)?;
    vet_rules_of(path)
}

/// A Hunspell dictionary is read with the `.aff` beside it.
fn vet_rules_of(path: &Path) -> Result<()> {
    let is_dictionary = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("dic"));
    let rules = path.with_extension("aff");
    if is_dictionary && rules.exists() { own_file::vet(&rules) } else { Ok(()) }
}
