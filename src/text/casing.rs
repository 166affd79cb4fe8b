//! How a language pairs its capitals with its small letters.

use super::chars::{Case, canonical};

/// Parts words in Persian, and so belongs to their spelling.
const NON_JOINER: &str = "\u{200c}";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Casing {
    #[default]
    Usual,
    /// `i` goes with `İ`, and `ı` with `I`.
    Turkic,
    /// `ij` is one letter, so both parts take the capital.
    Dutch,
}

impl Casing {
    /// The canonical, lower-case form of `word`. It keeps non-joiners.
    pub(crate) fn fold(self, word: &str) -> String {
        if word.is_ascii() && self != Self::Turkic {
            return word.to_ascii_lowercase();
        }
        let word = word.split(NON_JOINER).map(canonical).collect::<Vec<_>>().join(NON_JOINER);
        if self == Self::Turkic { word.replace('I', "ı").replace('İ', "i") } else { word }
            .to_lowercase()
    }

    pub(crate) fn case_of(self, word: &str) -> Case {
        match word.strip_prefix("IJ").map(Case::of) {
            Some(Case::Lower) if self == Self::Dutch && word.len() > 2 => Case::Title,
            _ => Case::of(word),
        }
    }

    /// `spelling` as a writer who uses this `case` would write it. Its own capitals stay.
    pub(crate) fn apply(self, case: Case, spelling: &str) -> String {
        match (self, case) {
            (Self::Turkic, Case::Upper) => spelling.replace('i', "İ").to_uppercase(),
            (Self::Turkic, Case::Title) if spelling.starts_with('i') => {
                spelling.replacen('i', "İ", 1)
            }
            (Self::Dutch, Case::Title) if spelling.starts_with("ij") => {
                spelling.replacen("ij", "IJ", 1)
            }
            _ => case.apply(spelling),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_case_comes_back_from_the_folded_word() {
        for (casing, word) in [
            (Casing::Turkic, "İyi"),
            (Casing::Turkic, "IŞIĞİ"),
            (Casing::Dutch, "IJzer"),
            (Casing::Usual, "می\u{200c}رود"),
        ] {
            assert_eq!(casing.apply(casing.case_of(word), &casing.fold(word)), word);
        }
    }
}
