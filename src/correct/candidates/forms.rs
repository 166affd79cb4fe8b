//! Candidates from a Hunspell dictionary. Our automaton proposes them, and the dictionary judges.

use crate::correct::candidate::{Candidate, Form, Part};
use crate::correct::query::Query;
use crate::dictionary::alphabet::Letters;
use crate::dictionary::automaton::Radius;
use crate::dictionary::hunspell::{Hunspell, MIN_PART, PART};
use crate::dictionary::search::Reach;
use crate::dictionary::typed::Typed;

/// A wider search is dearer, so it is made only as far as the last one's best leaves room.
const EDITS: [u8; 3] = [78, 128, 170];
const BEAM: u8 = 52;

/// The widest search is for words of this many letters.
const LONG_WORD: usize = 8;

/// Common words are worth finding from further off than other forms.
const AMONG_COUNTED: Reach =
    Reach { edits: 130, anchored_edits: 170, start: 3, total: u16::MAX, beam: 64, count: 8 };

/// How many forms are ranked, how many are judged to find those, and how many cuts of a compound
/// are tried from each end.
const MAX_FORMS: usize = 24;
const MAX_JUDGED: usize = 64;
const MAX_CUTS: usize = 3;

struct Finder<'q, 'a> {
    query: &'q Query<'a>,
    hunspell: &'q Hunspell,
    tried: Vec<String>,
    found: Vec<Candidate<'a>>,
}

pub(super) fn find<'a>(query: &Query<'a>, hunspell: &Hunspell) -> Vec<Candidate<'a>> {
    let mut finder = Finder { query, hunspell, tried: Vec::new(), found: Vec::new() };
    let respellings = query
        .lexicons
        .rules()
        .respellings(&query.key)
        .into_iter()
        .chain(hunspell.conventions.respellings(&query.key));
    for key in respellings
        .chain(without_repeats(&query.key))
        .filter(|key| *key != query.key)
        .take(MAX_JUDGED)
    {
        finder.offer(key, true);
    }
    let nearest = finder.near_forms();
    for hit in query.lexicons.search(&query.typed, AMONG_COUNTED) {
        finder.offer(
            query.lexicons.main.casing().fold(query.lexicons.words().spelling(hit.id)),
            false,
        );
    }
    if hunspell.conventions.has_compounds && nearest > EDITS[0] / 2 {
        finder.compounds();
    }
    finder.elisions();
    finder.splits();
    finder.found
}

/// `key` with a syllable once where it has it twice, which is too many edits for a search.
fn without_repeats(key: &str) -> Vec<String> {
    let (letters, mut found) = (key.chars().collect::<Vec<_>>(), Vec::new());
    for length in 2..=4 {
        let repeats = letters
            .windows(2 * length)
            .enumerate()
            .filter(|(_, twice)| twice[..length] == twice[length..]);
        found.extend(
            repeats.map(|(at, _)| letters[..at].iter().chain(&letters[at + length..]).collect()),
        );
    }
    found
}

