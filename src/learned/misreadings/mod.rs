//! The error model of a scanner: how likely each printed run of characters is to be read as
//! another. It starts from the shapes of the letters, and a profile brings it counts.

mod align;
mod glyphs;
mod prior;
mod search_costs;
mod tally;

use std::collections::BTreeMap;
use std::fmt;
use std::sync::LazyLock;

use foldhash::HashMap;
use smallvec::SmallVec;

pub(crate) use self::align::{Step, Steps};
use self::glyphs::Glyphs;
pub(crate) use self::glyphs::Misreading;
pub(crate) use self::tally::{Count, Tally};
use crate::dictionary::cost::Cost;

/// A profile keeps no more, since each slows every search.
pub(crate) const MAX_COUNTED: usize = 400;

pub(crate) struct Misreadings {
    /// By what was read, cheapest first.
    rules: HashMap<Glyphs, Vec<Rule>>,
    /// Commonest first.
    counted: Vec<(Misreading, Count)>,
}

#[derive(Clone, Copy)]
struct Rule {
    printed: Glyphs,
    cost: Cost,
    times: f32,
}

impl Rule {
    #[inline]
    fn is_at_start_of(&self, printed: &[char]) -> bool {
        let own = self.printed.as_slice();
        own.len() <= printed.len() && own.iter().zip(printed).all(|(a, b)| a == b)
    }
}

impl Misreadings {
    /// Those of a scanner that nothing is known of.
    pub(crate) fn prior() -> &'static Self {
        static PRIOR: LazyLock<Misreadings> = LazyLock::new(|| Misreadings::counted(Vec::new()));
        &PRIOR
    }

    pub(crate) fn counted(counted: Vec<(Misreading, Count)>) -> Self {
        let mut all = BTreeMap::new();
        for (misreading, cost) in prior::listed() {
            let rule = Rule { printed: misreading.printed, cost, times: 0.0 };
            all.entry(misreading).or_insert(rule);
        }
        for &(misreading, count) in &counted {
            let Misreading { read, printed } = misreading;
            let steps = Self::prior().align(read.as_slice(), printed.as_slice());
            let cost = count.cost(steps.iter().map(|step| step.cost).sum());
            all.insert(misreading, Rule { printed, cost, times: count.times });
        }
        let mut rules: HashMap<Glyphs, Vec<Rule>> = HashMap::default();
        for (misreading, rule) in all {
            rules.entry(misreading.read).or_default().push(rule);
        }
        for alike in rules.values_mut() {
            alike.sort_by_key(|rule| rule.cost);
        }
        Self { rules, counted }
    }

    /// From the lines that it displays as. `None` if one is malformed.
    pub(crate) fn parse(lines: &str) -> Option<Self> {
        let number = |text: &str| text.parse().ok().filter(|it: &f32| (0.0..1e12).contains(it));
        let parse = |line: &str| {
            let [read, printed, times, chances] = Vec::from_iter(line.split('\t'))[..] else {
                return None;
            };
            let misreading =
                Misreading { read: Glyphs::parse(read)?, printed: Glyphs::parse(printed)? };
            let count = Count { times: number(times)?, chances: number(chances)? };
            (misreading.read != misreading.printed).then_some((misreading, count))
        };
        Some(Self::counted(lines.lines().take(MAX_COUNTED).map(parse).collect::<Option<_>>()?))
    }

    /// Commonest first.
    pub(crate) fn commonest(&self) -> impl Iterator<Item = Misreading> {
        self.counted.iter().map(|&(misreading, _)| misreading)
    }

    #[inline]
    fn rules_for(&self, read: Glyphs) -> &[Rule] {
        self.rules.get(&read).map_or(&[], Vec::as_slice)
    }

    fn rules(&self) -> impl Iterator<Item = (Glyphs, &Rule)> {
        self.rules.iter().flat_map(|(&read, alike)| alike.iter().map(move |rule| (read, rule)))
    }

    /// Gives `visit` each word that one listed misreading turns into `read`, with its cost. The
    /// misreading may cost `max_cost`, and must be `wanted`.
    pub(crate) fn undo_one(
        &self,
        read: &str,
        max_cost: Cost,
        wanted: impl Fn(Misreading, Cost) -> bool,
        mut visit: impl FnMut(&str, Cost),
    ) {
        let characters: SmallVec<[char; 32]> = read.chars().collect();
        let mut word = String::new();
        let starts = read.char_indices().map(|(start, _)| start).chain([read.len()]);
        for (at, start) in starts.enumerate() {
            for glyphs in Glyphs::starting(&characters[at..]) {
                let end = start + glyphs.as_slice().iter().map(|it| it.len_utf8()).sum::<usize>();
                for rule in self.rules_for(glyphs).iter().take_while(|rule| rule.cost <= max_cost) {
                    if wanted(Misreading { read: glyphs, printed: rule.printed }, rule.cost) {
                        word.clear();
                        word.push_str(&read[..start]);
                        rule.printed.as_slice().iter().for_each(|&letter| word.push(letter));
                        word.push_str(&read[end..]);
                        visit(&word, rule.cost);
                    }
                }
            }
        }
    }

    /// What it costs to read the first character for the second.
    pub(crate) fn of_substitution(&self, read: char, printed: char) -> Cost {
        let mut rules = self.rules_for(Glyphs::one(read)).iter();
        let listed = rules.find(|rule| rule.printed == Glyphs::one(printed));
        listed.map_or_else(|| prior::of_substitution(read, printed), |rule| rule.cost)
    }
}

/// A line for each count.
impl fmt::Display for Misreadings {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (Misreading { read, printed }, Count { times, chances }) in &self.counted {
            writeln!(formatter, "{read}\t{printed}\t{times:.1}\t{chances:.1}")?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cost(model: &Misreadings, read: &str, printed: &str) -> f32 {
        let [read, printed] = [read, printed].map(|word| Vec::from_iter(word.chars()));
        model.align(&read, &printed).iter().map(|step| step.cost.nats()).sum()
    }

    #[test]
    fn shapes_count_and_keys_do_not() {
        let prior = Misreadings::prior();
        assert!(cost(prior, "bumed", "burned") < cost(prior, "burmed", "burped"));
        assert!(cost(prior, "thc", "the") < cost(prior, "thw", "the"));
    }

    #[test]
    fn counts_make_a_misreading_cheap_and_are_read_back() {
        let lines = "}^\ty\t40.0\t300.0\n \t\t9.0\t9000.0\n";
        let model = Misreadings::parse(lines).unwrap();
        assert!(cost(&model, "b}^", "by") < 3.0 && cost(Misreadings::prior(), "b}^", "by") > 12.0);
        assert_eq!(model.to_string(), lines);
        for line in ["\t\t1\t1", "a\tb\tNaN\t1", "abcd\tb\t1\t1", "a\tb\t1"] {
            assert!(Misreadings::parse(line).is_none(), "{line}");
        }
    }
}
