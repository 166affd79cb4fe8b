//! Candidates that add, drop or move a space.

use smallvec::SmallVec;

use crate::correct::candidate::Candidate;
use crate::correct::document::Document;
use crate::correct::lexicons::Lexicons;
use crate::dictionary::search::Reach;
use crate::dictionary::words::{MAX_LETTERS, Usage, WordId};
use crate::distance::Keyboard;
use crate::text::chars::fold;

/// The longest word that a split looks for, in bytes.
const MAX_PART: usize = 24;

/// By its length, the highest frequency cost of a word that a split may make. Lexicons are full of
/// rare short words, and any string can be cut into those.
const MAX_COST: [u8; 4] = [0, 40, 72, 104];

/// What each further word costs while looking for the best way to cut.
const PART_COST: u32 = 24;

fn part(lexicons: &Lexicons, key: &str) -> Option<WordId> {
    let words = lexicons.words();
    let id = words.find(key).filter(|&id| lexicons.suggests(id))?;
    let common = |&max: &u8| words.cost(id) <= max && words.usage(id).intersects(Usage::LOWER_CASE);
    (MAX_COST.get(key.len()).is_none_or(common) || key.contains('\'')).then_some(id)
}

/// Ways to read `key` as two words. They may share a letter (`wanto`), or have a key from above the
/// space bar between them (`forbthe`).
fn pairs<'a>(lexicons: &Lexicons, key: &str) -> Vec<Candidate<'a>> {
    let mut pairs = Vec::new();
    for (head, tail) in cuts(key) {
        let Some(first) = part(lexicons, head) else { continue };
        let tails = [
            Some(tail),
            key.get(head.len() - 1..),
            tail.strip_prefix(lexicons.rules().above_space_bar()),
        ];
        for second in tails.into_iter().filter_map(|tail| part(lexicons, tail?)) {
            let pair = Candidate::listed([first, second]);
            if !pairs.contains(&pair) {
                pairs.push(pair);
            }
        }
    }
    pairs
}

fn cuts(key: &str) -> impl DoubleEndedIterator<Item = (&str, &str)> {
    (1..key.len()).filter_map(|cut| key.split_at_checked(cut))
}

/// Ways to read `key` as a word and a misspelled word: the longest word at its start and the best
/// fix for the rest, and likewise from its end.
pub(super) fn misspelled_pairs<'a>(
    lexicons: &Lexicons,
    key: &str,
    keyboard: Keyboard,
) -> impl Iterator<Item = Candidate<'a>> {
    const REACH: Reach =
        Reach { edits: 0, anchored_edits: 90, start: 2, total: 160, beam: 0, count: 1 };
    let fix = |rest: &str| {
        let hits = lexicons.search(&lexicons.main.typed(rest, keyboard), REACH);
        hits.first().map(|hit| hit.id).filter(|&id| lexicons.words().key(id) != rest)
    };
    let cuts = || cuts(key).filter(|(head, tail)| head.len().min(tail.len()) > 2);
    let opening = cuts().rev().find_map(|(head, tail)| Some((part(lexicons, head)?, tail)));
    let closing = cuts().find_map(|(head, tail)| Some((head, part(lexicons, tail)?)));
    let pairs = [
        opening.and_then(|(first, tail)| Some([first, fix(tail)?])),
        closing.and_then(|(head, second)| Some([fix(head)?, second])),
    ];
    pairs.into_iter().flatten().map(Candidate::listed)
}

/// Ways to read `key` as several words: each cut in two, and if no one word is near (`far`), the
/// likeliest cut into more.
pub(super) fn splits<'a>(
    lexicons: &Lexicons,
    key: &str,
    far: bool,
) -> impl Iterator<Item = Candidate<'a>> {
    pairs(lexicons, key).into_iter().chain(far.then(|| run_together(lexicons, key)).flatten())
}

fn run_together<'a>(lexicons: &Lexicons, key: &str) -> Option<Candidate<'a>> {
    // For each prefix that is all words: its cost and those words.
    let mut best: Vec<Option<(u32, SmallVec<[WordId; 4]>)>> = vec![None; key.len() + 1];
    best[0] = Some((0, SmallVec::new()));
    for start in 0..key.len() {
        let Some((cost, ids)) = best[start].take() else { continue };
        for (end, known) in best.iter_mut().enumerate().skip(start + 1).take(MAX_PART) {
            let Some(id) = key.get(start..end).and_then(|key| part(lexicons, key)) else {
                continue;
            };
            let cost = cost + PART_COST + u32::from(lexicons.words().cost(id));
            if known.as_ref().is_none_or(|known| cost < known.0) {
                *known = Some((cost, ids.iter().copied().chain([id]).collect()));
            }
        }
    }
    let many =
        best.pop().flatten().filter(|(_, ids)| ids.len() > 2 && 2 * key.len() > 5 * ids.len());
    many.map(|(_, ids)| Candidate::listed(ids))
}

/// Ways to read the word at `index` and the next as one, or with their space moved by one letter.
pub(in crate::correct) fn rejoinings<'a>(document: &Document, index: usize) -> Vec<Candidate<'a>> {
    let (lexicons, words) = (document.lexicons, &document.words[index..index + 2]);
    if !document.are_spaced(index) || words[0].text.len() + words[1].text.len() >= MAX_LETTERS {
        return Vec::new();
    }
    let (first, second) = (&*fold(words[0].text), &*fold(words[1].text));
    let whole = [first, second].concat();
    let joined = lexicons.words().find(&whole).filter(|&id| lexicons.suggests(id));
    let shifted = |cut: usize| {
        let (first, second) = whole.split_at_checked(cut)?;
        Some(Candidate::listed([part(lexicons, first)?, part(lexicons, second)?]))
    };
    let earlier = shifted(whole.floor_char_boundary(first.len().saturating_sub(1)));
    let later = shifted(whole.ceil_char_boundary(first.len() + 1));
    let closed = [joined, lexicons.contraction(first, second)].into_iter().flatten();
    closed.map(|id| Candidate::listed([id])).chain(earlier).chain(later).collect()
}
