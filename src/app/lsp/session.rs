//! What the server does with each message.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::sync::atomic::Ordering;

use anyhow::{Context, Result, bail};
use crossbeam_channel::{Receiver, Sender};
use lsp_server::{ErrorCode, Notification, Request, RequestId, Response};
use serde_json::{Value, from_value, json};

use super::actions;
use super::checker::{self, Job, Outcome};
use super::client::{self, Client};
use super::document::Document;
use super::protocol::{Command, Params};
use super::transport::send;
use crate::Model;
use crate::app::project::loaded::personal_words;
use crate::app::project::repository::repository_of;
use crate::app::project::review::{Reviewed, Skip};
use crate::app::project::{Projects, WORDS, own_file};

/// An editor grows slow with more.
const MAX_DIAGNOSTICS: usize = 5000;

pub(super) struct Session {
    checker: Sender<Job>,
    projects: Arc<Projects>,
    documents: BTreeMap<String, Document>,
    /// Requests for code actions, whose documents are being checked.
    waiting: Vec<(RequestId, Params)>,
    client: Client,
    /// The problems that have been shown since the settings last changed.
    shown: BTreeSet<String>,
    pub(super) is_shut_down: bool,
}

impl Session {
    /// Answers `initialize`. The outcomes of checks are to be handed to [`Self::receive`].
    pub(super) fn start(initialize: Request, model: Option<Model>) -> (Self, Receiver<Outcome>) {
        let projects = Arc::new(Projects::for_caller(client::caller(&initialize.params)));
        let (checker, outcomes) = checker::start(projects.clone(), model);
        let session = Self {
            checker,
            projects,
            documents: BTreeMap::new(),
            waiting: Vec::new(),
            client: Client::of(&initialize.params),
            shown: BTreeSet::new(),
            is_shut_down: false,
        };
        let capabilities = json!({
            "positionEncoding": session.client.encoding,
            "textDocumentSync": {"openClose": true, "change": 2, "save": true},
            "codeActionProvider": {"codeActionKinds": [actions::QUICK_FIX, actions::FIX_ALL]},
            "executeCommandProvider": {"commands": actions::COMMANDS},
            "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}},
        });
        let about = json!({"name": "spelld", "version": env!("CARGO_PKG_VERSION")});
        send(Response::new_ok(
            initialize.id,
            json!({"capabilities": capabilities, "serverInfo": about}),
        ));
        (session, outcomes)
    }

    pub(super) fn answer(&mut self, Request { id, method, params }: Request) {
        let invalid =
            |id, error: serde_json::Error| refuse(id, ErrorCode::InvalidParams, &error.to_string());
        match &*method {
            _ if self.is_shut_down => {
                refuse(id, ErrorCode::InvalidRequest, "the server is shut down")
            }
            "shutdown" => {
                self.is_shut_down = true;
                self.documents.clear();
                self.answer_waiting();
                send(Response::new_ok(id, ()));
            }
            "textDocument/codeAction" => match from_value(params) {
                Ok(params) => self.queue_for_actions(id, params),
                Err(error) => invalid(id, error),
            },
            "workspace/executeCommand" if params["command"] == actions::APPLY_EDIT => {
                let edit = json!({"edit": params["arguments"][0]});
                send(Request::new(format!("edit {id}").into(), "workspace/applyEdit".into(), edit));
                send(Response::new_ok(id, ()));
            }
            "workspace/executeCommand" => match from_value(params).map(|it| self.execute(it)) {
                Ok(Ok(())) => send(Response::new_ok(id, ())),
                Ok(Err(error)) => refuse(id, ErrorCode::RequestFailed, &format!("{error:#}")),
                Err(error) => invalid(id, error),
            },
            _ => refuse(id, ErrorCode::MethodNotFound, &format!("`{method}` is not served")),
        }
    }

    /// A writer who asks for fixes has finished the last word.
    fn queue_for_actions(&mut self, id: RequestId, params: Params) {
        if let Some(document) = self.documents.get_mut(&params.text_document.uri)
            && (!params.context.is_automatic() || params.context.only.is_some())
        {
            finish_word(document, &self.checker);
        }
        self.waiting.push((id, params));
        self.answer_waiting();
    }

    pub(super) fn hear(&mut self, Notification { method, params }: Notification) {
        match &*method {
            _ if self.is_shut_down => {}
            "$/cancelRequest" => {
                let cancelled = from_value::<RequestId>(params["id"].clone()).ok();
                for (id, _) in
                    self.waiting.extract_if(.., |(id, _)| Some(&*id) == cancelled.as_ref())
                {
                    refuse(id, ErrorCode::RequestCanceled, "the request was cancelled");
                }
            }
            "workspace/didChangeConfiguration" => {
                self.client.change_settings(&params["settings"]["spelld"]);
                for document in self.documents.values() {
                    publish(document, self.client.severity);
                }
            }
            "workspace/didChangeWorkspaceFolders" => {
                self.client.change_workspaces(&params["event"])
            }
            _ => {
                // Looking at the disk can wait for the next tick while somebody types.
                if method != "textDocument/didChange" {
                    self.refresh();
                }
                if let Ok(params) = from_value(params) {
                    self.hear_of_document(&method, params);
                }
            }
        }
    }

    fn hear_of_document(&mut self, method: &str, params: Params) {
        let Params { text_document: item, content_changes, .. } = params;
        let uri = item.uri.clone();
        match (method, self.documents.get_mut(&uri)) {
            ("textDocument/didOpen", _) => {
                let document = Document::open(item, &self.client);
                let _ = self.checker.send(Job::of(&document));
                self.documents.insert(uri, document);
            }
            ("textDocument/didChange", Some(document)) => {
                document.outdate();
                document.version = item.version;
                content_changes.into_iter().for_each(|change| document.edit(change));
                let _ = self.checker.send(Job::of(document));
                for (id, _) in self.waiting.extract_if(.., |(_, it)| it.text_document.uri == uri) {
                    refuse(id, ErrorCode::ContentModified, "the document has changed");
                }
            }
            ("textDocument/didSave", Some(document)) => finish_word(document, &self.checker),
            ("textDocument/didClose", Some(_)) => self.close(&uri),
            _ => {}
        }
    }

