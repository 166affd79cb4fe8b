//! Which word was meant? Each candidate gets its evidence, and all of them compete.

mod real_word;
mod similarity;

use std::ops::Range;

pub(super) use self::real_word::rivals;
pub(super) use self::similarity::Measured;
use self::similarity::{MIDDLING, measure};
use super::candidate::{Candidate, Part};
use super::document::Document;
use super::query::Query;
use super::ranking::{Outcomes, Replacement};
use crate::dictionary::cost::nats;
use crate::distance::Keyboard;
use crate::model::features::{Features, NonWord};
use crate::model::language_model::{Fit, Unigram};
use crate::text::chars::{Case, fold, is_apostrophe};

/// That a word with a lower frequency cost than this stands in a document says nothing.
const EVERYDAY: f32 = 7.5;

/// What an unknown word costs as it stands, in nats.
const UNKNOWN_WORD: f32 = 14.0;

/// The candidates with the evidence that holds in any context, best first.
pub(super) fn shortlist<'a>(
    query: &Query,
    candidates: Vec<Candidate<'a>>,
    weights: &Features<NonWord>,
) -> Vec<Measured<'a>> {
    let mut measured: Vec<_> =
        candidates.into_iter().map(|candidate| measure(query, candidate)).collect();
    measured.sort_by_cached_key(|measured| (-1e3 * measured.features.score(weights)) as i32);
    measured
}

/// The outcomes that replace the word at `index` alone.
pub(super) fn in_context<'a>(
    document: &Document,
    index: usize,
    shortlist: &[Measured<'a>],
) -> Outcomes<'a, NonWord> {
    let (lexicon, words) = (document.lexicons.main, &document.words);
    let (context, is_alone) = (document.context(index..index + 1), document.stands_alone(index));
    let may_possess = words[index + 1].is_prose() || words[index].text.contains(is_apostrophe);
    if let Some((model, context)) = lexicon.model().zip(context.as_ref()) {
        let firsts = shortlist.iter().map(|measured| measured.candidate.parts[0].unigram(lexicon));
        firsts.for_each(|word| model.ngrams.prefetch_fit(context, word));
    }
    let topic = document.topic(index);
    let replace = |Measured { candidate, features }: &Measured<'a>| {
        let mut features = *features;
        features.set(NonWord::InDocument, (uses(document, candidate) as f32).ln_1p());
        features.set(NonWord::PossessesNothing, !may_possess && candidate.is_possessive(lexicon));
        features.set(NonWord::Topic, candidate.id().map_or(0.0, &topic));
        if is_alone {
            features.set(NonWord::FrequencyAlone, features.get(NonWord::Frequency) - MIDDLING);
        }
        set_fit(&mut features, document.fit(context, candidate.unigrams(lexicon)));
        (Replacement { words: index..index + 1, candidate: candidate.clone() }, features)
    };
    let mut none = Features::NONE;
    none.set(NonWord::Unlisted, true);
    none.count(NonWord::UnlistedLength, words[index].text.chars().count());
    Outcomes { subject: index, replacements: shortlist.iter().map(replace).collect(), none }
}

fn uses(document: &Document, candidate: &Candidate) -> usize {
    match candidate.parts[..] {
        [Part::Term(_, uses)] => uses,
        [Part::Listed(id)] if nats(document.lexicons.words().cost(id)) > EVERYDAY => {
            document.uses(id) as usize
        }
        _ => 0,
    }
}

/// Adds an outcome that rewrites a `pair` of words. To compete with those that leave the neighbour
/// alone, it is credited with what that neighbour costs as it stands.
pub(super) fn add_pair<'a>(
    outcomes: &mut Outcomes<'a, NonWord>,
    document: &Document,
    pair: Range<usize>,
    candidate: Candidate<'a>,
    keyboard: Keyboard,
) {
    let (lexicons, words, index) = (document.lexicons, &document.words, outcomes.subject);
    let [first, second] = [pair.start, pair.start + 1].map(|at| fold(words[at].text));
    let case = Case::of(words[pair.start].text);
    let query = Query::new(lexicons, format!("{first} {second}"), case, keyboard);
    let Measured { candidate, mut features } = measure(&query, candidate);
    let neighbour = &words[if pair.start == index { index + 1 } else { index - 1 }];
    let credit = neighbour.id().map_or(UNKNOWN_WORD, |id| nats(lexicons.words().cost(id)));
    for frequency in [NonWord::Frequency, NonWord::UnigramCost] {
        // Without a model, there is no unigram cost.
        features.set(
            frequency,
            Some(features.get(frequency))
                .filter(|&cost| cost > 0.0)
                .map_or(0.0, |cost| cost - credit),
        );
    }
    let context = document.context(pair.clone());
    let typed =
        pair.clone().map(|at| if at == index { Unigram::UNKNOWN } else { document.unigrams[at] });
    set_fit(
        &mut features,
        document.fit(context, candidate.unigrams(lexicons.main)) - document.fit(context, typed),
    );
    outcomes.replacements.push((Replacement { words: pair, candidate }, features));
}

fn set_fit(features: &mut Features<NonWord>, fit: Fit) {
    features.set(NonWord::LeftContext, nats(fit.own));
    features.set(NonWord::RightContext, nats(fit.next + fit.beyond));
    features.set(NonWord::ClassPairs, nats(fit.classes[0] + fit.classes[1]));
    features.set(NonWord::ClassTriples, nats(fit.class_triples));
    features.set(NonWord::BookPairs, nats(fit.books));
}
