//! What a candidate says: one or more words.

use std::borrow::Cow;

use smallvec::{SmallVec, smallvec};

use crate::dictionary::words::WordId;
use crate::lexicon::Lexicon;
use crate::model::language_model::Unigram;
use crate::text::chars::{Case, fold};

/// The frequency cost of a caller's own word: it is rare in the language, but not in their text.
const OWN_WORD_COST: u8 = 84;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Piece<'a> {
    Listed(WordId),
    /// From a vocabulary or a Hunspell dictionary, with its frequency cost.
    Unlisted(Cow<'a, str>, u8),
}

impl<'a> Piece<'a> {
    pub(super) fn own(spelling: &'a str) -> Self {
        Self::Unlisted(spelling.into(), OWN_WORD_COST)
    }

    pub(super) fn id(&self) -> Option<WordId> {
        match self {
            Self::Listed(id) => Some(*id),
            Self::Unlisted(..) => None,
        }
    }

    pub(super) fn spelling<'s>(&'s self, lexicon: &'s Lexicon) -> &'s str {
        match self {
            Self::Listed(id) => lexicon.words().spelling(*id),
            Self::Unlisted(spelling, _) => spelling,
        }
    }

    pub(super) fn key<'s>(&self, lexicon: &'s Lexicon) -> Cow<'s, str> {
        match self {
            Self::Listed(id) => lexicon.words().key(*id).into(),
            Self::Unlisted(spelling, _) => fold(spelling).into(),
        }
    }

    pub(super) fn cost(&self, lexicon: &Lexicon) -> u8 {
        match self {
            Self::Listed(id) => lexicon.words().cost(*id),
            Self::Unlisted(_, cost) => *cost,
        }
    }

    pub(super) fn unigram(&self, lexicon: &Lexicon) -> Unigram {
        match (self.id(), lexicon.model()) {
            (Some(id), Some(model)) => model.language.unigram(id),
            _ => Unigram { cost: self.cost(lexicon), ..Unigram::UNKNOWN },
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Wording<'a> {
    pub(super) pieces: SmallVec<[Piece<'a>; 2]>,
    /// Whether `'s` follows the last piece.
    pub(super) possessive: bool,
}

impl<'a> Wording<'a> {
    pub(super) fn of(piece: Piece<'a>) -> Self {
        Self { pieces: smallvec![piece], possessive: false }
    }

    pub(super) fn listed(ids: impl IntoIterator<Item = WordId>) -> Self {
        Self { pieces: ids.into_iter().map(Piece::Listed).collect(), possessive: false }
    }

    /// The folded pieces, with spaces between.
    pub(super) fn key<'s>(&self, lexicon: &'s Lexicon) -> Cow<'s, str> {
        match &self.pieces[..] {
            [piece] => piece.key(lexicon),
            pieces => {
                pieces.iter().map(|piece| piece.key(lexicon)).collect::<Vec<_>>().join(" ").into()
            }
        }
    }

    /// As the writer of `typed` would write it.
    pub(super) fn render(
        &self,
        lexicon: &Lexicon,
        typed: &str,
        apostrophe: impl FnOnce() -> char,
    ) -> String {
        let mut text = String::new();
        for piece in &self.pieces {
            text.extend([if text.is_empty() { "" } else { " " }, piece.spelling(lexicon)]);
        }
        if self.possessive {
            text.push_str("'s");
        }
        text = match Case::of(typed) {
            Case::Lower => text,
            Case::Mixed if typed.starts_with(char::is_uppercase) => Case::Title.apply(&text),
            case => case.apply(&text),
        };
        if text.contains('\'') {
            text.replace('\'', apostrophe().encode_utf8(&mut [0; 4]))
        } else {
            text
        }
    }
}
