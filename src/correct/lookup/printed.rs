//! A candidate as it was printed. A scanner misreads capitals too, so the word that it has read does
//! not simply lend its case.

use super::candidate::Candidate;
use super::lexicons::Lexicons;
use crate::dictionary::cost::Cost;
use crate::text::chars::{Case, base_letter};

/// Within a sentence, about one word in eight has a capital.
const FOR_CAPITAL: Cost = Cost::from_nats(2.0);

impl Candidate {
    pub(in crate::correct) fn printed_as(
        &self,
        lexicons: &Lexicons,
        read: &str,
        opens_sentence: bool,
    ) -> String {
        let spelling = self.spelling(lexicons.main);
        let case = if is_in_capitals(read) {
            Case::Upper
        } else if had_capital(lexicons, read, &spelling, opens_sentence) {
            Case::Title
        } else {
            return spelling;
        };
        lexicons.main.casing().apply(case, &spelling)
    }
}

/// A small `l` says nothing, since it is what a capital `I` is read as.
fn is_in_capitals(read: &str) -> bool {
    let capitals = read.chars().filter(|letter| letter.is_uppercase()).count();
    let small = read.chars().filter(|&letter| letter.is_lowercase() && letter != 'l').count();
    capitals > 1 && capitals > 2 * small
}

fn had_capital(lexicons: &Lexicons, read: &str, spelling: &str, opens_sentence: bool) -> bool {
    let (Some(first), Some(small)) = (read.chars().next(), spelling.chars().next()) else {
        return false;
    };
    let capital = small.to_uppercase().next().unwrap_or(small);
    if base_letter(first) == base_letter(capital) || read.chars().nth(1) == Some(capital) {
        return true;
    }
    if base_letter(first) == base_letter(small) {
        return false;
    }
    let cost = |printed| lexicons.misreadings().of_substitution(first, printed);
    let against_capital = if opens_sentence { -FOR_CAPITAL } else { FOR_CAPITAL };
    cost(capital) + against_capital < cost(small)
}
