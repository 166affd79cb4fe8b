//! The candidates' symbols without their order, which give a cheap lower bound on any distance: the
//! bag distance of Bartolini, Ciaccia and Patella (2002).

use std::ops::Range;

use crate::distance::Sequence;
use crate::simd::{self, Lanes};

/// Symbols fall into this many classes. Each ASCII character has its own.
const CLASSES: usize = 128;

/// The most candidates in a block. One word has a bit for each.
const BLOCK: usize = u64::BITS as usize;

/// Stands for the count of a candidate that has been taken.
const TAKEN: u8 = u8::MAX;

/// Counts stop here, which only loosens the bound.
pub(super) const MAX_MISSING: u8 = TAKEN - 1;

/// How often each candidate has each symbol. The candidates are sorted by length, and a *place* is
/// a position in that order.
pub(crate) struct Bags {
    /// The candidate at each place.
    indexes: Vec<usize>,
    /// For each class, its count at each place. It is empty if no candidate has the class.
    counts: Vec<Vec<u8>>,
    pub(super) blocks: Vec<Block>,
}

/// Neighbouring places whose candidates have one length.
pub(super) struct Block {
    places: Range<usize>,
    pub(super) length: usize,
}

/// For each candidate, how many symbols of one query have no partner in it.
pub(super) struct Missing<'b> {
    bags: &'b Bags,
    /// By place, with room at the end for a whole vector.
    counts: Vec<u8>,
}

fn classes(sequence: &Sequence) -> impl Iterator<Item = usize> {
    let class = |symbol: &str| usize::from(symbol.bytes().fold(0, u8::wrapping_add)) % CLASSES;
    sequence.symbols().map(class)
}

impl Bags {
    pub(crate) fn of(candidates: &[Sequence]) -> Self {
        let mut indexes = Vec::from_iter(0..candidates.len());
        indexes.sort_by_key(|&index| candidates[index].len());
        let mut counts = vec![Vec::new(); CLASSES];
        let mut blocks: Vec<Block> = Vec::new();
        for (place, &index) in indexes.iter().enumerate() {
            let length = candidates[index].len();
            match blocks.last_mut() {
                Some(block) if block.length == length && block.places.len() < BLOCK => {
                    block.places.end += 1;
                }
                _ => blocks.push(Block { places: place..place + 1, length }),
            }
            for class in classes(&candidates[index]) {
                let counts = &mut counts[class];
                if counts.is_empty() {
                    *counts = vec![0_u8; candidates.len()];
                }
                counts[place] = counts[place].saturating_add(1);
            }
        }
        Self { indexes, counts, blocks }
    }

    /// The memory that it takes.
    #[cfg(feature = "server")]
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.indexes[..]) + self.counts.iter().map(Vec::len).sum::<usize>()
    }

    pub(super) fn missing_from(&self, query: &Sequence) -> Missing<'_> {
        let mut wanted = [0_u8; CLASSES];
        for class in classes(query) {
            wanted[class] = wanted[class].saturating_add(1);
        }
        let in_none = wanted.iter().zip(&self.counts).filter(|(_, counts)| counts.is_empty());
        let in_none = in_none.fold(0_u8, |sum, (&wanted, _)| sum.saturating_add(wanted));
        let mut missing = vec![in_none.min(MAX_MISSING); self.indexes.len() + Lanes::COUNT];
        simd::accelerated(
            #[inline(always)]
            || {
                for (&wanted, counts) in wanted.iter().zip(&self.counts).filter(|it| *it.0 > 0) {
                    for (missing, &count) in missing.iter_mut().zip(counts) {
                        let more = wanted.saturating_sub(count);
                        *missing = missing.saturating_add(more).min(MAX_MISSING);
                    }
                }
            },
        );
        Missing { bags: self, counts: missing }
    }
}

impl Missing<'_> {
    /// The fewest that any candidate of the `block` lacks.
    pub(super) fn least(&self, block: &Block) -> u8 {
        self.counts[block.places.clone()].iter().copied().fold(TAKEN, u8::min)
    }

    /// Adds to `taken` each candidate of the `block` that lacks at `most` so many, and that was not
    /// taken before.
    pub(super) fn take(&mut self, block: &Block, most: u8, taken: &mut Vec<usize>) {
        let most = Lanes::splat(most.min(MAX_MISSING));
        let mut chosen = 0_u64;
        for start in block.places.clone().step_by(Lanes::COUNT) {
            let within = Lanes::load(&self.counts[start..]).within(most);
            chosen |= u64::from(within) << (start - block.places.start);
        }
        chosen &= u64::MAX >> (BLOCK - block.places.len());
        while chosen != 0 {
            let place = block.places.start + chosen.trailing_zeros() as usize;
            self.counts[place] = TAKEN;
            taken.push(self.bags.indexes[place]);
            chosen &= chosen - 1;
        }
    }
}
