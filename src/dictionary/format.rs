//! The container that compiled files use: a version, a checksum and named sections.
//! `docs/formats.md` gives the layout.

use bytes::{Buf, Bytes};

use super::error::Fault;

/// What a file holds.
#[derive(Clone, Copy)]
pub(crate) struct Kind {
    pub(crate) magic: &'static [u8; 8],
    newest_version: u32,
}

/// Version 2 may hold Hunspell's rules, which a reader of version 1 must not pass over. Version 3
/// has the same as tables that are read in place.
pub(crate) const LEXICON: Kind = Kind { magic: b"SPELLDLX", newest_version: 3 };

/// Version 2 may hold a scanner's misreadings.
pub(crate) const PROFILE: Kind = Kind { magic: b"SPELLDPR", newest_version: 2 };

/// The magic, the version and the checksum, which covers everything after it.
const HEADER: usize = 16;
const NAME: usize = 16;

/// Sections start on cache lines, so that tables can be read in place.
const ALIGNMENT: usize = 64;

/// The sections of a file, each a view of its bytes.
pub(crate) struct Sections(Vec<([u8; NAME], Bytes)>);

impl Sections {
    /// Checks the version and the checksum, then finds the sections.
    pub(crate) fn verified(file: Bytes) -> Result<Self, Fault> {
        let sections = Self::unverified(&file)?;
        let intact = file[HEADER - 4..HEADER] == crc32fast::hash(&file[HEADER..]).to_le_bytes();
        if intact { Ok(sections) } else { Err(Fault::Damaged("its checksum does not match")) }
    }

    /// Finds the sections without touching their pages.
    pub(crate) fn unverified(file: &Bytes) -> Result<Self, Fault> {
        let cut_short = || Fault::Damaged("it is cut short");
        let kind = if file.starts_with(PROFILE.magic) { PROFILE } else { LEXICON };
        let mut header = file.strip_prefix(kind.magic).ok_or(Fault::Damaged("it has no header"))?;
        let supported = kind.newest_version;
        match header.try_get_u32_le().map_err(|_| cut_short())? {
            0 => return Err(Fault::Damaged("its version is 0")),
            found if found > supported => return Err(Fault::Newer { found, supported }),
            _ => {}
        }
        let mut sections = Vec::new();
        let mut end = HEADER;
        while end != file.len() {
            let (name, mut rest) =
                file.get(end..).and_then(<[u8]>::split_first_chunk).ok_or_else(cut_short)?;
            let length = rest.try_get_u32_le().map_err(|_| cut_short())? as usize;
            let start = (end + NAME + 4).next_multiple_of(ALIGNMENT);
            end =
                start.checked_add(length).filter(|&end| end <= file.len()).ok_or_else(cut_short)?;
            sections.push((*name, file.slice(start..end)));
        }
        Ok(Self(sections))
    }

    pub(crate) fn get(&self, name: &str) -> Result<Bytes, Fault> {
        let found = self.0.iter().find(|(stored, _)| *stored == padded(name));
        found.map(|(_, bytes)| bytes.clone()).ok_or(Fault::Damaged("a section is missing"))
    }
}

/// A whole file with these sections.
pub(crate) fn write(kind: Kind, version: u32, sections: &[(&str, &[u8])]) -> Vec<u8> {
    let mut file = [&kind.magic[..], &version.to_le_bytes(), &[0; 4]].concat();
    for (name, bytes) in sections {
        file.extend(padded(name));
        file.extend((bytes.len() as u32).to_le_bytes());
        file.resize(file.len().next_multiple_of(ALIGNMENT), 0);
        file.extend_from_slice(bytes);
    }
    let checksum = crc32fast::hash(&file[HEADER..]);
    file[HEADER - 4..HEADER].copy_from_slice(&checksum.to_le_bytes());
    file
}

fn padded(name: &str) -> [u8; NAME] {
    std::array::from_fn(|at| name.as_bytes().get(at).copied().unwrap_or(0))
}
