//! One language that can be checked, which may be loaded only when it is first wanted.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use serde::Serialize;

use super::error::LanguageError;
use crate::distance::Keyboard;
use crate::rules::primary;
use crate::{Dialect, Lexicon, Speller};

/// A language that can be checked.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(crate) struct Language {
    /// What to send as `language`.
    pub(crate) tag: String,
    /// Its English name if it is built in, and otherwise its tag.
    pub(crate) name: String,
    /// The layout that is assumed unless a request names another.
    pub(crate) keyboard: Keyboard,
    #[serde(skip)]
    pub(super) origin: Origin,
}

pub(super) enum Origin {
    English(Option<Dialect>),
    File(Box<File>),
}

pub(super) struct File {
    path: PathBuf,
    pub(super) frequencies: Option<PathBuf>,
    /// Whether it waits for its first use.
    pub(super) is_lazy: bool,
    /// With the cause, if it could not be read.
    loaded: OnceLock<Result<Lexicon, String>>,
}

impl Language {
    pub(super) fn english(tag: &str, dialect: Option<Dialect>) -> Self {
        let name = tag
            .split_once('-')
            .map_or("English".into(), |(_, region)| format!("English ({region})"));
        Self { tag: tag.into(), name, keyboard: Keyboard::Qwerty, origin: Origin::English(dialect) }
    }

    pub(super) fn from_file(tag: &str, path: PathBuf, is_lazy: bool) -> Self {
        let origin =
            Origin::File(File { path, frequencies: None, is_lazy, loaded: OnceLock::new() }.into());
        Self { tag: tag.into(), name: tag.into(), keyboard: usual_keyboard(tag), origin }
    }

    /// The same dictionary under the `tag` of a variety, which is loaded on first use.
    pub(super) fn variety(&self, tag: &str) -> Option<Self> {
        let Origin::File(file) = &self.origin else { return None };
        (self.code() == primary(tag)).then(|| Self::from_file(tag, file.path.clone(), true))
    }

    /// `en`, for `en-GB`.
    pub(crate) fn code(&self) -> &str {
        primary(&self.tag)
    }

    /// Whether [`Self::lexicon`] would answer at once.
    pub(crate) fn is_ready(&self) -> bool {
        !matches!(&self.origin, Origin::File(file) if file.loaded.get().is_none())
    }

    /// Whether it is the embedded English, which a model can help with.
    pub(crate) fn is_built_in(&self) -> bool {
        matches!(self.origin, Origin::English(_))
    }

    /// Whether it is the embedded English, held to one dialect.
    pub(super) fn is_dialect(&self) -> bool {
        matches!(self.origin, Origin::English(Some(_)))
    }

    /// Its dictionary and its counts, unless it is built in.
    pub(crate) fn files(&self) -> Option<(&Path, Option<&Path>)> {
        let Origin::File(file) = &self.origin else { return None };
        Some((&file.path, file.frequencies.as_deref()))
    }

    /// It will not be loaded if `vet` refuses one of its files.
    #[cfg(any(feature = "check", feature = "lsp"))]
    pub(crate) fn vet_with(&self, vet: fn(&Path) -> anyhow::Result<()>) {
        let Origin::File(file) = &self.origin else { return };
        let mut paths = [&file.path].into_iter().chain(&file.frequencies);
        if let Err(error) = paths.try_for_each(|path| vet(path)) {
            let _ = file.loaded.set(Err(format!("{error:#}")));
        }
    }

    pub(super) fn is_lazy(&self) -> bool {
        matches!(&self.origin, Origin::File(file) if file.is_lazy)
    }

    /// Loads it if nobody has, and waits if somebody is doing so.
    pub(crate) fn lexicon(&self) -> Result<&Lexicon, LanguageError> {
        let Origin::File(file) = &self.origin else { return Ok(Lexicon::english()) };
        let load = || {
            let lexicon = Lexicon::open_ranked(&file.path, file.frequencies.as_deref())
                .map_err(|error| error.to_string())?;
            if lexicon.dictionary().is_empty() {
                return Err(format!("{}: it has no words", file.path.display()));
            }
            if let Some(counts) = file.frequencies.as_ref().filter(|_| lexicon.words().len() == 0) {
                eprintln!("warning: {}: these counts are not of `{}`", counts.display(), self.tag);
            }
            Ok(lexicon.in_language(&self.tag))
        };
        // A panic would leave it unloaded, and its requests waiting for ever.
        let load = || {
            catch_unwind(AssertUnwindSafe(load))
                .unwrap_or_else(|_| Err(format!("{}: it cannot be read", file.path.display())))
        };
        file.loaded
            .get_or_init(load)
            .as_ref()
            .map_err(|cause| LanguageError::Unreadable(cause.clone()))
    }

    pub(super) fn speller<'a>(
        &'a self,
        vocabularies: impl IntoIterator<Item = &'a Lexicon>,
    ) -> Result<Speller<'a>, LanguageError> {
        let speller =
            vocabularies.into_iter().fold(Speller::new(self.lexicon()?), Speller::vocabulary);
        Ok(if let Origin::English(Some(dialect)) = self.origin {
            speller.dialect(dialect)
        } else {
            speller
        })
    }

    /// Whether a text that declares `tag` is in this language. Only two dialects can conflict.
    pub(super) fn covers(&self, tag: &str) -> bool {
        let (own, tag) =
            (self.tag.to_ascii_lowercase(), tag.to_ascii_lowercase().replace('_', "-"));
        primary(&tag) == primary(&own) && (tag == own || !tag.contains('-') || !own.contains('-'))
    }
}

fn usual_keyboard(tag: &str) -> Keyboard {
    let tag = tag.to_ascii_lowercase();
    match (primary(&tag), &*tag) {
        ("de" | "cs" | "hr" | "hu" | "sk" | "sl", _) | (_, "fr-ch" | "it-ch") => Keyboard::Qwertz,
        (_, "fr-ca") => Keyboard::Qwerty,
        ("fr", _) | (_, "nl-be") => Keyboard::Azerty,
        _ => Keyboard::Qwerty,
    }
}
