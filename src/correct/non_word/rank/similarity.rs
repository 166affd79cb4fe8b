//! The evidence for an unknown word's candidates that holds wherever it stands.

use std::borrow::Cow;

use super::edit_kinds;
use crate::correct::lookup::candidate::{Candidate, Measured, Part};
use crate::correct::lookup::input_word::InputWord;
use crate::dictionary::cost::{Cost, FUNCTION_WORD};
use crate::dictionary::search::alignment::{Edit, total_cost};
use crate::dictionary::search::trie::weight_of;
use crate::dictionary::usage::Usage;
use crate::distance::Slip;
use crate::learned::ErrorModel;
use crate::learned::features::{Features, NonWord};
use crate::lexicon::Lexicon;
use crate::text::chars::{Case, base_letter, is_vowel, unaccented};

/// A word without a pronunciation gets the spoken cost that is typical of others: this many nats for
/// each typed letter, and this share of its edits' cost.
const SPOKEN_PER_LETTER: f32 = 1.1;
const SPOKEN_PER_EDIT: f32 = 0.7;

/// Once a candidate is within an everyday slip of the typed word, another has next to no chance if
/// its edits and its rarity cost so much more. The costly evidence on that one is only estimated.
const EVERYDAY_SLIP: Cost = Cost::from_nats(7.0);
const HOPELESS_MARGIN: Cost = Cost::from_nats(6.5);

/// How many letters at each end of a word a reader takes in at a glance.
const GLANCE_AT_START: usize = 4;
const GLANCE_AT_END: usize = 3;

/// The candidates with their evidence, in the order in which they were found.
pub(in crate::correct) fn measure_all(
    input: &InputWord,
    candidates: Vec<Candidate>,
) -> Vec<Measured> {
    let mut cascade = Cascade::new();
    let measure = |candidate| measure_in(&mut cascade, input, candidate, Cost::ZERO);
    candidates.into_iter().map(measure).collect()
}

pub(in crate::correct) fn best_first(
    measured: &[Measured],
    weights: &Features<NonWord>,
) -> Vec<Measured> {
    let mut order = Vec::from_iter(measured);
    // Floats have no total order, so scores are compared in thousandths.
    order.sort_by_cached_key(|measured| (-1e3 * measured.features.score(weights)) as i32);
    order.into_iter().cloned().collect()
}

/// The candidates with their evidence, best first.
pub(in crate::correct) fn shortlist(
    input: &InputWord,
    candidates: Vec<Candidate>,
    weights: &Features<NonWord>,
) -> Vec<Measured> {
    best_first(&measure_all(input, candidates), weights)
}

/// Tells which candidates deserve the costly evidence. The likeliest come first.
struct Cascade {
    max_total: Cost,
}

impl Cascade {
    fn new() -> Self {
        Self { max_total: Cost::MAX }
    }

    fn admits(&mut self, edits: Cost, frequency: Cost) -> bool {
        let total = edits + weight_of(frequency);
        if edits <= EVERYDAY_SLIP {
            self.max_total = self.max_total.min(total + HOPELESS_MARGIN);
        }
        total <= self.max_total
    }
}

/// `credit` is taken off the candidate's frequency cost.
pub(in crate::correct) fn measure(
    input: &InputWord,
    candidate: Candidate,
    credit: Cost,
) -> Measured {
    measure_in(&mut Cascade::new(), input, candidate, credit)
}

fn measure_in(
    cascade: &mut Cascade,
    input: &InputWord,
    candidate: Candidate,
    credit: Cost,
) -> Measured {
    let lexicon = input.lexicons.main;
    let key = candidate.key(lexicon);
    let mut features = Features::default();
    let is_look_alike = input.disguised.iter().any(|&id| lexicon.words().key(id) == key);
    let is_transliterated = lexicon.rules().is_transliteration(&input.key, &key);
    let retyped = if is_look_alike {
        // Once its look-alikes are read as letters, the typed word is the candidate.
        Some(input.retyped(key.to_string()))
    } else if is_transliterated {
        // Two letters for one are no worse than a letter without its accent.
        Some(input.retyped(unaccented(&key)))
    } else {
        None
    };
    let comparison = Comparison::new(retyped.as_ref().unwrap_or(input), &candidate);
    comparison.describe(cascade, &mut features);
    features.set(NonWord::LookAlike, is_look_alike);
    let is_same = comparison.input.key == comparison.key && !is_look_alike;
    features.set(NonWord::CaseOnly, is_same && !input.is_respelled);
    describe_candidate(input, &candidate, credit, &mut features);
    let is_listed_change = |part: &Part| matches!(part, Part::Generated(form) if form.is_respelled);
    let is_respelled = is_transliterated || is_same && input.is_respelled;
    features.set(NonWord::Respelled, is_respelled || candidate.parts.iter().any(is_listed_change));
    Measured { candidate, features }
}

