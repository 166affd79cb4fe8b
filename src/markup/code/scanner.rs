//! Finds a source's comments. Whatever is left open runs to the end, so the time is linear.

use std::ops::Range;

use super::grammar::{Blocks, Grammar};
use super::literals::{Heredoc, Host, Literal, long_bracket_end};
use crate::markup::seek::{line_end, lines_from};

/// Code within a string within code, and so on, is followed this deep.
const MAX_DEPTH: usize = 32;

pub(super) struct Comment {
    pub(super) span: Range<usize>,
    /// Without its delimiters.
    pub(super) inside: Range<usize>,
    pub(super) kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Line,
    Block,
    Docstring,
}

struct Scanner<'s> {
    grammar: &'s Grammar,
    source: &'s str,
    /// For each byte, whether anything of interest may start with it.
    stops: [bool; 256],
    depth: usize,
    /// Their bodies start on the next line.
    heredocs: Vec<Heredoc<'s>>,
    comments: Vec<Comment>,
}

pub(super) fn comments(grammar: &Grammar, source: &str) -> Vec<Comment> {
    let mut stops = [false; 256];
    let marks = grammar.line_comments.iter().map(|opener| &opener.as_bytes()[..1]);
    let block_mark: &[u8] = if grammar.block_comments == Blocks::Ruby { b"=" } else { b"/" };
    let literals = grammar.literals.iter().map(Literal::first_bytes);
    for &byte in marks.chain(literals).chain([block_mark, b"()[]{}\n"]).flatten() {
        stops[usize::from(byte)] = true;
    }
    let mut scanner =
        Scanner { grammar, source, stops, depth: 0, heredocs: Vec::new(), comments: Vec::new() };
    let starts_outside = grammar.literals.contains(&Literal::OutsidePhp);
    scanner.code(if starts_outside { super::literals::php_start(source, 0) } else { 0 }, None);
    scanner.comments
}

impl<'s> Host<'s> for Scanner<'s> {
    fn source(&self) -> &'s str {
        self.source
    }

    fn expect_heredoc(&mut self, heredoc: Heredoc<'s>) {
        self.heredocs.push(heredoc);
    }

    fn inner_code(&mut self, start: usize, closer: u8) -> usize {
        if self.depth == MAX_DEPTH {
            return self.source.len();
        }
        self.depth += 1;
        let end = self.code(start, Some(closer));
        self.depth -= 1;
        end
    }
}

