//! `spelld.toml`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use serde::Deserialize;

use super::text_file::TextFile;

/// Paths are relative to the file.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Settings {
    pub(super) language: Option<String>,
    pub(super) words: Vec<String>,
    pub(super) word_files: Vec<PathBuf>,
    /// As in `.gitignore`.
    pub(super) exclude: Vec<String>,
    /// By language tag.
    pub(super) lexicons: BTreeMap<String, PathBuf>,
    pub(super) frequencies: BTreeMap<String, PathBuf>,
    pub(super) dictionaries: Vec<PathBuf>,
}

impl Settings {
    pub(super) fn read(path: &Path) -> Result<Self> {
        let text = TextFile::read(path, false)?.text;
        toml::from_str(&text).map_err(|error| {
            let line = text[..error.span().map_or(0, |span| span.start)].matches('\n').count() + 1;
            anyhow!("line {line}: {}", error.message())
        })
    }
}
