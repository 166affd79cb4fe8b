//! Most names and rare words have no rival, and a quick look spares them the full search.

use std::cell::LazyCell;

use super::candidates::Probe;
use super::check::Check;
use super::non_word::{Doubted, MIN_KEEP};
use super::standing::Doubt;
use super::wording::Wording;
use crate::Lexicon;
use crate::dictionary::search::{Hit, Reach, search};
use crate::text::chars::{Case, fold};

/// To outweigh keeping a word, a rival's search total must be below about `.0 + .1 * score`.
const RIVAL_TOTAL: (f32, f32) = (50.0, -9.0);

/// With a lower score than this, an unknown name could lose to a rival that a quick look misses.
const WEAK_CLAIM: f32 = -14.0;

/// A word that is this likely beside its nearest rivals would not lose to all of them either.
const SAFE_LEAD: f32 = 0.6;

/// How a word fares against its nearest rivals.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Screening {
    Safe,
    Undecided,
    Outweighed,
}

impl<'a> Check<'a> {
    /// Takes a quick look for the word at `index`. `screened` counts the looks taken.
    pub(super) fn screen(
        &self,
        index: usize,
        word: &mut Doubted<'a>,
        screened: &mut usize,
    ) -> Screening {
        let (speller, text) = (self.speller, self.passage.words[index].text);
        let key = fold(text);
        let keep = speller.weights.score(&self.keep(index, &key));
        let total = (RIVAL_TOTAL.0 + RIVAL_TOTAL.1 * keep) as u16;
        if total <= word.cleared && word.rivals.is_empty() {
            return Screening::Safe;
        }
        *screened += 1;
        if total > word.cleared {
            let stem = key.strip_suffix("'s").unwrap_or(&key);
            let reach = Reach { edits: 0, anchored_edits: 64, start: 3, total, beam: 16, count: 3 };
            let near = |lexicon: &Lexicon| {
                let typed = lexicon.typed(stem, self.options.keyboard);
                search(lexicon.dictionary().index(), &typed, reach, &|id| {
                    lexicon.words().key(id) != stem
                })
            };
            if self.passage.stands_alone(index)
                || keep < WEAK_CLAIM && self.doubt(index) == Some(Doubt::Unfamiliar)
                || speller.lexicon.is_known_misspelling(stem)
                || speller.vocabularies.iter().any(|own| !near(own).is_empty())
            {
                return Screening::Undecided;
            }
            let probe = LazyCell::new(|| {
                Probe::new(speller, stem.to_owned(), Case::of(text), self.options.keyboard)
            });
            let rival = |hit: Hit| probe.measure(Wording::listed([hit.id]));
            (word.cleared, word.rivals) =
                (total, near(speller.lexicon).into_iter().map(rival).collect());
        }
        if word.rivals.is_empty() {
            return Screening::Safe;
        }
        match self.ballot(index, index, &word.rivals).count(speller.weights).keep {
            ..MIN_KEEP => Screening::Outweighed,
            ..SAFE_LEAD => Screening::Undecided,
            _ => Screening::Safe,
        }
    }
}
