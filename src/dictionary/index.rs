//! The two FSTs that a search walks: one over the keys, and one over the keys reversed.
//!
//! A key's value has its frequency cost in the high bits. `fst` moves the smallest value under a
//! node toward the root, so each prefix bounds the cost of every word below it. Decoding nodes
//! would be most of a walk's time, so they are unpacked once into a flat array.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread;

use fst::raw::{CompiledAddr, Fst};

use super::Fault;
use super::alphabet::{Alphabet, Families, Letters};
use super::cost::Cost;
use super::words::MAX_LETTERS;

/// From this many keys, the two FSTs are unpacked side by side.
const MANY_KEYS: usize = 20_000;

/// In [`Node::weight`]: no key ends here.
pub(super) const NO_KEY: u8 = u8::MAX;

/// What a search adds to the edits of a word with this frequency cost. Rare words are misspelled
/// more often than common ones, so only four fifths of it count.
pub(crate) fn weight_of(cost: Cost) -> Cost {
    cost * 4 / 5
}

/// The weight of the frequency cost in an FST's value, as a node holds it.
fn stored_weight(value: u64) -> u8 {
    weight_of(Cost::from_byte((value >> 32) as u8)).to_byte()
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) first_child: u32,
    /// The families of all letters below this node.
    pub(super) below: u32,
    pub(super) child_count: u8,
    pub(super) letter: u8,
    /// The least weight of any key at or below this node.
    pub(super) bound: u8,
    pub(super) weight: u8,
}

impl Node {
    /// Without children or a key.
    #[inline]
    pub(super) fn bare(letter: u8, below: u32) -> Self {
        Self { first_child: 0, below, child_count: 0, letter, bound: 0, weight: NO_KEY }
    }
}

/// An unpacked FST. The root is first, and each node's children are adjacent.
pub(super) struct Trie {
    pub(super) nodes: Vec<Node>,
    /// For each node at which a key ends, that key's id.
    pub(super) ids: Vec<u32>,
}

impl Trie {
    #[inline]
    pub(super) fn child(&self, node: usize, letter: u8) -> Option<usize> {
        let Node { first_child, child_count, .. } = self.nodes[node];
        let children = &self.nodes[first_child as usize..][..child_count.into()];
        Some(first_child as usize + children.iter().position(|child| child.letter == letter)?)
    }
}

pub(crate) struct Index {
    pub(super) forward: Trie,
    pub(super) backward: Trie,
    pub(super) families: Families,
}

/// The forward and backward FSTs of keys, each with its id and frequency cost. Of equal keys, the
/// commoner is kept.
pub(crate) fn compile(keys: impl Iterator<Item = (Letters, u32, Cost)>) -> [Vec<u8>; 2] {
    // Korean syllables count as several letters, so a word that fits a table may be too long here.
    let keys = keys.filter(|(key, ..)| key.len() <= MAX_LETTERS);
    let mut keys: Vec<_> = keys
        .map(|(key, id, cost)| (key, u64::from(cost.to_byte()) << 32 | u64::from(id)))
        .collect();
    [(); 2].map(|()| {
        keys.sort_unstable();
        keys.dedup_by(|a, b| a.0 == b.0);
        let map = fst::Map::from_iter(keys.iter().map(|(key, value)| (key, *value)));
        keys.iter_mut().for_each(|(key, _)| key.reverse());
        map.expect("the keys are sorted and distinct").into_fst().into_inner()
    })
}

impl Index {
    /// Unpacks two FSTs whose ids are below `id_count` and whose keys are in `alphabet`.
    pub(crate) fn unpack(
        fsts: [&[u8]; 2],
        id_count: usize,
        alphabet: &Alphabet,
    ) -> Result<Self, Fault> {
        let families = alphabet.families();
        let unpack = |bytes| {
            let fst = Fst::new(bytes).ok()?;
            let mut unpacker = Unpacker {
                fst: &fst,
                trie: Trie { nodes: vec![Node::bare(0, 0)], ids: vec![0] },
                id_count,
                families: &families,
            };
            // `fst` trusts its input, and panics on a file that was forged to pass the checksum.
            catch_unwind(AssertUnwindSafe(|| unpacker.expand(0, fst.root().addr(), 0, 0)))
                .ok()??;
            Some(unpacker.trie)
        };
        let tries = if id_count < MANY_KEYS {
            unpack(fsts[0]).zip(unpack(fsts[1]))
        } else {
            thread::scope(|scope| {
                let backward = scope.spawn(|| unpack(fsts[1]));
                unpack(fsts[0]).zip(backward.join().ok().flatten())
            })
        };
        let (forward, backward) = tries.ok_or(Fault::Damaged("its index is unreadable"))?;
        Ok(Self { forward, backward, families })
    }
}

struct Unpacker<'a> {
    fst: &'a Fst<&'a [u8]>,
    trie: Trie,
    id_count: usize,
    families: &'a Families,
}

impl Unpacker<'_> {
    /// Returns the families of all letters below the node.
    fn expand(
        &mut self,
        index: usize,
        address: CompiledAddr,
        value: u64,
        depth: usize,
    ) -> Option<u32> {
        let (packed, first_child) = (self.fst.node(address), self.trie.nodes.len());
        if depth > MAX_LETTERS || first_child > (self.id_count + 1) * MAX_LETTERS {
            return None;
        }
        let node = &mut self.trie.nodes[index];
        (node.first_child, node.child_count) = (first_child as u32, packed.len().try_into().ok()?);
        if packed.is_final() {
            let value = value.checked_add(packed.final_output().value())?;
            node.weight = stored_weight(value);
            self.trie.ids[index] =
                Some(value as u32).filter(|&id| (id as usize) < self.id_count)?;
        }
        for _ in 0..packed.len() {
            self.trie.nodes.push(Node::bare(0, 0));
            self.trie.ids.push(0);
        }
        let mut below = 0;
        for (child, place) in (first_child..).zip(0..packed.len()) {
            let arc = packed.transition(place);
            let value = value.checked_add(arc.out.value())?;
            self.trie.nodes[child] = Node { bound: stored_weight(value), ..Node::bare(arc.inp, 0) };
            below |= self.families.get(usize::from(arc.inp))?
                | self.expand(child, arc.addr, value, depth + 1)?;
        }
        self.trie.nodes[index].below = below;
        Some(below)
    }
}
