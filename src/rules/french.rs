//! French's rules.

use super::language_rules::Rules;

pub(super) struct French;

impl Rules for French {
    /// Those from before the Academy's dictionary of 1835, as in `avoit`, `enfans` and `estre`.
    fn old_spellings(&self) -> &'static [(&'static str, &'static str)] {
        &[
            ("oi", "ai"),
            ("ans", "ants"),
            ("ens", "ents"),
            ("ems", "emps"),
            ("y", "i"),
            ("sç", "s"),
            ("est", "êt"),
            ("est", "ét"),
            ("esm", "êm"),
            ("ost", "ôt"),
            ("oe", "œ"),
            ("ége", "ège"),
        ]
    }

    /// Since 1990, `i` and `u` need no circumflex.
    fn allows_in_place_of(&self, typed: &str, key: &str) -> bool {
        typed != key && typed == key.replace('î', "i").replace('û', "u")
    }

    /// As in `nous nous levons`, `en en parlant`, `faire faire` and `non non`.
    fn may_double(&self, key: &str) -> Option<bool> {
        Some(["en", "faire", "non", "nous", "oui", "très", "vous"].contains(&key))
    }
}
