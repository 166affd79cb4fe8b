//! Hunspell dictionaries. `spellbook` judges affixes and compounds; our own index holds the stems.

use std::fs;
use std::path::Path;

use spellbook::{Dictionary, ParseDictionaryErrorSource};

use super::words::Words;
use super::{Fault, LexiconError};
use crate::text::decode::{decode, lines};

pub(crate) struct Hunspell(Dictionary);

impl Hunspell {
    pub(crate) fn accepts(&self, word: &str) -> bool {
        self.0.check(word)
    }

    /// Valid forms about one edit from `word`. This takes milliseconds.
    pub(crate) fn suggestions(&self, word: &str) -> Vec<String> {
        let mut suggestions = Vec::new();
        self.0.suggester().with_ngram_suggestions(false).suggest(word, &mut suggestions);
        suggestions
    }
}

/// Word processors also call plain word lists `.dic`. Hunspell's have an `.aff`, and start with a
/// number.
pub(super) fn is_dictionary(path: &Path, bytes: &[u8]) -> bool {
    let first_line = bytes.split(|&byte| byte == b'\n').next().unwrap_or_default().trim_ascii();
    let counted = !first_line.is_empty() && first_line.iter().all(u8::is_ascii_digit);
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("dic"))
        && (counted || path.with_extension("aff").exists())
}

/// The rules, and the stems that are words by themselves.
pub(super) fn open(dic_path: &Path, dic: &[u8]) -> Result<(Hunspell, Words), LexiconError> {
    let aff_path = dic_path.with_extension("aff");
    let aff = fs::read(&aff_path).map_err(|error| Fault::from(error).at(&aff_path))?;
    let charset = declared_charset(&aff);
    let text = |bytes, path| {
        let text =
            decode(bytes, charset.as_deref()).map_err(|error| Fault::from(error).at(path))?;
        Ok(lines(&text).collect::<Vec<_>>().join("\n"))
    };
    let (aff, dic) = (text(&aff, &aff_path)?, text(dic, dic_path)?);
    let dictionary = Dictionary::new(&aff, &dic).map_err(|error| {
        let path =
            if error.source == ParseDictionaryErrorSource::Aff { &aff_path } else { dic_path };
        let cause = error.kind.to_string();
        match error.line_number {
            Some(line) => Fault::Line { line, cause }.at(path),
            None => Fault::Hunspell(cause).at(path),
        }
    })?;

    let hidden = directive(&aff, "NOSUGGEST");
    let stems = dic.lines().skip(1).filter_map(|line| {
        let entry = line.split([' ', '\t']).next()?;
        let (stem, flags) = entry.split_once('/').unwrap_or((entry, ""));
        let suggested = hidden.is_none_or(|flag| !flags.contains(flag));
        (suggested && !stem.is_empty() && dictionary.check(stem)).then_some((stem, 1.0))
    });
    let stems = Words::from_counts(stems);
    Ok((Hunspell(dictionary), stems))
}

fn directive<'a>(aff: &'a str, name: &str) -> Option<&'a str> {
    lines(aff).find_map(|line| {
        line.strip_prefix(name)?.strip_prefix([' ', '\t'])?.split_whitespace().next()
    })
}

/// The `SET` line's encoding, under the name that the web knows it by.
fn declared_charset(aff: &[u8]) -> Option<String> {
    let text = String::from_utf8_lossy(aff);
    let name = directive(text.trim_start_matches('\u{feff}'), "SET")?;
    Some(name.replace("microsoft-cp", "windows-").replace("TIS620-2533", "tis-620"))
}
