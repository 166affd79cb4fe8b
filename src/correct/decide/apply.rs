//! The last stage: which findings are shown and which are applied, with their spans in the source.

use std::ops::Range;

use super::finding::{Finding, Scored};
use super::house_rules::{self, Ruled};
use super::policy::{self, Thresholds};
use super::veto;
use crate::correct::correction::{Correction, Kind, Misspelling, Suggestion, rounded};
use crate::correct::document::Document;
use crate::correct::lookup::word::Status;
use crate::correct::options::{Mode, Options};
use crate::correct::reason::Reason;
use crate::correct::run::Run;
use crate::correct::trace::{Bar, Veto};
use crate::markup::Flaw;
use crate::text::chars::folded;

pub(in crate::correct) fn correction(
    document: &Document,
    mut findings: Vec<Finding>,
    run: &mut Run,
) -> Correction {
    for finding in &findings {
        run.trace.record_bar(|| bar(document, finding));
    }
    findings.retain(|finding| policy::is_shown(document, finding));
    findings.sort_by_key(|finding| finding.words.start);
    let ruled = house_rules::in_document(document, &run.quota);
    let mut shown = Vec::new();
    for finding in findings {
        if is_overruled(document, &finding, &ruled) {
            note(document, &finding, Veto::Rule, run);
        } else if finding.words.clone().any(|index| document.is_own_word(index)) {
            note(document, &finding, Veto::OwnWord, run);
        } else if let Some(fainter) = keep_surer(document, &mut shown, finding) {
            note(document, &fainter, Veto::Neighbour, run);
        }
    }
    shown.retain(|finding| rounded(finding.probability) >= run.options.min_probability);

    let mut misspellings = Vec::with_capacity(shown.len());
    for finding in &shown {
        let suggestions = suggestions(document, finding, run.options);
        let is_applied = |first| is_applied(document, finding, first, run);
        misspellings.push(Misspelling {
            span: document.source.locate(document.span(&finding.words)),
            kind: finding.kind,
            reason: reason(document, finding),
            probability: rounded(finding.probability),
            applied: suggestions.first().is_some_and(is_applied),
            suggestions,
            language: String::new(),
        });
    }
    if !ruled.is_empty() {
        misspellings.extend(ruled.into_iter().filter_map(|it| by_rule(document, it, run.options)));
        misspellings.sort_by_key(|found| found.span.start);
    }
    for found in &mut misspellings {
        keep_line_endings(document.source.text, found);
    }
    let is_complete = !run.quota.is_exceeded() && document.source.flaw() != Some(Flaw::Unread);
    let words = document.words.iter().filter(|word| word.is_prose()).count();
    Correction { words, ..Correction::new(misspellings, is_complete) }
}

/// A reader of markup may turn each line ending into a line feed. A fix that runs across one gets the
/// source's own ending back.
fn keep_line_endings(source: &str, found: &mut Misspelling) {
    let typed = &source[found.span.clone()];
    if !typed.contains('\r') {
        return;
    }
    let ending = if typed.contains("\r\n") { "\r\n" } else { "\r" };
    for suggestion in &mut found.suggestions {
        restore_ending(&mut suggestion.text, ending);
        if let Some(replacement) = &mut suggestion.replacement {
            restore_ending(replacement, ending);
        }
    }
}

/// A `fix` that has a carriage return has kept its endings already.
fn restore_ending(fix: &mut String, ending: &str) {
    if !fix.contains('\r') {
        *fix = fix.replace('\n', ending);
    }
}

/// Whether a rule decides one of its words, or forbids the only reason to doubt a valid one.
fn is_overruled(document: &Document, finding: &Finding, ruled: &[Ruled]) -> bool {
    let next = ruled.get(ruled.partition_point(|it| it.words.end <= finding.words.start));
    let is_forbidden = |best| {
        let text = document.render(best, &finding.words);
        house_rules::conformed(document.lexicons, text.clone()) != Some(text)
    };
    next.is_some_and(|it| it.words.start < finding.words.end)
        || finding.kind == Kind::RealWord && finding.best().is_some_and(is_forbidden)
}

/// `None` if the text is as the rule would have it.
fn by_rule(document: &Document, ruled: Ruled, options: &Options) -> Option<Misspelling> {
    let Ruled { span, words, fix } = ruled;
    let typed = &document.text[span.clone()];
    if fix.as_deref() == Some(typed) {
        return None;
    }
    let fix = fix.filter(|_| options.max_suggestions > 0);
    let is_safe = |fix: &String| {
        let keeps_lines = fix.matches(['\r', '\n']).eq(typed.matches(['\r', '\n']));
        keeps_lines
            && !veto::harms_markup(document, span.clone(), fix)
            && !document.may_be_code(words.start)
    };
    let is_valid = !document.words[words.clone()].iter().any(|word| word.is_doubted());
    Some(Misspelling {
        span: document.source.locate(span.clone()),
        kind: if is_valid { Kind::RealWord } else { Kind::NonWord },
        reason: Reason::Rule,
        probability: 1.0,
        applied: fix.as_ref().is_some_and(is_safe),
        suggestions: Vec::from_iter(fix.map(|fix| suggestion(document, &span, fix, 1.0, options))),
        language: String::new(),
    })
}

