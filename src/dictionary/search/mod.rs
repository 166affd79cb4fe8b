//! Finds the likeliest keys for a typed word: a banded, weighted DP carried along the tries.
//!
//! A key's total is the cost of its edits plus its frequency weight. A branch is dropped once its
//! band, its least weight and the typed letters that it lacks add up to too much.
//!
//! A walk spends most of its time near the root, where every letter is still affordable. So, after
//! Mihov and Schulz (2004), there are two walks, one from each end, and each allows only half the
//! cost in its first half of the typed word. Any alignment suits at least one of them.
//!
//! Walks go breadth first. Whether a branch survives is unpredictable, and a level's branches can
//! be filtered without a jump, while their children are fetched from memory.

pub(crate) mod alignment;
pub(crate) mod automaton;
mod band;
pub(super) mod end;
pub(crate) mod index;
pub(crate) mod letter_costs;
pub(crate) mod prefix;
pub(crate) mod trie;
pub(crate) mod typed;

use std::cell::RefCell;

use smallvec::SmallVec;

use self::band::{CENTRE, NEVER, Rows, room};
use self::index::Index;
use self::letter_costs::MIN_COST;
use self::trie::{NO_KEY, Trie};
use self::typed::Typed;
use super::alphabet::Letters;
use super::cost::Cost;
use crate::simd::{self, Lanes};

/// The highest cost of edits whose gaps are sure to fit the band.
const MAX_EDITS: Cost = Cost::from_byte(MIN_COST * (CENTRE as u8 + 1) - 1);

/// How far a search looks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reach {
    /// The most that any key's edits may cost. A reach of 0, here or below, skips those walks.
    pub(crate) edits: Cost,
    /// The most that they may cost if the key shares an anchor with the typed word: its start, or
    /// its second half. Few words are wrong at both ends, and an anchor makes a long reach cheap.
    pub(crate) anchored_edits: Cost,
    /// How many letters anchor at the start. Starts vary more than ends, so a few are enough.
    pub(crate) start: usize,
    /// The highest total of interest.
    pub(crate) total: Cost,
    /// How far a total may be above the best.
    pub(crate) beam: Cost,
    pub(crate) count: usize,
}

/// A key that a search found. The best sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Hit {
    pub(crate) total: Cost,
    pub(crate) id: u32,
}

pub(crate) type Hits = SmallVec<[Hit; 32]>;

/// The letters that open and close a typed word and serve as its anchors.
fn anchors(typed: &[u8], start: usize) -> [&[u8]; 2] {
    let (first_half, second_half) = typed.split_at(typed.len() / 2);
    [&first_half[..first_half.len().min(start)], second_half]
}

/// The best keys within `reach` among those that are `wanted`, best first.
pub(crate) fn search(
    index: &Index,
    typed: &Typed,
    reach: Reach,
    wanted: &dyn Fn(u32) -> bool,
) -> Hits {
    thread_local!(static BUFFERS: RefCell<([Rows; 2], Frontier)> = RefCell::default());
    assert!(reach.edits.max(reach.anchored_edits) <= MAX_EDITS);
    let mut best = BestHits { hits: Hits::new(), limit: reach.total, reach, wanted };
    let [start, end] = anchors(&typed.letters, reach.start);
    let end: Letters = end.iter().rev().copied().collect();
    // The obvious fix is cheap to find, and its total then prunes the far walks.
    let passes = [
        (0, reach.edits, None),
        (1, reach.edits, None),
        (0, reach.anchored_edits, Some(start)),
        (1, reach.anchored_edits, Some(&end[..])),
    ];
    let passes = passes.into_iter().filter(|&(_, edits, _)| edits > Cost::ZERO);
    BUFFERS.with_borrow_mut(|(rows, frontier)| {
        simd::accelerated(
            #[inline(always)]
            || {
                Rows::prepare(rows, typed, &index.families);
                for (direction, edits, anchor) in passes {
                    let trie = [&index.forward, &index.backward][direction];
                    let pass =
                        Pass { trie, rows: &rows[direction], edits: edits.to_byte(), anchor };
                    frontier.walk(&pass, &mut best);
                }
            },
        );
    });
    best.hits
}

/// One walk over one FST.
struct Pass<'a> {
    trie: &'a Trie,
    rows: &'a Rows,
    edits: u8,
    /// The letters that every key must start with. Without any, the first half is strict instead.
    anchor: Option<&'a [u8]>,
}

