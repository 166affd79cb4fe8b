//! Searches done once, so that checking a text need not: what each valid word may be a slip for.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

use super::sources::Sources;
use crate::dictionary::cost::{Cost, FUNCTION_WORD};
use crate::dictionary::search::{Reach, search};
use crate::dictionary::usage::Usage;
use crate::dictionary::words::WordId;
use crate::distance::Keyboard;
use crate::learned::confusions::{Confusion, ConfusionSets, Relation};
use crate::learned::language_model::UNSEEN;
use crate::learned::lists::Lists;
use crate::learned::speech::{PHONEME_NAMES, is_vowel};
use crate::lexicon::Lexicon;
use crate::rules::{English, Rules};

/// However they are spelled, words that sound the same are confused as readily as an everyday slip
/// is made, and two forms of a word nearly so.
const HOMOPHONE_COST: Cost = Cost::from_nats(4.5);
const INFLECTION_COST: Cost = Cost::from_nats(6.0);

/// What any one edit costs, knowing nothing of its letters.
const PLAIN_SLIP: Cost = Cost::from_nats(5.0);

/// Every word within two everyday slips.
const REACH: Reach = Reach {
    edits: Cost::from_nats(12.5),
    anchored_edits: Cost::ZERO,
    start: 0,
    total: Cost::MAX,
    beam: Cost::MAX,
    count: 96,
};

/// Each rival slows every use of its word, so there are at most this many.
const MAX_RIVALS: usize = 20;

/// The most that context should have to make up for one. It hardly ever gives more.
const MAX_HANDICAP: Cost = Cost::from_nats(10.5);

const HAS_ALL_PARTS: &str = "the early lexicon has every learned part";

/// The words near `key`, and those in `also`, each with the cost of typing `key` for it. No
/// training pair is a valid word, so what was learned only half applies; the other half is
/// [`PLAIN_SLIP`].
pub(super) fn neighbours(
    lexicon: &Lexicon,
    key: &str,
    reach: Reach,
    also: &[WordId],
) -> Vec<(WordId, Cost)> {
    let words = lexicon.words();
    let typed = lexicon.typed(key, Keyboard::Qwerty);
    let hits = search(lexicon.dictionary().index(), &typed, reach, &|id| words.key(id) != key);
    let ids: BTreeSet<WordId> = hits.iter().map(|hit| hit.id).chain(also.iter().copied()).collect();
    let substrings = &lexicon.errors().expect(HAS_ALL_PARTS).substrings;
    let cost = |id| {
        let meant = lexicon.alphabet().encode(words.key(id));
        let edits = typed.align(&meant);
        let learned = substrings.coverings(&typed.letters, &meant, &edits).cost();
        (learned + PLAIN_SLIP * edits.len() as i32) / 2
    };
    ids.into_iter().map(|id| (id, cost(id))).collect()
}

/// For each word, the few that it is likeliest to be typed for.
pub(super) fn of_valid_words(lexicon: &Lexicon, sources: &Sources) -> ConfusionSets {
    let finder = Finder::new(lexicon, sources);
    let sets = lexicon.words().ids().into_par_iter().map(|id| finder.confusion_set(id));
    let lists: Vec<Vec<u8>> =
        sets.map(|set| set.into_iter().flat_map(Confusion::to_bytes).collect()).collect();
    ConfusionSets(Lists::build(&lists))
}

struct Finder<'a> {
    lexicon: &'a Lexicon,
    sources: &'a Sources,
    /// The words that may be rivals, by their phonemes and by their lemmas.
    by_sound: BTreeMap<Vec<&'static str>, Vec<WordId>>,
    by_lemma: BTreeMap<String, Vec<WordId>>,
}

impl<'a> Finder<'a> {
    fn new(lexicon: &'a Lexicon, sources: &'a Sources) -> Self {
        let mut finder =
            Self { lexicon, sources, by_sound: BTreeMap::new(), by_lemma: BTreeMap::new() };
        for id in lexicon.words().ids() {
            if !finder.may_be_rival(id) {
                continue;
            }
            for phonemes in finder.as_heard(id) {
                finder.by_sound.entry(phonemes).or_default().push(id);
            }
            for lemma in finder.lemmas(id) {
                finder.by_lemma.entry(lemma).or_default().push(id);
            }
        }
        finder
    }

    /// A rival is no name, and has contexts of its own.
    fn may_be_rival(&self, id: WordId) -> bool {
        let words = self.lexicon.words();
        let usage = words.usage(id);
        let is_ordinary = usage.contains(Usage::LOWER_CASE) || words.key(id).starts_with("i'");
        usage.contains(Usage::SUGGESTED) && is_ordinary && self.lexicon.unigram(id).id != UNSEEN
    }

