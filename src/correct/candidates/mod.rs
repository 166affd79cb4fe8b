//! Finds what a doubted word may stand for. Context plays no part yet, so the result
//! serves every occurrence of the word.

mod confusions;
mod forms;
mod spaces;
mod terms;

use smallvec::SmallVec;

pub(super) use self::confusions::Confusions;
pub(super) use self::spaces::rejoinings;
pub(super) use self::terms::TrustedTerms;
use super::candidate::{Candidate, Part};
use super::query::Query;
use crate::dictionary::index::weight_of;
use crate::dictionary::prefix::starting_alike;
use crate::dictionary::search::{Hit, Hits, Reach, search};
use crate::dictionary::typed::total_cost;
use crate::dictionary::words::WordId;

// In cost steps, an everyday slip is 30 to 45 and an odd one 70.
const BY_LETTERS: Reach =
    Reach { edits: 48, anchored_edits: 124, start: 3, total: u16::MAX, beam: 64, count: 8 };
const BY_SOUND: Reach = Reach { anchored_edits: 100, start: 2, beam: 48, count: 12, ..BY_LETTERS };
const WITHOUT_SOUNDS: Reach = Reach { edits: 130, anchored_edits: 0, ..BY_LETTERS };
const AMONG_OWN_WORDS: Reach = Reach { edits: 100, anchored_edits: 140, ..BY_LETTERS };

/// If the nearest word's edits cost more than this, sounds are searched too.
const FAR: u16 = 56;

/// If they cost more than this, the typed word may be two words, one of them misspelled.
const LOST: u16 = 80;

/// How far the total of a word found by sound may be above the best found by letters.
const SOUND_MARGIN: u16 = 100;

/// With fewer candidates than this, relatives and words that start alike fill the list. Also
/// the most words from one sound key.
const FEW: usize = 6;

type Ids = SmallVec<[WordId; 64]>;

fn add_new(ids: &mut Ids, more: impl Iterator<Item = WordId>) {
    for id in more {
        if !ids.contains(&id) {
            ids.push(id);
        }
    }
}

/// Every candidate worth ranking.
pub(super) fn find<'a>(query: &Query<'a>, terms: &TrustedTerms<'a>) -> Vec<Candidate<'a>> {
    let lexicon = query.lexicons.main;
    let mut candidates = match lexicon.hunspell() {
        Some(hunspell) => forms::find(query, hunspell),
        None => listed(query),
    };
    for part in terms.near(query).chain(own_words(query)) {
        let key = part.key(lexicon);
        candidates.retain(|other| other.key(lexicon) != key);
        candidates.push(Candidate::of(part));
    }
    if query.is_possessive {
        candidates.retain(|other| !other.possessive && !other.key(lexicon).contains('\''));
        candidates.iter_mut().for_each(|candidate| candidate.possessive = true);
    }
    // A regular plural takes no second `s`.
    candidates.retain(|other| !other.possessive || !is_plural(query, other));
    candidates
}

/// The candidates from a table of words.
fn listed<'a>(query: &Query<'a>) -> Vec<Candidate<'a>> {
    let lexicons = query.lexicons;
    let lexicon = lexicons.main;
    let near = |reach| lexicons.search(&query.typed, reach);
    let hits = near(BY_LETTERS);
    let nearest = hits
        .iter()
        .map(|hit| hit.total.saturating_sub(weight_of(lexicon.words().cost(hit.id)).into()))
        .min()
        .unwrap_or(u16::MAX);
    // A known misspelling has its fix, however far that is.
    let far = nearest > FAR && query.fixes.is_empty();
    let mut ids: Ids = hits.iter().map(|hit| hit.id).collect();
    add_new(&mut ids, query.fixes.iter().copied().chain(query.reading));
    if far && lexicon.model().is_none() {
        add_new(&mut ids, near(WITHOUT_SOUNDS).iter().map(|hit| hit.id));
    }
    let alike =
        by_sound(query, far, &ids, hits.first().map_or(u16::MAX, |hit| hit.total + SOUND_MARGIN));
    add_new(&mut ids, alike.into_iter());
    if let Some(&likeliest) = query.fixes.first().or(ids.first()).filter(|_| ids.len() < FEW) {
        add_new(&mut ids, relatives(query, lexicon.words().key(likeliest)));
    }
    if ids.len() < FEW {
        let alike = starting_alike(lexicon.dictionary().index(), &query.typed.letters, FEW - 2);
        add_new(&mut ids, alike.into_iter().filter(|&id| lexicons.suggests(id)));
    }

    ids.iter().for_each(|&id| lexicon.prefetch(id));
    let mut candidates = Vec::with_capacity(ids.len() + 4);
    candidates.extend(ids.into_iter().map(|id| Candidate::of(Part::Listed(id))));
    // `youtube` lacks its capitals, not a space.
    if !lexicons.lists(&query.key) {
        candidates.extend(spaces::splits(lexicons, &query.key, far));
    }
    if far && nearest > LOST {
        for pair in spaces::misspelled_pairs(lexicons, &query.key, query.keyboard) {
            candidates.retain(|other| *other != pair);
            candidates.push(pair);
        }
    }
    candidates.extend(missing_apostrophe(query));
    candidates
}

