//! The evidence on an unknown word that its best candidate gives.

use crate::correct::candidate::Candidate;
use crate::correct::document::Document;
use crate::correct::ranking::Ranking;
use crate::correct::suspect::Suspect;
use crate::dictionary::cost::nats;
use crate::model::features::{Features, NonWord, SecondLook};
use crate::text::chars::fold;

/// Log odds and gains say little beyond this many nats.
const LIMIT: f32 = 8.0;

pub(super) fn features(
    document: &Document,
    suspect: &Suspect,
    ranking: &Ranking<NonWord>,
) -> Features<SecondLook> {
    let mut features = Features::NONE;
    features.set(SecondLook::Base, true);
    features.set(SecondLook::FirstLook, suspect.log_odds);
    features.set(SecondLook::ErrorRate, suspect.error_rate);
    features.set(SecondLook::Capitalised, document.words[suspect.index].is_capitalised());
    features.set(SecondLook::Length, (document.words[suspect.index].text.len() as f32).ln());
    features.set(SecondLook::Strength, ranking.strength.clamp(-LIMIT / 2.0, LIMIT));
    let Some((_, best)) = ranking.ranked.first() else { return features };
    for (own, rankers) in [
        (SecondLook::DocumentTerm, NonWord::DocumentTerm),
        (SecondLook::OneEdit, NonWord::OneEdit),
        (SecondLook::KnownFix, NonWord::KnownFix),
        (SecondLook::ApostropheOnly, NonWord::ApostropheOnly),
        (SecondLook::CaseOnly, NonWord::CaseOnly),
        (SecondLook::InDocument, NonWord::InDocument),
    ] {
        features.set(own, ranking.best.get(rankers));
    }
    features.set(
        SecondLook::Name,
        ranking.best.get(NonWord::NameForCapital) + ranking.best.get(NonWord::NameForLowerCase),
    );
    let (lexicon, context) = (document.lexicons.main, document.context(ranking.words.clone()));
    let typed = ranking.words.clone().map(|at| document.as_typed(at));
    let gain = document.fit(context, best.unigrams(lexicon)) - document.fit(context, typed);
    features.set(SecondLook::Context, nats(gain.total()).clamp(-LIMIT, LIMIT));
    compare(
        document,
        &fold(&document.text[document.span(&ranking.words)]),
        best,
        ranking.best.get(NonWord::Letters).powi(2),
        &mut features,
    );
    features
}

fn compare(
    document: &Document,
    key: &str,
    best: &Candidate,
    edits: f32,
    features: &mut Features<SecondLook>,
) {
    let (lexicon, key) = (document.lexicons.main, document.lexicons.bare(key));
    let meant = best.key(lexicon);
    let frequency: f32 = best.parts.iter().map(|part| nats(part.cost(lexicon))).sum();
    let as_word = lexicon.shape().surprisal(&lexicon.alphabet().encode(key)).total;
    features.set(SecondLook::Likelihood, (as_word - frequency - edits).clamp(-LIMIT, 2.0 * LIMIT));
    if best.parts.len() > 1 {
        return features
            .set(SecondLook::SpaceOnly, meant.split(' ').flat_map(str::bytes).eq(key.bytes()));
    }
    let [stems, of_meant] = [key, &meant].map(|key| lexicon.rules().stems(key));
    let is_shared = |stem: &String| of_meant.contains(stem) && document.lexicons.lists(stem);
    features.set(
        SecondLook::AffixOnly,
        stems.iter().any(|stem| *stem == meant) || of_meant.iter().any(|stem| stem == key),
    );
    features.set(
        SecondLook::SameStem,
        key != meant && key.chars().last() == meant.chars().last() && stems.iter().any(is_shared),
    );
    let seen = lexicon.attestation(key);
    let ratio = seen.web_cost() - frequency;
    features.set(SecondLook::Outnumbers, ratio.clamp(-2.0, LIMIT));
}
