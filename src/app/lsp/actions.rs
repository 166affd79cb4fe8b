//! What a writer can do about a finding.

use std::fs;
use std::ops::Range;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use super::client::Client;
use super::document::Document;
use super::protocol::Params;
use crate::app::project::repository::repository_of;
use crate::app::project::safeguards::{self, Links};
use crate::app::project::{TextFile, own_file};
use crate::{Kind, Misspelling, Reason, Suggestion};

pub(super) const ADD_TO_PROJECT: &str = "spelld.addToProjectWords";
pub(super) const ADD_TO_MINE: &str = "spelld.addToMyWords";
pub(super) const IGNORE: &str = "spelld.ignoreInFile";
pub(super) const APPLY_EDIT: &str = "spelld.applyEdit";
pub(super) const COMMANDS: [&str; 4] = [ADD_TO_PROJECT, ADD_TO_MINE, IGNORE, APPLY_EDIT];

pub(super) const QUICK_FIX: &str = "quickfix";
pub(super) const FIX_ALL: &str = "source.fixAll.spelld";

/// A selection gets the actions of this many findings at most.
const MAX_FINDINGS: usize = 10;

/// The actions that a request asks for.
pub(super) fn wanted(document: &Document, request: &Params, client: &Client) -> Vec<Value> {
    let only = request.context.only.as_ref();
    let span = request.range.map(|range| document.span(range));
    let mut actions = span.map(|span| at(document, span, client.severity)).unwrap_or_default();
    let is_all_wanted = match only {
        Some(kinds) => kinds.iter().any(|kind| FIX_ALL.starts_with(kind)),
        None => !actions.is_empty(),
    };
    if is_all_wanted {
        // Finding the links may take seconds, which is too long whenever the cursor moves.
        let is_asked_for = only.is_some() || !request.context.is_automatic();
        let links = if is_asked_for { links_to(document, client) } else { None };
        actions.extend(fix_all(document, client, links.as_ref()));
    }
    let is_wanted = |kind: &str| only.is_none_or(|only| only.iter().any(|it| kind.starts_with(it)));
    actions.retain(|action| action["kind"].as_str().is_some_and(is_wanted));
    if client.takes_only_commands { actions.iter().map(as_command).collect() } else { actions }
}

fn as_command(action: &Value) -> Value {
    match action.get("edit") {
        Some(edit) => json!({"title": action["title"], "command": APPLY_EDIT, "arguments": [edit]}),
        None => action["command"].clone(),
    }
}

/// The actions for the findings that touch `span`, the best fix first.
fn at(document: &Document, span: Range<usize>, severity: u8) -> Vec<Value> {
    let touched = document
        .shown()
        .filter(|found| found.span.start <= span.end && span.start <= found.span.end);
    let touched: Vec<&Misspelling> = touched.take(MAX_FINDINGS).collect();
    let are_several = touched.len() > 1;
    touched.into_iter().flat_map(|it| of_finding(document, it, severity, are_several)).collect()
}

/// Those of its repository, or else of its workspace. They are not known in one that is not trusted.
fn links_to(document: &Document, client: &Client) -> Option<Links> {
    if document.path.is_none() {
        return Some(Links::within(Vec::new()));
    }
    let folder = document.folder.as_deref()?;
    let workspace = client.workspace_of(folder).map(|workspace| &**workspace);
    Some(Links::within(vec![repository_of(folder).or(workspace)?.into()]))
}

fn fix_all(document: &Document, client: &Client, links: Option<&Links>) -> Option<Value> {
    if let Some(path) = &document.path {
        // The folders above a workspace say nothing about its files.
        let within = client.workspace_of(path).and_then(|it| path.strip_prefix(it.parent()?).ok());
        let reason =
            safeguards::reason_not_to_fix(within.unwrap_or(path), document.kind, &document.text);
        if reason.is_some() {
            return None;
        }
    }
    let prose = document.syntax?.read(&document.text);
    let sure = document.shown().filter(|found| safeguards::may_fix(found, prose.as_ref(), links));
    let mut range = document.ranges();
    let edits: Vec<Value> = sure
        .map(|found| json!({"range": range(&found.span), "newText": found.suggestions[0].text}))
        .collect();
    let title = format!("Fix all that are sure ({})", edits.len());
    (!edits.is_empty()).then(
        || json!({"title": title, "kind": FIX_ALL, "edit": {"changes": {&document.uri: edits}}}),
    )
}

