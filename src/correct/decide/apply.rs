//! The last stage: which findings are shown and which are applied, with their spans in the source.

use super::finding::{Caution, Finding, Scored};
use super::threshold;
use crate::correct::correction::{Correction, Kind, Misspelling, Suggestion, rounded};
use crate::correct::document::Document;
use crate::correct::lookup::word::Status;
use crate::correct::options::{Mode, Options};
use crate::correct::reason::Reason;
use crate::correct::run::Run;
use crate::markup::{Flaw, is_inert};
use crate::text::chars::folded;

/// A suggestion helps nobody if its chance is less than this, even given that the word is wrong. One
/// that changes more than half of the word needs more.
const LEAST_SHARE: f32 = 0.0002;
const LEAST_SHARE_IF_FAR: f32 = 0.005;
const LEAST_IN_QUERY: f32 = 0.001;

pub(in crate::correct) fn correction(
    document: &Document,
    findings: Vec<Finding>,
    error_rate: f32,
    run: &Run,
) -> Correction {
    let mut shown = Vec::new();
    let mut findings = findings;
    if document.mode == Mode::Query {
        findings.sort_by_key(|finding| finding.words.start);
    }
    for finding in findings.into_iter().filter(Finding::is_shown) {
        if !finding.words.clone().any(|index| document.is_own_word(index)) {
            keep_surer(document.mode, &mut shown, finding);
        }
    }
    shown.sort_by_key(|finding| finding.words.start);
    let options = run.options;
    let has_facts = document.lexicons.main.facts().is_some();
    let mut misspellings = Vec::with_capacity(shown.len());
    shown.retain(|finding| rounded(finding.probability) >= options.min_probability);
    for finding in &shown {
        let usual = || match document.mode {
            Mode::Prose => threshold::confidence_needed(finding, error_rate, has_facts).into(),
            Mode::Query => threshold::FOR_QUERY,
        };
        let needed = options.own_min_confidence().unwrap_or_else(usual);
        misspellings.push(misspelling(document, finding, needed, options));
    }
    let is_complete = !run.quota.is_exceeded() && document.source.flaw() != Some(Flaw::Unread);
    Correction::new(document.source.text, misspellings, is_complete)
}

/// One wrong valid word makes its neighbours look wrong too, and a word of a query may be doubted
/// both by itself and as the end of the word before it. Only the surer of two such findings stands.
fn keep_surer(mode: Mode, shown: &mut Vec<Finding>, finding: Finding) {
    let clashes = |last: &&mut Finding| match mode {
        Mode::Prose => {
            let are_valid = last.kind == Kind::RealWord && finding.kind == Kind::RealWord;
            are_valid && last.words.end >= finding.words.start
        }
        Mode::Query => last.words.end > finding.words.start,
    };
    let sureness = |finding: &Finding| match mode {
        Mode::Prose => finding.probability,
        Mode::Query => finding.confidence(),
    };
    match shown.last_mut().filter(clashes) {
        Some(last) if sureness(&finding) > sureness(last) => *last = finding,
        Some(_) => {}
        None => shown.push(finding),
    }
}

/// Its first suggestion is applied if that has the confidence that is `needed`.
fn misspelling(
    document: &Document,
    finding: &Finding,
    needed: f64,
    options: &Options,
) -> Misspelling {
    let mut suggestions = suggestions(document, finding, options);
    let mut applied = finding.caution != Caution::Never
        && suggestions.first().is_some_and(|first| first.confidence >= needed);
    let mut span = document.span(&finding.words);
    if let Some(prose) = document.source.prose {
        let (in_source, is_replaceable) = prose.locate(span.clone());
        let is_harmless = |fix: &str| {
            is_inert(fix) && prose.landmarks.allow(in_source.start, &prose.text[span.clone()], fix)
        };
        applied = applied
            && is_replaceable
            && is_harmless(&suggestions[0].text)
            && !document.may_be_code(finding.words.start);
        if !is_replaceable {
            for Suggestion { text, replacement, .. } in &mut suggestions {
                *replacement = Some(prose.rewritten(document.source.text, span.clone(), text));
            }
        }
        span = in_source;
    }
    let probability = rounded(finding.probability);
    Misspelling {
        span,
        kind: finding.kind,
        reason: reason(document, finding),
        probability,
        applied,
        suggestions,
    }
}

/// By how its best candidate differs from it.
fn reason(document: &Document, finding: &Finding) -> Reason {
    let words = &document.words[finding.words.clone()];
    let first = folded(words[0].text);
    let best =
        finding.candidates.first().map(|best| document.render(&best.candidate, &finding.words));
    let best = folded(best.as_deref().unwrap_or_default());
    let articles = document.lexicons.rules().articles().unwrap_or_default();
    match words {
        [word] if word.status == Status::OtherDialect => Reason::OtherDialect,
        [_] if best == first && document.mode == Mode::Prose => Reason::Capitals,
        [_] if [&first, &best].iter().all(|key| articles.contains(&key.as_ref())) => {
            Reason::Article
        }
        [_, second] if folded(second.text) == first && best == first => Reason::DoubledWord,
        [_, second] if best == [&*first, &folded(second.text)].concat() => Reason::SplitWord,
        _ if finding.kind == Kind::NonWord => Reason::UnknownWord,
        _ => Reason::ConfusedWord,
    }
}

fn suggestions(document: &Document, finding: &Finding, options: &Options) -> Vec<Suggestion> {
    let typed = &document.text[document.span(&finding.words)];
    let key = folded(typed);
    let mut suggestions = Vec::new();
    for Scored { candidate, confidence } in &finding.candidates {
        if suggestions.len() == options.max_suggestions {
            break;
        }
        let text = document.render(candidate, &finding.words);
        let distance = options.keyboard.distance(&key, &folded(&text));
        let is_far = 2.0 * distance > key.chars().count() as f64;
        let least = if is_far { LEAST_SHARE_IF_FAR } else { LEAST_SHARE };
        let is_likely = match document.mode {
            Mode::Prose => *confidence >= least * finding.probability,
            Mode::Query => *confidence > LEAST_IN_QUERY,
        };
        if text != typed && is_likely {
            let confidence = rounded(*confidence);
            suggestions.push(Suggestion { text, distance, confidence, replacement: None });
        }
    }
    suggestions
}
