//! What may have been printed where a word was read. None of it depends on the word's place, so it
//! serves every use.

use std::cell::OnceCell;

use crate::correct::document::Document;
use crate::correct::lookup::candidate::{Candidate, Generated, Part, UNCOUNTED_COST};
use crate::correct::lookup::input_word::InputWord;
use crate::correct::lookup::lexicons::Lexicons;
use crate::correct::lookup::old_spelling;
use crate::correct::non_word::candidates::own_words_of;
use crate::dictionary::cost::{COMMONEST, Cost};
use crate::dictionary::search::Reach;
use crate::dictionary::search::letter_costs::LetterCosts;
use crate::dictionary::search::typed::Typed;
use crate::dictionary::words::MAX_LETTERS;
use crate::learned::misreadings::{Misreading, Misreadings, Step, Steps};
use crate::text::chars::{Case, folded, is_hyphen};

/// The judge's time is spent on so many, and on none that is further behind the best.
const MAX_READINGS: usize = 14;
const BEAM: Cost = Cost::from_nats(10.0);

/// No context makes up for a reading that is this much less likely than a valid word as it stands.
const MAX_BEHIND_VALID: Cost = Cost::from_nats(9.5);

/// About one word in 30 is right and in no lexicon.
const FOR_UNLISTED: Cost = Cost::from_nats(3.5);

/// A word that only a list of rare words has is a little rarer than the web makes it.
const FOR_RARE_WORD: Cost = Cost::from_nats(1.0);

/// Shorter strings are on some list by chance.
const MIN_RARE_WORD: usize = 5;

/// Each misreading that is undone takes a look-up. Only one that is this cheap is tried everywhere,
/// and none that is dearer than a lost ligature.
const USUAL: Cost = Cost::from_nats(6.5);
pub(super) const UNUSUAL: Cost = Cost::from_nats(7.5);

/// What may stand between the pieces of a word.
const GAPS: [char; 2] = [' ', '-'];

/// Two misreadings anywhere, or three in a word with a right start or end.
const AMONG_OWN_WORDS: Reach = Reach {
    edits: Cost::from_nats(8.0),
    anchored_edits: Cost::from_nats(14.0),
    start: 3,
    total: Cost::MAX,
    beam: Cost::from_nats(8.0),
    count: 6,
};

#[derive(Clone)]
pub(super) struct Reading {
    pub(super) candidate: Candidate,
    pub(super) steps: Steps,
    /// The cost of its frequency.
    pub(super) rarity: Cost,
}

impl Reading {
    pub(super) fn misreading(&self) -> Cost {
        self.steps.iter().map(|step| step.cost).sum()
    }

    /// That it was printed, and then read as it was.
    pub(super) fn cost(&self) -> Cost {
        self.rarity + self.misreading()
    }
}

pub(super) struct Shortlist {
    /// What it costs that the word was printed as it stands.
    pub(super) as_read: Cost,
    /// Cheapest first.
    pub(super) readings: Vec<Reading>,
}

impl Shortlist {
    /// The probability of the best reading, before any context is seen.
    pub(super) fn share_of_best(&self) -> f32 {
        let Some(best) = self.readings.first().map(Reading::cost) else { return 0.0 };
        let costs = self.readings.iter().map(Reading::cost).chain([self.as_read]);
        1.0 / costs.map(|cost| (best - cost).nats().exp()).sum::<f32>()
    }

    pub(super) fn least_cost(&self) -> Cost {
        self.readings.first().map_or(self.as_read, |best| best.cost().min(self.as_read))
    }
}

/// How many misreadings the pieces of a word may have, beside their gaps.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Faults {
    None,
    One,
    Several,
}

pub(super) struct Finder<'d> {
    document: &'d Document<'d>,
    lexicons: &'d Lexicons<'d>,
    misreadings: &'d Misreadings,
    /// For the language, and then for each vocabulary.
    search_costs: OnceCell<Vec<LetterCosts>>,
}

impl<'d> Finder<'d> {
    pub(super) fn new(document: &'d Document<'d>) -> Self {
        let lexicons = document.lexicons;
        let misreadings = lexicons.misreadings();
        Self { document, lexicons, misreadings, search_costs: OnceCell::new() }
    }

