//! Reads a language's conventions from a normalised `.aff` file.

use std::collections::BTreeSet;

use super::affixes::values;
use crate::dictionary::conventions::Conventions;
use crate::text::casing::Casing;

/// A `MAP` row has a few members, so more than this are junk.
const MAX_MEMBERS: usize = 32;

pub(super) fn parse(aff: &str) -> Conventions {
    // Suffixes are most of a file, and none of them matters here.
    let aff: String = aff.split_inclusive('\n').filter(|line| !line.starts_with("SFX")).collect();
    let casing = casing(&aff);
    let word_characters = values(&aff, "WORDCHARS").flat_map(str::chars);
    let compound_flags = values(&aff, "COMPOUNDFLAG").chain(values(&aff, "COMPOUNDBEGIN"));
    let mut conventions = Conventions {
        casing,
        word_marks: word_characters.filter(|c| !c.is_alphanumeric()).collect(),
        has_compounds: compound_flags.count() > 0,
        elisions: elisions(&aff, casing),
        neighbours: neighbouring_keys(&aff),
        ..Conventions::default()
    };
    for (typed, meant) in values(&aff, "REP").filter_map(|row| row.split_once(' ')) {
        conventions.replacements.push((casing.fold(typed), casing.fold(meant).replace('_', " ")));
    }
    // The first row of a table gives its length.
    for row in values(&aff, "MAP").skip(1) {
        relate(&members(&casing.fold(row)), &mut conventions);
    }
    conventions.replacements.sort();
    conventions.replacements.dedup();
    conventions
}

fn casing(aff: &str) -> Casing {
    let is_turkic = |tag: &str| ["az", "crh", "tr"].iter().any(|code| tag.starts_with(code));
    if values(aff, "LANG").any(is_turkic) {
        Casing::Turkic
    } else if values(aff, "ICONV").any(|row| row.starts_with("IJ ")) {
        Casing::Dutch
    } else {
        Casing::Usual
    }
}

/// The prefixes that have an apostrophe, up to that apostrophe.
fn elisions(aff: &str, casing: Casing) -> BTreeSet<String> {
    let mut elisions = BTreeSet::new();
    for field in values(aff, "PFX").filter_map(|row| row.split(' ').nth(2)) {
        let prefix = field.split_once('/').map_or(field, |(prefix, _flags)| prefix);
        if let Some((head, _)) = casing.fold(prefix).split_once('\'') {
            elisions.insert(format!("{head}'"));
        }
    }
    elisions
}

fn neighbouring_keys(aff: &str) -> Vec<(char, char)> {
    let mut neighbours = Vec::new();
    for row in values(aff, "KEY").flat_map(|rows| rows.split('|')) {
        for (left, right) in row.chars().zip(row.chars().skip(1)) {
            neighbours.extend([(left, right), (right, left)]);
        }
    }
    neighbours
}

/// Notes that any member of a group may be typed for any other.
fn relate(group: &[String], conventions: &mut Conventions) {
    for typed in group {
        for meant in group.iter().filter(|&meant| meant != typed) {
            match (typed.parse(), meant.parse()) {
                (Ok(typed), Ok(meant)) => conventions.related.push((typed, meant)),
                _ => conventions.replacements.push((typed.clone(), meant.clone())),
            }
        }
    }
}

/// The members of a `MAP` row: single letters, and strings in brackets.
fn members(row: &str) -> Vec<String> {
    let mut members = Vec::new();
    for (number, part) in row.split(['(', ')']).enumerate() {
        let is_in_brackets = number % 2 == 1;
        if is_in_brackets {
            members.push(part.to_owned());
        } else {
            members.extend(part.chars().map(String::from));
        }
    }
    members.truncate(MAX_MEMBERS);
    members
}
