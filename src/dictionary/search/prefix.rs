//! Look-ups that follow the typed letters exactly.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use smallvec::SmallVec;

use super::index::Index;
use super::trie::NO_KEY;

/// A shorter start says little about the word meant.
const MIN_SHARED: usize = 4;

/// The id of exactly this key.
pub(crate) fn exactly(index: &Index, key: &[u8]) -> Option<u32> {
    let trie = &index.forward;
    let end = key.iter().try_fold(0, |at, &letter| trie.child(at, letter))?;
    (trie.nodes[end].weight != NO_KEY).then(|| trie.ids[end])
}

/// Up to `count` keys that share at least the first half of `typed`. Those that share most come
/// first, and then the commonest.
pub(crate) fn starting_alike(index: &Index, typed: &[u8], count: usize) -> SmallVec<[u32; 8]> {
    let trie = &index.forward;
    let path = typed.iter().scan(0, |at, &letter| {
        *at = trie.child(*at, letter)?;
        Some(*at)
    });
    let shared = typed.len().div_ceil(2).max(MIN_SHARED);
    let path: SmallVec<[usize; 32]> = path.skip(shared - 1).collect();
    // Each entry: a weight, whether it is for all keys below a node or its own, and the node.
    let (mut ids, mut queue) = (SmallVec::new(), BinaryHeap::with_capacity(32));
    for &top in path.iter().rev() {
        queue.push(Reverse((0, true, top)));
        while ids.len() < count
            && let Some(Reverse((_, is_branch, at))) = queue.pop()
        {
            if !is_branch {
                ids.push(trie.ids[at]);
                continue;
            }
            let node = trie.nodes[at];
            queue.extend((node.weight != NO_KEY).then_some(Reverse((node.weight, false, at))));
            let children = (node.first_child as usize..).take(node.child_count.into());
            let unvisited = children.filter(|child| !path.contains(child));
            queue.extend(unvisited.map(|child| Reverse((trie.nodes[child].bound, true, child))));
        }
    }
    ids
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::dictionary::Dictionary;
    use crate::dictionary::search::trie::weight_of;

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]

        #[test]
        fn starting_alike_equals_a_scan(
            counts in prop::collection::vec(("[ab]{3,9}", 1.0..1e6), 1..200),
            typed in "[ab]{1,12}",
            count in 1..9_usize,
        ) {
            let dictionary = Dictionary::from_counts(counts.iter().map(|(word, count)| (word.as_str(), *count)));
            let words = &dictionary.words;
            let rank = |id| {
                let shared = words.key(id).chars().zip(typed.chars()).take_while(|(a, b)| a == b);
                (Reverse(shared.count()), weight_of(words.cost(id)))
            };
            let mut scanned: Vec<_> = words.ids().map(rank).collect();
            scanned.retain(|&(Reverse(shared), _)| shared >= MIN_SHARED && 2 * shared >= typed.len());
            scanned.sort();
            scanned.truncate(count);
            let found = starting_alike(dictionary.index(), &dictionary.alphabet.encode(&typed), count);
            prop_assert_eq!(found.into_iter().map(rank).collect::<Vec<_>>(), scanned);
        }
    }
}
