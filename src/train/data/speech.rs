//! Learns how phonemes are spelled, by expectation maximisation, and indexes words by sound.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::sources::Sources;
use super::vocabulary::Vocabulary;
use crate::dictionary::alphabet::Letters;
use crate::dictionary::search::index;
use crate::dictionary::search::letter_costs::stored;
use crate::dictionary::search::trie::Key;
use crate::dictionary::usage::Usage;
use crate::dictionary::words::{WordId, Words};
use crate::learned::fingerprints::FingerprintTable;
use crate::learned::lists::Lists;
use crate::learned::sound_key::{push_symbol, sound_key};
use crate::learned::speech::{MAX_CHUNK, PHONEME_NAMES, PHONEMES, Speech, chunk_key, is_vowel};
use crate::text::chars::unaccented;

const ROUNDS: usize = 6;

/// Rarer spellings of a phoneme are dropped.
const MIN_PROBABILITY: f64 = 2e-5;

/// Before training, how readily a phoneme is written with no letter, one letter, and so on.
const BY_LENGTH: [f64; MAX_CHUNK + 1] = [0.02, 1.0, 0.2, 0.02, 0.002];

/// For each chunk of letters, its probability as the spelling of each phoneme.
type Spellings = HashMap<u64, [f64; PHONEMES]>;

pub(super) fn learn(sources: &Sources, vocabulary: &Vocabulary, pairs: &[(&str, &str)]) -> Speech {
    let (words, alphabet) = (vocabulary.lexicon.words(), vocabulary.lexicon.alphabet());
    let recorded = |key: &str| {
        let twin = vocabulary.american.get(key).and_then(|twin| sources.pronunciations.get(twin));
        sources.pronunciations.get(&unaccented(key)).or(twin).map(|all| &all[0][..])
    };
    let example = |typed: &str, meant: &str| Some((alphabet.encode(typed), recorded(meant)?));
    let usual =
        words.ids().filter(|&id| words.usage(id).contains(Usage::LOWER_CASE | Usage::SUGGESTED));
    let mut examples: Vec<_> =
        usual.filter_map(|id| example(words.key(id), words.key(id))).collect();
    let right = (0..ROUNDS)
        .fold(None, |known, _| Some(estimate(known.as_ref(), &examples)))
        .unwrap_or_default();

    let successions = successions(&examples);
    let pronounce = |id| {
        recorded(words.key(id)).map_or_else(
            || guess(&right, &successions, &alphabet.encode(&unaccented(words.key(id)))),
            <[u8]>::to_vec,
        )
    };
    let offered = |id| words.usage(id).contains(Usage::SUGGESTED);
    let pronunciations: Vec<_> =
        words.ids().map(|id| if offered(id) { pronounce(id) } else { Vec::new() }).collect();

    // Misspellings teach the model what writers try, beyond what the dictionary does.
    examples.extend(pairs.iter().filter_map(|(typed, meant)| example(typed, meant)));
    let tried = (0..2).fold(right.clone(), |known, _| estimate(Some(&known), &examples));
    let tried =
        tried.into_iter().filter(|(_, row)| row.iter().any(|&chance| chance >= MIN_PROBABILITY));
    // The empty chunk has the lowest key, and so the first row.
    let rows: BTreeMap<u64, [u8; PHONEMES]> =
        tried.map(|(chunk, row)| (chunk, row.map(stored))).collect();
    Speech {
        pronunciations: Lists::build(&pronunciations),
        chunks: FingerprintTable::build(
            rows.len() * 4,
            rows.keys().copied().zip((0..).map(u16::to_le_bytes)),
        ),
        costs: rows.into_values().flatten().collect(),
    }
}

/// Each way to end at `end` with one chunk: where it starts, and its key.
fn chunks_to(letters: &[u8], end: usize) -> impl Iterator<Item = (usize, u64)> {
    (end.saturating_sub(MAX_CHUNK)..=end).map(move |start| (start, chunk_key(&letters[start..end])))
}

/// One phoneme written as one chunk, between two nodes of an alignment lattice.
struct Edge {
    from: usize,
    to: usize,
    chunk: u64,
    phoneme: usize,
    chance: f64,
}

/// One round: counts every alignment of each example by its probability under `known`.
fn estimate(known: Option<&Spellings>, examples: &[(Letters, &[u8])]) -> Spellings {
    let mut counts = Spellings::default();
    let mut totals = [0.0; PHONEMES];
    for (letters, phonemes) in examples {
        let width = letters.len() + 1;
        // The edges of the alignment lattice, each after those that lead to it.
        let mut edges = Vec::new();
        for (i, &phoneme) in phonemes.iter().enumerate() {
            for (start, end, chunk) in (0..width).flat_map(|end| {
                chunks_to(letters, end).map(move |(start, chunk)| (start, end, chunk))
            }) {
                let untrained = BY_LENGTH[end - start];
                let seen = |known: &Spellings| {
                    known.get(&chunk).map_or(0.0, |row| row[usize::from(phoneme)])
                };
                let chance = known.map_or(untrained, |known| seen(known) + 1e-6 * untrained);
                let from = i * width + start;
                let to = (i + 1) * width + end;
                edges.push(Edge { from, to, chunk, phoneme: phoneme.into(), chance });
            }
        }
        let last = (phonemes.len() + 1) * width - 1;
        let mut forward = vec![0.0; last + 1];
        forward[0] = 1.0;
        for edge in &edges {
            forward[edge.to] += forward[edge.from] * edge.chance;
        }
        let mut backward = vec![0.0; last + 1];
        backward[last] = 1.0;
        for &Edge { from, to, chunk, phoneme, chance } in edges.iter().rev() {
            backward[from] += backward[to] * chance;
            let share = forward[from] * chance * backward[to] / forward[last];
            if share > 1e-4 {
                counts.entry(chunk).or_insert([0.0; PHONEMES])[phoneme] += share;
                totals[phoneme] += share;
            }
        }
    }
    for row in counts.values_mut() {
        for (count, total) in row.iter_mut().zip(totals) {
            *count /= total;
        }
    }
    counts
}

