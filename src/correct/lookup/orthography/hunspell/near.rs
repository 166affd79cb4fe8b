//! Candidates from a Hunspell dictionary. Our automaton proposes them, and the dictionary judges.

use std::ops::Range;

use super::MAX_PARTS;
use crate::correct::lookup::candidate::{Candidate, Generated, Part};
use crate::correct::lookup::input_word::InputWord;
use crate::correct::lookup::orthography::questions::Orthography;
use crate::correct::lookup::orthography::splits;
use crate::dictionary::alphabet::{Alphabet, Letters};
use crate::dictionary::cost::Cost;
use crate::dictionary::hunspell::{Hunspell, MIN_PART, PART};
use crate::dictionary::search::automaton::Radius;
use crate::dictionary::search::trie::weight_of;
use crate::dictionary::search::{Hit, Reach};
use crate::text::chars::{Case, base_letter, cuts, fold, is_vowel};

/// What the edits may cost in each round of the search: one odd slip, two, and then three everyday
/// ones. A wider round is dearer, so it is made only as far as the last one's best leaves room.
const NARROW: Cost = Cost::from_nats(9.75);
const WIDE: Cost = Cost::from_nats(16.0);
const WIDEST: Cost = Cost::from_nats(21.25);

/// Forms that are more than one everyday slip worse than the nearest hardly ever win.
const BEAM: Cost = Cost::from_nats(6.5);

/// New compounds have no counts, so their edits alone rank them, and a narrower beam will do.
const COMPOUND_BEAM: Cost = Cost::from_nats(3.0);

/// The widest round is for words of this many letters. Shorter ones have too many neighbours.
const LONG_WORD: usize = 8;

/// Common words are worth finding from further off than other forms.
const AMONG_COUNTED: Reach = Reach {
    edits: Cost::from_nats(16.25),
    anchored_edits: WIDEST,
    start: 3,
    total: Cost::MAX,
    beam: Cost::from_nats(8.0),
    count: 8,
};

/// The frequency of a word that is not among those costs about this much at least. If that and its
/// edits put it further behind a common word than the beam, it is not looked for.
const UNCOUNTED: Cost = Cost::from_nats(13.5);
const RARE_BEAM: Cost = Cost::from_nats(5.0);

/// The dictionary is slow to judge, so these bound the work for one word: how many forms are
/// ranked, how many are judged to find those, and how many cuts of a compound are tried from each end.
const MAX_FORMS: usize = 24;
const MAX_JUDGED: usize = 64;
const MAX_CUTS: usize = 3;

/// The lengths of a syllable that may have been typed twice, in letters.
const SYLLABLE: Range<usize> = 2..5;

/// An elision only joins some kinds of word, and those only if they start with a vowel. So each is
/// about 20 times as likely after it as anywhere.
const BEFORE_VOWEL: Cost = Cost::from_nats(3.0);

struct Finder<'q, 'a> {
    input: &'q InputWord<'a>,
    hunspell: &'q Hunspell,
    alphabet: &'q Alphabet,
    tried: Vec<String>,
    found: Vec<Candidate>,
}

pub(super) fn candidates(input: &InputWord, hunspell: &Hunspell) -> Vec<Candidate> {
    let mut finder = Finder::new(input, hunspell);
    if finder.standard_spelling() {
        return finder.found;
    }
    finder.respellings();
    finder.near_words();
    finder.elisions();
    finder.hyphenations();
    finder.splits();
    finder.found
}

pub(super) fn in_shape(input: &InputWord, hunspell: &Hunspell) -> Vec<Candidate> {
    let mut finder = Finder::new(input, hunspell);
    finder.near_words();
    finder.splits();
    finder.found
}

/// `key` with a syllable once where it has it twice, which is too many edits for a search.
fn without_repeats(key: &str) -> Vec<String> {
    let letters: Vec<char> = key.chars().collect();
    let mut found = Vec::new();
    for length in SYLLABLE {
        for (at, twice) in letters.windows(2 * length).enumerate() {
            if twice[..length] == twice[length..] {
                found.push(letters[..at].iter().chain(&letters[at + length..]).collect());
            }
        }
    }
    found
}

