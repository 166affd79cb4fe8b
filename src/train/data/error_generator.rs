//! Draws the errors that synthetic text gets.

use std::collections::BTreeMap;
use std::ops::Range;

use fastrand::Rng;

use super::sources::Sources;
use crate::dictionary::cost::FUNCTION_WORD;
use crate::dictionary::search::alignment::total_cost;
use crate::dictionary::usage::Usage;
use crate::dictionary::words::WordId;
use crate::distance::Keyboard;
use crate::lexicon::Lexicon;
use crate::text::chars::{Case, fold};
use crate::text::look_alike::{DIGITS, MISREAD};

#[derive(Clone, Copy)]
enum Kind {
    LostSpace,
    MovedSpace,
    StraySpace,
    DoubledWord,
    LookAlike,
    /// Another valid word, from its confusion set.
    Confusion,
    KnownMisspelling,
    /// One edit, drawn by the error model.
    Slip,
    /// A letter in place of one whose key it touches, or along with that one.
    NeighbourKey,
    /// A digit or a mark in place of a letter whose key it touches, or along with that letter.
    StrayKey,
    /// Keys that were hit at random.
    Mash,
}

/// Each kind's share of the errors. The rare kinds get more than theirs, so that each is seen.
const MIX: [(Kind, f64); 11] = [
    (Kind::LostSpace, 0.04),
    (Kind::MovedSpace, 0.01),
    (Kind::StraySpace, 0.03),
    (Kind::DoubledWord, 0.05),
    (Kind::LookAlike, 0.04),
    (Kind::Confusion, 0.27),
    (Kind::KnownMisspelling, 0.20),
    (Kind::Slip, 0.22),
    (Kind::NeighbourKey, 0.10),
    (Kind::StrayKey, 0.03),
    (Kind::Mash, 0.01),
];

/// Beside those, these errors are drawn at these multiples of the error rate.
const WRONG_ARTICLE: f64 = 0.6;
const LOST_CAPITAL: f64 = 1.5;
const SLIP_IN_CAPITALS: f64 = 0.33;

/// Writers double function words, and others only this often.
const OTHERS_DOUBLED: f64 = 0.08;

/// A common word is typed by habit, so a confusion is drawn by this power of its frequency.
const HABIT: f64 = 0.6;

/// A shorter word that is misspelled could be almost any other.
const MIN_MISSPELLED: usize = 4;

/// Of this many random edits, one is taken by its probability in the error model.
const EDITS_TRIED: usize = 24;

/// A digit is typed for a letter this often, for each time that a scanner misreads one.
const DIGIT_FOR_LETTER: f64 = 0.3;

/// In letters.
const MASH_LENGTH: Range<usize> = 6..14;

pub(super) struct DrawnError {
    pub(super) typed: String,
    /// How many bytes of the right text it stands for.
    pub(super) replaces: usize,
}

pub(super) struct ErrorGenerator<'a> {
    lexicon: &'a Lexicon,
    /// For each word, its known misspellings.
    known: BTreeMap<&'a str, Vec<&'a str>>,
    /// For each word, the valid words that get typed for it, with their weights.
    confused: BTreeMap<WordId, Vec<(WordId, f64)>>,
}

impl<'a> ErrorGenerator<'a> {
    pub(super) fn new(lexicon: &'a Lexicon, sources: &'a Sources) -> Self {
        let words = lexicon.words();
        let mut known: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (typed, meant) in sources.training_pairs(words) {
            known.entry(meant).or_default().push(typed);
        }
        let mut confused: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for typed in words.ids().filter(|&id| words.usage(id).contains(Usage::LOWER_CASE)) {
            let habit = words.cost(typed).probability().powf(HABIT);
            for confusion in lexicon.facts().iter().flat_map(|facts| facts.confusions.of(typed)) {
                let weight = confusion.edits.probability() * habit;
                confused.entry(confusion.meant).or_default().push((typed, weight));
            }
        }
        Self { lexicon, known, confused }
    }

