//! What an editor says of itself when it starts the server.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::protocol::path_of;
use crate::app::project::Caller;
use crate::text::Offsets;

/// In the protocol's order, which numbers them from 1.
const SEVERITIES: [&str; 4] = ["error", "warning", "information", "hint"];
const INFORMATION: u8 = 3;

const UTF_16: (&str, Offsets) = ("utf-16", Offsets::Utf16);
const UNITS: [(&str, Offsets); 3] = [("utf-8", Offsets::Utf8), UTF_16, ("utf-32", Offsets::Chars)];

pub(super) struct Client {
    /// What columns count, and the protocol's name for that.
    pub(super) unit: Offsets,
    pub(super) encoding: &'static str,
    pub(super) severity: u8,
    pub(super) workspaces: Vec<PathBuf>,
    /// Without trust, no file of a workspace is read or written.
    pub(super) is_trusted: bool,
    /// Whether it wants to hear how each document was checked.
    pub(super) shows_status: bool,
    /// It can show no edit as a code action, but can make one when it is asked to.
    pub(super) takes_only_commands: bool,
}

impl Client {
    /// From the parameters of `initialize`.
    pub(super) fn of(params: &Value) -> Self {
        let capabilities = &params["capabilities"];
        let options = &params["initializationOptions"];
        let known = |name: &Value| UNITS.into_iter().find(|(known, _)| name == known);
        let mut offered = items(&capabilities["general"]["positionEncodings"]);
        let (encoding, unit) = offered.find_map(known).unwrap_or(UTF_16);
        let mut workspaces = paths(&params["workspaceFolders"]);
        workspaces.extend(params["rootUri"].as_str().and_then(path_of));
        let actions = &capabilities["textDocument"]["codeAction"];
        Self {
            unit,
            encoding,
            severity: severity(options).unwrap_or(INFORMATION),
            workspaces,
            is_trusted: options["trusted"] != false,
            shows_status: options["status"] == true,
            takes_only_commands: actions["codeActionLiteralSupport"].is_null()
                && capabilities["workspace"]["applyEdit"] == true,
        }
    }

    pub(super) fn change_settings(&mut self, settings: &Value) {
        self.severity = severity(settings).unwrap_or(self.severity);
    }

    pub(super) fn change_workspaces(&mut self, event: &Value) {
        let removed = paths(&event["removed"]);
        self.workspaces.retain(|workspace| !removed.contains(workspace));
        self.workspaces.extend(paths(&event["added"]));
    }

    /// The innermost that has `folder` in it.
    pub(super) fn workspace_of(&self, folder: &Path) -> Option<&PathBuf> {
        let above = self.workspaces.iter().filter(|workspace| folder.starts_with(workspace));
        above.max_by_key(|workspace| workspace.as_os_str().len())
    }
}

/// What the parameters of `initialize` say about every project.
pub(super) fn caller(params: &Value) -> Caller {
    let options = &params["initializationOptions"];
    let strings = |name| items(&options[name]).filter_map(Value::as_str);
    Caller {
        usual_languages: strings("languages").map(Into::into).collect(),
        dictionaries: strings("dictionaries").map(Into::into).collect(),
        ..Caller::default()
    }
}

fn items(array: &Value) -> impl Iterator<Item = &Value> {
    array.as_array().into_iter().flatten()
}

fn paths(folders: &Value) -> Vec<PathBuf> {
    items(folders).filter_map(|folder| path_of(folder["uri"].as_str()?)).collect()
}

fn severity(settings: &Value) -> Option<u8> {
    (1..).zip(SEVERITIES).find(|(_, name)| settings["severity"] == *name).map(|(number, _)| number)
}
