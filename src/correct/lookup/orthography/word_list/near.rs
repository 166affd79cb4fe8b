//! The listed words that are near a typed one, by their letters or their sounds.

use smallvec::SmallVec;

use crate::correct::lookup::candidate::{Candidate, Generated, Part};
use crate::correct::lookup::input_word::InputWord;
use crate::correct::lookup::orthography::splits;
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

/// A scanner errs at either end of a word, and often several times. The far reach is only for a word
/// whose likeliest fix takes more than one misreading.
const BY_SHAPE: Reach = Reach { edits: Cost::from_nats(10.0), count: 14, ..BY_LETTERS };
const FAR_BY_SHAPE: Reach =
    Reach { edits: Cost::from_nats(16.0), anchored_edits: Cost::from_nats(20.0), ..BY_SHAPE };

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

/// In bytes. A shorter rest is near some word by chance.
const MIN_AFTER_PREFIX: usize = 6;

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

pub(super) fn candidates(input: &InputWord) -> Vec<Candidate> {
    let mut candidates = input.remembered_near(|| of_language(input));
    candidates.extend(unlisted_possessive(input));
    candidates
}

fn of_language(input: &InputWord) -> Vec<Candidate> {
    let lexicons = input.lexicons;
    let hits = lexicons.search(&input.typed, reach(input));
    let edits = hits.iter().map(|hit| hit.total - weight_of(lexicons.words().cost(hit.id)));
    let nearest = edits.min().unwrap_or(Cost::MAX);
    // A known misspelling has its fix, however far that is.
    let is_far = nearest > FAR && input.fixes.is_empty();

    let mut candidates: Vec<_> =
        single_words(input, &hits, is_far).map(|id| Candidate::listed([id])).collect();
    // `youtube` lacks its capitals, not a space.
    if !lexicons.main.dictionary().lists(&input.key) {
        candidates.extend(splits::pairs(lexicons, &input.key));
        if is_far {
            candidates.extend(splits::many(lexicons, &input.key));
        }
    }
    if is_far {
        candidates.extend(prefixed(input));
    }
    if is_far && nearest > VERY_FAR {
        for pair in splits::misspelled_pairs(input) {
            candidates.retain(|other| *other != pair);
            candidates.push(pair);
        }
    }
    candidates
}

pub(super) fn in_shape(input: &InputWord) -> Vec<Candidate> {
    let lexicons = input.lexicons;
    let mut hits = lexicons.search(&input.typed, BY_SHAPE);
    if hits.first().is_none_or(|best| best.total - weight_of(lexicons.words().cost(best.id)) > FAR)
    {
        hits = lexicons.search(&input.typed, FAR_BY_SHAPE);
    }
    let mut candidates = Vec::from_iter(hits.iter().map(|hit| Candidate::listed([hit.id])));
    if !lexicons.lists(&input.key) {
        candidates.extend(splits::pairs(lexicons, &input.key));
    }
    candidates
}

/// A known fix is nearly always right, so only the words that could rival it are sought.
fn reach(input: &InputWord) -> Reach {
    match input.fixes.iter().map(|&id| total_of(input, id)).min() {
        Some(total) => Reach { total: total + FIX_MARGIN, ..BESIDE_A_FIX },
        None => BY_LETTERS,
    }
}

/// As a search would count it.
fn total_of(input: &InputWord, id: WordId) -> Cost {
    let lexicon = input.lexicons.main;
    let edits = input.typed.align(&lexicon.alphabet().encode(lexicon.words().key(id)));
    total_cost(&edits) + weight_of(lexicon.words().cost(id))
}

