//! What the writer may have meant: one or more words.

use std::borrow::Cow;
use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use crate::dictionary::cost::Cost;
use crate::dictionary::words::{WordId, Words};
use crate::learned::confusions::Confusion;
use crate::learned::features::{Features, NonWord};
use crate::learned::language_model::{Context, Unigram};
use crate::lexicon::Lexicon;
use crate::text::chars::Case;
use crate::text::look_alike::has_l_for_i;

/// The frequency cost of a typical word that gets misspelled. Features of rarity are 0 there.
pub(in crate::correct) const MIDDLING: Cost = Cost::from_nats(10.0);

/// The frequency cost of a term of the document. It is rare in the language, but there it is about
/// as common as the 3,000th word.
const TERM_COST: Cost = Cost::from_nats(10.5);

/// A vocabulary's counts are taken to be from a text that also has this many ordinary words. A word
/// that is listed once then costs what a term does, and thousands of uses outweigh the language.
const ORDINARY_WORDS: f64 = 36_000.0;

/// The frequency cost of a form that has no count: just beyond the rarest that lists count.
pub(in crate::correct) const UNCOUNTED_COST: Cost = Cost::from_nats(17.5);

/// One word of a candidate.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::correct) enum Part {
    Listed(WordId),
    /// From a vocabulary.
    Own {
        spelling: Box<str>,
        cost: Cost,
    },
    Generated(Box<Generated>),
    /// A word that only the document has.
    Term {
        spelling: Box<str>,
        uses: u32,
    },
}

/// A word that a dictionary's rules make.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::correct) struct Generated {
    pub(in crate::correct) spelling: String,
    /// Its frequency cost, if it has been counted.
    pub(in crate::correct) cost: Option<Cost>,
    pub(in crate::correct) affixes: usize,
    pub(in crate::correct) is_compound: bool,
    /// Whether one of the dictionary's listed replacements leads to it.
    pub(in crate::correct) is_respelled: bool,
}

/// The share of a text's words that a vocabulary's word has, by its count.
pub(in crate::correct) fn own_share(vocabulary: &Words, id: WordId) -> f64 {
    let total = vocabulary.total_count();
    vocabulary.cost(id).probability() * total / (total + ORDINARY_WORDS)
}

impl Part {
    pub(in crate::correct) fn own(vocabulary: &Words, id: WordId) -> Self {
        let cost = Cost::of(own_share(vocabulary, id));
        Self::Own { spelling: vocabulary.spelling(id).into(), cost }
    }

    pub(in crate::correct) fn id(&self) -> Option<WordId> {
        match self {
            Self::Listed(id) => Some(*id),
            _ => None,
        }
    }

    /// Whether only a dictionary's rules make it of other words, and nobody has been seen to write it.
    pub(in crate::correct) fn is_uncounted_compound(&self) -> bool {
        matches!(self, Self::Generated(form) if form.is_compound && form.cost.is_none())
    }

    pub(in crate::correct) fn spelling<'s>(&'s self, lexicon: &'s Lexicon) -> &'s str {
        match self {
            Self::Listed(id) => lexicon.words().spelling(*id),
            Self::Own { spelling, .. } | Self::Term { spelling, .. } => spelling,
            Self::Generated(form) => &form.spelling,
        }
    }

