//! The evidence for an unknown word's candidates that depends on where it stands.

use std::ops::Range;

use super::similarity::measure;
use crate::correct::decide::outcomes::{Outcomes, Replacement};
use crate::correct::document::Document;
use crate::correct::document::draft::Draft;
use crate::correct::lookup::candidate::{Candidate, MIDDLING, Measured, Part};
use crate::correct::lookup::input_word::InputWord;
use crate::dictionary::cost::Cost;
use crate::learned::features::{Features, NonWord};
use crate::learned::language_model::{Fit, Unigram};
use crate::text::chars::{Case, fold, is_apostrophe};

/// The 200 or so words that cost no more than this stand in any document.
const UBIQUITOUS: Cost = Cost::from_nats(7.5);

/// The frequency cost of an unknown word as it stands: that of a rare listed one.
const UNKNOWN_WORD: Cost = Cost::from_nats(14.0);

/// The outcomes that replace the word at `index` alone.
pub(in crate::correct) fn outcomes(
    draft: &Draft,
    index: usize,
    shortlist: &[Measured],
) -> Outcomes<NonWord> {
    let document = draft.document;
    let lexicon = document.lexicons.main;
    let typed = document.words[index].text;
    let gap = draft.gap(index..index + 1);
    for Measured { candidate, .. } in shortlist {
        gap.prefetch(candidate.parts[0].unigram(lexicon));
    }
    let is_alone = document.stands_alone(index);
    let network = (!is_alone).then(|| draft.network_gap(index..index + 1));
    let may_possess = document.words[index + 1].is_prose() || typed.contains(is_apostrophe);

    let mut replacements = Vec::with_capacity(shortlist.len());
    for measured in shortlist {
        let Measured { candidate, mut features } = measured.clone();
        features.set(NonWord::InDocument, (uses(document, &candidate) as f32).ln_1p());
        features.set(NonWord::PossessesNothing, !may_possess && candidate.is_possessive(lexicon));
        if let Some((network, id)) = network.as_ref().zip(candidate.id()) {
            features.set(NonWord::Network, network.gain(id));
        }
        if is_alone {
            features.set(NonWord::FrequencyAlone, candidate.cost(lexicon) - MIDDLING);
        }
        describe_fit(gap.fit(candidate.unigrams(lexicon)), &mut features);
        describe_profile(draft, &(index..index + 1), &candidate, &mut features);
        replacements.push(Replacement { words: index..index + 1, candidate, features });
    }

    // A spelling that the language has replaced leaves no doubt of what was meant.
    let standard = lexicon.rules().standard_spelling(&fold(typed));
    let is_standard = |it: &Measured| standard.as_deref() == Some(&it.candidate.key(lexicon));
    let is_settled = standard.is_some() && shortlist.iter().any(is_standard);
    Outcomes { subject: index, replacements, none: (!is_settled).then(|| for_none(typed)) }
}

/// The evidence that no candidate was meant.
pub(in crate::correct) fn for_none(typed: &str) -> Features<NonWord> {
    let mut features = Features::default();
    features.set(NonWord::Unlisted, true);
    features.set(NonWord::UnlistedLength, typed.chars().count());
    features
}

fn uses(document: &Document, candidate: &Candidate) -> usize {
    match candidate.parts[..] {
        [Part::Term { uses, .. }] => uses as usize,
        [Part::Listed(id)] if document.lexicons.words().cost(id) > UBIQUITOUS => document.uses(id),
        _ => 0,
    }
}

/// The outcome that puts `candidate` in place of a `pair`: the word at `index` and a neighbour. It
/// competes with outcomes that leave the neighbour alone, so it is credited with what that costs.
pub(in crate::correct) fn for_pair(
    draft: &Draft,
    index: usize,
    pair: Range<usize>,
    candidate: Candidate,
) -> Replacement<NonWord> {
    let lexicons = draft.document.lexicons;
    let words = &draft.document.words;
    let [first, second] = [pair.start, pair.start + 1].map(|at| words[at].text);
    let key = format!("{} {}", fold(first), fold(second));
    let input = InputWord::new(lexicons, key, Case::of(first));
    let neighbour = if pair.start == index { index + 1 } else { index - 1 };
    let credit = frequency_as_typed(draft, neighbour);
    let Measured { candidate, mut features } = measure(&input, candidate, credit);
    features.set(NonWord::MovesSpace, candidate.parts.len() == 2);

    let gap = draft.gap(pair.clone());
    let typed =
        pair.clone().map(|at| if at == index { Unigram::UNKNOWN } else { draft.unigrams[at] });
    describe_fit(gap.fit(candidate.unigrams(lexicons.main)) - gap.fit(typed), &mut features);
    Replacement { words: pair, candidate, features }
}

