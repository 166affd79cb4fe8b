//! One row of the search's table in one register, and the typed word's costs laid out to match.
//!
//! At `depth` letters into a key, lane `k` is the cell for `depth + k - CENTRE` typed letters. A
//! cost for column `j` is stored at `j + CENTRE`, so a row's costs are one load from `depth` on.
//!
//! # The recurrence
//!
//! `cell[i][j]` is the cheapest way to type the first `j` letters for the first `i` of a key:
//!
//! ```text
//! cell[i][j] = min(cell[i-1][j-1] + substitute(j, key[i]),   // 0 for the same letter
//!                  cell[i-1][j]   + omit(j, key[i]),
//!                  open[i-1][j-1],                           // if key[i] is typed letter j-1
//!                  cell[i][j-1]   + extra(j))
//! open[i][j] = cell[i-1][j-1] + swap(j)                      // if key[i] is typed letter j+1
//! ```
//!
//! `open` is a swap whose first letter has been read, so that a row needs only the row before it.
//! [`Step::take`] computes the first three terms, and [`Rows::spread`] the fourth.
//!
//! # The lower bound
//!
//! Every alignment with a key below a node passes through a cell, or an open swap, of that node's
//! row. Two things then add to the budget that it needs:
//!
//! - Typed letters still to come, which no key below the node has, must each be removed.
//! - A strict walk only wants alignments that spend at most half the budget on the first half of
//!   the typed word, so there a cell needs a budget of twice its cost.
//!
//! Either is a lower bound, so the budget is at least `cell + max(removals, cell if strict)`.

use smallvec::SmallVec;

use super::trie::Node;
use super::typed::{Typed, at_start};
use crate::dictionary::alphabet::Families;
use crate::simd::Lanes;

/// The lane of the table's main diagonal. The band holds this many gaps to either side.
pub(super) const CENTRE: usize = 7;

pub(super) const NEVER: u8 = u8::MAX;

/// The kinds of row that each letter has.
const SUBSTITUTE: usize = 0;
const OMIT: usize = 1;
const OPEN_SWAP: usize = 2;
const CLOSE_SWAP: usize = 3;
const KINDS: usize = 4;

/// Getting rid of a letter is taken to cost one of two amounts: the least for any letter, or the
/// least among those that cost this much or more.
const DEAR: u8 = 48;

/// The costs for walking in one direction.
#[derive(Default)]
pub(super) struct Rows {
    length: usize,
    stride: usize,
    by_letter: Vec<u8>,
    by_depth: Vec<Depth>,
    /// What getting rid of a cheap and of a dear typed letter costs at least.
    removals: [u32; 2],
}

#[derive(Clone, Copy)]
struct Depth {
    /// What runs of 1, 2 and 4 extra letters cost, by the lane they end in.
    extras: [Lanes; 3],
    /// All ones in the first half of the typed word.
    strict: Lanes,
    /// The families of the cheap and of the dear letters typed beyond the main diagonal.
    ahead: [u32; 2],
    /// What the letters between the main diagonal and each lane may add to their removal.
    passed: Lanes,
}

impl Rows {
    /// Sets up the forward and the backward rows.
    #[inline(always)]
    pub(super) fn prepare(both: &mut [Self; 2], typed: &Typed, families: &Families) {
        let removal = |at: usize| {
            let family = families[usize::from(typed.letters[at])];
            let others = typed
                .substitutes(at)
                .iter()
                .zip(families)
                .map(|(&cost, &other)| if other == family { NEVER } else { cost });
            others.fold(typed.extra(at), u8::min)
        };
        let removals: SmallVec<[u8; 32]> = (0..typed.len()).map(removal).collect();
        for (rows, backward) in both.iter_mut().zip([false, true]) {
            // Where each typed letter is, in walking order.
            let order: SmallVec<[usize; 32]> =
                (0..typed.len()).map(|j| if backward { typed.len() - 1 - j } else { j }).collect();
            rows.length = typed.len();
            rows.stride = rows.depths() + Lanes::COUNT;
            rows.fill_letters(typed, &order, backward);
            rows.fill_depths(typed, &order, backward);
            rows.fill_ahead(
                order.iter().map(|&at| (families[usize::from(typed.letters[at])], removals[at])),
            );
        }
    }

