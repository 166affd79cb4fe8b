//! Ways to read one string as several listed words.

use super::questions::Joint;
use crate::correct::lookup::candidate::{Candidate, Part};
use crate::correct::lookup::input_word::InputWord;
use crate::correct::lookup::lexicons::Lexicons;
use crate::dictionary::cost::{Cost, FUNCTION_WORD};
use crate::dictionary::search::Reach;
use crate::dictionary::segment::segmentations;
use crate::dictionary::words::WordId;
use crate::text::chars::cuts;

/// The longest word that a split looks for, in bytes.
const MAX_PIECE: usize = 24;

/// What each further word costs while looking for the best way to cut: about one lost space.
const LOST_SPACE: Cost = Cost::from_nats(3.0);

/// Any string can be cut into words that have no more letters than this on average.
const CHANCE_LENGTH: f32 = 2.5;

/// The shortest part of a compound or a misspelled pair, in bytes.
const MIN_PART: usize = 3;

/// A part of a compound with fewer bytes than this must be common, since rare short words are in
/// any string. Common means among the first 7,000 or so.
const LONG_PART: usize = 5;
const COMMON_PART: Cost = Cost::from_nats(11.5);

/// A language's thousand or so commonest words cost less than this.
const EVERYDAY_WORD: Cost = Cost::from_nats(9.25);

/// Two words in a row that cost less than this are a set phrase.
const COMMON_PAIR: Cost = Cost::from_nats(12.5);

/// The one best fix for half of a misspelled pair: a fairly common word, at most two slips away.
const FOR_HALF_A_PAIR: Reach = Reach {
    edits: Cost::ZERO,
    anchored_edits: Cost::from_nats(11.25),
    start: 2,
    total: Cost::from_nats(20.0),
    beam: Cost::ZERO,
    count: 1,
};

/// Whether `key` is two ordinary words, and of which kind.
pub(super) fn joint(lexicons: &Lexicons, key: &str) -> Option<Joint> {
    cuts(key).filter_map(|(head, tail)| joint_at(lexicons, head, tail)).max()
}

fn joint_at(lexicons: &Lexicons, head: &str, tail: &str) -> Option<Joint> {
    let lexicon = lexicons.main;
    let first = lexicons.ordinary(head)?;
    let second = lexicons.ordinary(tail)?;
    let cost = |id| lexicon.words().cost(id);
    if cost(first).min(cost(second)) < FUNCTION_WORD {
        let ngrams = &lexicon.context()?.ngrams;
        let pair = ngrams.pair_cost(ngrams.unigram(first), ngrams.unigram(second))?;
        return (pair < COMMON_PAIR).then_some(Joint::RunTogether);
    }
    let is_part = |part: &str, id| {
        part.len() >= LONG_PART || part.len() >= MIN_PART && cost(id) < COMMON_PART
    };
    (is_part(head, first) && is_part(tail, second)).then_some(Joint::Compound)
}

/// Whether `key` is only everyday words without their spaces, by their counts alone.
pub(super) fn is_run_together(lexicons: &Lexicons, key: &str) -> bool {
    let is_everyday = |id| lexicons.words().cost(id) < EVERYDAY_WORD;
    let is_word = |key| lexicons.piece(key).is_some_and(is_everyday);
    let are_everyday = |words: Candidate| words.parts.iter().filter_map(Part::id).all(is_everyday);
    cuts(key).any(|(head, tail)| is_word(head) && is_word(tail))
        || many(lexicons, key).is_some_and(are_everyday)
}

/// Ways to read `key` as two words. They may share a letter (`wanto`), or have a key from above the
/// space bar between them (`forbthe`).
pub(super) fn pairs(lexicons: &Lexicons, key: &str) -> Vec<Candidate> {
    let mut pairs = Vec::new();
    for (head, tail) in cuts(key) {
        let Some(first) = lexicons.piece(head) else { continue };
        let with_shared_letter = key.get(head.len() - 1..);
        let without_stray_key = tail.strip_prefix(lexicons.rules().above_space_bar());
        for tail in [Some(tail), with_shared_letter, without_stray_key].into_iter().flatten() {
            let Some(second) = lexicons.piece(tail) else { continue };
            let pair = Candidate::listed([first, second]);
            if !pairs.contains(&pair) {
                pairs.push(pair);
            }
        }
    }
    pairs
}

/// Ways to read the input word as a word and a misspelled word: the longest word at its start and the
/// best fix for the rest, and likewise from its end.
pub(super) fn misspelled_pairs(input: &InputWord) -> Vec<Candidate> {
    let lexicons = input.lexicons;
    let cuts = cuts(&input.key).filter(|(head, tail)| head.len().min(tail.len()) >= MIN_PART);
    let mut pairs = Vec::new();
    let opening = cuts.clone().rev().find_map(|(head, tail)| Some((lexicons.piece(head)?, tail)));
    if let Some((first, tail)) = opening
        && let Some(second) = best_fix(input, tail)
    {
        pairs.push(Candidate::listed([first, second]));
    }
    let closing = cuts.clone().find_map(|(head, tail)| Some((head, lexicons.piece(tail)?)));
    if let Some((head, second)) = closing
        && let Some(first) = best_fix(input, head)
    {
        pairs.push(Candidate::listed([first, second]));
    }
    pairs
}

pub(super) fn best_fix(input: &InputWord, half: &str) -> Option<WordId> {
    let lexicons = input.lexicons;
    let hits = lexicons.search(&lexicons.main.typed(half, lexicons.keyboard), FOR_HALF_A_PAIR);
    hits.first().map(|hit| hit.id).filter(|&id| lexicons.words().key(id) != half)
}

/// The likeliest way to cut `key` into words, if that gives more than two.
pub(super) fn many(lexicons: &Lexicons, key: &str) -> Option<Candidate> {
    let piece = |letters: &str| {
        lexicons.piece(letters).map(|id| (id, LOST_SPACE + lexicons.words().cost(id)))
    };
    let words = segmentations(key, 1, MAX_PIECE, piece).next()?;
    let is_beyond_chance = key.len() as f32 > CHANCE_LENGTH * words.len() as f32;
    (words.len() > 2 && is_beyond_chance).then(|| Candidate::listed(words))
}
