//! A profile as a file. `docs/formats.md` gives the layout.

use bytes::Bytes;

use crate::dictionary::format::{self, PROFILE, Sections};
use crate::dictionary::usage::Usage;
use crate::dictionary::words::{MAX_LETTERS, Words};
use crate::dictionary::{Dictionary, Fault};
use crate::learned::misreadings::Misreadings;
use crate::learned::profile::{Ngrams, ProfileModel, Tables};

const TABLES: [&str; 3] = ["words", "pairs", "triples"];

/// What a profile makes of one of its words. The values are part of the file format.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Standing {
    /// A mark or a typo. It is only context.
    Counted = 0,
    /// Its language has it.
    Listed = 1,
    /// Only the text has it, and it is taken to be right.
    Trusted = 2,
    /// The text has it once, and it is near a known word. It is offered, but not accepted.
    Unsure = 3,
}

fn usage(standing: u8) -> Usage {
    const LISTED: u8 = Standing::Listed as u8;
    const TRUSTED: u8 = Standing::Trusted as u8;
    const UNSURE: u8 = Standing::Unsure as u8;
    // Titles give every word a capital, so a profile never asks for one.
    match standing {
        LISTED => Usage::SUGGESTED | Usage::LOWER_CASE,
        TRUSTED => Usage::SUGGESTED | Usage::LOWER_CASE | Usage::LISTED,
        UNSURE => Usage::SUGGESTED | Usage::LOWER_CASE | Usage::UNSURE,
        _ => Usage::empty(),
    }
}

pub(super) struct Contents {
    pub(super) language: Option<String>,
    pub(super) variety: Option<String>,
    pub(super) dictionary: Dictionary,
    pub(super) profile: ProfileModel,
}

/// In the oldest version that can hold it. `words` are in the order of their ids.
pub(crate) fn write(
    language: &str,
    variety: Option<&str>,
    words: &[(&str, Standing)],
    tables: Tables,
    misreadings: Option<&Misreadings>,
) -> Vec<u8> {
    let spellings: String = words.iter().flat_map(|&(spelling, _)| [spelling, "\n"]).collect();
    let standings: Vec<u8> = words.iter().map(|&(_, standing)| standing as u8).collect();
    let tables = tables.into_bytes();
    let misreadings = misreadings.map(Misreadings::to_string);
    let mut sections = vec![
        ("language", language.as_bytes()),
        ("spellings", spellings.as_bytes()),
        ("standings", &standings[..]),
    ];
    sections.extend(TABLES.into_iter().zip(tables.iter().map(Vec::as_slice)));
    sections.extend(variety.map(|tag| ("variety", tag.as_bytes())));
    sections.extend(misreadings.as_ref().map(|lines| ("misreadings", lines.as_bytes())));
    format::write(PROFILE, if misreadings.is_some() { 2 } else { 1 }, &sections)
}

pub(super) fn read(file: Bytes) -> Result<Contents, Fault> {
    read_sections(file).map_err(|fault| match fault {
        Fault::Damaged(cause) => Fault::DamagedProfile(cause),
        other => other,
    })
}

fn read_sections(file: Bytes) -> Result<Contents, Fault> {
    let damaged = || Fault::Damaged("its table of words is unreadable");
    let sections = Sections::verified(file)?;
    let [words, pairs, triples] = TABLES.map(|name| sections.get(name));
    let ngrams = Ngrams::read([words?, pairs?, triples?])?;
    let standings = sections.get("standings")?;
    let spellings = sections.get("spellings")?;
    let spellings: Vec<&str> = str::from_utf8(&spellings).map_err(|_| damaged())?.lines().collect();
    let is_storable = |spelling: &&str| (1..=MAX_LETTERS * 4).contains(&spelling.len());
    if [standings.len(), ngrams.len(0)] != [spellings.len(); 2]
        || !spellings.iter().all(is_storable)
    {
        return Err(damaged());
    }
    let entry = |id: usize| (spellings[id], ngrams.count_of(&[id as u32]), usage(standings[id]));
    let words = Words::from_ranked((0..spellings.len()).map(entry), ngrams.total);
    let language = String::from_utf8_lossy(&sections.get("language")?).into_owned();
    let misreadings = sections.get("misreadings").ok().map(|lines| {
        let parsed = str::from_utf8(&lines).ok().and_then(Misreadings::parse);
        parsed.ok_or(Fault::Damaged("its misreadings are unreadable"))
    });
    Ok(Contents {
        language: Some(language).filter(|code| !code.is_empty()),
        variety: sections.get("variety").ok().map(|tag| String::from_utf8_lossy(&tag).into_owned()),
        dictionary: Dictionary::new(words),
        profile: ProfileModel::new(ngrams, misreadings.transpose()?),
    })
}