    /// What it costs that `read` was printed as it stands.
    pub(super) fn as_read(&self, read: &str, is_valid: bool) -> Cost {
        let lexicons = self.lexicons;
        let key = folded(read);
        let key = lexicons.bare(&key);
        if is_valid {
            let listed = lexicons.words().find(key).map(Part::Listed);
            let part = lexicons.part(key).or(listed);
            return part.map_or(UNCOUNTED_COST, |part| self.rarity(&part));
        }
        let letters = lexicons.main.alphabet().encode(key);
        let by_shape = Cost::from_nats(lexicons.main.shape().surprisal(&letters).total);
        let by_lists = self.cost_if_rare_word(key).unwrap_or(Cost::MAX);
        by_lists.min(by_shape + FOR_UNLISTED)
    }

    /// A valid word is only ever one misreading from the word that was printed.
    pub(super) fn for_valid(&self, read: &str) -> Shortlist {
        let as_read = self.as_read(read, true);
        let limit = as_read + MAX_BEHIND_VALID;
        let mut candidates = Vec::new();
        let max_cost = UNUSUAL.min(limit - COMMONEST / 2);
        let is_wanted = |misreading: Misreading, cost| cost <= USUAL || misreading.read.len() > 0;
        self.misreadings.undo_one(read, max_cost, is_wanted, |printed, cost| {
            if let Some(part) = self.lexicons.part(&folded(printed))
                && cost + self.rarity(&part) <= limit
                && !self.is_modernised(read, printed)
            {
                candidates.push(Candidate::of(part));
            }
        });
        Shortlist { as_read, readings: self.measured(read, candidates) }
    }

    /// A dictionary may have an old spelling too, as `shew` beside `show`.
    fn is_modernised(&self, read: &str, printed: &str) -> bool {
        let spellings = old_spelling::modernised(self.lexicons, &folded(read));
        spellings.contains(&folded(printed).into_owned())
    }

    pub(super) fn for_unknown(&self, read: &str) -> Shortlist {
        let lexicons = self.lexicons;
        let possessive = lexicons.rules().possessive();
        let stem = read.strip_suffix(possessive).filter(|it| it.ends_with(char::is_alphabetic));
        let mut candidates = self.near(read);
        for candidate in stem.map(|stem| self.near(stem)).unwrap_or_default() {
            if !candidate.key(lexicons.main).contains('\'') {
                candidates.push(Candidate { adds_possessive: true, ..candidate });
            }
        }
        Shortlist { as_read: self.as_read(read, false), readings: self.measured(read, candidates) }
    }

    /// The one word that was `read` as several.
    pub(super) fn joined(&self, read: &str, faults: Faults) -> Vec<Reading> {
        let closed = read.replace(GAPS, "");
        let word = |printed: &str| self.lexicons.part_or_form(&folded(printed)).map(Candidate::of);
        let mut candidates = Vec::from_iter(word(&closed));
        if faults == Faults::Several && candidates.is_empty() && closed.len() <= MAX_LETTERS {
            candidates = self.near(&closed);
            // Where words compound freely, almost any two are near some compound.
            candidates.retain(|it| it.parts.len() == 1 && !it.parts[0].is_uncounted_compound());
        }
        if faults != Faults::None {
            let is_of_gap = |misreading: Misreading, _| {
                misreading.printed.len() > 0
                    && misreading.read.as_slice().iter().any(|it| GAPS.contains(it))
            };
            let mut offer = |printed: &str, _| candidates.extend(word(printed));
            self.misreadings.undo_one(read, UNUSUAL, is_of_gap, &mut offer);
            self.misreadings.undo_one(&closed, USUAL, |_, _| true, offer);
        }
        self.measured(read, candidates)
    }

    fn near(&self, read: &str) -> Vec<Candidate> {
        let lexicons = self.lexicons;
        let costs = self.search_costs.get_or_init(|| {
            lexicons.all().map(|it| self.misreadings.search_costs(it.alphabet())).collect()
        });
        let key = lexicons.in_own_script(read).unwrap_or_else(|| lexicons.main.casing().fold(read));
        let input = InputWord::scanned(lexicons, key, &costs[0]);
        let mut candidates = Vec::new();
        for (vocabulary, costs) in lexicons.vocabularies.iter().zip(&costs[1..]) {
            let typed = Typed::new(vocabulary.alphabet().encode(&input.key), costs);
            candidates.extend(
                own_words_of(vocabulary, &input, &typed, AMONG_OWN_WORDS)
                    .into_iter()
                    .map(Candidate::of),
            );
        }
        candidates.extend(self.document.orthography.near_in_shape(&input));

        // The search knows neither runs nor capitals, and no word that is not listed.
        let is_wanted = |Misreading { read, printed }, cost| {
            cost <= USUAL || read.len() > 1 || printed.len() > 1
        };
        self.misreadings.undo_one(read, UNUSUAL, is_wanted, |printed, cost| {
            let key = folded(printed);
            let unlisted = || if cost <= USUAL { self.unlisted(&key, &input.key) } else { None };
            candidates.extend(lexicons.part(&key).or_else(unlisted).map(Candidate::of));
        });
        candidates
    }

