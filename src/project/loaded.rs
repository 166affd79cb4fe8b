//! A project's settings, with its languages and words loaded.

use std::collections::BTreeMap;
use std::env;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result};
use ignore::gitignore::{Gitignore, GitignoreBuilder};

use super::settings::Settings;
use super::syntax::Syntax;
use crate::registry::{Aids, Detection, LanguageFiles, Registry};
use crate::text::markup::Source;
use crate::{Budget, Correction, Lexicon, Model, Options};

pub(super) const SETTINGS: &str = "spelld.toml";
pub(crate) const WORDS: &str = ".spelld-words.txt";

/// The user's own words, for every project.
pub(crate) fn personal_words() -> Option<PathBuf> {
    let named = ["XDG_CONFIG_HOME", "APPDATA"]
        .into_iter()
        .filter_map(env::var_os)
        .find(|folder| !folder.is_empty());
    Some(
        named
            .map(PathBuf::from)
            .or_else(|| Some(env::home_dir()?.join(".config")))?
            .join("spelld/words.txt"),
    )
}

/// The lexicons, the frequencies and the folders of dictionaries that a project names.
type Languages = (Vec<(String, PathBuf)>, Vec<(String, PathBuf)>, Vec<PathBuf>);

pub(super) type Registries = BTreeMap<Languages, Arc<Registry>>;

pub(crate) struct Project {
    /// The folder of its settings, or else of its words.
    pub(crate) root: Option<PathBuf>,
    language: String,
    registry: Arc<Registry>,
    words: Vec<Lexicon>,
    word_files: Vec<PathBuf>,
    exclude: Gitignore,
}

impl Project {
    /// `watch` hears of each file before it is read.
    pub(super) fn read(
        root: Option<PathBuf>,
        registries: &mut Registries,
        watch: &mut dyn FnMut(&Path),
    ) -> Result<Self> {
        let folder = root.clone().unwrap_or_default();
        let path = folder.join(SETTINGS);
        root.iter().for_each(|_| watch(&path));
        let named = || path.display().to_string();
        let settings = if root.is_some() && path.exists() {
            Settings::read(&path).with_context(named)?
        } else {
            Settings::default()
        };

        let resolved = |table: BTreeMap<String, PathBuf>| {
            table
                .into_iter()
                .map(|(tag, path)| (tag.replace('_', "-"), folder.join(path)))
                .collect()
        };
        let languages: Languages = (
            resolved(settings.lexicons),
            resolved(settings.frequencies),
            settings.dictionaries.iter().map(|path| folder.join(path)).collect(),
        );
        let (lexicons, frequencies, dictionaries) = &languages;
        lexicons.iter().chain(frequencies).for_each(|(_, path)| watch(path));
        let registry = match registries.get(&languages) {
            Some(registry) => registry.clone(),
            None => Registry::new(&LanguageFiles { lexicons, frequencies, dictionaries })
                .with_context(named)?
                .into(),
        };
        registries.insert(languages, registry.clone());
        let language = settings.language.unwrap_or("en".into());
        if language != "auto" {
            registry.find(&language).with_context(|| format!("{}: `language`", named()))?;
        }

        let listed = settings.word_files.iter().map(|path| folder.join(path));
        let optional: Vec<PathBuf> =
            root.iter().map(|root| root.join(WORDS)).chain(personal_words()).collect();
        listed.clone().chain(optional.clone()).for_each(|path| watch(&path));
        let word_files: Vec<PathBuf> =
            listed.chain(optional.into_iter().filter(|path| path.exists())).collect();
        let mut words = word_files.iter().map(Lexicon::open).collect::<Result<Vec<_>, _>>()?;
        words.push(Lexicon::from_words(settings.words.iter().map(String::as_str)));
        words.retain(|list| list.words().len() > 0);

        let mut exclude = GitignoreBuilder::new(&folder);
        for pattern in &settings.exclude {
            exclude.add_line(None, pattern).with_context(|| format!("{}: `exclude`", named()))?;
        }
        Ok(Self { root, language, registry, words, word_files, exclude: exclude.build()? })
    }

    /// Whether `path`, which is absolute, is not to be checked.
    pub(crate) fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        let within = self.root.as_ref().and_then(|root| path.strip_prefix(root).ok());
        within.is_some_and(|path| {
            self.exclude.matched_path_or_any_parents(path, is_folder).is_ignore()
        }) || self.word_files.iter().any(|list| list == path)
    }

    /// `language` overrides the project's.
    pub(crate) fn check(
        &self,
        text: &str,
        syntax: Syntax,
        language: Option<&str>,
        model: Option<&Model>,
        options: Options,
        budget: &Budget,
    ) -> Result<Correction> {
        let prose = syntax.read(text);
        let language = match language.unwrap_or(&self.language) {
            "auto" => {
                let detection = Detection::of(prose.as_ref().map_or(text, |prose| &prose.text));
                let detected = detection.best(&self.registry.candidates(&detection));
                if detected.is_foreign {
                    return Ok(Correction::merged(text, Vec::new()));
                }
                detected.language
            }
            tag => self.registry.find(tag)?,
        };
        language.lexicon()?;
        let options = Options { keyboard: language.keyboard, ..options };
        Ok(self.registry.check(
            language,
            Aids { own_words: &Vec::from_iter(&self.words), model },
            Source::new(text, prose.as_ref()),
            &options,
            budget,
        )?)
    }
}
