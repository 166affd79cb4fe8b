//! The distance kernels beside `rapidfuzz` and the plain two-row table.

mod common;

use common::{is_wanted, lines, race};
use fastrand::Rng;
use rapidfuzz::distance::jaro_winkler;
use rapidfuzz::distance::levenshtein::{self as rapid, Args, BatchComparator};
use spelld::Budget;
use spelld::distance::{Costs, JaroWinkler, Match, Measure, Sequence, levenshtein};

/// Each row compares about this many symbols, so that no branch predictor learns them all.
const SYMBOLS: usize = 80_000;

fn main() {
    let random = &mut Rng::with_seed(1);
    alignment_memory(random);
    for length in [8, 64, 1000, 10_000] {
        unit_costs(&format!("length {length}, unrelated"), &pairs(random, length, None));
        unit_costs(&format!("length {length}, 10% apart"), &pairs(random, length, Some(10)));
    }
    unit_costs("length 10000, 1% apart", &pairs(random, 10_000, Some(1)));
    short_pairs(random);
    nearest(random);
    if let Some(names) = lines("NAMES") {
        match_names(random, &names);
    }
    weighted(&pairs(random, 1000, None)[..8]);
}

fn word(random: &mut Rng, length: usize) -> String {
    (0..length).map(|_| random.lowercase()).collect()
}

fn short_word(random: &mut Rng) -> String {
    let length = random.usize(3..14);
    word(random, length)
}

/// Random strings, each with another that is unrelated or has `percent` of its letters edited.
fn pairs(random: &mut Rng, length: usize, percent: Option<usize>) -> Vec<[String; 2]> {
    let pair = |_| {
        let source = word(random, length);
        let Some(percent) = percent else { return [source, word(random, length)] };
        let mut target = source.clone();
        for _ in 0..(length * percent).div_ceil(100) {
            let (at, (deleted, inserted)) =
                (random.usize(..target.len()), [(1, 1), (1, 0), (0, 1)][random.usize(..3)]);
            target.replace_range(at..at + deleted, &word(random, inserted));
        }
        [source, target]
    };
    (0..SYMBOLS.div_ceil(length)).map(pair).collect()
}

/// `rapidfuzz` is given bytes, which is its fastest input.
fn unit_costs(name: &str, pairs: &[[String; 2]]) {
    let ours = || pairs.iter().map(|[a, b]| levenshtein(a, b)).sum::<usize>();
    let theirs = || pairs.iter().map(|[a, b]| rapid::distance(a.bytes(), b.bytes())).sum::<usize>();
    assert_eq!(ours(), theirs());
    race(&format!("{name} / rapidfuzz"), pairs.len(), ours, theirs);
}

/// Our time includes making the sequences and the similarities.
fn short_pairs(random: &mut Rng) {
    let pairs: Vec<_> = (0..10_000).map(|_| [short_word(random), short_word(random)]).collect();
    let measure = Measure::new(&Costs::levenshtein()).unwrap();
    let ours = || {
        let sequences: Vec<_> =
            pairs.iter().map(|[a, b]| [a.as_str().into(), b.as_str().into()]).collect();
        let scores = measure.distances(&sequences, None, &mut Budget::unlimited()).unwrap();
        scores.into_iter().flatten().map(|score| score.distance).sum::<f64>() as usize
    };
    let theirs = || pairs.iter().map(|[a, b]| rapid::distance(a.bytes(), b.bytes())).sum::<usize>();
    assert_eq!(ours(), theirs());
    race("10,000 pairs of short words / rapidfuzz", pairs.len(), ours, theirs);
}

/// Both sides may use the best distance so far as a cutoff.
fn nearest(random: &mut Rng) {
    let mut any_word = |_| short_word(random);
    let (queries, words): (Vec<_>, Vec<_>) =
        ((0..8).map(&mut any_word).collect(), (0..100_000).map(&mut any_word).collect());
    let measure = Measure::new(&Costs::levenshtein()).unwrap();
    let candidates: Vec<Sequence> = words.iter().map(|word| word.as_str().into()).collect();
    let ours = |query: &String| {
        measure
            .nearest(&query.as_str().into(), &candidates, 1, None, &mut Budget::unlimited())
            .unwrap()[0]
            .index
    };
    let theirs = |query: &String| nearest_by_rapidfuzz(query, &words);
    let (ours, theirs) =
        (|| queries.iter().map(ours).sum::<usize>(), || queries.iter().map(theirs).sum::<usize>());
    assert_eq!(ours(), theirs());
    race("nearest of 100,000 words / rapidfuzz batch", queries.len(), ours, theirs);
}

fn nearest_by_rapidfuzz(query: &str, words: &[String]) -> usize {
    let comparator = BatchComparator::new(query.bytes());
    let mut best = (usize::MAX, 0);
    for (index, word) in words.iter().enumerate() {
        let cutoff = Args::default().score_cutoff(best.0);
        if let Some(distance) = comparator.distance_with_args(word.bytes(), &cutoff) {
            best = best.min((distance, index));
        }
    }
    best.1
}

fn likest_by_rapidfuzz(query: &str, names: &[String]) -> f64 {
    let comparator = jaro_winkler::BatchComparator::new(query.bytes());
    names.iter().fold(0.0, |best, name| {
        let cutoff = jaro_winkler::Args::default().score_cutoff(best);
        comparator.similarity_with_args(name.bytes(), &cutoff).unwrap_or(best)
    })
}

