//! The nouns for people, which can all stand before a name as its title.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::Result;

use super::lemmas::wordnet;
use crate::dictionary::words::Words;

/// WordNet's number for its file of people.
const PEOPLE: &str = "18";

/// An FST set of the listed nouns whose commonest sense is a person.
pub(super) fn table(packages: &Path, words: &Words) -> Result<Vec<u8>> {
    // A sense's line starts with its offset and its file.
    let senses = wordnet(packages, "data.noun")?;
    let mut people = BTreeSet::new();
    for line in senses.lines() {
        if let [offset, PEOPLE, _] = line.splitn(3, ' ').collect::<Vec<_>>()[..] {
            people.insert(offset);
        }
    }
    // A noun's line ends with the offsets of its senses, the commonest first.
    let index = wordnet(packages, "index.noun")?;
    let mut nouns = BTreeSet::new();
    for line in index.lines().filter(|line| !line.starts_with(' ')) {
        let fields: Vec<&str> = line.split_whitespace().collect();
        let first_sense = fields[fields.len() - fields[2].parse::<usize>()?];
        if people.contains(first_sense) && words.find(fields[0]).is_some() {
            nouns.insert(fields[0]);
        }
    }
    Ok(fst::Set::from_iter(nouns)?.into_fst().into_inner())
}