struct BestHits<'a> {
    hits: Hits,
    /// No higher total can still get in.
    limit: Cost,
    reach: Reach,
    wanted: &'a dyn Fn(u32) -> bool,
}

impl BestHits<'_> {
    fn offer(&mut self, hit: Hit) {
        let Err(place) = self.hits.binary_search(&hit) else { return };
        if !(self.wanted)(hit.id) {
            return;
        }
        self.hits.insert(place, hit);
        self.hits.truncate(self.reach.count);
        let full = self.hits.get(self.reach.count - 1).map_or(Cost::MAX, |last| last.total);
        let limit = full.min(self.hits[0].total + self.reach.beam);
        self.limit = self.limit.min(limit);
        self.hits.retain(|hit| hit.total <= limit);
    }
}

/// A node that is still within reach.
#[derive(Clone, Copy, Default)]
struct Branch {
    /// Its row of the table.
    band: Lanes,
    /// The paths on which its letter was the first of a swapped pair.
    swaps: Lanes,
    node: u32,
}

/// Children are listed this many at a time, whether or not there are so many.
const BURST: usize = 8;

/// A walk's buffers. They only grow, and hold stale entries beyond what is in use.
#[derive(Default)]
struct Frontier {
    branches: Vec<Branch>,
    survivors: Vec<Branch>,
    /// A branch, and the node of one of its children.
    arcs: Vec<[u32; 2]>,
}

impl Frontier {
    #[inline(always)]
    fn walk(&mut self, pass: &Pass, best: &mut BestHits) {
        let Pass { trie, rows, edits, anchor } = *pass;
        let mut alive = 1;
        room(&mut self.branches, 1)[0] =
            Branch { band: Rows::first_band(), swaps: Lanes::splat(NEVER), node: 0 };
        for depth in 0..rows.depths() - 1 {
            let arcs = self.expand(pass, alive, depth, best);
            let branches = &self.branches[..alive];
            let survivors = room(&mut self.survivors, arcs);
            let step = rows.step_to(depth + 1, anchor.is_none());
            let limit = best.limit.steps();
            alive = 0;
            let nodes = &trie.nodes[..];
            let edits = Lanes::splat(edits);
            // A limit that does not fit a lane is split in two.
            let [low, high] =
                [limit.min(255), (limit - 255).clamp(0, 255)].map(|part| Lanes::splat(part as u8));
            for &[branch, node] in &self.arcs[..arcs] {
                let branch = &branches[branch as usize];
                let child = nodes[node as usize];
                let row = step.take(branch.band, branch.swaps, child);
                let slack = low.minus(Lanes::splat(child.bound)).plus(high).min(edits);
                survivors[alive] = Branch { band: row.cells, swaps: row.open_swaps, node };
                // A branch that fails is overwritten by the next, which spares a jump.
                alive += usize::from(row.lower_bound.any_within(slack));
            }
            if alive == 0 {
                break;
            }
            std::mem::swap(&mut self.branches, &mut self.survivors);
        }
    }

    /// Completes each branch's row, offers its key if it has one, and lists its children.
    #[inline(always)]
    fn expand(&mut self, pass: &Pass, alive: usize, depth: usize, best: &mut BestHits) -> usize {
        let Pass { trie, rows, edits, anchor } = *pass;
        let mut arcs = 0;
        for (index, branch) in (0..).zip(&mut self.branches[..alive]) {
            let node = trie.nodes[branch.node as usize];
            simd::prefetch(&trie.nodes, node.first_child as usize);
            branch.band = rows.spread(branch.band, depth);
            if let Some(&letter) = anchor.and_then(|anchor| anchor.get(depth)) {
                let Some(child) = trie.child(branch.node as usize, letter) else { return 0 };
                room(&mut self.arcs, 1)[0] = [index, child as u32];
                return 1;
            }
            let cost = rows.cost_of_whole(branch.band, depth);
            let total = Cost::from_byte(cost) + Cost::from_byte(node.weight);
            if (node.weight != NO_KEY) & (cost <= edits) & (total <= best.limit) {
                best.offer(Hit { total, id: trie.ids[branch.node as usize] });
            }
            let bursts = usize::from(node.child_count).div_ceil(BURST).max(1);
            let free = &mut room(&mut self.arcs, arcs + bursts * BURST)[arcs..];
            for (burst, first) in
                free.as_chunks_mut::<BURST>().0.iter_mut().zip((node.first_child..).step_by(BURST))
            {
                *burst = std::array::from_fn(|child| [index, first + child as u32]);
            }
            arcs += usize::from(node.child_count);
        }
        arcs
    }
}

