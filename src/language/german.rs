//! German's rules.

use super::Language;

pub(super) struct German;

impl Language for German {
    fn respellings(&self, key: &str) -> Vec<String> {
        let umlauts = key.replace("ae", "ä").replace("oe", "ö").replace("ue", "ü");
        vec![umlauts.replace("ss", "ß"), key.replace("ss", "ß"), umlauts]
    }
}
