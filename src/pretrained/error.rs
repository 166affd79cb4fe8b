//! Why a model cannot be opened.
#![cfg_attr(not(feature = "model"), allow(dead_code, reason = "no model can be opened"))]

use std::path::PathBuf;

use super::known::Known;

/// Why a model cannot be opened. Its message names the model or the file.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct ModelError(#[from] Fault);

#[derive(Debug, thiserror::Error)]
pub(super) enum Fault {
    #[cfg(not(feature = "model"))]
    #[error(
        "cannot open `{0}`: this spelld was built without models; build it with `--features model`, or use the image"
    )]
    NotBuilt(String),
    #[error("`{name}` is neither a folder nor a model that spelld knows; use {}", both())]
    Unknown { name: String },
    #[error("{}: this is not from a model that spelld knows; use {}", path.display(), both())]
    Other { path: PathBuf },
    #[error("{}: {cause}", path.display())]
    Unreadable { path: PathBuf, cause: String },
    #[error("cannot get {file} of {model}: {cause}")]
    Unavailable { model: &'static str, file: &'static str, cause: std::io::Error },
}

impl Fault {
    pub(super) fn unreadable(path: impl Into<PathBuf>, cause: impl ToString) -> Self {
        Self::Unreadable { path: path.into(), cause: cause.to_string() }
    }
}

fn both() -> String {
    Known::ALL.map(Known::name).join(" or ")
}
