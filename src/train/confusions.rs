//! Searches done once, so that checking a text need not: what each valid word may be a slip for.

use std::collections::{BTreeMap, BTreeSet};

use super::sources::Sources;
use crate::dictionary::cost::Cost;
use crate::dictionary::search::{Reach, search};
use crate::dictionary::words::{Usage, WordId};
use crate::distance::Keyboard;
use crate::language::{English, Rules};
use crate::lexicon::Lexicon;
use crate::model::Model;
use crate::model::confusions::Confusion;
use crate::model::language_model::UNSEEN;
use crate::model::lists::Lists;
use crate::model::speech::{PHONEME_NAMES, is_vowel};

/// Words that sound the same are confused at least this readily, however they are spelled.
const HOMOPHONE_COST: Cost = Cost::from_nats(4.5);

/// Words that cost less than this are function words, which speech leaves unstressed.
const FUNCTION_WORD: Cost = Cost::from_nats(6.5);

/// What any one edit costs, knowing nothing of its letters.
const PLAIN_SLIP: Cost = Cost::from_nats(5.0);

/// The most rivals for one word, and the most that context should have to make up for one.
const MAX_RIVALS: usize = 12;
const MAX_HANDICAP: Cost = Cost::from_nats(9.0);

fn model(lexicon: &Lexicon) -> &Model {
    lexicon.model().expect("the draft has a model")
}

/// The words near `key`, and those in `also`, each with the cost of typing `key` for it. No
/// training pair is a valid word, so what was learned only half applies; the other half is
/// [`PLAIN_SLIP`].
pub(super) fn neighbours(
    lexicon: &Lexicon,
    key: &str,
    reach: Reach,
    also: &[WordId],
) -> Vec<(WordId, Cost)> {
    let (words, typed) = (lexicon.words(), lexicon.typed(key, Keyboard::Qwerty));
    let hits = search(lexicon.dictionary().index(), &typed, reach, &|id| words.key(id) != key);
    let ids: BTreeSet<WordId> = hits.iter().map(|hit| hit.id).chain(also.iter().copied()).collect();
    let cost = |id| {
        let meant = lexicon.alphabet().encode(words.key(id));
        let slips = typed.align(&meant);
        let learned =
            model(lexicon).errors.substrings.coverings(&typed.letters, &meant, &slips).cost();
        (learned + PLAIN_SLIP * slips.len() as i32) / 2
    };
    ids.into_iter().map(|id| (id, cost(id))).collect()
}

/// How `key` is said. Longer words merge their weak vowels, as `accept` and `except` do.
fn as_heard(key: &str, cost: Cost, sources: &Sources) -> Vec<Vec<&'static str>> {
    let names: Vec<&str> = PHONEME_NAMES.split(' ').collect();
    let mut heard = Vec::new();
    for codes in sources.pronunciations.get(key).into_iter().flatten() {
        let careful: Vec<&str> = codes.iter().map(|&code| names[usize::from(code)]).collect();
        if careful.iter().filter(|name| is_vowel(name)).count() > 1 {
            heard.push(with_schwa(&careful, "IH"));
            continue;
        }
        if cost < FUNCTION_WORD {
            heard.extend([clipped(&careful).to_vec(), with_schwa(clipped(&careful), "AE")]);
        }
        heard.push(careful);
    }
    heard
}

