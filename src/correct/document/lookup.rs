//! What the lexicons say about one word, before its context is considered.

use super::word::{Doubt, Status};
use crate::correct::lexicons::Lexicons;
use crate::dictionary::cost::nats;
use crate::dictionary::words::{MAX_LETTERS, Usage, WordId};
use crate::lexicon::Lexicon;
use crate::model::Rarity;
use crate::text::chars::{Case, MISTAKEN_APOSTROPHES, canonical, fold, unaccented};

/// The hundred or so commonest words cost less than this many nats.
const EVERYDAY: f32 = 7.0;

/// Most words are plain and right, and take one look-up here. `rest` starts with `word`.
#[inline]
pub(super) fn plainly_listed(lexicons: &Lexicons, word: &str, rest: &[u8]) -> Option<WordId> {
    let (id, usage) =
        lexicons.main.dictionary().everyday().find(rest, word.len()).or_else(|| {
            let (words, mut buffer) = (lexicons.words(), [0; 24]);
            let key = buffer.get_mut(..word.len())?;
            key.copy_from_slice(word.as_bytes());
            key.make_ascii_lowercase();
            words.find_bytes(key).map(|id| (id, words.usage(id)))
        })?;
    let fits_case = usage.contains(Usage::LOWER_CASE) | rest[0].is_ascii_uppercase();
    let is_plain = rest.get(1).is_none_or(|second| !second.is_ascii_uppercase());
    (fits_case & is_plain & usage.intersects(lexicons.dialect)).then_some(id)
}

pub(super) fn status(lexicons: &Lexicons, word: &str) -> Status {
    if word.len() > MAX_LETTERS * 8
        || word.contains(|c: char| c.is_numeric() || matches!(c, '_' | '&'))
    {
        return Status::Opaque;
    }
    let (key, case) = (fold(word), Case::of(word));
    if !(1..=MAX_LETTERS).contains(&key.chars().count()) || !lexicons.main.alphabet().covers(&key) {
        return Status::Opaque;
    }
    let status = look_up(lexicons, word, &key, case);
    let stem = lexicons.language().clitics().iter().find_map(|clitic| key.strip_suffix(clitic));
    match (status, stem) {
        (Status::Doubted(_), Some(stem)) if !stem.is_empty() => {
            match look_up(lexicons, word, stem, case) {
                Status::Listed(_) => Status::Accepted,
                status => status,
            }
        }
        _ => status,
    }
}

fn look_up(lexicons: &Lexicons, word: &str, key: &str, case: Case) -> Status {
    let usage =
        |lexicon: &Lexicon| lexicon.words().find(key).map(|id| (id, lexicon.words().usage(id)));
    let fits_case = |usage: Usage| case != Case::Lower || usage.contains(Usage::LOWER_CASE);
    let listed = usage(lexicons.main).filter(|(_, usage)| usage.intersects(Usage::ANY_DIALECT));
    if let Some((id, usage)) = listed
        && fits_case(usage)
        && usage.intersects(lexicons.dialect)
    {
        let is_slip = case == Case::Mixed && holds_shift(lexicons, word, id);
        return if is_slip { Status::Doubted(Doubt::Wrong) } else { Status::Listed(id) };
    }
    let mut own = lexicons.vocabularies.iter().filter_map(|&vocabulary| usage(vocabulary));
    let is_miscased_own = own.clone().next().is_some();
    if own.any(|(_, usage)| fits_case(usage))
        || lexicons
            .main
            .dictionary()
            .hunspell
            .as_ref()
            .is_some_and(|hunspell| hunspell.accepts(&canonical(word)))
    {
        return Status::Accepted;
    }
    if case == Case::Mixed {
        return Status::Opaque;
    }
    let Some(model) = lexicons.main.model() else {
        // Without a model, capitals say little: German nouns all have one.
        return Status::Doubted(if case == Case::Upper { Doubt::Unfamiliar } else { Doubt::Wrong });
    };
    let rarity = model.rarity(key);
    let attested = if case == Case::Lower {
        rarity.intersects(Rarity::LOWER_CASE)
    } else {
        !rarity.is_empty()
    };
    Status::Doubted(match () {
        _ if listed.is_some() || is_miscased_own => Doubt::Wrong,
        _ if is_foreign(lexicons, key, case) => return Status::Accepted,
        _ if attested && !rarity.contains(Rarity::SUSPECT) => return Status::Accepted,
        _ if attested => Doubt::Rare,
        _ if is_coinage(lexicons, key) && !lexicons.main.is_known_misspelling(key) => Doubt::Rare,
        _ if case == Case::Lower || key.contains(MISTAKEN_APOSTROPHES) => Doubt::Wrong,
        _ => Doubt::Unfamiliar,
    })
}

/// Whether `word` got a second capital from a late shift key, as `THe` did. `IDs` and `OKed`
/// are inflected acronyms, and three letters may be a degree or a unit, as `BEd` is.
fn holds_shift(lexicons: &Lexicons, word: &str, id: WordId) -> bool {
    let (words, rest) = (lexicons.words(), word.trim_start_matches(char::is_uppercase));
    let is_own = |own: &&Lexicon| own.words().find(words.key(id)).is_some();
    word[..word.len() - rest.len()].chars().count() == 2
        && !rest.contains(char::is_uppercase)
        && !lexicons.language().inflects_acronyms(&fold(rest))
        && (rest.len() > 1 || nats(words.cost(id)) < EVERYDAY)
        && matches!(Case::of(words.spelling(id)), Case::Lower | Case::Title)
        && !lexicons.vocabularies.iter().any(is_own)
}

/// Nobody types an accent by chance: `š` is a letter, and `Martín` is a name.
fn is_foreign(lexicons: &Lexicons, key: &str, case: Case) -> bool {
    !key.is_ascii()
        && (key.chars().count() == 1 || case == Case::Title && lexicons.lists(&unaccented(key)))
}

/// Whether `key` is a long word behind a prefix that writers use freely, as `neurocognitive`
/// is.
pub(in crate::correct) fn is_coinage(lexicons: &Lexicons, key: &str) -> bool {
    let mut stems =
        lexicons.language().free_prefixes().iter().filter_map(|prefix| key.strip_prefix(prefix));
    stems.any(|stem| {
        stem.len() > 4 && lexicons.words().find(stem).is_some_and(|id| lexicons.suggests(id))
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(3000))]

        #[test]
        fn the_shortcut_agrees_with_the_full_look_up(id in 0..60_000_u32, capitals in 0..6_usize) {
            let lexicons = Lexicons { main: Lexicon::english(), dialect: Usage::BRITISH, vocabularies: Vec::new() };
            let letters = lexicons.words().key(id).chars().enumerate();
            let word: String = letters.map(|(at, c)| if at < capitals { c.to_ascii_uppercase() } else { c }).collect();
            match (plainly_listed(&lexicons, &word, format!("{word}s and so on and so on").as_bytes()), status(&lexicons, &word)) {
                (Some(id), status) => prop_assert_eq!(status, Status::Listed(id)),
                (None, status) => prop_assert!(!word.is_ascii() || capitals > 1 || !matches!(status, Status::Listed(_))),
            }
        }
    }
}
