//! The two tries that a search walks: one over the keys, and one over the keys reversed.
//!
//! A small file holds them as FSTs, whose nodes are too slow to decode in a walk. A key's value there has
//! its frequency cost in the high bits. `fst` moves the smallest value under a node toward the root,
//! so each prefix bounds the cost of every word below it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread;

use bytes::Bytes;
use fst::raw::{CompiledAddr, Fst};

use super::trie::{Growing, Key, Node, Trie, weight_of};
use crate::dictionary::alphabet::{Alphabet, Families};
use crate::dictionary::cost::Cost;
use crate::dictionary::error::Fault;
use crate::dictionary::words::MAX_LETTERS;

/// From this many keys, the two FSTs are unpacked side by side.
const MANY_KEYS: usize = 20_000;

/// The weight of the frequency cost in an FST's value, as a node holds it.
fn stored_weight(value: u64) -> u8 {
    weight_of(Cost::from_byte((value >> 32) as u8)).to_byte()
}

pub(crate) struct Index {
    pub(crate) forward: Trie,
    pub(crate) backward: Trie,
    pub(crate) families: Families,
}

/// Gives `build` the keys in order, and then the same reversed. Of equal keys, the commoner is kept.
fn both_ways<T>(keys: impl Iterator<Item = Key>, build: impl Fn(&[Key]) -> T) -> [T; 2] {
    // Korean syllables count as several letters, so a word that fits a table may be too long here.
    let mut keys: Vec<Key> = keys.filter(|key| key.letters.len() <= MAX_LETTERS).collect();
    keys.sort_unstable();
    keys.dedup_by(|a, b| a.letters == b.letters);
    let forward = build(&keys);
    for key in &mut keys {
        key.letters.reverse();
    }
    // Comparing one number is far faster than comparing letters, and seldom leaves a tie.
    keys.sort_by_cached_key(|key| first_letters(&key.letters));
    for tied in keys.chunk_by_mut(|a, b| first_letters(&a.letters) == first_letters(&b.letters)) {
        tied.sort_unstable();
    }
    [forward, build(&keys)]
}

fn first_letters(letters: &[u8]) -> u64 {
    u64::from_be_bytes(std::array::from_fn(|at| letters.get(at).copied().unwrap_or(0)))
}

/// The forward and backward FSTs.
pub(crate) fn compile(keys: impl Iterator<Item = Key>) -> [Vec<u8>; 2] {
    both_ways(keys, |keys| {
        let value = |key: &Key| u64::from(key.cost.to_byte()) << 32 | u64::from(key.id);
        let map = fst::Map::from_iter(keys.iter().map(|key| (&key.letters, value(key))));
        map.expect("the keys are sorted and distinct").into_fst().into_inner()
    })
}

impl Index {
    /// The same as compiling the keys and unpacking them.
    pub(in crate::dictionary) fn of(keys: impl Iterator<Item = Key>, alphabet: &Alphabet) -> Self {
        let families = alphabet.families();
        let [forward, backward] = both_ways(keys, |keys| Trie::of(keys, &families));
        Self { forward, backward, families }
    }

    /// From the nodes and the ids of the forward trie, and those of the backward one.
    pub(in crate::dictionary) fn in_place(
        [forward_nodes, forward_ids, backward_nodes, backward_ids]: [Bytes; 4],
        id_count: usize,
        alphabet: &Alphabet,
    ) -> Option<Self> {
        let families = alphabet.families();
        let forward = Trie::in_place([forward_nodes, forward_ids], id_count, &families)?;
        let backward = Trie::in_place([backward_nodes, backward_ids], id_count, &families)?;
        Some(Self { forward, backward, families })
    }

    /// What [`Self::in_place`] reads.
    pub(in crate::dictionary) fn to_tables(&self) -> [Vec<u8>; 4] {
        let Self { forward, backward, .. } = self;
        [
            forward.nodes.to_section(),
            forward.ids.to_section(),
            backward.nodes.to_section(),
            backward.ids.to_section(),
        ]
    }

    /// Unpacks two FSTs whose ids are below `id_count` and whose keys are in `alphabet`.
    pub(crate) fn unpack(
        fsts: [&[u8]; 2],
        id_count: usize,
        alphabet: &Alphabet,
    ) -> Result<Self, Fault> {
        let families = alphabet.families();
        let unpack = |bytes| {
            let fst = Fst::new(bytes).ok()?;
            let mut unpacker =
                Unpacker { fst: &fst, trie: Growing::new(), id_count, families: &families };
            // `fst` trusts its input, and panics on a file that was forged to pass the checksum.
            catch_unwind(AssertUnwindSafe(|| unpacker.expand(0, fst.root().addr(), 0, 0)))
                .ok()??;
            Some(unpacker.trie.finish())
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
    trie: Growing,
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]

        #[test]
        fn tries_from_keys_equal_tries_from_fsts(words in prop::collection::vec(("[abé]{1,12}", 0..254_u8), 0..80)) {
            let alphabet = Alphabet::new("abé".chars());
            let keys = || (0..).zip(&words).map(|(id, (word, cost))| {
                Key { letters: alphabet.encode(word), cost: Cost::from_byte(*cost), id }
            });
            let [forward, backward] = compile(keys());
            let unpacked = Index::unpack([&forward, &backward], words.len(), &alphabet).unwrap();
            let built = Index::of(keys(), &alphabet);
            prop_assert_eq!([built.forward, built.backward], [unpacked.forward, unpacked.backward]);
        }
    }
}
