//! The files of `--profiles`.

use std::path::Path;

use anyhow::Result;

use super::folder::Stored;
use crate::Lexicon;

/// What any vocabulary takes, and what each word and each pair or triple adds, in bytes. A word's
/// share covers the index that finds it, and what is worked out on first use.
const BYTES_TO_START: usize = 32 << 10;
const BYTES_PER_WORD: usize = 260;
const BYTES_PER_NGRAM: usize = 14;

impl Stored for Lexicon {
    const FIELD: &str = "profile";
    const ENDINGS: &[&str] = &["profile", "txt"];

    fn open(path: &Path) -> Result<Self> {
        let vocabulary = Lexicon::open(path)?;
        // A file that is written over is empty for a moment.
        anyhow::ensure!(vocabulary.words().len() > 0, "{}: it has no words", path.display());
        vocabulary.dictionary().index();
        Ok(vocabulary)
    }

    fn size(&self) -> usize {
        let ngrams = self.profile().map_or(0, |it| it.ngrams.len(1) + it.ngrams.len(2));
        BYTES_TO_START + self.words().len() * BYTES_PER_WORD + ngrams * BYTES_PER_NGRAM
    }
}
