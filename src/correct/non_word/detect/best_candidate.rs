//! What its best candidate says of an unknown word.

use super::term_facts::LetterFacts;
use crate::correct::decide::outcomes::Ranking;
use crate::correct::document::draft::Draft;
use crate::correct::lookup::candidate::{Candidate, MIDDLING, UNCOUNTED_COST};
use crate::correct::lookup::lexicons::Lexicons;
use crate::learned::features::{BestCandidate, Features, NonWord};
use crate::learned::sound_key::sound_key;
use crate::text::chars::{folded, unaccented};

/// Words with fewer bytes share their sounds by chance.
const LONG_WORD: usize = 6;

/// In letters.
const MAX_ENDING: usize = 2;

pub(in crate::correct) fn features(
    draft: &Draft,
    ranking: &Ranking<NonWord>,
) -> Features<BestCandidate> {
    let document = draft.document;
    let index = ranking.subject;
    let word = &document.words[index];
    let mut features = Features::default();
    features.set(BestCandidate::Capitalised, word.has_capital());
    features.set(BestCandidate::Length, word.text.chars().count());
    let Some(best) = ranking.best() else { return features };

    let ranked = &ranking.best_features;
    let is_name = ranked.get(NonWord::NameForCapital) + ranked.get(NonWord::NameForLowerCase);
    features.set(BestCandidate::Name, is_name);
    if word.has_capital() {
        let is_written_as_name = document.is_capitalised(index) && !document.is_in_heading(index);
        features.set(BestCandidate::NameForWord, is_written_as_name && is_name == 0.0);
        if ranked.get(NonWord::KnownFix) > 0.0 {
            features.set(BestCandidate::KnownFixIsName, is_name);
        } else {
            let rarity = (best.cost(document.lexicons.main) - MIDDLING).nats().max(0.0);
            features.set(BestCandidate::NameForRareName, is_name * rarity);
        }
    }

    let gap = draft.gap(ranking.words.clone());
    let typed = ranking.words.clone().map(|at| draft.as_typed(at));
    let gain = gap.fit(best.unigrams(document.lexicons.main)) - gap.fit(typed);
    features.set(BestCandidate::Context, gain.total().nats());

    let key = folded(&document.text[document.span(&ranking.words)]);
    let bare = document.lexicons.bare(&key);
    compare_frequency(document.lexicons, bare, best, ranked, &mut features);
    compare_spelling(document.lexicons, bare, best, ranked, &mut features);
    if let Some((_, words)) = document.lexicons.profile() {
        features.set(BestCandidate::InProfile, words.find(&key).is_some());
    }
    features
}

/// How common the typed `key` is beside the `best` candidate, which was `ranked` by that evidence.
fn compare_frequency(
    lexicons: &Lexicons,
    key: &str,
    best: &Candidate,
    ranked: &Features<NonWord>,
    features: &mut Features<BestCandidate>,
) {
    let lexicon = lexicons.main;
    let frequency = best.cost(lexicon).nats();
    let as_slip = frequency + ranked.get(NonWord::EditCost);
    let as_word = lexicon.shape().surprisal(&lexicon.alphabet().encode(key)).total;
    features.set(BestCandidate::Likelihood, as_word - as_slip);
    if lexicon.facts().is_none() {
        let counted = lexicons.counted(key);
        features.set(BestCandidate::Counted, counted.is_some());
        let lead = counted.unwrap_or(UNCOUNTED_COST).nats() - frequency;
        features.set(BestCandidate::Commoner, lead);
        features.set(BestCandidate::CountedCost, counted.unwrap_or(UNCOUNTED_COST));
        if let Some(counted) = counted {
            features.set(BestCandidate::CountedBeyondSlips, as_slip - counted.nats());
        }
    } else if best.parts.len() == 1 {
        let seen = lexicons.attestation(key);
        features.set(BestCandidate::Outnumbers, seen.web_cost() - frequency);
        if seen.web > 0 && ranked.get(NonWord::KnownFix) == 0.0 {
            features.set(BestCandidate::BeyondSlips, as_slip - seen.web_cost());
        }
    }
}

fn compare_spelling(
    lexicons: &Lexicons,
    key: &str,
    best: &Candidate,
    ranked: &Features<NonWord>,
    features: &mut Features<BestCandidate>,
) {
    let lexicon = lexicons.main;
    let meant = best.key(lexicon);
    let drops_accents = meant.is_ascii() && !key.is_ascii() && unaccented(key) != key;
    features.set(BestCandidate::DropsAccents, drops_accents && !lexicon.rules().has_accents());
    if best.parts.len() > 1 {
        features
            .set(BestCandidate::SpaceOnly, meant.split(' ').flat_map(str::bytes).eq(key.bytes()));
        return;
    }

    let typed_stems = lexicon.rules().stems(key);
    let meant_stems = lexicon.rules().stems(&meant);
    let adds_affix = typed_stems.iter().any(|stem| *stem == meant);
    let lacks_affix = meant_stems.iter().any(|stem| stem == key);
    features.set(BestCandidate::AffixOnly, adds_affix || lacks_affix);

    let end_alike = key != meant && key.chars().last() == meant.chars().last();
    let is_shared = |stem: &String| meant_stems.contains(stem) && lexicons.lists(stem);
    features.set(BestCandidate::SameStem, end_alike && typed_stems.iter().any(is_shared));

    features.set(BestCandidate::HyphenOnly, meant.contains('-') && meant.replace('-', "") == key);
    let sounds_alike = lexicon.errors().is_some() && sound_key(key) == sound_key(&meant);
    features.set(BestCandidate::SoundsRight, sounds_alike && key.len() >= LONG_WORD && !adds_affix);
    let is_one_edit = ranked.get(NonWord::OneEdit) > 0.0;
    let is_long = key.len() > LONG_WORD;
    features.set(BestCandidate::InnerSlip, is_one_edit && is_long && have_same_ends(key, &meant));
    let is_start_of_other = key.starts_with(&*meant) || meant.starts_with(key);
    features.set(BestCandidate::EndOnly, is_start_of_other && key != meant);
    features.set(BestCandidate::FormOfOwnWord, best.is_own() && differ_in_endings(key, &meant));

    // Odd letters are no sign of a name or of another language if the candidate has them too.
    let letters = LetterFacts::of(lexicons, &meant);
    features.set(BestCandidate::CandidateSurprisal, letters.mean_surprisal());
    features.set(BestCandidate::CandidateLooksMisspelled, letters.as_misspelling);
    features.set(BestCandidate::CandidateLooksForeign, letters.as_foreign);
}

/// Whether two words share their first two bytes and their last two.
fn have_same_ends(a: &str, b: &str) -> bool {
    let [a, b] = [a.as_bytes(), b.as_bytes()];
    a.first_chunk::<2>() == b.first_chunk() && a.last_chunk::<2>() == b.last_chunk()
}

fn differ_in_endings(a: &str, b: &str) -> bool {
    let shared = a.chars().zip(b.chars()).take_while(|(a, b)| a == b).count();
    shared >= LONG_WORD && [a, b].iter().all(|word| word.chars().count() <= shared + MAX_ENDING)
}
