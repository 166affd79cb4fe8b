//! Every form of a language's words, as an acyclic automaton. Stems that inflect alike share their
//! endings, so millions of forms take a few megabytes, and none has to be listed to build it.
//!
//! It is not deterministic: where two sets of endings meet, their arcs stand side by side. That
//! bounds its size by that of the dictionary, however many forms there are.

use std::cell::RefCell;
use std::hash::BuildHasher;

use bytemuck::{Pod, Zeroable};
use bytes::Bytes;
use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::band::{NEVER, Row, Rows, Step, room};
use super::end::{Certainty, End};
use super::trie::Node;
use super::typed::Typed;
use crate::dictionary::alphabet::{Alphabet, Families, Letters};
use crate::dictionary::cost::Cost;
use crate::dictionary::table::Table;
use crate::simd::{self, Lanes};

/// A search gives up after this many arcs.
const MAX_STEPS: usize = 400_000;

/// A look-up follows at most this many paths at once.
const MAX_STATES: usize = 256;

/// The last arc of each path that a look-up follows.
type Paths = smallvec::SmallVec<[StoredArc; 16]>;

/// A set of strings: its arcs, and what ends there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::dictionary) struct State {
    first: u32,
    count: u16,
    end: End,
}

impl State {
    pub(in crate::dictionary) const NOTHING: Self = Self { first: 0, count: 0, end: End::NONE };

    /// Only the empty string.
    pub(in crate::dictionary) fn ending(weight: u8, certainty: Certainty) -> Self {
        Self { end: End::new(weight, certainty), ..Self::NOTHING }
    }

    fn arcs(self) -> std::ops::Range<usize> {
        self.first as usize..self.first as usize + usize::from(self.count)
    }
}

/// Leads to a state whose own arcs all stand before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Arc {
    letter: u8,
    target: State,
}

#[derive(Default)]
pub(in crate::dictionary) struct Builder {
    arcs: Vec<Arc>,
    known: HashTable<State>,
}

impl Builder {
    /// Each of these strings, followed by anything in its state.
    pub(in crate::dictionary) fn merge(&mut self, mut starts: Vec<(Letters, State)>) -> State {
        starts.sort_unstable();
        self.merge_sorted(&starts, 0)
    }

    fn merge_sorted(&mut self, starts: &[(Letters, State)], depth: usize) -> State {
        let (ended, longer) =
            starts.split_at(starts.partition_point(|(letters, _)| letters.len() == depth));
        if let ([(_, only)], []) = (ended, longer) {
            return *only;
        }
        let mut arcs: Vec<Arc> =
            ended.iter().flat_map(|(_, state)| &self.arcs[state.arcs()]).copied().collect();
        for group in longer.chunk_by(|a, b| a.0[depth] == b.0[depth]) {
            arcs.push(Arc {
                letter: group[0].0[depth],
                target: self.merge_sorted(group, depth + 1),
            });
        }
        arcs.sort_unstable();
        arcs.dedup();
        arcs.truncate(u16::MAX.into());
        let end = ended.iter().map(|(_, state)| state.end).fold(End::NONE, End::or);
        State { end, ..self.intern(&arcs) }
    }

    fn intern(&mut self, arcs: &[Arc]) -> State {
        let (stored, hash) = (&mut self.arcs, |arcs: &[Arc]| FixedState::default().hash_one(arcs));
        if let Some(&state) = self.known.find(hash(arcs), |state| stored[state.arcs()] == *arcs) {
            return state;
        }
        let state = State { first: stored.len() as u32, count: arcs.len() as u16, end: End::NONE };
        stored.extend(arcs);
        self.known.insert_unique(hash(arcs), state, |state| hash(&stored[state.arcs()]));
        state
    }

