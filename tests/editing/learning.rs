//! `spelld learn`, and a project that uses its profile.

use crate::folder::Folder;

/// Whether it succeeded, and all that it printed.
fn run(folder: &Folder, command: &str, arguments: &[&str]) -> (bool, String) {
    let output = folder.spelld(command).args(arguments).output().unwrap();
    (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn a_project_accepts_what_its_profile_has_learned_from_prose() {
    let page = "Each tablet holds a `shardlet` and one relfilenode.\n\n".repeat(5);
    let folder = Folder::with(&[("manual/a.md", &page), ("new.md", "A relfilenode, a shardlet.")]);
    let (is_learned, summary) = run(&folder, "learn", &["manual", "-o", "docs.profile"]);
    assert!(is_learned && summary.contains("now accepted: 1."), "{summary}");

    folder.write("spelld.toml", "profile = \"docs.profile\"");
    let (_, words) = run(&folder, "check", &["--strict", "--output", "words", "new.md"]);
    assert!(words.contains("shardlet") && !words.contains("relfilenode"), "{words}");
}

#[test]
fn what_is_no_text_is_refused_and_nothing_is_written() {
    let folder = Folder::with(&[("empty.txt", " \n"), ("binary.txt", "a\0\0\0b\0\0\0")]);
    for (name, cause) in [("empty.txt", "no words"), ("binary.txt", "binary data")] {
        let (is_learned, error) = run(&folder, "learn", &[name, "-o", "a.profile"]);
        assert!(!is_learned && error.contains(cause), "{error}");
    }
    assert!(!folder.path("a.profile").exists());
}

#[test]
fn a_text_is_never_overwritten_by_its_profile() {
    let folder = Folder::with(&[("texts/a.txt", "Steel door.")]);
    for input in ["texts", "texts/a.txt"] {
        let (is_learned, error) = run(&folder, "learn", &[input, "-o", "./texts/a.txt"]);
        assert!(!is_learned && error.contains("one of the texts"), "{error}");
    }
    assert_eq!(folder.read("texts/a.txt"), b"Steel door.");
}

#[test]
fn the_files_that_are_passed_over_are_counted() {
    let folder = Folder::with(&[("texts/a.txt", "Steel door."), ("texts/titles.csv", "Oak,door")]);
    let (is_learned, summary) = run(&folder, "learn", &["texts", "-o", "a.profile"]);
    assert!(is_learned && summary.contains("Skipped"), "{summary}");
}

#[test]
fn a_folder_of_scans_is_learned_from_and_mended() {
    let printed = include_str!("../fixtures/harbour.txt");
    let folder = Folder::with(&[("scans/1.txt", &printed.replace("ch", "cli"))]);
    let (is_learned, summary) = run(&folder, "learn", &["--mode=ocr", "scans", "-o", "a.profile"]);
    assert!(is_learned && summary.contains(r#""li" for "h""#), "{summary}");

    folder.write("spelld.toml", "profile = \"a.profile\"");
    run(&folder, "check", &["--mode=ocr", "--write", "scans"]);
    assert_eq!(String::from_utf8(folder.read("scans/1.txt")).unwrap(), printed);
}
