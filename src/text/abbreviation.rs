//! English abbreviations that keep their full stop.

use super::chars::continues_word;

/// Longer than any dotted abbreviation; the bound keeps the scan linear.
const MAX_PARTS: usize = 8;

/// The bytes in the longest known abbreviation.
pub(super) const LONGEST: usize = 6;

/// Where an abbreviation can stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// Before a name or an example, so never last in a sentence.
    Leading,
    /// Before a number; elsewhere it is an ordinary word.
    Numbering,
    /// Anywhere.
    Free,
}

/// The role of `word`, given without its last full stop, if it is a known abbreviation.
pub(super) fn role(word: &str) -> Option<Role> {
    if word.len() > LONGEST {
        return None;
    }
    let capitalised = word.starts_with(char::is_uppercase);
    Some(match word.to_ascii_lowercase().as_str() {
        "mr" | "mrs" | "messrs" | "mme" | "prof" | "drs" | "capt" | "lt" | "sgt" | "maj"
        | "cpl" | "pvt" | "cmdr" | "supt" | "vs" | "cf" | "viz" | "e.g" | "i.e" | "p.s" => {
            Role::Leading
        }
        "ms" | "gen" | "col" | "rev" | "sen" | "rep" | "gov" | "hon" | "pres" | "adm" | "fr"
        | "mt"
            if capitalised =>
        {
            Role::Leading
        }
        "no" | "nos" | "fig" | "figs" | "p" | "pp" | "vol" | "ch" | "sec" | "art" | "eq"
        | "ext" | "tel" | "op" | "para" | "c" | "ca" | "mar" | "ex" | "apt" | "ref" => {
            Role::Numbering
        }
        "dr" | "st" | "jr" | "sr" | "inc" | "ltd" | "corp" | "co" | "bros" | "dept" | "univ"
        | "assn" | "ave" | "blvd" | "rd" | "ft" | "etc" | "al" | "approx" | "appt" | "esp"
        | "esq" | "govt" | "incl" | "misc" | "oz" | "lb" | "lbs" | "sq" | "tsp" | "tbsp" | "v"
        | "jan" | "feb" | "apr" | "jun" | "jul" | "aug" | "sep" | "sept" | "oct" | "nov"
        | "dec" | "tue" | "tues" | "thu" | "thurs" | "fri" | "ibid" | "eds" => Role::Free,
        "mon" | "wed" | "sat" | "calif" | "fla" if capitalised => Role::Free,
        _ => return None,
    })
}

/// The length of the abbreviation at the start of `rest`, whose first word has `length` bytes.
pub(super) fn scan(rest: &str, length: usize) -> Option<usize> {
    let word = &rest[..length];
    let after = rest[length..].strip_prefix('.').filter(|after| !after.starts_with(".."))?;
    if let Some(length) = dotted(rest) {
        return Some(length);
    }
    let keeps_stop = match role(word) {
        _ if is_initial(word) => true,
        Some(Role::Numbering) => after.trim_start_matches(' ').starts_with(char::is_numeric),
        known => known.is_some(),
    };
    keeps_stop.then_some(length + 1)
}

pub(super) fn is_initial(word: &str) -> bool {
    word.chars().count() == 1 && word.starts_with(char::is_uppercase)
}

/// `m.p.h.`, `Ph.D.` or `U.K`: short parts, at least one of them a single letter.
fn dotted(rest: &str) -> Option<usize> {
    let (mut end, mut parts, mut has_letter) = (0, 0, false);
    while parts < MAX_PARTS {
        let ahead = &rest[end..];
        let length = ahead.bytes().take(3).take_while(u8::is_ascii_alphabetic).count();
        let stopped = ahead[length..].starts_with('.');
        let is_part = match length {
            1 => !ahead[1..].starts_with(continues_word),
            2 => stopped && ahead.starts_with(char::is_uppercase),
            _ => false,
        };
        if !is_part {
            break;
        }
        (end, parts) = (end + length + usize::from(stopped), parts + 1);
        has_letter |= length == 1;
    }
    (parts > 1 && has_letter).then_some(end)
}
