//! Remembers a model's answers, so that only a sentence that has changed is read again.

use std::sync::{Mutex, MutexGuard, PoisonError};

use foldhash::HashMap;

use super::cloze::{Cloze, Filled};
use crate::learned::attestation::word_key;

/// At this many answers, which take about 10 MB, it starts afresh.
const CAPACITY: usize = 200_000;

/// By a hash of each gap with one filler, so it holds no text.
#[derive(Default)]
pub(crate) struct Memo(Mutex<HashMap<u64, Filled>>);

fn key(cloze: &Cloze, filler: &str) -> u64 {
    word_key(&[&*cloze.before, filler, &cloze.after].join("\0"))
}

impl Memo {
    pub(crate) fn answers(&self) -> MutexGuard<'_, HashMap<u64, Filled>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn get(&self, cloze: &Cloze) -> Option<Vec<Filled>> {
        let answers = self.answers();
        cloze.fillers.iter().map(|filler| answers.get(&key(cloze, filler)).copied()).collect()
    }

    pub(super) fn insert(&self, cloze: &Cloze, filled: &[Filled]) {
        let mut answers = self.answers();
        if answers.len() >= CAPACITY {
            answers.clear();
        }
        for (filler, &filled) in cloze.fillers.iter().zip(filled) {
            answers.insert(key(cloze, filler), filled);
        }
    }
}
