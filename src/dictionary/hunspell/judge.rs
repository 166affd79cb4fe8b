//! `spellbook`, which says whether a dictionary's rules make a word.

use std::collections::BTreeMap;
use std::panic::catch_unwind;

use super::affixes::entries;
use crate::dictionary::error::Fault;
use crate::text::casing::Casing;
use crate::text::chars::canonical;

const UNREADABLE: Fault = Fault::Damaged("its rules are unreadable");

pub(super) struct Judge {
    rules: spellbook::Dictionary,
    /// Stems with inner capitals, such as `GmbH`, by their keys.
    mixed_case: BTreeMap<String, String>,
}

impl Judge {
    /// From normalised files.
    pub(super) fn new(aff: &[u8], dic: &[u8], casing: Casing) -> Result<Self, Fault> {
        let aff = str::from_utf8(aff).map_err(|_| UNREADABLE)?;
        let dic = str::from_utf8(dic).map_err(|_| UNREADABLE)?;
        let parsed =
            catch_unwind(|| spellbook::Dictionary::new(aff, dic)).map_err(|_| UNREADABLE)?;
        let rules = parsed.map_err(|error| {
            let line = aff.lines().nth(error.line_number.unwrap_or(0).wrapping_sub(1));
            let name = line
                .and_then(|line| line.split(' ').next())
                .filter(|_| error.source == spellbook::ParseDictionaryErrorSource::Aff);
            Fault::Hunspell(format!("{}: {}", name.unwrap_or("a word"), error.kind))
        })?;
        let mixed = entries(dic).map(|(stem, _)| stem).filter(|stem| {
            stem.chars().skip(1).any(char::is_uppercase) && stem.contains(char::is_lowercase)
        });
        let mixed_case = mixed.map(|stem| (casing.fold(stem), canonical(stem))).collect();
        Ok(Self { rules, mixed_case })
    }

    pub(super) fn accepts(&self, word: &str) -> bool {
        self.rules.check(word)
    }

    pub(super) fn in_mixed_case(&self, key: &str) -> Option<&str> {
        self.mixed_case.get(key).map(String::as_str)
    }
}
