//! A pretrained masked language model, which the corrector asks for a second opinion. All but this
//! front is behind the feature `model`.

mod cloze;
#[cfg(feature = "model")]
mod download;
#[cfg(feature = "model")]
mod encoder;
mod error;
#[cfg(feature = "model")]
mod files;
#[cfg(feature = "model")]
mod hub;
mod known;
#[cfg(feature = "model")]
mod layers;
mod memo;
#[cfg(feature = "model")]
mod pieces;
#[cfg(feature = "model")]
mod pins;
#[cfg(feature = "model")]
mod tensors;
#[cfg(feature = "model")]
mod transformer;

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};

#[cfg(test)]
pub(crate) use self::cloze::Reading;
pub(crate) use self::cloze::{Cloze, Filled, Reader};
pub use self::error::ModelError;
pub(crate) use self::known::Known;
pub(crate) use self::memo::Memo;
use crate::learned::weights::OpinionWeights;
use crate::{Budget, Halt};

/// How many gaps are read at a time. Between two such rounds, work can be called off, and other
/// callers get their turn.
const GAPS_PER_ROUND: usize = 12;

/// A masked language model, for [`Speller::model`](crate::Speller::model). It is large and slow to
/// load, so open it once and share it.
pub struct Model {
    pub(crate) known: Known,
    reader: Box<dyn Reader>,
    pub(crate) memo: Option<Memo>,
    words_read: AtomicUsize,
    windows_read: AtomicUsize,
}

impl Model {
    /// Opens `FacebookAI/roberta-base` or `distilbert/distilbert-base-uncased`, by its name or from
    /// a folder. By name, it is downloaded into Hugging Face's cache unless it is there already.
    ///
    /// This needs the Cargo feature `model`.
    pub fn open(name_or_folder: &str) -> Result<Self, ModelError> {
        #[cfg(feature = "model")]
        {
            let (known, files) = files::locate(name_or_folder)?;
            Ok(Self::new(known, Box::new(transformer::Transformer::load(known, &files)?)))
        }
        #[cfg(not(feature = "model"))]
        Err(error::Fault::NotBuilt(name_or_folder.to_owned()).into())
    }

    #[cfg(any(test, feature = "model"))]
    pub(crate) fn new(known: Known, reader: Box<dyn Reader>) -> Self {
        Self { known, reader, memo: None, words_read: 0.into(), windows_read: 0.into() }
    }

    /// Its name on huggingface.co.
    pub fn name(&self) -> &'static str {
        self.known.name()
    }

    pub(crate) fn weights(&self) -> &'static OpinionWeights {
        OpinionWeights::embedded(self.known as usize)
    }

    /// How many gaps it has been asked about, and how many passes over a window that took.
    #[cfg(any(feature = "cli", feature = "train"))]
    pub(crate) fn work_done(&self) -> [usize; 2] {
        [&self.words_read, &self.windows_read].map(|count| count.load(Ordering::Relaxed))
    }

    /// How many pieces of words it must read to answer `cloze`.
    pub(crate) fn effort(&self, cloze: &Cloze) -> usize {
        self.reader.effort(cloze)
    }

    /// For each of `clozes`, how well each of its fillers fits.
    pub(crate) fn fill(&self, clozes: &[Cloze], budget: &Budget) -> Result<Vec<Vec<Filled>>, Halt> {
        let recall = |cloze| self.memo.as_ref()?.get(cloze);
        let mut answers: Vec<Option<Vec<Filled>>> = clozes.iter().map(recall).collect();
        let open: Vec<usize> = (0..clozes.len()).filter(|&at| answers[at].is_none()).collect();
        for round in open.chunks(GAPS_PER_ROUND) {
            budget.check()?;
            let asked: Vec<&Cloze> = round.iter().map(|&at| &clozes[at]).collect();
            let reading = self.reader.read(&asked);
            self.words_read.fetch_add(round.len(), Ordering::Relaxed);
            self.windows_read.fetch_add(reading.windows, Ordering::Relaxed);
            for (&at, answer) in round.iter().zip(reading.answers) {
                if let Some(memo) = &self.memo {
                    memo.insert(&clozes[at], &answer);
                }
                answers[at] = Some(answer);
            }
        }
        Ok(answers.into_iter().flatten().collect())
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Model").field("name", &self.name()).finish_non_exhaustive()
    }
}