    /// One string of `state`, picked by `seed`.
    pub(in crate::dictionary) fn any_of(&self, mut state: State, mut seed: usize) -> Letters {
        let mut letters = Letters::new();
        loop {
            let choices = usize::from(state.count) + usize::from(state.end != End::NONE);
            let Some(arc) = self.arcs[state.arcs()].get(seed % choices.max(1)) else {
                return letters;
            };
            letters.push(arc.letter);
            (state, seed) = (arc.target, seed / choices + 7 * letters.len());
        }
    }

    pub(in crate::dictionary) fn finish(mut self, root: State, alphabet: &Alphabet) -> Automaton {
        self.arcs.push(Arc { letter: 0, target: root });
        Automaton::new(self.arcs.into_iter(), alphabet)
            .expect("each state was made after its targets")
    }
}

/// An [`Arc`] as it is searched and stored.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct StoredArc {
    first: u32,
    /// The families of all letters beyond it.
    below: u32,
    count: u16,
    letter: u8,
    end: End,
}

impl StoredArc {
    fn onward(self) -> std::ops::Range<usize> {
        self.first as usize..(self.first as usize).saturating_add(self.count.into())
    }
}

pub(crate) struct Automaton {
    /// The last leads to the root.
    arcs: Table<[StoredArc]>,
    families: Families,
}

/// A string that a search found. The best sorts first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct FormHit {
    pub(crate) edits: Cost,
    pub(crate) weight: u8,
    pub(crate) letters: Letters,
}

/// How far a search looks.
#[derive(Clone, Copy)]
pub(crate) struct Radius {
    /// The most that the edits may cost.
    pub(crate) edits: Cost,
    /// The most that they may cost above the nearest string's.
    pub(crate) beam: Cost,
    /// Heavier strings are passed over.
    pub(crate) weight: u8,
    /// Whether edits in the first half of the typed word count twice toward `edits`. Most of a
    /// search's work is near the root, so that makes a wide one far cheaper.
    pub(crate) trusts_start: bool,
}

impl Automaton {
    /// `None` unless each arc's letter is in the `alphabet`, and its target's arcs stand before it.
    fn new(arcs: impl Iterator<Item = Arc>, alphabet: &Alphabet) -> Option<Self> {
        let families = alphabet.families();
        let mut stored: Vec<StoredArc> = Vec::with_capacity(arcs.size_hint().0);
        for Arc { letter, target } in arcs {
            families.get(usize::from(letter))?;
            let beyond = stored.get(target.arcs())?.iter();
            let below = beyond.fold(0, |all, it| all | it.below | families[usize::from(it.letter)]);
            let State { first, count, end } = target;
            stored.push(StoredArc { first, below, count, letter, end });
        }
        (!stored.is_empty()).then(|| Self { arcs: Table::built(stored), families })
    }

    /// From a compiled lexicon of version 2.
    pub(in crate::dictionary) fn unpack(bytes: &[u8], alphabet: &Alphabet) -> Option<Self> {
        let arc = |&[letter, weight, a, b, c, d, e, f]: &[u8; 8]| Arc {
            letter,
            target: State {
                first: u32::from_le_bytes([c, d, e, f]),
                count: u16::from_le_bytes([a, b]),
                end: if weight == u8::MAX {
                    End::NONE
                } else {
                    End::new(weight, Certainty::Unsure)
                },
            },
        };
        Self::new(bytes.as_chunks().0.iter().map(arc), alphabet)
    }

    /// It asks the same of the arcs as [`Self::new`].
    pub(in crate::dictionary) fn in_place(section: Bytes, alphabet: &Alphabet) -> Option<Self> {
        let families = alphabet.families();
        let arcs = Table::<[StoredArc]>::rows_in(section)?;
        let is_sound = |(at, arc): (usize, &StoredArc)| {
            arc.onward().end <= at && usize::from(arc.letter) < families.len()
        };
        let are_sound = !arcs.is_empty() && arcs.iter().enumerate().all(is_sound);
        are_sound.then_some(Self { arcs, families })
    }

    pub(in crate::dictionary) fn to_table(&self) -> Vec<u8> {
        self.arcs.to_section()
    }

