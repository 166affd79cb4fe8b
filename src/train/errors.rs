//! Learns what edits cost from pairs of a misspelling and the word meant: align each pair, count
//! the edits against the chances to make them, and align again with the new costs.

use std::collections::BTreeMap;

use foldhash::HashMap;

use crate::dictionary::alphabet::{Alphabet, Letters};
use crate::dictionary::cost::{cost_of, nats};
use crate::dictionary::letter_costs::{LetterCosts, MIN_COST, SLIP};
use crate::dictionary::typed::{Edits, Typed};
use crate::distance::Keyboard;
use crate::model::fingerprints::FingerprintTable;
use crate::model::sound::{SYMBOLS, sound_key};
use crate::model::substrings::{MAX_SPAN, Substrings, pack, rules_ending_at};

const ROUNDS: usize = 3;

/// Pairs with more edits are rewordings rather than misspellings.
const MAX_EDITS: usize = 4;

/// Every training word is misspelled, which overstates how often a second edit follows the first.
const DAMPING: f64 = 0.5;

/// The prior counts as this many chances to make an edit.
const PRIOR_CHANCES: f64 = 300.0;

/// A substring rule has this many more chances than were seen, so that rare contexts cost more.
const RULE_CHANCES: f64 = 30.0;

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
        costs.substitute[at] = cost_of((chance - SLIP).max(chance / 8.0));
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
    f64::from(-nats(cost)).exp()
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
            if prior == 0 || !shown(at) { prior } else { cost_of(estimate).max(MIN_COST) }
        };
        self.0.iter().zip(prior).enumerate().map(cost).collect()
    }
}

fn learn_letters(alphabet: &Alphabet, pairs: &[Pair]) -> LetterCosts {
    let (prior, size) = (LetterCosts::prior(alphabet), alphabet.size());
    let mut shown = vec![false; size];
    alphabet
        .letters()
        .for_each(|(code, letter)| shown[usize::from(code)] = letter.is_ascii_alphabetic());
    (0..ROUNDS).fold(prior.clone(), |costs, _| {
        let [mut substitute, mut swap, mut extra, mut omit, mut omit_double] =
            [(); 5].map(|()| Tally(vec![[0.0; 2]; size * size]));
        for (typed, meant, edits) in aligned(&costs, pairs) {
            for (at, &letter) in meant.iter().enumerate() {
                for other in 0..size as u8 {
                    substitute.chance(costs.at(other, letter));
                    extra.chance(costs.at(other, letter));
                }
                let previous = at.checked_sub(1).map(|at| meant[at]);
                if previous == Some(letter) { &mut omit_double } else { &mut omit }
                    .chance(letter.into());
                previous.into_iter().for_each(|previous| swap.chance(costs.at(letter, previous)));
            }
            for edit in edits {
                let span = |[start, end]: [u8; 2]| usize::from(start)..usize::from(end);
                let at = usize::from(edit.typed[0]);
                match (&typed.letters[span(edit.typed)], &meant[span(edit.meant)]) {
                    (&[a], &[b]) => substitute.made(costs.at(a, b), 1.0),
                    (&[a, b], _) => swap.made(costs.at(a, b), 1.0),
                    (&[], &[b]) if typed.touches(at, b) => omit_double.made(b.into(), 1.0),
                    (&[], &[b]) => omit.made(b.into(), 1.0),
                    (stray, _) => {
                        // The blame goes to each neighbour as far as it explains the stray letter.
                        let beside = [at.wrapping_sub(1), at + 1]
                            .into_iter()
                            .filter_map(|at| typed.letters.get(at));
                        let causes = beside
                            .map(|&other| costs.at(stray[0], other))
                            .map(|at| (at, probability(costs.extra[at])));
                        let total: f64 = causes.clone().map(|(_, chance)| chance).sum();
                        causes.for_each(|(at, chance)| extra.made(at, chance / total));
                    }
                }
            }
        }
        let both_shown = |at: usize| shown[at / size] && shown[at % size];
        LetterCosts {
            size,
            substitute: substitute.costs(&prior.substitute, both_shown),
            swap: swap.costs(&prior.swap, both_shown),
            extra: extra.costs(&prior.extra, both_shown),
            omit: omit.costs(&prior.omit, |at| shown[at]),
            omit_double: omit_double.costs(&prior.omit_double, |at| shown[at]),
        }
    })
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
    let rules = made.into_iter().filter(|&(_, made)| made >= 3.0).filter_map(|(rule, made)| {
        let chances = chances.get(&(rule as u32))?;
        Some((rule, [cost_of(DAMPING * (made - 0.75) / (chances + RULE_CHANCES)), 0]))
    });
    let rules: Vec<_> = rules.collect();
    Substrings(FingerprintTable::build(rules.len() * 3 / 2, rules.into_iter()))
}
