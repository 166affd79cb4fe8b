//! Opening and saving users' files.

use std::fs;
use std::path::Path;

use super::compiled;
use super::error::{Fault, LexiconError};
use super::files::frequencies::Frequencies;
use super::files::list;
use super::format::{LEXICON, PROFILE, Sections};
use super::hunspell::{self, Hunspell};
use super::store::Dictionary;
use crate::text::decode::decode;

/// Opens a word list, a compiled file or a Hunspell pair, and ranks it by any `frequencies`.
/// `progress` hears how many lines of a list have been read.
pub(crate) fn open(
    path: &Path,
    frequencies: Option<&Path>,
    progress: &mut dyn FnMut(usize),
) -> Result<Dictionary, LexiconError> {
    let read = |path: &Path| fs::read(path).map_err(|error| Fault::from(error).at(path));
    let frequencies = frequencies
        .map(|path| Frequencies::parse(&read(path)?).map_err(|fault| fault.at(path)))
        .transpose()?;
    let bytes = read(path)?;
    let dictionary = match hunspell::is_dictionary(path, &bytes) {
        true => Dictionary::from_hunspell(Hunspell::open(path, &bytes)?),
        false => parse(bytes, progress).map_err(|fault| fault.at(path))?,
    };
    Ok(frequencies.iter().fold(dictionary, Dictionary::ranked_by))
}

/// Reads a compiled file or a word list.
pub(crate) fn parse(bytes: Vec<u8>, progress: &mut dyn FnMut(usize)) -> Result<Dictionary, Fault> {
    // A file that was cut short within its mark is no word list either.
    if bytes.starts_with(PROFILE.magic) {
        return Err(Fault::ProfileAsLanguage);
    }
    if bytes.starts_with(LEXICON.magic) || !bytes.is_empty() && LEXICON.magic.starts_with(&bytes) {
        return compiled::read(&Sections::verified(bytes.into())?);
    }
    let counts = list::parse(&decode(&bytes, None)?, progress)?;
    Ok(Dictionary::from_counts(counts.iter().map(|(word, count)| (word.as_str(), *count))))
}

/// Writes the `dictionary` that was opened from `source`. Returns the number of distinct words, or of
/// a Hunspell dictionary's stems.
pub(crate) fn save(
    dictionary: &Dictionary,
    source: &Path,
    output: &Path,
) -> Result<usize, LexiconError> {
    let words = dictionary.hunspell.as_ref().map_or(dictionary.words.len(), Hunspell::stems);
    if words == 0 && dictionary.house_rules.is_empty() {
        return Err(Fault::Empty.at(source));
    }
    crate::atomic::replace(output, &compiled::write(dictionary))
        .map_err(|error| Fault::from(error).at(output))?;
    Ok(words)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{Lexicon, Options, Speller};

    fn opens_or_is_refused(file: Vec<u8>) {
        match parse(file, &mut |_| {}).map(Lexicon::new) {
            Ok(lexicon) => {
                let text = "Nanen hauss und Strase";
                let found = Speller::new(&lexicon).correct(text, &Options::default()).misspellings;
                assert!(found.iter().all(|found| text.get(found.span.clone()).is_some()));
            }
            Err(fault) => assert!(!fault.to_string().is_empty()),
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(3000))]

        #[test]
        fn a_file_forged_to_pass_the_checksum_never_panics(
            changes in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..4),
            is_in_place: bool,
        ) {
            let mut file = match is_in_place {
                true => include_bytes!("../../tests/fixtures/german-v3.lexicon").to_vec(),
                false => compiled::write(Lexicon::from_words(["Namen", "Nasen", "Haus", "Straße", "und"]).dictionary()),
            };
            for (at, byte) in changes {
                *at.get_mut(&mut file[16..]) = byte;
            }
            let checksum = crc32fast::hash(&file[16..]);
            file[12..16].copy_from_slice(&checksum.to_le_bytes());
            opens_or_is_refused(file);
        }

        #[test]
        fn any_word_list_opens_or_is_refused(list in "([a-cßİé\u{ad}ﷺ#\"' ,;\t\r\n0-9.]|\\PC){0,60}") {
            opens_or_is_refused(list.into_bytes());
        }
    }
}
