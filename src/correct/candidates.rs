//! Finds what a doubted word may stand for. LanguageModel plays no part yet, so the result
//! serves every occurrence of the word.

use smallvec::SmallVec;

use super::features::Features;
use super::wording::{Piece, Wording};
use super::{Speller, spaces};
use crate::dictionary::alphabet::Letters;
use crate::dictionary::index::weight_of;
use crate::dictionary::prefix::starting_alike;
use crate::dictionary::search::{Hit, Hits, Reach, search};
use crate::dictionary::typed::{Typed, total_cost};
use crate::dictionary::words::WordId;
use crate::distance::Keyboard;
use crate::model::speech::Sounded;
use crate::text::chars::Case;

// In cost steps, an everyday slip is 30 to 45 and an odd one 70.
const BY_LETTERS: Reach =
    Reach { edits: 48, anchored_edits: 124, start: 3, total: u16::MAX, beam: 64, count: 8 };
const BY_SOUND: Reach = Reach { anchored_edits: 100, start: 2, beam: 48, count: 12, ..BY_LETTERS };
const WITHOUT_SOUNDS: Reach = Reach { edits: 130, anchored_edits: 0, ..BY_LETTERS };
const AMONG_OWN_WORDS: Reach = Reach { edits: 100, anchored_edits: 140, ..BY_LETTERS };

/// If the nearest word's edits cost more than this, sounds are searched too.
const FAR: u16 = 56;

/// If they cost more than this, the typed word may be two words, one of them misspelled.
const LOST: u16 = 80;

/// How far the total of a word found by sound may be above the best found by letters.
const SOUND_MARGIN: u16 = 100;

/// With fewer candidates than this, relatives and words that start alike fill the list. Also
/// the most words from one sound key.
const FEW: usize = 6;

type Ids = SmallVec<[WordId; 64]>;

fn add_new(ids: &mut Ids, more: impl Iterator<Item = WordId>) {
    for id in more {
        if !ids.contains(&id) {
            ids.push(id);
        }
    }
}

/// A typed word, prepared for comparison with many candidates.
pub(super) struct Probe<'a> {
    pub(super) speller: &'a Speller<'a>,
    pub(super) key: String,
    pub(super) case: Case,
    keyboard: Keyboard,
    pub(super) typed: Typed<'a>,
    /// Its letters without their accents.
    pub(super) shape: Letters,
    /// Its costs on QWERTY, if that is not the writer's layout. Substring rules were learned there.
    pub(super) on_qwerty: Option<Typed<'a>>,
    pub(super) sounded: Option<Sounded<'a>>,
    pub(super) fixes: SmallVec<[WordId; 3]>,
}

#[derive(Clone)]
pub(super) struct Candidate<'a> {
    pub(super) wording: Wording<'a>,
    pub(super) features: Features,
}

impl<'a> Probe<'a> {
    pub(super) fn new(
        speller: &'a Speller<'a>,
        key: String,
        case: Case,
        keyboard: Keyboard,
    ) -> Self {
        let (typed, model) = (speller.lexicon.typed(&key, keyboard), speller.lexicon.model());
        Self {
            shape: speller.lexicon.alphabet().unaccented(&typed.letters),
            sounded: model.map(|model| model.speech.sound_out(&typed.letters)),
            fixes: model
                .into_iter()
                .flat_map(|model| model.fixes(&key))
                .filter(|&id| speller.suggests(id))
                .collect(),
            on_qwerty: (keyboard != Keyboard::Qwerty)
                .then(|| speller.lexicon.typed(&key, Keyboard::Qwerty)),
            speller,
            key,
            case,
            keyboard,
            typed,
        }
    }

    /// Every candidate worth ranking. `inflect` also asks a Hunspell dictionary, which is slow.
    pub(super) fn candidates(&self, inflect: bool) -> Vec<Candidate<'a>> {
        let lexicon = self.speller.lexicon;
        let near = |reach| {
            search(lexicon.dictionary().index(), &self.typed, reach, &|id| {
                self.speller.suggests(id)
            })
        };
        let hits = near(BY_LETTERS);
        let nearest = hits
            .iter()
            .map(|hit| hit.total.saturating_sub(weight_of(lexicon.words().cost(hit.id)).into()))
            .min()
            .unwrap_or(u16::MAX);
        let far = nearest > FAR;
        let mut ids: Ids = hits.iter().map(|hit| hit.id).collect();
        add_new(&mut ids, self.fixes.iter().copied());
        if far && lexicon.model().is_none() {
            add_new(&mut ids, near(WITHOUT_SOUNDS).iter().map(|hit| hit.id));
        }
        let alike =
            self.by_sound(far, &ids, hits.first().map_or(u16::MAX, |hit| hit.total + SOUND_MARGIN));
        add_new(&mut ids, alike.into_iter());
        if let Some(&likeliest) = self.fixes.first().or(ids.first()).filter(|_| ids.len() < FEW) {
            add_new(&mut ids, self.relatives(lexicon.words().key(likeliest)));
        }
        if ids.len() < FEW {
            let alike = starting_alike(lexicon.dictionary().index(), &self.typed.letters, FEW - 2);
            add_new(&mut ids, alike.into_iter().filter(|&id| self.speller.suggests(id)));
        }