    /// The arc that leads to the root.
    fn entrance(&self) -> StoredArc {
        self.arcs[self.arcs.len() - 1]
    }

    /// For each length from 1, the weight of the start of `letters` that is so long, if it is in.
    pub(crate) fn starts(&self, letters: &[u8]) -> impl Iterator<Item = Option<u8>> {
        self.ends(letters).map(End::weight)
    }

    pub(in crate::dictionary) fn certainty(&self, letters: &[u8]) -> Certainty {
        self.ends(letters).last().unwrap_or(End::NONE).certainty()
    }

    fn ends(&self, letters: &[u8]) -> impl Iterator<Item = End> {
        let arcs = &*self.arcs;
        let mut taken = Paths::from_slice(&[self.entrance()]);
        letters.iter().map(move |&letter| {
            let last = taken.len();
            for path in 0..last {
                for &arc in &arcs[taken[path].onward()] {
                    if arc.letter == letter && taken.len() < last + MAX_STATES {
                        taken.push(arc);
                    }
                }
            }
            taken.drain(..last);
            taken.iter().map(|arc| arc.end).fold(End::NONE, End::or)
        })
    }

    pub(crate) fn weight(&self, letters: &[u8]) -> Option<u8> {
        self.starts(letters).last()?
    }

    /// Whether it has another string that is `letters` without its accents.
    pub(crate) fn has_accented(&self, letters: &[u8], alphabet: &Alphabet) -> bool {
        // Each path's last arc comes with whether the path differs from `letters`.
        let mut paths = vec![(self.entrance(), false)];
        for &letter in letters {
            let mut next = Vec::new();
            for (last, differs) in paths {
                let arcs = self.arcs[last.onward()]
                    .iter()
                    .filter(|arc| alphabet.without_accent(arc.letter) == letter);
                next.extend(arcs.map(|&arc| (arc, differs || arc.letter != letter)));
            }
            next.truncate(MAX_STATES);
            paths = next;
        }
        paths.iter().any(|&(last, differs)| differs && last.end != End::NONE)
    }

    /// The strings within `radius` of `typed`, nearest first. The walk is depth first, so that it
    /// knows the letters that it has taken.
    pub(crate) fn search(&self, typed: &Typed, radius: Radius) -> Vec<FormHit> {
        thread_local!(static ROWS: RefCell<[Rows; 2]> = RefCell::default());
        let mut found = ROWS.with_borrow_mut(|rows| {
            simd::accelerated(
                #[inline(always)]
                || {
                    Rows::prepare(rows, typed, &self.families);
                    self.walk(&rows[0], radius)
                },
            )
        });
        // Several paths may spell one string, and the lightest counts.
        found.sort_unstable_by(|a, b| (&a.letters, a.weight).cmp(&(&b.letters, b.weight)));
        found.dedup_by(|a, b| a.letters == b.letters);
        found.sort_unstable();
        found
    }

