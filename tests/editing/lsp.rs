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

fn uri_of(folder: &Folder, name: &str) -> String {
    format!("file://{}", folder.path(name).display())
}

impl Editor {
    fn open(folder: &Folder, name: &str, text: &str, capabilities: Value) -> Self {
        let mut editor = Self::start(folder, json!({"capabilities": capabilities}));
        editor.show(folder, name, "text", text);
        editor
    }

    fn start(folder: &Folder, mut params: Value) -> Self {
        let mut server =
            folder.spelld("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut output, (sender, messages)) =
            (BufReader::new(server.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            std::iter::from_fn(|| Message::read(&mut output).ok()?)
                .try_for_each(|message| sender.send(message).ok())
        });
        let mut editor = Self { server, messages, uri: String::new() };
        params["rootUri"] = uri_of(folder, "").into();
        editor.ask("initialize", params);
        editor.tell("initialized", json!({}));
        editor
    }

    fn show(&mut self, folder: &Folder, name: &str, language: &str, text: &str) {
        self.uri = uri_of(folder, name);
        let item = json!({"uri": self.uri, "version": 1, "languageId": language, "text": text});
        self.tell("textDocument/didOpen", json!({"textDocument": item}));
    }

    /// What "Fix all" would write.
    fn sure_fixes(&mut self) -> Vec<String> {
        let params =
            json!({"textDocument": {"uri": self.uri}, "context": {"only": ["source.fixAll"]}});
        let actions = self.ask("textDocument/codeAction", params);
        let edits = actions[0]["edit"]["changes"][&self.uri].as_array().into_iter().flatten();
        edits.map(|edit| edit["newText"].as_str().unwrap().to_owned()).collect()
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
        ("gdscript", "var adress = wierd", &[]),
        ("mail", "It is wierd.", &[[0, 6]]),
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

#[test]
fn fix_all_leaves_what_write_leaves() {
    let folder = Folder::with(&[("index.md", "See [it](linked.md#we-recieve-mail).")]);
    let mut editor = Editor::start(&folder, json!({}));
    let headed = |heading| format!("# We recieve {heading}\n\nIt is definately here.\n");
    for (name, language, text, fixes) in [
        ("a.sql", "sql", "-- We recieve it.".to_owned(), &["receive"][..]),
        ("V1__init.sql", "sql", "-- We recieve it.".to_owned(), &[]),
        ("testdata/a.md", "markdown", "We recieve it.".to_owned(), &[]),
        ("a.gd", "plaintext", "We recieve it.".to_owned(), &[]),
        ("alone.md", "markdown", headed("post"), &["receive", "definitely"]),
        ("linked.md", "markdown", headed("mail"), &["definitely"]),
    ] {
        editor.show(&folder, name, language, &text);
        assert!(!editor.marks().is_empty(), "{name}");
        assert_eq!(editor.sure_fixes(), fixes, "{name}");
    }
}

#[cfg(unix)]
#[test]
fn no_ignore_file_can_hang_the_search_for_links() {
    let link = "See [it](../a.md#we-recieve-mail).";
    let folder = Folder::with(&[(".git/HEAD", ""), ("guide/index.md", link)]);
    let pipes = [".gitignore", "guide/.ignore"].map(|name| folder.path(name));
    assert!(std::process::Command::new("mkfifo").args(pipes).status().unwrap().success());
    let mut editor = Editor::start(&folder, json!({}));
    editor.show(&folder, "a.md", "markdown", "# We recieve mail\n\nIt is definately here.\n");
    assert_eq!(editor.marks().len(), 2);
    assert_eq!(editor.sure_fixes(), ["definitely"]);
}

#[cfg(unix)]
#[test]
fn nothing_that_settings_name_can_hang_the_server() {
    for (settings, cause) in [
        ("word_files = ['pipe']", "not a regular file"),
        ("profile = 'pipe'", "not a regular file"),
        ("extends = 'pipe'", "not a regular file"),
        ("language = 'de'\nlexicons = { de = 'pipe' }", "not a regular file"),
        ("language = 'pipe'\ndictionaries = ['.']", "not a regular file"),
        ("word_files = ['vast']", "more than"),
        ("dictionaries = ['pipe.dic']", "name the folder"),
    ] {
        let folder = Folder::with(&[("spelld.toml", settings), ("pipe.dic", "1\nword\n")]);
        let pipes = ["pipe", "pipe.aff"].map(|name| folder.path(name));
        assert!(std::process::Command::new("mkfifo").args(pipes).status().unwrap().success());
        std::fs::File::create(folder.path("vast")).unwrap().set_len(1 << 30).unwrap();
        let editor = Editor::open(&folder, "a.txt", "My freind left.", json!({}));
        assert_eq!(editor.marks(), [[0, 3]]);
        let message = editor.hear("window/showMessage")["message"].to_string();
        assert!(message.contains(cause), "{settings}: {message}");
    }
}

#[cfg(unix)]
#[test]
fn no_word_is_added_through_a_link_that_leaves_the_project() {
    let (folder, outside) = (Folder::with(&[]), Folder::with(&[("notes", "mine\n")]));
    std::os::unix::fs::symlink(outside.path("notes"), folder.path(".spelld-words.txt")).unwrap();
    let mut editor = Editor::open(&folder, "a.md", "My freind left.", json!({}));
    editor.marks();
    let command =
        json!({"command": "spelld.addToProjectWords", "arguments": [editor.uri, "freind"]});
    let request = Request::new(2.into(), "workspace/executeCommand".into(), command);
    Message::from(request).write(editor.server.stdin.as_mut().unwrap()).unwrap();
    let Message::Response(response) = editor.next() else { panic!("no response") };
    assert!(response.response_result.unwrap_err().message.contains("leaves the project"));
    assert_eq!(outside.read("notes"), b"mine\n");
}

#[test]
fn a_workspace_that_is_not_trusted_is_neither_read_nor_written() {
    let folder = Folder::with(&[("spelld.toml", "words = ['freind']\nexclude = ['a.md']")]);
    let mut editor = Editor::start(&folder, json!({"initializationOptions": {"trusted": false}}));
    editor.show(&folder, "a.md", "markdown", "My freind left.");
    assert_eq!(editor.marks(), [[0, 3]]);
    assert!(!Value::from(editor.actions(4)).to_string().contains("addToProjectWords"));
}

#[test]
fn the_status_names_the_language_or_why_there_is_none() {
    let folder = Folder::with(&[]);
    let fixtures = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures");
    let options = json!({"status": true, "languages": ["en", "de"], "dictionaries": [fixtures]});
    let mut editor = Editor::start(&folder, json!({"initializationOptions": options}));
    for (language, text, field, value) in [
        ("markdown", "All is well with my friend.", "languages", json!(["en"])),
        ("markdown", "Das Haus und die Straße.", "languages", json!(["de"])),
        ("gdscript", "var adress", "skipped", json!("of a kind that spelld does not read")),
    ] {
        editor.show(&folder, "a", language, text);
        editor.marks();
        assert_eq!(editor.hear("spelld/status")[field], value, "{text}");
    }
}

#[test]
fn the_status_says_that_a_short_text_is_in_another_language() {
    let folder = Folder::with(&[]);
    let mut editor = Editor::start(&folder, json!({"initializationOptions": {"status": true}}));
    editor.show(&folder, "a", "markdown", "Das ist die neue Adrese von unserem Büro in der Stadt.");
    editor.marks();
    assert_eq!(editor.hear("spelld/status")["skipped"], "in another language");
}

#[test]
fn a_workspace_that_is_added_later_gets_the_words_of_its_files() {
    let (first, added) = (Folder::with(&[]), Folder::with(&[("docs/x.md", "")]));
    let mut editor = Editor::start(&first, json!({}));
    let event = json!({"added": [{"uri": uri_of(&added, "")}], "removed": []});
    editor.tell("workspace/didChangeWorkspaceFolders", json!({"event": event}));
    editor.show(&added, "docs/x.md", "markdown", "My freind left.");
    let command =
        json!({"command": "spelld.addToProjectWords", "arguments": [editor.uri, "freind"]});
    editor.ask("workspace/executeCommand", command);
    assert_eq!(added.read(".spelld-words.txt"), b"freind\n");
}

#[test]
fn a_client_without_code_action_literals_gets_commands() {
    let capabilities = json!({"workspace": {"applyEdit": true}});
    let mut editor = Editor::open(&Folder::with(&[]), "a.md", "My freind left.", capabilities);
    let best = editor.actions(4).remove(0);
    let request = Request::new(2.into(), "workspace/executeCommand".into(), best);
    Message::from(request).write(editor.server.stdin.as_mut().unwrap()).unwrap();
    let Message::Request(request) = editor.next() else { panic!("no request") };
    assert_eq!(request.method, "workspace/applyEdit");
    assert_eq!(request.params["edit"]["changes"][&editor.uri][0]["newText"], "friend");
}
