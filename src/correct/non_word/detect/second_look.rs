//! What its best candidate says of an unknown word.

use super::term_facts::LetterFacts;
use crate::correct::decide::outcomes::Ranking;
use crate::correct::document::Document;
use crate::correct::document::draft::Draft;
use crate::correct::lookup::candidate::{Candidate, MIDDLING, UNCOUNTED_COST};
use crate::correct::lookup::word::Status;
use crate::correct::non_word::suspect::Suspect;
use crate::correct::run::Run;
use crate::learned::features::{Features, NonWord, SecondLook};
use crate::learned::sound_key::sound_key;
use crate::text::chars::{folded, unaccented};

// Each of these is a difference in nats. Beyond its bounds it says no more, and a few extreme
// cases would decide its weight.
const STRENGTH: (f32, f32) = (-4.0, 8.0);
const CONTEXT: (f32, f32) = (-8.0, 8.0);
const LIKELIHOOD: (f32, f32) = (-8.0, 16.0);
const OUTNUMBERING: (f32, f32) = (-2.0, 8.0);
const BEYOND_SLIPS: (f32, f32) = (0.0, 8.0);

/// Words with fewer bytes share their sounds by chance.
const LONG_WORD: usize = 6;

/// In letters.
const MAX_ENDING: usize = 2;

/// In nats: about three times as common, and what two everyday slips cost.
const FAR_COMMONER: f32 = 1.0;
const NEARLY_THE_SAME: f32 = 13.0;

/// The ranker's features that are weighed again here.
const FROM_RANKER: [(SecondLook, NonWord); 7] = [
    (SecondLook::OtherFirstLetter, NonWord::OtherFirstLetter),
    (SecondLook::DocumentTerm, NonWord::DocumentTerm),
    (SecondLook::OneEdit, NonWord::OneEdit),
    (SecondLook::KnownFix, NonWord::KnownFix),
    (SecondLook::ApostropheOnly, NonWord::ApostropheOnly),
    (SecondLook::CaseOnly, NonWord::CaseOnly),
    (SecondLook::InDocument, NonWord::InDocument),
];

/// Revises a suspect by its best candidate.
pub(in crate::correct) fn second_look(
    draft: &Draft,
    suspect: &mut Suspect,
    ranking: &Ranking<NonWord>,
    run: &mut Run,
) {
    if suspect.log_odds.is_infinite()
        || draft.document.words[suspect.index].status != Status::Unknown
    {
        return;
    }
    let features = features(draft, suspect, ranking);
    run.trace.record(|| super::decision(draft.document, suspect.index, &features));
    suspect.revise(features.score(&run.weights.second_look));
}

fn bounded(nats: f32, (lowest, highest): (f32, f32)) -> f32 {
    nats.clamp(lowest, highest)
}

fn features(draft: &Draft, suspect: &Suspect, ranking: &Ranking<NonWord>) -> Features<SecondLook> {
    let document = draft.document;
    let mut features = Features::default();
    features.set(SecondLook::Base, true);
    features.set(SecondLook::FirstLook, suspect.log_odds);
    features.set(SecondLook::ErrorRate, suspect.error_rate);
    features.set(SecondLook::Capitalised, suspect.has_capital);
    let length = (document.words[suspect.index].text.len() as f32).ln();
    features.set(SecondLook::Length, length);
    features.set(SecondLook::ListedName, suspect.is_vouched_for && suspect.has_capital);
    features.set(SecondLook::ListedTerm, suspect.is_vouched_for && !suspect.has_capital);
    features.set(SecondLook::Strength, bounded(ranking.strength, STRENGTH));
    let Some(best) = ranking.best() else { return features };

    let ranked = &ranking.best_features;
    for (own, rankers) in FROM_RANKER {
        features.set(own, ranked.get(rankers));
    }
    let is_name = ranked.get(NonWord::NameForCapital) + ranked.get(NonWord::NameForLowerCase);
    features.set(SecondLook::Name, is_name);
    if suspect.has_capital {
        let is_written_as_name =
            document.is_capitalised(suspect.index) && !document.is_in_heading(suspect.index);
        features.set(SecondLook::NameForWord, is_written_as_name && is_name == 0.0);
        features.set(SecondLook::CapitalisedLength, length - (LONG_WORD as f32).ln());
        if ranked.get(NonWord::KnownFix) > 0.0 {
            features.set(SecondLook::KnownFixIsName, is_name);
        } else {
            let rarity = (best.cost(document.lexicons.main) - MIDDLING).nats().max(0.0);
            features.set(SecondLook::NameForRareName, is_name * rarity);
        }
    }

    let gap = draft.gap(ranking.words.clone());
    let typed = ranking.words.clone().map(|at| draft.as_typed(at));
    let gain = gap.fit(best.unigrams(document.lexicons.main)) - gap.fit(typed);
    features.set(SecondLook::Context, bounded(gain.total().nats(), CONTEXT));

    let key = folded(&document.text[document.span(&ranking.words)]);
    // The ranker has the root of the edits' cost.
    let edits = ranked.get(NonWord::Letters).powi(2);
    compare(document, document.lexicons.bare(&key), best, edits, &mut features);
    if let Some((_, words)) = document.lexicons.profile() {
        features.set(SecondLook::InProfile, words.find(&key).is_some());
    }
    features
}

