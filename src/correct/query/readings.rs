//! What a word of a query may stand for: a near word, several words, or one with the next.

use std::ops::Range;

use smallvec::SmallVec;

use super::keywords::Keyword;
use crate::correct::lookup::candidate::{Candidate, Measured, Part};
use crate::correct::lookup::input_word::InputWord;
use crate::correct::lookup::lexicons::Lexicons;
use crate::correct::non_word::candidates::{find, own_words};
use crate::correct::non_word::rank::{measure, shortlist};
use crate::correct::run::Run;
use crate::dictionary::cost::Cost;
use crate::dictionary::search::Reach;
use crate::dictionary::segment::segmentations;
use crate::learned::sound_key::sound_key;
use crate::text::chars::{Case, cuts};

/// The ranker of prose picks this many for the finer weighing.
const MAX_READINGS: usize = 10;

/// A valid word is only ever one slip from the word meant.
const FOR_VALID_WORDS: Reach = Reach {
    edits: Cost::from_nats(7.0),
    anchored_edits: Cost::ZERO,
    start: 0,
    total: Cost::MAX,
    beam: Cost::from_nats(10.0),
    count: 5,
};

/// Only so many of a word's followers are compared with the next. The commonest words come first.
const MAX_FOLLOWERS: usize = 128;

/// Shorter valid words are all near one another.
const MIN_VALID_WORD: usize = 3;

/// The longest word that is cut out of a longer one, in bytes, and what each cut costs.
const MAX_PIECE: usize = 20;
const CUT: Cost = Cost::from_nats(1.0);

/// Only the context can choose between `cat sat` and `cats at`, so this many ways to cut are kept.
const SEGMENTATIONS: usize = 4;

/// A piece of one or two bytes must be at least this common.
const SHORT_PIECE: Cost = Cost::from_nats(7.5);

pub(super) struct Reading {
    /// The words of the document that it would replace.
    pub(super) words: Range<usize>,
    /// Folded, with spaces between its words.
    pub(super) key: String,
    pub(super) measured: Measured,
}

impl Reading {
    pub(super) fn joins(&self) -> bool {
        self.words.len() > 1
    }
}

/// `next` is the word after it, if only a space is between them.
pub(super) fn of(
    lexicons: &Lexicons,
    previous: Option<&Keyword>,
    keyword: &Keyword,
    next: Option<&Keyword>,
    run: &Run,
) -> Vec<Reading> {
    let input = InputWord::new(lexicons, keyword.key.clone(), Case::Title);
    let mut candidates = near(&input, keyword, run.options.real_words);
    if let Some(previous) = previous.filter(|_| run.options.real_words) {
        for candidate in said_alike_after(lexicons, previous, &keyword.key).map(Candidate::of) {
            if !candidates.contains(&candidate) {
                candidates.push(candidate);
            }
        }
    }
    for split in splits(lexicons, &keyword.key)
        .filter(|_| !keyword.status.is_right() || run.options.real_words)
    {
        let key = split.key(lexicons.main);
        candidates.retain(|other| other.key(lexicons.main) != key);
        candidates.push(split);
    }

    let mut readings = Vec::new();
    for measured in shortlist(&input, candidates, &run.weights.non_word) {
        let key = measured.candidate.key(lexicons.main).into_owned();
        let adds_apostrophe = key.contains('\'') && !keyword.key.contains('\'');
        let is_new = key != keyword.key || keyword.touches_digit();
        let escapes_operator = keyword.is_required && key.contains(' ');
        if is_new && !adds_apostrophe && !escapes_operator && !measured.candidate.adds_possessive {
            readings.push(Reading { words: keyword.index..keyword.index + 1, key, measured });
        }
    }
    readings.truncate(MAX_READINGS);

    if let Some(next) = next {
        let key = [&*keyword.key, &next.key].concat();
        if let Some(joined) = lexicons.part(&key) {
            let input = input.retyped(format!("{} {}", keyword.key, next.key));
            let measured = measure(&input, Candidate::of(joined), Cost::ZERO);
            readings.push(Reading { words: keyword.index..next.index + 1, key, measured });
        }
    }
    readings
}

fn near(input: &InputWord, keyword: &Keyword, doubts_valid_words: bool) -> Vec<Candidate> {
    let lexicons = input.lexicons;
    if !keyword.status.is_right() {
        return find(input, std::iter::empty());
    }
    let mut parts = Vec::new();
    if keyword.touches_digit() {
        parts.extend(lexicons.part(&keyword.key));
    }
    if doubts_valid_words && keyword.key.len() >= MIN_VALID_WORD {
        if lexicons.profile().is_some() {
            parts.extend(own_words(input));
        } else {
            parts.extend(
                lexicons
                    .search(&input.typed, FOR_VALID_WORDS)
                    .iter()
                    .map(|hit| Part::Listed(hit.id)),
            );
        }
    }
    let mut candidates: Vec<Candidate> = Vec::new();
    for candidate in parts.into_iter().map(Candidate::of) {
        if !candidates.contains(&candidate) {
            candidates.push(candidate);
        }
    }
    candidates
}

/// The words that follow the `previous` one in a profile, and are said as `key` is. No search by
/// letters leads from `air` to `Eyre`.
fn said_alike_after(
    lexicons: &Lexicons,
    previous: &Keyword,
    key: &str,
) -> impl Iterator<Item = Part> {
    let mut parts = Vec::new();
    if let Some((profile, words)) = lexicons.profile()
        && words.find(key).is_none()
        && let Some(previous) = words.find(&previous.key)
    {
        let sound = sound_key(key);
        let followers = profile.ngrams.words_after(previous).take(MAX_FOLLOWERS);
        for id in followers.filter(|&id| !sound.is_empty() && sound_key(words.key(id)) == sound) {
            parts.extend(lexicons.part(words.key(id)));
        }
    }
    parts.into_iter()
}

/// A word that may be cut out of a longer one, with what its frequency and its cut cost.
fn piece(lexicons: &Lexicons, key: &str) -> Option<(Part, Cost)> {
    let part = lexicons.part(key)?;
    let cost = part.cost(lexicons.main) - lexicons.own_gain(&part);
    (key.len() > 2 || cost < SHORT_PIECE).then_some((part, CUT + cost))
}

/// Each way to read `key` as two words, and the likeliest ways to read it as more.
fn splits(lexicons: &Lexicons, key: &str) -> impl Iterator<Item = Candidate> {
    let pair = |(head, tail)| Some([piece(lexicons, head)?.0, piece(lexicons, tail)?.0].into());
    let many = segmentations(key, SEGMENTATIONS, MAX_PIECE, |letters| piece(lexicons, letters));
    let many = many.map(SmallVec::from_iter);
    let all = cuts(key).filter_map(pair).chain(many.filter(|parts: &SmallVec<_>| parts.len() > 2));
    all.map(|parts| Candidate { parts, adds_possessive: false })
}
