//! Replays merges in their order. Each visits only the places where its pair has formed.

use foldhash::HashMap;

use super::{Bpe, Chains, NONE, Pair, Symbols};

/// Where each merge has work to do.
struct Agenda {
    /// For each pair, the ranks of its merges. A pair that forms again can be merged again.
    ranks: HashMap<Pair, Vec<usize>>,
    /// By rank, the positions where that merge's pair starts, or once did.
    positions: Vec<Vec<u32>>,
}

impl Agenda {
    fn new(pairs: &[Pair]) -> Self {
        let mut ranks: HashMap<Pair, Vec<usize>> = HashMap::default();
        for (rank, &pair) in pairs.iter().enumerate() {
            ranks.entry(pair).or_default().push(rank);
        }
        Self { ranks, positions: vec![Vec::new(); pairs.len()] }
    }

    /// Books the pair at a position for its first merge of rank `from` or later.
    fn book(&mut self, chains: &Chains, at: u32, from: usize) {
        if let Some(ranks) = chains.pair(at).and_then(|pair| self.ranks.get(&pair))
            && let Some(&rank) = ranks.get(ranks.partition_point(|&rank| rank < from))
        {
            self.positions[rank].push(at);
        }
    }
}

impl Bpe {
    /// The tokens of `text`. Joined, they give its words, each followed by `</w>`.
    pub fn encode(&self, text: &str) -> Vec<String> {
        let (mut symbols, mut chains) = (Symbols::default(), Chains::default());
        let mut words = HashMap::default();
        for word in text.split_whitespace() {
            words.entry(word).or_insert_with(|| chains.push(word, &mut symbols));
        }
        self.replay(&mut chains, &mut symbols);
        let positions = text.split_whitespace().flat_map(|word| words[word].clone());
        let ids = positions.map(|at| chains.0[at as usize].symbol).filter(|&id| id != NONE);
        ids.map(|id| symbols.texts[id as usize].clone()).collect()
    }

    fn replay(&self, chains: &mut Chains, symbols: &mut Symbols) {
        let ids = |parts: &[String; 2]| parts.each_ref().map(|part| symbols.id(part));
        let pairs: Vec<Pair> = self.merges.iter().map(ids).collect();
        let mut agenda = Agenda::new(&pairs);
        (0..chains.0.len() as u32).for_each(|at| agenda.book(chains, at, 0));
        for (rank, (parts, pair)) in self.merges.iter().zip(pairs).enumerate() {
            let merged = symbols.id(&parts.concat());
            let mut positions = std::mem::take(&mut agenda.positions[rank]);
            // Left to right, because occurrences overlap in `aaa`.
            positions.sort();
            for at in positions {
                if chains.pair(at) == Some(pair) {
                    chains.merge(at, merged);
                    agenda.book(chains, chains.0[at as usize].previous, rank + 1);
                    agenda.book(chains, at, rank + 1);
                }
            }
        }
    }
}
