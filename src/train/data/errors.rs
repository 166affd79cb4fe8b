//! Learns what edits cost from pairs of a misspelling and the word meant: align each pair, count
//! the edits against the chances to make them, and align again with the new costs.

use std::collections::BTreeMap;

use foldhash::HashMap;

use crate::dictionary::alphabet::{Alphabet, Letters};
use crate::dictionary::cost::Cost;
use crate::dictionary::search::alignment::{Edit, Edits};
use crate::dictionary::search::letter_costs::{LetterCosts, MIN_COST, SLIP, stored};
use crate::dictionary::search::typed::Typed;
use crate::distance::Keyboard;
use crate::learned::fingerprints::FingerprintTable;
use crate::learned::sound_key::{SYMBOLS, sound_key};
use crate::learned::substrings::{MAX_SPAN, Substrings, pack, rules_ending_at};

const ROUNDS: usize = 3;

/// Pairs with more edits are rewordings rather than misspellings.
const MAX_EDITS: usize = 4;

/// Every training word is misspelled, which overstates how often a second edit follows the first.
const DAMPING: f64 = 0.5;

/// The prior counts as this many chances to make an edit.
const PRIOR_CHANCES: f64 = 300.0;

/// A substring rule has this many more chances than were seen, so that rare contexts cost more.
const RULE_CHANCES: f64 = 30.0;

/// A rule that was seen less often than this is dropped, and each other gives up this much of its
/// count to those (Ney, Essen and Kneser 1994).
const MIN_RULE_COUNT: f64 = 3.0;
const RULE_DISCOUNT: f64 = 0.75;

type Pair = (Letters, Letters);

pub(super) fn learn_spelling(
    alphabet: &Alphabet,
    pairs: &[(&str, &str)],
) -> (LetterCosts, Substrings) {
    let pairs: Vec<Pair> = pairs
        .iter()
        .map(|(typed, meant)| (alphabet.encode(typed), alphabet.encode(meant)))
        .collect();
    let mut costs = learn_letters(alphabet, &pairs);
    let substrings = learn_substrings(&costs, &pairs);
    // The pairs were typed on QWERTY. Its share comes out, so that any layout can be mixed in.
    for (a, b) in
        Keyboard::Qwerty.neighbours().filter(|(a, b)| a.is_alphabetic() && b.is_alphabetic())
    {
        let at = costs.at(alphabet.code(a), alphabet.code(b));
        let chance = probability(costs.substitute[at]);
        costs.substitute[at] = stored((chance - SLIP).max(chance / 8.0));
    }
    (costs, substrings)
}

/// Costs for the symbols of sound keys.
pub(super) fn learn_sounds(pairs: &[(&str, &str)]) -> LetterCosts {
    let pairs: Vec<Pair> =
        pairs.iter().map(|(typed, meant)| (sound_key(typed), sound_key(meant))).collect();
    learn_letters(&Alphabet::new(SYMBOLS.chars()), &pairs)
}

fn probability(cost: u8) -> f64 {
    Cost::from_byte(cost).probability()
}

fn aligned<'a>(
    costs: &'a LetterCosts,
    pairs: &'a [Pair],
) -> impl Iterator<Item = (Typed<'a>, &'a Letters, Edits)> {
    pairs.iter().filter_map(|(typed, meant)| {
        let typed = Typed::new(typed.clone(), costs);
        let edits = typed.align(meant);
        (edits.len() <= MAX_EDITS).then_some((typed, meant, edits))
    })
}

/// How often each edit of one table was made, and how often it could have been.
#[derive(Clone)]
struct Tally(Vec<[f64; 2]>);

impl Tally {
    fn made(&mut self, at: usize, share: f64) {
        self.0[at][0] += share;
    }

    fn chance(&mut self, at: usize) {
        self.0[at][1] += 1.0;
    }

    /// Edits of letters that the pairs never show, such as apostrophes, keep their `prior`.
    fn costs(&self, prior: &[u8], shown: impl Fn(usize) -> bool) -> Vec<u8> {
        let cost = |(at, (&[made, chances], &prior)): (usize, (&[f64; 2], &u8))| {
            let estimate =
                (DAMPING * made + PRIOR_CHANCES * probability(prior)) / (chances + PRIOR_CHANCES);
            if prior == 0 || !shown(at) { prior } else { stored(estimate).max(MIN_COST) }
        };
        self.0.iter().zip(prior).enumerate().map(cost).collect()
    }
}

