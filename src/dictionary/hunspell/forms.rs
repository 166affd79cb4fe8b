//! Builds the automaton of a dictionary's forms. It may hold a few that the dictionary forbids, so
//! whatever is found in it must still be judged.

use std::collections::BTreeMap;
use std::rc::Rc;

use foldhash::HashMap;
use smallvec::SmallVec;

use super::affixes::{Affix, Affixes, entries, values};
use crate::dictionary::alphabet::{Alphabet, FOREIGN, Letters};
use crate::dictionary::search::automaton::{Automaton, Builder, State};
use crate::dictionary::words::MAX_LETTERS;
use crate::text::casing::Casing;
use crate::text::chars::is_apostrophe;

/// A form's weight is how many affixes it has, or this if it stands only in compounds.
pub(crate) const PART: u8 = 3;

/// Hunspell strips at most this many suffixes from a word.
const MAX_SUFFIXES: u8 = 2;

/// How many forms are kept as a sample of the language.
const SAMPLES: usize = 30_000;

/// A second suffix is taken to depend on this many letters before the first.
const MARGIN: usize = 1;

/// Suffixes are first sifted by this many letters at a word's end.
const SHORTLISTED: usize = 2;

type Ending = SmallVec<[u8; 16]>;

/// A word's forms: how many bytes at its end they change, and what they have there.
type Paradigm = (usize, State);

/// The suffixes that may fit a word, and how many of its last letters decide.
type Sifted<'a> = (Rc<[&'a Affix<'a>]>, usize);

struct Inflector<'a> {
    affixes: &'a Affixes<'a>,
    alphabet: &'a Alphabet,
    spell: &'a dyn Fn(&str) -> String,
    builder: Builder,
    /// The flags for words that are never offered, that need an affix, and that need a compound.
    hidden: Vec<char>,
    needs_affix: Vec<char>,
    is_part: Vec<char>,
    /// By a flag and a word's last few letters.
    shortlists: HashMap<(char, Ending), Sifted<'a>>,
    /// By a flag, the deciding letters and a weight; and by the suffixes that fit, which more share.
    by_ending: HashMap<(char, Ending, u8), Paradigm>,
    by_suffixes: HashMap<(Vec<u32>, Ending, u8), State>,
}

/// The letters of a dictionary, its forms, and a sample of those on a line each.
pub(super) fn build(aff: &str, dic: &str, casing: Casing) -> (Alphabet, Automaton, String) {
    let (affixes, ignored) = (Affixes::parse(aff), values(aff, "IGNORE").collect::<String>());
    let spell = |word: &str| {
        casing.fold(&if ignored.is_empty() {
            word.into()
        } else {
            word.replace(|c| ignored.contains(c), "")
        })
    };
    let appended = affixes
        .prefixes
        .values()
        .chain(affixes.suffixes.values())
        .flatten()
        .map(|affix| affix.append);
    let mut counts: HashMap<char, usize> = HashMap::default();
    entries(dic)
        .map(|(stem, _)| stem)
        .chain(appended)
        .flat_map(str::chars)
        .for_each(|letter| *counts.entry(letter).or_default() += 1);
    // Square roots keep the letters in the order of their counts, and the string short.
    let letters: String = counts
        .iter()
        .map(|(letter, count)| spell(&letter.to_string()).repeat(count.isqrt()))
        .collect();
    let alphabet = Alphabet::of([letters.as_str()].into_iter());
    let flags = |names: &[&str]| {
        names.iter().flat_map(|name| values(aff, name)).flat_map(str::chars).collect()
    };
    let mut inflector = Inflector {
        affixes: &affixes,
        alphabet: &alphabet,
        spell: &spell,
        builder: Builder::default(),
        hidden: flags(&["NOSUGGEST", "FORBIDDENWORD", "SUBSTANDARD"]),
        needs_affix: flags(&["NEEDAFFIX"]),
        is_part: flags(&["ONLYINCOMPOUND"]),
        shortlists: HashMap::default(),
        by_ending: HashMap::default(),
        by_suffixes: HashMap::default(),
    };
    let is_plain = |stem: &str| {
        stem.len() <= 3 * MAX_LETTERS && !stem.contains(|c: char| c == ' ' || c.is_ascii_digit())
    };
    let offered: Vec<_> = entries(dic)
        .filter(|(stem, flags)| is_plain(stem) && !flags.contains(&inflector.hidden[..]))
        .collect();
    let starts: Vec<_> =
        offered.iter().map(|&(stem, flags)| inflector.start(stem, flags, 0)).collect();
    let sample = |(seed, (letters, state)): (usize, &(Letters, State))| {
        alphabet.decode(&[&letters[..], &inflector.builder.any_of(*state, seed)].concat()) + "\n"
    };
    let samples = starts
        .iter()
        .step_by(starts.len().div_ceil(SAMPLES).max(1))
        .enumerate()
        .map(sample)
        .collect();
    let plain = inflector.builder.merge(starts);
    let mut starts = inflector.prefixed(&offered);
    starts.push((Letters::new(), plain));
    let root = inflector.builder.merge(starts);
    let automaton = inflector.builder.finish(root, &alphabet);
    (alphabet, automaton, samples)
}

