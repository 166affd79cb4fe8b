//! Turns a candidate into the features that do not depend on its context.

use crate::correct::candidate::{Candidate, Part};
use crate::correct::query::Query;
use crate::dictionary::cost::nats;
use crate::dictionary::typed::total_cost;
use crate::dictionary::words::Usage;
use crate::model::features::{Features, NonWord};
use crate::text::chars::{Case, base_letter, is_vowel, unaccented};

/// The frequency cost of a typical word that gets misspelled, in nats.
pub(super) const MIDDLING: f32 = 10.0;

/// A candidate with the features that hold wherever the typed word stands.
#[derive(Clone)]
pub(in crate::correct) struct Measured<'a> {
    pub(in crate::correct) candidate: Candidate<'a>,
    pub(super) features: Features<NonWord>,
}

pub(super) fn measure<'a>(query: &Query, candidate: Candidate<'a>) -> Measured<'a> {
    let mut features = Features::NONE;
    if query.reading.is_some() && query.reading == candidate.id() {
        // Once its look-alikes are read as letters, the typed word is the candidate.
        let key = candidate.key(query.lexicons.main).into_owned();
        compare(
            &Query::new(query.lexicons, key, query.case, query.keyboard),
            &candidate,
            &mut features,
        );
        features.set(NonWord::CaseOnly, false);
        features.set(NonWord::LookAlike, true);
    } else if is_makeshift(query, &candidate) {
        // Two letters for one are no worse than a letter without its accent.
        let key = unaccented(&candidate.key(query.lexicons.main));
        compare(
            &Query::new(query.lexicons, key, query.case, query.keyboard),
            &candidate,
            &mut features,
        );
    } else {
        compare(query, &candidate, &mut features);
    }
    describe(query, &candidate, &mut features);
    Measured { candidate, features }
}

/// Whether the typed word is how `candidate` is written on a keyboard that lacks its letters.
fn is_makeshift(query: &Query, candidate: &Candidate) -> bool {
    let lexicon = query.lexicons.main;
    let is_opened = |key: &str| key.replace('œ', "oe").replace('æ', "ae") == query.key;
    let key = lexicon
        .model()
        .is_none()
        .then(|| candidate.key(lexicon))
        .filter(|key| !key.is_ascii() && *key != query.key);
    key.is_some_and(|key| {
        is_opened(&key)
            || lexicon.rules().respellings(&query.key).iter().any(|spelling| *spelling == key)
    })
}

/// How the typed word differs from `candidate`.
fn compare(query: &Query, candidate: &Candidate, features: &mut Features<NonWord>) {
    let (lexicon, typed) = (query.lexicons.main, &query.typed.letters);
    let (mut key, language) = (candidate.key(lexicon), lexicon.rules());
    let adds_possessive = candidate.possessive && !query.is_possessive;
    if adds_possessive {
        key.to_mut().push_str(language.possessive());
    }
    let meant = lexicon.alphabet().encode(&key);
    let slips = query.typed.align(&meant);
    let learned = query.on_qwerty.as_ref().map(|typed| typed.align(&meant));
    let learned = learned.as_ref().unwrap_or(&slips);
    let rules = lexicon.model().map(|model| model.substrings.coverings(typed, &meant, learned));
    let letters = nats(total_cost(&slips));
    features.set(NonWord::Letters, letters.sqrt());
    features.count(NonWord::Edits, slips.len());
    features.count(
        NonWord::Swaps,
        slips.iter().filter(|slip| slip.typed[1] - slip.typed[0] == 2).count(),
    );
    features.set(NonWord::OneEdit, slips.len() == 1);
    features.set(NonWord::EditDensity, slips.len() as f32 * 4.0 / meant.len() as f32);
    let unaccented = lexicon.alphabet().unaccented(&meant);
    features.set(NonWord::AccentsOnly, unaccented == query.unaccented && meant != *typed);
    features.set(NonWord::AccentsOmitted, unaccented == *typed && meant != *typed);
    compare_shapes(&query.unaccented, &unaccented, features);
    features.set(
        NonWord::OtherNumber,
        language.singular(&key).is_some() != language.singular(&query.key).is_some(),
    );
    features.count(NonWord::Longer, meant.len().saturating_sub(typed.len()));
    features.count(NonWord::Shorter, typed.len().saturating_sub(meant.len()));
    features.set(NonWord::RunsOn, query.key.starts_with(&*key));
    features.set(NonWord::SameConsonants, consonants(&query.key).eq(consonants(&key)));
    features.set(NonWord::UnlistedPossessive, adds_possessive);
    let unmarked = key.bytes().filter(|&byte| byte != b'\'');
    features.set(
        NonWord::ApostropheOnly,
        key.len() > query.key.len() && !adds_possessive && unmarked.eq(query.key.bytes()),
    );
    features.set(NonWord::CaseOnly, query.key == key);
    features.count(
        NonWord::SpacesAdded,
        (candidate.parts.len() - 1).saturating_sub(query.key.contains(' ').into()),
    );

    let (Some(rules), Some(sounded)) = (&rules, &query.sounded) else { return };
    let mut ids = candidate.parts.iter().filter_map(Part::id);
    let pronounced = ids.clone().count() == candidate.parts.len() && !adds_possessive;
    // A word without a pronunciation gets the cost that is typical of its length and edits.
    let spoken = if pronounced {
        nats(sounded.cost(ids.clone()))
    } else {
        1.1 * typed.len() as f32 + 0.7 * letters
    };
    features.set(NonWord::Spoken, spoken.sqrt());
    let by_rules = rules.cost() + total_cost(&slips);
    features.set(NonWord::Substrings, nats(by_rules.saturating_sub(total_cost(learned))).sqrt());
    features.set(
        NonWord::KnownFix,
        pronounced && candidate.parts.len() == 1 && ids.any(|id| query.fixes.contains(&id)),
    );
}

