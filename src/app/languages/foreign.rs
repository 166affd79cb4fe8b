//! Tells a text in another language, where underlining every word would help nobody.

use std::collections::BTreeSet;
use std::path::Path;

use crate::correct::Quota;
use crate::text::chars::fold;
use crate::{Lexicon, Speller};

/// The words are taken from this many places in the text, and this many from each.
const PLACES: usize = 8;
const WORDS_PER_PLACE: usize = 24;

/// With this many distinct words, a text is foreign if less than this share of them is known.
/// Even French, which shares most with English, stays below it.
const MIN_WORDS: usize = 10;
const MIN_KNOWN: f32 = 0.55;

/// If its name has a language's tag, any number of words will do, and this share.
const MIN_KNOWN_IF_TAGGED: f32 = 0.7;

/// Whether `prose` is in another language than that of the `lexicon`.
pub(crate) fn is_foreign(
    lexicon: &Lexicon,
    path: Option<&Path>,
    prose: &str,
    quota: &mut Quota,
) -> bool {
    let is_tagged = path.is_some_and(has_language_tag);
    let mut words = BTreeSet::new();
    for place in 0..PLACES {
        let start = prose.floor_char_boundary(prose.len() / PLACES * place);
        let chunks = prose[start..].split_whitespace().skip(usize::from(start > 0));
        let chunks = chunks
            .take(4 * WORDS_PER_PLACE)
            .map(|it| it.trim_matches(|c: char| !c.is_alphanumeric()));
        // Names stand in any language.
        let is_word = |word: &&str| {
            !word.is_empty()
                && word.chars().all(char::is_alphabetic)
                && (is_tagged || !word.contains(char::is_uppercase))
        };
        words.extend(chunks.filter(is_word).take(WORDS_PER_PLACE));
    }
    let speller = Speller::new(lexicon);
    let is_known =
        |word: &&&str| speller.accepts(word, quota) || lexicon.is_known_misspelling(&fold(word));
    let share = words.iter().filter(is_known).count() as f32 / words.len() as f32;
    words.len() >= MIN_WORDS && share < MIN_KNOWN || is_tagged && share < MIN_KNOWN_IF_TAGGED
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
