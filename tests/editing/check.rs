use std::io::Write;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::folder::Folder;

/// The exit code, the output and the errors.
pub(crate) fn check(folder: &Folder, flags: &[&str]) -> (i32, String, String) {
    let done = folder.spelld("check").args(flags).output().unwrap();
    let [output, errors] =
        [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (done.status.code().unwrap(), output, errors)
}

#[test]
fn a_walk_takes_known_formats_that_nothing_excludes() {
    let typo = "My freind left.\n";
    let folder = Folder::with(&[
        ("spelld.toml", "exclude = ['vendor/**']"),
        (".gitignore", "built/\n"),
        ("b.md", "`freind`\n\n😀 my freind\n"),
        ("a/c.tex", typo),
        ("vendor/d.md", typo),
        ("built/e.md", typo),
        ("f.json", typo),
        ("g.txt", "freind\0\0\0"),
    ]);
    let (code, output, errors) = check(&folder, &["--output", "brief"]);
    assert_eq!(code, 1);
    assert!(errors.starts_with("Checked 3 files: 2 findings.\n"), "{errors}");
    assert!(errors.contains(".json") && errors.contains("1 not text: g.txt"), "{errors}");
    assert_eq!(
        output.replace('\\', "/").replace("//", "/"),
        "a/c.tex:1:4: freind -> friend\nb.md:3:6: freind -> friend\n"
    );
    assert_eq!(
        check(&folder, &["f.json", "--format", "plain"]).1,
        "f.json:1:4: freind -> friend\n  | My freind left.\n  |    ^^^^^^\n"
    );
    let summary = "No files were checked.\nSkipped 1 excluded: vendor/d.md\n";
    assert_eq!(check(&folder, &["vendor/d.md"]), (0, String::new(), summary.into()));
}

#[test]
fn the_nearest_settings_and_their_words_apply() {
    let text = "The color of my frobnicater, zorbly and quuxer.\n";
    let folder = Folder::with(&[
        ("spelld.toml", "words = ['frobnicater']"),
        ("uk/spelld.toml", "language = 'en-GB'\nword_files = ['list.txt']"),
        ("uk/list.txt", "frobnicater\n"),
        ("uk/.spelld-words.txt", "zorbly\n"),
        ("home/spelld/words.txt", "quuxer\n"),
        ("uk/a.txt", text),
        ("a.txt", text),
    ]);
    assert_eq!(check(&folder, &["--strict", "--output", "words", "uk"]).1, "color\n");
    assert_eq!(check(&folder, &["--strict", "--output", "words", "a.txt"]).1, "zorbly\n");
}

#[test]
fn an_error_is_named_once_and_the_rest_is_checked() {
    let folder = Folder::with(&[
        ("bad/spelld.toml", "\nlangauge = 1"),
        ("bad/a.md", ""),
        ("bad/b.md", ""),
        ("c.md", "my freind"),
    ]);
    let (code, output, errors) = check(&folder, &[".", "missing.md", "--output", "json"]);
    assert_eq!((code, errors.matches("error:").count()), (2, 2), "{errors}");
    assert!(
        errors.contains("spelld.toml: line 2: unknown field `langauge`")
            && errors.contains("missing.md")
    );
    let found: Value = serde_json::from_str(&output).unwrap();
    assert_eq!(
        [&found["path"], &found["column"], &found["suggestions"][0]["text"]],
        [&json!("c.md"), &json!(4), &json!("friend")]
    );
}

#[test]
fn writing_keeps_the_encoding_the_mark_and_the_line_endings() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>();
    let folder = Folder::with(&[("c.md", "\u{feff}My freind\r")]);
    folder.write("a.txt", utf16("\u{feff}My freind\r\nleft."));
    folder.write("b.txt", b"My freind's caf\xe9.\n");
    let patch = folder.spelld("check").args(["--diff", "a.txt", "b.txt"]).output().unwrap();
    let hunk = b"@@ -1,1 +1,1 @@\n-My freind's caf\xe9.\n+My friend's caf\xe9.\n";
    assert_eq!(patch.stdout, [&b"--- ./b.txt\n+++ ./b.txt\n"[..], hunk].concat());
    assert!(String::from_utf8(patch.stderr).unwrap().contains("a.txt: a patch cannot hold UTF-16"));
    assert_eq!(check(&folder, &["--write"]).0, 0);
    assert_eq!(folder.read("a.txt"), utf16("\u{feff}My friend\r\nleft."));
    assert_eq!(folder.read("b.txt"), b"My friend's caf\xe9.\n");
    assert_eq!(folder.read("c.md"), "\u{feff}My friend\r".as_bytes());
}

