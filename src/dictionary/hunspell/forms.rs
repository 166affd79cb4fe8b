//! Builds the automaton of a dictionary's forms. It has them in lower case, and may hold a few that
//! the dictionary forbids, so what is found in it must still be judged.
//!
//! But it is sure of a plain form: a stem in lower case, with at most one suffix and one prefix, where
//! no flag or rule makes an exception. That is right unless a forbidden stem has the same form.

use std::collections::BTreeMap;
use std::rc::Rc;

use foldhash::HashMap;
use smallvec::SmallVec;

use super::affixes::{Affix, Affixes, entries, values};
use crate::dictionary::alphabet::{Alphabet, FOREIGN, Letters};
use crate::dictionary::search::automaton::{Automaton, Builder, State};
use crate::dictionary::search::end::Certainty;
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

/// Flags that make an exception of a stem or an affix.
#[rustfmt::skip]
const EXCEPTIONS: [&str; 7] =
    ["CIRCUMFIX", "FORBIDDENWORD", "NEEDAFFIX", "NOSUGGEST", "ONLYINCOMPOUND", "SUBSTANDARD", "WARN"];

pub(super) struct Forms {
    pub(super) alphabet: Alphabet,
    pub(super) offered: Automaton,
    /// Those of the stems that are forbidden.
    pub(super) forbidden: Automaton,
    /// Some of those that are offered, on a line each.
    pub(super) samples: String,
}

/// How a form has been made so far.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Derivation {
    suffixes: u8,
    certainty: Certainty,
}

struct Inflector<'a> {
    affixes: &'a Affixes<'a>,
    alphabet: &'a Alphabet,
    spell: &'a dyn Fn(&str) -> String,
    builder: Builder,
    /// The flags for words that are never offered, that need an affix, and that need a compound.
    hidden: Vec<char>,
    needs_affix: Vec<char>,
    is_part: Vec<char>,
    /// `None` if no form is plain.
    exceptions: Option<Vec<char>>,
    /// By a flag and a word's last few letters.
    shortlists: HashMap<(char, Ending), Sifted<'a>>,
    /// By a flag, the deciding letters and a derivation; and by the suffixes that fit, which more share.
    by_ending: HashMap<(char, Ending, Derivation), Paradigm>,
    by_suffixes: HashMap<(Vec<u32>, Ending, Derivation), State>,
}

pub(super) fn build(aff: &str, dic: &str, casing: Casing) -> Forms {
    let affixes = Affixes::parse(aff);
    let ignored: String = values(aff, "IGNORE").collect();
    let spell = |word: &str| {
        casing.fold(&if ignored.is_empty() {
            word.into()
        } else {
            word.replace(|c| ignored.contains(c), "")
        })
    };
    let alphabet = alphabet_of(dic, &affixes, &spell);
    let flags = |names: &[&str]| -> Vec<char> {
        names.iter().flat_map(|name| values(aff, name)).flat_map(str::chars).collect()
    };
    let inflector = Inflector {
        hidden: flags(&["NOSUGGEST", "FORBIDDENWORD", "SUBSTANDARD"]),
        needs_affix: flags(&["NEEDAFFIX"]),
        is_part: flags(&["ONLYINCOMPOUND"]),
        exceptions: has_plain_forms(aff, &alphabet).then(|| flags(&EXCEPTIONS)),
        ..Inflector::new(&affixes, &alphabet, &spell)
    };
    let is_word = |stem: &str| {
        stem.len() <= 3 * MAX_LETTERS && !stem.contains(|c: char| c == ' ' || c.is_ascii_digit())
    };
    let offered: Vec<_> = entries(dic)
        .filter(|(stem, flags)| is_word(stem) && !flags.contains(&inflector.hidden[..]))
        .collect();
    let (offered, samples) = inflector.inflect(&offered);

    let forbidding = flags(&["FORBIDDENWORD", "WARN"]);
    let forbidden: Vec<_> = entries(dic)
        .filter(|(stem, flags)| flags.contains(&forbidding[..]) && is_word(stem))
        .collect();
    let (forbidden, _) = Inflector::new(&affixes, &alphabet, &spell).inflect(&forbidden);
    Forms { alphabet, offered, forbidden, samples }
}

