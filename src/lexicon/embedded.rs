//! The English that the program carries. All of it is read in place, so it costs nothing until a
//! page of it is touched. `build.rs` makes the tables that are not in `lexicon/`.

use std::borrow::Cow;

use bytes::Bytes;

use crate::dictionary::Dictionary;
use crate::dictionary::alphabet::Alphabet;
use crate::dictionary::format::Sections;
use crate::dictionary::frequent::FrequentWords;
use crate::dictionary::search::index::Index;
use crate::dictionary::search::trie::Trie;
use crate::dictionary::table::Table;
use crate::dictionary::words::Words;
use crate::learned::{Learned, sound_key};

/// A bucket of a table then lies in one cache line.
#[repr(C, align(64))]
struct CacheAligned<T: ?Sized>(T);

static MODEL: &CacheAligned<[u8]> = &CacheAligned(*include_bytes!("../../lexicon/en.model"));

const INTACT: &str = "a test has verified the embedded files";

macro_rules! built_file {
    ($($name:literal),+) => {
        concat!(env!("OUT_DIR"), "/", $($name),+)
    };
}

macro_rules! table {
    ($($name:literal),+) => {{
        static FILE: &CacheAligned<[u8]> = &CacheAligned(*include_bytes!(built_file!($($name),+)));
        bytemuck::cast_slice(&FILE.0)
    }};
}

macro_rules! index {
    ($name:literal, $alphabet:expr) => {
        Index {
            forward: Trie {
                nodes: Table::embedded(table!($name, ".forward.nodes")),
                ids: Table::embedded(table!($name, ".forward.ids")),
            },
            backward: Trie {
                nodes: Table::embedded(table!($name, ".backward.nodes")),
                ids: Table::embedded(table!($name, ".backward.ids")),
            },
            families: $alphabet.families(),
        }
    };
}

pub(super) fn dictionary() -> Dictionary {
    let alphabet = Alphabet::new(include_str!(built_file!("alphabet")).chars());
    let frequent = FrequentWords {
        buckets: Cow::Borrowed(table!("buckets")),
        starts: Cow::Borrowed(table!("starts")),
    };
    let keys = fst::Map::new(&include_bytes!(built_file!("keys"))[..]).expect(INTACT);
    let words =
        Words::embedded(include_str!(built_file!("text")), table!("records"), frequent, keys);
    let index = index!("letters", alphabet);
    Dictionary::with_index(words, alphabet, index)
}

pub(super) fn learned(alphabet: &Alphabet) -> Learned {
    // Verifying the checksum here would touch every page.
    let sections = Sections::unverified(&Bytes::from_static(&MODEL.0)).expect(INTACT);
    Learned::read(&sections, alphabet.size(), index!("sounds", sound_key::alphabet()))
        .expect(INTACT)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dictionary::compiled;

    const WORDS: &[u8] = include_bytes!("../../lexicon/en.lexicon");

    fn read_from_its_file() -> Dictionary {
        compiled::read(&Sections::verified(Bytes::from_static(WORDS)).unwrap()).unwrap()
    }

    #[test]
    fn the_tables_in_place_are_those_of_the_file() {
        let (built, read) = (dictionary(), read_from_its_file());
        assert!(compiled::write(&built) == WORDS);
        assert!(built.index().forward == read.index().forward);
        assert!(built.index().backward == read.index().backward);
    }

    #[test]
    fn a_look_up_in_place_equals_one_by_hash() {
        let (built, read) = (dictionary().words, read_from_its_file().words);
        for key in read.ids().map(|id| read.key(id)) {
            let cut = &key[..key.floor_char_boundary(key.len() - 1)];
            for key in [key, cut, &format!("{key}s"), &format!("{key}\0"), &key.to_uppercase()] {
                assert_eq!(built.find(key), read.find(key), "{key}");
            }
        }
    }
}
