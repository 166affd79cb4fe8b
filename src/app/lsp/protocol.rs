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
#[serde(rename_all = "camelCase")]
pub(super) struct ActionContext {
    /// The kinds of action that are wanted.
    pub(super) only: Option<Vec<String>>,
    trigger_kind: Option<u8>,
}

impl ActionContext {
    /// Whether the editor asks by itself, as some do whenever the cursor moves.
    pub(super) fn is_automatic(&self) -> bool {
        const AUTOMATIC: u8 = 2;
        self.trigger_kind == Some(AUTOMATIC)
    }
}

/// Each of ours takes a document and a word.
#[derive(Deserialize)]
pub(super) struct Command {
    pub(super) command: String,
    pub(super) arguments: (String, String),
}

/// The file that a `file:` URI names.
pub(super) fn path_of(uri: &str) -> Option<PathBuf> {
    let (scheme, rest) = uri.split_once(':')?;
    if !scheme.eq_ignore_ascii_case("file") {
        return None;
    }
    let (host, path) = match rest.strip_prefix("//") {
        Some(host_and_path) => host_and_path.split_at(host_and_path.find('/')?),
        None => ("", rest),
    };
    let path = if cfg!(windows) { on_windows(host, path) } else { path.to_owned() };
    let bytes: Vec<u8> = percent_decode_str(&path).collect();
    #[cfg(unix)]
    let path = <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes);
    #[cfg(not(unix))]
    let path = String::from_utf8(bytes).ok()?;
    Some(path.into())
}

/// A host has shares, and a drive's letter has a slash before it.
fn on_windows(host: &str, path: &str) -> String {
    match host {
        "" | "localhost" if !path.starts_with("//") => path.trim_start_matches('/').to_owned(),
        "" => path.replace('/', "\\"),
        _ => format!("//{host}{path}").replace('/', "\\"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_windows_share_keeps_its_host() {
        assert_eq!(on_windows("files", "/docs/a.md"), r"\\files\docs\a.md");
        assert_eq!(on_windows("", "//files/docs/a.md"), r"\\files\docs\a.md");
        assert_eq!(on_windows("", "/c:/docs/a.md"), "c:/docs/a.md");
    }
}
