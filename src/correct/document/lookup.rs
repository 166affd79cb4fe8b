//! What the lexicons say about one word, before its context is considered.

use super::word::{Doubt, Status};
use crate::correct::lexicons::Lexicons;
use crate::dictionary::cost::nats;
use crate::dictionary::words::{MAX_LETTERS, Usage, WordId};
use crate::lexicon::Lexicon;
use crate::text::chars::{Case, MISTAKEN_APOSTROPHES, fold, unaccented};
use crate::text::look_alike;

/// The hundred or so commonest words cost less than this many nats.
const EVERYDAY: f32 = 7.0;

/// Most words are plain and right, and take one look-up here. `rest` starts with `word`.
#[inline]
pub(super) fn plainly_listed(lexicons: &Lexicons, word: &str, rest: &[u8]) -> Option<WordId> {
    let (id, usage) =
        lexicons.main.dictionary().frequent().find(rest, word.len()).or_else(|| {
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
    if word.len() > MAX_LETTERS * 8 || word.contains(['_', '&']) {
        return Status::Opaque;
    }
    let (key, case) = (fold(word), lexicons.case_of(word));
    if !(1..=MAX_LETTERS).contains(&key.chars().count()) {
        return Status::Opaque;
    }
    if key.contains(char::is_numeric) || !lexicons.main.alphabet().covers(&key) {
        let is_own = lexicons.vocabularies.iter().any(|own| own.words().find(&key).is_some());
        return if is_own { Status::Accepted } else { disguised(lexicons, word) };
    }
    let status = look_up(lexicons, word, &key, case);
    match (status, lexicons.bare(&key)) {
        (Status::Doubted(_), stem) if stem != key => match look_up(lexicons, word, stem, case) {
            Status::Listed(_) => Status::Accepted,
            status => status,
        },
        _ => status,
    }
}

fn look_up(lexicons: &Lexicons, word: &str, key: &str, case: Case) -> Status {
    let usage =
        |lexicon: &Lexicon| lexicon.words().find(key).map(|id| (id, lexicon.words().usage(id)));
    let fits_case = |usage: Usage| case != Case::Lower || usage.contains(Usage::LOWER_CASE);
    let listed = usage(lexicons.main)
        .filter(|(_, usage)| usage.intersects(Usage::ANY_DIALECT) && lexicons.hunspell().is_none());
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
        || lexicons.hunspell().is_some_and(|hunspell| hunspell.accepts(word))
    {
        return Status::Accepted;
    }
    if case == Case::Mixed {
        return disguised(lexicons, word);
    }
    let is_other_dialect = listed.is_some_and(|(_, usage)| !usage.intersects(lexicons.dialect));
    if is_miscased_own || is_other_dialect || key.contains(MISTAKEN_APOSTROPHES) {
        return Status::Doubted(Doubt::Wrong);
    }
    if lexicons.main.model().is_some() && is_foreign(lexicons, key, case)
        || inflects_own_word(lexicons, key)
    {
        return Status::Accepted;
    }
    Status::Doubted(Doubt::Unknown)
}

/// A word with digits, inner capitals or letters of another script is ours to judge only if it
/// passes for a listed one.
fn disguised(lexicons: &Lexicons, word: &str) -> Status {
    // `mode1` and `5pm` are a word and a number.
    let letters = word.trim_matches(char::is_numeric);
    let is_numbered = letters.len() < word.len() && lexicons.lists(&fold(letters));
    match lexicons.reading(word) {
        Some(_) if look_alike::mixes_scripts(word) => Status::Doubted(Doubt::Wrong),
        Some(_) if !is_numbered => Status::Doubted(Doubt::Unknown),
        _ => Status::Opaque,
    }
}

fn inflects_own_word(lexicons: &Lexicons, key: &str) -> bool {
    let is_own =
        |stem: &String| lexicons.vocabularies.iter().any(|own| own.words().find(stem).is_some());
    !lexicons.vocabularies.is_empty()
        && lexicons.rules().uninflected(key).iter().any(is_own)
        && !lexicons.main.is_known_misspelling(key)
}

/// Whether `word` got a second capital from a late shift key, as `THe` did. `IDs` and `OKed`
/// are inflected acronyms, and three letters may be a degree or a unit, as `BEd` is.
fn holds_shift(lexicons: &Lexicons, word: &str, id: WordId) -> bool {
    let (words, rest) = (lexicons.words(), word.trim_start_matches(char::is_uppercase));
    let is_own = |own: &&Lexicon| own.words().find(words.key(id)).is_some();
    word[..word.len() - rest.len()].chars().count() == 2
        && !rest.contains(char::is_uppercase)
        && !lexicons.rules().inflects_acronyms(&fold(rest))
        && (rest.len() > 1 || nats(words.cost(id)) < EVERYDAY)
        && matches!(Case::of(words.spelling(id)), Case::Lower | Case::Title)
        && !lexicons.vocabularies.iter().any(is_own)
}

/// Nobody types an accent by chance: `š` is a letter, and `Martín` is a name.
fn is_foreign(lexicons: &Lexicons, key: &str, case: Case) -> bool {
    !key.is_ascii()
        && (key.chars().count() == 1 || case == Case::Title && lexicons.lists(&unaccented(key)))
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
