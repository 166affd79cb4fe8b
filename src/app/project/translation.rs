//! Tells a file that is not in English, where underlining every word would help nobody.

use std::path::Path;

use crate::app::languages::Identified;

/// With this many distinct words, a text is not English if less than this share of them is known.
/// Even French, which shares most with English, stays below it.
const MIN_WORDS: usize = 10;
const MIN_KNOWN: f64 = 0.55;

/// If its name has a language's tag, any number of words will do, and this share.
const MIN_KNOWN_IF_TAGGED: f64 = 0.7;

/// The text has been `identified` as English.
pub(super) fn is_one(identified: &Identified, path: Option<&Path>) -> bool {
    let all = identified.coverage;
    let ordinary = identified.coverage_without_names;
    let is_tagged = path.is_some_and(has_language_tag);
    ordinary.words >= MIN_WORDS && ordinary.share() < MIN_KNOWN
        || is_tagged && all.words > 0 && all.share() < MIN_KNOWN_IF_TAGGED
}

/// As in `README.de.md`, `README_pt-BR.md` or `fr/index.md`.
fn has_language_tag(path: &Path) -> bool {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let folder = path.parent().and_then(Path::file_name).unwrap_or_default().to_string_lossy();
    let in_name = stem.split_once(['.', '_', '-']).map_or("", |(_, rest)| rest);
    [in_name, &folder].into_iter().any(|tag| {
        let code = tag.split(['-', '_']).next().unwrap_or(tag).to_ascii_lowercase();
        tag.len() <= "zh-Hant".len()
            && code != "en"
            && isolang::Language::from_639_1(&code).is_some()
    })
}
