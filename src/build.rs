//! Works out the tables that follow from `lexicon/`, so that the program reads them in place and
//! does nothing at start-up. They are twice the size of what they come from, and so are not
//! committed. `lexicon/embedded.rs` includes them.

#![allow(dead_code, unused_imports, reason = "it uses a part of the library's modules")]

mod dictionary {
    pub(crate) mod alphabet;
    pub(crate) mod cost;
    pub(crate) mod format;
    pub(crate) mod frequent;
    pub(crate) mod search {
        pub(crate) mod index;
        pub(crate) mod trie;
    }
    pub(crate) mod slots;
    pub(crate) mod table;
    pub(crate) mod usage;
    pub(crate) mod words;

    /// The part of the library's error that those modules use.
    pub(crate) mod error {
        #[derive(Debug)]
        pub(crate) enum Fault {
            Damaged(&'static str),
            Newer { found: u32, supported: u32 },
        }
    }
}

mod learned {
    pub(crate) mod sound_key;
}

mod simd {
    mod memory;
    pub(crate) use self::memory::prefetch;
}

mod text {
    pub(crate) mod chars;
}

use std::path::Path;
use std::{env, fs};

use bytemuck::NoUninit;

use self::dictionary::alphabet::Alphabet;
use self::dictionary::error::Fault;
use self::dictionary::format::Sections;
use self::dictionary::search::index::Index;
use self::dictionary::words::{ID_BITS, Words};

fn main() -> Result<(), Fault> {
    let endian = if cfg!(target_endian = "little") { "little" } else { "big" };
    let is_alike = env::var("CARGO_CFG_TARGET_ENDIAN").is_ok_and(|target| target == endian);
    assert!(is_alike, "the tables are in this machine's byte order, and the target has another");

    let lexicon = sections("lexicon/en.lexicon")?;
    let letters = lexicon.get("alphabet")?;
    let alphabet = Alphabet::new(String::from_utf8_lossy(&letters).chars());
    write("alphabet", &letters);
    write_words(&Words::from_sections(&lexicon.get("spellings")?, &lexicon.get("attributes")?)?);
    write_index("letters", [&lexicon.get("forward")?, &lexicon.get("backward")?], &alphabet)?;

    let model = sections("lexicon/en.model")?;
    let fsts = [&model.get("sounds forward")?[..], &model.get("sounds backward")?];
    write_index("sounds", fsts, &learned::sound_key::alphabet())
}

fn sections(path: &str) -> Result<Sections, Fault> {
    println!("cargo::rerun-if-changed={path}");
    let file = fs::read(path).unwrap_or_else(|error| panic!("{path}: {error}"));
    Sections::verified(file.into())
}

fn write_words(words: &Words) {
    write("text", words.text.as_bytes());
    write("records", &words.records[..]);
    write("buckets", &words.frequent().buckets);
    write("starts", &words.frequent().starts);

    let mut keys: Vec<_> = words.ids().map(|id| (words.key(id), u64::from(id))).collect();
    keys.sort_unstable();
    let keys = fst::Map::from_iter(keys).expect("the keys are sorted and distinct");
    write("keys", keys.as_fst().as_bytes());
}

fn write_index(name: &str, fsts: [&[u8]; 2], alphabet: &Alphabet) -> Result<(), Fault> {
    let index = Index::unpack(fsts, 1 << ID_BITS, alphabet)?;
    for (direction, trie) in [("forward", &index.forward), ("backward", &index.backward)] {
        write(&format!("{name}.{direction}.nodes"), &trie.nodes[..]);
        write(&format!("{name}.{direction}.ids"), &trie.ids[..]);
    }
    Ok(())
}

fn write<T: NoUninit>(name: &str, table: &[T]) {
    let path = Path::new(&env::var_os("OUT_DIR").expect("Cargo sets it")).join(name);
    fs::write(&path, bytemuck::cast_slice(table))
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()));
}
