//! The rules of a normalised `.aff` file that make a stem's forms.

use foldhash::HashMap;

/// What a rule asks of one letter.
struct Class<'a> {
    letters: &'a str,
    is_negated: bool,
}

impl Class<'_> {
    fn allows(&self, letter: char) -> bool {
        self.letters.chars().any(|listed| listed == letter) != self.is_negated
    }
}

pub(super) struct Affix<'a> {
    /// Its place among all the rules.
    pub(super) number: u32,
    pub(super) strip: &'a str,
    pub(super) append: &'a str,
    /// The flags that the new form has.
    pub(super) flags: &'a str,
    /// Whether it goes together with an affix at the other end.
    pub(super) crosses: bool,
    pub(super) condition: &'a str,
    /// From the end that the affix is at.
    classes: Vec<Class<'a>>,
}

impl Affix<'_> {
    /// How many letters of a word decide whether it fits.
    pub(super) fn reach(&self) -> usize {
        self.classes.len().max(self.strip.chars().count())
    }

    /// Whether it only adds its letters, to any form of a stem that has its flag.
    pub(super) fn is_unconditional(&self) -> bool {
        self.crosses && self.strip.is_empty() && self.condition == "." && self.flags.is_empty()
    }

    pub(super) fn fits_end(&self, word: &str) -> bool {
        // Most strip nothing, and comparing an empty string can take far longer than a short one.
        (self.strip.is_empty() || word.ends_with(self.strip)) && self.allows(word.chars().rev())
    }

    /// Whether it could fit some word that ends with `last`.
    pub(super) fn may_fit_end(&self, last: &str) -> bool {
        self.strip.chars().rev().zip(last.chars().rev()).all(|(a, b)| a == b)
            && self
                .classes
                .iter()
                .zip(last.chars().rev())
                .all(|(class, letter)| class.allows(letter))
    }

    pub(super) fn fits_start(&self, word: &str) -> bool {
        word.starts_with(self.strip) && self.allows(word.chars())
    }

    fn allows(&self, mut letters: impl Iterator<Item = char>) -> bool {
        self.classes.iter().all(|class| letters.next().is_some_and(|letter| class.allows(letter)))
    }
}

#[derive(Default)]
pub(super) struct Affixes<'a> {
    pub(super) prefixes: HashMap<char, Vec<Affix<'a>>>,
    pub(super) suffixes: HashMap<char, Vec<Affix<'a>>>,
}

impl<'a> Affixes<'a> {
    pub(super) fn parse(aff: &'a str) -> Self {
        let (mut affixes, mut crosses) = (Self::default(), false);
        for (number, line) in (0..).zip(aff.lines()) {
            match *line.split(' ').collect::<Vec<_>>() {
                ["PFX" | "SFX", _, cross, _] => crosses = cross == "Y",
                [kind @ ("PFX" | "SFX"), flag, strip, append, condition] => {
                    let (append, flags) = append.split_once('/').unwrap_or((append, ""));
                    let [strip, append] =
                        [strip, append].map(|letters| if letters == "0" { "" } else { letters });
                    let mut classes = classes(condition);
                    let table =
                        if kind == "PFX" { &mut affixes.prefixes } else { &mut affixes.suffixes };
                    if kind == "SFX" {
                        classes.reverse();
                    }
                    let affix = Affix { number, strip, append, flags, crosses, condition, classes };
                    table.entry(flag.chars().next().unwrap_or_default()).or_default().push(affix);
                }
                _ => {}
            }
        }
        affixes
    }

    pub(super) fn suffixes_of(&self, flags: &str) -> impl Iterator<Item = &Affix<'a>> {
        flags.chars().filter_map(|flag| self.suffixes.get(&flag)).flatten()
    }
}

fn classes(mut condition: &str) -> Vec<Class<'_>> {
    let mut classes = Vec::new();
    while !condition.is_empty() {
        let bracketed = condition.strip_prefix('[').and_then(|rest| rest.split_once(']'));
        let (letters, rest) =
            bracketed.unwrap_or_else(|| condition.split_at(condition.ceil_char_boundary(1)));
        classes.push(match letters.strip_prefix('^').filter(|_| bracketed.is_some()) {
            Some(letters) => Class { letters, is_negated: true },
            None if letters == "." && bracketed.is_none() => {
                Class { letters: "", is_negated: true }
            }
            None => Class { letters, is_negated: false },
        });
        condition = rest;
    }
    classes
}

/// What follows `name` on each of its lines.
pub(super) fn values<'a>(aff: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    aff.lines().filter_map(move |line| line.strip_prefix(name)?.strip_prefix(' '))
}

/// The stems of a normalised `.dic` file, each with its flags.
pub(super) fn entries(dic: &str) -> impl Iterator<Item = (&str, &str)> {
    dic.lines().skip(1).map(|line| line.split_once('/').unwrap_or((line, "")))
}