impl<'a> Finder<'_, 'a> {
    /// The word with this key, if there is one that may be offered.
    fn form(&self, key: &str, is_respelled: bool) -> Option<Part<'a>> {
        let lexicon = self.query.lexicons.main;
        let elided = key
            .split_inclusive('\'')
            .next()
            .filter(|head| self.hunspell.conventions.elisions.contains(*head));
        let word = &key[elided.map_or(0, str::len)..];
        let letters = lexicon.alphabet().encode(word);
        let affixes = self.hunspell.forms.weight(&letters);
        let is_compound = affixes.is_none() && self.hunspell.is_made_of_forms(&letters, 3);
        affixes.or(is_compound.then_some(0))?;
        let open = || self.hunspell.spelling(key, "-").filter(|_| self.query.is_open);
        let spelling = self.hunspell.spelling(key, "").or_else(open)?;
        let cost = lexicon
            .words()
            .find(&crate::text::chars::fold(word))
            .map(|id| lexicon.words().cost(id));
        Some(Part::Form(
            Form { spelling, cost, affixes: affixes.unwrap_or(0), is_compound, is_respelled }
                .into(),
        ))
    }

    /// Adds the words of `key`, and tells whether they are right.
    fn offer(&mut self, key: String, is_respelled: bool) -> bool {
        if !self.tried.contains(&key) {
            let parts: Option<_> = key.split(' ').map(|key| self.form(key, is_respelled)).collect();
            self.found.extend(parts.map(|parts| Candidate { parts, possessive: false }));
            self.tried.push(key.clone());
        }
        self.found.iter().rev().any(|candidate| candidate.key(self.query.lexicons.main) == key)
    }

    /// Returns what the nearest one's edits cost.
    fn near_forms(&mut self) -> u8 {
        let (query, mut nearest) = (self.query, u8::MAX);
        let weight = if query.is_open { PART } else { PART - 1 };
        for (round, edits) in
            EDITS.into_iter().enumerate().take(if query.typed.len() < LONG_WORD { 2 } else { 3 })
        {
            let edits = edits.min(nearest.saturating_add(BEAM));
            if round > 0 && edits <= EDITS[round - 1] || round == 2 && nearest <= EDITS[1] {
                break;
            }
            let beam = if round == 0 { u8::MAX } else { BEAM };
            for form in self
                .hunspell
                .forms
                .search(&query.typed, Radius { edits, beam, weight })
                .into_iter()
                .take(MAX_JUDGED)
            {
                if self.found.len() < MAX_FORMS
                    && self.offer(query.lexicons.main.alphabet().decode(&form.letters), false)
                {
                    nearest = nearest.min(form.edits);
                }
            }
        }
        nearest
    }

    /// Keeps the start or the end of the typed word, where that is right, and mends the rest.
    fn compounds(&mut self) {
        let (query, hunspell, letters) = (self.query, self.hunspell, &self.query.typed.letters[..]);
        let cuts = || MIN_PART..(letters.len() + 1).saturating_sub(MIN_PART);
        let is_right = |part: &[u8]| hunspell.is_made_of_forms(part, 2);
        let starts = cuts()
            .rev()
            .filter(|&cut| is_right(&letters[..cut]))
            .take(MAX_CUTS)
            .map(|cut| cut..letters.len());
        let ends = cuts().filter(|&cut| is_right(&letters[cut..])).take(MAX_CUTS).map(|cut| 0..cut);
        let mut mended: Vec<(u8, Letters)> = Vec::new();
        for wrong in starts.chain(ends) {
            let typed: Typed = query.typed.part(wrong.clone());
            let forms =
                hunspell.forms.search(&typed, Radius { edits: EDITS[0], beam: BEAM, weight: PART });
            let whole = |form: &[u8]| {
                [&letters[..wrong.start], form, &letters[wrong.end..]].concat().into()
            };
            mended.extend(
                forms
                    .iter()
                    .filter(|form| form.letters.len() >= MIN_PART)
                    .map(|form| (form.edits, whole(&form.letters))),
            );
        }
        mended.sort_unstable();
        mended.dedup();
        for (_, letters) in mended.into_iter().take(MAX_FORMS) {
            self.offer(query.lexicons.main.alphabet().decode(&letters), false);
        }
    }

    /// An elided word may lack its apostrophe, or be the wrong one.
    fn elisions(&mut self) {
        let key = &self.query.key;
        for elision in &self.hunspell.conventions.elisions {
            let rest = key
                .split_once('\'')
                .map(|(_, rest)| rest)
                .or(key.strip_prefix(elision.trim_end_matches('\'')));
            if let Some(rest) = rest.filter(|rest| !rest.is_empty()) {
                self.offer(format!("{elision}{rest}"), false);
            }
        }
    }

    /// Where words compound, two long ones in a row are likelier a new compound than a lost space.
    fn splits(&mut self) {
        let key = &self.query.key;
        for (head, tail) in (1..key.len()).filter_map(|cut| key.split_at_checked(cut)) {
            let [head_length, tail_length] = [head, tail].map(|part| part.chars().count());
            let is_plausible = tail_length > 1
                && (!self.hunspell.conventions.has_compounds
                    || head_length.min(tail_length) <= MIN_PART);
            if is_plausible
                && self
                    .hunspell
                    .forms
                    .weight(&self.query.lexicons.main.alphabet().encode(head))
                    .is_some()
            {
                self.offer(format!("{head} {tail}"), false);
            }
        }
    }
}