/// `key` with an apostrophe after its last letter, in place of an accent on that.
fn with_apostrophe_for_accent(key: &str) -> Option<String> {
    let (at, last) = key.char_indices().next_back()?;
    (base_letter(last) != last).then(|| format!("{}{}'", &key[..at], base_letter(last)))
}

impl<'q, 'a> Finder<'q, 'a> {
    fn new(input: &'q InputWord<'a>, hunspell: &'q Hunspell) -> Self {
        let alphabet = input.lexicons.main.alphabet();
        Self { input, hunspell, alphabet, tried: Vec::new(), found: Vec::new() }
    }

    fn near_words(&mut self) {
        let lexicons = self.input.lexicons;
        let counted = lexicons.search(&self.input.typed, AMONG_COUNTED);
        let reach = self.reach_of_rare_forms(&counted);
        let nearest = self.near_forms(reach);
        for hit in counted {
            self.offer(lexicons.main.casing().fold(lexicons.words().spelling(hit.id)), false);
        }
        // With a form one everyday slip away, the typed word is hardly a new compound.
        if self.hunspell.conventions.has_compounds && nearest > NARROW / 2 {
            self.compounds(reach);
        }
    }

    /// The most that a rare form's edits may cost, if it is to rival the best `counted` word.
    fn reach_of_rare_forms(&self, counted: &[Hit]) -> Cost {
        let InputWord { lexicons, key, .. } = self.input;
        // The typed word itself may be there in another case, which narrows nothing.
        match counted.iter().find(|hit| lexicons.words().key(hit.id) != key) {
            // One everyday slip is always within reach.
            Some(best) => (best.total + RARE_BEAM - weight_of(UNCOUNTED)).max(NARROW / 2),
            None => Cost::MAX,
        }
    }

    /// The word with this key, if there is one that may be offered.
    fn form(&self, key: &str, is_respelled: bool) -> Option<Part> {
        let hunspell = self.hunspell;
        let (elision, word) = hunspell.conventions.split_elision(key);
        let letters = self.alphabet.encode(word);
        let affixes = hunspell.forms.weight(&letters);
        let is_compound = affixes.is_none();
        if is_compound && !hunspell.is_made_of_forms(&letters, MAX_PARTS) {
            return None;
        }
        let spelling = match self.spelling(key, is_compound) {
            Some(spelling) => spelling,
            None if self.input.precedes_hyphen => hunspell.spelling(key, "-")?,
            None => return None,
        };
        if self.is_chance_acronym(key, &spelling) {
            return None;
        }
        let cost = self.frequency(elision, word);
        let affixes = affixes.unwrap_or(0).into();
        let form = Generated { spelling, cost, affixes, is_compound, is_respelled };
        Some(Part::Generated(form.into()))
    }

    /// A new compound is slow to judge in each case, so it keeps the typed word's capital.
    fn spelling(&self, key: &str, is_compound: bool) -> Option<String> {
        let lexicon = self.input.lexicons.main;
        let is_new_compound = is_compound && lexicon.words().find(key).is_none();
        if is_new_compound && self.input.case == Case::Title {
            let spelling = lexicon.casing().apply(Case::Title, key);
            return self.hunspell.accepts(&spelling).then_some(spelling);
        }
        lexicon.dictionary().hunspell_spelling(key)
    }

    /// Lists count an `elision` and its `word` apart, the first without its apostrophe.
    fn frequency(&self, elision: &str, word: &str) -> Option<Cost> {
        let lexicons = self.input.lexicons;
        let of_word = lexicons.counted(fold(word).trim_end_matches('\''))?;
        if elision.is_empty() {
            return Some(of_word);
        }
        let of_elision = lexicons.counted(elision.trim_end_matches('\''))?;
        // The dictionary lets a letter's name follow one too, but the letter's count is not the name's.
        word.chars().next().filter(|&first| is_vowel(first) || first == 'h')?;
        // A word that only lacks its accents is no sign that an elision has been typed.
        let is_explained = self.hunspell.lacks_accents(lexicons, &self.input.key);
        let gain = if is_explained { Cost::ZERO } else { BEFORE_VOWEL };
        Some(of_word + (of_elision - gain).max(Cost::ZERO))
    }

