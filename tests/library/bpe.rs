use proptest::prelude::*;
use spelld::text::Bpe;

use crate::awkward_text;
use crate::testing::seeded;

fn spell(text: &str) -> Vec<Vec<String>> {
    text.split_whitespace()
        .map(|word| word.chars().map(String::from).chain(["</w>".into()]).collect())
        .collect()
}

fn merge(words: &mut [Vec<String>], pair: &[String; 2]) {
    for word in words {
        let mut at = 0;
        while at + 1 < word.len() {
            if word[at..at + 2] == *pair {
                word.splice(at..at + 2, [pair.concat()]);
            }
            at += 1;
        }
    }
}

/// Counts every pair again before each merge.
fn train_naively(text: &str, merges: usize) -> Vec<[String; 2]> {
    let mut words = spell(text);
    let learn = || {
        let pairs: Vec<&[String; 2]> = words.iter().flat_map(|word| word.array_windows()).collect();
        let count = |pair| pairs.iter().filter(|&&other| other == pair).count();
        let best = pairs.iter().copied().rev().max_by_key(|&pair| count(pair))?.clone();
        merge(&mut words, &best);
        Some(best)
    };
    std::iter::from_fn(learn).take(merges).collect()
}

/// Callers keep their merges, so what these give must never change.
#[test]
fn merges_of_version_1_keep_their_meaning() {
    let merges = [["e", "r"], ["er", "</w>"], ["n", "e"], ["ne", "w"], ["l", "o"]];
    let bpe = Bpe::from_merges(merges.map(|pair| pair.map(String::from)).to_vec());
    assert_eq!(
        bpe.encode("newer\tlower, né"),
        ["new", "er</w>", "lo", "w", "er", ",", "</w>", "n", "é", "</w>"]
    );
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn training_equals_the_naive_algorithm(text in "(a|a|b|c|é| |</w>){0,60}", merges in 0..40_usize) {
        let trained = Bpe::train(&text, merges);
        prop_assert_eq!(trained.merges(), train_naively(&text, merges));
    }

    #[test]
    fn encoding_replays_the_merges_in_order(
        text in "[ab ]{0,40}",
        merges in prop::collection::vec(["[ab]{1,2}", "[ab]{1,2}|a?</w>"], 0..20),
    ) {
        let mut words = spell(&text);
        merges.iter().for_each(|pair| merge(&mut words, pair));
        prop_assert_eq!(Bpe::from_merges(merges).encode(&text), words.concat());
    }

    #[test]
    fn tokens_join_back_into_the_words(corpus in awkward_text(), text in awkward_text()) {
        let bpe = Bpe::train(&corpus, 30);
        prop_assert_eq!(bpe.encode(&text).concat(), spell(&text).concat().concat());
        let vocabulary = bpe.vocabulary(&corpus);
        prop_assert!(bpe.encode(&corpus).iter().all(|token| vocabulary.contains(token)));
    }
}