/// None is plain if affixes go in another order, or if a word of plain letters may be rewritten
/// before it is judged.
fn has_plain_forms(aff: &str, alphabet: &Alphabet) -> bool {
    let mut rewritten = values(aff, "ICONV").filter_map(|row| Some(row.split_once(' ')?.0));
    !aff.lines().any(|line| line.starts_with("COMPLEXPREFIXES") || line.starts_with("IGNORE"))
        && !rewritten.any(|pattern| alphabet.encode_exactly(pattern.trim_matches('_')).is_some())
}

fn alphabet_of(dic: &str, affixes: &Affixes, spell: &dyn Fn(&str) -> String) -> Alphabet {
    let all_affixes = affixes.prefixes.values().chain(affixes.suffixes.values()).flatten();
    let stems = entries(dic).map(|(stem, _)| stem);
    let mut counts: HashMap<char, usize> = HashMap::default();
    for letter in stems.chain(all_affixes.map(|affix| affix.append)).flat_map(str::chars) {
        *counts.entry(letter).or_default() += 1;
    }
    // Square roots keep the letters in the order of their counts, and the string short.
    let letters: String = counts
        .iter()
        .map(|(letter, count)| spell(&letter.to_string()).repeat(count.isqrt()))
        .collect();
    Alphabet::of([letters.as_str()].into_iter())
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
    /// One that makes every form, whatever its flags, and is sure of none.
    fn new(
        affixes: &'a Affixes,
        alphabet: &'a Alphabet,
        spell: &'a dyn Fn(&str) -> String,
    ) -> Self {
        Self {
            affixes,
            alphabet,
            spell,
            builder: Builder::default(),
            hidden: Vec::new(),
            needs_affix: Vec::new(),
            is_part: Vec::new(),
            exceptions: None,
            shortlists: HashMap::default(),
            by_ending: HashMap::default(),
            by_suffixes: HashMap::default(),
        }
    }

    /// The forms of these stems, and a sample of them.
    fn inflect(mut self, entries: &[(&'a str, &'a str)]) -> (Automaton, String) {
        let starts: Vec<_> =
            entries.iter().map(|&(stem, flags)| self.bare_stem(stem, flags)).collect();
        let sample = |(seed, (letters, state)): (usize, &(Letters, State))| {
            self.alphabet.decode(&[&letters[..], &self.builder.any_of(*state, seed)].concat())
                + "\n"
        };
        let step = starts.len().div_ceil(SAMPLES).max(1);
        let samples = starts.iter().step_by(step).enumerate().map(sample).collect();
        let without_prefix = self.builder.merge(starts);
        let mut starts = self.prefixed(entries);
        starts.push((Letters::new(), without_prefix));
        let root = self.builder.merge(starts);
        (self.builder.finish(root, self.alphabet), samples)
    }

    fn is_plain(&self, letters: &str, flags: &str) -> bool {
        self.exceptions.as_ref().is_some_and(|exceptions| !flags.contains(&exceptions[..]))
            && self.alphabet.encode_exactly(letters).is_some()
    }

    /// As [`Self::start`], for a stem without a prefix.
    fn bare_stem(&mut self, stem: &str, flags: &str) -> (Letters, State) {
        if stem.starts_with(char::is_uppercase) {
            self.start(stem, flags, Derivation { suffixes: 0, certainty: Certainty::NotLower })
        } else {
            self.stem(stem, flags, true)
        }
    }

    /// As [`Self::start`]. Its forms are plain only if they `may_be_plain`.
    fn stem(&mut self, stem: &str, flags: &str, may_be_plain: bool) -> (Letters, State) {
        let is_plain = may_be_plain && self.is_plain(stem, flags);
        let certainty = if is_plain { Certainty::Plain } else { Certainty::Unsure };
        let start = self.start(stem, flags, Derivation { suffixes: 0, certainty });
        // A suffix may take all of a stem only if the dictionary says so.
        if is_plain && start.0.is_empty() { self.stem(stem, flags, false) } else { start }
    }

    fn encode(&self, letters: &str) -> Letters {
        // Most of a dictionary is in its folded form already, and folding is slow.
        let known = letters
            .chars()
            .map(|letter| Some(self.alphabet.code(letter)).filter(|&code| code != FOREIGN));
        known.collect::<Option<_>>().unwrap_or_else(|| self.alphabet.encode(&(self.spell)(letters)))
    }

    /// The part of `word` that no suffix changes, and all that may follow it.
    fn start(&mut self, word: &str, flags: &str, made: Derivation) -> (Letters, State) {
        let (cut, state) = self.paradigm(word, flags, made);
        (self.encode(&word[..word.floor_char_boundary(word.len().saturating_sub(cut))]), state)
    }

    fn paradigm(&mut self, word: &str, flags: &str, made: Derivation) -> Paradigm {
        if flags.contains(&self.hidden[..]) {
            return (0, State::NOTHING);
        }
        let mut parts: Vec<Paradigm> = Vec::new();
        if made.suffixes < MAX_SUFFIXES {
            parts.extend(flags.chars().filter_map(|flag| self.with_flag(word, flag, made)));
        }
        if !flags.contains(&self.needs_affix[..]) {
            let end = if flags.contains(&self.is_part[..]) {
                State::ending(PART, Certainty::NotLower)
            } else {
                State::ending(made.suffixes, made.certainty)
            };
            parts.push((0, end));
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
    fn with_flag(&mut self, word: &str, flag: char, made: Derivation) -> Option<Paradigm> {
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
        let key = (flag, tail(word, *reach).as_bytes().into(), made);
        if let Some(&known) = self.by_ending.get(&key) {
            return Some(known);
        }
        let fitting: Vec<_> =
            shortlist.iter().copied().filter(|suffix| suffix.fits_end(word)).collect();
        let ending = tail(word, fitting.iter().copied().map(changed).max().unwrap_or(0));
        let paradigm = (ending.len(), self.with_suffixes(ending, &fitting, made));
        Some(*self.by_ending.entry(key).or_insert(paradigm))
    }

    /// What these suffixes make of a word's `ending`.
    fn with_suffixes(&mut self, ending: &str, suffixes: &[&Affix], made: Derivation) -> State {
        let key =
            (suffixes.iter().map(|suffix| suffix.number).collect(), ending.as_bytes().into(), made);
        if let Some(&known) = self.by_suffixes.get(&key) {
            return known;
        }
        let form = |suffix: &&Affix| {
            let stays_plain =
                made.suffixes == 0 && suffix.crosses && self.is_plain(suffix.append, suffix.flags);
            let certainty = match made.certainty {
                Certainty::Plain if !stays_plain => Certainty::Unsure,
                certainty => certainty,
            };
            self.start(
                &[&ending[..ending.len() - suffix.strip.len()], suffix.append].concat(),
                suffix.flags,
                Derivation { suffixes: made.suffixes + 1, certainty },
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
                let are_plain = first.is_unconditional()
                    && prefixes.iter().all(|prefix| self.is_plain(prefix.append, ""));
                let mut rests = Vec::new();
                for (stem, flags) in flagged.iter().filter(|(stem, _)| first.fits_start(stem)) {
                    let rest = &stem[first.strip.len()..];
                    let may_be_plain = are_plain && flags.contains(*flag);
                    rests.push(self.stem(
                        rest,
                        if first.crosses { flags } else { "" },
                        may_be_plain,
                    ));
                    // The prefix may bring suffixes of its own.
                    if affixes.suffixes_of(first.flags).next().is_some() {
                        rests.push(self.stem(rest, first.flags, false));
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