        ids.iter().for_each(|&id| lexicon.prefetch(id));
        let mut wordings = Vec::with_capacity(ids.len() + 4);
        wordings.extend(ids.into_iter().map(|id| Wording::of(Piece::Listed(id))));
        // `youtube` lacks its capitals, not a space.
        if !self.speller.lists(&self.key) {
            wordings.extend(spaces::splits(self.speller, &self.key, far));
        }
        if nearest > LOST {
            for pair in spaces::misspelled_pairs(self.speller, &self.key, self.keyboard) {
                wordings.retain(|other| *other != pair);
                wordings.push(pair);
            }
        }
        wordings.extend(self.missing_apostrophe());
        for piece in self.own_words().chain(self.inflections(inflect)) {
            let key = piece.key(lexicon);
            wordings.retain(|other| other.key(lexicon) != key);
            wordings.push(Wording::of(piece));
        }
        wordings.into_iter().map(|wording| self.measure(wording)).collect()
    }

    /// Words that sound like the typed one, are not yet `found`, and total no more than `limit`. If
    /// nothing near was found, they need only sound roughly like it.
    fn by_sound(&self, far: bool, found: &[WordId], limit: u16) -> Ids {
        let lexicon = self.speller.lexicon;
        let Some(model) = lexicon.model() else { return Ids::new() };
        let mut alike = Ids::new();
        if far {
            add_new(
                &mut alike,
                model.sounds.near(&self.key, BY_SOUND).flat_map(|group| group.take(FEW)),
            );
        } else {
            alike.extend(model.sounds.same(&self.key).take(FEW / 2));
        }
        alike.retain(|id| !found.contains(id));
        alike.iter().for_each(|&id| lexicon.words().prefetch(id));
        let total = |id: WordId| {
            let slips = self.typed.slips(&lexicon.alphabet().encode(lexicon.words().key(id)));
            total_cost(&slips) + u16::from(weight_of(lexicon.words().cost(id)))
        };
        let new = alike.into_iter().filter(|&id| self.speller.suggests(id));
        let mut hits: Hits =
            new.map(|id| Hit { total: total(id), id }).filter(|hit| hit.total <= limit).collect();
        hits.sort_unstable();
        hits.into_iter().take(BY_LETTERS.count).map(|hit| hit.id).collect()
    }

    /// Other forms of a likely word. A writer who gets its stem wrong may get its ending wrong too.
    fn relatives(&self, key: &str) -> impl Iterator<Item = WordId> {
        const ENDINGS: [&str; 9] = ["", "e", "s", "ed", "ing", "ly", "y", "ies", "ful"];
        let stems = ENDINGS.iter().filter_map(|ending| {
            key.strip_suffix(ending).filter(|_| !key.ends_with("ss") || ending.is_empty())
        });
        let stem = stems
            .filter(|stem| stem.len() > 3 && self.sounded.is_some())
            .min_by_key(|stem| stem.len());
        let words = self.speller.lexicon.words();
        let forms = stem.into_iter().flat_map(move |stem| {
            ENDINGS.iter().filter_map(move |ending| words.find_joined(stem, ending))
        });
        forms.filter(|&id| self.speller.suggests(id))
    }

    /// `Joness` or `childs` may be a possessive that the lexicon does not list.
    fn missing_apostrophe(&self) -> Option<Wording<'a>> {
        let (words, stem) = (self.speller.lexicon.words(), self.key.strip_suffix('s')?);
        self.speller.lexicon.model()?;
        let mut vocabularies =
            self.speller.vocabularies.iter().map(|vocabulary| vocabulary.words());
        let own =
            vocabularies.find_map(|words| Some(Piece::own(words.spelling(words.find(stem)?))));
        let listed = words.find(stem).filter(|&id| self.speller.suggests(id)).map(Piece::Listed);
        let piece = own.or(listed).filter(|_| words.find_joined(stem, "'s").is_none())?;
        Some(Wording { possessive: true, ..Wording::of(piece) })
    }

    fn own_words(&self) -> impl Iterator<Item = Piece<'a>> {
        self.speller.vocabularies.iter().flat_map(move |vocabulary| {
            let hits = search(
                vocabulary.dictionary().index(),
                &vocabulary.typed(&self.key, self.keyboard),
                AMONG_OWN_WORDS,
                &|_| true,
            );
            hits.into_iter().map(|hit| Piece::own(vocabulary.words().spelling(hit.id)))
        })
    }

    fn inflections(&self, inflect: bool) -> impl Iterator<Item = Piece<'a>> {
        let lexicon = self.speller.lexicon;
        let hunspell = lexicon.dictionary().hunspell.as_ref().filter(|_| inflect);
        let forms = hunspell
            .into_iter()
            .flat_map(|hunspell| hunspell.suggestions(&self.case.apply(&self.key)));
        // There are many more forms than stems, so each is a little rarer.
        let cost = lexicon
            .words()
            .ids()
            .last()
            .map_or(0, |stem| lexicon.words().cost(stem))
            .saturating_add(8);
        let is_new = move |form: &String| {
            !form.contains([' ', '-']) && lexicon.words().find(&form.to_lowercase()).is_none()
        };
        forms.filter(is_new).map(move |form| Piece::Unlisted(form.into(), cost))
    }
}
