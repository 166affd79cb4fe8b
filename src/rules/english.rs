//! English's rules.

use super::language_rules::Rules;
use crate::text::chars::CONTRACTED;

const INFLECTIONS: &[&str] = &["s", "es", "ed", "ing"];

#[rustfmt::skip]
const SUFFIXES: &[&str] = &[
    "ability", "able", "al", "ation", "er", "est", "ful", "hood", "ic", "ify", "ise", "ish", "ism",
    "ist", "ity", "ive", "ize", "less", "like", "ly", "ment", "ness", "oid", "or", "ship", "wise", "y",
];

#[rustfmt::skip]
const PREFIXES: &[&str] = &[
    "anti", "auto", "bi", "bio", "co", "counter", "cross", "crypto", "cyber", "de", "eco", "electro",
    "geo", "hyper", "inter", "intra", "macro", "mega", "meta", "micro", "mini", "mis", "mono", "multi",
    "nano", "neuro", "non", "out", "over", "poly", "post", "pre", "pseudo", "psycho", "re", "semi",
    "socio", "sub", "super", "tele", "ultra", "un", "under",
];

#[rustfmt::skip]
const TITLES: &[&str] = &[
    "adm", "capt", "captain", "cmdr", "col", "cpl", "dame", "doctor", "dr", "drs", "fr", "gen", "gov",
    "hon", "judge", "lady", "lord", "lt", "maj", "messrs", "miss", "mme", "mr", "mrs", "ms", "mx",
    "pres", "prof", "professor", "pvt", "rep", "rev", "sen", "senator", "sergeant", "sgt", "sir", "supt",
];

/// The words whose `'s` is never a possessive.
#[cfg(feature = "train")]
#[rustfmt::skip]
const PRO_FORMS: &[&str] = &[
    "he", "here", "how", "it", "let", "she", "that", "there", "what", "when", "where", "who", "why",
];

pub(crate) struct English;

impl Rules for English {
    fn clitics(&self) -> &'static [&'static str] {
        &["'s", "'ll", "'d", "'ve", "'re"]
    }

    fn unmarked_possessive<'k>(&self, key: &'k str) -> Option<&'k str> {
        key.strip_suffix('s')
    }

    /// One letter is a symbol, unless it is `I`.
    fn contracts(&self, stem: &str, ending: &str) -> bool {
        ending.len() <= 2 && CONTRACTED.contains(&ending) && (stem.len() != 1 || stem == "i")
    }

    #[cfg(feature = "train")]
    fn is_contraction(&self, key: &str) -> bool {
        key.split_once('\'')
            .is_some_and(|(stem, ending)| ending != "s" || PRO_FORMS.contains(&stem))
    }

    fn inflects_acronyms(&self, ending: &str) -> bool {
        matches!(ending, "s" | "es" | "ed" | "ing" | "'s" | "'d")
    }

    fn elides_freely(&self) -> bool {
        true
    }

    /// `eth` and `est` go on the same stem as `ing`, and only a verb takes that.
    fn modern_form(&self, key: &str) -> Option<String> {
        let stem = key.strip_suffix("eth").or(key.strip_suffix("est"))?;
        let stem = stem.strip_suffix('i').map_or(stem.to_owned(), |rest| format!("{rest}y"));
        (stem.len() > 2).then(|| stem + "ing")
    }

    fn unclipped(&self, key: &str) -> Option<String> {
        key.ends_with("in").then(|| format!("{key}g"))
    }

    /// As in `publick`, `connexion`, `shew`, `chuse` and `call'd`.
    fn old_spellings(&self) -> &'static [(&'static str, &'static str)] {
        &[("ick", "ic"), ("xion", "ction"), ("shew", "show"), ("chus", "choos"), ("'d", "ed")]
    }

    fn has_guillemets(&self) -> bool {
        false
    }

    fn has_accents(&self) -> bool {
        false
    }

    fn knows_abbreviations(&self) -> bool {
        true
    }

    fn paradigm<'k>(&self, key: &'k str) -> Option<(&'k str, &'static [&'static str])> {
        const ENDINGS: &[&str] = &["", "e", "s", "ed", "ing", "ly", "y", "ies", "ful"];
        let stems = ENDINGS.iter().filter_map(|ending| {
            key.strip_suffix(ending).filter(|_| !key.ends_with("ss") || ending.is_empty())
        });
        Some((stems.filter(|stem| stem.len() > 3).min_by_key(|stem| stem.len())?, ENDINGS))
    }

    fn uninflected(&self, key: &str) -> Vec<String> {
        let mut stems = Vec::new();
        for suffix in INFLECTIONS {
            add_stems(key, suffix, &mut stems);
        }
        stems
    }

    fn stems(&self, key: &str) -> Vec<String> {
        // Comparing one letter first spares nearly all the comparisons of strings.
        let first = key.bytes().next();
        let last = key.bytes().last();
        let mut stems = Vec::new();
        for prefix in PREFIXES.iter().filter(|prefix| prefix.bytes().next() == first) {
            stems.extend(key.strip_prefix(prefix).map(str::to_owned));
        }
        for suffixes in [INFLECTIONS, SUFFIXES] {
            for suffix in suffixes.iter().filter(|suffix| suffix.bytes().last() == last) {
                add_stems(key, suffix, &mut stems);
            }
        }
        stems.retain(|stem| stem.len() > 2);
        stems
    }

    fn is_title(&self, key: &str) -> bool {
        TITLES.contains(&key)
    }

    fn articles(&self) -> Option<[&'static str; 2]> {
        Some(["a", "an"])
    }

    /// `h`, `u`, `eu` and `one` go either way, and so does `x`.
    fn opens_with_vowel(&self, key: &str) -> Option<bool> {
        match key.as_bytes() {
            [b'u', b'n', b'i' | b'a', ..]
            | [b'e', b'u' | b'w', ..]
            | [b'o', b'n', b'e' | b'c', ..] => None,
            [b'u', b'n', ..] | [b'a' | b'e' | b'i' | b'o', ..] => Some(true),
            [b'h' | b'u' | b'x', ..] => None,
            [b'b'..=b'z', ..] => Some(false),
            _ => None,
        }
    }

    fn letter_opens_with_vowel(&self, letter: char) -> Option<bool> {
        letter.is_ascii_lowercase().then(|| "aefhilmnorsx".contains(letter))
    }

    fn is_pronounceable(&self, key: &str) -> bool {
        let is_sonorous = |letter: u8| is_vowel(letter) || letter == b'y';
        match *key.as_bytes() {
            [first, second, ..] if is_sonorous(first) || is_sonorous(second) => true,
            [b's', second, ..] => b"chklmnpqtw".contains(&second),
            [b'b' | b'c' | b'f' | b'g' | b'k' | b'p', b'l' | b'r', ..] => true,
            [b'd' | b't' | b'w', b'r', ..] | [b'c' | b'p' | b'r' | b't' | b'w', b'h', ..] => true,
            _ => false,
        }
    }
}

