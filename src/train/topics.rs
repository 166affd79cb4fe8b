//! Counts the words that share a sentence, or an entry of WordNet.

use foldhash::HashMap;

use super::counts;
use super::trigrams::sorted;
use super::written::Text;
use crate::dictionary::letter_costs::stored;
use crate::dictionary::words::{Usage, Words};
use crate::model::fingerprints::FingerprintTable;
use crate::model::topics::{MIN_COST, Topics, pair_key, stem};
use crate::text::chars::fold;

const KEPT: usize = 400_000;

/// A pair is kept from this many meetings, and this many times more than chance would give.
const MIN_COUNT: f64 = 2.0;
const MIN_RATIO: f64 = 8.0;

/// How far apart two words of a sentence may be, counting only such words.
const WINDOW: usize = 5;

/// `definitions` are headwords with their glosses. Each counts as enough meetings on its own.
pub(super) fn learn(words: &Words, texts: &[Text], definitions: &[(String, String)]) -> Topics {
    let stems = |text: &str| -> Vec<u64> {
        let ids = counts::words(text).filter_map(|word| words.find(&fold(word)));
        let topical = ids.filter(|&id| {
            words.cost(id) >= MIN_COST
                && words.usage(id).contains(Usage::LOWER_CASE | Usage::SUGGESTED)
        });
        topical.map(|id| stem(words.key(id))).collect()
    };
    let mut meetings: HashMap<[u64; 2], f64> = HashMap::default();
    let mut meet = |mut pairs: Vec<[u64; 2]>, count: f64| {
        pairs.iter_mut().for_each(|pair| pair.sort_unstable());
        pairs.sort_unstable();
        pairs.dedup();
        pairs
            .into_iter()
            .filter(|[a, b]| a != b)
            .for_each(|pair| *meetings.entry(pair).or_default() += count);
    };
    for text in texts.iter().filter(|text| !text.is_held_out) {
        let near = |stems: Vec<u64>| {
            let after = |(at, &first): (usize, &u64)| {
                stems[at + 1..].iter().take(WINDOW).map(move |&second| [first, second])
            };
            stems.iter().enumerate().flat_map(after).collect::<Vec<_>>()
        };
        meet(
            text.sentences.iter().map(|sentence| stems(sentence)).flat_map(near).collect(),
            if text.is_technical { 0.5 } else { 1.0 },
        );
    }
    for (headword, gloss) in definitions {
        meet(
            stems(headword)
                .into_iter()
                .flat_map(|head| stems(gloss).into_iter().map(move |word| [head, word]))
                .collect(),
            MIN_COUNT,
        );
    }
    let (meetings, mut totals) = (sorted(&meetings), HashMap::<u64, f64>::default());
    for (pair, count) in &meetings {
        pair.iter().for_each(|&stem| *totals.entry(stem).or_default() += count);
    }
    let all: f64 = meetings.iter().map(|(_, count)| 2.0 * count).sum();
    let rated = meetings
        .into_iter()
        .map(|([a, b], count)| (pair_key(a, b), count, count * all / (totals[&a] * totals[&b])));
    let mut kept: Vec<_> =
        rated.filter(|&(_, count, ratio)| count >= MIN_COUNT && ratio >= MIN_RATIO).collect();
    kept.sort_by(|a, b| (b.1.sqrt() * b.2.ln()).total_cmp(&(a.1.sqrt() * a.2.ln())));
    kept.truncate(KEPT);
    Topics(FingerprintTable::build(
        kept.len() * 9 / 8,
        kept.into_iter().map(|(key, _, ratio)| (key, [stored(ratio.recip()), 0])),
    ))
}
