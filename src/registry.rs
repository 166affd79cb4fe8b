//! Language tags with their spellers, and the words that a team adds to all of them.

use std::path::PathBuf;
use std::sync::{Arc, PoisonError, RwLock};

use anyhow::{Result, ensure};
use serde::Serialize;

use crate::distance::Keyboard;
use crate::{Dialect, Lexicon, LexiconError, Speller};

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
    pub(crate) lexicon: &'static Lexicon,
    #[serde(skip)]
    dialect: Option<Dialect>,
}

impl Language {
    /// `en`, for `en-GB`.
    pub(crate) fn code(&self) -> &str {
        primary(&self.tag)
    }

    pub(crate) fn speller<'a>(
        &self,
        vocabularies: impl IntoIterator<Item = &'a Lexicon>,
    ) -> Speller<'a> {
        let speller =
            vocabularies.into_iter().fold(Speller::new(self.lexicon), Speller::vocabulary);
        self.dialect.into_iter().fold(speller, Speller::dialect)
    }
}

/// A tag that no loaded language answers to.
#[derive(Debug, thiserror::Error)]
#[error("`{tag}` is not loaded; this server has {}", loaded.join(", "))]
pub(crate) struct NotLoaded {
    tag: String,
    loaded: Vec<String>,
}

pub(crate) struct Registry {
    all: Vec<Language>,
    team_words: RwLock<Arc<[Lexicon]>>,
}

impl Registry {
    pub(crate) fn load(lexicons: &[(String, PathBuf)], team_words: &[PathBuf]) -> Result<Self> {
        let english = |tag: &str, name: &str, dialect| Language {
            tag: tag.into(),
            name: name.into(),
            keyboard: Keyboard::Qwerty,
            lexicon: Lexicon::english(),
            dialect,
        };
        let mut all = vec![
            english("en", "English", None),
            english("en-US", "English (US)", Some(Dialect::American)),
            english("en-GB", "English (GB)", Some(Dialect::British)),
        ];
        for (index, (tag, path)) in lexicons.iter().enumerate() {
            let is_new =
                lexicons[..index].iter().all(|(other, _)| !other.eq_ignore_ascii_case(tag));
            ensure!(is_new, "--lexicon names `{tag}` twice; add more words with --words");
            // Languages last as long as the process.
            let lexicon = Box::leak(Box::new(Lexicon::open(path)?.in_language(primary(tag))));
            ensure!(lexicon.words().len() > 0, "{}: it has no words", path.display());
            all.retain(|built_in| !built_in.tag.eq_ignore_ascii_case(tag));
            all.push(Language {
                tag: tag.clone(),
                name: tag.clone(),
                keyboard: usual_keyboard(tag),
                lexicon,
                dialect: None,
            });
        }
        let languages = Self { all, team_words: RwLock::default() };
        languages.read_team_words(team_words)?;
        Ok(languages)
    }

    /// Replaces the team's words, unless any of the files cannot be read.
    pub(crate) fn read_team_words(&self, paths: &[PathBuf]) -> Result<(), LexiconError> {
        let words = paths.iter().map(Lexicon::open).collect::<Result<_, _>>()?;
        *self.team_words.write().unwrap_or_else(PoisonError::into_inner) = words;
        Ok(())
    }

    pub(crate) fn team_words(&self) -> Arc<[Lexicon]> {
        self.team_words.read().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub(crate) fn all(&self) -> &[Language] {
        &self.all
    }

    /// The language with this tag; failing that, `de` for `de-AT`, and then `de-DE` for either.
    pub(crate) fn find(&self, tag: &str) -> Result<&Language, NotLoaded> {
        let tag = tag.replace('_', "-");
        let tagged = |tag| self.all.iter().find(|language| language.tag.eq_ignore_ascii_case(tag));
        let related =
            || self.all.iter().find(|language| language.code().eq_ignore_ascii_case(primary(&tag)));
        tagged(&tag).or_else(|| tagged(primary(&tag))).or_else(related).ok_or_else(|| {
            let loaded = self.all.iter().map(|language| language.tag.clone()).collect();
            NotLoaded { tag: tag.clone(), loaded }
        })
    }
}

fn primary(tag: &str) -> &str {
    tag.split_once('-').map_or(tag, |(primary, _)| primary)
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
