//! The cases in `tests/cases` that are files. `docs/development.md` says what their fields mean.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value;

use crate::folder::Folder;

/// The text of each file, by its path.
type Files = BTreeMap<String, String>;

#[derive(Debug, Deserialize)]
struct Case {
    files: Files,
    args: Vec<String>,
    /// Each is a path and a word.
    finds: Vec<[String; 2]>,
    exit: Option<i32>,
    after: Option<Files>,
}

#[derive(Debug)]
struct Outcome {
    finds: Vec<[String; 2]>,
    exit: Option<i32>,
    after: Files,
}

impl Case {
    fn run(&self) -> Outcome {
        let folder = Folder::with(&[]);
        for (name, text) in &self.files {
            folder.write(name, text);
        }
        let mut command = folder.spelld("check");
        let output = command.args(["--output", "json"]).args(&self.args).output().unwrap();
        let mut finds = Vec::new();
        for line in String::from_utf8(output.stdout).unwrap().lines() {
            let found: Value = serde_json::from_str(line).unwrap();
            finds.push(["path", "word"].map(|field| found[field].as_str().unwrap().to_owned()));
        }
        finds.sort();
        let read = |name: &String| (name.clone(), String::from_utf8(folder.read(name)).unwrap());
        Outcome { finds, exit: output.status.code(), after: self.files.keys().map(read).collect() }
    }

    fn holds_for(&self, outcome: &Outcome) -> bool {
        let mut finds = self.finds.clone();
        finds.sort();
        let has_files = match &self.after {
            Some(files) => files.iter().all(|(name, text)| outcome.after[name] == *text),
            None => self.args.contains(&"--write".into()) || outcome.after == self.files,
        };
        outcome.finds == finds && has_files && (self.exit.is_none() || self.exit == outcome.exit)
    }
}

#[track_caller]
fn assert_all_hold(rows: &str) {
    let mut surprises = Vec::new();
    for row in rows.lines() {
        let case: Case = serde_json::from_str(row).unwrap();
        let outcome = case.run();
        if !case.holds_for(&outcome) {
            surprises.push(format!("{row}\nfails with {outcome:?}"));
        }
    }
    assert!(surprises.is_empty(), "{}", surprises.join("\n"));
}

#[test]
fn cases_of_documents_hold() {
    assert_all_hold(include_str!("../cases/files.jsonl"));
}

#[test]
fn cases_of_comments_hold() {
    assert_all_hold(include_str!("../cases/comments.jsonl"));
}