fn is_vowel(letter: u8) -> bool {
    b"aeiou".contains(&letter)
}

/// Adds the stems that the rules of spelling turn into `key` when they take `suffix`.
fn add_stems(key: &str, suffix: &str, stems: &mut Vec<String>) {
    let Some(rest) = key.strip_suffix(suffix).filter(|rest| rest.is_ascii()) else { return };
    let [.., before, last] = *rest.as_bytes() else { return };
    let without_last = &rest[..rest.len() - 1];
    let follows_consonant = !is_vowel(before);

    // After a consonant, `y` becomes `i`: `proxied`, but `proxying`.
    if last == b'i' && follows_consonant && suffix != "s" && !suffix.starts_with(['i', 'y']) {
        stems.push(format!("{without_last}y"));
        return;
    }
    if last == b'y' && follows_consonant && !suffix.starts_with('i') {
        return;
    }

    // A hissing sound takes `es`, and other endings with a consonant first change nothing.
    let hisses = ["s", "x", "z", "ch", "sh"].iter().any(|ending| rest.ends_with(ending));
    let is_unchanged = match suffix {
        "s" => !hisses,
        "es" => hisses || last == b'o',
        _ if suffix == "y" || is_vowel(suffix.as_bytes()[0]) => {
            return add_stems_before_vowel(rest, stems);
        }
        _ => true,
    };
    if is_unchanged {
        stems.push(rest.to_owned());
    }
}

/// Before a vowel, a silent `e` is dropped and a last consonant may be doubled.
fn add_stems_before_vowel(rest: &str, stems: &mut Vec<String>) {
    let [.., before, last] = *rest.as_bytes() else { return };
    let without_last = &rest[..rest.len() - 1];
    if last == before {
        stems.push(rest.to_owned());
        if ends_short(without_last) {
            stems.push(without_last.to_owned());
        }
    } else if last != b'e' {
        let must_double = ends_short(rest) && syllables(rest) <= 1;
        if !must_double {
            stems.push(rest.to_owned());
        }
        stems.push(format!("{rest}e"));
    }
}

/// Whether `stem` ends in one vowel and one consonant, which an ending may double.
fn ends_short(stem: &str) -> bool {
    matches!(*stem.as_bytes(), [.., a, b, c] if !is_vowel(a) && is_vowel(b) && !is_vowel(c) && !b"wxy".contains(&c))
}

fn syllables(stem: &str) -> usize {
    stem.as_bytes().split(|&letter| !is_vowel(letter)).filter(|run| !run.is_empty()).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn affixes_follow_the_rules_of_spelling() {
        let comes_from = |key: &str, stem: &str| English.stems(key).contains(&stem.to_owned());
        for (key, stem) in [
            ("glitches", "glitch"),
            ("proxied", "proxy"),
            ("grepping", "grep"),
            ("parsable", "parse"),
            ("unparse", "parse"),
            ("fuzziness", "fuzzy"),
        ] {
            assert!(comes_from(key, stem), "{key}");
        }
        for (key, stem) in [
            ("glitchs", "glitch"),
            ("proxys", "proxy"),
            ("greping", "grep"),
            ("parseing", "parse"),
            ("fuzzyness", "fuzzy"),
        ] {
            assert!(!comes_from(key, stem), "{key}");
        }
    }
}
