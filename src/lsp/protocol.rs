//! The parts of the protocol's messages that we read. Clients differ, so the rest is ignored.

use std::path::PathBuf;

use percent_encoding::percent_decode_str;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Deserialize, Serialize)]
pub(super) struct Position {
    pub(super) line: usize,
    pub(super) character: usize,
}

#[derive(Clone, Copy, Deserialize, Serialize)]
pub(super) struct Range {
    pub(super) start: Position,
    pub(super) end: Position,
}

/// The parameters of any message about one document.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Params {
    pub(super) text_document: TextDocument,
    #[serde(default)]
    pub(super) content_changes: Vec<Change>,
    pub(super) range: Option<Range>,
    #[serde(default)]
    pub(super) context: ActionContext,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct TextDocument {
    pub(super) uri: String,
    pub(super) version: Option<i64>,
    pub(super) language_id: Option<String>,
    pub(super) text: Option<String>,
}

/// Without a range, it replaces the whole text.
#[derive(Deserialize)]
pub(super) struct Change {
    pub(super) range: Option<Range>,
    pub(super) text: String,
}

#[derive(Default, Deserialize)]
pub(super) struct ActionContext {
    /// The kinds of action that are wanted.
    pub(super) only: Option<Vec<String>>,
}

/// Each of ours takes a document and a word.
#[derive(Deserialize)]
pub(super) struct Command {
    pub(super) command: String,
    pub(super) arguments: (String, String),
}

/// The file that a `file:` URI names.
pub(super) fn path_of(uri: &str) -> Option<PathBuf> {
    let rest = uri.strip_prefix("file:")?;
    let path = percent_decode_str(
        rest.strip_prefix("//").map_or(Some(rest), |rest| Some(&rest[rest.find('/')?..]))?,
    )
    .decode_utf8()
    .ok()?;
    // A drive's letter has a slash before it.
    Some(path.strip_prefix('/').filter(|_| cfg!(windows)).unwrap_or(&path).into())
}