fn bar(document: &Document, finding: &Finding) -> Bar {
    let thresholds = Thresholds::of(document, finding);
    Bar {
        span: document.source.locate(document.span(&finding.words)),
        name: thresholds.name,
        shown_from: thresholds.shown_from(finding.error_rate),
        applied_from: policy::applied_from(document, finding),
    }
}

fn note(document: &Document, finding: &Finding, veto: Veto, run: &mut Run) {
    run.trace.record_veto(|| (document.source.locate(document.span(&finding.words)), veto));
}

/// Adds `finding` to those that are `shown`. If it clashes with the last, only the surer stands, and
/// the other is returned.
fn keep_surer(document: &Document, shown: &mut Vec<Finding>, finding: Finding) -> Option<Finding> {
    let clashes = |last: &&mut Finding| {
        // In a sentence, one wrong valid word makes its neighbours look wrong too.
        let are_valid = last.kind == Kind::RealWord && finding.kind == Kind::RealWord;
        let are_neighbours = last.words.end == finding.words.start && document.mode == Mode::Prose;
        last.words.end > finding.words.start || are_valid && are_neighbours
    };
    // Outside prose, a word's probability includes that of its joining the next, so it cannot tell
    // the two apart.
    let sureness = |finding: &Finding| match document.mode {
        Mode::Prose => finding.probability,
        Mode::Query | Mode::Ocr => finding.confidence(),
    };
    match shown.last_mut().filter(clashes) {
        Some(last) if sureness(&finding) > sureness(last) => Some(std::mem::replace(last, finding)),
        Some(_) => Some(finding),
        None => {
            shown.push(finding);
            None
        }
    }
}

fn is_applied(document: &Document, finding: &Finding, first: &Suggestion, run: &mut Run) -> bool {
    let usual = || policy::applied_from(document, finding).into();
    let is_sure = first.confidence >= run.options.own_min_confidence().unwrap_or_else(usual);
    if is_sure && let Some(veto) = veto::against(document, finding, &first.text) {
        note(document, finding, veto, run);
        return false;
    }
    is_sure
}

/// By how its best candidate differs from it.
fn reason(document: &Document, finding: &Finding) -> Reason {
    let words = &document.words[finding.words.clone()];
    let first = folded(words[0].text);
    let best = finding.best().map(|best| document.render(best, &finding.words));
    let best = folded(best.as_deref().unwrap_or_default());
    let articles = document.lexicons.rules().articles().unwrap_or_default();
    match words {
        [word] if word.status == Status::OtherDialect => Reason::OtherDialect,
        [_] if best == first => Reason::Capitals,
        [_] if [&first, &best].iter().all(|key| articles.contains(&key.as_ref())) => {
            Reason::Article
        }
        [_, second] if folded(second.text) == first && best == first => Reason::DoubledWord,
        [_, _, ..] if best == String::from_iter(words.iter().map(|word| folded(word.text))) => {
            Reason::SplitWord
        }
        _ if finding.kind == Kind::NonWord => Reason::UnknownWord,
        _ => Reason::ConfusedWord,
    }
}

fn suggestions(document: &Document, finding: &Finding, options: &Options) -> Vec<Suggestion> {
    let span = document.span(&finding.words);
    let typed = &document.text[span.clone()];
    let letters = folded(typed).chars().count();
    let mut suggestions: Vec<Suggestion> = Vec::new();
    for Scored { candidate, confidence } in &finding.candidates {
        let is_likely = |least_share: f32| *confidence >= least_share * finding.probability;
        if suggestions.len() == options.max_suggestions || !is_likely(policy::LEAST_SHARE) {
            break;
        }
        let text = document.render(candidate, &finding.words);
        let Some(text) = house_rules::conformed(document.lexicons, text) else { continue };
        let new = suggestion(document, &span, text, *confidence, options);
        let is_remote =
            2.0 * new.distance > letters as f64 && !is_likely(policy::LEAST_SHARE_IF_FAR);
        let is_repeated = suggestions.iter().any(|earlier| earlier.text == new.text);
        if new.text != typed && !is_remote && !is_repeated {
            suggestions.push(new);
        }
    }
    suggestions
}

/// For `text` in place of a `span` of the prose.
fn suggestion(
    document: &Document,
    span: &Range<usize>,
    text: String,
    confidence: f32,
    options: &Options,
) -> Suggestion {
    let markup = document.source.prose.filter(|prose| !prose.locate(span.clone()).1);
    Suggestion {
        distance: options.keyboard.distance(&folded(&document.text[span.clone()]), &folded(&text)),
        confidence: rounded(confidence),
        replacement: markup.map(|prose| prose.rewritten(document.source.text, span.clone(), &text)),
        text,
    }
}
