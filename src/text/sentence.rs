//! Sentence boundaries, decided on tokens.

use std::ops::Range;

use super::abbreviation::{self, Role};
use super::token::Tokens;
use super::{Token, TokenKind, TokenMode};

/// The byte range of each sentence in `text`, without the white space around it.
///
/// ```
/// let text = "Mr. Brown works at Acme Inc. He likes it.";
/// let sentences: Vec<_> = spelld::text::sentences(text).into_iter().map(|span| &text[span]).collect();
/// assert_eq!(sentences, ["Mr. Brown works at Acme Inc.", "He likes it."]);
/// ```
pub fn sentences(text: &str) -> Vec<Range<usize>> {
    let (mut splitter, mut spans) = (Splitter::new(text), Vec::new());
    while let Some(tokens) = splitter.next_sentence() {
        spans.push(tokens[0].start..tokens[tokens.len() - 1].end());
    }
    spans
}

/// No decision looks further ahead than this many tokens.
const LOOKAHEAD: usize = 4 + MAX_CITATION;

/// The most tokens in a citation mark, such as `[4, 12]`.
const MAX_CITATION: usize = 10;

/// Tokens are read at least this many at a time, which keeps them in the processor's cache.
const BATCH: usize = 256;

/// Groups the tokens of a text into sentences.
pub(crate) struct Splitter<'a> {
    text: &'a str,
    unread: Tokens<'a>,
    buffer: Vec<Token<'a>>,
    /// How many tokens of the buffer have been handed out.
    done: usize,
    is_drained: bool,
}

impl<'a> Splitter<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let buffer = Vec::with_capacity(BATCH.min(text.len() / 4 + 1));
        Self {
            text,
            unread: Tokens::new(text, TokenMode::Words),
            buffer,
            done: 0,
            is_drained: false,
        }
    }

    /// The tokens of the next sentence, which is never empty.
    pub(crate) fn next_sentence(&mut self) -> Option<&[Token<'a>]> {
        loop {
            let (start, ahead) = (self.done, &self.buffer[self.done..]);
            let length = first_sentence(self.text, ahead);
            if self.is_drained || length + LOOKAHEAD <= ahead.len() {
                self.done += length;
                return (length > 0).then(|| &self.buffer[start..start + length]);
            }
            // Doubling keeps the time linear, however long a sentence is.
            let wanted = BATCH.max(2 * ahead.len());
            self.buffer.drain(..std::mem::take(&mut self.done));
            self.buffer.extend(self.unread.by_ref().take(wanted - self.buffer.len()));
            self.is_drained = self.buffer.len() < wanted;
        }
    }
}

/// How many tokens the first sentence has.
fn first_sentence(text: &str, tokens: &[Token]) -> usize {
    // The stop of a list marker such as `1.` ends nothing.
    let mut next = list_marker(tokens).max(1);
    if next > 1 && tokens.len() > next && !breaks_layout(text, tokens, next) {
        next += 1;
    }
    while next < tokens.len() {
        let last = &tokens[next - 1];
        if last.kind == TokenKind::Word
            && tokens[next].start - last.end() < 2
            && text.as_bytes()[last.end()] != b'\n'
        {
            next += 1;
            continue;
        }
        let stop = next - 1;
        let may_end =
            is_stop(last) || matches!(last.kind, TokenKind::Abbreviation | TokenKind::Emoji);
        while may_end && next < tokens.len() {
            match citation(text, tokens, next).max(trails(text, tokens, next).into()) {
                0 => break,
                length => next += length,
            }
        }
        if next == tokens.len()
            || breaks_layout(text, tokens, next)
            || (may_end && ends(&tokens[..stop], &tokens[stop..next], &tokens[next..]))
        {
            break;
        }
        next += 1;
    }
    next.min(tokens.len())
}

pub(crate) fn is_stop(token: &Token) -> bool {
    token.kind == TokenKind::Punctuation
        && token.text.starts_with(['.', '!', '?', '…', '。', '！', '？', '؟', '।'])
}

fn gap<'a>(text: &'a str, tokens: &[Token], next: usize) -> &'a str {
    &text[tokens[next - 1].end()..tokens[next].start]
}

/// Whether a token after a stop still belongs to its sentence: more stops, closers and emoji.
fn trails(text: &str, tokens: &[Token], next: usize) -> bool {
    let (token, gap) = (&tokens[next], gap(text, tokens, next));
    match token.text {
        _ if gap.contains('\n') => false,
        ")" | "]" | "”" | "」" | "』" => true,
        "\"" | "'" | "’" | "»" | "“" | "*" | "_" => gap.is_empty(),
        _ => is_stop(token) || token.kind == TokenKind::Emoji,
    }
}

/// How many tokens make a citation mark that touches the stop before it: `[4]`, `[^note]` or `¹`.
fn citation(text: &str, tokens: &[Token], next: usize) -> usize {
    let is_superscript = |c| "⁰¹²³⁴⁵⁶⁷⁸⁹†‡".contains(c);
    match tokens[next].text {
        _ if !gap(text, tokens, next).is_empty() => 0,
        "[" => {
            let close =
                tokens[next..].iter().take(MAX_CITATION).position(|token| token.text == "]");
            close
                .filter(|&at| !text[tokens[next + at].end()..].starts_with('('))
                .map_or(0, |at| at + 1)
        }
        mark => (mark.starts_with(is_superscript)
            && mark.chars().all(|c| is_superscript(c) || c == ',' || c == '-'))
        .into(),
    }
}

