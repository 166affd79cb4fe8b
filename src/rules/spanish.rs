//! Spanish's rules. Dictionaries list few of its verbs with pronouns, and few of its diminutives.

use super::language_rules::Rules;

/// Of two pronouns on one verb, the first is one of these, and the second an object.
const PERSONAL: [&str; 5] = ["me", "te", "se", "nos", "os"];
const OBJECTS: [&str; 6] = ["lo", "la", "los", "las", "le", "les"];

/// What stands before `it` in a diminutive, and the endings that the plain word may have instead.
#[rustfmt::skip]
const DIMINUTIVES: [(&str, &[&str]); 5] = [
    ("", &["o", "a", "e", ""]),
    ("c", &["", "z", "zo", "za"]),
    ("ec", &["o", "a", ""]),
    ("qu", &["co", "ca"]),
    ("gu", &["go", "ga"]),
];

/// Shorter stems make words by chance.
const MIN_STEM: usize = 3;

const VOWELS: &str = "aeiou";
const STRESSED: &str = "áéíóú";

pub(super) struct Spanish;

impl Rules for Spanish {
    fn base_forms(&self, word: &str) -> Vec<String> {
        let mut forms = without_diminutive(word);
        forms.extend(without_pronouns(word));
        forms
    }

    fn may_double(&self, key: &str) -> Option<bool> {
        Some(["como", "muy", "no", "para", "sí"].contains(&key))
    }
}

fn without_diminutive(word: &str) -> Vec<String> {
    let singular = word.strip_suffix('s').unwrap_or(word);
    let Some(head) = singular.strip_suffix("ito").or(singular.strip_suffix("ita")) else {
        return Vec::new();
    };
    let mut forms = Vec::new();
    for (link, endings) in DIMINUTIVES {
        if let Some(stem) = head.strip_suffix(link).filter(|stem| stem.len() >= MIN_STEM) {
            forms.extend(endings.iter().map(|ending| [stem, ending].concat()));
        }
    }
    forms
}

/// The verb of `cómpralo` or `llévatelo`. Its stress stays where it was, and so must be written.
fn without_pronouns(word: &str) -> Vec<String> {
    let strip = |word: &'_ str, pronouns: &[&str]| -> Vec<String> {
        pronouns.iter().filter_map(|it| word.strip_suffix(it)).map(str::to_owned).collect()
    };
    let without_object = strip(word, &OBJECTS);
    let without_both = without_object.iter().flat_map(|rest| strip(rest, &PERSONAL));
    let mut verbs: Vec<String> = without_both.filter(|verb| shows_own_stress(verb, true)).collect();
    let without_one = without_object.into_iter().chain(strip(word, &PERSONAL));
    verbs.extend(without_one.filter(|verb| shows_own_stress(verb, false)));
    verbs.iter().map(|verb| verb.chars().map(unstressed).collect()).collect()
}

fn unstressed(letter: char) -> char {
    let place = STRESSED.chars().position(|stressed| stressed == letter);
    place.map_or(letter, |at| VOWELS.as_bytes()[at].into())
}

/// Whether `verb` has the accent that it needs before one pronoun, or before two.
fn shows_own_stress(verb: &str, precedes_two: bool) -> bool {
    let is_vowel = |letter: char| VOWELS.contains(unstressed(letter));
    let mut syllables = verb.rsplit(|letter| !is_vowel(letter)).filter(|it| !it.is_empty());
    let has_accent = |part: &str| part.contains(|letter| STRESSED.contains(letter));
    if verb.ends_with('r') {
        // An infinitive is stressed on its last syllable, which needs no accent before one pronoun.
        let is_infinitive = verb.chars().nth_back(1).is_some_and(|it| "aeiáéí".contains(it));
        return is_infinitive && syllables.next().is_some_and(|it| has_accent(it) == precedes_two);
    }
    verb.ends_with(|last| "aeon".contains(last)) && syllables.nth(1).is_some_and(has_accent)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stands_on(word: &str, base: &str) -> bool {
        Spanish.base_forms(word).iter().any(|form| form == base)
    }

    #[test]
    fn a_verb_with_pronouns_needs_its_accent() {
        assert!(stands_on("véndelas", "vende") && stands_on("mirándote", "mirando"));
        assert!(stands_on("pedirle", "pedir") && stands_on("pedírselo", "pedir"));
        assert!(!stands_on("vendelas", "vende") && !stands_on("vendélas", "vende"));
        assert!(!stands_on("pedirselo", "pedir") && !stands_on("pedírle", "pedir"));
    }

    #[test]
    fn a_diminutive_respells_its_stem() {
        assert!(stands_on("barquitos", "barco") && stands_on("amiguita", "amiga"));
        assert!(stands_on("cervecita", "cerveza") && stands_on("florecita", "flor"));
    }
}