/// The last `count` letters of `word`.
fn tail(word: &str, count: usize) -> &str {
    word.char_indices().rev().take(count).last().map_or("", |(at, _)| &word[at..])
}

/// How many letters at a word's end a suffix's forms depend on.
fn changed(suffix: &Affix) -> usize {
    suffix.strip.chars().count() + if suffix.flags.is_empty() { 0 } else { MARGIN }
}

impl<'a> Inflector<'a> {
    fn encode(&self, letters: &str) -> Letters {
        // Most of a dictionary is in its folded form already, and folding is slow.
        let known = letters
            .chars()
            .map(|letter| Some(self.alphabet.code(letter)).filter(|&code| code != FOREIGN));
        known.collect::<Option<_>>().unwrap_or_else(|| self.alphabet.encode(&(self.spell)(letters)))
    }

    /// The part of `word` that no suffix changes, and all that may follow it.
    fn start(&mut self, word: &str, flags: &str, weight: u8) -> (Letters, State) {
        let (cut, state) = self.paradigm(word, flags, weight);
        (self.encode(&word[..word.floor_char_boundary(word.len().saturating_sub(cut))]), state)
    }

    fn paradigm(&mut self, word: &str, flags: &str, weight: u8) -> Paradigm {
        if flags.contains(&self.hidden[..]) {
            return (0, State::NOTHING);
        }
        let mut parts: Vec<Paradigm> = Vec::new();
        if weight < MAX_SUFFIXES {
            parts.extend(flags.chars().filter_map(|flag| self.with_flag(word, flag, weight)));
        }
        if !flags.contains(&self.needs_affix[..]) {
            let is_part = flags.contains(&self.is_part[..]);
            parts.push((0, State::ending(if is_part { PART } else { weight })));
        }
        parts.retain(|&(_, state)| state != State::NOTHING);
        let cut = parts.iter().map(|&(cut, _)| cut).max().unwrap_or(0);
        let starts = parts
            .into_iter()
            .map(|(own, state)| (self.encode(&word[word.len() - cut..word.len() - own]), state))
            .collect();
        (cut, self.builder.merge(starts))
    }

