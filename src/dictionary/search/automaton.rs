//! Every form of a language's words, as an acyclic automaton. Stems that inflect alike share their
//! endings, so millions of forms take a few megabytes, and none has to be listed to build it.
//!
//! It is not deterministic: where two sets of endings meet, their arcs stand side by side. That
//! bounds its size by that of the dictionary, however many forms there are.

use std::cell::RefCell;
use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::band::{NEVER, Row, Rows};
use super::trie::{NO_KEY, Node};
use super::typed::Typed;
use crate::dictionary::alphabet::{Alphabet, Families, Letters};
use crate::dictionary::cost::Cost;
use crate::dictionary::error::Fault;
use crate::simd::{self, Lanes};

/// A search gives up after this many arcs.
const MAX_STEPS: usize = 400_000;

/// A look-up follows at most this many paths at once.
const MAX_STATES: usize = 256;

/// A set of strings: its arcs, and the weight of the empty string if that is in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::dictionary) struct State {
    first: u32,
    count: u16,
    weight: u8,
}

impl State {
    pub(in crate::dictionary) const NOTHING: Self = Self::ending(NO_KEY);

    /// Only the empty string.
    pub(in crate::dictionary) const fn ending(weight: u8) -> Self {
        Self { first: 0, count: 0, weight }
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
        let weight = ended.iter().map(|(_, state)| state.weight).min().unwrap_or(NO_KEY);
        State { weight, ..self.intern(&arcs) }
    }

    fn intern(&mut self, arcs: &[Arc]) -> State {
        let (stored, hash) = (&mut self.arcs, |arcs: &[Arc]| FixedState::default().hash_one(arcs));
        if let Some(&state) = self.known.find(hash(arcs), |state| stored[state.arcs()] == *arcs) {
            return state;
        }
        let state = State { first: stored.len() as u32, count: arcs.len() as u16, weight: NO_KEY };
        stored.extend(arcs);
        self.known.insert_unique(hash(arcs), state, |state| hash(&stored[state.arcs()]));
        state
    }

    /// One string of `state`, picked by `seed`.
    pub(in crate::dictionary) fn any_of(&self, mut state: State, mut seed: usize) -> Letters {
        let mut letters = Letters::new();
        loop {
            let choices = usize::from(state.count) + usize::from(state.weight != NO_KEY);
            let Some(arc) = self.arcs[state.arcs()].get(seed % choices.max(1)) else {
                return letters;
            };
            letters.push(arc.letter);
            (state, seed) = (arc.target, seed / choices + 7 * letters.len());
        }
    }

    pub(in crate::dictionary) fn finish(mut self, root: State, alphabet: &Alphabet) -> Automaton {
        self.arcs.push(Arc { letter: 0, target: root });
        Automaton::new(self.arcs, alphabet).expect("each state was made after its targets")
    }
}

pub(crate) struct Automaton {
    /// The last leads to the root.
    arcs: Vec<Arc>,
    /// For each arc, the families of all letters beyond it.
    below: Vec<u32>,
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
}

impl Automaton {
    fn new(arcs: Vec<Arc>, alphabet: &Alphabet) -> Option<Self> {
        let (families, mut below) = (alphabet.families(), Vec::with_capacity(arcs.len()));
        for arc in &arcs {
            let beyond = arcs.get(arc.target.arcs())?.iter().zip(below.get(arc.target.arcs())?);
            let all =
                beyond.fold(0, |all, (arc, below)| all | below | families[usize::from(arc.letter)]);
            below.push((usize::from(arc.letter) < families.len()).then_some(all)?);
        }
        (!arcs.is_empty()).then_some(Self { arcs, below, families })
    }

    pub(in crate::dictionary) fn from_bytes(
        bytes: &[u8],
        alphabet: &Alphabet,
    ) -> Result<Self, Fault> {
        let arc = |&[letter, weight, a, b, c, d, e, f]: &[u8; 8]| Arc {
            letter,
            target: State {
                first: u32::from_le_bytes([c, d, e, f]),
                count: u16::from_le_bytes([a, b]),
                weight,
            },
        };
        Self::new(bytes.as_chunks().0.iter().map(arc).collect(), alphabet)
            .ok_or(Fault::Damaged("its forms are unreadable"))
    }

    pub(in crate::dictionary) fn to_bytes(&self) -> Vec<u8> {
        let bytes = |Arc { letter, target }: &Arc| {
            let ([a, b], [c, d, e, f]) = (target.count.to_le_bytes(), target.first.to_le_bytes());
            [*letter, target.weight, a, b, c, d, e, f]
        };
        self.arcs.iter().flat_map(bytes).collect()
    }

    fn root(&self) -> State {
        self.arcs[self.arcs.len() - 1].target
    }