/// A name is two of `parts`. Four queries in five are a listed name with a slip, and the rest are
/// strangers. Our time includes preparing the candidates.
fn match_names(random: &mut Rng, parts: &[String]) {
    let parts: Vec<&str> = parts.iter().map(String::as_str).filter(|it| it.is_ascii()).collect();
    let name = |random: &mut Rng| [(); 2].map(|()| parts[random.usize(..parts.len())]).join(" ");
    let names: Vec<String> = (0..10_000).map(|_| name(random)).collect();
    let query = |number: usize| {
        if number.is_multiple_of(5) {
            return name(random);
        }
        let mut query = names[random.usize(..names.len())].clone();
        let at = random.usize(..query.len());
        query.replace_range(at..=at, &word(random, number % 3));
        query
    };
    let queries: Vec<String> = (0..1000).map(query).collect();
    fn sequences(texts: &[String]) -> Vec<Sequence<'_>> {
        texts.iter().map(|text| text.as_str().into()).collect()
    }
    let first = |results: Vec<Vec<Match>>| results.into_iter().map(|matches| matches[0]);

    let measure = Measure::new(&Costs::levenshtein()).unwrap();
    let ours = || {
        let budget = &mut Budget::unlimited();
        let results =
            measure.nearest_each(&sequences(&queries), &sequences(&names), 1, None, budget);
        first(results.unwrap()).map(|found| found.index).sum::<usize>()
    };
    let theirs = || queries.iter().map(|query| nearest_by_rapidfuzz(query, &names)).sum::<usize>();
    assert_eq!(ours(), theirs());
    race("1,000 queries against 10,000 names / rapidfuzz batch", queries.len(), ours, theirs);

    let ours = || {
        let budget = &mut Budget::unlimited();
        let results =
            JaroWinkler.nearest_each(&sequences(&queries), &sequences(&names), 1, None, budget);
        first(results.unwrap()).map(|found| found.similarity).sum::<f64>()
    };
    let theirs = || queries.iter().map(|query| likest_by_rapidfuzz(query, &names)).sum::<f64>();
    assert!((ours() - theirs()).abs() < 1e-6);
    race("the same names by Jaro-Winkler / rapidfuzz batch", queries.len(), ours, theirs);

    let pairs = || queries.iter().zip(&names);
    let ours = |(a, b): (&String, &String)| {
        let budget = &mut Budget::unlimited();
        let score = JaroWinkler.distance(&a.as_str().into(), &b.as_str().into(), None, budget);
        score.unwrap().unwrap().similarity
    };
    let theirs = |(a, b): (&String, &String)| jaro_winkler::similarity(a.bytes(), b.bytes());
    race(
        "pairs of names by Jaro-Winkler / rapidfuzz",
        queries.len(),
        || pairs().map(ours).sum::<f64>(),
        || pairs().map(theirs).sum::<f64>(),
    );
}

fn weighted(pairs: &[[String; 2]]) {
    let measure =
        Measure::new(&Costs::levenshtein().insert(0.7).delete(1.1).substitute(1.3)).unwrap();
    let ours = |[a, b]: &[String; 2]| {
        let score = measure.distance(
            &a.as_str().into(),
            &b.as_str().into(),
            None,
            &mut Budget::unlimited(),
        );
        (score.unwrap().unwrap().distance * 10.0).round() as u32
    };
    let theirs = |[a, b]: &[String; 2]| two_rows(a.as_bytes(), b.as_bytes(), [7, 11, 13]);
    let (ours, theirs) =
        (|| pairs.iter().map(ours).sum::<u32>(), || pairs.iter().map(theirs).sum::<u32>());
    assert_eq!(ours(), theirs());
    race("weighted, length 1000, unrelated / two-row table", pairs.len(), ours, theirs);
}

fn two_rows(source: &[u8], target: &[u8], [insert, delete, substitute]: [u32; 3]) -> u32 {
    let mut above: Vec<u32> = (0..=target.len() as u32).map(|j| j * insert).collect();
    let mut row = above.clone();
    for a in source {
        row[0] = above[0] + delete;
        for (j, b) in target.iter().enumerate() {
            let paired = above[j] + if a == b { 0 } else { substitute };
            row[j + 1] = paired.min(above[j + 1] + delete).min(row[j] + insert);
        }
        std::mem::swap(&mut above, &mut row);
    }
    above[target.len()]
}

/// Runs first, since it reads the peak of the whole process. Only Linux reports that.
fn alignment_memory(random: &mut Rng) {
    const NAME: &str = "align, length 100000, 1% apart";
    if !is_wanted(NAME) {
        return;
    }
    let [source, target] = pairs(random, 100_000, Some(1)).remove(0);
    let measure = Measure::new(&Costs::levenshtein()).unwrap();
    let alignment = measure.align(
        &source.as_str().into(),
        &target.as_str().into(),
        None,
        &mut Budget::unlimited(),
    );
    assert_eq!(alignment.unwrap().unwrap().cost, levenshtein(&source, &target) as f64);
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    if let Some(peak) = status.lines().find_map(|line| line.strip_prefix("VmHWM:")) {
        println!("{NAME}: the process peaks at {}", peak.trim());
    }
}