    fn close(&mut self, uri: &str) {
        self.documents.remove(uri);
        self.answer_waiting();
        tell("textDocument/publishDiagnostics", json!({"uri": uri, "diagnostics": []}));
    }

    /// A message that began with `start` was dropped. If it was an edit, our text is now wrong.
    pub(super) fn lose_track_of(&mut self, start: &str) {
        let named = self.documents.keys().find(|uri| start.contains(&format!("\"{uri}\"")));
        if let Some(uri) = named.cloned() {
            self.close(&uri);
        }
        show_error("a document is too large to check");
    }

    pub(super) fn tick(&mut self) {
        self.refresh();
        for document in self.documents.values_mut().filter(|document| document.has_paused()) {
            finish_word(document, &self.checker);
        }
    }

    /// Checks everything again if settings or words have changed. Not every client watches files.
    fn refresh(&mut self) {
        if !self.projects.refresh() {
            return;
        }
        let problem = |it: &Document| self.projects.of(it.folder.as_deref()).err();
        let lasting: BTreeSet<String> = self.documents.values().filter_map(problem).collect();
        self.shown.retain(|problem| lasting.contains(problem));
        for document in self.documents.values_mut() {
            // Words that were errors may have become right.
            document.error_rate = None;
            check_again(document, &self.checker);
        }
    }

    pub(super) fn receive(&mut self, Outcome { uri, is_stale, reviewed, problem }: Outcome) {
        let Some(document) = self.documents.get_mut(&uri) else { return };
        if is_stale.load(Ordering::Relaxed) {
            return;
        }
        let mut status = json!({"uri": uri, "problem": problem});
        let mut findings = Vec::new();
        match reviewed {
            Some(Reviewed::Checked { correction, languages }) => {
                if document.revise_error_rate(correction.estimated_error_rate) {
                    return check_again(document, &self.checker);
                }
                if languages.is_empty() {
                    status["skipped"] = Skip::OtherLanguage.description().into();
                }
                status["languages"] = languages.into();
                findings = correction.misspellings;
            }
            Some(Reviewed::Skipped(skip)) => status["skipped"] = skip.description().into(),
            None => {}
        }
        document.findings = Some(findings);
        publish(document, self.client.severity);
        if self.client.shows_status {
            tell("spelld/status", status);
        }
        if let Some(problem) = problem.filter(|problem| self.shown.insert(problem.clone())) {
            show_error(&problem);
        }
        self.answer_waiting();
    }

    /// Answers each request for code actions whose document is not being checked.
    fn answer_waiting(&mut self) {
        let document = |params: &Params| self.documents.get(&params.text_document.uri);
        let is_due =
            |(_, params): &mut (_, Params)| document(params).is_none_or(|it| it.findings.is_some());
        for (id, params) in self.waiting.extract_if(.., is_due) {
            let found = document(&params).map(|it| actions::wanted(it, &params, &self.client));
            send(Response::new_ok(id, found.unwrap_or_default()));
        }
    }

    fn execute(&mut self, Command { command, arguments: (uri, word) }: Command) -> Result<()> {
        let document = self.documents.get_mut(&uri).context("that document is not open")?;
        let list = match &*command {
            actions::IGNORE => {
                document.ignored.push(word);
                check_again(document, &self.checker);
                return Ok(());
            }
            actions::ADD_TO_MINE => {
                personal_words().context("there is no home folder for your words")?
            }
            actions::ADD_TO_PROJECT => {
                let own = document.folder.as_ref();
                let own = own.context("save the document in a trusted project first")?;
                let project = self.projects.of(Some(own)).map_err(anyhow::Error::msg)?;
                let root = project.root.as_ref().or(self.client.workspace_of(own)).unwrap_or(own);
                let list = root.join(WORDS);
                let whole = repository_of(root).unwrap_or(root);
                own_file::require_within(whole, &list)?;
                list
            }
            _ => bail!("`{command}` is not one of spelld's commands"),
        };
        actions::add_word(&list, &word)?;
        self.refresh();
        Ok(())
    }
}

fn check_again(document: &mut Document, checker: &Sender<Job>) {
    document.outdate();
    let _ = checker.send(Job::of(document));
}

fn finish_word(document: &mut Document, checker: &Sender<Job>) {
    if document.stop_typing() {
        check_again(document, checker);
    }
}

/// Does nothing while the document is being checked.
fn publish(document: &Document, severity: u8) {
    if document.findings.is_none() {
        return;
    }
    let mut range = document.ranges();
    let diagnostics: Vec<Value> = document
        .shown()
        .take(MAX_DIAGNOSTICS)
        .map(|found| document.diagnostic(found, range(&found.span), severity))
        .collect();
    let mut params = json!({"uri": document.uri, "diagnostics": diagnostics});
    if let Some(version) = document.version {
        params["version"] = version.into();
    }
    tell("textDocument/publishDiagnostics", params);
}

fn show_error(problem: &str) {
    tell("window/showMessage", json!({"type": 1, "message": format!("spelld: {problem}")}));
}

fn tell(method: &str, params: Value) {
    send(Notification { method: method.into(), params });
}

fn refuse(id: RequestId, code: ErrorCode, cause: &str) {
    send(Response::new_err(id, code as i32, cause.into()));
}