    #[inline(always)]
    fn fill_letters(&mut self, typed: &Typed, order: &[usize], backward: bool) {
        let (n, stride) = (self.length, self.stride);
        let gap = |j: usize| if backward { n - j } else { j };
        self.by_letter.clear();
        self.by_letter.resize(typed.costs.size * KINDS * stride, NEVER);
        // What its place adds to an omission.
        let mut places = [NEVER; 128];
        places[CENTRE..][..=n].fill(0);
        places[CENTRE + gap(0)] = at_start(0, 0);
        for start in (CENTRE..=CENTRE + n).step_by(Lanes::COUNT) {
            let (places, letters) =
                (Lanes::load(&places[start..]), self.by_letter.chunks_exact_mut(KINDS * stride));
            for (rows, &omit) in letters.zip(&typed.costs.omit) {
                places.plus(Lanes::splat(omit)).store(&mut rows[OMIT * stride + start..]);
            }
        }
        for (j, &at) in (1..).zip(order) {
            let column = self
                .by_letter
                .chunks_exact_mut(KINDS * stride)
                .map(|rows| &mut rows[SUBSTITUTE * stride + CENTRE + j]);
            column.zip(typed.substitutes(at)).for_each(|(cell, &cost)| *cell = at_start(cost, at));
            let letter = typed.letters[at];
            let mut set = |letter: u8, kind: usize, j: usize, cost| {
                self.by_letter[(usize::from(letter) * KINDS + kind) * stride + CENTRE + j] = cost
            };
            set(letter, SUBSTITUTE, j, typed.substitute(at, letter));
            set(letter, OMIT, j - 1, typed.omit(gap(j - 1), letter));
            set(letter, OMIT, j, typed.omit(gap(j), letter));
            if let Some(&next) = order.get(j) {
                set(typed.letters[next], OPEN_SWAP, j, typed.swap(at.min(next)));
                set(letter, CLOSE_SWAP, j + 1, 0);
            }
        }
    }

    #[inline(always)]
    fn fill_depths(&mut self, typed: &Typed, order: &[usize], backward: bool) {
        let half = if backward { self.length - self.length / 2 } else { self.length / 2 + 1 };
        let (mut extras, mut strict) = ([NEVER; 128], [0; 128]);
        extras[CENTRE + 1..].iter_mut().zip(order).for_each(|(cost, &at)| *cost = typed.extra(at));
        strict[..CENTRE + half].fill(u8::MAX);
        let lowest_lane = Lanes::load(&u128::from(NEVER).to_le_bytes());
        self.by_depth.clear();
        self.by_depth.extend((0..=self.depths()).map(|depth| {
            let one = Lanes::load(&extras[depth..]).plus(lowest_lane);
            let two = one.plus(one.up::<1>());
            let extras = [one, two, two.plus(two.up::<2>())];
            Depth {
                extras,
                strict: Lanes::load(&strict[depth..]),
                ahead: [0; 2],
                passed: Lanes::default(),
            }
        }));
    }

    /// `letters` are the typed letters' families, and what getting rid of each costs at least.
    #[inline(always)]
    fn fill_ahead(
        &mut self,
        letters: impl DoubleEndedIterator<Item = (u32, u8)> + ExactSizeIterator + Clone,
    ) {
        let least = |floor: u8| {
            letters.clone().map(|(_, cost)| cost).filter(|&cost| cost >= floor).min().unwrap_or(0)
        };
        let removals = [least(0), least(DEAR)];
        let mut ahead = [0; 2];
        let mut passed = Lanes::default();
        let beyond_centre = Lanes::load(&(u128::MAX << (8 * (CENTRE + 1))).to_le_bytes());
        for (depth, (family, cost)) in self.by_depth.iter_mut().zip(letters).rev() {
            // Each family counts once, for its last letter.
            let is_last = (ahead[0] | ahead[1]) & family == 0;
            passed = passed.up::<1>();
            if is_last {
                let class = if cost < DEAR { 0 } else { 1 };
                ahead[class] |= family;
                passed = passed.plus(Lanes::splat(removals[class]).min(beyond_centre));
            }
            depth.ahead = ahead;
            depth.passed = passed;
        }
        self.removals = removals.map(u32::from);
    }

    /// No longer key is within the band.
    pub(super) fn depths(&self) -> usize {
        self.length + CENTRE + 2
    }

    #[inline(always)]
    pub(super) fn first_band() -> Lanes {
        Lanes::load(&(!(0xff_u128 << (8 * CENTRE))).to_le_bytes())
    }

