//! Trigrams, against their definition.

use std::collections::BTreeMap;

use proptest::prelude::*;
use spelld::Budget;
use spelld::distance::{Match, TrigramIndex, trigram_similarity};

use crate::testing::seeded;

type Vector = BTreeMap<Vec<char>, f64>;

fn counts(text: &str) -> Vector {
    let mut counts = Vector::new();
    for word in text.to_lowercase().split_whitespace() {
        for trigram in Vec::from_iter(format!(" {word} ").chars()).windows(3) {
            *counts.entry(trigram.to_vec()).or_default() += 1.0;
        }
    }
    counts
}

fn cosine(a: &Vector, b: &Vector) -> f64 {
    let dot = |a: &Vector, b: &Vector| -> f64 {
        a.iter().map(|(trigram, weight)| weight * b.get(trigram).unwrap_or(&0.0)).sum()
    };
    if dot(a, b) == 0.0 { 0.0 } else { dot(a, b) / (dot(a, a) * dot(b, b)).sqrt() }
}

/// The similarity of the query to each candidate.
fn similarities(query: &str, candidates: &[String]) -> Vec<f64> {
    let all: Vec<Vector> = candidates.iter().map(|candidate| counts(candidate)).collect();
    let mut holders: BTreeMap<&Vec<char>, f64> = BTreeMap::new();
    for trigram in all.iter().flat_map(Vector::keys) {
        *holders.entry(trigram).or_default() += 1.0;
    }
    let rarity = |holders: f64| 1.0 + ((1.0 + all.len() as f64) / (1.0 + holders)).ln();
    let weighted = |counts: &Vector| -> Vector {
        let weigh = |(trigram, count): (&Vec<char>, &f64)| {
            (trigram.clone(), count * rarity(holders.get(trigram).copied().unwrap_or(0.0)))
        };
        counts.iter().map(weigh).collect()
    };
    let query = weighted(&counts(query));
    all.iter().map(|candidate| cosine(&query, &weighted(candidate))).collect()
}

#[track_caller]
fn assert_exact(query: &str, candidates: &[String], limit: usize, max: Option<f64>) {
    let all = similarities(query, candidates);
    let mut expected = all.clone();
    expected.retain(|similarity| max.is_none_or(|max| 1.0 - similarity <= max));
    expected.sort_by(|a, b| b.total_cmp(a));
    expected.truncate(limit);

    let found = TrigramIndex::new(candidates).nearest(query, limit, max, &mut Budget::unlimited());
    let found = found.unwrap();
    assert_eq!(found.len(), expected.len());
    for (found, expected) in found.iter().zip(expected) {
        assert!((found.similarity - expected).abs() < 1e-9, "{found:?} against {expected}");
        assert!((found.similarity - all[found.index]).abs() < 1e-9);
    }
    let words = |text: &str| Vec::from_iter(text.split_whitespace().map(str::to_lowercase));
    let is_reordered =
        |it: &Match| it.distance == 0.0 && words(&candidates[it.index]) != words(query);
    assert!(found.is_sorted_by_key(|found| (found.distance, is_reordered(found), found.index)));
}

#[test]
fn a_long_list_is_searched_exactly() {
    let mut random = fastrand::Rng::with_seed(1);
    // Words of lower numbers are commoner, as in real titles.
    let mut title = || {
        let word = |_| (random.f64().powi(4) * 3000.0) as u32;
        Vec::from_iter((0..5).map(word).map(|number| format!("{number:x}"))).join(" ")
    };
    let candidates: Vec<String> = (0..9000).map(|_| title()).collect();
    for limit in [1, 1, 3, 40] {
        assert_exact(&title(), &candidates, limit, None);
    }
    assert_exact(&candidates[8999], &candidates, 2, Some(0.5));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_index_equals_scoring_them_all(
        query in "[abcÉ ]{0,14}",
        candidates in prop::collection::vec("[abcé ]{0,14}", 0..40),
        limit in 0..6_usize,
        max in prop::option::of(0.01..0.99),
    ) {
        assert_exact(&query, &candidates, limit, max);
    }

    #[test]
    fn a_pair_has_the_cosine_of_its_counts(a in "a[abÉ\u{10ffff} ]{0,14}", b in "[abé\u{10ffff} ]{0,14}") {
        prop_assert!((trigram_similarity(&a, &b) - cosine(&counts(&a), &counts(&b))).abs() < 1e-12);
    }
}
