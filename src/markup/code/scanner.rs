//! Finds a source's comments. It stops at whatever is left open, so the time is linear.

use std::ops::Range;

use foldhash::HashSet;

use super::grammar::{Blocks, Grammar};
use super::literals::{End, Heredoc, Host, LeftOpen, Literal, long_bracket, start_of_code};
use crate::markup::meter;
use crate::markup::seek::{line_end, lines_from, next_line};

/// Code within a string within code, and so on, is followed this deep.
const MAX_DEPTH: usize = 32;

#[derive(PartialEq)]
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

pub(super) struct Scan {
    pub(super) comments: Vec<Comment>,
    /// Where something opens that is never closed. Either the source is broken, or we misread it.
    pub(super) left_open: Option<usize>,
}

struct Scanner<'s> {
    grammar: &'s Grammar,
    source: &'s str,
    /// For each byte, whether anything of interest may start with it.
    stops: [bool; 256],
    /// How many literals we are within, and how many of those are strings.
    depth: usize,
    strings: usize,
    /// Where each bracket opens that we are within.
    brackets: Vec<usize>,
    /// Their bodies start on the next line.
    heredocs: Vec<Heredoc>,
    closers: Option<HashSet<&'s str>>,
    /// Where the outermost thing starts that is being scanned.
    outermost: usize,
    comments: Vec<Comment>,
}

/// In a language with dialects, a comment must be one in each dialect that can read the source.
pub(super) fn scan(grammar: &Grammar, source: &str) -> Scan {
    let mut agreed = scan_dialect(grammar, source);
    for dialect in grammar.other_dialects {
        let other = scan_dialect(dialect, source);
        if other.left_open.is_some() {
            continue;
        }
        if agreed.left_open.is_some() {
            agreed = other;
        } else {
            agreed.comments.retain(|comment| other.has(comment));
        }
    }
    agreed
}

impl Scan {
    fn has(&self, comment: &Comment) -> bool {
        let place = self.comments.binary_search_by_key(&comment.span.start, |it| it.span.start);
        place.is_ok_and(|place| self.comments[place] == *comment)
    }
}

fn scan_dialect(grammar: &Grammar, source: &str) -> Scan {
    let mut scanner = Scanner::new(grammar, source);
    let starts_outside = grammar.literals.contains(&Literal::OutsidePhp);
    let start = if starts_outside { start_of_code(source, 0) } else { 0 };
    let left_open = match scanner.code(start, None) {
        Ok(_) if grammar.closes_brackets => scanner.brackets.last().copied(),
        Ok(_) => None,
        Err(LeftOpen) => Some(scanner.outermost),
    };
    Scan { comments: scanner.comments, left_open }
}

impl<'s> Host<'s> for Scanner<'s> {
    fn source(&self) -> &'s str {
        self.source
    }

    fn is_in_string(&self) -> bool {
        self.strings > 0
    }

    fn is_in_brackets(&self) -> bool {
        !self.brackets.is_empty()
    }

    fn code_in_string(&mut self, start: usize, closer: u8) -> End {
        self.strings += 1;
        let end = self.inner_code(start, closer);
        self.strings -= 1;
        end
    }

    fn code_in_markup(&mut self, start: usize) -> End {
        self.inner_code(start, b'}')
    }

    fn comment(&mut self, at: usize) -> Option<End> {
        let Ok(comment) = self.block_comment(at).or_else(|| self.line_comment(at).map(Ok))? else {
            return Some(Err(LeftOpen));
        };
        let end = comment.span.end;
        let is_code = self.grammar.code_comments.iter().any(|it| self.source[at..].starts_with(it));
        // Within a string it is safer to change nothing.
        if !self.is_in_string() && !is_code {
            self.comments.push(comment);
        }
        Some(Ok(end))
    }

    fn expect_heredoc(&mut self, heredoc: Heredoc) {
        self.heredocs.push(heredoc);
    }

    fn has_closer(&mut self, name: &str, gather: fn(&str) -> HashSet<&str>) -> bool {
        self.closers.get_or_insert_with(|| gather(self.source)).contains(name)
    }
}

impl<'s> Scanner<'s> {
    fn new(grammar: &'s Grammar, source: &'s str) -> Self {
        let mut stops = [false; 256];
        let marks = grammar.line_comments.iter().map(|opener| &opener.as_bytes()[..1]);
        let block_mark: &[u8] = if grammar.block_comments == Blocks::Ruby { b"=" } else { b"/" };
        let literals = grammar.literals.iter().map(Literal::first_bytes);
        for &byte in marks.chain(literals).chain([block_mark, b"()[]{}\n\r"]).flatten() {
            stops[usize::from(byte)] = true;
        }
        Self {
            grammar,
            source,
            stops,
            depth: 0,
            strings: 0,
            brackets: Vec::new(),
            heredocs: Vec::new(),
            closers: None,
            outermost: 0,
            comments: Vec::new(),
        }
    }

    fn inner_code(&mut self, start: usize, closer: u8) -> End {
        if self.depth == MAX_DEPTH {
            return Err(LeftOpen);
        }
        self.depth += 1;
        let end = self.code(start, Some(closer));
        self.depth -= 1;
        end
    }