fn of_finding(
    document: &Document,
    found: &Misspelling,
    severity: u8,
    is_one_of_several: bool,
) -> Vec<Value> {
    let word = &document.text[found.span.clone()];
    let range = document.ranges()(&found.span);
    let which = if is_one_of_several { format!("\"{word}\" ") } else { String::new() };
    let action = |title: String, field: &str, value: Value| json!({"title": title, "kind": QUICK_FIX, "diagnostics": [document.diagnostic(found, range, severity)], field: value});
    let edit = |range, text: &str| json!({"changes": {&document.uri: [{"range": range, "newText": text}]}});
    let command = |title: String, name| {
        action(
            title.clone(),
            "command",
            json!({"title": title, "command": name, "arguments": [document.uri, word]}),
        )
    };
    let replace = |Suggestion { text, replacement, .. }: &Suggestion| {
        action(
            format!("Replace {which}with \"{text}\""),
            "edit",
            edit(range, replacement.as_ref().unwrap_or(text)),
        )
    };

    let mut actions: Vec<Value> = found.suggestions.iter().map(replace).collect();
    actions.iter_mut().take(1).for_each(|best| best["isPreferred"] = true.into());
    if found.kind == Kind::NonWord && found.reason != Reason::Rule && is_listable(word) {
        if document.folder.is_some() {
            actions.push(command(format!("Add \"{word}\" to the project's words"), ADD_TO_PROJECT));
        }
        actions.push(command(format!("Add \"{word}\" to my words"), ADD_TO_MINE));
    }
    let (title, end) = (format!("Ignore \"{word}\" in this file"), document.text.len());
    actions.push(match ignore_comment(document, word) {
        Some(comment) => action(title, "edit", edit(document.ranges()(&(end..end)), &comment)),
        None => command(title, IGNORE),
    });
    actions
}

fn is_listable(word: &str) -> bool {
    !word.is_empty()
        && !word.contains(|c: char| c.is_whitespace() || c.is_control() || "<>\\*&;,#".contains(c))
}

/// A last line that exempts `word` for good, where the syntax has comments.
fn ignore_comment(document: &Document, word: &str) -> Option<String> {
    let [opener, closer] = document.syntax?.comment?;
    if !word.chars().all(|c| c.is_alphanumeric() || "'’".contains(c)) {
        return None;
    }
    Some(with_line("", &document.text, &format!("{opener}spelld:ignore {word}{closer}")))
}

/// `start`, and then what adds `line` to the end of `text`.
fn with_line(start: &str, text: &str, line: &str) -> String {
    let ending = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let is_closed = text.is_empty() || text.ends_with(['\n', '\r']);
    [start, if is_closed { "" } else { ending }, &line.replace('\n', ending), ending].concat()
}

/// Adds `word` to the list at `path`, which need not exist yet.
pub(super) fn add_word(path: &Path, word: &str) -> Result<()> {
    ensure!(is_listable(word), "that is not one word");
    let add = || -> Result<()> {
        let bytes = if path.exists() { own_file::read(path)? } else { Vec::new() };
        let list = TextFile::from_bytes(bytes, false)?;
        if !list.text.lines().any(|line| line == word) {
            path.parent().map(fs::create_dir_all).transpose()?;
            crate::atomic::replace(
                path,
                &list.with_text(&with_line(&list.text, &list.text, word))?,
            )?;
        }
        Ok(())
    };
    add().with_context(|| path.display().to_string())
}
