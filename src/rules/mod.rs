//! What differs by language: endings, contractions, affixes and respellings.

mod english;
mod french;
mod german;
mod language_rules;
mod persian;
mod russian;
mod spanish;

pub(crate) use self::english::English;
use self::french::French;
use self::german::German;
pub(crate) use self::language_rules::Rules;
use self::persian::Persian;
use self::russian::Russian;
use self::spanish::Spanish;
use crate::text::casing::Casing;

/// German has 30 letters, and its loanwords bring a dozen more. A list with yet more letters has
/// its `ß` from foreign names.
const MAX_GERMAN_LETTERS: usize = 45;

/// A language that we have no rules for.
struct Other;

impl Rules for Other {}

struct Dutch;

impl Rules for Dutch {
    fn casing(&self) -> Casing {
        Casing::Dutch
    }

    /// Its dictionary lists the words that take `'s`.
    fn clitics(&self) -> &'static [&'static str] {
        &[]
    }

    /// As in `dat dat kan` and `als je je haast`.
    fn may_double(&self, key: &str) -> Option<bool> {
        let is_right = ["dat", "die", "er", "het", "je", "u", "ze", "zijn"].contains(&key);
        let is_wrong = ["de", "een", "en", "te"].contains(&key);
        (is_right || is_wrong).then_some(is_right)
    }
}

struct Turkic;

impl Rules for Turkic {
    fn casing(&self) -> Casing {
        Casing::Turkic
    }

    /// Nearly any word makes an adverb by standing twice, but no conjunction does.
    fn may_double(&self, key: &str) -> Option<bool> {
        Some(!["ama", "da", "de", "ile", "ki", "ve", "veya", "və"].contains(&key))
    }
}

/// These have rules of their own, and are offered wherever their language has a dictionary.
#[cfg(feature = "cli")]
pub(crate) const VARIETIES: [&str; 1] = ["de-CH"];

/// The rules for a language tag, such as `de` or `de-CH`.
pub(crate) fn with_tag(tag: &str) -> &'static dyn Rules {
    let tag = tag.to_ascii_lowercase();
    match primary(&tag) {
        "en" => &English,
        "de" if ["de-ch", "de-li"].contains(&&*tag) => &German::Swiss,
        "de" => &German::Standard,
        "es" => &Spanish,
        "fa" => &Persian,
        "fr" => &French,
        "nl" => &Dutch,
        "ru" => &Russian,
        "az" | "tr" => &Turkic,
        _ => &Other,
    }
}

/// The rules for a dictionary that comes without a code, told by the words that it `lists`.
pub(crate) fn guess(lists: impl Fn(&str) -> bool, letters: &[char]) -> &'static dyn Rules {
    if lists("und") && lists("nicht") {
        &German::Standard
    } else if lists("también") && lists("porque") {
        &Spanish
    } else if lists("beaucoup") && lists("toujours") {
        &French
    } else if lists("который") && lists("только") {
        &Russian
    } else if lists("için") && lists("değil") {
        &Turkic
    } else if lists("the") && lists("which") {
        &English
    } else if letters.contains(&'ß') && letters.len() < MAX_GERMAN_LETTERS {
        &German::Standard
    } else {
        &Other
    }
}

/// The language's own part of a tag: `en`, for `en-GB`.
pub(crate) fn primary(tag: &str) -> &str {
    tag.split(['-', '_']).next().unwrap_or(tag)
}
