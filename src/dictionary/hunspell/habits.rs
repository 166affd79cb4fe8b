//! What a mended `.aff` file says of how its language is written and mistyped.

use std::collections::BTreeSet;

use super::affixes::values;
use crate::text::casing::Casing;

pub(crate) struct Habits {
    pub(crate) casing: Casing,
    /// Marks that may stand within a word.
    pub(crate) word_marks: String,
    pub(crate) has_compounds: bool,
    /// Folded words that lose their end to an apostrophe and join the next, as `l'` does.
    pub(crate) elisions: BTreeSet<String>,
    /// What gets typed, and what was meant. `^` and `$` tie them to a word's ends.
    pub(crate) replacements: Vec<(String, String)>,
    /// Letters that are akin, and letters on neighbouring keys.
    pub(crate) related: Vec<(char, char)>,
    pub(crate) neighbours: Vec<(char, char)>,
}

impl Habits {
    pub(super) fn parse(aff: &str) -> Self {
        // Affixes are most of a file, and only prefixes matter here.
        let aff: String =
            aff.split_inclusive('\n').filter(|line| !line.starts_with("SFX")).collect();
        let casing = match () {
            _ if values(&aff, "LANG")
                .any(|tag| ["az", "crh", "tr"].iter().any(|code| tag.starts_with(code))) =>
            {
                Casing::Turkic
            }
            _ if values(&aff, "ICONV").any(|row| row.starts_with("IJ ")) => Casing::Dutch,
            _ => Casing::Usual,
        };
        let pairs = values(&aff, "REP").filter_map(|row| row.split_once(' '));
        let mut replacements: Vec<_> = pairs
            .map(|(typed, meant)| (casing.fold(typed), casing.fold(meant).replace('_', " ")))
            .collect();
        let mut related = Vec::new();
        for group in values(&aff, "MAP").skip(1).map(|row| members(&casing.fold(row))) {
            for (a, b) in
                group.iter().flat_map(|a| group.iter().map(move |b| (a, b))).filter(|(a, b)| a != b)
            {
                match (a.parse(), b.parse()) {
                    (Ok(a), Ok(b)) => related.push((a, b)),
                    _ => replacements.push((a.clone(), b.clone())),
                }
            }
        }
        replacements.sort();
        replacements.dedup();
        let rows = values(&aff, "KEY")
            .flat_map(|rows| rows.split('|'))
            .map(|row| row.chars().collect::<Vec<_>>());
        let appended =
            values(&aff, "PFX").filter_map(|row| row.split(' ').nth(2)?.split('/').next());
        Self {
            casing,
            word_marks: values(&aff, "WORDCHARS")
                .flat_map(str::chars)
                .filter(|c| !c.is_alphanumeric())
                .collect(),
            has_compounds: ["COMPOUNDFLAG", "COMPOUNDBEGIN"]
                .iter()
                .any(|name| values(&aff, name).next().is_some()),
            elisions: appended
                .filter_map(|prefix| {
                    casing.fold(prefix).split_once('\'').map(|(head, _)| format!("{head}'"))
                })
                .collect(),
            neighbours: rows
                .flat_map(|row| {
                    row.array_windows().flat_map(|&[a, b]| [(a, b), (b, a)]).collect::<Vec<_>>()
                })
                .collect(),
            replacements,
            related,
        }
    }

    /// What each replacement of several letters makes of `key`.
    pub(crate) fn respellings(&self, key: &str) -> Vec<String> {
        let framed = format!("^{key}$");
        let is_long = |(typed, meant): &&(String, String)| {
            typed.chars().count() > 1 || meant.chars().count() > 1
        };
        let respell = |(typed, meant): &(String, String)| {
            let respelled = framed
                .match_indices(typed)
                .map(|(at, _)| [&framed[..at], meant, &framed[at + typed.len()..]].concat());
            respelled.map(|word| word.replace(['^', '$'], "")).collect::<Vec<_>>()
        };
        self.replacements
            .iter()
            .filter(|(typed, _)| framed.contains(typed))
            .filter(is_long)
            .flat_map(respell)
            .collect()
    }
}

/// The members of a `MAP` row: letters, and strings in brackets. A row has few, so more are junk.
fn members(row: &str) -> Vec<String> {
    let parts = row.split(['(', ')']).enumerate();
    let members = parts.flat_map(|(number, part)| {
        if number % 2 == 1 {
            vec![part.to_owned()]
        } else {
            part.chars().map(String::from).collect()
        }
    });
    members.take(32).collect()
}
