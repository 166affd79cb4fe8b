//! The languages that are served, and the words that a team adds to all of them.

use std::path::PathBuf;
use std::sync::{Arc, PoisonError, RwLock};

use anyhow::Result;

use super::choice::{Choice, Preferences};
use super::division::{Division, Part};
use super::error::LanguageError;
use super::files::LanguageFiles;
use super::identify::{Identified, Identifier};
use super::interruption::Interruption;
use super::language::Language;
use super::tags;
use crate::correct::Quota;
use crate::distance::Keyboard;
use crate::markup::{Prose, Source};
use crate::{Correction, Halt, Lexicon, LexiconError, Mode, Model, Options};

/// What a check has beside its language.
#[derive(Clone, Copy)]
pub(crate) struct Aids<'a> {
    pub(crate) own_words: &'a [&'a Lexicon],
    pub(crate) model: Option<&'a Model>,
    /// In place of each language's usual layout.
    pub(crate) keyboard: Option<Keyboard>,
}

pub(crate) struct Registry {
    all: Vec<Language>,
    team_words: RwLock<Arc<[Lexicon]>>,
}

impl Registry {
    /// Reads no lexicon yet.
    pub(crate) fn new(files: &LanguageFiles) -> Result<Self> {
        Ok(Self { all: files.languages()?, team_words: RwLock::default() })
    }

    /// Reads the lexicons that were named one by one.
    pub(crate) fn load_named(&self) -> Result<(), LanguageError> {
        for language in self.all.iter().filter(|language| !language.is_lazy()) {
            language.lexicon()?;
        }
        Ok(())
    }

    /// Replaces the team's words, unless any of the files cannot be read.
    pub(crate) fn read_team_words(&self, paths: &[PathBuf]) -> Result<(), LexiconError> {
        let words = paths.iter().map(Lexicon::open).collect::<Result<_, _>>()?;
        *self.team_words.write().unwrap_or_else(PoisonError::into_inner) = words;
        Ok(())
    }

    fn team_words(&self) -> Arc<[Lexicon]> {
        self.team_words.read().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub(crate) fn all(&self) -> &[Language] {
        &self.all
    }

    /// The language with this tag, or else the nearest variety of it.
    pub(crate) fn find(&self, tag: &str) -> Result<&Language, LanguageError> {
        tags::find(&self.all, tag).ok_or_else(|| LanguageError::Unknown {
            tag: tag.replace('_', "-"),
            loaded: self.all.iter().map(|language| language.tag.clone()).collect(),
        })
    }

    /// What `auto` is, until it is limited.
    pub(crate) fn any(&self) -> Preferences<'_> {
        let fallback = tags::find(&self.all, "en").unwrap_or(&self.all[0]);
        Preferences { fallback, only: Vec::new(), except: Vec::new(), varieties: Vec::new() }
    }

    /// For a `tag` that may be `auto`, which then picks `among` these, if there are any.
    pub(crate) fn choice(&self, tag: &str, among: &[String]) -> Result<Choice<'_>, LanguageError> {
        if !tags::is_auto(tag) {
            return self.find(tag).map(Choice::Named);
        }
        let only = among.iter().map(|tag| self.find(tag)).collect::<Result<_, _>>()?;
        Ok(Choice::Auto(Preferences { only, ..self.any() }))
    }

    /// Finds the language of each passage of `source`. What its markup declares to be in another
    /// language than the main one is taken to be in that.
    pub(crate) fn divide<'l>(
        &'l self,
        source: Source,
        choice: &Choice<'l>,
        own_words: &[&Lexicon],
        options: &Options,
        quota: &mut Quota,
    ) -> Result<Division<'l>, Interruption<'l>> {
        let team_words = self.team_words();
        let vocabularies = || team_words.iter().chain(own_words.iter().copied());
        let is_own_word = &|key: &str| vocabularies().any(|it| it.dictionary().lists(key));
        let mut identifier = Identifier { served: &self.all, is_own_word, quota };
        // A query has no sentences, and a strict caller wants to see every word that is not right.
        let is_indivisible =
            options.mode == Mode::Query || options.strict && matches!(choice, Choice::Named(_));
        let mut divide = |source: Source| {
            let (identified, passages) = identifier.identify(source.prose_text(), choice)?;
            Ok::<_, Interruption>(match is_indivisible {
                true => Division::whole(identified),
                false => Division::of(identified, &passages, source),
            })
        };

        let division = match source.prose.filter(|prose| prose.languages().next().is_some()) {
            None => divide(source)?,
            Some(prose) => {
                let identified = divide(source)?.identified;
                let own =
                    prose.in_language(|tag| tag.is_none_or(|it| identified.language.covers(it)));
                let mut parts = divide(Source::new(source.text, Some(&own)))?.parts;
                if let [Part { prose: whole @ None, .. }] = &mut parts[..] {
                    *whole = Some(own);
                }
                parts.extend(self.declared_parts(prose, identified.language));
                let is_foreign = identified.is_foreign && parts.is_empty();
                Division { identified: Identified { is_foreign, ..identified }, parts }
            }
        };
        division.languages().try_for_each(Interruption::unless_loaded)?;
        Ok(division)
    }

    /// What `prose` declares to be in other languages than the `main` one, if they are served.
    fn declared_parts<'l>(&'l self, prose: &Prose, main: &Language) -> Vec<Part<'l>> {
        let declared = |tag: &str| tags::find(&self.all, tag).filter(|_| !main.covers(tag));
        let mut languages: Vec<&Language> = prose.languages().filter_map(declared).collect();
        languages.sort_by_key(|language| &language.tag);
        languages.dedup_by_key(|language| &language.tag);
        let part = |language: &'l Language| {
            let is_own = |tag: &str| declared(tag).is_some_and(|it| it.tag == language.tag);
            Part { language, prose: Some(prose.in_language(|tag| tag.is_some_and(is_own))) }
        };
        languages.into_iter().map(part).collect()
    }

    /// Checks each part of `source` in its language. Whatever has no readable lexicon is skipped.
    /// [`Division::merge`] makes one correction of them.
    pub(crate) fn check<'l>(
        &self,
        division: &Division<'l>,
        aids: Aids,
        source: Source,
        options: &Options,
        quota: &mut Quota,
    ) -> Result<Vec<(&'l Language, Correction)>, Halt> {
        let team_words = self.team_words();
        let mut corrections = Vec::new();
        for Part { language, prose } in &division.parts {
            let vocabularies = team_words.iter().chain(aids.own_words.iter().copied());
            let Ok(mut speller) = language.speller(vocabularies) else { continue };
            if let Some(model) = aids.model {
                speller = speller.model(model);
            }
            let keyboard = aids.keyboard.unwrap_or(language.keyboard);
            let options = Options { keyboard, ..options.clone() };
            let part = Source::new(source.text, prose.as_ref().or(source.prose));
            let mut correction = speller.correct_source(part, &options, quota)?;
            for found in &mut correction.misspellings {
                found.language.clone_from(&language.tag);
            }
            corrections.push((*language, correction));
        }
        Ok(corrections)
    }
}