fn frequency_as_typed(draft: &Draft, index: usize) -> Cost {
    let document = draft.document;
    // A Hunspell dictionary's words have no ids, though they may have counts.
    let is_generated = document.lexicons.main.dictionary().hunspell.is_some();
    let cost = match draft.id(index) {
        Some(id) => Some(document.lexicons.words().cost(id)),
        None if is_generated && draft.is_open(index) => {
            document.lexicons.counted(&fold(document.words[index].text))
        }
        None => None,
    };
    cost.unwrap_or(UNKNOWN_WORD)
}

fn describe_profile(
    draft: &Draft,
    words: &Range<usize>,
    candidate: &Candidate,
    features: &mut Features<NonWord>,
) {
    let Some(passage) = &draft.passage else { return };
    let lexicon = draft.document.lexicons.main;
    let span = draft.document.span(words);
    let key = candidate.key(lexicon);
    let fit = passage.fit(&span, &key);
    features.set(NonWord::ProfileContext, fit.own + fit.next);
    // Word classes do this better, where the language has them.
    if lexicon.context().is_none() {
        features
            .set(NonWord::ProfileEndings, passage.fit_of_endings(&span, &key).iter().sum::<f32>());
    }
}

fn describe_fit(fit: Fit, features: &mut Features<NonWord>) {
    features.set(NonWord::LeftContext, fit.own);
    features.set(NonWord::RightContext, fit.next + fit.beyond);
    features.set(NonWord::ClassPairs, fit.class_before + fit.class_after);
    features.set(NonWord::ClassTriples, fit.class_triples);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::correct::testing::{index_of, with_draft};
    use crate::dictionary::Dictionary;
    use crate::learned::language_model::LanguageModel;
    use crate::learned::{ContextModel, Learned};
    use crate::{Lexicon, Options, Speller};

    /// Which of two candidates is ranked first for `typed`.
    fn best(text: &str, typed: &str, keys: [&str; 2]) -> String {
        with_draft(text, |draft, run| {
            let lexicons = draft.document.lexicons;
            let input = InputWord::new(lexicons, typed.into(), Case::Lower);
            let candidates = keys.map(|key| Candidate::listed(lexicons.suggested(key)));
            let shortlist = candidates.map(|candidate| measure(&input, candidate, Cost::ZERO));
            let outcomes = outcomes(draft, index_of(draft.document, typed), &shortlist);
            outcomes.rank(&run.weights.non_word).best().unwrap().key(lexicons.main).into()
        })
    }

    #[test]
    fn the_neighbours_decide_between_near_words() {
        let keys = ["across", "actress"];
        assert_eq!(best("She is a famous acress.", "acress", keys), "actress");
        assert_eq!(best("We walked acress the street.", "acress", keys), "across");
    }

    #[test]
    fn any_language_with_a_context_model_ranks_by_neighbours() {
        let first_suggestions = |has_context: bool| {
            let words = ["el", "la", "caso", "casa"];
            let dictionary =
                Dictionary::from_counts(words.into_iter().zip([90.0, 80.0, 11.0, 10.0]));
            let ngrams =
                LanguageModel::of_pairs(&dictionary.words, &[["el", "caso"], ["la", "casa"]]);
            let context = has_context.then_some(ContextModel { ngrams, network: None });
            let learned = Learned { context, ..Learned::default() };
            let spanish = Lexicon::with_learned(dictionary, "es", learned);
            ["el casx", "la casx"].map(|text| {
                let options = Options { strict: true, ..Options::default() };
                let correction = Speller::new(&spanish).correct(text, &options);
                correction.misspellings[0].suggestions[0].text.clone()
            })
        };
        assert_eq!(first_suggestions(true), ["caso", "casa"]);
        let [after_el, after_la] = first_suggestions(false);
        assert_eq!(after_el, after_la);
    }
}
