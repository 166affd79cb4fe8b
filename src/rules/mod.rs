//! What differs by language: endings, contractions, affixes and respellings.

mod english;
mod german;
mod language_rules;

pub(crate) use self::english::English;
use self::german::German;
pub(crate) use self::language_rules::Rules;
use crate::text::casing::Casing;

/// German has 30 letters, and its loanwords bring a dozen more. A list with yet more letters has
/// its `ß` from foreign names.
const MAX_GERMAN_LETTERS: usize = 45;

/// A language that we have no rules for.
struct Other;

impl Rules for Other {}

/// A language of which we know only the casing.
struct Cased(Casing);

impl Rules for Cased {
    fn casing(&self) -> Casing {
        self.0
    }
}

/// The rules for a language code, such as `de`.
pub(crate) fn with_code(code: &str) -> &'static dyn Rules {
    match code.to_ascii_lowercase().as_str() {
        "en" => &English,
        "de" => &German,
        "nl" => &Cased(Casing::Dutch),
        "az" | "tr" => &Cased(Casing::Turkic),
        _ => &Other,
    }
}

/// The rules for a dictionary that comes without a code, told by the words that it `lists`.
pub(crate) fn guess(lists: impl Fn(&str) -> bool, letters: &[char]) -> &'static dyn Rules {
    if lists("und") && lists("nicht") {
        &German
    } else if lists("için") && lists("değil") {
        &Cased(Casing::Turkic)
    } else if lists("the") && lists("which") {
        &English
    } else if letters.contains(&'ß') && letters.len() < MAX_GERMAN_LETTERS {
        &German
    } else {
        &Other
    }
}

/// The language's own part of a tag: `en`, for `en-GB`.
pub(crate) fn primary(tag: &str) -> &str {
    tag.split(['-', '_']).next().unwrap_or(tag)
}