/// How the typed `key` differs from the `best` candidate, whose edits cost `edits` nats.
fn compare(
    document: &Document,
    key: &str,
    best: &Candidate,
    edits: f32,
    features: &mut Features<SecondLook>,
) {
    let lexicons = document.lexicons;
    let lexicon = lexicons.main;
    let meant = best.key(lexicon);
    let frequency = best.cost(lexicon).nats();
    let as_word = lexicon.shape().surprisal(&lexicon.alphabet().encode(key)).total;
    features.set(SecondLook::Likelihood, bounded(as_word - frequency - edits, LIKELIHOOD));
    let drops_accents = meant.is_ascii() && !key.is_ascii() && unaccented(key) != key;
    features.set(SecondLook::DropsAccents, drops_accents && !lexicon.rules().has_accents());
    if best.parts.len() > 1 {
        features.set(SecondLook::SpaceOnly, meant.split(' ').flat_map(str::bytes).eq(key.bytes()));
        return;
    }

    let typed_stems = lexicon.rules().stems(key);
    let meant_stems = lexicon.rules().stems(&meant);
    let adds_affix = typed_stems.iter().any(|stem| *stem == meant);
    let lacks_affix = meant_stems.iter().any(|stem| stem == key);
    features.set(SecondLook::AffixOnly, adds_affix || lacks_affix);

    let end_alike = key != meant && key.chars().last() == meant.chars().last();
    let is_shared = |stem: &String| meant_stems.contains(stem) && lexicons.lists(stem);
    features.set(SecondLook::SameStem, end_alike && typed_stems.iter().any(is_shared));

    let on_web = lexicons.attestation(key);
    features.set(SecondLook::Outnumbers, bounded(on_web.web_cost() - frequency, OUTNUMBERING));
    if on_web.web > 0 && features.get(SecondLook::KnownFix) == 0.0 {
        features.set(
            SecondLook::BeyondSlips,
            bounded(frequency + edits - on_web.web_cost(), BEYOND_SLIPS),
        );
    }
    features.set(SecondLook::HyphenOnly, meant.contains('-') && meant.replace('-', "") == key);
    let sounds_alike = lexicon.errors().is_some() && sound_key(key) == sound_key(&meant);
    features.set(SecondLook::SoundsRight, sounds_alike && key.len() >= LONG_WORD && !adds_affix);
    let is_one_edit = features.get(SecondLook::OneEdit) > 0.0;
    let is_long = key.len() > LONG_WORD;
    features.set(SecondLook::InnerSlip, is_one_edit && is_long && have_same_ends(key, &meant));
    if lexicon.facts().is_none() {
        let typed = lexicons.words().find(key).map(|id| lexicons.words().cost(id));
        let is_commoner = frequency + FAR_COMMONER < typed.unwrap_or(UNCOUNTED_COST).nats();
        features.set(SecondLook::NearCommonerWord, is_one_edit && is_commoner);
        let is_near = edits < NEARLY_THE_SAME && key.len() >= LONG_WORD;
        features.set(SecondLook::NearlyNative, is_near && lexicons.is_loanword(key));
    }
    let is_start_of_other = key.starts_with(&*meant) || meant.starts_with(key);
    features.set(SecondLook::EndOnly, is_start_of_other && key != meant);
    features.set(SecondLook::FormOfOwnWord, best.is_own() && differ_in_endings(key, &meant));

    // Odd letters are no sign of a name or of another language if the candidate has them too.
    let letters = LetterFacts::of(lexicons, &meant);
    features.set(SecondLook::CandidateSurprisal, letters.mean_surprisal());
    features.set(SecondLook::CandidateLooksMisspelled, letters.as_misspelling);
    features.set(SecondLook::CandidateLooksForeign, letters.as_foreign);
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