    fn confusion_set(&self, typed: WordId) -> Vec<Confusion> {
        let words = self.lexicon.words();
        if !words.usage(typed).intersects(Usage::ANY_DIALECT) {
            return Vec::new();
        }
        let homophones = members(&self.by_sound, self.as_typed(typed));
        let inflections = members(&self.by_lemma, self.lemmas(typed));
        let related = [&homophones[..], &inflections].concat();

        let mut set = Vec::new();
        for (meant, edits) in neighbours(self.lexicon, words.key(typed), REACH, &related) {
            let is_same_word = self.lexicon.unigram(meant).id == self.lexicon.unigram(typed).id;
            if !self.may_be_rival(meant) || is_same_word {
                continue;
            }
            let (relation, edits) = if inflections.contains(&meant) {
                (Relation::Inflection, edits.min(INFLECTION_COST))
            } else if self.are_variants(words.key(typed), words.key(meant)) {
                continue;
            } else if homophones.contains(&meant) {
                (Relation::Homophone, edits.min(HOMOPHONE_COST))
            } else {
                (Relation::Slip, edits)
            };
            set.push(Confusion { meant, edits, spoken: self.spoken(typed, meant), relation });
        }
        // What the context must make up for before the other word wins.
        let handicap =
            |it: &Confusion| it.edits + (words.cost(it.meant) - words.cost(typed)) * 2 / 3;
        set.retain(|confusion| handicap(confusion) <= MAX_HANDICAP);
        set.sort_by_key(handicap);
        set.truncate(MAX_RIVALS);
        set
    }

    /// How much worse `typed` spells the sounds of `meant` than that does itself.
    fn spoken(&self, typed: WordId, meant: WordId) -> Cost {
        let speech = &self.lexicon.errors().expect(HAS_ALL_PARTS).speech;
        let written_as = |id| {
            let letters = self.lexicon.alphabet().encode(self.lexicon.words().key(id));
            speech.sound_out(&letters).cost([meant].into_iter())
        };
        written_as(typed) - written_as(meant)
    }

    /// The words that it may be a form of, itself among them. `building` is one and has one.
    fn lemmas(&self, id: WordId) -> BTreeSet<String> {
        let words = self.lexicon.words();
        let key = words.key(id);
        let mut lemmas = BTreeSet::from([key.to_owned()]);
        // The ending of `it's` or `he's` is a verb, and `his` is no plural.
        if words.cost(id) >= FUNCTION_WORD && !English.is_contraction(key) {
            lemmas.insert(self.lexicon.lemma(key));
            lemmas.extend(key.strip_suffix(English.possessive()).map(str::to_owned));
        }
        lemmas
    }

    /// How a word is said. Longer words merge their weak vowels, as `accept` and `except` do.
    fn as_heard(&self, id: WordId) -> Vec<Vec<&'static str>> {
        let words = self.lexicon.words();
        let names: Vec<&str> = PHONEME_NAMES.split(' ').collect();
        let mut heard = Vec::new();
        for codes in self.sources.pronunciations.get(words.key(id)).into_iter().flatten() {
            let careful: Vec<&str> = codes.iter().map(|&code| names[usize::from(code)]).collect();
            if careful.iter().filter(|name| is_vowel(name)).count() > 1 {
                heard.push(with_schwa(&careful, "IH"));
                continue;
            }
            if words.cost(id) < FUNCTION_WORD {
                heard.extend([clipped(&careful).to_vec(), with_schwa(clipped(&careful), "AE")]);
            }
            heard.push(careful);
        }
        heard
    }

    /// The sounds that a word may be typed for. Nobody writes an h that was not heard, so `of` is
    /// typed for `have`, and not the other way round.
    fn as_typed(&self, id: WordId) -> Vec<Vec<&'static str>> {
        let mut sounds = self.as_heard(id);
        let has_h = |phonemes: &Vec<&str>| phonemes.first() == Some(&"HH");
        if sounds.iter().any(has_h) {
            sounds.retain(has_h);
        }
        sounds
    }

    /// Whether two words that look or sound alike mean the same, as `adviser` and `advisor` do.
    fn are_variants(&self, a: &str, b: &str) -> bool {
        let synonyms = &self.sources.synonyms;
        let share_meaning = |a: &str, b: &str| synonyms.get(a).is_some_and(|all| all.contains(b));
        if share_meaning(a, b) {
            return true;
        }
        let end_alike = a.chars().last() == b.chars().last();
        let stems_of_b = English.uninflected(b);
        let has_variant = |a: &String| stems_of_b.iter().any(|b| a != b && share_meaning(a, b));
        end_alike && English.uninflected(a).iter().any(has_variant)
    }
}

/// The words in any of the groups with these `keys`.
fn members<K: Ord>(
    groups: &BTreeMap<K, Vec<WordId>>,
    keys: impl IntoIterator<Item = K>,
) -> Vec<WordId> {
    keys.into_iter().filter_map(|key| groups.get(&key)).flatten().copied().collect()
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