    pub(super) fn is_misspelling(&self, word: &str) -> bool {
        self.lexicon.words().find(word).is_none() && self.lexicon.is_known_misspelling(word)
    }

    /// An error in `word`, with about the probability `rate`. Some take in the `next` word.
    pub(super) fn draw(
        &self,
        word: &str,
        next: Option<&str>,
        rate: f64,
        random: &mut Rng,
    ) -> Option<DrawnError> {
        let key = fold(word);
        let case = Case::of(word);
        let mut happens = |multiple: f64| random.f64() < rate * multiple;
        let typed = if case == Case::Upper {
            happens(SLIP_IN_CAPITALS).then(|| self.slip(&key, random))??
        } else if case == Case::Title && self.is_name(&key) && happens(LOST_CAPITAL) {
            return Some(DrawnError { typed: key, replaces: word.len() });
        } else if let Some(other) = self.other_article(&key)
            && next.is_some()
            && happens(WRONG_ARTICLE)
        {
            other.to_owned()
        } else if happens(1.0) {
            match pick(&MIX, random)? {
                Kind::LostSpace => return respaced(word, next?, None),
                Kind::MovedSpace => {
                    return respaced(word, next?, random.choice([word.len() - 1, word.len() + 1]));
                }
                Kind::StraySpace => stray_space(&key, random)?,
                Kind::DoubledWord => self.doubled(&key, random)?,
                Kind::LookAlike => look_alike(&key, random)?,
                Kind::Confusion => self.confusion(&key, random)?,
                Kind::KnownMisspelling => self.known_misspelling(&key, random)?,
                Kind::Slip => self.slip(&key, random)?,
                Kind::NeighbourKey => key_slip(&key, char::is_alphabetic, random)?,
                Kind::StrayKey => key_slip(&key, |stray| !stray.is_alphabetic(), random)?,
                Kind::Mash => mash(random)?,
            }
        } else {
            return None;
        };
        (fold(&typed) != key)
            .then(|| DrawnError { typed: case.apply(&typed), replaces: word.len() })
    }

    fn is_name(&self, key: &str) -> bool {
        let words = self.lexicon.words();
        words.find(key).is_some_and(|id| {
            let usage = words.usage(id) & (Usage::LOWER_CASE | Usage::SUGGESTED);
            Case::of(words.spelling(id)) == Case::Title && usage == Usage::SUGGESTED
        })
    }

    fn other_article(&self, key: &str) -> Option<&'static str> {
        let articles = self.lexicon.rules().articles()?;
        let own = articles.iter().position(|&article| article == key)?;
        Some(articles[1 - own])
    }

    fn doubled(&self, key: &str, random: &mut Rng) -> Option<String> {
        let words = self.lexicon.words();
        let is_function_word = words.cost(words.find(key)?) < FUNCTION_WORD;
        (is_function_word || random.f64() < OTHERS_DOUBLED).then(|| format!("{key} {key}"))
    }

    fn confusion(&self, key: &str, random: &mut Rng) -> Option<String> {
        let words = self.lexicon.words();
        let typed = pick(self.confused.get(&words.find(key)?)?, random)?;
        Some(words.key(typed).to_owned())
    }

    fn known_misspelling(&self, key: &str, random: &mut Rng) -> Option<String> {
        let known = self.known.get(key).filter(|_| key.len() >= MIN_MISSPELLED)?;
        random.choice(known).map(|&typed| typed.to_owned())
    }

    fn slip(&self, key: &str, random: &mut Rng) -> Option<String> {
        if key.len() < MIN_MISSPELLED {
            return None;
        }
        let meant = self.lexicon.alphabet().encode(key);
        let mut slips = Vec::new();
        for _ in 0..EDITS_TRIED {
            let typed = randomly_edited(key, random);
            if typed != key {
                let edits = self.lexicon.typed(&typed, Keyboard::Qwerty).align(&meant);
                slips.push((typed, total_cost(&edits).probability()));
            }
        }
        pick(&slips, random)
    }
}

