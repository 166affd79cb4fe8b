//! What each slip of a single letter costs: minus the logarithm of its probability in a misspelled
//! word. A language starts from a prior, training replaces that, and the keyboard is mixed in last.

use crate::dictionary::alphabet::{Alphabet, FOREIGN};
use crate::dictionary::conventions::Conventions;
use crate::dictionary::cost::Cost;
use crate::distance::{Costs, Keyboard};
use crate::text::chars::{base_letter, is_vowel};

/// No edit is cheaper, which bounds how many gaps a search must allow for.
pub(crate) const MIN_COST: u8 = Cost::from_nats(2.75).steps() as u8;

/// Writers seldom get the start of a word wrong, so an edit there costs this much more.
pub(crate) const FIRST_LETTER: u8 = Cost::from_nats(1.5).steps() as u8;

/// How often a finger lands on one given neighbour instead of the key, and as well as the key.
pub(crate) const SLIP: f64 = 0.002;
const BRUSH: f64 = 0.0006;

/// The prior probabilities, rounded from what training finds for English.
mod prior {
    pub(in crate::dictionary) const ACCENT: f64 = 0.05;
    pub(in crate::dictionary) const RELATED: f64 = 0.015;
    pub(in crate::dictionary) const VOWEL: f64 = 0.004;
    pub(in crate::dictionary) const SUBSTITUTE: f64 = 0.0003;
    pub(in crate::dictionary) const OMIT: f64 = 0.008;
    pub(in crate::dictionary) const OMIT_MARK: f64 = 0.06;
    pub(in crate::dictionary) const OMIT_DOUBLE: f64 = 0.04;
    pub(in crate::dictionary) const EXTRA: f64 = 0.0004;
    pub(in crate::dictionary) const EXTRA_DOUBLE: f64 = 0.006;
    pub(in crate::dictionary) const SWAP: f64 = 0.008;
}

/// The cost of `probability`, as a table holds it.
pub(crate) fn stored(probability: f64) -> u8 {
    Cost::of(probability).to_byte()
}

/// Tables of stored costs, by letter code. Square ones are indexed by the typed letter first.
#[derive(Clone)]
pub(crate) struct LetterCosts {
    pub(crate) size: usize,
    pub(crate) substitute: Vec<u8>,
    /// By the two letters in their typed order.
    pub(crate) swap: Vec<u8>,
    /// Typing a stray letter beside another; the diagonal is doubling.
    pub(crate) extra: Vec<u8>,
    pub(crate) omit: Vec<u8>,
    /// Typing one of a pair.
    pub(crate) omit_double: Vec<u8>,
}

impl LetterCosts {
    /// Costs for a language without training data.
    pub(crate) fn prior(alphabet: &Alphabet) -> Self {
        let size = alphabet.size();
        let filled = |probability, length| vec![stored(probability); length];
        let mut costs = Self {
            size,
            substitute: filled(prior::SUBSTITUTE, size * size),
            swap: filled(prior::SWAP, size * size),
            extra: filled(prior::EXTRA, size * size),
            omit: filled(prior::OMIT, size),
            omit_double: filled(prior::OMIT_DOUBLE, size),
        };
        let bases: Vec<_> =
            alphabet.letters().map(|(code, letter)| (code, base_letter(letter))).collect();
        for &(typed, typed_base) in &bases {
            for &(meant, meant_base) in &bases {
                let at = costs.at(typed, meant);
                if typed == meant {
                    costs.substitute[at] = 0;
                    costs.extra[at] = stored(prior::EXTRA_DOUBLE);
                } else if typed_base == meant_base {
                    costs.substitute[at] = stored(prior::ACCENT);
                } else if is_vowel(typed_base) && is_vowel(meant_base) {
                    costs.substitute[at] = stored(prior::VOWEL);
                }
            }
            if matches!(typed_base, '\'' | '-') {
                costs.omit[usize::from(typed)] = stored(prior::OMIT_MARK);
            }
        }
        costs
    }