    #[inline(always)]
    fn walk(&self, rows: &Rows, radius: Radius) -> Vec<FormHit> {
        let arcs = &*self.arcs;
        let mut found = Vec::new();
        let mut limit = radius.edits.to_byte();
        // The letter at each depth of the path in hand. The entrance has none.
        let mut path = vec![0; rows.depths()];
        let steps: Vec<Step> =
            (1..rows.depths() - 1).map(|depth| rows.step_to(depth, radius.trusts_start)).collect();
        let mut arcs_tried = 0;
        let mut pending = vec![Branch {
            cells: Rows::first_band(),
            open_swaps: Lanes::splat(NEVER),
            arc: arcs.len() as u32 - 1,
            depth: 0,
        }];
        let mut height = 1;
        while arcs_tried < MAX_STEPS && height > 0 {
            height -= 1;
            let branch = pending[height];
            let arc = arcs[branch.arc as usize];
            let depth = branch.depth as usize;
            path[depth] = arc.letter;
            let cells = rows.spread(branch.cells, depth);
            let edits = rows.cost_of_whole(cells, depth);
            if edits <= limit
                && let Some(weight) = arc.end.weight()
                && weight <= radius.weight
            {
                let letters = path[1..=depth].into();
                found.push(FormHit { edits: Cost::from_byte(edits), weight, letters });
                // The typed string itself may be there in another case, which narrows nothing.
                if edits > 0 {
                    limit = limit.min(edits.saturating_add(radius.beam.to_byte()));
                }
            }
            let Some(step) = steps.get(depth) else { continue };
            arcs_tried += usize::from(arc.count);
            let stack = room(&mut pending, height + usize::from(arc.count));
            for (place, next) in (arc.first..).zip(&arcs[arc.onward()]) {
                let Row { cells, open_swaps, lower_bound } =
                    step.take(cells, branch.open_swaps, Node::bare(next.letter, next.below));
                stack[height] = Branch { cells, open_swaps, arc: place, depth: branch.depth + 1 };
                // A branch that fails is overwritten by the next, which spares a jump.
                height += usize::from(lower_bound.any_within(Lanes::splat(limit)));
            }
        }
        found.retain(|hit| hit.edits <= Cost::from_byte(limit));
        found
    }
}

/// An arc that a search has yet to follow, with its row of the table.
#[derive(Clone, Copy, Default)]
struct Branch {
    cells: Lanes,
    open_swaps: Lanes,
    arc: u32,
    depth: u32,
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;
    use crate::dictionary::search::letter_costs::LetterCosts;
    use crate::dictionary::search::tests::textbook;

    proptest! {
        #![proptest_config(crate::testing::seeded(400))]

        #[test]
        fn a_search_equals_a_scan_of_every_form(
            paradigms in prop::collection::vec(prop::collection::vec("[abe]{0,3}", 1..5), 3),
            stems in prop::collection::vec(("[abeé]{1,6}", 0..3_usize), 1..40),
            word in "[abeéx]{1,9}",
            edits in 30..160_u8,
        ) {
            let (alphabet, mut builder) = (Alphabet::new("abeé".chars()), Builder::default());
            let states: Vec<State> = paradigms.iter().map(|endings| builder.merge(endings.iter().map(|ending| (alphabet.encode(ending), State::ending(0, Certainty::Plain))).collect())).collect();
            let root = builder.merge(stems.iter().map(|(stem, paradigm)| (alphabet.encode(stem), states[*paradigm])).collect());
            let automaton = Automaton::in_place(builder.finish(root, &alphabet).to_table().into(), &alphabet).unwrap();

            let costs = LetterCosts::prior(&alphabet);
            let typed = Typed::new(alphabet.encode(&word), &costs);
            let forms = stems.iter().flat_map(|(stem, paradigm)| paradigms[*paradigm].iter().map(move |ending| format!("{stem}{ending}")));
            let forms: BTreeSet<Letters> = forms.map(|form| alphabet.encode(&form)).collect();
            let scanned: BTreeSet<_> = forms.iter().map(|form| (textbook(&typed, form), form.clone())).filter(|(cost, _)| *cost <= edits.into()).collect();
            let search = |trusts_start| {
                let found = automaton.search(&typed, Radius { edits: Cost::from_byte(edits), beam: Cost::MAX, weight: 0, trusts_start });
                found.into_iter().map(|form| (form.edits.to_byte().into(), form.letters)).collect::<BTreeSet<_>>()
            };
            prop_assert_eq!(&search(false), &scanned);
            // With the start trusted, whatever is within half of the radius is still found.
            let trusting = search(true);
            prop_assert!(trusting.iter().all(|(_, form)| scanned.iter().any(|(_, other)| other == form)));
            prop_assert!(scanned.iter().all(|hit| 2 * hit.0 > edits.into() || trusting.contains(hit)));
            prop_assert_eq!(automaton.weight(&typed.letters).is_some(), forms.contains(&typed.letters));
        }
    }
}
