//! The rules of a word list: `wrong -> right` forces a fix, and `!word` forbids a word.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Bound;

use unicode_normalization::UnicodeNormalization;

use crate::text::chars::{canonical, continues_word, fold};

const ARROWS: [&str; 2] = ["->", "→"];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct HouseRule {
    /// A word or a phrase. In lower case it stands for any case, and otherwise only for itself.
    pub(crate) written: String,
    pub(crate) ruling: Ruling,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Ruling {
    /// It is what another rule writes, so no shorter rule holds within it.
    Prescribed,
    Forbidden,
    ReplacedBy(String),
}

impl HouseRule {
    /// `None` for an ordinary entry.
    pub(crate) fn parse(entry: &str) -> Option<Self> {
        let side = |text: &str| {
            let words = Vec::from_iter(text.split_whitespace()).join(" ");
            words.contains(char::is_alphanumeric).then(|| words.nfc().collect::<String>())
        };
        let entry = entry.trim();
        let (written, ruling) = match ARROWS.iter().find_map(|arrow| entry.split_once(arrow)) {
            Some((wrong, right)) => {
                (wrong.trim_start_matches('!'), Ruling::ReplacedBy(side(right)?))
            }
            None => (entry.strip_prefix('!')?, Ruling::Forbidden),
        };
        Some(Self { written: canonical(&side(written)?), ruling })
    }

    pub(crate) fn has_capitals(&self) -> bool {
        self.written.contains(char::is_uppercase)
    }

    /// Whether it holds for `typed`, which has the same key.
    fn suits(&self, typed: &str) -> bool {
        self.ruling == Ruling::Prescribed
            || !self.has_capitals()
            || canonical(typed).split_whitespace().eq(self.written.split(' '))
    }

    /// Of two that hold for the same words, the higher wins.
    fn precedence(&self) -> u8 {
        match self.ruling {
            Ruling::Prescribed => 0,
            Ruling::Forbidden => 1,
            Ruling::ReplacedBy(_) => 2 + u8::from(self.has_capitals()),
        }
    }
}

/// By their folded words.
#[derive(Default)]
pub(crate) struct HouseRules(BTreeMap<String, Vec<HouseRule>>);

/// A rule, and how many bytes of a text it holds for.
#[derive(Clone, Copy)]
pub(crate) struct RuleMatch<'r> {
    pub(crate) rule: &'r HouseRule,
    pub(crate) length: usize,
}

impl RuleMatch<'_> {
    /// Of two at one place, the higher wins.
    pub(crate) fn precedence(&self) -> (usize, u8) {
        (self.length, self.rule.precedence())
    }
}

impl HouseRules {
    pub(crate) fn add(&mut self, rule: HouseRule) {
        if let Ruling::ReplacedBy(right) = &rule.ruling {
            self.add(HouseRule { written: fold(right), ruling: Ruling::Prescribed });
        }
        let alike = self.0.entry(fold(&rule.written)).or_default();
        alike.retain(|old| old.written != rule.written || old.precedence() != rule.precedence());
        alike.push(rule);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[cfg(feature = "server")]
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether some rule writes just this folded word.
    pub(crate) fn prescribes(&self, key: &str) -> bool {
        self.0.get(key).into_iter().flatten().any(|rule| rule.ruling == Ruling::Prescribed)
    }

    /// The rules that hold for whole words at the start of `text`.
    pub(crate) fn at_start_of(&self, text: &str) -> Vec<RuleMatch<'_>> {
        let mut found = Vec::new();
        let mut key = String::new();
        let mut length = 0;
        for piece in pieces(text) {
            if !piece.starts_with(char::is_whitespace) {
                key.push_str(&fold(piece));
            } else if piece.matches('\n').count() < 2 {
                key.push(' ');
            } else {
                break;
            }
            length += piece.len();
            let mut from_key = self.0.range::<str, _>((Bound::Included(&*key), Bound::Unbounded));
            match from_key.next() {
                Some((next, rules)) if *next == key => {
                    let suitable = rules.iter().filter(|rule| rule.suits(&text[..length]));
                    found.extend(suitable.map(|rule| RuleMatch { rule, length }));
                }
                Some((next, _)) if next.starts_with(&key) => {}
                _ => break,
            }
        }
        found
    }
}

/// Each run of letters and digits, each run of white space, and each other character.
fn pieces(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let first = rest.chars().next()?;
        let end = if first.is_whitespace() {
            rest.find(|c: char| !c.is_whitespace())
        } else if continues_word(first) {
            rest.find(|c| !continues_word(c))
        } else {
            Some(first.len_utf8())
        };
        let (piece, after) = rest.split_at(end.unwrap_or(rest.len()));
        rest = after;
        Some(piece)
    })
}

/// As the lines of a list.
impl fmt::Display for HouseRules {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for HouseRule { written, ruling } in self.0.values().flatten() {
            match ruling {
                Ruling::Prescribed => {}
                Ruling::Forbidden => writeln!(formatter, "!{written}")?,
                Ruling::ReplacedBy(right) => writeln!(formatter, "{written} -> {right}")?,
            }
        }
        Ok(())
    }
}

impl FromIterator<HouseRule> for HouseRules {
    fn from_iter<I: IntoIterator<Item = HouseRule>>(all: I) -> Self {
        let mut rules = Self::default();
        for rule in all {
            rules.add(rule);
        }
        rules
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rules(lines: &str) -> HouseRules {
        lines.lines().filter_map(HouseRule::parse).collect()
    }

    #[test]
    fn only_a_line_with_both_its_sides_is_a_rule() {
        assert!(rules("word\n->\na ->\n-> b\n!\n!!\nYahoo!").is_empty());
        assert_eq!(rules("b  c->d\n ! a\ne → f").to_string(), "!a\nb c -> d\ne -> f\n");
        assert_eq!(rules("cafe -> cafe\u{301}").to_string(), "cafe -> café\n");
    }

    #[test]
    fn a_rule_holds_for_whole_words_in_one_paragraph() {
        let rules = rules("!new york\n!new\n!Polish");
        let lengths = |text| Vec::from_iter(rules.at_start_of(text).iter().map(|it| it.length));
        assert_eq!(lengths("New\n York."), [3, 9]);
        assert_eq!(lengths("new\n\nyork"), [3]);
        assert_eq!(lengths("new yorker"), [3]);
        assert_eq!(lengths("Polish"), [6]);
        assert!(lengths("newt").is_empty() && lengths("polish").is_empty());
    }
}
