//! What the writer may have meant: one or more words.

use std::borrow::Cow;
use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use crate::dictionary::words::WordId;
use crate::lexicon::Lexicon;
use crate::model::Confusion;
use crate::model::language_model::{Context, Unigram};
use crate::text::chars::Case;

/// The frequency cost of a caller's own word: it is rare in the language, but not in their text.
const OWN_WORD_COST: u8 = 84;

/// The frequency cost of a form that has no count.
const UNCOUNTED_COST: u8 = 140;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Part<'a> {
    Listed(WordId),
    /// From a vocabulary.
    Own(&'a str),
    Form(Box<Form>),
    /// A word that only the document has, with how often it stands there.
    Term(String, usize),
}

/// A word that a Hunspell dictionary's rules make.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Form {
    pub(super) spelling: String,
    /// Its frequency cost, if it has been counted.
    pub(super) cost: Option<u8>,
    pub(super) affixes: u8,
    pub(super) is_compound: bool,
    /// Whether one of the dictionary's listed replacements leads to it.
    pub(super) is_respelled: bool,
}

impl Part<'_> {
    pub(super) fn id(&self) -> Option<WordId> {
        match self {
            Self::Listed(id) => Some(*id),
            _ => None,
        }
    }

    pub(super) fn spelling<'s>(&'s self, lexicon: &'s Lexicon) -> &'s str {
        match self {
            Self::Listed(id) => lexicon.words().spelling(*id),
            Self::Own(spelling) => spelling,
            Self::Form(form) => &form.spelling,
            Self::Term(spelling, _) => spelling,
        }
    }

    pub(super) fn key<'s>(&self, lexicon: &'s Lexicon) -> Cow<'s, str> {
        match self {
            Self::Listed(id) => lexicon.words().key(*id).into(),
            _ => lexicon.casing().fold(self.spelling(lexicon)).into(),
        }
    }

    pub(super) fn cost(&self, lexicon: &Lexicon) -> u8 {
        match self {
            Self::Listed(id) => lexicon.words().cost(*id),
            Self::Form(form) => form.cost.unwrap_or(UNCOUNTED_COST),
            Self::Own(_) | Self::Term(..) => OWN_WORD_COST,
        }
    }

    pub(super) fn unigram(&self, lexicon: &Lexicon) -> Unigram {
        match *self {
            Self::Listed(id) => lexicon.unigram(id),
            _ => Unigram { cost: self.cost(lexicon), ..Unigram::UNKNOWN },
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Candidate<'a> {
    pub(super) parts: SmallVec<[Part<'a>; 2]>,
    /// Whether the possessive ending follows the last part.
    pub(super) possessive: bool,
}

impl<'a> Candidate<'a> {
    pub(super) fn of(part: Part<'a>) -> Self {
        Self { parts: smallvec![part], possessive: false }
    }

    pub(super) fn listed(ids: impl IntoIterator<Item = WordId>) -> Self {
        Self { parts: ids.into_iter().map(Part::Listed).collect(), possessive: false }
    }

    /// Its word, if it is just one listed word.
    pub(super) fn id(&self) -> Option<WordId> {
        self.parts[0].id().filter(|_| self.parts.len() == 1)
    }

    /// The folded parts, with spaces between.
    pub(super) fn key<'s>(&self, lexicon: &'s Lexicon) -> Cow<'s, str> {
        match &self.parts[..] {
            [part] => part.key(lexicon),
            parts => {
                parts.iter().map(|part| part.key(lexicon)).collect::<Vec<_>>().join(" ").into()
            }
        }
    }

    pub(super) fn is_possessive(&self, lexicon: &Lexicon) -> bool {
        self.possessive || self.key(lexicon).ends_with(lexicon.rules().possessive())
    }

    pub(super) fn unigrams(&self, lexicon: &Lexicon) -> impl Iterator<Item = Unigram> {
        self.parts.iter().map(|part| part.unigram(lexicon))
    }

    /// As the writer of `typed` would write it.
    pub(super) fn render(
        &self,
        lexicon: &Lexicon,
        typed: &str,
        apostrophe: impl FnOnce() -> char,
    ) -> String {
        let mut text = String::new();
        for part in &self.parts {
            text.extend([if text.is_empty() { "" } else { " " }, part.spelling(lexicon)]);
        }
        if self.possessive {
            text.push_str(lexicon.rules().possessive());
        }
        let casing = lexicon.casing();
        text = match casing.case_of(typed) {
            Case::Lower => text,
            Case::Mixed if typed.starts_with(char::is_uppercase) => {
                casing.apply(Case::Title, &text)
            }
            case => casing.apply(case, &text),
        };
        if text.contains('\'') {
            text.replace('\'', apostrophe().encode_utf8(&mut [0; 4]))
        } else {
            text
        }
    }
}

/// Why a valid word has a rival.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cause {
    /// The two are often confused.
    Confused,
    /// The word makes another with the next.
    Split,
    /// The next word is the same.
    Doubled,
    /// It is an article that does not suit the next word's first sound.
    Article,
}

/// A word that may have been meant where valid words stand.
pub(super) struct Rival {
    /// The words of the document that it would replace.
    pub(super) words: Range<usize>,
    pub(super) confusion: Confusion,
    pub(super) cause: Cause,
    pub(super) context: Context,
}
