//! Searches done once, so that checking a text need not: what each valid word may be a slip for.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::Result;

use super::sources::{PHONEME_NAMES, Sources};
use crate::dictionary::search::{Reach, search};
use crate::dictionary::words::{Usage, WordId};
use crate::distance::Keyboard;
use crate::lexicon::Lexicon;
use crate::model::language_model::{History, UNSEEN};
use crate::model::lists::Lists;
use crate::model::{Confusion, Model, Rarity};

/// Words that sound the same are confused at least this readily, however they are spelled.
const HOMOPHONE_COST: u8 = 36;

/// How function words sound without stress, where the dictionary lacks that form.
const WEAK_FORMS: [(&str, &str); 4] =
    [("and", "AH N"), ("has", "AE Z"), ("have", "AH V"), ("his", "IH Z")];

/// What any one edit costs, knowing nothing of its letters.
const PLAIN_SLIP: u16 = 40;

/// The most rivals for one word, and the most that context should have to make up for one.
const MAX_RIVALS: usize = 12;
const MAX_HANDICAP: i32 = 72;

fn model(lexicon: &Lexicon) -> &Model {
    lexicon.model().expect("the draft has a model")
}

/// The words near `key`, and those in `also`, each with the cost of typing `key` for it. No
/// training pair is a valid word, so what was learned only half applies; the other half is
/// [`PLAIN_SLIP`].
fn neighbours(lexicon: &Lexicon, key: &str, reach: Reach, also: &[WordId]) -> Vec<(WordId, u8)> {
    let (words, typed) = (lexicon.words(), lexicon.typed(key, Keyboard::Qwerty));
    let hits = search(lexicon.dictionary().index(), &typed, reach, &|id| words.key(id) != key);
    let ids: BTreeSet<WordId> = hits.iter().map(|hit| hit.id).chain(also.iter().copied()).collect();
    let cost = |id| {
        let meant = lexicon.alphabet().encode(words.key(id));
        let slips = typed.slips(&meant);
        let learned = model(lexicon).substrings.cost(&typed.letters, &meant, &slips);
        learned.midpoint(PLAIN_SLIP * slips.len() as u16).min(u8::MAX.into()) as u8
    };
    ids.into_iter().map(|id| (id, cost(id))).collect()
}

/// How `key` is said. Longer words merge their weak vowels, as `accept` and `except` do.
fn as_heard(key: &str, sources: &Sources) -> impl Iterator<Item = Vec<&'static str>> {
    let names: Vec<&str> = PHONEME_NAMES.split(' ').collect();
    let careful = sources.pronunciations.get(key).into_iter().flatten().map(move |codes| {
        let phonemes = codes.iter().map(|&code| names[usize::from(code)]);
        let syllables = phonemes.clone().filter(|name| name.starts_with(['A', 'E', 'I', 'O', 'U']));
        let is_long = syllables.count() > 1;
        phonemes.map(|name| if is_long && name == "IH" { "AH" } else { name }).collect()
    });
    let weak = WEAK_FORMS.iter().filter(move |(word, _)| *word == key);
    careful.chain(weak.map(|(_, phonemes)| phonemes.split(' ').collect()))
}

/// For each word, the few that it is likeliest to be typed for.
pub(super) fn of_valid_words(lexicon: &Lexicon, sources: &Sources) -> Lists {
    let (words, context) = (lexicon.words(), &model(lexicon).language);
    let is_rival = |id: WordId| {
        let usage = words.usage(id);
        let plain = usage.contains(Usage::LOWER_CASE) || words.key(id).starts_with("i'");
        usage.contains(Usage::SUGGESTED) && plain && context.unigram(id).id != UNSEEN
    };
    let pronunciations = |id| as_heard(words.key(id), sources);
    let mut by_sound: BTreeMap<Vec<&str>, Vec<WordId>> = BTreeMap::new();
    for id in words.ids().filter(|&id| is_rival(id)) {
        pronunciations(id).for_each(|phonemes| by_sound.entry(phonemes).or_default().push(id));
    }
    let reach = Reach { edits: 100, anchored_edits: 0, start: 0, total: 400, beam: 400, count: 64 };
    let confusions = |id: WordId| {
        let homophones: Vec<WordId> = pronunciations(id)
            .filter_map(|phonemes| by_sound.get(&phonemes))
            .flatten()
            .copied()
            .collect();
        let near = neighbours(lexicon, words.key(id), reach, &homophones).into_iter();
        let mut confusions: Vec<_> = near
            .filter(|&(meant, _)| {
                is_rival(meant) && context.unigram(meant).id != context.unigram(id).id
            })
            .map(|(meant, cost)| {
                let homophone = homophones.contains(&meant);
                let spoken = |key| {
                    model(lexicon)
                        .speech
                        .sound_out(&lexicon.alphabet().encode(key))
                        .cost([meant].into_iter())
                };
                let spoken =
                    spoken(words.key(id)).saturating_sub(spoken(words.key(meant))).min(63) as u8;
                Confusion {
                    meant,
                    cost: cost.min(if homophone { HOMOPHONE_COST } else { 127 }),
                    spoken,
                    homophone,
                }
            })
            .collect();
        // What the context must make up for before the other word wins.
        let handicap = |other: &Confusion| {
            i32::from(other.cost)
                + (i32::from(words.cost(other.meant)) - i32::from(words.cost(id))) * 2 / 3
        };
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

/// Whether `key` is two words that are far commoner with a space between, as `everytime` is.
fn is_run_together(lexicon: &Lexicon, key: &str) -> bool {
    let (words, context) = (lexicon.words(), &model(lexicon).language);
    let unigram = |key| words.find(key).map(|id| context.unigram(id));
    let own_cost = unigram(key).map_or(128, |unigram| unigram.cost.into());
    let cuts = (1..key.len()).filter_map(|cut| key.split_at_checked(cut));
    cuts.filter_map(|(first, second)| unigram(first).zip(unigram(second))).any(|(first, second)| {
        let mut history = History::after(first);
        let cost =
            i32::from(first.cost) + i32::from(second.cost) - context.advance(&mut history, second);
        context.has_seen(first, second) && cost + 8 < own_cost
    })
}

/// An FST of the rare words, with those marked that could well be slips for common ones.
pub(super) fn of_rare_words(lexicon: &Lexicon, rare: &BTreeMap<String, Rarity>) -> Result<Vec<u8>> {
    let marked = rare.iter().map(|(key, &rarity)| {
        // The better attested a word is, the likelier its rival must be.
        let limit = match rarity {
            _ if rarity.contains(Rarity::TECHNICAL) => 96,
            _ if rarity.contains(Rarity::CURRENT) => 128,
            _ if rarity.contains(Rarity::UNCOMMON) => 176,
            _ if rarity.contains(Rarity::OBSCURE) => {
                return (key, u64::from((rarity | Rarity::SUSPECT).bits()));
            }
            _ => 136,
        };
        let reach =
            Reach { edits: 96, anchored_edits: 0, start: 0, total: limit + 16, beam: 32, count: 4 };
        let rivals = neighbours(lexicon, key, reach, &[]);
        let suspect = rivals
            .iter()
            .any(|&(id, cost)| u16::from(cost) + u16::from(lexicon.words().cost(id)) <= limit);
        let suspect = suspect || lexicon.is_known_misspelling(key) || is_run_together(lexicon, key);
        (key, u64::from((if suspect { rarity | Rarity::SUSPECT } else { rarity }).bits()))
    });
    Ok(fst::Map::from_iter(marked)?.into_fst().into_inner())
}
