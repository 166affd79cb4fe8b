//! What a folder's files hold, and how reading one can fail.

use std::fmt::Display;

use bytes::Bytes;

pub(in crate::app::server) trait Stored:
    Send + Sync + Sized + 'static
{
    /// The request's field that names one.
    const FIELD: &str;
    /// The files of one name go together, in the order of these endings.
    const ENDINGS: &[&str];
    const MAX_FILE_SIZE: u64 = u64::MAX;

    /// It may give up as soon as it sees that it would take more memory than `max_bytes`.
    fn parse(source: Bytes, ending: &str, max_bytes: usize) -> Result<Self, Failure>;

    /// About how much memory it takes, in bytes.
    fn size(&self) -> usize;

    /// What it can be parsed from again, unless that has more than `max_bytes`.
    fn source(&self, max_bytes: usize) -> Option<Bytes>;
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(in crate::app::server) enum Failure {
    /// The system's error may pass, so the file is tried again.
    #[error("{0}")]
    Unreadable(String),
    /// So is a file for a moment when it is written over.
    #[error("it is empty")]
    Empty,
    #[error("it needs about {needed} bytes of memory, and --max-loaded is {max_bytes}")]
    TooLarge { needed: usize, max_bytes: usize },
    #[error("{0}")]
    Malformed(String),
}

impl Failure {
    pub(in crate::app::server) fn malformed(cause: impl Display) -> Self {
        Self::Malformed(cause.to_string())
    }

    pub(in crate::app::server) fn unless_within(
        needed: usize,
        max_bytes: usize,
    ) -> Result<(), Self> {
        if needed <= max_bytes { Ok(()) } else { Err(Self::TooLarge { needed, max_bytes }) }
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        Self::Unreadable(error.to_string())
    }
}
