use std::io::BufReader;
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::folder::Folder;

struct Editor {
    server: Child,
    messages: Receiver<Message>,
    uri: String,
}

impl Editor {
    fn open(folder: &Folder, name: &str, text: &str, capabilities: Value) -> Self {
        let mut server =
            folder.spelld("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut output, (sender, messages)) =
            (BufReader::new(server.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            std::iter::from_fn(|| Message::read(&mut output).ok()?)
                .try_for_each(|message| sender.send(message).ok())
        });
        let mut editor =
            Self { server, messages, uri: format!("file://{}", folder.path(name).display()) };
        editor.ask("initialize", json!({"capabilities": capabilities}));
        editor.tell("initialized", json!({}));
        editor.tell("textDocument/didOpen", json!({"textDocument": {"uri": editor.uri, "version": 1, "languageId": "text", "text": text}}));
        editor
    }

    fn tell(&mut self, method: &str, params: Value) {
        Message::from(Notification::new(method.into(), params))
            .write(self.server.stdin.as_mut().unwrap())
            .unwrap();
    }

    fn next(&self) -> Message {
        self.messages.recv_timeout(Duration::from_secs(60)).unwrap()
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        Message::from(Request::new(1.into(), method.into(), params))
            .write(self.server.stdin.as_mut().unwrap())
            .unwrap();
        loop {
            if let Message::Response(response) = self.next() {
                return response.response_result.unwrap();
            }
        }
    }

    fn hear(&self, method: &str) -> Value {
        let Message::Notification(notification) = self.next() else { panic!("no notification") };
        assert_eq!(notification.method, method);
        notification.params
    }

    /// Where each of the next diagnostics starts.
    fn marks(&self) -> Vec<[u64; 2]> {
        let published = self.hear("textDocument/publishDiagnostics");
        let start = |found: &Value| {
            ["line", "character"].map(|field| found["range"]["start"][field].as_u64().unwrap())
        };
        published["diagnostics"].as_array().unwrap().iter().map(start).collect()
    }

    fn insert(&mut self, version: u32, at: Value, text: &str) {
        let change = json!({"range": {"start": at, "end": at}, "text": text});
        self.tell("textDocument/didChange", json!({"textDocument": {"uri": self.uri, "version": version}, "contentChanges": [change]}));
    }

    fn actions(&mut self, character: u32) -> Vec<Value> {
        let at = json!({"line": 0, "character": character});
        let params = json!({"textDocument": {"uri": self.uri}, "range": {"start": at, "end": at}, "context": {"diagnostics": []}});
        serde_json::from_value(self.ask("textDocument/codeAction", params)).unwrap()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

#[test]
fn columns_count_in_the_agreed_unit() {
    for (encodings, column) in
        [(json!(null), 6), (json!(["utf-8"]), 8), (json!(["utf-32", "utf-16"]), 5)]
    {
        let editor = Editor::open(
            &Folder::with(&[]),
            "a.md",
            "`wrng`\r\n😀 my freind",
            json!({"general": {"positionEncodings": encodings}}),
        );
        assert_eq!(editor.marks(), [[1, column]]);
    }
}

#[test]
fn diagnostics_are_always_for_the_version_that_they_name() {
    let mut editor = Editor::open(
        &Folder::with(&[]),
        "a.txt",
        &format!("My freind left.{}", " All is well.".repeat(3000)),
        json!({}),
    );
    (2..=30).for_each(|version| editor.insert(version, json!({"line": 0, "character": 0}), "\n"));
    let mut last = 0;
    while last < 30 {
        let published = editor.hear("textDocument/publishDiagnostics");
        assert!(published["version"].as_u64().unwrap() > last);
        last = published["version"].as_u64().unwrap();
        assert_eq!(published["diagnostics"][0]["range"]["start"]["line"], last - 1);
    }
}

#[test]
fn each_action_does_what_it_says() {
    let folder = Folder::with(&[]);
    let mut editor = Editor::open(&folder, "a.md", "My freind is wierd.", json!({}));
    assert_eq!(editor.marks().len(), 2);
    let actions = editor.actions(5);
    let [.., to_project, _, ignore, fix_all] = &actions[..] else { panic!("{actions:?}") };
    let edits = |action: &Value| action["edit"]["changes"][&editor.uri].clone();
    assert_eq!(edits(&actions[0])[0]["newText"], "friend");
    assert_eq!(edits(ignore)[0]["newText"], "\n<!-- spelld:ignore freind -->\n");
    assert_eq!(edits(fix_all)[1]["newText"], "weird");

    editor.ask("workspace/executeCommand", to_project["command"].clone());
    assert_eq!(editor.marks(), [[0, 13]]);
    let to_mine = editor
        .actions(14)
        .into_iter()
        .find(|action| action["title"] == "Add \"wierd\" to my words")
        .unwrap();
    editor.ask("workspace/executeCommand", to_mine["command"].clone());
    assert!(editor.marks().is_empty());
    assert_eq!(
        [folder.read(".spelld-words.txt"), folder.read("home/spelld/words.txt")],
        [&b"freind\n"[..], b"wierd\n"]
    );

    editor.ask("shutdown", json!(null));
    editor.tell("exit", json!(null));
    assert!(editor.server.wait().unwrap().success());
}

#[test]
fn bad_settings_are_shown_once_and_good_ones_take_effect() {
    let folder = Folder::with(&[("spelld.toml", "language = ")]);
    let mut editor = Editor::open(&folder, "a.txt", "My freind's color", json!({}));
    assert_eq!(editor.marks(), [[0, 3]]);
    assert!(
        editor.hear("window/showMessage")["message"]
            .as_str()
            .unwrap()
            .contains("spelld.toml: line 1")
    );
    editor.insert(2, json!({"line": 9, "character": 9}), ".");
    assert_eq!(editor.marks(), [[0, 3]]);
    folder.write("new.toml", "language = 'en-GB'");
    std::fs::rename(folder.path("new.toml"), folder.path("spelld.toml")).unwrap();
    assert_eq!(editor.marks(), [[0, 3], [0, 12]]);
}

#[test]
fn only_the_message_of_a_commit_is_checked() {
    let text = "Fix my freind\n\nSigned-off-by: wierd\n# wierd\n# --- >8 ---\nwierd\n";
    assert_eq!(
        Editor::open(&Folder::with(&[]), "COMMIT_EDITMSG", text, json!({})).marks(),
        [[0, 7]]
    );
}
