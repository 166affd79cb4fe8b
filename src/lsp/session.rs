//! What the server does with each message.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::Ordering;

use anyhow::{Context, Result, bail};
use crossbeam_channel::Sender;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, from_value, json};

use super::actions;
use super::checker::{Job, Outcome};
use super::document::Document;
use super::protocol::{Command, Params, path_of};
use crate::project::Projects;
use crate::project::loaded::{WORDS, personal_words};
use crate::text::Offsets;

/// In the protocol's order, which numbers them from 1.
const SEVERITIES: [&str; 4] = ["error", "warning", "information", "hint"];
const INFORMATION: u8 = 3;

pub(super) struct Session {
    client: Sender<Message>,
    checker: Sender<Job>,
    projects: Arc<Projects>,
    documents: BTreeMap<String, Document>,
    workspaces: Vec<PathBuf>,
    unit: Offsets,
    severity: u8,
    /// The problems that have been shown since the settings last changed.
    shown: BTreeSet<String>,
}

impl Session {
    /// Also gives the answer to `initialize`, whose parameters these are.
    pub(super) fn start(
        params: &Value,
        client: Sender<Message>,
        checker: Sender<Job>,
        projects: Arc<Projects>,
    ) -> (Self, Value) {
        let units =
            [("utf-8", Offsets::Utf8), ("utf-16", Offsets::Utf16), ("utf-32", Offsets::Chars)];
        let mut offered =
            params["capabilities"]["general"]["positionEncodings"].as_array().into_iter().flatten();
        let (encoding, unit) = offered
            .find_map(|name| units.into_iter().find(|(known, _)| name == known))
            .unwrap_or(units[1]);
        let folders = params["workspaceFolders"]
            .as_array()
            .into_iter()
            .flatten()
            .map(|folder| &folder["uri"]);
        let workspaces =
            folders.chain([&params["rootUri"]]).filter_map(|uri| path_of(uri.as_str()?)).collect();
        let severity = severity(&params["initializationOptions"]).unwrap_or(INFORMATION);
        let capabilities = json!({
            "positionEncoding": encoding,
            "textDocumentSync": {"openClose": true, "change": 2, "save": true},
            "codeActionProvider": {"codeActionKinds": [actions::QUICK_FIX, actions::FIX_ALL]},
            "executeCommandProvider": {"commands": [actions::ADD_TO_PROJECT, actions::ADD_TO_MINE, actions::IGNORE]},
        });
        let answer = json!({"capabilities": capabilities, "serverInfo": {"name": "spelld", "version": env!("CARGO_PKG_VERSION")}});
        (
            Self {
                client,
                checker,
                projects,
                documents: BTreeMap::new(),
                workspaces,
                unit,
                severity,
                shown: BTreeSet::new(),
            },
            answer,
        )
    }

