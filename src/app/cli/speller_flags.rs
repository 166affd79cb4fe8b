//! The flags that say what `explain` and `score` check with.

use std::path::PathBuf;

use anyhow::Result;

use crate::app::model_flag::ModelFlag;
use crate::{Lexicon, Model, Speller};

#[derive(clap::Args)]
pub(super) struct SpellerFlags {
    /// Check against this word list, compiled lexicon or Hunspell .dic instead of English
    #[arg(long, value_name = "PATH")]
    lexicon: Option<PathBuf>,
    /// Add this profile or word list to the language
    #[arg(long, value_name = "PATH")]
    profile: Option<PathBuf>,
    #[command(flatten)]
    model: ModelFlag,
}

/// What a speller borrows.
pub(super) struct SpellerFiles {
    lexicon: Option<Lexicon>,
    profile: Option<Lexicon>,
    model: Option<Model>,
}

impl SpellerFlags {
    pub(super) fn open(&self) -> Result<SpellerFiles> {
        Ok(SpellerFiles {
            lexicon: self.lexicon.as_ref().map(Lexicon::open).transpose()?,
            profile: self.profile.as_ref().map(Lexicon::open).transpose()?,
            model: self.model.open()?,
        })
    }
}

impl SpellerFiles {
    pub(super) fn lexicon(&self) -> &Lexicon {
        self.lexicon.as_ref().unwrap_or_else(|| Lexicon::english())
    }

    pub(super) fn speller(&self) -> Speller<'_> {
        let mut speller = Speller::new(self.lexicon());
        if let Some(profile) = &self.profile {
            speller = speller.vocabulary(profile);
        }
        if let Some(model) = &self.model {
            speller = speller.model(model);
        }
        speller
    }
}