/// A typed word beside a candidate.
struct Comparison<'c, 'q> {
    input: &'c InputWord<'q>,
    candidate: &'c Candidate,
    /// The candidate's key, with any possessive that was not typed.
    key: Cow<'c, str>,
    adds_possessive: bool,
}

impl<'c, 'q> Comparison<'c, 'q> {
    fn new(input: &'c InputWord<'q>, candidate: &'c Candidate) -> Self {
        let lexicon = input.lexicons.main;
        let mut key = candidate.key(lexicon);
        let adds_possessive = candidate.adds_possessive && !input.is_possessive;
        if adds_possessive {
            key.to_mut().push_str(lexicon.rules().possessive());
        }
        Self { input, candidate, key, adds_possessive }
    }

    fn describe(&self, cascade: &mut Cascade, features: &mut Features<NonWord>) {
        let lexicon = self.input.lexicons.main;
        let meant = lexicon.alphabet().encode(&self.key);
        let edits = self.input.typed.align(&meant);
        describe_edits(&edits, meant.len(), features);
        self.describe_letters(&meant, features);
        self.describe_spelling(features);
        if edits.len() == 1 {
            let slip = self.input.lexicons.keyboard.slip(&self.input.key, &self.key);
            features.set(NonWord::NeighbourKey, slip == Some(Slip::InPlace));
            features.set(NonWord::BrushedKey, slip == Some(Slip::Along));
        }
        let is_fix = self.candidate.id().is_some_and(|id| self.input.fixes.contains(&id));
        features.set(NonWord::KnownFix, is_fix && !self.adds_possessive);
        let Some(errors) = lexicon.errors() else {
            return edit_kinds::describe(self.input, self.candidate, &meant, &edits, features);
        };
        let is_close = cascade.admits(total_cost(&edits), self.candidate.cost(lexicon));
        // What a caller's own word lacks in frequency, it may make up in other ways.
        let is_favoured = is_fix || self.candidate.parts.len() > 1 || self.is_own();
        if is_close || is_favoured {
            self.describe_learned(errors, &meant, &edits, features);
        } else {
            features.set(NonWord::Spoken, self.usual_spoken_cost(&edits).sqrt());
            features.set(NonWord::Substrings, total_cost(&edits).nats().sqrt());
        }
        if edits.len() == 1 {
            features.set(NonWord::SpokenIfOneEdit, features.get(NonWord::Spoken));
        }
    }

    fn is_own(&self) -> bool {
        let lists_it = |vocabulary: &&Lexicon| vocabulary.words().find(&self.key).is_some();
        self.input.lexicons.vocabularies.iter().any(lists_it)
    }

    fn usual_spoken_cost(&self, edits: &[Edit]) -> f32 {
        SPOKEN_PER_LETTER * self.input.typed.len() as f32
            + SPOKEN_PER_EDIT * total_cost(edits).nats()
    }

    fn describe_letters(&self, meant: &[u8], features: &mut Features<NonWord>) {
        let typed = &self.input.typed.letters[..];
        features.set(NonWord::Longer, meant.len().saturating_sub(typed.len()));
        features.set(NonWord::Shorter, typed.len().saturating_sub(meant.len()));

        let plain_typed = &self.input.unaccented[..];
        let plain_meant = &self.input.lexicons.main.alphabet().unaccented(meant)[..];
        features.set(NonWord::AccentsOnly, plain_meant == plain_typed && meant != typed);
        features.set(NonWord::AccentsOmitted, plain_meant == typed && meant != typed);

        let is_same = |(a, b): &(&u8, &u8)| a == b;
        let from_start = plain_typed.iter().zip(plain_meant).take(GLANCE_AT_START);
        let from_end = plain_typed.iter().rev().zip(plain_meant.iter().rev()).take(GLANCE_AT_END);
        features.set(NonWord::SharedStart, from_start.take_while(is_same).count());
        features.set(NonWord::SharedEnd, from_end.take_while(is_same).count());
        features.set(NonWord::OtherFirstLetter, plain_typed.first() != plain_meant.first());
        features.set(NonWord::StrayLetters, stray_letters(plain_typed, plain_meant));
    }

