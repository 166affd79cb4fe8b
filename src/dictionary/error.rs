//! Why a lexicon could not be read or written.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::text::decode::DecodeError;

/// A lexicon file that could not be used. Its message gives the file, the line if there is one,
/// and the cause.
#[derive(Debug)]
pub struct LexiconError {
    path: PathBuf,
    fault: Fault,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error(transparent)]
    Encoding(#[from] DecodeError),
    #[error("line {line}: {cause}")]
    Line { line: usize, cause: String },
    #[error("it has no words")]
    Empty,
    #[error("this compiled lexicon is damaged ({0}); build it again with `spelld lexicon build`")]
    Damaged(&'static str),
    #[error("this profile is damaged ({0}); learn it again with `spelld learn`")]
    DamagedProfile(&'static str),
    #[error("this is a profile, which adds to a language and cannot stand for one")]
    ProfileAsLanguage,
    #[error(
        "it has format version {found}, and this spelld reads up to {supported}; upgrade spelld"
    )]
    Newer { found: u32, supported: u32 },
    #[error("it starts as one of wordfreq's files does, but is damaged or in a newer format")]
    Wordfreq,
    #[error("{0}")]
    Hunspell(String),
}

impl Fault {
    pub(crate) fn at(self, path: &Path) -> LexiconError {
        LexiconError { path: path.to_owned(), fault: self }
    }
}

impl fmt::Display for LexiconError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}: {}", self.path.display(), self.fault)
    }
}

impl std::error::Error for LexiconError {}
