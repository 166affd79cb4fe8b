//! The original Porter (1980) stemmer, in linear time.
//!
//! A stem's measure is how often a consonant follows a vowel in it. Each step finds the longest of
//! its suffixes, and replaces it if what is left has the measure that the step asks for.

type Rules = &'static [(&'static str, &'static str)];

const PLURALS: Rules = &[("sses", "ss"), ("ies", "i"), ("ss", "ss"), ("s", "")];

#[rustfmt::skip]
const DOUBLE_SUFFIXES: Rules = &[
    ("ational", "ate"), ("tional", "tion"), ("enci", "ence"), ("anci", "ance"), ("izer", "ize"),
    ("abli", "able"), ("alli", "al"), ("entli", "ent"), ("eli", "e"), ("ousli", "ous"),
    ("ization", "ize"), ("ation", "ate"), ("ator", "ate"), ("alism", "al"), ("iveness", "ive"),
    ("fulness", "ful"), ("ousness", "ous"), ("aliti", "al"), ("iviti", "ive"), ("biliti", "ble"),
];

#[rustfmt::skip]
const DERIVATIONS: Rules = &[
    ("icate", "ic"), ("ative", ""), ("alize", "al"), ("iciti", "ic"), ("ical", "ic"), ("ful", ""),
    ("ness", ""),
];

#[rustfmt::skip]
const SUFFIXES: [&str; 19] = [
    "al", "ance", "ence", "er", "ic", "able", "ible", "ant", "ement", "ment", "ent", "ion", "ou",
    "ism", "ate", "iti", "ous", "ive", "ize",
];

/// The stem of a lower-case word.
pub(super) fn stem(word: &str) -> String {
    let mut word = word.to_owned();
    replace_longest(&mut word, PLURALS, 0);
    strip_tense(&mut word);
    if word.strip_suffix('y').is_some_and(has_vowel) {
        word.replace_range(word.len() - 1.., "i");
    }
    replace_longest(&mut word, DOUBLE_SUFFIXES, 1);
    replace_longest(&mut word, DERIVATIONS, 1);
    if let Some(stem) =
        SUFFIXES.iter().filter_map(|suffix| word.strip_suffix(suffix)).min_by_key(|stem| stem.len())
        && measure(stem) > 1
        && (&word[stem.len()..] != "ion" || stem.ends_with(['s', 't']))
    {
        word.truncate(stem.len());
    }
    if word.strip_suffix('e').is_some_and(|stem| measure(stem) > usize::from(ends_short(stem))) {
        word.pop();
    }
    if word.ends_with("ll") && measure(&word) > 1 {
        word.pop();
    }
    word
}

fn replace_longest(word: &mut String, rules: Rules, min_measure: usize) {
    let matching = rules.iter().filter(|(suffix, _)| word.ends_with(suffix));
    if let Some((suffix, replacement)) = matching.max_by_key(|(suffix, _)| suffix.len()) {
        let stem = word.len() - suffix.len();
        if measure(&word[..stem]) >= min_measure {
            word.replace_range(stem.., replacement);
        }
    }
}

fn strip_tense(word: &mut String) {
    if word.ends_with("eed") {
        return replace_longest(word, &[("eed", "ee")], 1);
    }
    let Some(stem) =
        word.strip_suffix("ed").or(word.strip_suffix("ing")).filter(|stem| has_vowel(stem))
    else {
        return;
    };
    word.truncate(stem.len());
    match word.as_bytes() {
        [.., b'a', b't'] | [.., b'b', b'l'] | [.., b'i', b'z'] => word.push('e'),
        [.., a, b] if a == b && b"bdfgmnprt".contains(a) => drop(word.pop()),
        _ if measure(word) == 1 && ends_short(word) => word.push('e'),
        _ => {}
    }
}

/// For each letter, whether it is a vowel. `y` is one after a consonant.
fn vowels(stem: &str) -> impl Iterator<Item = bool> {
    stem.chars().scan(true, |vowel, letter| {
        *vowel = matches!(letter, 'a' | 'e' | 'i' | 'o' | 'u') || letter == 'y' && !*vowel;
        Some(*vowel)
    })
}

fn has_vowel(stem: &str) -> bool {
    vowels(stem).any(|vowel| vowel)
}

fn measure(stem: &str) -> usize {
    let mut after_vowel = false;
    vowels(stem).filter(|&vowel| std::mem::replace(&mut after_vowel, vowel) && !vowel).count()
}

/// Whether it ends in a consonant, a vowel and a consonant other than `w`, `x` or `y`.
fn ends_short(stem: &str) -> bool {
    let last_three = vowels(stem).fold([true; 3], |[_, b, c], vowel| [b, c, vowel]);
    last_three == [false, true, false] && !stem.ends_with(['w', 'x', 'y'])
}
