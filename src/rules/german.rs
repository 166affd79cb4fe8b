//! German's rules.

use super::language_rules::Rules;

pub(super) struct German;

impl Rules for German {
    fn respellings(&self, key: &str) -> Vec<String> {
        let umlauts = key.replace("ae", "ä").replace("oe", "ö").replace("ue", "ü");
        vec![umlauts.replace("ss", "ß"), key.replace("ss", "ß"), umlauts]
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
