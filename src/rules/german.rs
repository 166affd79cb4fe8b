//! German's rules.

use super::language_rules::Rules;

pub(super) enum German {
    Standard,
    /// Switzerland and Liechtenstein write `ss` for every `ß`.
    Swiss,
}

impl Rules for German {
    fn respellings(&self, key: &str) -> Vec<String> {
        let umlauts = key.replace("ae", "ä").replace("oe", "ö").replace("ue", "ü");
        vec![umlauts.replace("ss", "ß"), key.replace("ss", "ß"), umlauts]
    }

    /// The reform of 1996 turned `daß` into `dass`.
    fn standard_spelling(&self, key: &str) -> Option<String> {
        key.contains('ß').then(|| key.replace('ß', "ss"))
    }

    /// Those from before the reforms of 1901 and 1996.
    fn old_spellings(&self) -> &'static [(&'static str, &'static str)] {
        &[
            ("th", "t"),
            ("ß", "ss"),
            ("niß", "nis"),
            ("ss", "ß"),
            ("ey", "ei"),
            ("c", "k"),
            ("c", "z"),
            ("dt", "t"),
            ("aa", "a"),
            ("oo", "o"),
            ("ph", "f"),
            ("ire", "iere"),
            ("irt", "iert"),
            ("iru", "ieru"),
            ("gieb", "gib"),
            ("mmt", "mt"),
            ("ae", "ä"),
            ("oe", "ö"),
            ("ue", "ü"),
        ]
    }

    fn base_forms(&self, word: &str) -> Vec<String> {
        if matches!(self, Self::Standard) || !word.contains("ss") {
            return Vec::new();
        }
        let with_one = |(at, _)| [&word[..at], "ß", &word[at + 2..]].concat();
        word.match_indices("ss").map(with_one).chain([word.replace("ss", "ß")]).collect()
    }

    fn in_variety(&self, spelling: String) -> String {
        match self {
            Self::Standard => spelling,
            Self::Swiss => spelling.replace('ß', "ss"),
        }
    }

    /// An article may follow the relative pronoun that it looks like, and one pronoun another.
    fn may_double(&self, key: &str) -> Option<bool> {
        Some(["das", "dem", "den", "der", "die", "es", "ihr", "sehr", "sie"].contains(&key))
    }

    fn is_title(&self, key: &str) -> bool {
        matches!(key, "dr" | "fr" | "frau" | "herr" | "herrn" | "hr" | "prof" | "professor")
    }

    fn capitalises_nouns(&self) -> bool {
        true
    }

    /// As in `Ärzt:innen` and `jede*r`.
    fn continues_word(&self, after: &str) -> bool {
        let ending = after.strip_prefix([':', '*', '/']).map(|rest| rest.trim_start_matches('-'));
        ending.is_some_and(|rest| {
            rest.starts_with("in")
                || rest.starts_with(['e', 'n', 'r']) && !rest[1..].starts_with(char::is_alphabetic)
        })
    }
}