    pub(super) fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        let outcome = match &*method {
            "textDocument/codeAction" => {
                from_value(params).map(|params| Ok(self.actions(&params).into()))
            }
            "workspace/executeCommand" => {
                from_value(params).map(|command| self.execute(command).map(|()| Value::Null))
            }
            _ => {
                return Response::new_err(
                    id,
                    ErrorCode::MethodNotFound as i32,
                    format!("`{method}` is not served"),
                );
            }
        };
        match outcome {
            Ok(Ok(result)) => Response::new_ok(id, result),
            Ok(Err(error)) => {
                Response::new_err(id, ErrorCode::RequestFailed as i32, format!("{error:#}"))
            }
            Err(error) => Response::new_err(id, ErrorCode::InvalidParams as i32, error.to_string()),
        }
    }

    pub(super) fn hear(&mut self, Notification { method, params }: Notification) {
        if method == "workspace/didChangeConfiguration" {
            self.severity = severity(&params["settings"]["spelld"]).unwrap_or(self.severity);
            return self
                .documents
                .values()
                .filter(|document| document.findings.is_some())
                .for_each(|document| self.publish(document));
        }
        self.refresh();
        let Ok(Params { text_document: item, content_changes, .. }) = from_value(params) else {
            return;
        };
        let uri = item.uri.clone();
        match (&*method, self.documents.get_mut(&uri)) {
            ("textDocument/didOpen", _) => {
                self.documents.insert(uri.clone(), Document::open(item, self.unit));
                let _ = self.checker.send(Job::of(&self.documents[&uri]));
            }
            ("textDocument/didChange", Some(document)) => {
                document.outdate();
                document.version = item.version;
                content_changes.into_iter().for_each(|change| document.edit(change));
                let _ = self.checker.send(Job::of(document));
            }
            ("textDocument/didClose", Some(_)) => {
                self.documents.remove(&uri);
                self.tell(
                    "textDocument/publishDiagnostics",
                    json!({"uri": uri, "diagnostics": []}),
                );
            }
            _ => {}
        }
    }

    /// Checks everything again if settings or words have changed. Not every client watches files.
    pub(super) fn refresh(&mut self) {
        if self.projects.refresh() {
            self.shown.retain(|problem| {
                self.documents.values().any(|document| {
                    self.projects.of(folder(document)).err().as_ref() == Some(problem)
                })
            });
            for document in self.documents.values_mut() {
                document.outdate();
                let _ = self.checker.send(Job::of(document));
            }
        }
    }

    pub(super) fn receive(&mut self, Outcome { uri, is_stale, findings, problem }: Outcome) {
        let Some(document) =
            self.documents.get_mut(&uri).filter(|_| !is_stale.load(Ordering::Relaxed))
        else {
            return;
        };
        document.findings = Some(findings);
        self.publish(&self.documents[&uri]);
        if let Some(problem) = problem.filter(|problem| self.shown.insert(problem.clone())) {
            self.tell(
                "window/showMessage",
                json!({"type": 1, "message": format!("spelld: {problem}")}),
            );
        }
    }

    fn publish(&self, document: &Document) {
        let mut range = document.ranges();
        let diagnostics: Vec<Value> = document
            .shown()
            .map(|found| document.diagnostic(found, range(&found.span), self.severity))
            .collect();
        let mut params = json!({"uri": document.uri, "diagnostics": diagnostics});
        document.version.iter().for_each(|&version| params["version"] = version.into());
        self.tell("textDocument/publishDiagnostics", params);
    }

    fn tell(&self, method: &str, params: Value) {
        let _ = self.client.send(Notification { method: method.into(), params }.into());
    }

    fn actions(&mut self, Params { text_document, range, context, .. }: &Params) -> Vec<Value> {
        let Some(document) = self.documents.get_mut(&text_document.uri) else { return Vec::new() };
        // The edits must be for the text as it is, so this cannot wait for the checker.
        if document.findings.is_none() {
            document.findings = Some(Job::of(document).run(&self.projects, None).findings);
        }
        let mut found = range
            .map(|range| actions::at(document, document.span(range), self.severity))
            .unwrap_or_default();
        if !found.is_empty() || context.only.is_some() {
            found.extend(actions::fix_all(document));
        }
        let is_wanted = |kind: &str| {
            context
                .only
                .as_ref()
                .is_none_or(|only| only.iter().any(|wanted| kind.starts_with(wanted)))
        };
        found.retain(|action| action["kind"].as_str().is_some_and(is_wanted));
        found
    }

    fn execute(&mut self, Command { command, arguments: (uri, word) }: Command) -> Result<()> {
        let document = self.documents.get_mut(&uri).context("that document is not open")?;
        let list = match &*command {
            actions::IGNORE => {
                document.ignored.push(word);
                document.outdate();
                let _ = self.checker.send(Job::of(document));
                return Ok(());
            }
            actions::ADD_TO_MINE => {
                personal_words().context("there is no home folder for your words")?
            }
            actions::ADD_TO_PROJECT => {
                let own = folder(document);
                let workspace = self
                    .workspaces
                    .iter()
                    .map(PathBuf::as_path)
                    .find(|workspace| own.is_none_or(|own| own.starts_with(workspace)));
                let root = self.projects.of(own).map_err(anyhow::Error::msg)?.root.clone();
                root.as_deref()
                    .or(workspace)
                    .or(own)
                    .context("save the document in a project first")?
                    .join(WORDS)
            }
            _ => bail!("`{command}` is not one of spelld's commands"),
        };
        actions::add_word(&list, &word)?;
        self.refresh();
        Ok(())
    }
}

fn folder(document: &Document) -> Option<&Path> {
    document.path.as_ref()?.parent()
}

fn severity(settings: &Value) -> Option<u8> {
    (1..).zip(SEVERITIES).find(|(_, name)| settings["severity"] == *name).map(|(number, _)| number)
}
