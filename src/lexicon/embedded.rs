//! The English files that the program carries. Other languages borrow a little from them, and read
//! it in place, so that they never pay for loading English.

use std::sync::LazyLock;

use bytes::Bytes;

use crate::dictionary::alphabet::Alphabet;
use crate::dictionary::format::Sections;
use crate::model::attestation::{Attestation, Attestations};
use crate::model::fingerprints::FingerprintTable;

/// A bucket of a table then lies in one cache line.
#[repr(C, align(64))]
struct CacheAligned<T: ?Sized>(T);

pub(super) static WORDS: &[u8] = include_bytes!("../../lexicon/en.lexicon");
static MODEL: &CacheAligned<[u8]> = &CacheAligned(*include_bytes!("../../lexicon/en.model"));

pub(super) const INTACT: &str = "a test has verified the embedded files";

/// Verifying the checksums here would touch every page at start-up.
fn sections(file: &'static [u8]) -> Sections {
    Sections::unverified(&Bytes::from_static(file)).expect(INTACT)
}

pub(super) fn words() -> &'static Sections {
    static SECTIONS: LazyLock<Sections> = LazyLock::new(|| sections(WORDS));
    &SECTIONS
}

pub(super) fn model() -> &'static Sections {
    static SECTIONS: LazyLock<Sections> = LazyLock::new(|| sections(&MODEL.0));
    &SECTIONS
}

/// Where English text and lists have a word that the English lexicon does not accept.
pub(crate) fn attestation(key: &str) -> Attestation {
    static TABLE: LazyLock<Attestations> = LazyLock::new(|| {
        Attestations(FingerprintTable(model().get("attestations").expect(INTACT)))
    });
    TABLE.of(key)
}

/// Whether the English lexicon would suggest `key`.
pub(crate) fn is_english(key: &str) -> bool {
    static ALPHABET: LazyLock<Alphabet> = LazyLock::new(|| {
        Alphabet::new(String::from_utf8_lossy(&words().get("alphabet").expect(INTACT)).chars())
    });
    static KEYS: LazyLock<fst::Map<Bytes>> =
        LazyLock::new(|| fst::Map::new(words().get("forward").expect(INTACT)).expect(INTACT));
    KEYS.contains_key(ALPHABET.encode(key))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_checksums_hold() {
        for file in [WORDS, &MODEL.0] {
            assert!(Sections::verified(Bytes::from_static(file)).is_ok());
        }
    }

    #[test]
    fn english_words_are_found_in_place() {
        assert!(is_english("download"));
        assert!(!is_english("herunterladen"));
        assert!(!is_english("загрузка"));
    }
}