    /// Whether `spelling` is the typed word in capitals, where it more likely lacks an accent.
    fn is_chance_acronym(&self, key: &str, spelling: &str) -> bool {
        let InputWord { lexicons, key: typed, .. } = self.input;
        key == typed
            && Case::of(spelling) == Case::Upper
            && self.hunspell.lacks_accents(lexicons, key)
    }

    /// Adds the words of `key`, and tells whether they are right.
    fn offer(&mut self, key: String, is_respelled: bool) -> bool {
        if !self.tried.contains(&key) {
            let parts = key.split(' ').map(|key| self.form(key, is_respelled)).collect();
            if let Some(parts) = parts {
                self.found.push(Candidate { parts, adds_possessive: false });
            }
            self.tried.push(key.clone());
        }
        self.found.iter().rev().any(|candidate| candidate.key(self.input.lexicons.main) == key)
    }

    /// Tells whether that settles it. A spelling that only puts the language's own letters for their
    /// twins is the same word, even if the dictionary lacks it.
    fn standard_spelling(&mut self) -> bool {
        let typed = &self.input.key;
        let Some(key) = self.input.lexicons.rules().standard_spelling(typed) else { return false };
        if self.offer(key.clone(), true) {
            return true;
        }
        let is_same_word = key.chars().count() == typed.chars().count();
        if is_same_word {
            self.add_respelled(key, None);
        }
        is_same_word
    }

    /// A word that the language's rules make, and the dictionary's do not.
    fn add_respelled(&mut self, spelling: String, cost: Option<Cost>) {
        let form = Generated { spelling, cost, affixes: 0, is_compound: false, is_respelled: true };
        self.found.push(Candidate::of(Part::Generated(form.into())));
    }

    fn respellings(&mut self) {
        let key = &self.input.key;
        let mut respellings = self.input.lexicons.rules().respellings(key);
        respellings.extend(self.hunspell.conventions.respellings(key));
        respellings.extend(without_repeats(key));
        respellings.extend(with_apostrophe_for_accent(key));
        for respelling in respellings.into_iter().filter(|other| other != key).take(MAX_JUDGED) {
            self.offer(respelling, true);
        }
    }

    /// Returns what the nearest one's edits cost.
    fn near_forms(&mut self, reach: Cost) -> Cost {
        let mut nearest = self.search(NARROW.min(reach), Cost::MAX);
        let wide = WIDE.min(nearest + BEAM).min(reach);
        if wide > NARROW {
            nearest = nearest.min(self.search(wide, BEAM));
        }
        if nearest > WIDE && reach > WIDE && self.input.typed.len() >= LONG_WORD {
            nearest = nearest.min(self.search(WIDEST.min(reach), BEAM));
        }
        nearest
    }

    /// One round. Returns what the nearest right form's edits cost.
    fn search(&mut self, edits: Cost, beam: Cost) -> Cost {
        // Forms that only stand in compounds are the heaviest.
        let weight = if self.input.precedes_hyphen { PART } else { PART - 1 };
        // A common word with several slips in its first half is found among the counted ones.
        let trusts_start = edits > NARROW && self.input.lexicons.words().have_counts();
        let radius = Radius { edits, beam, weight, trusts_start };
        let hits = self.hunspell.forms.search(&self.input.typed, radius);
        let mut nearest = Cost::MAX;
        for hit in hits.into_iter().take(MAX_JUDGED) {
            if self.found.len() < MAX_FORMS && self.offer(self.alphabet.decode(&hit.letters), false)
            {
                nearest = nearest.min(hit.edits);
            }
        }
        nearest
    }