    pub(crate) fn from_bytes(bytes: &[u8], size: usize) -> Self {
        let mut rest = bytes;
        let mut take =
            |length| rest.split_off(..length).expect("tables for this alphabet").to_vec();
        let [substitute, swap, extra, omit, omit_double] =
            [size * size, size * size, size * size, size, size].map(&mut take);
        Self { size, substitute, swap, extra, omit, omit_double }
    }

    #[cfg(feature = "train")]
    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        [&self.substitute[..], &self.swap, &self.extra, &self.omit, &self.omit_double].concat()
    }

    pub(crate) fn at(&self, typed: u8, other: u8) -> usize {
        usize::from(typed) * self.size + usize::from(other)
    }

    /// Adds the chance of the slips that a Hunspell dictionary lists.
    pub(crate) fn with_conventions(
        mut self,
        alphabet: &Alphabet,
        conventions: &Conventions,
    ) -> Self {
        let replaced = conventions
            .replacements
            .iter()
            .filter_map(|(typed, meant)| typed.parse().ok().zip(meant.parse().ok()));
        for (typed, meant) in conventions.related.iter().copied().chain(replaced) {
            let [typed, meant] = [typed, meant].map(|letter| alphabet.code(letter));
            if typed != FOREIGN && meant != FOREIGN {
                let at = self.at(typed, meant);
                self.substitute[at] = self.substitute[at].min(stored(prior::RELATED));
            }
        }
        // For Latin letters, the caller's layout is the better guide.
        self.with_neighbours(
            alphabet,
            conventions
                .neighbours
                .iter()
                .copied()
                .filter(|(a, b)| a != b && !(a.is_ascii() && b.is_ascii())),
        )
    }

    /// Adds the chance of hitting a neighbouring key.
    pub(crate) fn on_keyboard(self, alphabet: &Alphabet, keyboard: Keyboard) -> Self {
        self.with_neighbours(alphabet, keyboard.neighbours())
    }

    fn with_neighbours(
        mut self,
        alphabet: &Alphabet,
        pairs: impl Iterator<Item = (char, char)>,
    ) -> Self {
        let add = |cost: &mut u8, chance: f64| {
            *cost = stored(Cost::from_byte(*cost).probability() + chance).max(MIN_COST);
        };
        for (a, b) in pairs.map(|(a, b)| (alphabet.code(a), alphabet.code(b))) {
            if a != FOREIGN && b != FOREIGN {
                let at = self.at(a, b);
                add(&mut self.substitute[at], SLIP);
                add(&mut self.extra[at], BRUSH);
            }
        }
        self
    }

    /// These costs for the distance kernels, from a typed source to a meant target. What depends on
    /// a neighbouring letter, doubling aside, takes its median.
    pub(crate) fn to_costs(&self, alphabet: &Alphabet) -> Costs {
        let real = |cost: u8| f64::from(Cost::from_byte(cost).nats());
        let median = |costs: &mut dyn Iterator<Item = u8>| {
            let mut costs: Vec<u8> = costs.collect();
            costs.sort_unstable();
            real(costs[costs.len() / 2])
        };
        let plain =
            || alphabet.letters().filter(|(_, c)| c.is_ascii_alphabetic()).map(|(code, _)| code);
        let mut costs = Costs::osa()
            .insert(real(self.omit[usize::from(FOREIGN)]))
            .delete(real(self.extra[usize::from(FOREIGN)]))
            .substitute(real(self.substitute[usize::from(FOREIGN)]))
            .transpose(median(
                &mut plain().flat_map(|a| plain().map(move |b| self.swap[self.at(a, b)])),
            ))
            .doubles(
                median(&mut plain().map(|code| self.omit_double[usize::from(code)])),
                median(&mut plain().map(|code| self.extra[self.at(code, code)])),
            );
        for (typed, letter) in alphabet.letters() {
            let stray = median(&mut plain().map(|other| self.extra[self.at(typed, other)]));
            costs = costs.symbol(letter, "", stray).symbol(
                "",
                letter,
                real(self.omit[usize::from(typed)]),
            );
            for (meant, other) in alphabet.letters().filter(|&(meant, _)| meant != typed) {
                costs = costs.symbol(letter, other, real(self.substitute[self.at(typed, meant)]));
            }
        }
        costs
    }
}
