//! Language tags with their spellers, and the words that a team adds to all of them.

use std::path::PathBuf;
use std::sync::{Arc, PoisonError, RwLock};

use anyhow::{Result, ensure};
use serde::Serialize;

use crate::distance::Keyboard;
use crate::language::primary;
use crate::text::markup::Prose;
use crate::{Budget, Correction, Dialect, Halt, Lexicon, LexiconError, Options, Speller};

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

    /// Whether a text that declares `tag` is in this language. Only two dialects can conflict.
    fn covers(&self, tag: &str) -> bool {
        let (own, tag) =
            (self.tag.to_ascii_lowercase(), tag.to_ascii_lowercase().replace('_', "-"));
        primary(&tag) == primary(&own) && (tag == own || !tag.contains('-') || !own.contains('-'))
    }

    fn speller<'a>(&self, vocabularies: impl IntoIterator<Item = &'a Lexicon>) -> Speller<'a> {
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

    /// Checks the `prose` of `source` in `language`. What its markup declares to be in another is
    /// checked as that, or skipped if that is not loaded.
    pub(crate) fn check(
        &self,
        language: &Language,
        own_words: Option<&Lexicon>,
        (source, prose): (&str, Option<&Prose>),
        options: &Options,
        budget: &Budget,
    ) -> Result<Correction, Halt> {
        let team_words = self.team_words();
        let check = |language: &Language, prose| {
            language
                .speller(team_words.iter().chain(own_words))
                .correct_prose(source, prose, options, budget)
        };
        let Some(prose) = prose.filter(|prose| prose.languages().next().is_some()) else {
            return check(language, prose);
        };
        let declared = |tag: Option<&str>| match tag {
            Some(tag) if !language.covers(tag) => self.find(tag).ok(),
            _ => Some(language),
        };
        let mut languages: Vec<&Language> =
            [None].into_iter().chain(prose.languages().map(Some)).filter_map(declared).collect();
        languages.sort_by_key(|language| &language.tag);
        languages.dedup_by_key(|language| &language.tag);
        let parts: Vec<Prose> = languages
            .iter()
            .map(|one| {
                prose.in_language(|tag| declared(tag).is_some_and(|other| other.tag == one.tag))
            })
            .collect();
        let corrections =
            languages.into_iter().zip(&parts).map(|(language, part)| check(language, Some(part)));
        Ok(Correction::merged(source, corrections.collect::<Result<_, _>>()?))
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

fn usual_keyboard(tag: &str) -> Keyboard {
    let tag = tag.to_ascii_lowercase();
    match (primary(&tag), &*tag) {
        ("de" | "cs" | "hr" | "hu" | "sk" | "sl", _) | (_, "fr-ch" | "it-ch") => Keyboard::Qwertz,
        (_, "fr-ca") => Keyboard::Qwerty,
        ("fr", _) | (_, "nl-be") => Keyboard::Azerty,
        _ => Keyboard::Qwerty,
    }
}
