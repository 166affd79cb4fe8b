//! Language tags with their spellers, and the words that a team adds to all of them.

mod detect;
mod error;
mod foreign;
mod language;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError, RwLock};

use anyhow::{Context, Result, ensure};

#[cfg(feature = "server")]
pub(crate) use self::detect::Detected;
pub(crate) use self::detect::Detection;
pub(crate) use self::error::LanguageError;
#[cfg(any(feature = "check", feature = "lsp"))]
pub(crate) use self::foreign::is_foreign;
pub(crate) use self::language::Language;
use self::language::Origin;
use crate::correct::Quota;
use crate::markup::Source;
use crate::rules::{VARIETIES, primary};
use crate::{Correction, Dialect, Halt, Lexicon, LexiconError, Model, Options};

/// New Zealand spells as Australia does, and Ireland and South Africa as Britain does.
#[rustfmt::skip]
const ENGLISH: [(&str, Option<Dialect>); 8] = [
    ("en", None), ("en-US", Some(Dialect::American)), ("en-GB", Some(Dialect::British)),
    ("en-CA", Some(Dialect::Canadian)), ("en-AU", Some(Dialect::Australian)), ("en-NZ", Some(Dialect::Australian)),
    ("en-IE", Some(Dialect::British)), ("en-ZA", Some(Dialect::British)),
];

/// The files that languages come from. Each pair is a tag and a path.
#[derive(Default)]
pub(crate) struct LanguageFiles<'a> {
    pub(crate) lexicons: &'a [(String, PathBuf)],
    pub(crate) frequencies: &'a [(String, PathBuf)],
    /// Folders of Hunspell dictionaries.
    pub(crate) dictionaries: &'a [PathBuf],
}

/// What a check has beside its language.
#[derive(Clone, Copy)]
pub(crate) struct Aids<'a> {
    pub(crate) own_words: &'a [&'a Lexicon],
    pub(crate) model: Option<&'a Model>,
}

pub(crate) struct Registry {
    all: Vec<Language>,
    team_words: RwLock<Arc<[Lexicon]>>,
}

impl Registry {
    /// Reads no lexicon yet.
    pub(crate) fn new(files: &LanguageFiles) -> Result<Self> {
        let mut all = Vec::from(ENGLISH.map(|(tag, dialect)| Language::english(tag, dialect)));
        for (index, (tag, path)) in files.lexicons.iter().enumerate() {
            let is_new =
                files.lexicons[..index].iter().all(|(other, _)| !other.eq_ignore_ascii_case(tag));
            ensure!(is_new, "--lexicon names `{tag}` twice; add more words with --words");
            all.retain(|built_in| !built_in.tag.eq_ignore_ascii_case(tag));
            all.push(Language::from_file(tag, path.clone(), false));
        }
        for folder in files.dictionaries {
            for (tag, path) in
                dictionaries_in(folder).with_context(|| folder.display().to_string())?
            {
                if all.iter().all(|known| !known.tag.eq_ignore_ascii_case(&tag)) {
                    all.push(Language::from_file(&tag, path, true));
                }
            }
        }
        for tag in VARIETIES {
            if all.iter().all(|known| !known.tag.eq_ignore_ascii_case(tag)) {
                all.extend(all.iter().find_map(|language| language.variety(tag)));
            }
        }
        // A tag with a region comes after one without, and so overrides it.
        let mut frequencies = files.frequencies.to_vec();
        frequencies.sort_by_key(|(tag, _)| tag.len());
        for (tag, path) in frequencies {
            let mut is_used = false;
            for language in all.iter_mut().filter(|language| {
                [&language.tag, language.code()].iter().any(|own| own.eq_ignore_ascii_case(&tag))
            }) {
                if let Origin::File(file) = &mut language.origin {
                    (file.frequencies, is_used) = (Some(path.clone()), true);
                }
            }
            ensure!(
                is_used,
                "there are frequencies for `{tag}`, but no lexicon or dictionary with that tag"
            );
            fs::metadata(&path).with_context(|| path.display().to_string())?;
        }
        Ok(Self { all, team_words: RwLock::default() })
    }