    /// The word with this `key`, if it is an old spelling, a rare word, or a term that the document has
    /// more often than the one that was `read`.
    fn unlisted(&self, key: &str, read: &str) -> Option<Part> {
        let lexicons = self.lexicons;
        let generated = |spelling, cost| {
            let cost = Some(cost);
            let form =
                Generated { spelling, cost, affixes: 0, is_compound: false, is_respelled: false };
            Some(Part::Generated(form.into()))
        };
        let spellings = old_spelling::modernised(lexicons, key);
        if let Some(modern) = spellings.iter().find_map(|modern| lexicons.part(modern)) {
            let spelling = Case::of(modern.spelling(lexicons.main)).apply(key);
            return generated(spelling, modern.cost(lexicons.main) + FOR_UNLISTED);
        }
        if key.len() < MIN_RARE_WORD || !key.chars().all(char::is_alphabetic) {
            return None;
        }
        let terms = &self.document.terms;
        let uses = |key| terms.find(key).map_or(0, |term| terms.all[term].uses);
        if uses(key) > 1 && uses(key) > uses(read) {
            return Some(Part::Term { spelling: key.into(), uses: uses(key) as u32 });
        }
        generated(key.to_owned(), self.cost_if_rare_word(key)?)
    }

    fn cost_if_rare_word(&self, key: &str) -> Option<Cost> {
        let facts = self.lexicons.main.facts()?;
        let seen = facts.attestations.of(key);
        let is_word = !seen.listings.is_empty() && !self.lexicons.main.is_known_misspelling(key);
        is_word.then(|| Cost::from_nats(seen.web_cost()) + FOR_RARE_WORD)
    }

    fn rarity(&self, part: &Part) -> Cost {
        part.cost(self.lexicons.main) - self.lexicons.own_gain(part)
    }

    /// The likeliest of `candidates`, each once.
    fn measured(&self, read: &str, candidates: Vec<Candidate>) -> Vec<Reading> {
        if candidates.is_empty() {
            return Vec::new();
        }
        let characters = Vec::from_iter(read.chars());
        let letters = folded(read.trim_matches(|c: char| !c.is_alphanumeric()));
        let mut tried: Vec<String> = Vec::new();
        let mut readings = Vec::new();
        for candidate in candidates {
            let printed = candidate.printed_as(self.lexicons, read, false);
            let key = folded(&printed);
            // Capitals alone are no misreading, and a mark beside a word may be meant.
            if key == letters || tried.iter().any(|other| *other == key) {
                continue;
            }
            let steps = self.misreadings.align(&characters, &Vec::from_iter(printed.chars()));
            if !harms_number(read, &steps) && !harms_hyphen(&characters, &steps) {
                let rarity = candidate.parts.iter().map(|part| self.rarity(part)).sum();
                readings.push(Reading { candidate, steps, rarity });
            }
            tried.push(key.into_owned());
        }
        readings.sort_by_key(Reading::cost);
        readings.truncate(MAX_READINGS);
        let limit = readings.first().map_or(Cost::ZERO, Reading::cost) + BEAM;
        readings.retain(|reading| reading.cost() <= limit);
        readings
    }
}

/// A digit may have been a letter, but it is never just taken away. At a word's end it may number
/// the word, so there it must be the only fault.
fn harms_number(read: &str, steps: &[Step]) -> bool {
    let drops_digit = |Step { misreading, .. }: &Step| {
        let has_digit = misreading.read.as_slice().iter().any(|it| it.is_numeric());
        has_digit && !misreading.printed.as_slice().iter().any(|it| it.is_alphabetic())
    };
    steps.iter().any(drops_digit) || read.ends_with(char::is_numeric) && steps.len() > 1
}

/// A hyphen stays, unless it is what is left of the misread letter before it.
fn harms_hyphen(read: &[char], steps: &[Step]) -> bool {
    let step_at = |at: usize| {
        steps.iter().find(|step| (step.at..step.at + step.misreading.read.len()).contains(&at))
    };
    let is_harmed = |at: usize| {
        is_hyphen(read[at])
            && step_at(at).is_some()
            && at.checked_sub(1).and_then(step_at).is_none()
    };
    (0..read.len()).any(is_harmed)
}