    fn describe_spelling(&self, features: &mut Features<NonWord>) {
        let typed = self.input.key.as_str();
        let meant = &*self.key;
        let is_plural = |key| self.input.lexicons.rules().singular(key).is_some();
        features.set(NonWord::OtherNumber, is_plural(meant) != is_plural(typed));
        features.set(NonWord::RunsOn, typed.starts_with(meant));
        features.set(NonWord::SameConsonants, consonants(typed).eq(consonants(meant)));
        features.set(NonWord::UnlistedPossessive, self.adds_possessive);

        let without_apostrophes = meant.bytes().filter(|&byte| byte != b'\'');
        let lacks_apostrophe = meant.len() > typed.len() && without_apostrophes.eq(typed.bytes());
        features.set(NonWord::ApostropheOnly, lacks_apostrophe && !self.adds_possessive);

        let typed_words = if typed.contains(' ') { 2 } else { 1 };
        features.set(NonWord::SpacesAdded, self.candidate.parts.len().saturating_sub(typed_words));
    }

    /// What the error model learned from real misspellings.
    fn describe_learned(
        &self,
        errors: &ErrorModel,
        meant: &[u8],
        edits: &[Edit],
        features: &mut Features<NonWord>,
    ) {
        let input = self.input;
        let typed = &input.typed.letters;
        // The rules were learned on QWERTY, so only what they save there is carried over.
        let on_qwerty = input.on_qwerty.as_ref().map(|typed| typed.align(meant));
        let on_qwerty = on_qwerty.as_deref().unwrap_or(edits);
        let coverings = errors.substrings.coverings(typed, meant, on_qwerty);

        let parts = &self.candidate.parts;
        let is_listed = parts.iter().all(|part| part.id().is_some()) && !self.adds_possessive;
        let spoken = match &input.sounded {
            Some(sounded) if is_listed => sounded.cost(parts.iter().filter_map(Part::id)).nats(),
            _ => self.usual_spoken_cost(edits),
        };
        features.set(NonWord::Spoken, spoken.sqrt());

        let saved = total_cost(on_qwerty) - coverings.cost();
        let by_rules = (total_cost(edits) - saved).max(Cost::ZERO);
        features.set(NonWord::Substrings, by_rules.nats().sqrt());
    }
}

fn describe_edits(edits: &[Edit], meant_length: usize, features: &mut Features<NonWord>) {
    let is_swap = |edit: &&Edit| edit.typed[1] - edit.typed[0] == 2;
    features.set(NonWord::Letters, total_cost(edits).nats().sqrt());
    features.set(NonWord::EditCost, total_cost(edits));
    features.set(NonWord::Edits, edits.len());
    features.set(NonWord::OneEdit, edits.len() == 1);
    features.set(NonWord::Swaps, edits.iter().filter(is_swap).count());
    features.set(NonWord::EditDensity, edits.len() as f32 * 4.0 / meant_length as f32);
}

/// How likely anyone is to mean `candidate`.
fn describe_candidate(
    input: &InputWord,
    candidate: &Candidate,
    credit: Cost,
    features: &mut Features<NonWord>,
) {
    let lexicon = input.lexicons.main;
    let credit = credit + candidate.parts.iter().map(|part| input.lexicons.own_gain(part)).sum();
    let first = &candidate.parts[0];
    let usage = first.id().map_or(Usage::ORDINARY, |id| lexicon.words().usage(id));
    let is_name = match first {
        Part::Generated(form) => form.spelling.starts_with(char::is_uppercase),
        _ => !usage.contains(Usage::LOWER_CASE),
    };
    let is_acronym = is_name && Case::of(first.spelling(lexicon)) == Case::Upper;
    features.set(NonWord::Frequency, candidate.cost(lexicon) - credit);
    features.set(NonWord::DocumentTerm, matches!(first, Part::Term { .. }));
    let lacks_capital = is_name && input.case == Case::Lower;
    let may_be_noun = lexicon.rules().capitalises_nouns() && !is_acronym;
    features.set(NonWord::NameForLowerCase, lacks_capital && !may_be_noun);
    features.set(NonWord::NounForLowerCase, lacks_capital && may_be_noun);
    features.set(NonWord::NameForCapital, is_name && input.case != Case::Lower);
    features.set(NonWord::Acronym, is_acronym && input.case != Case::Upper);

    let takes_any_dialect = input.lexicons.dialect == Usage::ANY_DIALECT;
    features.set(NonWord::BritishOnly, takes_any_dialect && !usage.contains(Usage::AMERICAN));
    describe_generated(candidate, features);

    match lexicon.context() {
        Some(_) => {
            let cost: Cost = candidate.unigrams(lexicon).map(|word| word.cost()).sum();
            features.set(NonWord::UnigramCost, cost - credit);
        }
        // Without a language model, the shape of a word hints at its frequency.
        None => features.set(NonWord::Surprisal, surprisal_over_typed(input, candidate)),
    }
}