    /// Reads the lexicons that were named one by one.
    pub(crate) fn load_named(&self) -> Result<(), LanguageError> {
        for language in self.all.iter().filter(|language| !language.is_lazy()) {
            // The first request should not have to wait for this table.
            language.lexicon()?.words().frequent();
        }
        Ok(())
    }

    /// Replaces the team's words, unless any of the files cannot be read.
    pub(crate) fn read_team_words(&self, paths: &[PathBuf]) -> Result<(), LexiconError> {
        let words = paths.iter().map(Lexicon::open).collect::<Result<_, _>>()?;
        *self.team_words.write().unwrap_or_else(PoisonError::into_inner) = words;
        Ok(())
    }

    pub(crate) fn all(&self) -> &[Language] {
        &self.all
    }

    /// The language with this tag; failing that, `de` for `de-AT`; then `de-DE`; then any `de-*`.
    pub(crate) fn find(&self, tag: &str) -> Result<&Language, LanguageError> {
        let tag = tag.replace('_', "-");
        let (code, tagged) = (primary(&tag), |tag: &str| {
            self.all.iter().find(|language| language.tag.eq_ignore_ascii_case(tag))
        });
        let related =
            || self.all.iter().find(|language| language.code().eq_ignore_ascii_case(code));
        tagged(&tag)
            .or_else(|| tagged(code))
            .or_else(|| tagged(&format!("{code}-{code}")))
            .or_else(related)
            .ok_or_else(|| {
                let loaded = self.all.iter().map(|language| language.tag.clone()).collect();
                LanguageError::Unknown { tag: tag.clone(), loaded }
            })
    }

    /// The languages that a text may be in.
    pub(crate) fn candidates(&self, detection: &Detection, quota: &mut Quota) -> Vec<&Language> {
        detection.candidates(&self.all, |code| self.find(code).ok(), quota)
    }

    /// The language in which to check what markup declares to be in `tag`, if there is one.
    pub(crate) fn declared<'a>(
        &'a self,
        tag: Option<&str>,
        own: &'a Language,
    ) -> Option<&'a Language> {
        tag.filter(|tag| !own.covers(tag)).map_or(Some(own), |tag| self.find(tag).ok())
    }

    /// Checks `source` in `language`. What its markup declares to be in another is checked as that.
    /// Whatever has no readable lexicon is skipped.
    pub(crate) fn check(
        &self,
        language: &Language,
        Aids { own_words, model }: Aids,
        source: Source,
        options: &Options,
        quota: &mut Quota,
    ) -> Result<Correction, Halt> {
        let team_words = self.team_words.read().unwrap_or_else(PoisonError::into_inner).clone();
        let mut check = |language: &Language, source: Source| {
            let vocabularies = team_words.iter().chain(own_words.iter().copied());
            let Ok(mut speller) = language.speller(vocabularies) else {
                return Ok(Correction::merged(source.text, Vec::new()));
            };
            if let Some(model) = model {
                speller = speller.model(model);
            }
            speller.correct_source(source, options, quota)
        };
        let Some(prose) = source.prose.filter(|prose| prose.languages().next().is_some()) else {
            return check(language, source);
        };
        let declared = |tag: Option<&str>| self.declared(tag, language);
        let mut languages = vec![language];
        languages.extend(prose.languages().filter_map(|tag| declared(Some(tag))));
        languages.sort_by_key(|language| &language.tag);
        languages.dedup_by_key(|language| &language.tag);

        let mut corrections = Vec::new();
        for one in languages {
            let part = prose.in_language(|tag| declared(tag).is_some_and(|it| it.tag == one.tag));
            corrections.push(check(one, Source::new(source.text, Some(&part)))?);
        }
        Ok(Correction::merged(source.text, corrections))
    }
}

/// Each `.dic` that has an `.aff`, with the tag that its name gives, in order.
fn dictionaries_in(folder: &Path) -> std::io::Result<Vec<(String, PathBuf)>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let name = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".dic"));
        if let Some(name) = name.filter(|_| path.with_extension("aff").exists()) {
            found.push((name.replace(['_', '@', '.'], "-"), path));
        }
    }
    found.sort();
    Ok(found)
}
