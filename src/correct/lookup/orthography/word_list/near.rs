//! The listed words that are near a typed one, by their letters or their sounds.

use smallvec::SmallVec;

use crate::correct::lookup::candidate::{Candidate, Part};
use crate::correct::lookup::orthography::splits;
use crate::correct::lookup::query::Query;
use crate::dictionary::cost::Cost;
use crate::dictionary::search::alignment::total_cost;
use crate::dictionary::search::prefix::starting_alike;
use crate::dictionary::search::trie::weight_of;
use crate::dictionary::search::{Hit, Hits, Reach};
use crate::dictionary::words::WordId;
use crate::learned::sound::Sounds;

// An everyday slip costs 4 to 5.5 nats, and an odd one 9. Each reach below was widened until the
// corpora gained no more from it.

/// One everyday slip anywhere, or three in a word with a right start or end.
const BY_LETTERS: Reach = Reach {
    edits: Cost::from_nats(6.0),
    anchored_edits: Cost::from_nats(15.5),
    start: 3,
    total: Cost::MAX,
    beam: Cost::from_nats(8.0),
    count: 8,
};

/// Two slips in a word with a right start or end, and a total within the margin of the fix's.
const BESIDE_A_FIX: Reach = Reach { anchored_edits: Cost::from_nats(11.0), ..BY_LETTERS };
const FIX_MARGIN: Cost = Cost::from_nats(5.5);

/// Sound keys are shorter than words, so fewer of their symbols anchor, and fewer may be wrong.
const BY_SOUND: Reach = Reach {
    anchored_edits: Cost::from_nats(12.5),
    start: 2,
    beam: Cost::from_nats(6.0),
    count: 12,
    ..BY_LETTERS
};

/// Three slips anywhere. This is slow, so it is only for languages whose sounds are not known.
const WITHOUT_SOUNDS: Reach =
    Reach { edits: Cost::from_nats(16.25), anchored_edits: Cost::ZERO, ..BY_LETTERS };

/// If the nearest word's edits cost more than an everyday slip, the search goes further.
const FAR: Cost = Cost::from_nats(7.0);

/// If they cost more than an odd one, the typed word may be two words, one of them misspelled.
const VERY_FAR: Cost = Cost::from_nats(10.0);

/// How far the total of a word found by sound may be above the best found by letters.
const SOUND_MARGIN: Cost = Cost::from_nats(12.5);

/// A caller gets five suggestions by default. With fewer candidates than this, relatives and words
/// that start alike fill the list.
const FULL_LIST: usize = 6;

/// How many words are taken from one sound key: the typed word's own, and one that is near it.
const WORDS_OF_SAME_SOUND: usize = 3;
const WORDS_OF_NEAR_SOUND: usize = 6;

const WORDS_STARTING_ALIKE: usize = 4;

/// Distinct words, in the order in which they were found.
#[derive(Default)]
struct Found(SmallVec<[WordId; 64]>);

impl Found {
    fn add(&mut self, ids: impl IntoIterator<Item = WordId>) {
        for id in ids {
            if !self.0.contains(&id) {
                self.0.push(id);
            }
        }
    }
}

pub(super) fn candidates(query: &Query) -> Vec<Candidate> {
    let lexicons = query.lexicons;
    let hits = lexicons.search(&query.typed, reach(query));
    let edits = hits.iter().map(|hit| hit.total - weight_of(lexicons.words().cost(hit.id)));
    let nearest = edits.min().unwrap_or(Cost::MAX);
    // A known misspelling has its fix, however far that is.
    let is_far = nearest > FAR && query.fixes.is_empty();

    let mut candidates: Vec<_> =
        single_words(query, &hits, is_far).map(|id| Candidate::listed([id])).collect();
    // `youtube` lacks its capitals, not a space.
    if !lexicons.lists(&query.key) {
        candidates.extend(splits::pairs(lexicons, &query.key));
        if is_far {
            candidates.extend(splits::many(lexicons, &query.key));
        }
    }
    if is_far && nearest > VERY_FAR {
        for pair in splits::misspelled_pairs(query) {
            candidates.retain(|other| *other != pair);
            candidates.push(pair);
        }
    }
    candidates.extend(unlisted_possessive(query));
    candidates
}

/// A known fix is nearly always right, so only the words that could rival it are sought.
fn reach(query: &Query) -> Reach {
    match query.fixes.iter().map(|&id| total_of(query, id)).min() {
        Some(total) => Reach { total: total + FIX_MARGIN, ..BESIDE_A_FIX },
        None => BY_LETTERS,
    }
}

