//! Rivals that a language's counts suggest for a valid word: the same with an accent, or joined to
//! the next. With no context, only a careless writer and a far commoner rival make a finding.

use std::cell::OnceCell;

use foldhash::HashMap;

use crate::correct::decide::outcomes::Replacement;
use crate::correct::document::draft::Draft;
use crate::correct::lookup::candidate::{Candidate, MIDDLING};
use crate::dictionary::cost::Cost;
use crate::dictionary::words::WordId;
use crate::learned::features::{Features, Variant};
use crate::text::chars::{Case, base_letter, folded};

/// A rival with an accent may be this much rarer than the typed word, and no more.
const MAX_LAG: Cost = Cost::from_nats(0.5);

/// A joined word must be this much commoner than its parts would be in a row by chance.
const MIN_JOINED_LEAD: Cost = Cost::from_nats(3.0);

/// Beyond this many nats, a difference of frequency says no more.
const MAX_LEAD: f32 = 12.0;

pub(super) struct CountedRivals<'d> {
    draft: &'d Draft<'d>,
    error_rate: f32,
    /// The alphabet's letters that have an accent, each after its plain one.
    accents: Vec<(char, char)>,
    /// For each word that has been seen so far.
    counted: HashMap<&'d str, Option<Counted>>,
    unaccented_terms: OnceCell<usize>,
}

#[derive(Clone, Copy)]
struct Counted {
    id: WordId,
    /// The commonest word that has one more accent.
    accented: Option<WordId>,
}

impl<'d> CountedRivals<'d> {
    pub(super) fn of(draft: &'d Draft<'d>, error_rate: f32) -> Option<Self> {
        let lexicon = draft.document.lexicons.main;
        let letters = lexicon.alphabet().letters().map(|(_, letter)| (base_letter(letter), letter));
        lexicon.words().have_counts().then(|| Self {
            draft,
            error_rate,
            accents: letters.filter(|(plain, letter)| plain != letter).collect(),
            counted: HashMap::default(),
            unaccented_terms: OnceCell::new(),
        })
    }

    fn look_up(&mut self, index: usize) -> Option<Counted> {
        let document = self.draft.document;
        let typed = document.words[index].text;
        if let Some(&known) = self.counted.get(typed) {
            return known;
        }
        let key = folded(typed);
        let id = document.lexicons.words().find(&key);
        let counted = id.map(|id| Counted { id, accented: self.commonest_with_accent(&key) });
        self.counted.insert(typed, counted);
        counted
    }

    fn commonest_with_accent(&self, key: &str) -> Option<WordId> {
        let mut ids = Vec::new();
        for (at, letter) in key.char_indices() {
            for (_, accented) in self.accents.iter().filter(|(plain, _)| *plain == letter) {
                let other = format!("{}{accented}{}", &key[..at], &key[at + letter.len_utf8()..]);
                ids.extend(self.draft.document.lexicons.suggested(&other));
            }
        }
        ids.into_iter().min()
    }

    fn cost(&self, id: WordId) -> Cost {
        self.draft.document.lexicons.words().cost(id)
    }

    /// Whether the word at `index` is a name, an acronym or part of a longer word.
    fn is_set_apart(&self, index: usize) -> bool {
        let document = self.draft.document;
        let may_be_name = match Case::of(document.words[index].text) {
            Case::Lower => false,
            Case::Title => {
                document.is_capitalised(index) && !document.lexicons.rules().capitalises_nouns()
            }
            Case::Upper | Case::Mixed => true,
        };
        may_be_name || document.is_hyphenated(index) || document.is_quoted(index)
    }

    pub(super) fn with_accent(&mut self, index: usize) -> Option<Replacement<Variant>> {
        let Counted { id, accented } = self.look_up(index)?;
        let accented = accented.filter(|&it| self.cost(it) <= self.cost(id) + MAX_LAG)?;
        let document = self.draft.document;
        let is_noun = document.lexicons.ordinary(document.lexicons.words().key(accented)).is_none();
        if self.is_set_apart(index) || is_noun && !document.words[index].has_capital() {
            return None;
        }
        let mut features = Features::default();
        features.set(Variant::Unaccented, true);
        features.set(Variant::UnaccentedLead, self.cost(id) - self.cost(accented));
        features.set(Variant::UnaccentedCost, self.cost(id) - MIDDLING);
        features.set(Variant::UnaccentedAtRate, self.error_rate);
        features.set(Variant::UnaccentedElsewhere, (self.unaccented_terms() as f32).ln_1p());
        features.set(Variant::Capitalised, document.words[index].has_capital());
        let candidate = Candidate::listed([accented]);
        Some(Replacement { words: index..index + 1, candidate, features })
    }

    fn unaccented_terms(&self) -> usize {
        let document = self.draft.document;
        let lacks_accents = |key: &str| document.orthography.lacks_accents(document.lexicons, key);
        let terms = document.terms.all.iter();
        *self.unaccented_terms.get_or_init(|| terms.filter(|it| lacks_accents(&it.key)).count())
    }

    pub(super) fn joined(&mut self, index: usize) -> Option<Replacement<Variant>> {
        let document = self.draft.document;
        let words = document.lexicons.words();
        if !document.are_spaced(index) || !self.draft.is_open(index + 1) {
            return None;
        }
        let parts = [self.look_up(index)?.id, self.look_up(index + 1)?.id];
        let [first, second] = parts.map(|id| words.key(id));
        let joined =
            words.find_joined(first, second).filter(|&id| document.lexicons.suggests(id))?;
        let lead = self.cost(parts[0]) + self.cost(parts[1]) - self.cost(joined);
        if lead < MIN_JOINED_LEAD || self.is_set_apart(index) || self.is_set_apart(index + 1) {
            return None;
        }
        let rarer = self.cost(parts[0]).max(self.cost(parts[1]));
        let shorter = first.chars().count().min(second.chars().count());
        let is_noun = words.spelling(joined).starts_with(char::is_uppercase);
        let mut features = Features::default();
        features.set(Variant::Split, true);
        features.set(Variant::SplitLead, lead.nats().min(MAX_LEAD));
        features.set(Variant::SplitLeadOverRarer, rarer - self.cost(joined));
        features.set(Variant::SplitLength, (shorter as f32).ln());
        features.set(Variant::SplitNoun, is_noun && document.words[index + 1].has_capital());
        features.set(Variant::SplitAtRate, self.error_rate);
        let candidate = Candidate::listed([joined]);
        Some(Replacement { words: index..index + 2, candidate, features })
    }
}
