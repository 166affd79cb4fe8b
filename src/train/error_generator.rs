//! Draws the errors that made text gets.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::counts::OnWeb;
use super::sources::Sources;
use crate::dictionary::typed::total_cost;
use crate::dictionary::words::{Usage, WordId};
use crate::distance::Keyboard;
use crate::lexicon::Lexicon;
use crate::text::chars::{Case, fold};
use crate::text::look_alike::{DIGITS, MISREAD};

/// Of this many random edits, one is taken by its probability in the error model.
const EDITS_TRIED: usize = 24;

/// How much likelier than other words an article is to be wrong, and a name to lack its capital.
const WRONG_ARTICLE: f64 = 0.6;
const LOST_CAPITAL: f64 = 1.5;

/// A word is rare below this share of the web.
const RARE: f64 = 1e-6;

pub(super) struct ErrorGenerator<'a> {
    lexicon: &'a Lexicon,
    /// For each word, its known misspellings.
    known: BTreeMap<&'a str, Vec<&'a str>>,
    /// For each word, the valid words that get typed for it, with their probabilities.
    confused: BTreeMap<WordId, Vec<(String, f64)>>,
    /// Rare words that are in use, by their last letter.
    rare: BTreeMap<&'a str, Vec<&'a str>>,
}

impl<'a> ErrorGenerator<'a> {
    pub(super) fn new(lexicon: &'a Lexicon, sources: &'a Sources) -> Self {
        let (mut known, mut confused, words) =
            (BTreeMap::<_, Vec<_>>::new(), BTreeMap::<_, Vec<_>>::new(), lexicon.words());
        for (typed, meant) in sources.training_pairs(words) {
            known.entry(meant).or_default().push(typed);
        }
        for (typed, model) in words.ids().zip(lexicon.model().into_iter().cycle()) {
            for confusion in model
                .confusions
                .of(typed)
                .filter(|_| words.usage(typed).contains(Usage::LOWER_CASE))
            {
                // Fingers go to the words that they know.
                let cost = confusion.edits.nats() + words.cost(typed).nats() * 0.6;
                confused
                    .entry(confusion.meant)
                    .or_default()
                    .push((words.key(typed).to_owned(), f64::from(-cost).exp()));
            }
        }
        let mut rare = BTreeMap::<_, Vec<_>>::new();
        for key in sources
            .listed
            .iter()
            .filter(|word| (4..=8).contains(&word.spelling.len()))
            .map(|word| word.spelling.as_str())
        {
            let is_rare = |web: &OnWeb| web.all < RARE && web.lower_case > web.all / 2.0;
            if key.is_ascii()
                && sources.on_web.get(key).is_some_and(is_rare)
                && !sources.misspellings.contains_key(key)
            {
                rare.entry(&key[key.len() - 1..]).or_default().push(key);
            }
        }
        Self { lexicon, known, confused, rare }
    }

    /// With about the probability `rate`: what is typed for `word`, and for how many bytes of the
    /// text, since some errors take in the `next` word.
    pub(super) fn draw(
        &self,
        word: &str,
        next: Option<&str>,
        rate: f64,
        random: &mut Rng,
    ) -> Option<(String, usize)> {
        let (key, words) = (fold(word), self.lexicon.words());
        if Case::of(word) == Case::Upper {
            let swapped = self
                .mistyped(&key, random)
                .filter(|_| key.len() > 3 && random.f64() < rate / 3.0)?;
            return Some((swapped.to_uppercase(), word.len()));
        }
        let (id, case) = (words.find(&key), Case::of(word));
        let is_name = id.is_some_and(|id| {
            Case::of(words.spelling(id)) == Case::Title
                && !words.usage(id).contains(Usage::LOWER_CASE)
                && words.usage(id).contains(Usage::SUGGESTED)
        });
        let articles = self.lexicon.rules().articles().unwrap_or_default();
        if is_name && case == Case::Title && random.f64() < rate * LOST_CAPITAL {
            return Some((key, word.len()));
        } else if articles.contains(&&*key) && next.is_some() && random.f64() < rate * WRONG_ARTICLE
        {
            return Some((case.apply(articles[usize::from(key == articles[0])]), word.len()));
        } else if random.f64() >= rate {
            return None;
        }
        let typed = match (random.u8(..100), next) {
            (0..4, Some(next)) => {
                return Some((format!("{word}{next}"), word.len() + 1 + next.len()));
            }
            (4, Some(next)) if next.len() > 1 => {
                let (whole, cut) = (
                    [word, next].concat(),
                    random.choice([word.len() - 1, word.len() + 1]).filter(|&cut| cut > 0)?,
                );
                return Some((format!("{} {}", &whole[..cut], &whole[cut..]), whole.len() + 1));
            }
            (5..8, _) if key.len() > 4 => {
                let (head, tail) = key.split_at(random.usize(2..key.len() - 1));
                format!("{head} {tail}")
            }
            (8..15, _) if words.cost(id?).nats() < 6.5 || random.u8(..12) == 0 => {
                format!("{key} {key}")
            }
            (15..20, _) => look_alike(&key, random)?,
            (20..40, _) => pick(self.confused.get(&id?)?.clone(), random)?,
            (40..70, _) if key.len() > 3 => (*random.choice(self.known.get(&*key)?)?).to_owned(),
            _ if key.len() > 3 => self.mistyped(&key, random)?,
            _ => return None,
        };
        (fold(&typed) != key)
            .then(|| (if case == Case::Lower { typed } else { case.apply(&typed) }, word.len()))
    }

