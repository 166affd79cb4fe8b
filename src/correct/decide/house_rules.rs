//! Holds a document and its suggestions to the rules of the caller's word lists. A rule is no
//! evidence: it has the last word.

use std::ops::Range;

use crate::correct::document::Document;
use crate::correct::lookup::lexicons::Lexicons;
use crate::correct::options::Mode;
use crate::correct::quota::Quota;
use crate::dictionary::house_rules::{HouseRule, RuleMatch, Ruling};
use crate::text::chars::{Case, fold, is_apostrophe, is_hyphen};

/// A stretch of the prose that a rule decides.
pub(super) struct Ruled {
    pub(super) span: Range<usize>,
    /// The words of the document that it touches.
    pub(super) words: Range<usize>,
    /// What is to stand there, which may be what does. `None` if it is forbidden.
    pub(super) fix: Option<String>,
}

/// In order, and never overlapping.
pub(super) fn in_document(document: &Document, quota: &Quota) -> Vec<Ruled> {
    let mut all = Vec::new();
    if !has_any(document.lexicons) {
        return all;
    }
    let mut index = 0;
    while index < document.words.len() && quota.check().is_ok() {
        let Some(found) = at_word(document, index) else {
            index += 1;
            continue;
        };
        let start = document.words[index].start;
        let span = start..start + found.length;
        let words = touched(document, index, span.end);
        index = words.end;
        if found.rule.ruling != Ruling::Prescribed {
            let fix = fix(document.lexicons, found.rule, &document.text[span.clone()]);
            all.push(Ruled { span, words, fix });
        }
    }
    all
}

/// A `suggestion` as the rules would have it. `None` if they forbid a word of it.
pub(super) fn conformed(lexicons: &Lexicons, suggestion: String) -> Option<String> {
    if !has_any(lexicons) {
        return Some(suggestion);
    }
    let mut conformed = String::new();
    let mut rest = suggestion.as_str();
    while !rest.is_empty() {
        let ends_word = |found: &RuleMatch| {
            let after = rest[found.length..].split(' ').next().unwrap_or_default();
            after.is_empty() || is_possessive(lexicons, after)
        };
        let found = matches(lexicons, rest).filter(ends_word).max_by_key(RuleMatch::precedence);
        let length = match found {
            Some(found) => found.length,
            None => rest.find(' ').map_or(rest.len(), |space| space + 1),
        };
        let (words, after) = rest.split_at(length);
        match found {
            Some(found) => conformed.push_str(&fix(lexicons, found.rule, words)?),
            None => conformed.push_str(words),
        }
        rest = after;
    }
    Some(conformed)
}

fn has_any(lexicons: &Lexicons) -> bool {
    lexicons.all().any(|lexicon| !lexicon.dictionary().house_rules.is_empty())
}

/// Those of later lists come later, and so win a tie.
fn matches<'l>(lexicons: &Lexicons<'l>, text: &str) -> impl Iterator<Item = RuleMatch<'l>> {
    lexicons.all().flat_map(move |lexicon| lexicon.dictionary().house_rules.at_start_of(text))
}

/// The rule that holds from the word at `index`.
fn at_word<'d>(document: &Document<'d>, index: usize) -> Option<RuleMatch<'d>> {
    let word = &document.words[index];
    if word.is_boundary() {
        return None;
    }
    matches(document.lexicons, &document.text[word.start..])
        .filter(|found| stands_free(document, index, word.start + found.length))
        .max_by_key(RuleMatch::precedence)
}

/// The words from the one at `first` that start before the byte `end`.
fn touched(document: &Document, first: usize, end: usize) -> Range<usize> {
    first..first + document.words[first..].partition_point(|word| word.start < end)
}

/// Whether the text from the word at `first` to the byte `end` is no part of a longer word or of code,
/// and the document has not asked to keep it.
fn stands_free(document: &Document, first: usize, end: usize) -> bool {
    let last = touched(document, first, end).end - 1;
    let (before, rest) = document.text.split_at(document.words[first].start);
    let (typed, after) = rest.split_at(end - before.len());
    let rest_of_word = &after[..document.words[last].end().saturating_sub(end)];
    let is_whole = rest_of_word.is_empty() || is_possessive(document.lexicons, rest_of_word);
    let is_in_compound = before.trim_end_matches(is_hyphen).ends_with(char::is_alphanumeric)
        || after.strip_prefix(is_hyphen).is_some_and(|it| it.starts_with(char::is_alphanumeric));
    let is_code =
        document.mode != Mode::Query && (document.is_fragment(first) || document.is_fragment(last));
    let is_kept = document.source.prose.is_some_and(|prose| prose.accepted.contains(&fold(typed)));
    is_whole && !is_in_compound && !is_code && !is_kept
}

fn is_possessive(lexicons: &Lexicons, ending: &str) -> bool {
    ending.starts_with(is_apostrophe) && fold(ending) == lexicons.rules().possessive()
}

/// What `rule` puts in place of `typed`: in the writer's case, unless the rule is about case.
fn fix(lexicons: &Lexicons, rule: &HouseRule, typed: &str) -> Option<String> {
    let right = match &rule.ruling {
        Ruling::Forbidden => return None,
        Ruling::Prescribed => return Some(typed.to_owned()),
        Ruling::ReplacedBy(right) => right,
    };
    let in_case_of = |typed: &str, right: &str| {
        let case = match lexicons.case_of(typed) {
            _ if rule.has_capitals() => Case::Lower,
            Case::Mixed if typed.starts_with(char::is_uppercase) => Case::Title,
            case => case,
        };
        lexicons.main.casing().apply(case, right)
    };
    if right == &rule.written {
        return Some(typed.to_owned());
    }
    if typed.split_whitespace().count() != right.split(' ').count() {
        return Some(in_case_of(typed, right));
    }
    // Word for word, so that each keeps its own case and a line break stays where it is.
    let mut fix = String::new();
    let mut rest = typed;
    for (typed_word, right_word) in typed.split_whitespace().zip(right.split(' ')) {
        let gap = rest.len() - rest.trim_start().len();
        fix.push_str(&rest[..gap]);
        fix.push_str(&in_case_of(typed_word, right_word));
        rest = &rest[gap + typed_word.len()..];
    }
    Some(fix)
}
