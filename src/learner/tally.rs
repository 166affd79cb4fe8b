//! Counts words, pairs and triples in bounded memory. When it is full the rarest are dropped, as in
//! lossy counting (Manku and Motwani 2002), and what is dropped never depends on a hash.

use foldhash::HashMap;

use crate::dictionary::words::MAX_LETTERS;
use crate::learned::profile::Tables;
use crate::learned::profile::tokens::{BOUNDARY, Token};
use crate::text::chars::{canonical, folded};

/// What an entry may take while its table grows and when it is written, in bytes.
const BYTES_PER_WORD: usize = 320;
const BYTES_PER_NGRAM: usize = 72;

/// A word's number while it is counted.
type Serial = u32;

pub(super) struct Word {
    serial: Serial,
    pub(super) count: u32,
    /// The form that most of its uses have, by Boyer and Moore's majority vote.
    pub(super) spelling: Box<str>,
    votes: u32,
}

impl Word {
    fn vote(&mut self, spelling: &str) {
        if *self.spelling == *spelling {
            self.votes += 1;
        } else if self.votes > 0 {
            self.votes -= 1;
        } else {
            self.spelling = spelling.into();
            self.votes = 1;
        }
    }
}

#[derive(Default)]
pub(super) struct Tally {
    words: HashMap<Box<str>, Word>,
    pairs: HashMap<[Serial; 2], u32>,
    triples: HashMap<[Serial; 3], u32>,
    next_serial: Serial,
    /// The last two.
    history: [Option<Serial>; 2],
    follows_boundary: bool,
    pub(super) is_pruned: bool,
}

impl Tally {
    pub(super) fn add(&mut self, token: &Token, max_bytes: usize) {
        if token.text == BOUNDARY {
            return self.end_sentence();
        }
        if token.text.len() > MAX_LETTERS {
            self.history = [None; 2];
            return;
        }
        self.count(token.text);
        self.follows_boundary = false;
        if self.bytes() > max_bytes {
            self.prune(max_bytes / 2);
        }
    }

    pub(super) fn end_sentence(&mut self) {
        if !self.follows_boundary {
            self.count(BOUNDARY);
            self.follows_boundary = true;
        }
    }

    fn count(&mut self, text: &str) {
        let key = folded(text);
        if !self.words.contains_key(&*key) {
            let word = Word { serial: self.next_serial, count: 0, spelling: text.into(), votes: 0 };
            self.words.insert((*key).into(), word);
            self.next_serial = self.next_serial.wrapping_add(1);
        }
        let Some(word) = self.words.get_mut(&*key) else { return };
        increment(&mut word.count);
        // Any word has a capital at the start.
        if !self.follows_boundary {
            word.vote(text);
        }
        let [earlier, last] = self.history;
        if let Some(last) = last {
            increment(self.pairs.entry([last, word.serial]).or_default());
            if let Some(earlier) = earlier {
                increment(self.triples.entry([earlier, last, word.serial]).or_default());
            }
        }
        self.history = [last, Some(word.serial)];
    }

    fn bytes(&self) -> usize {
        self.words.len() * BYTES_PER_WORD
            + (self.pairs.len() + self.triples.len()) * BYTES_PER_NGRAM
    }

    /// Triples go first, and words last.
    fn prune(&mut self, max_bytes: usize) {
        self.is_pruned = true;
        let mut floor = 1;
        while self.bytes() > max_bytes {
            self.triples.retain(|_, count| *count > floor);
            if self.bytes() > max_bytes {
                self.pairs.retain(|_, count| *count > floor);
            }
            if self.words.len() * BYTES_PER_WORD > max_bytes / 2 {
                self.words.retain(|_, word| word.count > floor);
            }
            floor = floor.saturating_mul(2);
        }
    }

    /// What was seen at least `min_count` times. The words are in the order of their ids.
    pub(super) fn finish(self, min_count: u32) -> (Vec<Word>, Tables) {
        let mut words: Vec<_> =
            self.words.into_iter().filter(|(_, it)| it.count >= min_count).collect();
        words.sort_unstable_by(|(a_key, a), (b_key, b)| {
            b.count.cmp(&a.count).then(a_key.cmp(b_key))
        });
        let mut words: Vec<Word> = words.into_iter().map(|(_, word)| word).collect();
        for word in &mut words {
            word.spelling = canonical(&word.spelling).into();
        }
        let ids: HashMap<Serial, u32> = words.iter().map(|word| word.serial).zip(0..).collect();

        let pairs = renumbered(self.pairs, &ids, min_count);
        let mut triples = renumbered(self.triples, &ids, min_count);
        triples.retain(|&([a, b, _], _)| pairs.binary_search_by_key(&[a, b], |it| it.0).is_ok());
        let counts = (0..).zip(&words).map(|(id, word)| ([id], word.count)).collect();
        (words, Tables { words: counts, pairs, triples })
    }
}

fn increment(count: &mut u32) {
    *count = count.saturating_add(1);
}

/// Those whose words have all been kept, in order.
fn renumbered<const N: usize>(
    counts: HashMap<[Serial; N], u32>,
    ids: &HashMap<Serial, u32>,
    min_count: u32,
) -> Vec<([u32; N], u32)> {
    let mut kept = Vec::with_capacity(counts.len());
    for (serials, count) in counts.into_iter().filter(|&(_, count)| count >= min_count) {
        let found = serials.map(|serial| ids.get(&serial));
        if !found.contains(&None) {
            kept.push((found.map(|id| id.copied().unwrap_or_default()), count));
        }
    }
    kept.sort_unstable();
    kept
}