/// The `hits`, and the words that other ways of looking add to them.
fn single_words(input: &InputWord, hits: &Hits, is_far: bool) -> impl Iterator<Item = WordId> {
    let lexicons = input.lexicons;
    let lexicon = lexicons.main;
    let mut found = Found::default();
    found.add(hits.iter().map(|hit| hit.id));
    found.add(input.fixes.iter().chain(&input.disguised).copied());
    if let Some(errors) = lexicon.errors() {
        let alike = sounding_alike(input, &errors.sounds, is_far);
        let limit = hits.first().map_or(Cost::MAX, |best| best.total + SOUND_MARGIN);
        found.add(nearest_by_letters(input, alike, &found, limit));
    } else if is_far {
        found.add(lexicons.search(&input.typed, WITHOUT_SOUNDS).iter().map(|hit| hit.id));
    }

    if found.0.len() < FULL_LIST
        && let Some(&likeliest) = input.fixes.first().or(found.0.first())
    {
        found.add(relatives(input, likeliest));
    }
    if found.0.len() < FULL_LIST {
        let index = lexicon.dictionary().index();
        let alike = starting_alike(index, &input.typed.letters, WORDS_STARTING_ALIKE);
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
fn sounding_alike(input: &InputWord, sounds: &Sounds, is_far: bool) -> Found {
    let mut alike = Found::default();
    if is_far {
        for group in sounds.near(&input.key, BY_SOUND) {
            alike.add(group.take(WORDS_OF_NEAR_SOUND));
        }
    } else {
        alike.add(sounds.same(&input.key).take(WORDS_OF_SAME_SOUND));
    }
    alike
}

/// The best few of `words` that are not yet `found`, and whose totals are within `limit`.
fn nearest_by_letters(
    input: &InputWord,
    mut words: Found,
    found: &Found,
    limit: Cost,
) -> impl Iterator<Item = WordId> + use<> {
    let lexicon = input.lexicons.main;
    words.0.retain(|id| !found.0.contains(id) && input.lexicons.suggests(*id));
    for &id in &words.0 {
        lexicon.words().prefetch(id);
    }
    let mut hits = Hits::new();
    for id in words.0 {
        let total = total_of(input, id);
        if total <= limit {
            hits.push(Hit { total, id });
        }
    }
    hits.sort_unstable();
    hits.into_iter().take(BY_LETTERS.count).map(|hit| hit.id)
}

/// Other forms of a likely word. A writer who gets its stem wrong may get its ending wrong too.
fn relatives(input: &InputWord, id: WordId) -> Vec<WordId> {
    let lexicons = input.lexicons;
    let words = lexicons.words();
    let Some((stem, endings)) = lexicons.rules().paradigm(words.key(id)) else { return Vec::new() };
    let forms = endings.iter().filter_map(|ending| words.find_joined(stem, ending));
    forms.filter(|&id| lexicons.suggests(id)).collect()
}

/// A word that the lexicon lacks, but that is a prefix and a listed word and has been seen in use.
fn prefixed(input: &InputWord) -> Vec<Candidate> {
    let InputWord { lexicons, key, .. } = input;
    let dictionary = lexicons.main.dictionary();
    let mut candidates = Vec::new();
    for rest in lexicons.rules().stems(key) {
        let Some(prefix) = key.strip_suffix(&rest) else { continue };
        if rest.len() < MIN_AFTER_PREFIX || dictionary.lists(&rest) {
            continue;
        }
        let Some(stem) = splits::best_fix(input, &rest) else { continue };
        let spelling = [prefix, lexicons.words().key(stem)].concat();
        let seen = lexicons.attestation(&spelling);
        let is_in_use = seen.written > 0 || seen.web > 0 && !seen.listings.is_empty();
        if is_in_use
            && !dictionary.lists(&spelling)
            && !lexicons.main.is_known_misspelling(&spelling)
        {
            let form = Generated {
                spelling,
                cost: None,
                affixes: 1,
                is_compound: false,
                is_respelled: false,
            };
            candidates.push(Candidate::of(Part::Generated(form.into())));
        }
    }
    candidates
}

/// `Joness` or `childs` may be a possessive that the lexicon does not list.
fn unlisted_possessive(input: &InputWord) -> Option<Candidate> {
    let lexicons = input.lexicons;
    let stem = lexicons.rules().unmarked_possessive(&input.key)?;
    if lexicons.words().find_joined(stem, lexicons.rules().possessive()).is_some() {
        return None;
    }
    let part = match lexicons.own_entries(stem).next() {
        Some((words, id)) => Part::own(words, id),
        None => Part::Listed(lexicons.suggested(stem)?),
    };
    Some(Candidate { adds_possessive: true, ..Candidate::of(part) })
}
