//! Prunes and quantises the trigram model.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::classes;
use super::sources::Sources;
use super::sphinx::{Scores, Trigrams};
use super::vocabulary::Vocabulary;
use crate::dictionary::cost::{STEPS_PER_NAT, cost_of};
use crate::model::language_model::{
    CLASSES, LanguageModel, SENTENCE_END, SENTENCE_START, UNSEEN, UNWRITTEN, Unigram, ngram_key,
};
use crate::model::sketch::Sketch;
use crate::text::chars::unaccented;

/// How many n-unigrams there is room for, of 3.7 million. Each takes four bytes.
const CAPACITY: usize = 2_400_000;

/// A word that the model has never seen is at least this rare in it.
const UNSEEN_COST: u8 = 128;

/// The listed written pairs are about this share of all running text.
const WRITTEN_COVERAGE: f64 = 0.7;

pub(super) fn compress(sources: &Sources, vocabulary: &Vocabulary) -> LanguageModel {
    let (model, words) = (&sources.spoken, vocabulary.lexicon.words());
    let id = |(word, _): &(String, Scores)| match word.as_str() {
        "<s>" => Some(SENTENCE_START),
        "</s>" => Some(SENTENCE_END),
        word => words.find(word),
    };
    let ids: Vec<Option<u32>> = model.words.iter().map(id).collect();
    // Nothing predicts the start of a sentence, so it is taken to be as common as the end.
    let share = |word: u32| {
        if ids[word as usize] == Some(SENTENCE_START) {
            -3.0
        } else {
            model.words[word as usize].1.probability
        }
    };
    // The root keeps the commonest pairs from deciding everything.
    let pairs = model
        .bigrams
        .iter()
        .map(|&(pair, scores)| (pair, (0.75 * (share(pair[0]) + scores.probability)).exp()));
    let classes = classes::cluster(ids.len(), &pairs.collect::<Vec<_>>());

    let written_total: f64 = sources.written_counts.values().sum();
    let known = model.words.iter().zip(&ids).zip(&classes.of_word).filter_map(
        |(((word, scores), id), &classes)| {
            let [cost, backoff] = quantise(*scores);
            let written = sources.written_counts.get(word).filter(|_| !word.contains('\''));
            let written_cost = written.map_or(UNWRITTEN, |count| cost_of(count / written_total));
            Some((
                word.as_str(),
                Unigram { id: (*id)?, cost, backoff: backoff as i8, written_cost, classes },
            ))
        },
    );
    let known: BTreeMap<&str, Unigram> = known.collect();
    let by_ending = classes_by_ending(&known);
    let unigram = |id| {
        let key = words.key(id);
        let spellings =
            [vocabulary.american.get(key).cloned(), Some(key.to_owned()), Some(unaccented(key))];
        let classes = by_ending.get(ending(key)).copied().unwrap_or_default();
        let unigram = spellings.iter().flatten().find_map(|key| known.get(key.as_str()));
        unigram.copied().unwrap_or(Unigram {
            cost: words.cost(id).max(UNSEEN_COST),
            classes,
            ..Unigram::UNKNOWN
        })
    };
    let unigrams = [known["<s>"], known["</s>"]].into_iter().chain(words.ids().map(unigram));
    LanguageModel {
        unigrams: unigrams.flat_map(Unigram::to_bytes).collect(),
        ngrams: Sketch::build(CAPACITY, by_worth(model, &ids, share).into_iter()),
        classes: classes.gains.into(),
        written: written_pairs(&sources.written_pairs, &known),
    }
}

fn ending(key: &str) -> &str {
    &key[key.floor_char_boundary(key.len().saturating_sub(3))..]
}

/// The usual classes of the rarer words with each ending, for words that the model lacks.
fn classes_by_ending<'a>(known: &BTreeMap<&'a str, Unigram>) -> BTreeMap<&'a str, [u8; 2]> {
    let mut votes: BTreeMap<&str, [[u32; CLASSES]; 2]> = BTreeMap::new();
    for (word, unigram) in known {
        let votes = votes.entry(ending(word)).or_insert([[0; CLASSES]; 2]);
        votes
            .iter_mut()
            .zip(unigram.classes)
            .for_each(|(votes, class)| votes[usize::from(class)] += 1);
    }
    let winner = |votes: [u32; CLASSES]| {
        (0..=u8::MAX).max_by_key(|&class| votes[usize::from(class)]).unwrap_or(0)
    };
    votes.into_iter().map(|(ending, votes)| (ending, votes.map(winner))).collect()
}

fn written_pairs(counts: &BTreeMap<String, f64>, known: &BTreeMap<&str, Unigram>) -> Sketch {
    let total = counts.values().sum::<f64>() / WRITTEN_COVERAGE;
    let entry = |(pair, count): (&String, &f64)| {
        let (first, second) = pair.split_once(' ')?;
        Some((
            ngram_key(UNSEEN, known.get(first)?.id, known.get(second)?.id),
            [cost_of(count / total), 0],
        ))
    };
    let mut entries: Vec<_> = counts.iter().filter_map(entry).collect();
    entries.sort_by_key(|&(_, [cost, _])| cost);
    Sketch::build(entries.len() * 9 / 8, entries.into_iter())
}

/// The n-unigrams, with those first whose loss would change the model most (Stolcke 1998).
fn by_worth(
    model: &Trigrams,
    ids: &[Option<u32>],
    share: impl Fn(u32) -> f64,
) -> Vec<(u64, [u8; 2])> {
    let unigram = |word: u32| model.words[word as usize].1;
    let mut bigrams: HashMap<[u32; 2], (Scores, f64)> = HashMap::default();
    for &([a, b], scores) in &model.bigrams {
        let change = scores.probability - unigram(a).backoff - unigram(b).probability;
        bigrams.insert([a, b], (scores, (share(a) + scores.probability).exp() * change.abs()));
    }
    let mut ngrams = Vec::new();
    let mut add = |worth: f64, words: [Option<u32>; 3], scores| {
        if let [Some(a), Some(b), Some(c)] = words {
            ngrams.push((worth, ngram_key(a, b, c), quantise(scores)));
        }
    };
    for &([a, b, c], probability) in &model.trigrams {
        let (Some(&(prefix, _)), Some(&(suffix, _))) = (bigrams.get(&[a, b]), bigrams.get(&[b, c]))
        else {
            continue;
        };
        let worth = (share(a) + prefix.probability + probability).exp()
            * (probability - prefix.backoff - suffix.probability).abs();
        // A trigram is only looked up once both of its bigrams are found.
        for pair in [[a, b], [b, c]] {
            bigrams.entry(pair).and_modify(|(_, own)| *own = own.max(worth));
        }
        add(worth, [a, b, c].map(|word| ids[word as usize]), Scores { probability, backoff: 0.0 });
    }
    for ([a, b], (scores, worth)) in bigrams {
        add(worth, [Some(UNSEEN), ids[a as usize], ids[b as usize]], scores);
    }
    ngrams.sort_by(|a, b| b.0.total_cmp(&a.0).then(b.1.cmp(&a.1)));
    ngrams.into_iter().map(|(_, key, value)| (key, value)).collect()
}

fn quantise(scores: Scores) -> [u8; 2] {
    [
        cost_of(scores.probability.exp()),
        (-scores.backoff * f64::from(STEPS_PER_NAT)).round() as i8 as u8,
    ]
}