    /// The forms that the suffixes of one flag make.
    fn with_flag(&mut self, word: &str, flag: char, weight: u8) -> Option<Paradigm> {
        let (all, last) = (self.affixes.suffixes.get(&flag)?, tail(word, SHORTLISTED));
        let (shortlist, reach) =
            self.shortlists.entry((flag, last.as_bytes().into())).or_insert_with(|| {
                let shortlist: Rc<[_]> = all
                    .iter()
                    .filter(|suffix| {
                        suffix.may_fit_end(last) && !suffix.append.ends_with(['-', '.'])
                    })
                    .collect();
                let reach =
                    shortlist.iter().map(|suffix| suffix.reach().max(changed(suffix))).max();
                (shortlist, reach.unwrap_or(0).max(SHORTLISTED))
            });
        let key = (flag, tail(word, *reach).as_bytes().into(), weight);
        if let Some(&known) = self.by_ending.get(&key) {
            return Some(known);
        }
        let fitting: Vec<_> =
            shortlist.iter().copied().filter(|suffix| suffix.fits_end(word)).collect();
        let ending = tail(word, fitting.iter().copied().map(changed).max().unwrap_or(0));
        let paradigm = (ending.len(), self.with_suffixes(ending, &fitting, weight));
        Some(*self.by_ending.entry(key).or_insert(paradigm))
    }

    /// What these suffixes make of a word's `ending`.
    fn with_suffixes(&mut self, ending: &str, suffixes: &[&Affix], weight: u8) -> State {
        let key = (
            suffixes.iter().map(|suffix| suffix.number).collect(),
            ending.as_bytes().into(),
            weight,
        );
        if let Some(&known) = self.by_suffixes.get(&key) {
            return known;
        }
        let form = |suffix: &&Affix| {
            self.start(
                &[&ending[..ending.len() - suffix.strip.len()], suffix.append].concat(),
                suffix.flags,
                weight + 1,
            )
        };
        let starts =
            suffixes.iter().map(form).filter(|&(_, state)| state != State::NOTHING).collect();
        let state = self.builder.merge(starts);
        self.by_suffixes.insert(key, state);
        state
    }

    /// Each prefix, with the forms that may follow it. Prefixes that ask the same of a word share those.
    fn prefixed(&mut self, entries: &[(&'a str, &'a str)]) -> Vec<(Letters, State)> {
        let affixes = self.affixes;
        let mut starts = Vec::new();
        for (flag, prefixes) in BTreeMap::from_iter(&affixes.prefixes) {
            // A suffix may bring the flag with it.
            let brings = |(_, suffixes): &(&char, &Vec<Affix>)| {
                suffixes.iter().any(|suffix| suffix.flags.contains(*flag))
            };
            let carriers: Vec<char> = affixes
                .suffixes
                .iter()
                .filter(brings)
                .map(|(flag, _)| *flag)
                .chain([*flag])
                .collect();
            let mut alike: BTreeMap<_, Vec<&Affix>> = BTreeMap::new();
            for prefix in prefixes.iter().filter(|prefix| self.adds_letters(prefix)) {
                alike
                    .entry((prefix.strip, prefix.condition, prefix.crosses, prefix.flags))
                    .or_default()
                    .push(prefix);
            }
            let flagged: Vec<_> = entries
                .iter()
                .filter(|(_, flags)| !alike.is_empty() && flags.contains(&carriers[..]))
                .collect();
            for prefixes in alike.into_values() {
                let first = prefixes[0];
                let mut rests = Vec::new();
                for (stem, flags) in flagged.iter().filter(|(stem, _)| first.fits_start(stem)) {
                    let rest = &stem[first.strip.len()..];
                    rests.push(self.start(rest, if first.crosses { flags } else { "" }, 0));
                    // The prefix may bring suffixes of its own.
                    if affixes.suffixes_of(first.flags).next().is_some() {
                        rests.push(self.start(rest, first.flags, 0));
                    }
                }
                let rest = self.builder.merge(rests);
                starts.extend(prefixes.iter().map(|prefix| (self.encode(prefix.append), rest)));
            }
        }
        starts
    }

    /// Some prefixes only change case or add a hyphen, and an elided article is a word of its own.
    fn adds_letters(&self, prefix: &Affix) -> bool {
        (self.spell)(prefix.append) != (self.spell)(prefix.strip)
            && !prefix.append.starts_with('-')
            && !prefix.append.contains(is_apostrophe)
            && !prefix.flags.contains(&self.hidden[..])
    }
}