fn is_plural(query: &Query, candidate: &Candidate) -> bool {
    let (lexicon, key) = (query.lexicons.main, candidate.key(query.lexicons.main));
    lexicon.rules().singular(&key).is_some() && lexicon.lemma(&key) != key
}

/// Words that sound like the typed one, are not yet `found`, and total no more than `limit`. If
/// nothing near was found, they need only sound roughly like it.
fn by_sound(query: &Query, far: bool, found: &[WordId], limit: u16) -> Ids {
    let lexicons = query.lexicons;
    let lexicon = lexicons.main;
    let Some(model) = lexicon.model() else { return Ids::new() };
    let mut alike = Ids::new();
    if far {
        add_new(
            &mut alike,
            model.sounds.near(&query.key, BY_SOUND).flat_map(|group| group.take(FEW)),
        );
    } else {
        alike.extend(model.sounds.same(&query.key).take(FEW / 2));
    }
    alike.retain(|id| !found.contains(id));
    alike.iter().for_each(|&id| lexicon.words().prefetch(id));
    let total = |id: WordId| {
        let slips = query.typed.align(&lexicon.alphabet().encode(lexicon.words().key(id)));
        total_cost(&slips) + u16::from(weight_of(lexicon.words().cost(id)))
    };
    let new = alike.into_iter().filter(|&id| lexicons.suggests(id));
    let mut hits: Hits =
        new.map(|id| Hit { total: total(id), id }).filter(|hit| hit.total <= limit).collect();
    hits.sort_unstable();
    hits.into_iter().take(BY_LETTERS.count).map(|hit| hit.id).collect()
}

/// Other forms of a likely word. A writer who gets its stem wrong may get its ending wrong too.
fn relatives(query: &Query, key: &str) -> impl Iterator<Item = WordId> {
    let lexicons = query.lexicons;
    let forms = lexicons.rules().paradigm(key).into_iter().flat_map(|(stem, endings)| {
        endings.iter().filter_map(|ending| lexicons.words().find_joined(stem, ending))
    });
    forms.filter(|&id| lexicons.suggests(id))
}

/// `Joness` or `childs` may be a possessive that the lexicon does not list.
fn missing_apostrophe<'a>(query: &Query<'a>) -> Option<Candidate<'a>> {
    let lexicons = query.lexicons;
    let (words, stem) = (lexicons.main.words(), lexicons.rules().unmarked_possessive(&query.key)?);
    let mut vocabularies = lexicons.vocabularies.iter().map(|vocabulary| vocabulary.words());
    let own = vocabularies.find_map(|words| Some(Part::Own(words.spelling(words.find(stem)?))));
    let listed = words.find(stem).filter(|&id| lexicons.suggests(id)).map(Part::Listed);
    let part = own
        .or(listed)
        .filter(|_| words.find_joined(stem, lexicons.rules().possessive()).is_none())?;
    Some(Candidate { possessive: true, ..Candidate::of(part) })
}

fn own_words<'a>(query: &Query<'a>) -> impl Iterator<Item = Part<'a>> {
    let lexicons = query.lexicons;
    lexicons.vocabularies.iter().flat_map(move |vocabulary| {
        let hits = search(
            vocabulary.dictionary().index(),
            &vocabulary.typed(&query.key, query.keyboard),
            AMONG_OWN_WORDS,
            &|_| true,
        );
        hits.into_iter().map(|hit| Part::Own(vocabulary.words().spelling(hit.id)))
    })
}