    pub(super) fn is_misspelling(&self, word: &str) -> bool {
        self.lexicon.words().find(word).is_none() && self.lexicon.is_known_misspelling(word)
    }

    /// A right word that could stand in place of `word` in a specialist's text: a rare one that
    /// ends alike, or `word` with an affix.
    pub(super) fn rare_word(&self, word: &str, random: &mut Rng) -> Option<String> {
        let coined = match (random.u8(..10), word.strip_suffix('y')) {
            (0..3, _) => {
                format!("{}{word}", random.choice(["re", "re", "un", "de", "pre", "sub", "non"])?)
            }
            (3, Some(stem)) => format!("{stem}iness"),
            (3, None) if !word.ends_with(['e', 's']) => {
                format!("{word}{}", random.choice(["able", "iness", "less", "ish"])?)
            }
            _ => {
                return random
                    .choice(self.rare.get(&word[word.len() - 1..])?)
                    .map(|&key| key.to_owned());
            }
        };
        let is_topical = self
            .lexicon
            .words()
            .find(word)
            .is_some_and(|id| self.lexicon.words().cost(id).nats() > 9.0);
        let is_regular = is_topical
            && word.len() < 8
            && self.lexicon.lemma(word) == word
            && !self.lexicon.is_known_misspelling(&coined);
        is_regular.then_some(coined)
    }

    /// Many surnames are old spellings of common words, and no list has them all.
    pub(super) fn surname(&self, random: &mut Rng) -> String {
        let key = self.lexicon.words().key(random.u32(200..8000));
        let known = self
            .known
            .get(key)
            .and_then(|known| random.choice(known))
            .map(|&typed| typed.to_owned());
        known
            .filter(|_| random.bool())
            .or_else(|| self.mistyped(key, random))
            .unwrap_or_else(|| key.to_owned())
    }

    fn mistyped(&self, key: &str, random: &mut Rng) -> Option<String> {
        let meant = self.lexicon.alphabet().encode(key);
        let edited = |_| {
            let mut letters: Vec<char> = key.chars().collect();
            let at = random.usize(..letters.len());
            match random.u8(..10) {
                0 => drop(letters.remove(at)),
                1 => letters.swap(at, at.saturating_sub(1)),
                2..6 => letters[at] = random.lowercase(),
                _ => letters.insert(at + 1, random.lowercase()),
            }
            let typed = String::from_iter(letters);
            let cost = total_cost(&self.lexicon.typed(&typed, Keyboard::Qwerty).align(&meant));
            (typed, cost.probability())
        };
        let edits = (0..EDITS_TRIED).map(edited).filter(|(typed, _)| typed != key).collect();
        pick(edits, random)
    }
}

/// One of `choices`, by their weights.
fn pick(choices: Vec<(String, f64)>, random: &mut Rng) -> Option<String> {
    let mut left = random.f64() * choices.iter().map(|(_, weight)| weight).sum::<f64>();
    let drawn = choices.into_iter().find(|(_, weight)| {
        left -= weight;
        left <= 0.0
    });
    drawn.map(|(choice, _)| choice)
}

fn look_alike(key: &str, random: &mut Rng) -> Option<String> {
    let digits =
        DIGITS.iter().zip('0'..).map(|(letters, digit)| (digit.to_string(), &letters[..1], 0.3));
    let misread =
        MISREAD.iter().chain(&[("I", "l")]).map(|&(read, printed)| (read.to_owned(), printed, 1.0));
    let disguised = digits.chain(misread).flat_map(|(read, printed, weight)| {
        key.match_indices(printed)
            .map(move |(at, _)| ([&key[..at], &read, &key[at + 1..]].concat(), weight))
    });
    pick(disguised.collect(), random).filter(|_| key.len() > 2)
}
