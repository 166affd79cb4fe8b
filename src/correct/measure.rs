//! Turns a candidate into the features that do not depend on its context.

use super::candidates::{Candidate, Probe};
use super::features::{Feature, Features};
use super::wording::{Piece, Wording};
use crate::dictionary::cost::nats;
use crate::dictionary::typed::total_cost;
use crate::dictionary::words::Usage;
use crate::text::chars::{Case, base_letter};

/// The frequency cost of a typical word that gets misspelled, in nats.
pub(super) const MIDDLING: f32 = 10.0;

impl<'a> Probe<'a> {
    pub(super) fn measure(&self, wording: Wording<'a>) -> Candidate<'a> {
        let mut features = Features::NONE;
        self.compare(&wording, &mut features);
        self.describe(&wording, &mut features);
        Candidate { wording, features }
    }

    /// How the typed word differs from `wording`.
    fn compare(&self, wording: &Wording, features: &mut Features) {
        let (lexicon, typed) = (self.speller.lexicon, &self.typed.letters);
        let mut key = wording.key(lexicon);
        if wording.possessive {
            key.to_mut().push_str("'s");
        }
        let meant = lexicon.alphabet().encode(&key);
        let slips = self.typed.slips(&meant);
        let letters = nats(total_cost(&slips));
        features.set(Feature::Letters, letters.sqrt());
        features.count(Feature::Edits, slips.len());
        features.count(
            Feature::Swaps,
            slips.iter().filter(|slip| slip.typed[1] - slip.typed[0] == 2).count(),
        );
        features.set(Feature::OneEdit, slips.len() == 1);
        features.set(Feature::EditDensity, slips.len() as f32 * 4.0 / meant.len() as f32);
        compare_shapes(&self.shape, &lexicon.alphabet().unaccented(&meant), features);
        features.set(Feature::OtherNumber, key.ends_with('s') != self.key.ends_with('s'));
        features.count(Feature::Longer, meant.len().saturating_sub(typed.len()));
        features.count(Feature::Shorter, typed.len().saturating_sub(meant.len()));
        features.set(Feature::RunsOn, self.key.starts_with(&*key));
        features.set(Feature::SameConsonants, consonants(&self.key).eq(consonants(&key)));
        features.set(Feature::UnlistedPossessive, wording.possessive);
        let unmarked = key.bytes().filter(|&byte| byte != b'\'');
        features.set(
            Feature::ApostropheOnly,
            key.len() > self.key.len() && !wording.possessive && unmarked.eq(self.key.bytes()),
        );
        features.set(Feature::CaseOnly, self.key == key);
        features.count(
            Feature::SpacesAdded,
            (wording.pieces.len() - 1).saturating_sub(self.key.contains(' ').into()),
        );

        let (Some(model), Some(sounded)) = (lexicon.model(), &self.sounded) else { return };
        let mut ids = wording.pieces.iter().filter_map(Piece::id);
        let pronounced = ids.clone().count() == wording.pieces.len() && !wording.possessive;
        // A word without a pronunciation gets the cost that is typical of its length and edits.
        let spoken = if pronounced {
            nats(sounded.cost(ids.clone()))
        } else {
            1.1 * typed.len() as f32 + 0.7 * letters
        };
        features.set(Feature::Spoken, spoken.sqrt());
        let learned = self.on_qwerty.as_ref().map(|typed| typed.slips(&meant));
        let learned = learned.as_ref().unwrap_or(&slips);
        let by_rules = model.substrings.cost(typed, &meant, learned) + total_cost(&slips);
        features
            .set(Feature::Substrings, nats(by_rules.saturating_sub(total_cost(learned))).sqrt());
        features.set(
            Feature::KnownFix,
            pronounced && wording.pieces.len() == 1 && ids.any(|id| self.fixes.contains(&id)),
        );
    }

    /// How likely anyone is to mean `wording`.
    fn describe(&self, wording: &Wording, features: &mut Features) {
        let (lexicon, first) = (self.speller.lexicon, &wording.pieces[0]);
        let usage = first.id().map_or(Usage::all(), |id| lexicon.words().usage(id));
        let is_name = !usage.contains(Usage::LOWER_CASE);
        features.set(
            Feature::Frequency,
            wording.pieces.iter().map(|piece| nats(piece.cost(lexicon))).sum::<f32>(),
        );
        features.set(Feature::NameForLowerCase, is_name && self.case == Case::Lower);
        features.set(Feature::NameForCapital, is_name && self.case != Case::Lower);
        features.set(
            Feature::Acronym,
            is_name && self.case != Case::Upper && Case::of(first.spelling(lexicon)) == Case::Upper,
        );
        if lexicon.model().is_some() {
            features.set(
                Feature::SpokenFrequency,
                wording.pieces.iter().map(|piece| nats(piece.unigram(lexicon).cost)).sum::<f32>(),
            );
            features.set(
                Feature::BritishOnly,
                !usage.contains(Usage::AMERICAN) && self.speller.dialect == Usage::ANY_DIALECT,
            );
        }
    }
}

/// What two words share at a glance, which accents do not change.
fn compare_shapes(typed: &[u8], meant: &[u8], features: &mut Features) {
    let same = |(a, b): &(&u8, &u8)| a == b;
    let (start, end) = (typed.iter().zip(meant), typed.iter().rev().zip(meant.iter().rev()));
    let mut unused = [0_u8; 256];
    meant.iter().for_each(|&letter| unused[usize::from(letter)] += 1);
    let is_stray = |&&letter: &&u8| {
        let left = &mut unused[usize::from(letter)];
        std::mem::replace(left, left.saturating_sub(1)) == 0
    };
    features.count(Feature::StrayLetters, typed.iter().filter(is_stray).count());
    features.set(Feature::OtherFirstLetter, typed.first() != meant.first());
    features.count(Feature::SharedStart, start.take(4).take_while(same).count());
    features.count(Feature::SharedEnd, end.take(3).take_while(same).count());
}

/// A word's consonants, with doubled ones counted once.
fn consonants(key: &str) -> impl Iterator<Item = char> {
    let mut last = None;
    key.chars().map(base_letter).filter(move |&letter| {
        !matches!(letter, 'a' | 'e' | 'i' | 'o' | 'u' | 'y') && last.replace(letter) != Some(letter)
    })
}
