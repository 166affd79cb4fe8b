//! Finds what forbids a change, whatever the judge says. A veto is for safety, and never mends the
//! model.

use std::ops::Range;

use super::finding::{Finding, Scored};
use super::name::may_be_surname;
use crate::correct::correction::Kind;
use crate::correct::document::Document;
use crate::correct::lookup::candidate::Candidate;
use crate::correct::lookup::word::Status;
use crate::correct::options::Mode;
use crate::correct::trace::Veto;
use crate::dictionary::cost::Cost;
use crate::markup::is_inert;
use crate::text::chars::{Case, base_letter, folded, unaccented};

/// Fewer than one letter in 13,000 is such a one.
const RARE_LETTER: Cost = Cost::from_nats(9.5);

/// What forbids putting `fix` in place of the `finding`.
pub(super) fn against(document: &Document, finding: &Finding, fix: &str) -> Option<Veto> {
    let index = finding.words.start;
    if harms_markup(document, document.span(&finding.words), fix) {
        Some(Veto::Markup)
    } else if document.mode == Mode::Query {
        None
    } else if document.may_be_code(index) {
        Some(Veto::Code)
    } else if finding.may_be_doubled {
        Some(Veto::Doubled)
    } else if finding.words.clone().any(|at| may_be_right_dialect(document, at, finding.best()))
        || is_allowed_variant(document, finding, fix)
    {
        Some(Veto::Dialect)
    } else if may_be_surname(document, index) {
        Some(Veto::Surname)
    } else if drops_meant_accent(document, finding, fix) {
        Some(Veto::Accent)
    } else {
        None
    }
}

pub(super) fn harms_markup(document: &Document, span: Range<usize>, fix: &str) -> bool {
    let Some(prose) = document.source.prose else { return false };
    let (in_source, is_replaceable) = prose.locate(span.clone());
    let keeps_links = prose.landmarks.allow(in_source.start, &prose.text[span], fix);
    !(is_replaceable && is_inert(fix) && keeps_links)
}

/// Another dialect's word is only changed to its twin, and not in a heading, which may hold a name.
fn may_be_right_dialect(document: &Document, index: usize, best: Option<&Candidate>) -> bool {
    let word = &document.words[index];
    let is_twin = || {
        let facts_and_id = document.lexicons.main.facts().zip(best.and_then(Candidate::id));
        facts_and_id.is_some_and(|(facts, id)| facts.fixes(&folded(word.text)).any(|it| it == id))
    };
    let is_title = || Case::of(word.text) == Case::Title && document.is_capitalised(index);
    word.status == Status::OtherDialect && (is_title() || !is_twin())
}

/// Whether an official spelling allows what was typed. In a scan, the scanner may have made it.
fn is_allowed_variant(document: &Document, finding: &Finding, fix: &str) -> bool {
    if document.mode != Mode::Prose || finding.kind != Kind::NonWord {
        return false;
    }
    let typed = folded(&document.text[document.span(&finding.words)]);
    document.lexicons.rules().allows_in_place_of(&typed, &folded(fix))
}

/// Whether `fix` only takes off an accent, which the writer may have meant. The dictionary has no
/// opinion on one that it hardly uses, such as the circumflex in Turkish. And the typed word may be
/// another that has lost its last letter, as in speech.
fn drops_meant_accent(document: &Document, finding: &Finding, fix: &str) -> bool {
    let lexicon = document.lexicons.main;
    let typed = folded(&document.text[document.span(&finding.words)]);
    let fix = folded(fix);
    if !lexicon.rules().has_accents() || unaccented(&typed) != unaccented(&fix) {
        return false;
    }
    let is_dropped = |&(typed, fixed): &(char, char)| typed != fixed && base_letter(typed) == fixed;
    let Some((accent, _)) = typed.chars().zip(fix.chars()).find(is_dropped) else { return false };
    let is_clipped = |other: &Scored| {
        let key = other.candidate.key(lexicon);
        key.strip_prefix(&*typed).is_some_and(|ending| ending.chars().count() == 1)
    };
    lexicon.shape().cost_of_letter(lexicon.alphabet().code(accent)) > RARE_LETTER
        || finding.kind == Kind::NonWord && finding.candidates.iter().any(is_clipped)
}
