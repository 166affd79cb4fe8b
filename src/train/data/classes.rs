//! Groups words that keep the same company (Dhillon, Mallela and Modha 2003). The classes come out
//! much like parts of speech, and judge the word pairs that the trigram model has never seen.

use super::trigrams::BREAK;
use crate::dictionary::cost::Cost;
use crate::learned::fingerprints::FingerprintTable;
use crate::learned::language_model::{CLASSES, class_key};

const ROUNDS: usize = 16;

/// The share of independence mixed into each pair of classes, so that none is impossible.
const SMOOTHING: f64 = 0.02;

/// How many triples of classes are kept, and how many chance meetings each is credited with.
const TRIPLES: usize = 240_000;
const TRIPLE_PRIOR: f64 = 2.0;

pub(super) struct Classes {
    /// For each word, its class as the first of a pair and as the second. Class 0 stays empty.
    pub(super) of_word: Vec<[u8; 2]>,
    /// For each two classes, how much likelier than chance they are to meet.
    pub(super) gains: Vec<u8>,
}

/// `pairs` are bigrams of the words `0..count`, each with its weight.
pub(super) fn cluster(count: usize, pairs: &[([u32; 2], f64)]) -> Classes {
    let mut company = [vec![Vec::new(); count], vec![Vec::new(); count]];
    for &([a, b], weight) in pairs {
        company[0][a as usize].push((b as usize, weight));
        company[1][b as usize].push((a as usize, weight));
    }
    // The commonest words each seed a class, and the rest start in the last.
    let mut by_weight: Vec<usize> = (0..count).collect();
    by_weight
        .sort_by_key(|&word| std::cmp::Reverse(company[0][word].len() + company[1][word].len()));
    let mut of_word = vec![[(CLASSES - 1) as u8; 2]; count];
    for (class, &word) in (1..=u8::MAX).zip(&by_weight) {
        of_word[word] = [class; 2];
    }
    for side in (0..2 * ROUNDS).map(|round| round % 2) {
        let gains = gains(pairs, &of_word, 1 - side);
        for (word, company) in company[side].iter().enumerate() {
            let mut met = [0.0; CLASSES];
            for &(other, weight) in company {
                met[usize::from(of_word[other][1 - side])] += weight;
            }
            of_word[word][side] = if company.is_empty() { 0 } else { best_class(&met, &gains) };
        }
    }
    Classes {
        gains: gains(pairs, &of_word, 0).into_iter().flatten().map(quantise).collect(),
        of_word,
    }
}

/// The class that gains most from meeting each other class as often as a word has `met` it.
fn best_class(met: &[f64; CLASSES], gains: &[[f64; CLASSES]]) -> u8 {
    let mut fits = [0.0; CLASSES];
    for (weight, gains) in met.iter().zip(gains).filter(|(weight, _)| **weight > 0.0) {
        for (fit, gain) in fits.iter_mut().zip(gains) {
            *fit += weight * gain;
        }
    }
    (1..CLASSES).max_by(|&a, &b| fits[a].total_cmp(&fits[b])).unwrap_or(0) as u8
}

/// How much likelier a class is after two others than after the second alone. Triples that never
/// occur are kept too, if chance should have made them.
pub(super) fn triples<'a>(
    texts: impl Iterator<Item = &'a Vec<u32>>,
    of_word: &[[u8; 2]],
) -> FingerprintTable {
    // By the middle class, then the first, then the last.
    let mut counts = vec![vec![[0.0; CLASSES]; CLASSES]; CLASSES];
    for text in texts {
        let mut windows: Vec<_> =
            text.array_windows().filter(|words| !words.contains(&BREAK)).collect();
        windows.sort_unstable();
        windows.dedup();
        for &[a, b, c] in windows {
            let class = |word: u32, side: usize| usize::from(of_word[word as usize][side]);
            counts[class(b, 0)][class(a, 0)][class(c, 1)] += 1.0;
        }
    }
    let mut entries = Vec::new();
    for (b, counts) in (0..=u8::MAX).zip(&counts) {
        let lasts: [f64; CLASSES] = std::array::from_fn(|c| counts.iter().map(|row| row[c]).sum());
        let total = lasts.iter().sum::<f64>().max(1.0);
        for (a, row) in (0..=u8::MAX).zip(counts) {
            let share = row.iter().sum::<f64>() / total;
            for (c, (count, last)) in (0..=u8::MAX).zip(row.iter().zip(lasts)) {
                let gain = ((count + TRIPLE_PRIOR) / (share * last + TRIPLE_PRIOR)).ln();
                entries.push(((count - share * last) * gain, class_key(a, b, c), quantise(gain)));
            }
        }
    }
    entries.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    FingerprintTable::build(
        TRIPLES * 9 / 8,
        entries[..TRIPLES].iter().map(|&(_, key, gain)| (key, [gain, 0])),
    )
}

fn quantise(gain: f64) -> u8 {
    Cost::from_nats(gain as f32).to_signed_byte()
}

/// Pointwise mutual information, with a row for each class of `side`.
fn gains(pairs: &[([u32; 2], f64)], of_word: &[[u8; 2]], side: usize) -> Vec<[f64; CLASSES]> {
    let mut joint = vec![[0.0; CLASSES]; CLASSES];
    let mut rows = [0.0; CLASSES];
    let mut columns = [0.0; CLASSES];
    for &(pair, weight) in pairs {
        let [row, column] =
            [side, 1 - side].map(|side| usize::from(of_word[pair[side] as usize][side]));
        joint[row][column] += weight;
        rows[row] += weight;
        columns[column] += weight;
    }
    let total: f64 = rows.iter().sum();
    for (cells, row) in joint.iter_mut().zip(rows) {
        for (cell, column) in cells.iter_mut().zip(columns) {
            *cell = if row * column > 0.0 {
                (*cell * total / (row * column) + SMOOTHING).ln()
            } else {
                0.0
            };
        }
    }
    joint
}