    /// For each length from 1, the weight of the start of `letters` that is so long, if it is in.
    pub(crate) fn starts(&self, letters: &[u8]) -> impl Iterator<Item = Option<u8>> {
        let mut states = smallvec::SmallVec::<[State; 8]>::from_slice(&[self.root()]);
        letters.iter().map(move |&letter| {
            let arcs = states.iter().flat_map(|state| &self.arcs[state.arcs()]);
            states = arcs
                .filter(|arc| arc.letter == letter)
                .map(|arc| arc.target)
                .take(MAX_STATES)
                .collect();
            states.iter().map(|state| state.weight).min().filter(|&weight| weight != NO_KEY)
        })
    }

    pub(crate) fn weight(&self, letters: &[u8]) -> Option<u8> {
        self.starts(letters).last()?
    }

    /// Whether it has another string whose letters, each made `plain`, are `letters`.
    pub(crate) fn has_alike(&self, letters: &[u8], plain: impl Fn(u8) -> u8) -> bool {
        // Each state comes with whether the way to it differs from `letters`.
        let mut states = vec![(self.root(), false)];
        for &letter in letters {
            let mut next = Vec::new();
            for (state, differs) in states {
                let arcs = self.arcs[state.arcs()].iter().filter(|arc| plain(arc.letter) == letter);
                next.extend(arcs.map(|arc| (arc.target, differs || arc.letter != letter)));
            }
            next.truncate(MAX_STATES);
            states = next;
        }
        states.iter().any(|&(state, differs)| differs && state.weight != NO_KEY)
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
        let mut found = Vec::new();
        let mut limit = radius.edits.to_byte();
        let mut path = Letters::new();
        let mut steps = 0;
        let mut pending = vec![Branch {
            cells: Rows::first_band(),
            open_swaps: Lanes::splat(NEVER),
            arc: self.arcs[self.arcs.len() - 1],
            depth: 0,
        }];
        while steps < MAX_STEPS
            && let Some(branch) = pending.pop()
        {
            let Branch { arc: Arc { letter, target }, depth, .. } = branch;
            path.truncate(depth);
            path.push(letter);
            let cells = rows.spread(branch.cells, depth);
            let edits = rows.cost_of_whole(cells, depth);
            if target.weight <= radius.weight && edits <= limit {
                let letters = path[1..].into();
                found.push(FormHit {
                    edits: Cost::from_byte(edits),
                    weight: target.weight,
                    letters,
                });
                // The typed string itself may be there in another case, which narrows nothing.
                if edits > 0 {
                    limit = limit.min(edits.saturating_add(radius.beam.to_byte()));
                }
            }
            if depth + 2 >= rows.depths() {
                continue;
            }
            let step = rows.step_to(depth + 1, false);
            steps += usize::from(target.count);
            for (&arc, &below) in self.arcs[target.arcs()].iter().zip(&self.below[target.arcs()]) {
                let Row { cells, open_swaps, lower_bound } =
                    step.take(cells, branch.open_swaps, Node::bare(arc.letter, below));
                if lower_bound.any_within(Lanes::splat(limit)) {
                    pending.push(Branch { cells, open_swaps, arc, depth: depth + 1 });
                }
            }
        }
        found.retain(|hit| hit.edits <= Cost::from_byte(limit));
        found
    }
}

/// An arc that a search has yet to follow, with its row of the table.
struct Branch {
    cells: Lanes,
    open_swaps: Lanes,
    arc: Arc,
    depth: usize,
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
            let states: Vec<State> = paradigms.iter().map(|endings| builder.merge(endings.iter().map(|ending| (alphabet.encode(ending), State::ending(0))).collect())).collect();
            let root = builder.merge(stems.iter().map(|(stem, paradigm)| (alphabet.encode(stem), states[*paradigm])).collect());
            let automaton = Automaton::from_bytes(&builder.finish(root, &alphabet).to_bytes(), &alphabet).unwrap();

            let costs = LetterCosts::prior(&alphabet);
            let typed = Typed::new(alphabet.encode(&word), &costs);
            let forms = stems.iter().flat_map(|(stem, paradigm)| paradigms[*paradigm].iter().map(move |ending| format!("{stem}{ending}")));
            let forms: BTreeSet<Letters> = forms.map(|form| alphabet.encode(&form)).collect();
            let scanned: BTreeSet<_> = forms.iter().map(|form| (textbook(&typed, form), form.clone())).filter(|(cost, _)| *cost <= edits.into()).collect();
            let found = automaton.search(&typed, Radius { edits: Cost::from_byte(edits), beam: Cost::MAX, weight: 0 });
            prop_assert_eq!(found.into_iter().map(|form| (form.edits.to_byte().into(), form.letters)).collect::<Vec<_>>(), Vec::from_iter(scanned));
            prop_assert_eq!(automaton.weight(&typed.letters).is_some(), forms.contains(&typed.letters));
        }
    }
}
