//! The misreadings as the search takes them: costs for single letters in lower case. They need only
//! be cheap enough to reach a word, which is then measured exactly.

use super::glyphs::Glyphs;
use super::{Misreadings, prior};
use crate::dictionary::alphabet::{Alphabet, FOREIGN};
use crate::dictionary::cost::Cost;
use crate::dictionary::search::letter_costs::{LetterCosts, MIN_COST};
use crate::text::chars::base_letter;

/// A search takes it that the word is wrong, which makes each misreading about 15 times as likely.
const IF_WRONG: Cost = Cost::from_nats(2.75);

/// Most words have no capital, so what holds for capitals should not widen every search as much.
const FOR_CAPITAL: Cost = Cost::from_nats(1.5);

/// A poor source has hundreds of cheap misreadings, and a search would try them all together.
const FOR_COUNTED: Cost = Cost::from_nats(1.5);

/// Scanners do not swap letters.
const NEVER: u8 = u8::MAX;

fn stored(cost: Cost) -> u8 {
    (cost - IF_WRONG).to_byte().max(MIN_COST)
}

impl Misreadings {
    pub(crate) fn search_costs(&self, alphabet: &Alphabet) -> LetterCosts {
        let mut costs = unlisted(alphabet);
        let code = |letter: &char| alphabet.code(letter.to_lowercase().next().unwrap_or(*letter));
        for (read, rule) in self.rules() {
            let has_capital = |it: Glyphs| it.as_slice().iter().any(|it| it.is_uppercase());
            let is_of_capitals = has_capital(read) || has_capital(rule.printed);
            let mut whole = rule.cost + if is_of_capitals { FOR_CAPITAL } else { Cost::ZERO };
            if rule.times > 0.0 {
                whole += FOR_COUNTED;
            }
            // A run takes several edits of single letters, and each is as dear as the whole. Any less,
            // and every search would try them apart.
            let cost = stored(whole);
            let lower = |stored: &mut u8| *stored = cost.min(*stored);
            let [read, printed] = [read.as_slice(), rule.printed.as_slice()];
            if let (Some(read), Some(printed)) = (read.last(), printed.last()) {
                let at = costs.at(code(read), code(printed));
                lower(&mut costs.substitute[at]);
            }
            if read.len() > printed.len() {
                let row = costs.at(code(&read[0]), 0);
                match read.get(1) {
                    Some(next) => lower(&mut costs.extra[row + usize::from(code(next))]),
                    None => costs.extra[row..row + costs.size].iter_mut().for_each(lower),
                }
            } else if printed.len() > read.len() && !read.is_empty() {
                lower(&mut costs.omit[usize::from(code(&printed[0]))]);
            }
        }
        costs.omit_double.clone_from(&costs.omit);
        costs
    }
}

/// A character that the alphabet lacks is most often a mark.
fn unlisted(alphabet: &Alphabet) -> LetterCosts {
    let size = alphabet.size();
    let letters = Vec::from_iter((0..size).map(|code| alphabet.letter(code as u8)));
    let bases = Vec::from_iter(letters.iter().map(|&letter| base_letter(letter)));
    let [for_accent, for_unlike, for_mark] =
        [('é', 'e'), ('x', 'e'), ('^', 'e')].map(|(a, b)| stored(prior::of_substitution(a, b)));
    let gaps = Vec::from_iter(letters.iter().map(|&letter| stored(prior::of_gap(letter))));
    let mut substitute = Vec::with_capacity(size * size);
    for read in 0..size {
        substitute.extend((0..size).map(|printed| match read {
            _ if read == printed && read != usize::from(FOREIGN) => 0,
            _ if !letters[read].is_alphabetic() => for_mark,
            _ if bases[read] == bases[printed] => for_accent,
            _ => for_unlike,
        }));
    }
    LetterCosts {
        size,
        substitute,
        swap: vec![NEVER; size * size],
        extra: gaps.iter().flat_map(|&cost| std::iter::repeat_n(cost, size)).collect(),
        omit_double: gaps.clone(),
        omit: gaps,
    }
}
