//! The files of `--profiles`.

use bytes::Bytes;

use super::folder::{Failure, Stored};
use crate::Lexicon;
use crate::dictionary::format::{LEXICON, PROFILE};
use crate::dictionary::open;

/// What any vocabulary takes beside its file, and what each word or rule adds, in bytes. A word's
/// share covers the index that finds it, and what is worked out on first use.
const BYTES_TO_START: usize = 32 << 10;
const BYTES_PER_WORD: usize = 260;

/// In a language with no context of its own, a profile also works out each word's variants.
const BYTES_PER_WORD_FOR_VARIANTS: usize = 400;

/// A tenant's profile or word list.
pub(super) struct Vocabulary {
    pub(super) lexicon: Lexicon,
    /// A profile's counts are read in place from this.
    source: Bytes,
}

impl Stored for Vocabulary {
    const FIELD: &str = "profile";
    const ENDINGS: &[&str] = &["profile", "txt"];

    fn parse(source: Bytes, ending: &str, max_bytes: usize) -> Result<Self, Failure> {
        let lexicon = if ending == "profile" || source.starts_with(PROFILE.magic) {
            Lexicon::from_profile(source.clone())
        } else {
            if !source.starts_with(LEXICON.magic) {
                let rows = source.split(|&byte| byte == b'\n').filter(|row| row.len() > 1);
                Failure::unless_within(rows.count() * BYTES_PER_WORD, max_bytes)?;
            }
            open::parse(source.to_vec(), &mut |_| {}).map(Lexicon::new)
        };
        let vocabulary = Self { lexicon: lexicon.map_err(Failure::malformed)?, source };
        Failure::unless_within(vocabulary.size(), max_bytes)?;
        vocabulary.lexicon.dictionary().index();
        Ok(vocabulary)
    }

    fn size(&self) -> usize {
        let Self { lexicon, source } = self;
        let has_variants = lexicon.profile().is_some() && lexicon.code() != Some("en");
        let for_variants = if has_variants { BYTES_PER_WORD_FOR_VARIANTS } else { 0 };
        let entries = lexicon.words().len() + lexicon.dictionary().house_rules.len();
        BYTES_TO_START + source.len() + entries * (BYTES_PER_WORD + for_variants)
    }

    fn source(&self, max_bytes: usize) -> Option<Bytes> {
        (self.source.len() <= max_bytes).then(|| self.source.clone())
    }
}