    /// Keeps the start or the end of the typed word, where that is right, and corrects the rest.
    fn compounds(&mut self, reach: Cost) {
        let letters = &self.input.typed.letters[..];
        let radius =
            Radius { edits: NARROW.min(reach), beam: BEAM, weight: PART, trusts_start: false };
        let mut compounds: Vec<(Cost, Letters)> = Vec::new();
        for wrong in self.wrong_parts() {
            let hits = self.hunspell.forms.search(&self.input.typed.part(wrong.clone()), radius);
            for hit in hits.iter().filter(|hit| hit.letters.len() >= MIN_PART) {
                let whole = [&letters[..wrong.start], &hit.letters, &letters[wrong.end..]].concat();
                compounds.push((hit.edits, whole.into()));
            }
        }
        compounds.sort_unstable();
        compounds.dedup();
        let mut limit = Cost::MAX;
        for (edits, letters) in compounds.into_iter().take(MAX_FORMS) {
            if edits <= limit && self.offer(self.alphabet.decode(&letters), false) {
                limit = limit.min(edits + COMPOUND_BEAM);
            }
        }
    }

    /// What the longest right starts, and the longest right ends, leave of the typed word.
    fn wrong_parts(&self) -> Vec<Range<usize>> {
        let letters = &self.input.typed.letters[..];
        let is_right = |part: &[u8]| self.hunspell.is_made_of_forms(part, MAX_PARTS - 1);
        let cuts = MIN_PART..(letters.len() + 1).saturating_sub(MIN_PART);
        let starts = cuts.clone().rev().filter(|&cut| is_right(&letters[..cut])).take(MAX_CUTS);
        let ends = cuts.filter(|&cut| is_right(&letters[cut..])).take(MAX_CUTS);
        starts.map(|cut| cut..letters.len()).chain(ends.map(|cut| 0..cut)).collect()
    }

    /// An elided word may lack its apostrophe, or be the wrong one.
    fn elisions(&mut self) {
        let key = &self.input.key;
        for elision in &self.hunspell.conventions.elisions {
            let rest = match key.split_once('\'') {
                Some((_, rest)) => rest,
                None => key.strip_prefix(elision.trim_end_matches('\'')).unwrap_or_default(),
            };
            if !rest.is_empty() {
                self.offer(format!("{elision}{rest}"), false);
            }
        }
    }

    /// Two words that the language joins by a hyphen. The pair counts as the rarer of them.
    fn hyphenations(&mut self) {
        let InputWord { lexicons, key, .. } = self.input;
        for (head, tail) in cuts(key).filter(|(head, tail)| lexicons.rules().hyphenates(head, tail))
        {
            let (Some(first), Some(second)) = (self.form(head, true), self.form(tail, true)) else {
                continue;
            };
            let lexicon = lexicons.main;
            let spelling = format!("{}-{}", first.spelling(lexicon), second.spelling(lexicon));
            self.add_respelled(spelling, Some(first.cost(lexicon).max(second.cost(lexicon))));
        }
    }

    /// Where words compound, two long ones in a row are likelier a new compound than a lost space,
    /// unless both are everyday words.
    fn splits(&mut self) {
        let InputWord { lexicons, key, .. } = self.input;
        let is_run_together = splits::is_run_together(lexicons, key);
        let may_be_compound = self.hunspell.conventions.has_compounds && !is_run_together;
        if is_run_together && let Some(words) = splits::many(lexicons, key) {
            self.offer(words.key(lexicons.main).into_owned(), false);
        }
        for (head, tail) in cuts(key) {
            let tail_length = tail.chars().count();
            let are_long = head.chars().count().min(tail_length) > MIN_PART;
            if tail_length == 1 || are_long && may_be_compound {
                continue;
            }
            if self.hunspell.forms.weight(&self.alphabet.encode(head)).is_some() {
                self.offer(format!("{head} {tail}"), false);
            }
        }
    }
}
