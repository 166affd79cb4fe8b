//! What the corrector may ask about a language. Words are given as folded keys.

use crate::text::casing::Casing;

/// Titles from the languages that have a dictionary in most systems, but no rules here.
#[rustfmt::skip]
const TITLES: [&str; 18] = [
    "dhr", "dott", "dr", "dra", "m", "madame", "mevr", "mlle", "mme", "monsieur", "pan", "pani", "prof",
    "señor", "señora", "sig", "sr", "sra",
];

/// The defaults are for a language without rules of its own. They cover what many languages of
/// Europe share, and the English endings that their writers put on borrowed words.
pub(crate) trait Rules: Send + Sync {
    /// The ending that makes any noun or name possessive.
    fn possessive(&self) -> &'static str {
        "'s"
    }

    /// Endings that any noun or name may take, the possessive among them.
    fn clitics(&self) -> &'static [&'static str] {
        &["'s"]
    }

    /// The stem of `key`, if it may be a possessive without its apostrophe.
    fn unmarked_possessive<'k>(&self, _key: &'k str) -> Option<&'k str> {
        None
    }

    /// The stem of `key`, if it ends as a regular plural does.
    fn singular<'k>(&self, key: &'k str) -> Option<&'k str> {
        key.strip_suffix('s')
    }

    /// Endings that a writer may put in brackets after a whole word.
    fn optional_endings(&self) -> &'static [&'static str] {
        &["s", "es", "e", "n", "en"]
    }

    /// Whether an apostrophe may join these two, if the result is listed.
    fn contracts(&self, _stem: &str, _ending: &str) -> bool {
        false
    }

    /// Whether `key` is two words with an apostrophe between, and not a possessive.
    #[cfg(feature = "train")]
    fn is_contraction(&self, _key: &str) -> bool {
        false
    }

    /// Whether `ending` may follow an acronym in lower case, as in `IDs`.
    fn inflects_acronyms(&self, ending: &str) -> bool {
        matches!(ending, "s" | "'s")
    }

    /// Whether writers put an apostrophe for any letters that a speaker drops.
    fn elides_freely(&self) -> bool {
        false
    }

    /// A form in use today of the verb that `key` may be an old form of. It need not exist.
    fn modern_form(&self, _key: &str) -> Option<String> {
        None
    }

    /// The whole word, if `key` with an apostrophe after it is one cut short, as `goin'` is.
    fn unclipped(&self, _key: &str) -> Option<String> {
        None
    }

    /// What `key` may stand for, on a keyboard that lacks the language's letters.
    fn respellings(&self, _key: &str) -> Vec<String> {
        Vec::new()
    }

    /// How `key` is written today and in the language's own letters, if it may be an old spelling or
    /// have a neighbouring language's letters.
    fn standard_spelling(&self, _key: &str) -> Option<String> {
        None
    }

    /// Letters that old print has, each with those that stand there today.
    fn old_spellings(&self) -> &'static [(&'static str, &'static str)] {
        &[]
    }

    /// Whether it may put a quotation between `«` and `»`.
    fn has_guillemets(&self) -> bool {
        true
    }

    /// Whether two words are written with a hyphen between them, though no dictionary lists the pair.
    fn hyphenates(&self, _first: &str, _second: &str) -> bool {
        false
    }

    /// Words that make `word` right if a dictionary has any of them. They need not exist.
    fn base_forms(&self, _word: &str) -> Vec<String> {
        Vec::new()
    }

    /// A dictionary's `spelling`, as this variety of its language writes it.
    fn in_variety(&self, spelling: String) -> String {
        spelling
    }

    /// Whether an official spelling that dictionaries may lack has `typed` for `key`.
    fn allows_in_place_of(&self, _typed: &str, _key: &str) -> bool {
        false
    }

    /// Whether its grammar may put `key` twice in a row, if we know.
    fn may_double(&self, _key: &str) -> Option<bool> {
        None
    }

    /// Whether `typed` is how `key` is written on a keyboard that lacks the language's letters.
    fn is_transliteration(&self, typed: &str, key: &str) -> bool {
        if key.is_ascii() || key == typed {
            return false;
        }
        let without_ligatures = key.replace('œ', "oe").replace('æ', "ae");
        without_ligatures == typed || self.respellings(typed).iter().any(|word| word == key)
    }

    /// Whether its own words have accents, and not only borrowed ones.
    fn has_accents(&self) -> bool {
        true
    }

    /// Whether the abbreviations that the tokenizer knows are words of this language.
    fn knows_abbreviations(&self) -> bool {
        false
    }

    /// The stem of `key`, and the endings that make its other forms.
    fn paradigm<'k>(&self, _key: &'k str) -> Option<(&'k str, &'static [&'static str])> {
        None
    }

    /// The words that `key` may be a regular inflection of. They need not exist.
    fn uninflected(&self, _key: &str) -> Vec<String> {
        Vec::new()
    }

    /// The words that one affix, rightly spelled, may turn into `key`. They need not exist.
    fn stems(&self, _key: &str) -> Vec<String> {
        Vec::new()
    }

    /// Whether `key` announces a name, as `dr` does.
    fn is_title(&self, key: &str) -> bool {
        TITLES.contains(&key)
    }

    /// The article that goes before a consonant, and its form before a vowel.
    fn articles(&self) -> Option<[&'static str; 2]> {
        None
    }

    /// Whether the spelling of `key` shows that it is said with a vowel first.
    fn opens_with_vowel(&self, _key: &str) -> Option<bool> {
        None
    }

    /// Whether the name of `letter` starts with a vowel.
    fn letter_opens_with_vowel(&self, _letter: char) -> Option<bool> {
        None
    }

    /// Whether a word could start as `key` does. If not, it is said letter by letter.
    fn is_pronounceable(&self, _key: &str) -> bool {
        true
    }

    /// Keys that a thumb hits in place of the space bar.
    fn above_space_bar(&self) -> &'static [char] {
        &['c', 'v', 'b', 'n', 'm']
    }

    fn casing(&self) -> Casing {
        Casing::Usual
    }

    /// Whether every noun has a capital, which then does not show a name.
    fn capitalises_nouns(&self) -> bool {
        false
    }

    /// Whether `after` adds an ending to the word before it, behind a mark.
    fn continues_word(&self, _after: &str) -> bool {
        false
    }
}