fn with_schwa(phonemes: &[&'static str], vowel: &str) -> Vec<&'static str> {
    phonemes.iter().map(|&name| if name == vowel { "AH" } else { name }).collect()
}

/// Without stress, a word loses an opening h if more than its vowel is left, and a d after n.
fn clipped<'p>(phonemes: &'p [&'static str]) -> &'p [&'static str] {
    match phonemes {
        ["HH", _, _, ..] => &phonemes[1..],
        [.., "N", "D"] => &phonemes[..phonemes.len() - 1],
        _ => phonemes,
    }
}

/// Whether two words that look or sound alike mean the same, as `adviser` and `advisor` do.
fn are_variants(a: &str, b: &str, sources: &Sources) -> bool {
    let share_meaning =
        |a: &str, b: &str| sources.synonyms.get(a).is_some_and(|all| all.contains(b));
    let same_ending = a.chars().last() == b.chars().last();
    let stems = |key| English.uninflected(key).into_iter().filter(|_| same_ending);
    share_meaning(a, b) || stems(a).any(|a| stems(b).any(|b| a != b && share_meaning(&a, &b)))
}

/// Present and past fit the same places, so no context can show that one is a slip for the other.
fn are_tenses(lexicon: &Lexicon, a: &str, b: &str) -> bool {
    let is_pair = |present: &str, past: &str| present.ends_with('s') && past.ends_with("ed");
    (is_pair(a, b) || is_pair(b, a)) && lexicon.lemma(a) == lexicon.lemma(b)
}

/// For each word, the few that it is likeliest to be typed for.
pub(super) fn of_valid_words(lexicon: &Lexicon, sources: &Sources) -> Lists {
    let (words, context) = (lexicon.words(), &model(lexicon).ngrams);
    let is_rival = |id: WordId| {
        let usage = words.usage(id);
        let plain = usage.contains(Usage::LOWER_CASE) || words.key(id).starts_with("i'");
        usage.contains(Usage::SUGGESTED) && plain && context.unigram(id).id != UNSEEN
    };
    let pronunciations = |id| as_heard(words.key(id), words.cost(id), sources).into_iter();
    let mut by_sound: BTreeMap<Vec<&str>, Vec<WordId>> = BTreeMap::new();
    for id in words.ids().filter(|&id| is_rival(id)) {
        pronunciations(id).for_each(|phonemes| by_sound.entry(phonemes).or_default().push(id));
    }
    let reach = Reach {
        edits: Cost::from_nats(12.5),
        anchored_edits: Cost::ZERO,
        start: 0,
        total: Cost::from_nats(50.0),
        beam: Cost::from_nats(50.0),
        count: 64,
    };
    let confusions = |id: WordId| {
        let homophones: Vec<WordId> = pronunciations(id)
            .filter_map(|phonemes| by_sound.get(&phonemes))
            .flatten()
            .copied()
            .collect();
        let near = neighbours(lexicon, words.key(id), reach, &homophones).into_iter();
        let mut confusions: Vec<_> = near
            .filter(|&(meant, _)| {
                is_rival(meant)
                    && context.unigram(meant).id != context.unigram(id).id
                    && !are_variants(words.key(id), words.key(meant), sources)
                    && !are_tenses(lexicon, words.key(id), words.key(meant))
            })
            .map(|(meant, cost)| {
                let homophone = homophones.contains(&meant);
                let spoken = |key| {
                    model(lexicon)
                        .errors
                        .speech
                        .sound_out(&lexicon.alphabet().encode(key))
                        .cost([meant].into_iter())
                };
                let spoken = spoken(words.key(id)) - spoken(words.key(meant));
                Confusion {
                    meant,
                    edits: cost.min(if homophone { HOMOPHONE_COST } else { Cost::from_byte(127) }),
                    spoken,
                    is_homophone: homophone,
                }
            })
            .collect();
        // What the context must make up for before the other word wins.
        let handicap =
            |other: &Confusion| other.edits + (words.cost(other.meant) - words.cost(id)) * 2 / 3;
        confusions.retain(|other| handicap(other) <= MAX_HANDICAP);
        confusions.sort_by_key(handicap);
        confusions.into_iter().take(MAX_RIVALS).flat_map(Confusion::to_bytes).collect()
    };
    let listed = |id| words.usage(id).intersects(Usage::ANY_DIALECT);
    Lists::build(
        &words
            .ids()
            .map(|id| if listed(id) { confusions(id) } else { Vec::new() })
            .collect::<Vec<_>>(),
    )
}