/// As a search would count it.
fn total_of(query: &Query, id: WordId) -> Cost {
    let lexicon = query.lexicons.main;
    let edits = query.typed.align(&lexicon.alphabet().encode(lexicon.words().key(id)));
    total_cost(&edits) + weight_of(lexicon.words().cost(id))
}

/// The `hits`, and the words that other ways of looking add to them.
fn single_words(query: &Query, hits: &Hits, is_far: bool) -> impl Iterator<Item = WordId> {
    let lexicons = query.lexicons;
    let lexicon = lexicons.main;
    let mut found = Found::default();
    found.add(hits.iter().map(|hit| hit.id));
    found.add(query.fixes.iter().copied().chain(query.look_alike));
    if let Some(errors) = lexicon.errors() {
        let alike = sounding_alike(query, &errors.sounds, is_far);
        let limit = hits.first().map_or(Cost::MAX, |best| best.total + SOUND_MARGIN);
        found.add(nearest_by_letters(query, alike, &found, limit));
    } else if is_far {
        found.add(lexicons.search(&query.typed, WITHOUT_SOUNDS).iter().map(|hit| hit.id));
    }

    if found.0.len() < FULL_LIST
        && let Some(&likeliest) = query.fixes.first().or(found.0.first())
    {
        found.add(relatives(query, likeliest));
    }
    if found.0.len() < FULL_LIST {
        let index = lexicon.dictionary().index();
        let alike = starting_alike(index, &query.typed.letters, WORDS_STARTING_ALIKE);
        found.add(alike.into_iter().filter(|&id| lexicons.suggests(id)));
    }

    // The ranker will read these next.
    for &id in &found.0 {
        lexicon.words().prefetch(id);
        if let Some(context) = lexicon.context() {
            context.ngrams.prefetch(id);
        }
        if let Some(errors) = lexicon.errors() {
            crate::simd::prefetch(errors.speech.pronunciations.get(id), 0);
        }
    }
    found.0.into_iter()
}

/// If nothing near was found by letters, words need only sound roughly like the typed one.
fn sounding_alike(query: &Query, sounds: &Sounds, is_far: bool) -> Found {
    let mut alike = Found::default();
    if is_far {
        for group in sounds.near(&query.key, BY_SOUND) {
            alike.add(group.take(WORDS_OF_NEAR_SOUND));
        }
    } else {
        alike.add(sounds.same(&query.key).take(WORDS_OF_SAME_SOUND));
    }
    alike
}

/// The best few of `words` that are not yet `found`, and whose totals are within `limit`.
fn nearest_by_letters(
    query: &Query,
    mut words: Found,
    found: &Found,
    limit: Cost,
) -> impl Iterator<Item = WordId> + use<> {
    let lexicon = query.lexicons.main;
    words.0.retain(|id| !found.0.contains(id) && query.lexicons.suggests(*id));
    for &id in &words.0 {
        lexicon.words().prefetch(id);
    }
    let mut hits = Hits::new();
    for id in words.0 {
        let total = total_of(query, id);
        if total <= limit {
            hits.push(Hit { total, id });
        }
    }
    hits.sort_unstable();
    hits.into_iter().take(BY_LETTERS.count).map(|hit| hit.id)
}

/// Other forms of a likely word. A writer who gets its stem wrong may get its ending wrong too.
fn relatives(query: &Query, id: WordId) -> Vec<WordId> {
    let lexicons = query.lexicons;
    let words = lexicons.words();
    let Some((stem, endings)) = lexicons.rules().paradigm(words.key(id)) else { return Vec::new() };
    let forms = endings.iter().filter_map(|ending| words.find_joined(stem, ending));
    forms.filter(|&id| lexicons.suggests(id)).collect()
}

/// `Joness` or `childs` may be a possessive that the lexicon does not list.
fn unlisted_possessive(query: &Query) -> Option<Candidate> {
    let lexicons = query.lexicons;
    let stem = lexicons.rules().unmarked_possessive(&query.key)?;
    if lexicons.words().find_joined(stem, lexicons.rules().possessive()).is_some() {
        return None;
    }
    let part = match lexicons.own_entries(stem).next() {
        Some((words, id)) => Part::own(words, id),
        None => Part::Listed(lexicons.suggested(stem)?),
    };
    Some(Candidate { adds_possessive: true, ..Candidate::of(part) })
}
