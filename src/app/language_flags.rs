//! The flags that add languages, which several commands share.

use std::path::PathBuf;

use anyhow::Result;

use super::languages::{LanguageFiles, Registry};

#[derive(clap::Args)]
pub(crate) struct LanguageFlags {
    /// Add a language from a word list, a compiled lexicon or a Hunspell .dic; repeats
    #[arg(long, env = "SPELLD_LEXICON", value_name = "TAG=PATH", value_delimiter = ',', value_parser = tagged_path)]
    lexicon: Vec<(String, PathBuf)>,
    /// Rank a language by a counted word list or a wordfreq file; repeats
    #[arg(long, env = "SPELLD_FREQUENCIES", value_name = "TAG=PATH", value_delimiter = ',', value_parser = tagged_path)]
    frequencies: Vec<(String, PathBuf)>,
    /// Offer every Hunspell dictionary in a folder, each loaded on first use; repeats
    #[arg(long, env = "SPELLD_DICTIONARIES", value_name = "DIR", value_delimiter = ',')]
    dictionaries: Vec<PathBuf>,
}

impl LanguageFlags {
    pub(crate) fn registry(&self) -> Result<Registry> {
        let Self { lexicon: lexicons, frequencies, dictionaries } = self;
        Registry::new(&LanguageFiles { lexicons, frequencies, dictionaries })
    }

    /// The tag of the one language that `--lexicon` adds, if it adds just one.
    pub(crate) fn only_tag(&self) -> Option<&str> {
        let [(tag, _)] = &self.lexicon[..] else { return None };
        Some(tag)
    }
}

fn tagged_path(text: &str) -> Result<(String, PathBuf), &'static str> {
    let is_subtag =
        |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_alphanumeric());
    match text.split_once('=') {
        Some((tag, path)) if tag.split(['-', '_']).all(is_subtag) && !path.is_empty() => {
            Ok((tag.replace('_', "-"), path.into()))
        }
        _ => Err("write a language tag and a path, such as de=german.txt"),
    }
}