impl Scanner<'_> {
    fn code(&mut self, mut at: usize, closer: Option<u8>) -> usize {
        let bytes = self.source.as_bytes();
        let mut brackets = 0_usize;
        while let Some(skipped) = bytes[at..].iter().position(|&byte| self.stops[usize::from(byte)])
        {
            at += skipped;
            if let Some(end) = self.comment(at).or_else(|| self.literal(at, brackets)) {
                at = end;
                continue;
            }
            match bytes[at] {
                byte if brackets == 0 && Some(byte) == closer => return at + 1,
                b'(' | b'[' | b'{' => brackets += 1,
                b')' | b']' | b'}' => brackets = brackets.saturating_sub(1),
                b'\n' if !self.heredocs.is_empty() => {
                    let heredocs = std::mem::take(&mut self.heredocs);
                    at = heredocs.iter().fold(at + 1, |body, it| it.end(self.source, body));
                    continue;
                }
                _ => {}
            }
            at += 1;
        }
        bytes.len()
    }

    fn literal(&mut self, at: usize, brackets: usize) -> Option<usize> {
        let first = self.source.as_bytes()[at];
        let mut literals =
            self.grammar.literals.iter().filter(|it| it.first_bytes().contains(&first));
        let end = literals.find_map(|literal| literal.end(self, at))?;
        if self.grammar.has_docstrings && brackets == 0 && self.depth == 0 {
            self.docstring(at..end);
        }
        Some(end)
    }

    /// Notes the string at `span`, if it is a statement by itself.
    fn docstring(&mut self, span: Range<usize>) {
        let before = &self.source[..span.start];
        let before = before.strip_suffix(['r', 'R', 'u', 'U']).unwrap_or(before);
        let before = before.trim_end_matches([' ', '\t', '\u{feff}']);
        let opens_line = before.is_empty() || before.ends_with(['\n', '\r']);
        let after = self.source[span.end..].trim_start_matches([' ', '\t']);
        let closes_line = after.is_empty() || after.starts_with(['\n', '\r', '#']);
        if !opens_line || !closes_line || before.trim_end().ends_with('\\') {
            return;
        }
        let string = &self.source[span.clone()];
        let mut quotes = ["\"\"\"", "'''", "\"", "'"].into_iter();
        let Some(quote) = quotes.find(|quote| string.starts_with(quote)) else { return };
        if string[quote.len()..].ends_with(quote) && quote != "'" {
            let inside = span.start + quote.len()..span.end - quote.len();
            self.comments.push(Comment { span, inside, kind: Kind::Docstring });
        }
    }

    fn comment(&mut self, at: usize) -> Option<usize> {
        let comment = self.block_comment(at).or_else(|| self.line_comment(at))?;
        let end = comment.span.end;
        // Within a string it is safer to change nothing.
        if self.depth == 0 {
            self.comments.push(comment);
        }
        Some(end)
    }

    fn line_comment(&self, at: usize) -> Option<Comment> {
        let rest = &self.source[at..];
        let opener = self.grammar.line_comments.iter().find(|opener| rest.starts_with(**opener))?;
        let is_in_word = self.source[..at].ends_with(|c: char| !c.is_whitespace() && c != ';');
        if self.grammar.comments_follow_space && is_in_word {
            return None;
        }
        let mut end = line_end(self.source, at);
        if self.grammar.literals.contains(&Literal::OutsidePhp) {
            // That is an attribute, and this ends the code even within a comment.
            if rest.starts_with("#[") {
                return None;
            }
            let ahead = rest.char_indices().take_while(|&(_, c)| c != '\n');
            end = ahead
                .map(|(it, _)| it)
                .find(|&it| rest[it..].starts_with("?>"))
                .map_or(end, |it| at + it);
        }
        Some(Comment { span: at..end, inside: at + opener.len()..end, kind: Kind::Line })
    }

    fn block_comment(&self, at: usize) -> Option<Comment> {
        let source = self.source;
        let rest = &source[at..];
        let (inside, end) = match self.grammar.block_comments {
            blocks @ (Blocks::Flat | Blocks::Nested) if rest.starts_with("/*") => {
                let closer = closer_of_block(source, at + 2, blocks == Blocks::Nested);
                (at + 2..closer, source.len().min(closer + 2))
            }
            Blocks::Lua if rest.starts_with("--[") => long_bracket_end(source, at + 2)?,
            Blocks::Ruby if rest.starts_with("=begin") && opens_line(source, at) => {
                let closer = lines_from(source, at).find(|line| line.text.starts_with("=end"));
                let end = closer.map_or(source.len()..source.len(), |line| line.span());
                (at + "=begin".len()..end.start, end.end)
            }
            _ => return None,
        };
        Some(Comment { span: at..end, inside, kind: Kind::Block })
    }
}

fn opens_line(source: &str, at: usize) -> bool {
    at == 0 || source[..at].ends_with('\n')
}

/// Where the `*/` of a comment is, or else the end of the source.
fn closer_of_block(source: &str, mut at: usize, nests: bool) -> usize {
    let bytes = source.as_bytes();
    let mut depth = 0;
    while let Some(skipped) = memchr::memchr2(b'*', b'/', &bytes[at..]) {
        at += skipped;
        match bytes[at..] {
            [b'*', b'/', ..] if depth == 0 => return at,
            [b'*', b'/', ..] => depth -= 1,
            [b'/', b'*', ..] if nests => depth += 1,
            _ => at -= 1,
        }
        at += 2;
    }
    bytes.len()
}
