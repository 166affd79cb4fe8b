//! The text that the model reads around a finding.

use std::ops::Range;

use crate::correct::correction::Kind;
use crate::correct::decide::finding::Finding;
use crate::correct::document::Document;
use crate::markup::PLACEHOLDER;
use crate::pretrained::Cloze;

/// How many words of the sentence the model reads on each side. Its time grows with them.
const BEFORE: usize = 12;
const AFTER: usize = 9;

/// Only text that is no language has more bytes than this in so few words.
const MAX_BYTES: usize = 256;

/// Stands for code or a template. The models know it as a name for anything.
const SOMETHING: &str = "X";

/// The findings whose first candidates stand in their neighbours' windows, in order.
pub(super) fn likely_fixes(findings: &[Finding]) -> Vec<&Finding> {
    let unknown_words = findings.iter().filter(|finding| finding.kind == Kind::NonWord);
    unknown_words.filter(|finding| finding.likely_fix().is_some()).collect()
}

/// The gap where `finding` stands, with its first few `candidates`. For a valid word, what was typed
/// is the last filler.
pub(super) fn cloze(
    document: &Document,
    fixes: &[&Finding],
    finding: &Finding,
    candidates: usize,
) -> Cloze {
    let words = &document.words;
    let gap = document.span(&finding.words);
    let is_last =
        |&(at, distance): &(usize, usize), most| words[at].is_boundary() || distance == most;
    let first = (0..finding.words.start).rev().zip(1..).find(|it| is_last(it, BEFORE));
    let last = (finding.words.end..words.len()).zip(1..).find(|it| is_last(it, AFTER));
    let start = first.map_or(gap.start, |(at, _)| words[at].start);
    let end = last.map_or(gap.end, |(at, _)| words[at].end());
    let start = document.text.ceil_char_boundary(start.max(gap.start.saturating_sub(MAX_BYTES)));
    let end = document.text.floor_char_boundary(end.min(gap.end + MAX_BYTES));

    let mut fillers = Vec::new();
    for scored in &finding.candidates[..candidates] {
        fillers.push(plain(&document.render(&scored.candidate, &finding.words)));
    }
    if finding.kind == Kind::RealWord {
        fillers.push(plain(&document.text[gap.clone()]));
    }
    Cloze {
        before: plain(&corrected(document, fixes, start..gap.start)),
        fillers,
        after: plain(&corrected(document, fixes, gap.end..end)),
    }
}

/// The text at `span`, with the `fixes` that lie within it.
fn corrected(document: &Document, fixes: &[&Finding], span: Range<usize>) -> String {
    let first = fixes.partition_point(|fix| document.span(&fix.words).start < span.start);
    let mut text = String::new();
    let mut done = span.start;
    for fix in &fixes[first..] {
        let replaced = document.span(&fix.words);
        if replaced.end > span.end {
            break;
        }
        if replaced.start >= done {
            text += &document.text[done..replaced.start];
            text += &document.render(&fix.candidates[0].candidate, &fix.words);
            done = replaced.end;
        }
    }
    text + &document.text[done..span.end]
}

/// As most of the models' training text is written: on one line, with straight quotes.
fn plain(text: &str) -> String {
    let mut plain = String::new();
    for letter in text.replace(PLACEHOLDER, SOMETHING).chars() {
        match letter {
            '‘' | '’' | 'ʼ' => plain.push('\''),
            '“' | '”' => plain.push('"'),
            _ if !letter.is_whitespace() => plain.push(letter),
            _ if !plain.ends_with(' ') => plain.push(' '),
            _ => {}
        }
    }
    plain
}
