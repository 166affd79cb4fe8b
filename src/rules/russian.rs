//! Russian's rules.

use super::language_rules::Rules;

pub(super) struct Russian;

impl Rules for Russian {
    /// Those from before the reform of 1918.
    fn old_spellings(&self) -> &'static [(&'static str, &'static str)] {
        &[("ъ", ""), ("ѣ", "е"), ("і", "и"), ("ѳ", "ф"), ("аго", "ого"), ("ыя", "ые"), ("ія", "ие")]
    }

    /// The particles of indefinite pronouns, adverbs of manner with `по`, and double prepositions.
    fn hyphenates(&self, first: &str, second: &str) -> bool {
        let is_manner = ["ому", "ему", "ки", "ьи"].iter().any(|ending| second.ends_with(ending));
        matches!(second, "то" | "либо" | "нибудь" | "таки")
            || first == "кое"
            || first == "по" && is_manner
            || first == "из" && matches!(second, "за" | "под")
    }
}
