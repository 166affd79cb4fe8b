//! The flags that add languages, which several commands share.

use std::path::PathBuf;

use anyhow::Result;

use super::languages::tags::is_tag;
use super::languages::{LanguageFiles, Registry};

#[derive(clap::Args)]
pub(crate) struct LanguageFlags {
    /// Add these languages, from --dictionaries or from the Hunspell dictionaries that are installed
    #[arg(long, env = "SPELLD_LANGUAGES", value_name = "TAG", value_delimiter = ',', value_parser = tags)]
    languages: Vec<Tags>,
    /// Add a language from a word list, a compiled lexicon or a Hunspell .dic; repeats
    #[arg(long, env = "SPELLD_LEXICON", value_name = "TAG=PATH", value_delimiter = ',', value_parser = tagged_path)]
    lexicon: Vec<(String, PathBuf)>,
    /// Rank every language by wordfreq's data folder, or one by a counted list or a wordfreq file; repeats
    #[arg(long, env = "SPELLD_FREQUENCIES", value_name = "DIR|TAG=PATH", value_delimiter = ',', value_parser = counts)]
    frequencies: Vec<Counts>,
    /// Offer every Hunspell dictionary and TAG.lexicon in a folder, each loaded on first use; repeats
    #[arg(long, env = "SPELLD_DICTIONARIES", value_name = "DIR", value_delimiter = ',')]
    dictionaries: Vec<PathBuf>,
}

/// Tags with spaces between, of which there may be none.
#[derive(Clone)]
struct Tags(Vec<String>);

#[derive(Clone)]
enum Counts {
    Folder(PathBuf),
    Tagged((String, PathBuf)),
}

impl LanguageFlags {
    /// With the language that is `also` wanted.
    pub(crate) fn registry(&self, also: Option<&str>) -> Result<Registry> {
        let mut files = LanguageFiles {
            lexicons: self.lexicon.clone(),
            wanted: self.wanted().chain(also).map(str::to_owned).collect(),
            dictionaries: self.dictionaries.clone(),
            ..LanguageFiles::default()
        };
        for counts in self.frequencies.iter().cloned() {
            match counts {
                Counts::Folder(folder) => files.frequency_folders.push(folder),
                Counts::Tagged(tagged) => files.frequencies.push(tagged),
            }
        }
        Registry::new(&files)
    }

    fn wanted(&self) -> impl Iterator<Item = &str> {
        self.languages.iter().flat_map(|tags| &tags.0).map(String::as_str)
    }

    /// The tag of the one language that is named, if there is just one.
    #[cfg(feature = "check")]
    pub(crate) fn only_tag(&self) -> Option<&str> {
        let mut named = self.lexicon.iter().map(|(tag, _)| tag.as_str()).chain(self.wanted());
        named.next().filter(|_| named.next().is_none())
    }
}

fn tags(text: &str) -> Result<Tags, &'static str> {
    if !text.split_whitespace().all(is_tag) {
        return Err("write language tags, such as de,fr,pt-BR");
    }
    Ok(Tags(text.split_whitespace().map(str::to_owned).collect()))
}

fn tagged_path(text: &str) -> Result<(String, PathBuf), &'static str> {
    match text.split_once('=') {
        Some((tag, path)) if is_tag(tag) && !path.is_empty() => {
            Ok((tag.replace('_', "-"), path.into()))
        }
        _ => Err("write a language tag and a path, such as de=german.txt"),
    }
}

fn counts(text: &str) -> Result<Counts, &'static str> {
    match tagged_path(text) {
        Ok(tagged) => Ok(Counts::Tagged(tagged)),
        Err(_) if PathBuf::from(text).is_dir() => Ok(Counts::Folder(text.into())),
        Err(_) => {
            Err("write wordfreq's data folder, or a language tag and a path, such as de=counts.txt")
        }
    }
}
