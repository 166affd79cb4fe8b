//! Detection: what the lexicons say about one word, before its context is considered.

use super::Speller;
use crate::dictionary::cost::nats;
use crate::dictionary::words::{MAX_LETTERS, Usage, WordId};
use crate::lexicon::Lexicon;
use crate::model::Rarity;
use crate::text::chars::{Case, MISTAKEN_APOSTROPHES, canonical, fold, unaccented};

/// Endings that any noun or name may take.
const CLITICS: [&str; 4] = ["'s", "'ll", "'d", "'ve"];

/// The hundred or so commonest words cost less than this many nats.
const EVERYDAY: f32 = 7.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Standing {
    /// In the language's usual list.
    Listed(WordId),
    /// Right for another reason.
    Accepted,
    Doubted(Doubt),
    /// Not ours to judge: a number, an address, code or another script.
    Opaque,
    SentenceStart,
    SentenceEnd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Doubt {
    /// Not a word, or not in this case or dialect.
    Wrong,
    /// Unknown, but capitalised like a name.
    Unfamiliar,
    /// A rare word or name that could well be a slip for a common word.
    Rare,
}

impl Speller<'_> {
    /// Most words are plain and right, and take one look-up here. `rest` starts with `word`.
    #[inline]
    pub(super) fn plainly_listed(&self, word: &str, rest: &[u8]) -> Option<WordId> {
        let (id, usage) =
            self.lexicon.dictionary().everyday().find(rest, word.len()).or_else(|| {
                let (words, mut buffer) = (self.lexicon.words(), [0; 24]);
                let key = buffer.get_mut(..word.len())?;
                key.copy_from_slice(word.as_bytes());
                key.make_ascii_lowercase();
                words.find_bytes(key).map(|id| (id, words.usage(id)))
            })?;
        let fits_case = usage.contains(Usage::LOWER_CASE) | rest[0].is_ascii_uppercase();
        let is_plain = rest.get(1).is_none_or(|second| !second.is_ascii_uppercase());
        (fits_case & is_plain & usage.intersects(self.dialect)).then_some(id)
    }

    pub(super) fn standing(&self, word: &str) -> Standing {
        if word.len() > MAX_LETTERS * 8
            || word.contains(|c: char| c.is_numeric() || matches!(c, '_' | '&'))
        {
            return Standing::Opaque;
        }
        let (key, case) = (fold(word), Case::of(word));
        if !(1..=MAX_LETTERS).contains(&key.chars().count())
            || !self.lexicon.alphabet().covers(&key)
        {
            return Standing::Opaque;
        }
        let standing = self.look_up(word, &key, case);
        let stem = CLITICS.iter().find_map(|clitic| key.strip_suffix(clitic));
        match (standing, stem) {
            (Standing::Doubted(_), Some(stem)) if !stem.is_empty() => {
                match self.look_up(word, stem, case) {
                    Standing::Listed(_) => Standing::Accepted,
                    standing => standing,
                }
            }
            _ => standing,
        }
    }

    fn look_up(&self, word: &str, key: &str, case: Case) -> Standing {
        let usage =
            |lexicon: &Lexicon| lexicon.words().find(key).map(|id| (id, lexicon.words().usage(id)));
        let fits_case = |usage: Usage| case != Case::Lower || usage.contains(Usage::LOWER_CASE);
        let listed = usage(self.lexicon).filter(|(_, usage)| usage.intersects(Usage::ANY_DIALECT));
        if let Some((id, usage)) = listed
            && fits_case(usage)
            && usage.intersects(self.dialect)
        {
            let is_slip = case == Case::Mixed && self.holds_shift(word, id);
            return if is_slip { Standing::Doubted(Doubt::Wrong) } else { Standing::Listed(id) };
        }
        let mut own = self.vocabularies.iter().filter_map(|&vocabulary| usage(vocabulary));
        let is_miscased_own = own.clone().next().is_some();
        if own.any(|(_, usage)| fits_case(usage))
            || self
                .lexicon
                .dictionary()
                .hunspell
                .as_ref()
                .is_some_and(|hunspell| hunspell.accepts(&canonical(word)))
        {
            return Standing::Accepted;
        }
        if case == Case::Mixed {
            return Standing::Opaque;
        }
        let Some(model) = self.lexicon.model() else {
            // Without a model, capitals say little: German nouns all have one.
            return Standing::Doubted(if case == Case::Upper {
                Doubt::Unfamiliar
            } else {
                Doubt::Wrong
            });
        };
        let rarity = model.rarity(key);
        let attested = if case == Case::Lower {
            rarity.intersects(Rarity::LOWER_CASE)
        } else {
            !rarity.is_empty()
        };
        Standing::Doubted(match () {
            _ if listed.is_some() || is_miscased_own => Doubt::Wrong,
            _ if self.is_foreign(key, case) => return Standing::Accepted,
            _ if attested && !rarity.contains(Rarity::SUSPECT) => return Standing::Accepted,
            _ if attested => Doubt::Rare,
            _ if self.is_coinage(key) && !self.lexicon.is_known_misspelling(key) => Doubt::Rare,
            _ if case == Case::Lower || key.contains(MISTAKEN_APOSTROPHES) => Doubt::Wrong,
            _ => Doubt::Unfamiliar,
        })
    }

    /// Whether `word` got a second capital from a late shift key, as `THe` did. `IDs` and `OKed`
    /// are inflected acronyms, and three letters may be a degree or a unit, as `BEd` is.
    fn holds_shift(&self, word: &str, id: WordId) -> bool {
        let (words, rest) = (self.lexicon.words(), word.trim_start_matches(char::is_uppercase));
        let is_own = |own: &&Lexicon| own.words().find(words.key(id)).is_some();
        word[..word.len() - rest.len()].chars().count() == 2
            && !rest.contains(char::is_uppercase)
            && !matches!(fold(rest).as_str(), "s" | "es" | "ed" | "ing" | "'s" | "'d")
            && (rest.len() > 1 || nats(words.cost(id)) < EVERYDAY)
            && matches!(Case::of(words.spelling(id)), Case::Lower | Case::Title)
            && !self.vocabularies.iter().any(is_own)
    }

    /// Nobody types an accent by chance: `š` is a letter, and `Martín` is a name.
    fn is_foreign(&self, key: &str, case: Case) -> bool {
        !key.is_ascii()
            && (key.chars().count() == 1 || case == Case::Title && self.lists(&unaccented(key)))
    }

    /// Whether `key` is a long word behind a prefix that writers use freely, as `neurocognitive`
    /// is. `un` is no such prefix, since learners put it for `in`.
    pub(super) fn is_coinage(&self, key: &str) -> bool {
        #[rustfmt::skip]
        const PREFIXES: [&str; 31] = [
            "anti", "auto", "bio", "counter", "cyber", "eco", "electro", "geo", "hyper", "inter",
            "macro", "mega", "meta", "micro", "mini", "mis", "multi", "nano", "neuro", "non", "over",
            "post", "pre", "pseudo", "psycho", "semi", "socio", "sub", "super", "ultra", "under",
        ];
        let mut stems = PREFIXES.iter().filter_map(|prefix| key.strip_prefix(prefix));
        stems.any(|stem| {
            stem.len() > 4 && self.lexicon.words().find(stem).is_some_and(|id| self.suggests(id))
        })
    }

    /// Whether `key` is a word of the language or a vocabulary, in some case and dialect.
    pub(super) fn lists(&self, key: &str) -> bool {
        let lists = |lexicon: &&Lexicon| {
            lexicon
                .words()
                .find(key)
                .is_some_and(|id| lexicon.words().usage(id).intersects(Usage::ANY_DIALECT))
        };
        lists(&self.lexicon) || self.vocabularies.iter().any(lists)
    }

    /// Whether a word of the lexicon may be offered.
    pub(super) fn suggests(&self, id: WordId) -> bool {
        let usage = self.lexicon.words().usage(id);
        usage.contains(Usage::SUGGESTED) && usage.intersects(self.dialect)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::Dialect;

    proptest! {
        #![proptest_config(crate::testing::seeded(3000))]

        #[test]
        fn the_shortcut_agrees_with_the_full_look_up(id in 0..60_000_u32, capitals in 0..6_usize) {
            let speller = Speller::english().dialect(Dialect::British);
            let letters = speller.lexicon.words().key(id).chars().enumerate();
            let word: String = letters.map(|(at, c)| if at < capitals { c.to_ascii_uppercase() } else { c }).collect();
            match (speller.plainly_listed(&word, format!("{word}s and so on and so on").as_bytes()), speller.standing(&word)) {
                (Some(id), standing) => prop_assert_eq!(standing, Standing::Listed(id)),
                (None, standing) => prop_assert!(!word.is_ascii() || capitals > 1 || !matches!(standing, Standing::Listed(_))),
            }
        }
    }
}