    /// Scans as far as the `closer`, or without one, to the end of the source.
    fn code(&mut self, mut at: usize, closer: Option<u8>) -> End {
        let bytes = self.source.as_bytes();
        let outer_brackets = self.brackets.len();
        while let Some(skipped) = bytes[at..].iter().position(|&byte| self.stops[usize::from(byte)])
            && meter::step()
        {
            at += skipped;
            if self.depth == 0 {
                self.outermost = at;
            }
            let is_in_own_brackets = self.brackets.len() > outer_brackets;
            if let Some(end) = self.heredoc_bodies(at).or_else(|| self.comment_or_literal(at)) {
                at = end?;
                continue;
            }
            match bytes[at] {
                b'(' | b'[' | b'{' => self.brackets.push(at),
                b')' | b']' | b'}' if is_in_own_brackets => _ = self.brackets.pop(),
                byte if Some(byte) == closer => return Ok(at + 1),
                _ => {}
            }
            at += 1;
        }
        if closer.is_some() { Err(LeftOpen) } else { Ok(bytes.len()) }
    }

    /// Steps over those that start after the line break `at`.
    fn heredoc_bodies(&mut self, at: usize) -> Option<End> {
        if self.heredocs.is_empty() || !self.source[at..].starts_with(['\n', '\r']) {
            return None;
        }
        let source = self.source;
        let after =
            |last, next: Heredoc| next.end(source, next_line(source, line_end(source, last)));
        Some(self.heredocs.drain(..).try_fold(at, after))
    }

    fn comment_or_literal(&mut self, at: usize) -> Option<End> {
        if let Some(end) = self.comment(at) {
            return Some(end);
        }
        let first = self.source.as_bytes()[at];
        let mut literals =
            self.grammar.literals.iter().filter(|it| it.first_bytes().contains(&first));
        let end = literals.find_map(|literal| literal.end(self, at))?;
        if let Ok(end) = end
            && self.grammar.has_docstrings
            && !self.is_in_brackets()
        {
            self.comments.extend(docstring(self.source, at..end));
        }
        Some(end)
    }

    fn line_comment(&self, at: usize) -> Option<Comment> {
        let rest = &self.source[at..];
        let opener = self.grammar.line_comments.iter().find(|opener| rest.starts_with(**opener))?;
        let before = &self.source[..at];
        let is_in_word =
            before.ends_with(|c: char| !c.is_whitespace() && c != ';') || before.ends_with("\\ ");
        if self.grammar.comments_follow_space && is_in_word {
            return None;
        }
        let end = if self.grammar.literals.contains(&Literal::OutsidePhp) {
            php_comment_end(self.source, at)?
        } else {
            line_end(self.source, at)
        };
        Some(Comment { span: at..end, inside: at + opener.len()..end, kind: Kind::Line })
    }

    fn block_comment(&self, at: usize) -> Option<Result<Comment, LeftOpen>> {
        let source = self.source;
        let rest = &source[at..];
        let block = |inside, end| Comment { span: at..end, inside, kind: Kind::Block };
        Some(match self.grammar.block_comments {
            blocks @ (Blocks::Flat | Blocks::Nested) if rest.starts_with("/*") => {
                let closer = closer_of_block(source, at + 2, blocks == Blocks::Nested);
                closer.map(|closer| block(at + 2..closer, closer + 2))
            }
            Blocks::Lua if rest.starts_with("--[") => {
                long_bracket(source, at + 2)?.map(|bracket| block(bracket.inside, bracket.end))
            }
            Blocks::Ruby if rest.starts_with("=begin") && opens_line(source, at) => {
                let closer = lines_from(source, at).find(|line| line.text.starts_with("=end"));
                let inside = at + "=begin".len();
                closer.map(|line| block(inside..line.start, line.end())).ok_or(LeftOpen)
            }
            _ => return None,
        })
    }
}

fn opens_line(source: &str, at: usize) -> bool {
    at == 0 || source[..at].ends_with(['\n', '\r'])
}

/// The string at `span`, if it is a statement by itself.
fn docstring(source: &str, span: Range<usize>) -> Option<Comment> {
    let before = &source[..span.start];
    let before = before.strip_suffix(['r', 'R', 'u', 'U']).unwrap_or(before);
    let before = before.trim_end_matches([' ', '\t', '\u{feff}']);
    let after = source[span.end..].trim_start_matches([' ', '\t']);
    let closes_line = after.is_empty() || after.starts_with(['\n', '\r', '#']);
    if !opens_line(source, before.len()) || !closes_line || before.trim_end().ends_with('\\') {
        return None;
    }
    let string = &source[span.clone()];
    let quote = ["\"\"\"", "'''", "\""].into_iter().find(|quote| string.starts_with(quote))?;
    let inside = span.start + quote.len()..span.end - quote.len();
    let is_closed = string[quote.len()..].ends_with(quote);
    is_closed.then_some(Comment { span, inside, kind: Kind::Docstring })
}

/// `#[` starts an attribute, and `?>` ends the code even within a comment.
fn php_comment_end(source: &str, start: usize) -> Option<usize> {
    let bytes = source.as_bytes();
    if bytes[start..].starts_with(b"#[") {
        return None;
    }
    let ends = |&at: &usize| matches!(bytes[at..], [b'\n' | b'\r', ..] | [b'?', b'>', ..]);
    Some((start..bytes.len()).find(ends).unwrap_or(bytes.len()))
}

/// Where the `*/` of a comment is.
fn closer_of_block(source: &str, mut at: usize, nests: bool) -> Result<usize, LeftOpen> {
    let bytes = source.as_bytes();
    let mut depth = 0;
    while let Some(skipped) = memchr::memchr2(b'*', b'/', &bytes[at..]) {
        at += skipped;
        match bytes[at..] {
            [b'*', b'/', ..] if depth == 0 => return Ok(at),
            [b'*', b'/', ..] => depth -= 1,
            [b'/', b'*', ..] if nests => depth += 1,
            _ => at -= 1,
        }
        at += 2;
    }
    Err(LeftOpen)
}
