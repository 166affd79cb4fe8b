//! A trie of keys as one flat array, in which each node bounds the weights of the keys below it.

use bytemuck::{Pod, Zeroable};
use bytes::Bytes;

use crate::dictionary::alphabet::{Families, Letters};
use crate::dictionary::cost::Cost;
use crate::dictionary::table::Table;

/// In [`Node::weight`]: no key ends here.
pub(super) const NO_KEY: u8 = u8::MAX;

/// What a search adds to the edits of a word with this frequency cost. Rare words are misspelled
/// more often than common ones, so only four fifths of it count.
pub(crate) fn weight_of(cost: Cost) -> Cost {
    cost * 4 / 5
}

/// A word's letters, with its frequency cost and its id.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Key {
    pub(crate) letters: Letters,
    pub(crate) cost: Cost,
    pub(crate) id: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Node {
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

/// The root is first, and each node's children are adjacent.
#[derive(Debug, PartialEq)]
pub(crate) struct Trie {
    pub(crate) nodes: Table<[Node]>,
    /// For each node at which a key ends, that key's id.
    pub(crate) ids: Table<[u32]>,
}

impl Trie {
    /// The `keys` are sorted and distinct.
    pub(super) fn of(keys: &[Key], families: &Families) -> Self {
        let mut trie = Growing::new();
        trie.grow(0, keys, 0, families);
        trie.nodes[0].bound = 0;
        trie.finish()
    }

    /// `None` unless it is a tree whose ids are below `id_count` and whose letters have a family.
    pub(super) fn in_place(
        [nodes, ids]: [Bytes; 2],
        id_count: usize,
        families: &Families,
    ) -> Option<Self> {
        let trie = Self { nodes: Table::rows_in(nodes)?, ids: Table::rows_in(ids)? };
        let mut has_parent = vec![false; trie.nodes.len()];
        // No node may lead back to the root.
        *has_parent.first_mut()? = true;
        for (node, &id) in trie.nodes.iter().zip(&*trie.ids) {
            let from_first = has_parent.get_mut(node.first_child as usize..)?;
            for child in from_first.get_mut(..node.child_count.into())? {
                if std::mem::replace(child, true) {
                    return None;
                }
            }
            let has_sound_id = node.weight == NO_KEY || (id as usize) < id_count;
            if !has_sound_id || usize::from(node.letter) >= families.len() {
                return None;
            }
        }
        (trie.ids.len() == trie.nodes.len()).then_some(trie)
    }

    #[inline]
    pub(super) fn child(&self, node: usize, letter: u8) -> Option<usize> {
        let Node { first_child, child_count, .. } = self.nodes[node];
        let children = &self.nodes[first_child as usize..][..child_count.into()];
        Some(first_child as usize + children.iter().position(|child| child.letter == letter)?)
    }
}

/// A trie that is being built.
pub(super) struct Growing {
    pub(super) nodes: Vec<Node>,
    pub(super) ids: Vec<u32>,
}

impl Growing {
    /// With a root and nothing else.
    pub(super) fn new() -> Self {
        Self { nodes: vec![Node::bare(0, 0)], ids: vec![0] }
    }

    pub(super) fn finish(self) -> Trie {
        Trie { nodes: Table::built(self.nodes), ids: Table::built(self.ids) }
    }

    /// Completes the node at `index`, which has `keys` at or below it.
    fn grow(&mut self, index: usize, mut keys: &[Key], depth: usize, families: &Families) {
        let mut node = Node { first_child: self.nodes.len() as u32, ..self.nodes[index] };
        if let [own, rest @ ..] = keys
            && own.letters.len() == depth
        {
            node.weight = weight_of(own.cost).to_byte();
            self.ids[index] = own.id;
            keys = rest;
        }
        node.bound = node.weight;
        let branches = keys.chunk_by(|a, b| a.letters[depth] == b.letters[depth]);
        for branch in branches.clone() {
            self.nodes.push(Node::bare(branch[0].letters[depth], 0));
            self.ids.push(0);
            node.child_count += 1;
        }
        for (place, branch) in (node.first_child as usize..).zip(branches) {
            self.grow(place, branch, depth + 1, families);
            let child = self.nodes[place];
            node.below |= families[usize::from(child.letter)] | child.below;
            node.bound = node.bound.min(child.bound);
        }
        self.nodes[index] = node;
    }
}
