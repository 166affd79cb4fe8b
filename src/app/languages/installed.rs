//! Where a system keeps its dictionaries, and where `wordfreq` keeps its counts.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use crate::rules::primary;

/// Where Hunspell looks after `$DICPATH`, and where other systems' packages put the same files.
const FOLDERS: [&str; 6] = [
    "/usr/share/hunspell",
    "/usr/share/myspell",
    "/usr/share/myspell/dicts",
    "/usr/local/share/hunspell",
    "/opt/homebrew/share/hunspell",
    "/Library/Spelling",
];

/// A Hunspell dictionary or a compiled lexicon, with the tag that its name gives.
pub(super) struct Found {
    pub(super) tag: String,
    pub(super) path: PathBuf,
}

/// Each `.lexicon`, and each `.dic` that has an `.aff`. By their tags, and the compiled one first.
pub(super) fn in_folder(folder: &Path) -> io::Result<Vec<Found>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let Some(name) = path.file_name().and_then(|name| name.to_str()) else { continue };
        let of_dictionary =
            name.strip_suffix(".dic").filter(|_| path.with_extension("aff").exists());
        if let Some(name) = name.strip_suffix(".lexicon").or(of_dictionary) {
            found.push(Found { tag: name.replace(['_', '@', '.'], "-"), path });
        }
    }
    found.sort_by_cached_key(|it| (it.tag.clone(), it.path.extension() == Some("dic".as_ref())));
    Ok(found)
}

/// Those of the system, in the order in which Hunspell would find them.
pub(super) fn on_system() -> Vec<Found> {
    let mut folders = Vec::new();
    if let Some(paths) = env::var_os("DICPATH") {
        folders.extend(env::split_paths(&paths));
    }
    folders.extend(FOLDERS.map(PathBuf::from));
    folders.extend(env::home_dir().map(|home| home.join("Library/Spelling")));
    folders.iter().filter_map(|folder| in_folder(folder).ok()).flatten().collect()
}

/// The counts for the language with this `code`, in `wordfreq`'s data `folder`.
pub(super) fn counts_in(folder: &Path, code: &str) -> Option<PathBuf> {
    let code = code.to_ascii_lowercase();
    let name = match &*code {
        "bs" | "hr" | "sr" => "sh",
        "no" => "nb",
        "tl" => "fil",
        other => other,
    };
    let paths = ["large", "small"].map(|size| folder.join(format!("{size}_{name}.msgpack.gz")));
    paths.into_iter().find(|path| path.is_file())
}

/// The name of the Debian package that has this language's dictionary, if `tag` is a language's.
pub(super) fn package(tag: &str) -> Option<String> {
    let tag = tag.to_ascii_lowercase().replace('_', "-");
    let code = primary(&tag);
    isolang::Language::from_639_1(code)?;
    Some(match (code, &*tag) {
        (_, "de-at" | "de-ch" | "pt-br") => format!("hunspell-{tag}"),
        ("de" | "pt", _) => format!("hunspell-{code}-{code}"),
        ("nb" | "nn", _) => "hunspell-no".to_owned(),
        ("eo" | "et" | "fa" | "fo" | "ga" | "gv" | "hy" | "sq", _) => format!("myspell-{code}"),
        _ => format!("hunspell-{code}"),
    })
}
