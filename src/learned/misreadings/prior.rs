//! What any scanner may misread, by the shapes of the letters. A cost is minus the logarithm of the
//! probability that one printed character comes out so.

use super::glyphs::{Glyphs, Misreading};
use crate::dictionary::cost::Cost;
use crate::text::chars::base_letter;
use crate::text::look_alike::MISREAD;

/// Each group's characters differ by one small stroke. `f` stands for the long `s` of old print too.
#[rustfmt::skip]
const ALIKE: &[&str] = &[
    "ceo", "nu", "bh", "il1I|!", "tl", "ft", "fs", "vy", "ao", "as", "ri", "gq", "ij",
    "O0", "o0", "S5", "B8", "CG", "EF", "FP", "DOQ", "BR", "UV", "IJ", "IT",
    "инп", "шщ", "ьъ", "есо", "дл", "гт", "зэ3", "вб", "ИНП",
];

/// Each group's characters have one outline: round, thin, tall, hanging or wide.
#[rustfmt::skip]
const OF_ONE_OUTLINE: &[&str] = &[
    "aceosnu", "iltfjrI1", "bdhkl", "gjpqy", "mnuvw", "rxv", "kt", "sB8", "g9",
    "BDEFHKPRS", "CDGOQ", "HMNUW", "IJLTl1", "TVXY", "AXN", "BV",
    "аеосзэв", "инпцшлм", "ыьъв",
];

/// A letter may fall apart, and two may run together. Either of each pair is read as the other.
#[rustfmt::skip]
const RUNS: &[(&str, &str)] = &[
    ("in", "m"), ("ni", "m"), ("nn", "m"), ("iii", "m"), ("ri", "n"), ("ii", "n"), ("ti", "u"),
    ("ii", "ü"), ("li", "b"), ("fi", "h"), ("lc", "k"), ("ol", "d"), ("ll", "U"), ("ll", "H"),
    ("II", "H"), ("VV", "W"), ("IVI", "M"), ("l)", "b"), ("I)", "D"), ("()", "o"), ("ьі", "ы"),
];

/// A PDF's text may have nothing, or a space, where one of these was printed as one glyph.
const LIGATURES: [&str; 5] = ["ff", "fi", "fl", "ffi", "ffl"];

// One letter in 400 is read as its twin, and one in 40,000 as a given letter of any other shape.
const FOR_ALIKE: Cost = Cost::from_nats(6.0);
const FOR_RUN: Cost = Cost::from_nats(6.5);
const FOR_OUTLINE: Cost = Cost::from_nats(7.5);
const FOR_UNLIKE: Cost = Cost::from_nats(10.5);

/// A speck makes a mark, an accent or a thin letter, and a faint one is lost.
const FOR_SPECK: Cost = Cost::from_nats(7.0);
const FOR_THIN_LETTER: Cost = Cost::from_nats(9.0);

/// Every misreading that has a cost of its own.
pub(super) fn listed() -> Vec<(Misreading, Cost)> {
    let mut all = Vec::new();
    let mut add = |read: &str, printed: &str, cost| {
        if let (Some(read), Some(printed)) = (Glyphs::parse(read), Glyphs::parse(printed))
            && read != printed
            && printed.as_slice().iter().all(|letter| letter.is_alphabetic())
        {
            all.push((Misreading { read, printed }, cost));
        }
    };
    for (groups, cost) in [(ALIKE, FOR_ALIKE), (OF_ONE_OUTLINE, FOR_OUTLINE)] {
        for group in groups {
            let members = || group.matches(|_| true);
            for (read, printed) in members().flat_map(|a| members().map(move |b| (a, b))) {
                add(read, printed, cost);
            }
        }
    }
    for (run, letter) in MISREAD.iter().chain(RUNS) {
        add(run, letter, FOR_RUN);
        add(letter, run, FOR_RUN);
    }
    for ligature in LIGATURES {
        add("", ligature, FOR_OUTLINE);
        add(" ", ligature, FOR_RUN);
    }
    all
}

/// For one character in place of another, if that is not listed.
pub(super) fn of_substitution(read: char, printed: char) -> Cost {
    let plain = |letter: char| base_letter(letter).to_lowercase().next();
    if read == printed {
        Cost::ZERO
    } else if plain(read) == plain(printed) {
        FOR_ALIKE
    } else if read.is_alphabetic() || read == ' ' || printed == ' ' {
        FOR_UNLIKE
    } else {
        FOR_OUTLINE
    }
}

/// For a character where none was printed, or none where one was.
pub(super) fn of_gap(character: char) -> Cost {
    match character {
        'i' | 'l' | 'I' | 'j' | 'r' | 't' => FOR_THIN_LETTER,
        _ if character.is_alphanumeric() => FOR_UNLIKE,
        _ => FOR_SPECK,
    }
}
