use std::io::{BufReader, Write};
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
        let root = format!("file://{}", folder.path("").display());
        editor.ask("initialize", json!({"capabilities": capabilities, "rootUri": root}));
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
    let mut editor = Editor::open(&folder, "a.md", "My freind is definately here.", json!({}));
    assert_eq!(editor.marks().len(), 2);
    let actions = editor.actions(5);
    let [.., to_project, _, ignore, fix_all] = &actions[..] else { panic!("{actions:?}") };
    let edits = |action: &Value| action["edit"]["changes"][&editor.uri].clone();
    assert_eq!(edits(&actions[0])[0]["newText"], "friend");
    assert_eq!(edits(ignore)[0]["newText"], "\n<!-- spelld:ignore freind -->\n");
    assert_eq!(edits(fix_all)[1]["newText"], "definitely");

    editor.ask("workspace/executeCommand", to_project["command"].clone());
    assert_eq!(editor.marks(), [[0, 13]]);
    let to_mine = editor
        .actions(14)
        .into_iter()
        .find(|action| action["title"] == "Add \"definately\" to my words")
        .unwrap();
    editor.ask("workspace/executeCommand", to_mine["command"].clone());
    assert!(editor.marks().is_empty());
    assert_eq!(
        [folder.read(".spelld-words.txt"), folder.read("home/spelld/words.txt")],
        [&b"freind\n"[..], b"definately\n"]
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

#[test]
fn the_word_that_is_being_typed_is_marked_only_once_it_is_finished() {
    let mut editor = Editor::open(&Folder::with(&[]), "a.md", "I met my ", json!({}));
    assert!(editor.marks().is_empty());
    editor.insert(2, json!({"line": 0, "character": 9}), "freind");
    assert!(editor.marks().is_empty());
    assert_eq!(editor.marks(), [[0, 9]]);
}

#[test]
fn asking_for_fixes_finishes_the_word_unless_the_editor_asks_by_itself() {
    let mut editor = Editor::open(&Folder::with(&[]), "a.md", "I met my ", json!({}));
    let at = json!({"line": 0, "character": 9});
    editor.insert(2, at.clone(), "freind");
    let [automatic, invoked] = [2, 1].map(|trigger| {
        let params = json!({"textDocument": {"uri": editor.uri}, "range": {"start": at, "end": at}, "context": {"triggerKind": trigger}});
        editor.ask("textDocument/codeAction", params)
    });
    assert_eq!(automatic, json!([]));
    assert_eq!(invoked[0]["title"], "Replace with \"friend\"");
}

#[test]
fn a_buffer_without_a_file_has_the_workspace_and_code_has_only_its_comments() {
    let folder = Folder::with(&[(".spelld-words.txt", "freind\n")]);
    let mut editor = Editor::open(&folder, "a.md", "", json!({}));
    editor.marks();
    for (language, text, marks) in [
        ("plaintext", "My freind is wierd.", &[[0, 13]][..]),
        ("python", "adress = 1 # It is wierd.", &[[0, 19]]),
        ("haskell", "adress = wierd", &[]),
    ] {
        let item = json!({"uri": "untitled:1", "languageId": language, "text": text});
        editor.tell("textDocument/didOpen", json!({"textDocument": item}));
        assert_eq!(editor.marks(), marks);
    }
}

#[test]
fn a_baseline_holds_in_the_editor() {
    let folder = Folder::with(&[(".spelld-baseline", "a.md\tfreind\tmy\tis\n")]);
    assert_eq!(Editor::open(&folder, "a.md", "My freind is wierd.", json!({})).marks(), [[0, 13]]);
}

#[test]
fn a_request_for_actions_waits_for_the_check_and_can_be_cancelled() {
    let text = "My freind left. ".repeat(30_000);
    let mut editor = Editor::open(&Folder::with(&[]), "a.txt", &text, json!({}));
    let params = json!({"textDocument": {"uri": editor.uri}});
    let request = Request::new(7.into(), "textDocument/codeAction".into(), params);
    Message::from(request).write(editor.server.stdin.as_mut().unwrap()).unwrap();
    editor.tell("$/cancelRequest", json!({"id": 7}));
    let Message::Response(response) = editor.next() else { panic!("the check came first") };
    assert_eq!(response.response_result.unwrap_err().code, -32800);
    assert_eq!(editor.marks().len(), 5000);
}

#[test]
fn no_message_stops_the_server() {
    let framed =
        |body: &[u8]| [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat();
    let input = [
        framed(br#"{"id": 1, "method": "initialize", "params": {}}"#),
        framed(b"{oops"),
        framed(b"[]"),
        framed(br#"{"id": null, "error": 3}"#),
        b"junk\nContent-Length: 99999999999\r\n\r\n".into(),
        framed(b"{\"method\": \"textDocument/didOpen\", \"params\": {\"textDocument\": {\"uri\": \"a:\", \
            \"text\": \"caf\xe9 \\ud83d my freind\"}}}"),
        framed(br#"{"id": 2, "method": "textDocument/codeAction", "params": {"textDocument": {"uri": "a:"}}}"#),
    ];
    let folder = Folder::with(&[]);
    let mut server =
        folder.spelld("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    server.stdin.as_mut().unwrap().write_all(&input.concat()).unwrap();
    let mut output = BufReader::new(server.stdout.take().unwrap());
    let mut heard = Vec::new();
    while !String::from_utf8_lossy(&heard).contains(r#""id":2"#) {
        assert!(std::io::BufRead::read_until(&mut output, b'}', &mut heard).unwrap() > 0);
    }
    let heard = String::from_utf8(heard).unwrap();
    assert_eq!([heard.matches("-32700").count(), heard.matches("-32600").count()], [1, 2]);
    assert!(heard.contains(r#""character":10"#) && heard.contains("friend"), "{heard}");
    server.wait().unwrap();
}
