//! Puts rare names and terms into real sentences, in the places of common ones. Edited text has too
//! few of them to show the detector what they are like.

use std::collections::BTreeMap;
use std::ops::Range;

use fastrand::Rng;

use super::sources::{Sources, is_unseen_phrase};
use crate::Lexicon;
use crate::dictionary::cost::Cost;
use crate::dictionary::usage::Usage;
use crate::text::chars::{Case, fold};
use crate::text::{TokenKind, TokenMode, tokenize};

/// The share of a text's names, and of its uncommon words, that are replaced.
const NAMES_REPLACED: f64 = 0.8;
const WORDS_REPLACED: f64 = 0.25;

/// The share of the pronouns that become names.
const PRONOUNS_REPLACED: f64 = 0.5;
const PRONOUNS: [&str; 3] = ["he", "she", "him"];

/// A word that costs more could as well be a term.
const UNCOMMON: Cost = Cost::from_nats(10.5);

/// A name is drawn by this power of its bearers, so that the rare ones have their turn.
const FAME: f64 = 0.2;

/// The share of the terms that the model has never seen.
const UNSEEN_TERMS: f64 = 0.4;

/// The share of the names that have accents, and of the terms that are borrowed phrases.
const ACCENTED_NAMES: f64 = 0.1;
const PHRASES: f64 = 0.15;

pub(super) struct RareWords<'s> {
    lexicon: &'s Lexicon,
    /// For each register, its keys with the running sum of their weights.
    registers: [Vec<(&'s str, f64)>; 3],
    accented_names: Vec<(&'s str, f64)>,
    /// Those that the model has never seen. Most are the names of species.
    phrases: Vec<&'s str>,
    terms: Vec<&'s str>,
    unseen_terms: Vec<&'s str>,
}

impl<'s> RareWords<'s> {
    pub(super) fn new(lexicon: &'s Lexicon, sources: &'s Sources) -> Self {
        let registers = &sources.registers;
        Self {
            lexicon,
            registers: [&registers.given_names, &registers.surnames, &registers.towns].map(summed),
            accented_names: summed(&registers.accented_towns),
            phrases: sources
                .borrowed_phrases(lexicon.words())
                .filter(|it| is_unseen_phrase(it))
                .collect(),
            terms: sources.rare_terms().collect(),
            unseen_terms: sources.unseen_terms.iter().map(String::as_str).collect(),
        }
    }

    /// `sentence` with some of its words replaced, and the spans of the new ones.
    pub(super) fn put_into(&self, sentence: &str, random: &mut Rng) -> (String, Vec<Range<usize>>) {
        let mut text = String::new();
        let mut spans = Vec::new();
        let mut done = 0;
        for word in tokenize(sentence, TokenMode::Words).filter(|it| it.kind == TokenKind::Word) {
            // The new word might call for the other article.
            let follows_article =
                [" a ", " an ", "A ", "An "].iter().any(|it| sentence[..word.start].ends_with(it));
            if !follows_article && let Some(rare) = self.in_place_of(word.text, random) {
                text += &sentence[done..word.start];
                spans.push(text.len()..text.len() + rare.len());
                text += &rare;
                done = word.end();
            }
        }
        (text + &sentence[done..], spans)
    }

    fn in_place_of(&self, word: &str, random: &mut Rng) -> Option<String> {
        let words = self.lexicon.words();
        let key = fold(word);
        let id = words.find(&key).filter(|_| !key.contains('\''))?;
        let is_name = Case::of(word) == Case::Title
            && word.len() > 2
            && !words.usage(id).contains(Usage::LOWER_CASE);
        let chance = random.f64();
        if is_name && chance < NAMES_REPLACED
            || PRONOUNS.contains(&&*key) && chance < PRONOUNS_REPLACED
        {
            return Some(Case::Title.apply(self.name(random)));
        }
        if is_name || words.cost(id) < UNCOMMON || chance >= WORDS_REPLACED {
            return None;
        }
        if random.f64() < PHRASES {
            return random.choice(&self.phrases).map(|&phrase| phrase.to_owned());
        }
        let terms = if random.f64() < UNSEEN_TERMS { &self.unseen_terms } else { &self.terms };
        Some(Case::of(word).apply(random.choice(terms)?))
    }

    fn name(&self, random: &mut Rng) -> &'s str {
        let plain = &self.registers[random.usize(..self.registers.len())];
        let register = if random.f64() < ACCENTED_NAMES { &self.accented_names } else { plain };
        let drawn = random.f64() * register[register.len() - 1].1;
        register[register.partition_point(|&(_, sum)| sum < drawn)].0
    }
}

fn summed(register: &BTreeMap<String, f64>) -> Vec<(&str, f64)> {
    let mut sum = 0.0;
    let mut sums = Vec::new();
    for (key, bearers) in register {
        sum += bearers.powf(FAME);
        sums.push((key.as_str(), sum));
    }
    sums
}
