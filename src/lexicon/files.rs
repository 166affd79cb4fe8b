//! Opening and saving users' files.

use std::io::Write;
use std::path::Path;
use std::{fs, io};

use super::format::{MAGIC, Sections};
use super::{Fault, Lexicon, LexiconError, hunspell, list};
use crate::text::decode::decode;

impl Lexicon {
    /// Opens a word list, a compiled lexicon, or a Hunspell `.dic` that has its `.aff` beside it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, LexiconError> {
        let path = path.as_ref();
        let bytes = fs::read(path).map_err(|error| Fault::from(error).at(path))?;
        let lexicon = if hunspell::is_dictionary(path, &bytes) {
            hunspell::open(path, &bytes)?
        } else {
            Self::parse(bytes).map_err(|fault| fault.at(path))?
        };
        // The first request should not have to wait for this.
        lexicon.index();
        Ok(lexicon)
    }

    fn parse(bytes: Vec<u8>) -> Result<Self, Fault> {
        if bytes.starts_with(MAGIC) {
            return Self::read(&Sections::verified(bytes.into())?);
        }
        let counts = list::parse(&decode(&bytes, None)?, &mut |_| {})?;
        Ok(Self::from_counts(counts.iter().map(|(word, count)| (word.as_str(), *count))))
    }

    /// Compiles the word list at `list` into `output`, which is replaced whole or not at all.
    /// `progress` hears how many lines have been read. Returns the number of distinct words.
    pub fn compile(
        list: impl AsRef<Path>,
        output: impl AsRef<Path>,
        mut progress: impl FnMut(usize),
    ) -> Result<usize, LexiconError> {
        let (list, output) = (list.as_ref(), output.as_ref());
        let mut read = || {
            let bytes = fs::read(list)?;
            if bytes.starts_with(MAGIC) || hunspell::is_dictionary(list, &bytes) {
                return Err(Fault::NotAList);
            }
            let counts = list::parse(&decode(&bytes, None)?, &mut progress)?;
            if counts.is_empty() {
                return Err(Fault::Empty);
            }
            Ok(Self::from_counts(counts.iter().map(|(word, count)| (word.as_str(), *count))))
        };
        let lexicon = read().map_err(|fault| fault.at(list))?;
        replace(output, &lexicon.to_bytes()).map_err(|error| Fault::from(error).at(output))?;
        Ok(lexicon.words.len())
    }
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
    use crate::correct::{Options, Speller};

    fn opens_or_is_refused(file: Vec<u8>) {
        match Lexicon::parse(file) {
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
            let mut file = Lexicon::from_words(["Namen", "Nasen", "Haus", "Straße", "und"]).to_bytes();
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
