//! A number with its signs, as it is read aloud in English: `-$5.20`, `12%`, `$3 million`.

use super::chars::{continues_word, is_hyphen};
use super::numerals::{self, SCALES};

/// A sign, and what it is called: for one, and for any other number.
struct Unit {
    sign: char,
    names: [&'static str; 2],
    /// The names of its hundredth part.
    parts: Option<[&'static str; 2]>,
}

const CENTS: Option<[&str; 2]> = Some(["cent", "cents"]);

const CURRENCIES: [Unit; 6] = [
    Unit { sign: '$', names: ["dollar", "dollars"], parts: CENTS },
    Unit { sign: '€', names: ["euro", "euros"], parts: CENTS },
    Unit { sign: '£', names: ["pound", "pounds"], parts: Some(["penny", "pence"]) },
    Unit { sign: '¥', names: ["yen", "yen"], parts: None },
    Unit { sign: '₹', names: ["rupee", "rupees"], parts: None },
    Unit { sign: '¢', names: ["cent", "cents"], parts: None },
];

const MEASURES: [Unit; 2] = [
    Unit { sign: '%', names: ["percent", "percent"], parts: None },
    Unit { sign: '°', names: ["degree", "degrees"], parts: None },
];

/// Whether `rest`, which follows `before`, starts with the sign of a negative amount. A hyphen
/// after a word or a number, as in `A-4` or `5%-6%`, is none.
pub(super) fn starts_negative(before: &str, rest: &str) -> bool {
    let Some(after) = rest.strip_prefix(|c| is_hyphen(c) || c == '−') else { return false };
    let stands_alone =
        before.chars().next_back().is_none_or(|c| c.is_whitespace() || "([=".contains(c));
    let (_, number) = strip_sign(after, &CURRENCIES);
    stands_alone
        && number.strip_prefix('.').unwrap_or(number).starts_with(|c: char| c.is_ascii_digit())
}

fn strip_sign<'t>(text: &'t str, units: &'static [Unit]) -> (Option<&'static Unit>, &'t str) {
    let signed = |unit: &'static Unit| Some((Some(unit), text.strip_prefix(unit.sign)?));
    units.iter().find_map(signed).unwrap_or((None, text))
}

/// An amount in words, and how many bytes it took before and after its number.
pub(super) struct Spelled {
    pub(super) words: String,
    pub(super) before: usize,
    pub(super) after: usize,
}

/// Spells the `number` that stands between `before` and `after`.
pub(super) fn spell(before: &str, number: &str, after: &str) -> Option<Spelled> {
    let plain = numerals::spell(number)?;
    let currency = CURRENCIES.iter().find(|unit| before.ends_with(unit.sign));
    let (mut words, rest) = match currency {
        Some(unit) => match scale_at(after) {
            Some((scale, rest)) => (format!("{plain} {scale} {}", unit.names[1]), rest),
            None => (unit.spell(number, &plain), after),
        },
        None => match unit_at(after) {
            Some((unit, rest)) => (unit.spell(number, &plain), rest),
            None => (plain, after),
        },
    };
    let mut start = before.len() - currency.map_or(0, |unit| unit.sign.len_utf8());
    if let Some((at, sign)) = before[..start].char_indices().next_back()
        && starts_negative(&before[..at], &format!("{sign}{number}"))
    {
        words.insert_str(0, "minus ");
        start = at;
    }
    Some(Spelled { words, before: before.len() - start, after: after.len() - rest.len() })
}

/// A word such as `million` at the start of `text`, and what follows it.
fn scale_at(text: &str) -> Option<(&'static str, &str)> {
    let text = text.strip_prefix(' ')?;
    let mut scales = SCALES.iter().filter_map(|&scale| Some((scale, text.strip_prefix(scale)?)));
    scales.find(|(_, rest)| !rest.starts_with(continues_word))
}

/// A sign that is the last number's, and not the next one's.
fn unit_at(text: &str) -> Option<(&'static Unit, &str)> {
    let text = text.strip_prefix(' ').unwrap_or(text);
    if let (Some(unit), rest) = strip_sign(text, &MEASURES) {
        return Some((unit, rest));
    }
    let (unit, rest) = strip_sign(text, &CURRENCIES);
    Some((unit?, rest)).filter(|_| {
        !rest.starts_with(|c| {
            continues_word(c) || c == '.' && rest[1..].starts_with(char::is_numeric)
        })
    })
}

impl Unit {
    /// `plain` is the `number` in words.
    fn spell(&self, number: &str, plain: &str) -> String {
        self.with_parts(number).unwrap_or_else(|| counted(plain, self.names))
    }

    /// As in `five dollars twenty cents`.
    fn with_parts(&self, number: &str) -> Option<String> {
        let (whole, hundredths) = number.split_once('.').filter(|(_, rest)| rest.len() == 2)?;
        let parts = self.parts?;
        let hundredths: u8 = hundredths.parse().ok()?;
        let has_whole = whole.contains(|digit| ('1'..='9').contains(&digit));
        let whole = counted(&numerals::spell(whole)?, self.names);
        let part = counted(&numerals::spell(&hundredths.to_string())?, parts);
        Some(match hundredths {
            0 => whole,
            _ if has_whole => format!("{whole} {part}"),
            _ => part,
        })
    }
}

fn counted(words: &str, [one, other]: [&str; 2]) -> String {
    format!("{words} {}", if words == "one" { one } else { other })
}