    /// Completes a row, by letting each cell reach those to its right by way of extra letters.
    #[inline(always)]
    pub(super) fn spread(&self, band: Lanes, depth: usize) -> Lanes {
        let [one, two, four] = self.by_depth[depth].extras;
        let band = band.min(band.up::<1>().plus(one));
        let band = band.min(band.up::<2>().plus(two));
        band.min(band.up::<4>().plus(four))
    }

    /// The cell of a complete row in which the whole typed word is used up.
    #[inline(always)]
    pub(super) fn cost_of_whole(&self, band: Lanes, depth: usize) -> u8 {
        band.get((self.length + CENTRE).wrapping_sub(depth)).unwrap_or(NEVER)
    }

    #[inline(always)]
    pub(super) fn step_to(&self, depth: usize, strict: bool) -> Step<'_> {
        // With slices of one length, one check of bounds serves all the kinds.
        let length = self.by_letter.len() - KINDS * self.stride + Lanes::COUNT;
        Step {
            costs: std::array::from_fn(|kind| {
                &self.by_letter[kind * self.stride + depth..][..length]
            }),
            letter_stride: KINDS * self.stride,
            here: self.by_depth[depth],
            strict_cells: if strict { self.by_depth[depth].strict } else { Lanes::default() },
            strict_swaps: if strict { self.by_depth[depth + 1].strict } else { Lanes::default() },
            removals: self.removals,
        }
    }
}

/// What it takes to compute the rows of one depth.
pub(super) struct Step<'a> {
    /// By kind.
    costs: [&'a [u8]; KINDS],
    letter_stride: usize,
    here: Depth,
    strict_cells: Lanes,
    /// An open swap is as strict as the cell that it will land in.
    strict_swaps: Lanes,
    removals: [u32; 2],
}

/// The row of a node, before it is spread.
pub(super) struct Row {
    pub(super) cells: Lanes,
    pub(super) open_swaps: Lanes,
    /// By lane, the least budget with which a key below the node can be reached.
    pub(super) lower_bound: Lanes,
}

impl Step<'_> {
    /// The row of `child`, from its parent's complete `cells` and `open_swaps`.
    #[inline(always)]
    pub(super) fn take(&self, cells: Lanes, open_swaps: Lanes, child: Node) -> Row {
        let start = usize::from(child.letter) * self.letter_stride;
        let cost = |kind: usize| Lanes::load(&self.costs[kind][start..start + Lanes::COUNT]);
        let substituted = cells.plus(cost(SUBSTITUTE));
        let omitted = cells.down().plus(cost(OMIT));
        let swapped = open_swaps.plus(cost(CLOSE_SWAP));
        let next_cells = substituted.min(omitted).min(swapped);
        let next_swaps = cells.plus(cost(OPEN_SWAP));

        let removals = self.removals_to_come(child);
        // Closing a swap uses up one more typed letter, which then needs no removal.
        let removals_after_swap = removals.down().min(removals);
        let via_cells = least_budget(next_cells, self.strict_cells, removals);
        let via_swaps = least_budget(next_swaps, self.strict_swaps, removals_after_swap);
        Row { cells: next_cells, open_swaps: next_swaps, lower_bound: via_cells.min(via_swaps) }
    }

    /// By lane, what it costs at least to remove the typed letters that no key below `child` has.
    #[inline(always)]
    fn removals_to_come(&self, child: Node) -> Lanes {
        let [cheap, dear] = self.here.ahead.map(|ahead| (ahead & !child.below).count_ones());
        let total = cheap * self.removals[0] + dear * self.removals[1];
        Lanes::splat(total.min(NEVER.into()) as u8).minus(self.here.passed)
    }
}

/// The module's lower bound. `strict` is all ones in the lanes that count twice, and 0 elsewhere.
#[inline(always)]
fn least_budget(cells: Lanes, strict: Lanes, removals: Lanes) -> Lanes {
    let again_if_strict = cells.min(strict);
    cells.plus(again_if_strict.max(removals))
}

/// The first `length` entries of a walk's buffer, which grows if it must.
#[inline(always)]
pub(super) fn room<T: Clone + Default>(buffer: &mut Vec<T>, length: usize) -> &mut [T] {
    if buffer.len() < length {
        buffer.resize(2 * length, T::default());
    }
    &mut buffer[..length]
}
