//! Persian's rules.

use super::language_rules::Rules;

/// An Arabic keyboard has letters that look like Persian's kaf and yeh, but are other characters.
const ARABIC_KAF: char = '\u{643}';
const ARABIC_YEHS: [char; 2] = ['\u{649}', '\u{64a}'];
const PERSIAN_KAF: &str = "\u{6a9}";
const PERSIAN_YEH: &str = "\u{6cc}";

pub(super) struct Persian;

impl Rules for Persian {
    fn standard_spelling(&self, key: &str) -> Option<String> {
        let standard = key.replace(ARABIC_KAF, PERSIAN_KAF).replace(ARABIC_YEHS, PERSIAN_YEH);
        (standard != key).then_some(standard)
    }
}