#[cfg(test)]
pub(super) mod tests {
    use proptest::prelude::*;

    use super::trie::weight_of;
    use super::*;
    use crate::dictionary::Dictionary;
    use crate::dictionary::usage::Usage;
    use crate::distance::Keyboard;
    use crate::lexicon::Lexicon;

    /// The whole table, with no band and nothing trimmed.
    pub(in crate::dictionary) fn textbook(typed: &Typed, meant: &[u8]) -> u16 {
        let mut table = vec![vec![u16::MAX / 2; typed.len() + 1]; meant.len() + 1];
        table[0][0] = 0;
        for i in 0..=meant.len() {
            for j in 0..=typed.len() {
                let mut best = table[i][j];
                let mut offer = |from: u16, cost: u8| best = best.min(from + u16::from(cost));
                if i > 0 {
                    offer(table[i - 1][j], typed.omit(j, meant[i - 1]));
                }
                if j > 0 {
                    offer(table[i][j - 1], typed.extra(j - 1));
                }
                if i > 0 && j > 0 {
                    offer(table[i - 1][j - 1], typed.substitute(j - 1, meant[i - 1]));
                }
                if i > 1 && j > 1 && typed.letters[j - 2..j] == [meant[i - 1], meant[i - 2]] {
                    offer(table[i - 2][j - 2], typed.swap(j - 2));
                }
                table[i][j] = best;
            }
        }
        table[meant.len()][typed.len()]
    }

    fn check(lexicon: &Lexicon, word: &str, keyboard: Keyboard, reach: Reach) {
        let (words, typed) = (lexicon.words(), lexicon.typed(word, keyboard));
        let wanted = |id: u32| id % 7 != 3;
        let listed =
            words.ids().filter(|&id| wanted(id) && words.usage(id).contains(Usage::SUGGESTED));
        let mut scanned: Vec<Hit> = listed
            .filter_map(|id| {
                let (key, [start, end]) = (
                    lexicon.alphabet().encode(words.key(id)),
                    anchors(&typed.letters, reach.start),
                );
                let edits = Cost::from_steps(textbook(&typed, &key).into());
                let is_anchored = key.starts_with(start) || key.ends_with(end);
                let within = edits <= reach.edits || is_anchored && edits <= reach.anchored_edits;
                within.then_some(Hit { total: edits + weight_of(words.cost(id)), id })
            })
            .collect();
        scanned.sort();
        scanned.truncate(reach.count);
        let limit =
            scanned.first().map_or(Cost::ZERO, |best| best.total + reach.beam).min(reach.total);
        scanned.retain(|hit| hit.total <= limit);
        assert_eq!(
            search(lexicon.dictionary().index(), &typed, reach, &wanted)[..],
            scanned,
            "for {word}"
        );
    }

    fn reaches() -> impl Strategy<Value = Reach> {
        let cost = |steps: std::ops::Range<i32>| steps.prop_map(Cost::from_steps);
        let edits = || cost(30..MAX_EDITS.steps() + 1);
        (edits(), edits(), cost(100..400), cost(0..150), 1..30_usize).prop_map(
            |(edits, anchored_edits, total, beam, count)| Reach {
                edits,
                anchored_edits,
                start: count % 4,
                total,
                beam,
                count,
            },
        )
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(1000))]

        #[test]
        fn equals_a_scan_of_a_dense_lexicon(
            counts in prop::collection::vec(("[abeé']{1,11}", 1.0..1e4), 1..200),
            word in "[abeéx]{1,12}",
            reach in reaches(),
        ) {
            let lexicon = Lexicon::new(Dictionary::from_counts(counts.iter().map(|(word, count)| (word.as_str(), *count))));
            check(&lexicon, &word, Keyboard::Dvorak, reach);
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(24))]

        #[test]
        fn equals_a_scan_of_the_english_lexicon(
            id in 0..20_000_u32,
            edits in prop::collection::vec((any::<prop::sample::Index>(), "[a-z]{0,2}"), 1..3),
            reach in reaches(),
        ) {
            let mut letters: Vec<String> = Lexicon::english().words().key(id).chars().map(String::from).collect();
            for (at, typed) in edits {
                *at.get_mut(&mut letters) = typed;
            }
            check(Lexicon::english(), &(letters.concat() + "e"), Keyboard::Qwerty, Reach { total: Cost::from_nats(50.0), ..reach });
        }
    }
}
