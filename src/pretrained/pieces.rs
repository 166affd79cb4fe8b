//! Cuts a cloze into the model's pieces, and plans the windows that answer it.
//!
//! A filler of several pieces is scored a piece at a time, with those to its right still masked
//! (Kauf and Ivanova 2023). Fillers share the windows that they have in common, so any number with
//! one piece take one window.

use std::path::Path;

use tokenizers::Tokenizer;

use super::cloze::Cloze;
use super::encoder::Window;
use super::error::Fault;
use super::known::Known;

/// The most pieces on each side of the gap. Only text that is no language has more in its few words.
const MAX_SIDE: usize = 32;

/// Only this many pieces of a filler are scored. A longer one is no word, and scores low anyway.
const MAX_FILLER: usize = 8;

pub(super) struct Pieces {
    tokenizer: Tokenizer,
    start: u32,
    end: u32,
    mask: u32,
}

/// One piece of a filler, and the window in which it is asked about.
pub(super) struct Step {
    pub(super) window: usize,
    pub(super) piece: u32,
}

impl Pieces {
    /// `vocabulary` is how many pieces the model has.
    pub(super) fn read(path: &Path, known: Known, vocabulary: usize) -> Result<Self, Fault> {
        let mut tokenizer =
            Tokenizer::from_file(path).map_err(|error| Fault::unreadable(path, error))?;
        // We cut and pad the windows ourselves.
        tokenizer.with_padding(None);
        tokenizer.with_truncation(None).map_err(|error| Fault::unreadable(path, error))?;
        // A writer's `<mask>` is text like any other.
        tokenizer.set_encode_special_tokens(true);
        let names = match known {
            Known::Roberta => ["<s>", "</s>", "<mask>"],
            Known::Distilbert => ["[CLS]", "[SEP]", "[MASK]"],
        };
        let ids = tokenizer.get_vocab(true).into_values();
        let fits = ids.max().is_some_and(|last| last as usize + 1 == vocabulary);
        match names.map(|name| tokenizer.token_to_id(name)) {
            [Some(start), Some(end), Some(mask)] if fits => {
                Ok(Self { tokenizer, start, end, mask })
            }
            _ => Err(Fault::Other { path: path.into() }),
        }
    }

    /// Both tokenizers have a piece for any text, so they do not fail.
    fn of(&self, text: &str) -> Vec<u32> {
        let encoding = self.tokenizer.encode_fast(text, false);
        encoding.map(|encoding| encoding.get_ids().to_vec()).unwrap_or_default()
    }

    /// Adds what `cloze` needs to `windows`, and returns the steps of each filler.
    pub(super) fn plan(&self, cloze: &Cloze, windows: &mut Vec<Window>) -> Vec<Vec<Step>> {
        // In RoBERTa, a space is part of the word after it.
        let text_before = cloze.before.trim_end();
        let space = &cloze.before[text_before.len()..];
        let before = self.of(text_before);
        let before = &before[before.len().saturating_sub(MAX_SIDE)..];
        let mut after = self.of(&cloze.after);
        after.truncate(MAX_SIDE);

        let mut plans = Vec::new();
        for filler in &cloze.fillers {
            let mut filler = self.of(&[space, filler].concat());
            filler.truncate(MAX_FILLER);
            let mut steps = Vec::new();
            for (done, &piece) in filler.iter().enumerate() {
                let masks = vec![self.mask; filler.len() - done];
                let pieces = [&[self.start], before, &filler[..done], &masks, &after, &[self.end]];
                let window = Window { pieces: pieces.concat(), asked: 1 + before.len() + done };
                steps.push(Step { window: place_among(windows, window), piece });
            }
            plans.push(steps);
        }
        plans
    }
}

/// Adds `window` if it is new.
fn place_among(windows: &mut Vec<Window>, window: Window) -> usize {
    windows.iter().position(|other| *other == window).unwrap_or_else(|| {
        windows.push(window);
        windows.len() - 1
    })
}