/// One of `choices`, by their weights.
fn pick<T: Clone>(choices: &[(T, f64)], random: &mut Rng) -> Option<T> {
    let mut left = random.f64() * choices.iter().map(|(_, weight)| weight).sum::<f64>();
    for (choice, weight) in choices {
        left -= weight;
        if left <= 0.0 {
            return Some(choice.clone());
        }
    }
    None
}

/// There are many more letters to add or to type wrongly than ways to drop or swap one, so those
/// are tried more often.
fn randomly_edited(key: &str, random: &mut Rng) -> String {
    let mut letters: Vec<char> = key.chars().collect();
    let at = random.usize(..letters.len());
    match random.u8(..10) {
        0 => drop(letters.remove(at)),
        1 => letters.swap(at, at.saturating_sub(1)),
        2..6 => letters[at] = random.lowercase(),
        _ => letters.insert(at + 1, random.lowercase()),
    }
    String::from_iter(letters)
}

/// Two words with their space after `space` bytes, or without it.
fn respaced(first: &str, second: &str, space: Option<usize>) -> Option<DrawnError> {
    let mut typed = [first, second].concat();
    let replaces = typed.len() + 1;
    match space {
        Some(at) if at == 0 || at >= typed.len() => return None,
        Some(at) => typed.insert(at, ' '),
        None => {}
    }
    Some(DrawnError { typed, replaces })
}

fn stray_space(key: &str, random: &mut Rng) -> Option<String> {
    if key.len() <= MIN_MISSPELLED {
        return None;
    }
    let (head, tail) = key.split_at(random.usize(2..key.len() - 1));
    Some(format!("{head} {tail}"))
}

/// `word` with a key that `may_stray` hit in place of one of its letters, or along with one.
fn key_slip(word: &str, may_stray: fn(char) -> bool, random: &mut Rng) -> Option<String> {
    let mut mistyped = Vec::new();
    for (letter, stray) in Keyboard::Qwerty.neighbours().filter(|&(_, stray)| may_stray(stray)) {
        for (at, _) in word.match_indices(letter) {
            let head = &word[..at];
            let tail = &word[at + 1..];
            mistyped.push((format!("{head}{stray}{tail}"), 2.0));
            mistyped.push((format!("{head}{stray}{letter}{tail}"), 1.0));
            mistyped.push((format!("{head}{letter}{stray}{tail}"), 1.0));
        }
    }
    // At a word's edge, a digit or a mark is taken to be meant.
    mistyped.retain(|(typed, _)| typed.trim_matches(|c: char| !c.is_alphabetic()) == typed);
    pick(&mistyped, random).filter(|_| word.len() >= MIN_MISSPELLED)
}

/// Each hand wanders from key to key, and either may strike next.
fn mash(random: &mut Rng) -> Option<String> {
    let mut hands = ['d', 'k'];
    let mut letters = String::new();
    for _ in 0..random.usize(MASH_LENGTH) {
        let hand = &mut hands[random.usize(..2)];
        *hand = random.choice(Keyboard::Qwerty.letters_beside(*hand))?;
        letters.push(*hand);
    }
    Some(letters)
}

fn look_alike(key: &str, random: &mut Rng) -> Option<String> {
    let mut stand_ins = Vec::new();
    for (letters, digit) in DIGITS.iter().zip('0'..) {
        stand_ins.push((digit.to_string(), &letters[..1], DIGIT_FOR_LETTER));
    }
    for &(read, printed) in MISREAD.iter().chain(&[("I", "l")]) {
        stand_ins.push((read.to_owned(), printed, 1.0));
    }
    let mut disguised = Vec::new();
    for (stand_in, letter, weight) in stand_ins {
        for (at, _) in key.match_indices(letter) {
            disguised.push(([&key[..at], &stand_in, &key[at + 1..]].concat(), weight));
        }
    }
    pick(&disguised, random).filter(|_| key.len() > 2)
}