fn learn_letters(alphabet: &Alphabet, pairs: &[Pair]) -> LetterCosts {
    let prior = LetterCosts::prior(alphabet);
    let mut is_shown = vec![false; alphabet.size()];
    for (code, letter) in alphabet.letters() {
        is_shown[usize::from(code)] = letter.is_ascii_alphabetic();
    }
    let mut costs = prior.clone();
    for _ in 0..ROUNDS {
        let mut tallies = Tallies::new(&costs);
        for (typed, meant, edits) in aligned(&costs, pairs) {
            tallies.count_chances(meant);
            for edit in edits {
                tallies.count_edit(&typed, meant, edit);
            }
        }
        costs = tallies.estimate(&prior, &is_shown);
    }
    costs
}

/// A tally for each table of `costs`, by which the pairs were aligned.
struct Tallies<'c> {
    costs: &'c LetterCosts,
    substitute: Tally,
    swap: Tally,
    extra: Tally,
    omit: Tally,
    omit_double: Tally,
}

impl<'c> Tallies<'c> {
    fn new(costs: &'c LetterCosts) -> Self {
        let empty = Tally(vec![[0.0; 2]; costs.size * costs.size]);
        let [substitute, swap, extra, omit, omit_double] = std::array::repeat(empty);
        Self { costs, substitute, swap, extra, omit, omit_double }
    }

    fn count_chances(&mut self, meant: &[u8]) {
        let mut previous = None;
        for &letter in meant {
            for other in 0..self.costs.size as u8 {
                self.substitute.chance(self.costs.at(other, letter));
                self.extra.chance(self.costs.at(other, letter));
            }
            if previous == Some(letter) {
                self.omit_double.chance(letter.into());
            } else {
                self.omit.chance(letter.into());
            }
            if let Some(previous) = previous {
                self.swap.chance(self.costs.at(letter, previous));
            }
            previous = Some(letter);
        }
    }

    fn count_edit(&mut self, typed: &Typed, meant: &[u8], edit: Edit) {
        let span = |[start, end]: [u8; 2]| usize::from(start)..usize::from(end);
        let at = usize::from(edit.typed[0]);
        match (&typed.letters[span(edit.typed)], &meant[span(edit.meant)]) {
            (&[a], &[b]) => self.substitute.made(self.costs.at(a, b), 1.0),
            (&[a, b], _) => self.swap.made(self.costs.at(a, b), 1.0),
            (&[], &[b]) if typed.touches(at, b) => self.omit_double.made(b.into(), 1.0),
            (&[], &[b]) => self.omit.made(b.into(), 1.0),
            _ => self.count_stray(&typed.letters, at),
        }
    }

    /// The blame goes to each neighbour as far as it explains the stray letter.
    fn count_stray(&mut self, typed: &[u8], at: usize) {
        let costs = self.costs;
        let neighbours = [at.wrapping_sub(1), at + 1].into_iter().filter_map(|at| typed.get(at));
        let causes = neighbours.map(|&neighbour| costs.at(typed[at], neighbour));
        let total: f64 = causes.clone().map(|cause| probability(costs.extra[cause])).sum();
        for cause in causes {
            self.extra.made(cause, probability(costs.extra[cause]) / total);
        }
    }

    /// `is_shown` tells the letters that the pairs have.
    fn estimate(&self, prior: &LetterCosts, is_shown: &[bool]) -> LetterCosts {
        let size = prior.size;
        let both_shown = |at: usize| is_shown[at / size] && is_shown[at % size];
        LetterCosts {
            size,
            substitute: self.substitute.costs(&prior.substitute, both_shown),
            swap: self.swap.costs(&prior.swap, both_shown),
            extra: self.extra.costs(&prior.extra, both_shown),
            omit: self.omit.costs(&prior.omit, |at| is_shown[at]),
            omit_double: self.omit_double.costs(&prior.omit_double, |at| is_shown[at]),
        }
    }
}

fn learn_substrings(costs: &LetterCosts, pairs: &[Pair]) -> Substrings {
    let mut made: BTreeMap<u64, f64> = BTreeMap::new();
    let mut chances: HashMap<u32, f64> = HashMap::default();
    for (typed, meant, edits) in aligned(costs, pairs) {
        for last in 0..edits.len() {
            rules_ending_at(&typed.letters, meant, &edits, last, |_, rule| {
                *made.entry(rule).or_default() += 1.0
            });
        }
        // Each substring of the word with its two edges.
        for start in 0..meant.len() + 2 {
            for end in start + 1..=(start + MAX_SPAN).min(meant.len() + 2) {
                *chances.entry(pack(meant, start, 1, end - start)).or_default() += 1.0;
            }
        }
    }
    let rules =
        made.into_iter().filter(|&(_, made)| made >= MIN_RULE_COUNT).filter_map(|(rule, made)| {
            let chances = chances.get(&(rule as u32))?;
            Some((rule, [stored(DAMPING * (made - RULE_DISCOUNT) / (chances + RULE_CHANCES)), 0]))
        });
    let rules: Vec<_> = rules.collect();
    Substrings(FingerprintTable::build(rules.len() * 3 / 2, rules.into_iter()))
}