fn describe_generated(candidate: &Candidate, features: &mut Features<NonWord>) {
    let forms = candidate.parts.iter().filter_map(|part| match part {
        Part::Generated(form) => Some(form),
        _ => None,
    });
    features.set(NonWord::Uncounted, forms.clone().filter(|form| form.cost.is_none()).count());
    features.set(NonWord::Affixes, forms.clone().map(|form| form.affixes).sum::<usize>());
    features.set(NonWord::Compounded, forms.filter(|form| form.is_compound).count());
}

/// The typed word's is taken off, so that this also tells a good candidate from none.
fn surprisal_over_typed(input: &InputWord, candidate: &Candidate) -> f32 {
    let lexicon = input.lexicons.main;
    let surprisal = |letters: &[u8]| lexicon.shape().surprisal(letters).total;
    let of_part = |part: &Part| {
        let key = part.key(lexicon);
        // The shape was learned from words without their elisions.
        let (elision, word) = lexicon.conventions().split_elision(&key);
        let of_elision = if elision.is_empty() { 0.0 } else { FUNCTION_WORD.nats() };
        of_elision + surprisal(&lexicon.alphabet().encode(word))
    };
    candidate.parts.iter().map(of_part).sum::<f32>() - surprisal(&input.typed.letters)
}

/// How many typed letters are left once each letter of `meant` has taken one.
fn stray_letters(typed: &[u8], meant: &[u8]) -> usize {
    let mut unused = [0_u8; 256];
    for &letter in meant {
        unused[usize::from(letter)] += 1;
    }
    let mut strays = 0;
    for &letter in typed {
        match &mut unused[usize::from(letter)] {
            0 => strays += 1,
            left => *left -= 1,
        }
    }
    strays
}

/// A word's consonants, with doubled ones counted once.
fn consonants(key: &str) -> impl Iterator<Item = char> {
    let mut last = None;
    let consonants = key.chars().map(base_letter).filter(|&letter| !is_vowel(letter));
    consonants.filter(move |&letter| last.replace(letter) != Some(letter))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::correct::lookup::lexicons::Lexicons;

    fn feature(typed: &str, meant: &str, feature: NonWord) -> f32 {
        let lexicons = Lexicons::of(Lexicon::english());
        let input = InputWord::new(&lexicons, typed.into(), Case::Lower);
        let ids = meant.split(' ').map(|key| lexicons.suggested(key).unwrap());
        measure(&input, Candidate::listed(ids), Cost::ZERO).features.get(feature)
    }

    #[test]
    fn differences_are_counted() {
        for (typed, meant, name, value) in [
            ("gadren", "garden", NonWord::Swaps, 1.0),
            ("gadren", "garden", NonWord::StrayLetters, 0.0),
            ("gaxxen", "garden", NonWord::StrayLetters, 2.0),
            ("gaxxen", "garden", NonWord::SharedStart, 2.0),
            ("gardem", "garden", NonWord::NeighbourKey, 1.0),
            ("gardep", "garden", NonWord::NeighbourKey, 0.0),
            ("gasrden", "garden", NonWord::BrushedKey, 1.0),
            ("grdn", "garden", NonWord::SameConsonants, 1.0),
            ("grdn", "garden", NonWord::Longer, 2.0),
            ("gardn", "gardens", NonWord::OtherNumber, 1.0),
            ("didnt", "didn't", NonWord::ApostropheOnly, 1.0),
            ("inthegarden", "in the garden", NonWord::SpacesAdded, 2.0),
            ("pariss", "paris", NonWord::NameForLowerCase, 1.0),
        ] {
            assert_eq!(feature(typed, meant, name), value, "{name:?} of {typed}");
        }
    }

    #[test]
    fn a_spelling_that_sounds_right_costs_less_than_one_that_does_not() {
        assert!(
            feature("fone", "phone", NonWord::Spoken) < feature("gone", "phone", NonWord::Spoken)
        );
    }
}
