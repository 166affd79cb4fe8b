//! Which word was meant? Each candidate gets its evidence, and all of them compete.

mod confusion;
mod similarity;

use std::ops::Range;

use self::similarity::MIDDLING;
pub(super) use self::similarity::{Measured, measure};
use super::candidate::{Candidate, Rival};
use super::document::Document;
use super::features::{Feature, Features, Weights};
use super::query::Query;
use super::ranking::{Outcome, Outcomes};
use crate::dictionary::cost::nats;
use crate::distance::Keyboard;
use crate::model::language_model::Unigram;
use crate::text::chars::{Case, fold, is_apostrophe};

pub(super) fn sort(measured: &mut [Measured], weights: &Weights) {
    measured.sort_by_cached_key(|measured| (-1e3 * weights.score(&measured.features)) as i32);
}

/// The outcomes that replace the word at `index` alone.
pub(super) fn in_context<'a>(
    document: &Document,
    index: usize,
    candidates: &[Measured<'a>],
) -> Outcomes<'a> {
    let mut outcomes = Outcomes::new(index, candidates.len() + 4);
    let (lexicon, words) = (document.lexicons.main, &document.words);
    let (context, nearby) = (document.context(index..index + 1), document.nearby(index));
    for Measured { candidate, features } in candidates {
        let mut features = *features;
        let id = candidate.parts[0].id().filter(|_| candidate.parts.len() == 1);
        let echoes =
            id.is_some() && nearby.iter().any(|word| word.id() == id && word.text.len() > 3);
        features.set(Feature::Echo, echoes);
        features.set(
            Feature::PossessesNothing,
            !words[index + 1].is_prose()
                && !words[index].text.contains(is_apostrophe)
                && candidate.is_possessive(lexicon),
        );
        if document.stands_alone(index) {
            features.set(Feature::FrequencyAlone, features.get(Feature::Frequency) - MIDDLING);
        }
        features.set_context(document.fit(context, candidate.unigrams(lexicon)));
        outcomes.add(Outcome::Replace(index..index + 1, candidate.clone()), features);
    }
    outcomes
}

/// Adds an outcome that rewrites a `pair` of words. To compete with those that leave the neighbour
/// alone, it is credited with what that neighbour costs as it stands.
pub(super) fn add_pair<'a>(
    outcomes: &mut Outcomes<'a>,
    document: &Document,
    (index, pair): (usize, Range<usize>),
    candidate: Candidate<'a>,
    keyboard: Keyboard,
) {
    let (lexicons, words) = (document.lexicons, &document.words);
    let [first, second] = [pair.start, pair.start + 1].map(|at| fold(words[at].text));
    let case = Case::of(words[pair.start].text);
    let query = Query::new(lexicons, format!("{first} {second}"), case, keyboard);
    let Measured { candidate, mut features } = measure(&query, candidate);
    let neighbour = &words[if pair.start == index { index + 1 } else { index - 1 }];
    let credit = neighbour.id().map_or(14.0, |id| nats(lexicons.words().cost(id)));
    for frequency in [Feature::Frequency, Feature::SpokenFrequency] {
        features.set(frequency, features.get(frequency) - credit);
    }
    let context = document.context(pair.clone());
    let typed =
        pair.clone().map(|at| if at == index { Unigram::UNKNOWN } else { document.unigrams[at] });
    let fit =
        document.fit(context, candidate.unigrams(lexicons.main)) - document.fit(context, typed);
    features.set_context(fit);
    outcomes.add(Outcome::Replace(pair, candidate), features);
}

/// Adds the outcome that the word at `index` is wrong, and no candidate is right.
pub(super) fn add_unlisted(outcomes: &mut Outcomes, document: &Document, index: usize) {
    let mut unlisted = Features::NONE;
    unlisted.set(Feature::Unlisted, true);
    unlisted.count(Feature::UnlistedLength, document.words[index].text.chars().count());
    outcomes.add(Outcome::Unlisted, unlisted);
}

/// The outcomes for the valid word at `index`.
pub(super) fn rivals<'a>(document: &Document, index: usize, rivals: &[Rival]) -> Outcomes<'a> {
    let mut outcomes = Outcomes::new(index, rivals.len() + 1);
    for (rival, typed) in rivals.iter().zip(document.words[index].id().into_iter().cycle()) {
        let outcome =
            Outcome::Replace(rival.words.clone(), Candidate::listed([rival.confusion.meant]));
        outcomes.add(outcome, confusion::features(document, typed, rival));
    }
    outcomes.add(Outcome::Keep, Features::NONE);
    outcomes
}
