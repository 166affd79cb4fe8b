//! Cuts a string into words, by dynamic programming over its starts.

use smallvec::SmallVec;

use super::cost::Cost;

/// One way to cut a start of the string.
#[derive(Clone)]
struct Segmentation<W> {
    words: SmallVec<[W; 4]>,
    cost: Cost,
}

/// The `count` cheapest ways to cut all of `key`, cheapest first. `piece` gives the word that some
/// letters make, and what it costs. It is asked about `max_piece` bytes at most.
pub(crate) fn segmentations<W: Clone>(
    key: &str,
    count: usize,
    max_piece: usize,
    piece: impl Fn(&str) -> Option<(W, Cost)>,
) -> impl Iterator<Item = SmallVec<[W; 4]>> {
    // Those of each start of the key, by its length.
    let mut best = vec![SmallVec::<[Segmentation<W>; 2]>::new(); key.len() + 1];
    best[0].push(Segmentation { words: SmallVec::new(), cost: Cost::ZERO });
    for start in 0..key.len() {
        let before = std::mem::take(&mut best[start]);
        if before.is_empty() {
            continue;
        }
        for (end, known) in best.iter_mut().enumerate().skip(start + 1).take(max_piece) {
            let Some((word, cost)) = key.get(start..end).and_then(&piece) else { continue };
            for mut longer in before.iter().cloned() {
                longer.words.push(word.clone());
                longer.cost += cost;
                known.push(longer);
            }
            known.sort_by_key(|segmentation| segmentation.cost);
            known.truncate(count);
        }
    }
    best.pop().into_iter().flatten().map(|segmentation| segmentation.words)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cheapest_ways_come_first() {
        let costs = [("cat", 2.0), ("cats", 3.0), ("sat", 3.0), ("at", 1.0), ("s", 9.0)];
        let piece = |letters: &str| {
            let &(word, nats) = costs.iter().find(|(word, _)| *word == letters)?;
            Some((word, Cost::from_nats(nats)))
        };
        let found = segmentations("catsat", 2, 4, piece).map(|words| words.join(" "));
        assert!(found.eq(["cats at", "cat sat"]));
        assert_eq!(segmentations("catx", 2, 4, piece).count(), 0);
    }
}
