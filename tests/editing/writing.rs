//! `--write` and `--diff` lose nothing.

use std::fs;
use std::process::Stdio;

use crate::check::check;
use crate::folder::Folder;

const TYPO: &str = "We did not recieve it.\n";
const FIXED: &[u8] = b"We did not receive it.\n";

#[test]
fn only_what_is_reported_and_sure_is_changed_and_each_change_is_listed() {
    let folder = Folder::with(&[("a.md", TYPO)]);
    check(&folder, &["--write", "--min-confidence", "1"]);
    check(&folder, &["--write", "--min-probability", "1"]);
    assert_eq!(folder.read("a.md"), TYPO.as_bytes());
    let (code, _, errors) = check(&folder, &["--write"]);
    assert!(code == 0 && errors.starts_with("fixed a.md:1:12: recieve -> receive\n"), "{errors}");
    assert_eq!(folder.read("a.md"), FIXED);
}

#[test]
fn a_read_only_file_is_named_and_left() {
    let folder = Folder::with(&[("a.md", TYPO), ("b.md", TYPO)]);
    let mut permissions = folder.path("a.md").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.path("a.md"), permissions).unwrap();
    let (code, output, errors) = check(&folder, &["--write"]);
    assert!(code == 2 && errors.contains("a.md is not fixed") && output.contains("recieve"));
    assert_eq!([folder.read("a.md"), folder.read("b.md")], [TYPO.as_bytes(), FIXED]);
}

#[test]
fn test_data_is_only_reported() {
    let folder = Folder::with(&[("testdata/a.txt", TYPO), ("b/__fixtures__/c/d.md", TYPO)]);
    let (code, output, errors) = check(&folder, &["--write"]);
    assert!(code == 1 && output.contains("d.md") && errors.contains("test data"), "{errors}");
    assert_eq!(folder.read("b/__fixtures__/c/d.md"), TYPO.as_bytes());
    assert_eq!(check(&folder, &["--write", "--format", "plain", "testdata/a.txt"]).0, 0);
    assert_eq!(folder.read("testdata/a.txt"), FIXED);
}

#[test]
fn a_hard_link_survives() {
    let folder = Folder::with(&[("a.md", "It is in the libary.\n")]);
    fs::hard_link(folder.path("a.md"), folder.path("twin")).unwrap();
    assert_eq!(check(&folder, &["--write"]).0, 0);
    assert_eq!(folder.read("twin"), b"It is in the library.\n");
}

#[test]
fn every_file_is_fixed_though_nobody_reads_the_output() {
    let folder = Folder::with(&[]);
    let names: Vec<String> = (0..40).map(|number| format!("{number}.md")).collect();
    for name in &names {
        folder.write(name, format!("{TYPO}\nIt is zqxkv.\n"));
    }
    let mut command = folder.spelld("check");
    command.args(["--write", "--strict"]).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    child.wait().unwrap();
    assert!(names.iter().all(|name| folder.read(name).starts_with(FIXED)));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = Folder::with(&[("a.md", TYPO.trim_end())]);
    let input = fs::File::open(folder.path("a.md")).unwrap();
    let full = fs::File::create("/dev/full").unwrap();
    let done = folder.spelld("check").args(["--write", "-"]).stdin(input).stdout(full).output();
    assert_eq!(done.unwrap().status.code(), Some(2));
}

#[test]
fn a_heading_that_another_file_links_to_is_only_reported() {
    let folder = Folder::with(&[
        ("a.md", "# How to recieve it\n\n# How to recieve mail\n"),
        ("b.md", "See [this](a.md#how-to-recieve-it).\n"),
    ]);
    assert_eq!(check(&folder, &["--write"]).0, 1);
    assert_eq!(folder.read("a.md"), b"# How to recieve it\n\n# How to receive mail\n");
}

#[test]
fn code_data_and_the_unknown_are_not_rewritten_as_prose() {
    let script = format!("#!/usr/bin/perl\n{TYPO}");
    let files = [("a.csv", TYPO), ("b.hs", TYPO), ("c.qqq", TYPO), ("run", &script)];
    let folder = Folder::with(&files);
    check(&folder, &["--write", "a.csv", "b.hs", "c.qqq", "run"]);
    assert!(files.iter().all(|(name, text)| folder.read(name) == text.as_bytes()));
    check(&folder, &["--write", "--format", "plain", "a.csv"]);
    assert_eq!(folder.read("a.csv"), FIXED);
}

#[test]
fn only_the_comments_of_a_source_file_are_changed() {
    let source =
        "/// We recieve an adress.\nfn f() { let adress = \"seperate\"; } // The\n// the end\n";
    let folder = Folder::with(&[("a.rs", source)]);
    check(&folder, &["--write"]);
    assert_eq!(folder.read("a.rs"), source.replace("recieve", "receive").as_bytes());
}

#[test]
fn one_write_is_final() {
    let text = "is zero, only the existance or non-existance (pointer is null) of teh the\n";
    let folder = Folder::with(&[("a.txt", text)]);
    check(&folder, &["--write"]);
    let once = folder.read("a.txt");
    check(&folder, &["--write"]);
    assert!(once != text.as_bytes() && folder.read("a.txt") == once);
}

#[test]
fn a_file_in_which_something_is_left_open_is_only_reported() {
    let text = format!("// {TYPO}int a;\n/* and\n");
    let folder = Folder::with(&[("a.c", &text)]);
    let (code, output, errors) = check(&folder, &["--write"]);
    assert!(code == 1 && output.contains("recieve") && errors.contains("line 3 is never closed"));
    assert_eq!(folder.read("a.c"), text.as_bytes());
}

#[test]
fn a_conflicted_baseline_is_named_and_can_be_written_again() {
    let conflict = "<<<<<<< HEAD\na.md\tadress\told\tis\n=======\n>>>>>>> topic\n";
    let folder = Folder::with(&[("a.md", TYPO), (".spelld-baseline", conflict)]);
    let (code, _, errors) = check(&folder, &[]);
    assert!(code == 2 && errors.contains("merge conflict"), "{errors}");
    assert_eq!([check(&folder, &["--write-baseline"]).0, check(&folder, &[]).0], [0, 0]);
}
