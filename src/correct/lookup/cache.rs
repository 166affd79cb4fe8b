//! Remembers what has been worked out about single words, across texts and requests.
//!
//! An entry follows from its key and its language's lexicon alone. So no vocabulary has a part in it,
//! nothing ever has to be invalidated, and an answer is the same with or without it. Work is charged
//! to the quota whether or not it was spared.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, LazyLock};

use smallvec::SmallVec;

use super::candidate::{Candidate, Generated, Measured, Part};
use crate::dictionary::words::WordId;
use crate::lexicon::Lexicon;

pub(crate) const DEFAULT_BYTES: usize = 32 << 20;

/// The cache sizes its record of recently evicted keys by this.
const EXPECTED_ENTRIES: usize = 20_000;

/// What an entry takes beside its key's and its value's own bytes: slots in tables that grow by
/// doubling, and the allocator's rounding.
const OVERHEAD: usize = 320;

/// What the allocator takes for a short string.
const SHORT_STRING: usize = 48;

/// Sets how many bytes the process may spend on remembering words between checks. The default is
/// 32 MiB, and with 0 nothing is kept. No answer depends on it.
pub fn set_cache_size(bytes: usize) {
    Cache::shared().entries.set_capacity(bytes as u64);
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    lexicon: u64,
    word: SmallVec<[u8; 24]>,
    question: Question,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Question {
    IsRight,
    Near(Circumstances),
    Measured(Circumstances),
}

/// All that a word's candidates depend on, beside its letters.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Circumstances {
    pub(super) dialect: u8,
    pub(super) keyboard: u8,
    pub(super) case: u8,
    pub(super) is_possessive: bool,
    pub(super) is_respelled: bool,
    pub(super) precedes_hyphen: bool,
    pub(super) disguised: SmallVec<[WordId; 2]>,
}

#[derive(Clone)]
enum Answer {
    IsRight(bool),
    Near(Arc<[Candidate]>),
    Measured(Arc<[Measured]>),
}

#[derive(Clone)]
struct Bytes;

impl quick_cache::Weighter<Key, Answer> for Bytes {
    fn weight(&self, key: &Key, answer: &Answer) -> u64 {
        let of_answer = match answer {
            Answer::IsRight(_) => 0,
            Answer::Near(all) => size_of_val(&**all) + all.iter().map(heap_bytes).sum::<usize>(),
            Answer::Measured(all) => {
                size_of_val(&**all) + all.iter().map(|it| heap_bytes(&it.candidate)).sum::<usize>()
            }
        };
        (OVERHEAD + key.word.len() + of_answer) as u64
    }
}

fn heap_bytes(candidate: &Candidate) -> usize {
    let of_part = |part: &Part| match part {
        Part::Generated(form) => size_of::<Generated>() + form.spelling.capacity() + SHORT_STRING,
        _ => 0,
    };
    let parts = &candidate.parts;
    let of_list = if parts.spilled() { parts.capacity() * size_of::<Part>() } else { 0 };
    of_list + parts.iter().map(of_part).sum::<usize>()
}

pub(crate) struct Cache {
    entries: quick_cache::sync::Cache<Key, Answer, Bytes>,
    hits: AtomicU64,
    misses: AtomicU64,
}

/// How a cache has fared.
#[cfg(any(feature = "server", test))]
pub(crate) struct CacheUse {
    pub(crate) hits: u64,
    pub(crate) misses: u64,
    pub(crate) bytes: u64,
}

impl Cache {
    /// The one of the whole process.
    pub(crate) fn shared() -> &'static Self {
        static SHARED: LazyLock<Cache> = LazyLock::new(|| Cache::new(DEFAULT_BYTES));
        &SHARED
    }

    pub(in crate::correct) fn new(bytes: usize) -> Self {
        let entries =
            quick_cache::sync::Cache::with_weighter(EXPECTED_ENTRIES, bytes as u64, Bytes);
        Self { entries, hits: AtomicU64::new(0), misses: AtomicU64::new(0) }
    }

    #[cfg(any(feature = "server", test))]
    pub(crate) fn usage(&self) -> CacheUse {
        let [hits, misses] = [&self.hits, &self.misses].map(|it| it.load(Ordering::Relaxed));
        CacheUse { hits, misses, bytes: self.entries.weight() }
    }

    /// Whether `lexicon` accepts a `word` as it is written.
    pub(super) fn is_right(
        &self,
        lexicon: &Lexicon,
        word: &str,
        ask: impl FnOnce() -> bool,
    ) -> bool {
        let answer = self.answer(lexicon, word, Question::IsRight, || Answer::IsRight(ask()));
        matches!(answer, Answer::IsRight(true))
    }

    /// The language's own candidates for a folded `word`.
    pub(super) fn near(
        &self,
        lexicon: &Lexicon,
        word: &str,
        circumstances: Circumstances,
        find: impl FnOnce() -> Vec<Candidate>,
    ) -> Vec<Candidate> {
        let find = || Answer::Near(find().into());
        match self.answer(lexicon, word, Question::Near(circumstances), find) {
            Answer::Near(candidates) => candidates.to_vec(),
            _ => unreachable!("an answer is of its question's kind"),
        }
    }

    /// The same with their evidence.
    pub(super) fn measured(
        &self,
        lexicon: &Lexicon,
        word: &str,
        circumstances: Circumstances,
        measure: impl FnOnce() -> Vec<Measured>,
    ) -> Arc<[Measured]> {
        let measure = || Answer::Measured(measure().into());
        match self.answer(lexicon, word, Question::Measured(circumstances), measure) {
            Answer::Measured(measured) => measured,
            _ => unreachable!("an answer is of its question's kind"),
        }
    }

    /// Two threads may work out one answer at once, which is cheaper than having one wait.
    fn answer(
        &self,
        lexicon: &Lexicon,
        word: &str,
        question: Question,
        work_out: impl FnOnce() -> Answer,
    ) -> Answer {
        let key = Key { lexicon: lexicon.serial(), word: word.as_bytes().into(), question };
        if let Some(answer) = self.entries.get(&key) {
            self.hits.fetch_add(1, Ordering::Relaxed);
            return answer;
        }
        self.misses.fetch_add(1, Ordering::Relaxed);
        let answer = work_out();
        self.entries.insert(key, answer.clone());
        answer
    }
}

/// It holds users' words, which are never shown.
impl fmt::Debug for Cache {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Cache").finish_non_exhaustive()
    }
}