    pub(in crate::correct) fn key<'s>(&self, lexicon: &'s Lexicon) -> Cow<'s, str> {
        match self {
            Self::Listed(id) => lexicon.words().key(*id).into(),
            _ => lexicon.casing().fold(self.spelling(lexicon)).into(),
        }
    }

    /// The cost of its frequency.
    pub(in crate::correct) fn cost(&self, lexicon: &Lexicon) -> Cost {
        match self {
            Self::Listed(id) => lexicon.words().cost(*id),
            Self::Generated(form) => form.cost.unwrap_or(UNCOUNTED_COST),
            Self::Own { cost, .. } => *cost,
            Self::Term { .. } => TERM_COST,
        }
    }

    pub(in crate::correct) fn unigram(&self, lexicon: &Lexicon) -> Unigram {
        match *self {
            Self::Listed(id) => lexicon.unigram(id),
            _ => Unigram::with_cost(self.cost(lexicon)),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::correct) struct Candidate {
    pub(in crate::correct) parts: SmallVec<[Part; 2]>,
    /// Whether the possessive ending follows the last part.
    pub(in crate::correct) adds_possessive: bool,
}

impl Candidate {
    pub(in crate::correct) fn of(part: Part) -> Self {
        Self { parts: smallvec![part], adds_possessive: false }
    }

    pub(in crate::correct) fn listed(ids: impl IntoIterator<Item = WordId>) -> Self {
        Self { parts: ids.into_iter().map(Part::Listed).collect(), adds_possessive: false }
    }

    /// Whether it is one word, which only a vocabulary has.
    pub(in crate::correct) fn is_own(&self) -> bool {
        matches!(self.parts[..], [Part::Own { .. }])
    }

    /// Its word, if it is just one listed word.
    pub(in crate::correct) fn id(&self) -> Option<WordId> {
        match self.parts[..] {
            [Part::Listed(id)] => Some(id),
            _ => None,
        }
    }

    /// The folded parts, with spaces between.
    pub(in crate::correct) fn key<'s>(&self, lexicon: &'s Lexicon) -> Cow<'s, str> {
        if let [part] = &self.parts[..] {
            return part.key(lexicon);
        }
        let keys: Vec<_> = self.parts.iter().map(|part| part.key(lexicon)).collect();
        keys.join(" ").into()
    }

    /// The cost of its parts' frequencies.
    pub(in crate::correct) fn cost(&self, lexicon: &Lexicon) -> Cost {
        self.parts.iter().map(|part| part.cost(lexicon)).sum()
    }

    pub(in crate::correct) fn is_possessive(&self, lexicon: &Lexicon) -> bool {
        self.adds_possessive || self.key(lexicon).ends_with(lexicon.rules().possessive())
    }

    pub(in crate::correct) fn unigrams(&self, lexicon: &Lexicon) -> impl Iterator<Item = Unigram> {
        self.parts.iter().map(|part| part.unigram(lexicon))
    }

    /// As the lexicons spell it.
    pub(in crate::correct) fn spelling(&self, lexicon: &Lexicon) -> String {
        let mut text = String::new();
        for part in &self.parts {
            if !text.is_empty() {
                text.push(' ');
            }
            text.push_str(part.spelling(lexicon));
        }
        if self.adds_possessive {
            text.push_str(lexicon.rules().possessive());
        }
        text
    }

    /// In the case of `typed`.
    pub(in crate::correct) fn written_as(&self, lexicon: &Lexicon, typed: &str) -> String {
        let text = self.spelling(lexicon);
        let casing = lexicon.casing();
        match casing.case_of(typed) {
            Case::Lower if has_l_for_i(typed) && text.starts_with('i') => {
                casing.apply(Case::Title, &text)
            }
            Case::Lower => text,
            Case::Mixed if typed.starts_with(char::is_uppercase) => {
                casing.apply(Case::Title, &text)
            }
            case => casing.apply(case, &text),
        }
    }
}

/// A candidate with the features that hold wherever the typed word stands.
#[derive(Clone)]
pub(in crate::correct) struct Measured {
    pub(in crate::correct) candidate: Candidate,
    pub(in crate::correct) features: Features<NonWord>,
}

impl Measured {
    /// Whether it is at most two edits from the typed word.
    pub(in crate::correct) fn is_near(&self) -> bool {
        self.features.get(NonWord::Edits) <= 2.0
    }
}

/// A word that may have been meant where valid words stand.
pub(in crate::correct) struct Rival {
    /// The words of the document that it would replace.
    pub(in crate::correct) words: Range<usize>,
    pub(in crate::correct) meant: WordId,
    pub(in crate::correct) cause: Cause,
    pub(in crate::correct) context: Context,
    /// How much cheaper the text is with it, by trigrams.
    pub(in crate::correct) trigram_lead: Cost,
    /// How much better than the typed word it suits the network. For an article, how well either
    /// form does.
    pub(in crate::correct) network_gain: Cost,
}

/// Why a valid word has a rival.
#[derive(Clone, Copy)]
pub(in crate::correct) enum Cause {
    /// The two are often confused.
    Confused(Confusion),
    /// The word makes another with the next.
    Split,
    /// The next word is the same.
    Doubled,
    /// It is an article that does not suit the next word's first sound.
    Article,
}

/// What it costs to type a space within a word: about as much as an everyday slip.
pub(in crate::correct) const STRAY_SPACE: Cost = Cost::from_nats(4.0);