/// A blank line, or a new line that starts a list item.
fn breaks_layout(text: &str, tokens: &[Token], next: usize) -> bool {
    let gap = gap(text, tokens, next);
    match gap.matches('\n').count().max(gap.matches('\r').count()) {
        0 => gap.contains('\u{2029}'),
        1 => list_marker(&tokens[next..]) > 0,
        _ => true,
    }
}

/// How many tokens at the start form a list marker: `-`, `1.` or `a)`.
fn list_marker(tokens: &[Token]) -> usize {
    match tokens {
        [bullet, ..] if matches!(bullet.text, "-" | "*" | "•") => 1,
        [label, mark, ..] if matches!(mark.text, "." | ")") && label.end() == mark.start => {
            let counts = match label.kind {
                TokenKind::Number => label.text.len() <= 2,
                _ => label.kind == TokenKind::Word && label.text.len() == 1,
            };
            if counts { 2 } else { 0 }
        }
        _ => 0,
    }
}

/// Whether `ending`, a possible stop and what trails it, ends the sentence.
fn ends(before: &[Token], ending: &[Token], after: &[Token]) -> bool {
    let (stop, last, next) = (&ending[0], &ending[ending.len() - 1], &after[0]);
    if stop.text.starts_with(['。', '！', '？']) {
        return true;
    }
    let word = after.iter().take(3).find(|token| token.is_wordlike()).unwrap_or(next);
    let capitalised = word.text.starts_with(char::is_uppercase);
    if last.end() == next.start {
        // A missing space, as in "went home.Then", but not a name such as "Node.Js" or "a.out".
        let follows_word = before.last().is_some_and(|token| token.text.len() > 1);
        return ending.len() == 1 && stop.text.len() == 1 && follows_word && opens(next);
    }
    if matches!(next.text, "," | ";" | ":") {
        return false;
    }
    let stops = ending.iter().filter(|token| is_stop(token));
    let dots: usize =
        stops.clone().map(|t| if t.text == "…" { 3 } else { t.text.matches('.').count() }).sum();
    if stops.count() == 0 {
        return match stop.kind {
            TokenKind::Abbreviation => abbreviation_ends(stop.text, word, after),
            _ => capitalised && !before.is_empty(),
        };
    }
    let closed = ending[1..].iter().any(|token| !is_stop(token) && token.kind != TokenKind::Emoji);
    if dots > 1 || closed {
        // "Wait... what" and "“Why?” she asked" run on.
        let runs_on = word.text.starts_with(char::is_lowercase) || before.is_empty() && dots > 1;
        return !runs_on;
    }
    true
}

/// Whether the full stop of an abbreviation also ends the sentence.
fn abbreviation_ends(text: &str, word: &Token, after: &[Token]) -> bool {
    let Some(bare) = text.strip_suffix('.') else { return false };
    match abbreviation::role(bare) {
        _ if abbreviation::is_initial(bare) => opens(word),
        Some(Role::Leading | Role::Numbering) => false,
        _ if bare == "etc" => word.text.starts_with(char::is_uppercase) || list_marker(after) > 1,
        _ => opens(word),
    }
}

/// Whether a token is a capitalised function word: one that starts sentences and is not a name.
fn opens(token: &Token) -> bool {
    #[rustfmt::skip]
    const OPENERS: [&str; 94] = [
        "a", "after", "all", "also", "although", "an", "and", "any", "are", "as", "at", "because",
        "before", "both", "but", "by", "can", "could", "did", "do", "does", "dr.", "each", "even",
        "every", "for", "from", "he", "her", "here", "his", "how", "however", "i", "if", "in", "is",
        "it", "its", "just", "let", "many", "maybe", "meanwhile", "most", "mr.", "mrs.", "ms.",
        "my", "no", "not", "now", "on", "once", "one", "only", "or", "our", "please", "she",
        "since", "so", "some", "still", "such", "thank", "thanks", "that", "the", "their", "then",
        "there", "these", "they", "this", "those", "thus", "to", "today", "was", "we", "what",
        "when", "where", "which", "while", "who", "why", "with", "would", "yes", "yet", "you",
        "your",
    ];
    let word = token.text.split(['\'', '’']).next().unwrap_or("");
    word.starts_with(char::is_uppercase)
        && OPENERS.iter().any(|opener| opener.eq_ignore_ascii_case(word))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        #[test]
        fn batches_split_as_the_whole_text_does(text in r#"(ab|The|U\.S\.|etc\.|1|\[|\]|¹|\.|\?|"|\)| | |\n){0,1500}"#) {
            let tokens: Vec<_> = Tokens::new(&text, TokenMode::Words).collect();
            let (mut rest, mut splitter) = (&tokens[..], Splitter::new(&text));
            while let Some(sentence) = splitter.next_sentence() {
                prop_assert_eq!(Some(sentence), rest.split_off(..first_sentence(&text, rest)));
            }
            prop_assert!(rest.is_empty());
        }
    }
}
