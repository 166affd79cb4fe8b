//! Opening and saving users' files.

use std::io::Write;
use std::path::Path;
use std::{fs, io};

use super::format::{MAGIC, Sections};
use super::{Dictionary, Fault, LexiconError, hunspell, list};
use crate::text::decode::decode;

/// Opens a word list, a compiled file or a Hunspell pair.
pub(crate) fn open(path: &Path) -> Result<Dictionary, LexiconError> {
    let bytes = fs::read(path).map_err(|error| Fault::from(error).at(path))?;
    let dictionary = if hunspell::is_dictionary(path, &bytes) {
        let (hunspell, stems) = hunspell::open(path, &bytes)?;
        Dictionary::new(stems, Some(hunspell))
    } else {
        parse(bytes).map_err(|fault| fault.at(path))?
    };
    // The first request should not have to wait for this.
    dictionary.index();
    Ok(dictionary)
}

/// Reads a compiled file or a word list.
pub(crate) fn parse(bytes: Vec<u8>) -> Result<Dictionary, Fault> {
    if bytes.starts_with(MAGIC) {
        return Dictionary::read(&Sections::verified(bytes.into())?);
    }
    parse_list(&bytes, &mut |_| {})
}

fn parse_list(bytes: &[u8], progress: &mut dyn FnMut(usize)) -> Result<Dictionary, Fault> {
    let counts = list::parse(&decode(bytes, None)?, progress)?;
    Ok(Dictionary::from_counts(counts.iter().map(|(word, count)| (word.as_str(), *count))))
}

/// Returns the number of distinct words.
pub(crate) fn compile(
    list: &Path,
    output: &Path,
    progress: &mut dyn FnMut(usize),
) -> Result<usize, LexiconError> {
    let mut read = || {
        let bytes = fs::read(list)?;
        if bytes.starts_with(MAGIC) || hunspell::is_dictionary(list, &bytes) {
            return Err(Fault::NotAList);
        }
        let dictionary = parse_list(&bytes, progress)?;
        if dictionary.words.len() == 0 { Err(Fault::Empty) } else { Ok(dictionary) }
    };
    let dictionary = read().map_err(|fault| fault.at(list))?;
    replace(output, &dictionary.to_bytes()).map_err(|error| Fault::from(error).at(output))?;
    Ok(dictionary.words.len())
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    // Opened plainly, so that it gets the usual permissions rather than private ones.
    let mut file = tempfile::Builder::new()
        .make_in(folder.unwrap_or(Path::new(".")), |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(path)?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{Lexicon, Options, Speller};

    fn opens_or_is_refused(file: Vec<u8>) {
        match parse(file).map(Lexicon::new) {
            Ok(lexicon) => {
                let text = "Nanen hauss und Strase";
                let found = Speller::new(&lexicon).correct(text, &Options::default()).misspellings;
                assert!(found.iter().all(|found| text.get(found.span.clone()).is_some()));
            }
            Err(fault) => assert!(!fault.to_string().is_empty()),
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(1500))]

        #[test]
        fn a_file_forged_to_pass_the_checksum_never_panics(
            changes in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..4),
        ) {
            let mut file = Lexicon::from_words(["Namen", "Nasen", "Haus", "Straße", "und"]).dictionary().to_bytes();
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