/// The probability of each phoneme after each other. The last row and column are a word's edge.
type Successions = [[f64; PHONEMES + 1]; PHONEMES + 1];

fn successions(examples: &[(Letters, &[u8])]) -> Successions {
    let mut counts = [[0.1; PHONEMES + 1]; PHONEMES + 1];
    for (_, phonemes) in examples {
        let sounds = || phonemes.iter().map(|&phoneme| usize::from(phoneme));
        for (before, after) in
            [PHONEMES].into_iter().chain(sounds()).zip(sounds().chain([PHONEMES]))
        {
            counts[before][after] += 1.0;
        }
    }
    counts.map(|row| row.map(|count| count / row.iter().sum::<f64>()))
}

/// The likeliest pronunciation of a word that the dictionary lacks.
fn guess(spellings: &Spellings, successions: &Successions, letters: &[u8]) -> Vec<u8> {
    // By letters read and last phoneme: the best probability, and the state before.
    let mut best = vec![[(0.0, 0, 0); PHONEMES + 1]; letters.len() + 1];
    best[0][PHONEMES].0 = 1.0;
    for end in 1..=letters.len() {
        for (start, row) in chunks_to(letters, end).filter_map(|(start, chunk)| {
            Some((start, spellings.get(&chunk).filter(|_| start < end)?))
        }) {
            for (phoneme, spelled) in row.iter().enumerate().filter(|(_, spelled)| **spelled > 0.0)
            {
                for (before, following) in successions.iter().enumerate() {
                    let chance = best[start][before].0 * following[phoneme] * spelled;
                    if chance > best[end][phoneme].0 {
                        best[end][phoneme] = (chance, start, before);
                    }
                }
            }
        }
    }
    let closing =
        |phoneme: &usize| best[letters.len()][*phoneme].0 * successions[*phoneme][PHONEMES];
    let last = (0..PHONEMES).max_by(|a, b| closing(a).total_cmp(&closing(b))).unwrap_or(0);
    let states = std::iter::successors(Some((letters.len(), last)), |&(end, phoneme)| {
        Some((best[end][phoneme].1, best[end][phoneme].2))
    });
    let mut phonemes: Vec<u8> =
        states.take_while(|&(end, _)| end > 0).map(|(_, phoneme)| phoneme as u8).collect();
    phonemes.reverse();
    phonemes
}

pub(super) struct SoundIndex {
    pub(super) groups: Lists,
    pub(super) fsts: [Vec<u8>; 2],
}

/// Files each word under the key of its spelling, and under that of its pronunciation.
pub(super) fn sound_index(words: &Words, speech: &Speech) -> SoundIndex {
    let mut groups: BTreeMap<Letters, Vec<WordId>> = BTreeMap::new();
    for id in words
        .ids()
        .filter(|&id| words.usage(id).contains(Usage::SUGGESTED) && !words.key(id).ends_with("'s"))
    {
        let (spelled, heard) = (sound_key(words.key(id)), heard_key(speech.pronunciations.get(id)));
        for key in
            [Some(heard).filter(|heard| *heard != spelled), Some(spelled)].into_iter().flatten()
        {
            groups.entry(key).or_default().push(id);
        }
    }
    groups.remove(&Letters::new());
    let key = |((letters, ids), id): ((&Letters, &Vec<WordId>), u32)| Key {
        letters: letters.clone(),
        cost: words.cost(ids[0]),
        id,
    };
    let keys = groups.iter().zip(0..).map(key);
    let lists: Vec<Vec<u8>> =
        groups.values().map(|ids| ids.iter().flat_map(|id| id.to_le_bytes()).collect()).collect();
    SoundIndex { fsts: index::compile(keys), groups: Lists::build(&lists) }
}

fn heard_key(phonemes: &[u8]) -> Letters {
    let mut key = Letters::new();
    for name in phonemes.iter().filter_map(|&phoneme| PHONEME_NAMES.split(' ').nth(phoneme.into()))
    {
        let opens = key.is_empty();
        let symbols = match name {
            "ER" if opens => "AR",
            "ER" => "R",
            "CH" | "SH" | "ZH" => "C",
            "TH" | "DH" => "Q",
            "NG" => "NG",
            "Z" => "S",
            "HH" | "W" | "Y" if !opens => "",
            _ if is_vowel(name) && opens => "A",
            _ if is_vowel(name) => "",
            _ => &name[..1],
        };
        for symbol in symbols.bytes() {
            push_symbol(&mut key, symbol.to_ascii_lowercase());
        }
    }
    key
}
