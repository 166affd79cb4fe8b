//! How an unknown word may be made of listed ones.

use crate::correct::lexicons::Lexicons;
use crate::dictionary::cost::nats;
use crate::dictionary::hunspell::Hunspell;
use crate::dictionary::words::{Usage, WordId};

/// The shortest part of a compound, in bytes.
const MIN_PART: usize = 3;

/// A short part of a compound costs less than this many nats. Rare short words are in any string.
const COMMON: f32 = 11.5;

/// Articles, pronouns and the like cost less than this.
const FUNCTION_WORD: f32 = 6.5;

fn plain_word(lexicons: &Lexicons, key: &str) -> Option<WordId> {
    let words = lexicons.words();
    words.find(key).filter(|&id| words.usage(id).contains(Usage::LOWER_CASE | Usage::SUGGESTED))
}

/// Whether one of a word's `stems` is listed, or is a listed word with an affix.
pub(super) fn is_derived(lexicons: &Lexicons, stems: &[String]) -> bool {
    let is_listed = |stem: &String| plain_word(lexicons, stem).is_some();
    let deeper = stems.iter().flat_map(|stem| lexicons.rules().stems(stem));
    stems.iter().any(is_listed)
        || deeper.filter(|stem| stem.len() > MIN_PART).any(|stem| is_listed(&stem))
}

pub(super) fn is_prefixed(lexicons: &Lexicons, key: &str, stems: &[String]) -> bool {
    stems.iter().any(|stem| key.ends_with(stem) && plain_word(lexicons, stem).is_some())
}

/// What two listed words in one look like.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Joint {
    /// As in `toolchain`.
    Compound,
    /// As in `ofthe`.
    RunTogether,
}

pub(super) fn joint(lexicons: &Lexicons, key: &str) -> Option<Joint> {
    if let Some(hunspell) = lexicons.hunspell() {
        return is_compound(lexicons, hunspell, key).then_some(Joint::Compound);
    }
    let (lexicon, cost) = (lexicons.main, |id| nats(lexicons.words().cost(id)));
    let joint = |(head, tail): (&str, &str)| {
        let first = plain_word(lexicons, head)?;
        let second = plain_word(lexicons, tail)?;
        if cost(first).min(cost(second)) < FUNCTION_WORD {
            let pair =
                lexicon.model()?.ngrams.pair_cost(lexicon.unigram(first), lexicon.unigram(second));
            return pair.filter(|&pair| nats(pair) < COMMON + 1.0).map(|_| Joint::RunTogether);
        }
        let is_part = |part: &str, id| {
            part.len() > MIN_PART + 1 || part.len() >= MIN_PART && cost(id) < COMMON
        };
        (is_part(head, first) && is_part(tail, second)).then_some(Joint::Compound)
    };
    (1..key.len()).filter_map(|cut| key.split_at_checked(cut)).filter_map(joint).max()
}

/// Whether `key` is two long parts that the dictionary does not join. One may be a loanword.
fn is_compound(lexicons: &Lexicons, hunspell: &Hunspell, key: &str) -> bool {
    let is_part = |part: &str| {
        hunspell.is_made_of_forms(&lexicons.main.alphabet().encode(part), 1)
            || lexicons.main.is_loanword(part)
    };
    let cuts = (1..key.len()).filter_map(|cut| key.split_at_checked(cut));
    let mut long =
        cuts.filter(|(head, tail)| [head, tail].iter().all(|part| part.chars().count() > MIN_PART));
    hunspell.conventions.has_compounds && long.any(|(head, tail)| is_part(tail) && is_part(head))
}