#[test]
fn what_writing_leaves_is_placed_in_the_new_text() {
    let folder = Folder::with(&[("a.html", "Untill then, my <b>fre</b>ind.")]);
    assert_eq!(
        check(&folder, &["--write", "--output", "brief"]).1,
        "a.html:1:19: fre</b>ind -> friend\n"
    );
}

#[cfg(unix)]
#[test]
fn writing_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::with(&[("real.md", "My freind")]);
    symlink("real.md", folder.path("link.md")).unwrap();
    std::fs::set_permissions(folder.path("real.md"), PermissionsExt::from_mode(0o750)).unwrap();
    assert_eq!(check(&folder, &["--write", "link.md"]).0, 0);
    assert!(folder.path("link.md").is_symlink());
    assert_eq!(folder.read("real.md"), b"My friend");
    assert_eq!(folder.path("real.md").metadata().unwrap().permissions().mode() & 0o777, 0o750);
}

#[cfg(unix)]
#[test]
fn names_and_words_stay_text() {
    let folder = Folder::with(&[("a\n::error::\x1b[2J, b%.md", "\x1b[31m my freind \u{202e}")]);
    for output in ["long", "brief", "json", "sarif", "github"] {
        let printed = check(&folder, &["--output", output]).1;
        assert!(
            printed.contains("friend")
                && !printed.contains(['\x1b', '\u{202e}'])
                && !printed.contains("\n::"),
            "{printed}"
        );
    }
    assert!(
        check(&folder, &["--output", "github"])
            .1
            .starts_with("::warning file=a%0A%3A%3Aerror%3A%3A\\u{1b}[2J%2C b%25.md,line=1,")
    );
}

#[test]
fn standard_input_is_checked_and_a_closed_pipe_ends_quietly() {
    let folder = Folder::with(&[("a.txt", &"My freind left.\n".repeat(5000))]);
    let mut child = folder
        .spelld("check")
        .args(["--write", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(b"My freind").unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, b"My friend");

    let mut child =
        folder.spelld("check").stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let done = child.wait_with_output().unwrap();
    assert_eq!(done.status.code(), Some(1));
    assert!(done.stderr.starts_with(b"Checked 1 file"));
}

#[test]
fn a_project_finds_its_languages_as_hunspell_would() {
    let text = "My freind is waiting for us.\n\nWir watren auf den Zug.\n";
    let folder = Folder::with(&[
        ("system/de_DE.dic", "5\nwir\nwarten\nauf\nden\nZug\n"),
        ("system/de_DE.aff", "SET UTF-8\n"),
        ("a.md", text),
    ]);
    for (settings, languages) in [
        ("language = 'de'", &["de"][..]),
        ("languages = ['en', 'de']", &["en", "de"]),
        ("language = 'auto'", &["en"]),
    ] {
        folder.write("spelld.toml", settings);
        let mut command = folder.spelld("check");
        command
            .args(["--output", "json", "--min-probability", "0", "a.md"])
            .env("DICPATH", folder.path("system"));
        let output = String::from_utf8(command.output().unwrap().stdout).unwrap();
        let found = output.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        assert_eq!(Vec::from_iter(found.map(|it| it["language"].clone())), languages, "{settings}");
    }
    folder.write("spelld.toml", "language = 'zu'");
    assert!(check(&folder, &["a.md"]).2.contains("install hunspell-zu"));
}

#[test]
fn a_poor_scan_is_not_taken_for_another_language() {
    let scan =
        "Tbe rnayor of tlie cit} carne witb bis farnily to tbe liall, aud tlien he wcnt horne.";
    let folder = Folder::with(&[("page.txt", scan)]);
    let (_, output, errors) = check(&folder, &["--mode", "ocr", "--output", "brief"]);
    assert!(output.contains("rnayor -> mayor"), "{errors}");
}
