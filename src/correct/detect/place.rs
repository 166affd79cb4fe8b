//! The evidence on an unknown word that depends on how and where it is written.

use crate::correct::document::{Document, Status};
use crate::dictionary::words::Usage;
use crate::model::features::{Features, FirstLook};
use crate::text::chars::{Case, fold};

/// A title covers this many words, as in `Dr. Ada King Byron`.
const MAX_NAMES: usize = 3;

/// Completes the `features` of its term for the word at `index`.
pub(super) fn describe(document: &Document, index: usize, features: &mut Features<FirstLook>) {
    let (lexicons, word) = (document.lexicons, &document.words[index]);
    let (case, opens) = (
        lexicons.case_of(word.text),
        document.opens_sentence(index) || lexicons.rules().capitalises_nouns(),
    );
    let is_acronym = document.is_acronym(index);
    features.set(FirstLook::Asked, document.words.len() <= 4 && document.stands_alone(index));
    features.set(FirstLook::Capitalised, case == Case::Title && !opens);
    features.set(FirstLook::CapitalisedFirst, case == Case::Title && opens);
    features.set(FirstLook::Acronym, is_acronym);
    features.set(FirstLook::Hyphenated, document.is_hyphenated(index));
    // Foreign names stand in any text.
    features.set(
        FirstLook::AmidForeign,
        if document.is_capitalised(index) { 0.0 } else { document.foreignness(index) },
    );
    if features.get(FirstLook::AmidForeign) > 0.0 {
        // The table of misspellings is of one language.
        for known in [FirstLook::KnownMisspelling, FirstLook::KnownButListed] {
            features.set(known, false);
        }
    }
    features.set(FirstLook::AmidRare, document.rarity_around(index));
    features.set(FirstLook::LookAlike, lexicons.reading(word.text).is_some());
    if word.is_capitalised() {
        let beside = [index - 1, index + 1]
            .map(|at| is_name(document, at).filter(|_| document.are_adjacent(at.min(index))));
        features.set(FirstLook::BesideName, beside.contains(&Some(true)));
        features.set(FirstLook::BesideCapital, beside.contains(&Some(false)));
        features.set(FirstLook::AfterTitle, follows_title(document, index));
        return;
    }
    features.set(FirstLook::NameInLowerCase, features.get(FirstLook::Name));
    features.set(FirstLook::Name, false);
    let on_web = features.get(FirstLook::CapitalOnWeb);
    features.set(FirstLook::CapitalOnWeb, false);
    let key = fold(word.text);
    let listed =
        lexicons.suggested(lexicons.bare(&key)).map(|id| lexicons.words().spelling(id).to_owned());
    if let Some(spelling) = listed.or_else(|| lexicons.hunspell()?.spelling(&key, "")) {
        let is_plain_name =
            Case::of(&spelling) == Case::Title && features.get(FirstLook::InCode) == 0.0;
        features.set(
            if is_plain_name { FirstLook::LacksCapital } else { FirstLook::LacksCapitals },
            on_web.max(0.3),
        );
    }
}

/// Whether the word at `index` is a name, if it has a capital to raise the question.
fn is_name(document: &Document, index: usize) -> Option<bool> {
    let word = &document.words[index];
    match word.status {
        _ if !word.is_capitalised() => None,
        Status::Listed(id) if document.lexicons.words().usage(id).contains(Usage::LOWER_CASE) => {
            document.is_capitalised(index).then_some(false)
        }
        Status::Accepted if document.lexicons.hunspell().is_some() => {
            document.is_capitalised(index).then_some(false)
        }
        _ => Some(true),
    }
}

fn follows_title(document: &Document, index: usize) -> bool {
    let names = (0..index)
        .rev()
        .take(MAX_NAMES)
        .take_while(|&at| document.words[at].is_capitalised() && document.are_adjacent(at));
    names
        .map(|at| fold(document.words[at].text))
        .any(|key| document.lexicons.rules().is_title(key.trim_end_matches('.')))
}
