//! Learns merges. A merge only updates the counts of the pairs beside it.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use foldhash::HashMap;

use super::{Bpe, Chains, Pair, Symbols};
use crate::{Budget, Halt};

/// In a text of one endless word, symbols could grow to quadratic size in all. Training stops at
/// this many bytes of merges.
const MAX_MERGED_BYTES: usize = 1 << 24;

/// What a merge costs, and each occurrence of its pair, in budget cells.
const MERGE_WORK: u64 = 5000;
const OCCURRENCE_WORK: u64 = 1000;

#[derive(Default)]
struct Occurrences {
    count: u64,
    /// Where the pair starts, or once did. Ascending, unless it has just grown.
    positions: VecDeque<u32>,
    has_grown: bool,
}

#[derive(Default)]
struct Trainer {
    symbols: Symbols,
    /// Each distinct word once, in order of first use.
    chains: Chains,
    /// By position, how often that word occurs.
    weights: Vec<u32>,
    pairs: HashMap<Pair, Occurrences>,
    /// Pairs that have gained occurrences since they were last queued.
    grown: Vec<Pair>,
}

impl Bpe {
    /// Learns up to `merges` merges from `text`. Of tied pairs, the one seen first wins.
    pub fn train(text: &str, merges: usize) -> Self {
        Self::train_within(text, merges, &mut Budget::unlimited()).expect("nothing bounds the work")
    }

    pub(crate) fn train_within(
        text: &str,
        merges: usize,
        budget: &mut Budget,
    ) -> Result<Self, Halt> {
        let mut trainer = Trainer::new(text);
        let mut queue = BinaryHeap::new();
        let (mut learned, mut bytes) = (Vec::new(), 0);
        while learned.len() < merges && bytes < MAX_MERGED_BYTES {
            let grown = std::mem::take(&mut trainer.grown);
            queue
                .extend(grown.into_iter().filter_map(|pair| Some((trainer.standing(pair)?, pair))));
            let Some((queued, pair)) = queue.pop() else { break };
            // A pair that has lost occurrences is only found out when it reaches the front.
            match trainer.standing(pair) {
                Some(standing) if standing == queued => {
                    let parts = pair.map(|symbol| trainer.symbols.texts[symbol as usize].clone());
                    bytes += parts[0].len() + parts[1].len();
                    budget.spend(
                        trainer.pairs[&pair].positions.len() as u64 * OCCURRENCE_WORK + MERGE_WORK,
                    )?;
                    trainer.merge(pair, &parts.concat());
                    learned.push(parts);
                }
                Some(standing) => queue.push((standing, pair)),
                None => {}
            }
        }
        Ok(Self { merges: learned })
    }
}

impl Trainer {
    fn new(text: &str) -> Self {
        let mut places: HashMap<&str, usize> = HashMap::default();
        let mut words: Vec<(&str, u32)> = Vec::new();
        for word in text.split_whitespace() {
            let place = *places.entry(word).or_insert_with(|| {
                words.push((word, 0));
                words.len() - 1
            });
            words[place].1 += 1;
        }
        let mut trainer = Self::default();
        for (word, count) in words {
            let positions = trainer.chains.push(word, &mut trainer.symbols);
            trainer.weights.resize(positions.end as usize, count);
            positions.for_each(|at| trainer.count(at));
        }
        trainer
    }

    /// A pair's count and first position, which order the queue.
    fn standing(&mut self, pair: Pair) -> Option<(u64, Reverse<u32>)> {
        let Occurrences { count, positions, has_grown } = self.pairs.get_mut(&pair)?;
        if std::mem::take(has_grown) {
            positions.make_contiguous().sort();
        }
        while self.chains.pair(*positions.front()?) != Some(pair) {
            positions.pop_front();
        }
        Some((*count, Reverse(positions[0])))
    }

    fn count(&mut self, at: u32) {
        let Some(pair) = self.chains.pair(at) else { return };
        let occurrences = self.pairs.entry(pair).or_default();
        occurrences.count += u64::from(self.weights[at as usize]);
        occurrences.positions.push_back(at);
        if !std::mem::replace(&mut occurrences.has_grown, true) {
            self.grown.push(pair);
        }
    }

    fn uncount(&mut self, at: u32) {
        if let Some(occurrences) = self.chains.pair(at).and_then(|pair| self.pairs.get_mut(&pair)) {
            occurrences.count -= u64::from(self.weights[at as usize]);
        }
    }

    fn merge(&mut self, pair: Pair, merged: &str) {
        let merged = self.symbols.id(merged);
        // Left to right, because occurrences overlap in `aaa`.
        for at in self.pairs.remove(&pair).unwrap_or_default().positions {
            if self.chains.pair(at) == Some(pair) {
                let link = self.chains.0[at as usize];
                self.uncount(link.previous);
                self.uncount(link.next);
                self.chains.merge(at, merged);
                self.count(link.previous);
                self.count(at);
            }
        }
    }
}