/// How likely anyone is to mean `candidate`.
fn describe(query: &Query, candidate: &Candidate, features: &mut Features<NonWord>) {
    let (lexicon, first) = (query.lexicons.main, &candidate.parts[0]);
    let usage = first.id().map_or(Usage::all(), |id| lexicon.words().usage(id));
    let is_name = match first {
        Part::Form(form) => form.spelling.starts_with(char::is_uppercase),
        _ => !usage.contains(Usage::LOWER_CASE),
    };
    describe_forms(query, candidate, features);
    features.set(
        NonWord::Frequency,
        candidate.parts.iter().map(|part| nats(part.cost(lexicon))).sum::<f32>(),
    );
    features.set(NonWord::DocumentTerm, matches!(first, Part::Term(..)));
    features.set(NonWord::NameForLowerCase, is_name && query.case == Case::Lower);
    features.set(NonWord::NameForCapital, is_name && query.case != Case::Lower);
    features.set(
        NonWord::Acronym,
        is_name && query.case != Case::Upper && Case::of(first.spelling(lexicon)) == Case::Upper,
    );
    if lexicon.model().is_some() {
        features.set(
            NonWord::UnigramCost,
            candidate.parts.iter().map(|part| nats(part.unigram(lexicon).cost)).sum::<f32>(),
        );
        features.set(
            NonWord::BritishOnly,
            !usage.contains(Usage::AMERICAN) && query.lexicons.dialect == Usage::ANY_DIALECT,
        );
    }
}

fn describe_forms(query: &Query, candidate: &Candidate, features: &mut Features<NonWord>) {
    let lexicon = query.lexicons.main;
    if lexicon.model().is_some() {
        return;
    }
    let mut add = |feature, value: f32| features.set(feature, features.get(feature) + value);
    for part in &candidate.parts {
        add(
            NonWord::Surprisal,
            lexicon.shape().surprisal(&lexicon.alphabet().encode(&part.key(lexicon))).total,
        );
        if let Part::Form(form) = part {
            add(NonWord::Uncounted, form.cost.is_none().into());
            add(NonWord::Affixes, form.affixes.into());
            add(NonWord::Compounded, form.is_compound.into());
            add(NonWord::Respelled, form.is_respelled.into());
        }
    }
    // Less the typed word's, so that it also tells a good candidate from none.
    add(NonWord::Surprisal, -lexicon.shape().surprisal(&query.typed.letters).total);
}

/// What two words share at a glance, which accents do not change.
fn compare_shapes(typed: &[u8], meant: &[u8], features: &mut Features<NonWord>) {
    let same = |(a, b): &(&u8, &u8)| a == b;
    let (start, end) = (typed.iter().zip(meant), typed.iter().rev().zip(meant.iter().rev()));
    let mut unused = [0_u8; 256];
    meant.iter().for_each(|&letter| unused[usize::from(letter)] += 1);
    let is_stray = |&&letter: &&u8| {
        let left = &mut unused[usize::from(letter)];
        std::mem::replace(left, left.saturating_sub(1)) == 0
    };
    features.count(NonWord::StrayLetters, typed.iter().filter(is_stray).count());
    features.set(NonWord::OtherFirstLetter, typed.first() != meant.first());
    features.count(NonWord::SharedStart, start.take(4).take_while(same).count());
    features.count(NonWord::SharedEnd, end.take(3).take_while(same).count());
}

/// A word's consonants, with doubled ones counted once.
fn consonants(key: &str) -> impl Iterator<Item = char> {
    let mut last = None;
    key.chars()
        .map(base_letter)
        .filter(move |&letter| !is_vowel(letter) && last.replace(letter) != Some(letter))
}
