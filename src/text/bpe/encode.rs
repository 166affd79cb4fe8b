//! Replays merges in their order, in O(n log n) for a word of n characters.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashMap;

use super::{Bpe, Chains, NONE, Symbols};

impl Bpe {
    /// The tokens of `text`. Joined, they give its words, each followed by `</w>`.
    pub fn encode(&self, text: &str) -> Vec<String> {
        let mut symbols = Symbols::default();
        // For each pair, its ranks and what it becomes. A pair that forms again can be merged again.
        let mut rules: HashMap<[u32; 2], (Vec<usize>, u32)> = HashMap::default();
        for (rank, pair) in self.merges.iter().enumerate() {
            let (ids, merged) =
                (pair.each_ref().map(|symbol| symbols.id(symbol)), symbols.id(&pair.concat()));
            rules.entry(ids).or_insert((Vec::new(), merged)).0.push(rank);
        }
        let (mut chains, mut queue) = (Chains::default(), BinaryHeap::new());
        let mut encoded = HashMap::default();
        let mut tokens = Vec::new();
        for word in text.split_whitespace() {
            let positions = encoded.entry(word).or_insert_with(|| {
                let positions = chains.push(word, &mut symbols);
                let due = |chains: &Chains, at: u32, from: usize| {
                    let pair = chains.pair(at)?;
                    let (ranks, merged) = rules.get(&pair)?;
                    Some(Reverse((
                        *ranks.get(ranks.partition_point(|&rank| rank < from))?,
                        at,
                        pair,
                        *merged,
                    )))
                };
                queue.extend(positions.clone().filter_map(|at| due(&chains, at, 0)));
                while let Some(Reverse((rank, at, pair, merged))) = queue.pop() {
                    if chains.pair(at) == Some(pair) {
                        chains.merge(at, merged);
                        let beside = [chains.0[at as usize].previous, at];
                        queue
                            .extend(beside.into_iter().filter_map(|at| due(&chains, at, rank + 1)));
                    }
                }
                positions
            });
            let ids =
                positions.clone().map(|at| chains.0[at as usize].symbol).filter(|&id| id != NONE);
            tokens.extend(ids.map(|id| symbols.texts[id as usize].clone()));
        }
        tokens
    }
}
