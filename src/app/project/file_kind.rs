//! What a file holds, told by its name or by its shape.

use std::path::Path;

use crate::markup::Syntax;
use crate::text::Format;
use crate::text::file_endings::is_code_or_data;

/// Prose, when a name has no ending that says otherwise.
const DOCUMENT_NAMES: [&str; 7] =
    ["changelog", "changes", "contributing", "install", "news", "readme", "todo"];

/// These end in `.txt`, and are for a program.
const DATA_NAMES: [&str; 5] = ["cmakecache", "cmakelists", "constraints", "requirements", "robots"];

/// Tests compare the files in these folders letter by letter, and may need their mistakes.
const TEST_DATA_FOLDERS: [&str; 5] = ["fixtures", "golden", "snapshots", "testcases", "testdata"];

#[derive(Clone, Copy)]
pub(crate) enum FileKind {
    Readable(&'static Syntax),
    CodeOrData,
    Unknown,
}

impl FileKind {
    pub(crate) fn of(path: &Path) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        let (stem, ending) = name.rsplit_once('.').unwrap_or((&name, &name));
        if ending == "txt" && DATA_NAMES.contains(&stem) || stem.ends_with(".min") {
            return Self::CodeOrData;
        }
        // A file called `c` or `go` is a program, and not the source of one.
        let is_name_alone = !name.contains('.') && name.len() <= "yaml".len();
        match Syntax::with_ending(ending).filter(|_| !is_name_alone) {
            Some(syntax) => Self::Readable(syntax),
            None if DOCUMENT_NAMES.contains(&&*name) => Self::Readable(Format::Plain.syntax()),
            None if is_code_or_data(ending) => Self::CodeOrData,
            None => Self::Unknown,
        }
    }

    /// By what an editor calls its language.
    pub(crate) fn named(language: &str) -> Self {
        match Syntax::named(language) {
            Some(syntax) => Self::Readable(syntax),
            None if is_code_or_data(language) => Self::CodeOrData,
            None => Self::Unknown,
        }
    }

    /// By the interpreter that the first line of a script names.
    pub(crate) fn of_script(text: &str) -> Self {
        let Some(command) = text.lines().next().and_then(|line| line.strip_prefix("#!")) else {
            return Self::Unknown;
        };
        let mut names =
            command.split(['/', ' ']).map(|it| it.trim_end_matches(|c: char| !c.is_alphabetic()));
        names.find_map(Syntax::named).map_or(Self::CodeOrData, Self::Readable)
    }
}

pub(crate) fn is_test_data(path: &Path) -> bool {
    let Some(folders) = path.parent() else { return false };
    folders.iter().any(|folder| {
        let name = folder.to_string_lossy().to_ascii_lowercase().replace(['_', '-'], "");
        TEST_DATA_FOLDERS.contains(&name.as_str())
    })
}

/// Whether a plain `text` is a list of words or packages, with one on each line.
pub(crate) fn is_list(path: &Path, text: &str) -> bool {
    let lines = text.lines().map(|line| line.split(" #").next().unwrap_or(line).trim());
    let mut entries = 0;
    let mut others = 0;
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        if is_entry(line) {
            entries += 1;
        } else {
            others += 1;
        }
    }
    // One word may be a note, so then only the name can tell.
    let path = path.to_string_lossy().to_ascii_lowercase();
    let mut last_names = path.rsplit(['/', '\\']).take(2);
    let says_list = |name: &str| {
        ["dict", "ignore", "list", "require", "words"].iter().any(|it| name.contains(it))
    };
    let is_named_so = last_names.any(says_list);
    entries >= 2 && entries >= 5 * others || is_named_so && entries > 0 && entries >= others
}

/// A word, a word and its count, a requirement, or an option for `pip`.
fn is_entry(line: &str) -> bool {
    let Some((first, rest)) = line.split_once(' ') else {
        return !line.ends_with(['.', '?', '!', ':', ',']) && line.contains(char::is_alphanumeric);
    };
    let is_option = first.strip_prefix('-').is_some_and(|name| name.contains(char::is_alphabetic));
    let has_version = first.contains(['=', ';'])
        || first.contains(['<', '>']) && first.contains(char::is_numeric);
    let rest = rest.trim_start();
    let is_number = rest.chars().all(|c| c.is_ascii_digit() || c == '.');
    is_option
        || has_version
        || is_number
        || rest.starts_with(['=', '<', '>', '~', '!', '@', ';'])
        || rest.starts_with("->")
}
