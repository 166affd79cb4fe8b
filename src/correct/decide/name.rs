//! Whether a finding may be a name, which gets thresholds of its own.

use super::finding::Finding;
use crate::correct::document::Document;
use crate::correct::lookup::candidate::Candidate;
use crate::correct::lookup::word::Status;
use crate::dictionary::cost::COMMONEST;
use crate::learned::attestation::Listings;
use crate::text::chars::{Case, folded, unaccented};

pub(super) fn may_be_name(document: &Document, finding: &Finding) -> bool {
    let mut words = finding.words.clone();
    match words.find(|&index| document.words[index].is_doubted()) {
        Some(index) => is_unknown_name(document, index, finding.best()),
        None => {
            !document.lexicons.rules().capitalises_nouns()
                && document.is_written_as_name(finding.words.start)
        }
    }
}

/// Whether an unknown word's capital is one that any word would have there, and nothing else speaks
/// for a name. Word facts tell names better, so a language that has them is not asked.
pub(super) fn has_needed_capital(document: &Document, finding: &Finding) -> bool {
    let lexicons = document.lexicons;
    let index = finding.words.start;
    let word = &document.words[index];
    if lexicons.main.facts().is_some() || !word.is_doubted() || Case::of(word.text) != Case::Title {
        return false;
    }
    let is_needed = document.opens_sentence(index) || lexicons.rules().capitalises_nouns();
    let is_beside_capital = |first: usize| {
        let other = if first == index { index + 1 } else { first };
        document.are_spaced(first) && document.is_capitalised(other)
    };
    is_needed
        && !document.stands_alone(index)
        && !is_beside_capital(index - 1)
        && !is_beside_capital(index)
        && !lexicons.is_name(&folded(word.text))
}

/// Whether an unknown word with a capital follows a first name. Word facts know surnames too, so a
/// language that has them is not asked.
pub(super) fn may_be_surname(document: &Document, index: usize) -> bool {
    let lexicons = document.lexicons;
    let [before, word] = [index - 1, index].map(|at| &document.words[at]);
    let is_first_name = || {
        let key = folded(before.text);
        let is_everyday = lexicons.counted(&key).is_some_and(|cost| cost < COMMONEST);
        !is_everyday && lexicons.attestation(&unaccented(&key)).listings.contains(Listings::NAME)
    };
    lexicons.main.facts().is_none()
        && word.is_doubted()
        && [before, word].iter().all(|it| Case::of(it.text) == Case::Title)
        && document.are_spaced(index - 1)
        && is_first_name()
}

/// No name has a mark or a digit among its letters.
pub(super) fn is_scanned_name(document: &Document, finding: &Finding) -> bool {
    let index = finding.words.start;
    finding.words.len() == 1
        && document.words[index].text.chars().all(char::is_alphabetic)
        && document.is_written_as_name(index)
}

pub(super) fn only_lacks_capitals(document: &Document, finding: &Finding) -> bool {
    let typed = &document.text[document.span(&finding.words)];
    finding.best().is_some_and(|best| best.key(document.lexicons.main) == typed)
}

fn is_unknown_name(document: &Document, index: usize, best: Option<&Candidate>) -> bool {
    let lexicons = document.lexicons;
    let word = &document.words[index];
    if word.status != Status::Unknown {
        return false;
    }
    if !word.has_capital() {
        // As a product's is, such as `rav4`.
        return word.text.ends_with(char::is_numeric);
    }
    let key = folded(word.text);
    if !lexicons.main.is_known_misspelling(&key) || lexicons.is_name(&key) {
        return true;
    }
    // Somebody may bear a name that is also a known misspelling. Its capital says so, unless the fix
    // needs that too.
    let is_name = |fix: &Candidate| lexicons.ordinary(&fix.key(lexicons.main)).is_none();
    document.is_written_as_name(index) && !best.is_some_and(is_name)
}
