//! Finds the parts that terms are built of, such as `peri-` and `-graphic`, in the largest lists.

use std::collections::{BTreeMap, BTreeSet};

use super::sources::Sources;
use crate::learned::attestation::word_key;
use crate::learned::fingerprints::FingerprintTable;
use crate::learned::word_parts::{MIN_HEAD, MIN_TAIL};
use crate::text::chars::cuts;

/// A head stands before this many whole words, and a tail after this many heads.
const MIN_USES_OF_HEAD: usize = 8;
const MIN_USES_OF_TAIL: usize = 6;

/// Shorter words end longer ones by chance.
const MIN_WORD: usize = 6;

pub(super) fn table(sources: &Sources) -> FingerprintTable {
    let usual = sources.listed.iter().filter(|word| word.size < 80).map(|word| &*word.spelling);
    let is_plain = |word: &&str| word.bytes().all(|byte| byte.is_ascii_lowercase());
    let words: BTreeSet<&str> = usual.chain(sources.rare_terms()).filter(is_plain).collect();
    let all_cuts = || words.iter().flat_map(|word| cuts(word));

    let before_words =
        all_cuts().filter(|(_, tail)| tail.len() >= MIN_WORD && words.contains(tail));
    let heads = before_words.map(|(head, _)| head).filter(|head| head.len() >= MIN_HEAD);
    let heads = frequent(heads, MIN_USES_OF_HEAD);
    // Greek and Latin parts are joined by a vowel.
    let after_heads =
        all_cuts().filter(|(head, _)| head.ends_with(['o', 'i']) && heads.contains(head));
    let tails = after_heads.map(|(_, tail)| tail).filter(|tail| tail.len() >= MIN_TAIL);
    let tails = frequent(tails, MIN_USES_OF_TAIL);

    let entry = |part: &&str| (word_key(part), [&heads, &tails].map(|it| it.contains(part).into()));
    FingerprintTable::build(2 * (heads.len() + tails.len()), heads.union(&tails).map(entry))
}

fn frequent<'w>(parts: impl Iterator<Item = &'w str>, min_uses: usize) -> BTreeSet<&'w str> {
    let mut uses: BTreeMap<&str, usize> = BTreeMap::new();
    for part in parts {
        *uses.entry(part).or_default() += 1;
    }
    uses.into_iter().filter(|&(_, uses)| uses >= min_uses).map(|(part, _)| part).collect()
}
