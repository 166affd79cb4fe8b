//! A place in LaTeX source, and ways to step over what is not prose.

use foldhash::HashMap;

use crate::text::markup::seek::{Seeker, line_end, next_line};

/// An optional argument is at most this many bytes.
const MAX_OPTIONS: usize = 400;

pub(super) struct Cursor<'a> {
    pub(super) source: &'a str,
    pub(super) at: usize,
    seeker: Seeker<'a>,
    /// For each opening brace that has one, the place after its closing brace.
    group_ends: HashMap<usize, usize>,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(source: &'a str) -> Self {
        let (mut group_ends, mut open, mut at) = (HashMap::default(), Vec::new(), 0);
        while let Some(byte) = source.as_bytes().get(at) {
            match byte {
                b'\\' => at += 1,
                b'%' => at = line_end(source, at),
                b'{' => open.push(at),
                b'}' => group_ends.extend(open.pop().map(|start| (start, at + 1))),
                _ => {}
            }
            at += 1;
        }
        Self { source, at: 0, seeker: Seeker::new(source), group_ends }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    pub(super) fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.at += if is_there { prefix.len() } else { 0 };
        is_there
    }

    pub(super) fn eat_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let (rest, start) = (self.rest(), self.at);
        self.at += rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        &self.source[start..self.at]
    }

    pub(super) fn eat_char(&mut self) -> &'a str {
        let start = self.at;
        self.at = self.source.ceil_char_boundary(self.source.len().min(start + 1));
        &self.source[start..self.at]
    }

    pub(super) fn skip_spaces(&mut self) {
        self.eat_while(|c| c == ' ' || c == '\t');
    }

    /// The name of the command whose backslash has just been read.
    pub(super) fn command(&mut self) -> &'a str {
        match self.rest().starts_with(|c: char| c.is_ascii_alphabetic()) {
            true => self.eat_while(|c| c.is_ascii_alphabetic() || c == '@'),
            false => self.eat_char(),
        }
    }

    /// A comment takes its line break and the next line's indent with it, unless that line is blank.
    pub(super) fn skip_comment(&mut self) {
        let end = line_end(self.source, self.at);
        self.at = next_line(self.source, end);
        self.skip_spaces();
        if self.rest().starts_with(['\n', '\r']) {
            self.at = end;
        }
    }

    /// Goes past `closer`, or to the end of the paragraph if that comes first.
    pub(super) fn skip_past(&mut self, closer: &'static str) {
        loop {
            let found = self.seeker.past_in_paragraph(closer, self.at);
            self.at = found.unwrap_or_else(|| self.seeker.paragraph_end(self.at));
            if found.is_none_or(|end| closer != "$" || !self.source[..end - 1].ends_with('\\')) {
                return;
            }
        }
    }

    /// Goes past `\fi`, if it comes at all.
    pub(super) fn skip_conditional(&mut self) {
        self.at = self.seeker.find("\\fi", self.at).map_or(self.at, |at| at + 3);
        self.eat_while(|c| c.is_ascii_alphabetic());
    }

    /// Goes past the group that opened at `start`, or to the end of the paragraph if it never closes.
    pub(super) fn leave_group(&mut self, start: usize) {
        let end = self.group_ends.get(&start).copied().filter(|&end| end > self.at);
        self.at = end.unwrap_or_else(|| self.seeker.paragraph_end(self.at));
    }

    pub(super) fn skip_group(&mut self) -> bool {
        let is_there = self.eat("{");
        if is_there {
            self.leave_group(self.at - 1);
        }
        is_there
    }

    /// Steps over a star, optional arguments and Beamer's overlays.
    pub(super) fn skip_options(&mut self) {
        self.eat("*");
        while let Some((_, closer)) = [('[', b']'), ('<', b'>')]
            .into_iter()
            .find(|&(opener, _)| self.rest().starts_with(opener))
        {
            let Some(length) =
                self.rest().bytes().take(MAX_OPTIONS).position(|byte| byte == closer)
            else {
                return;
            };
            self.at += length + 1;
        }
    }

    pub(super) fn skip_arguments(&mut self) {
        self.skip_options();
        while self.skip_group() {
            self.skip_options();
        }
    }

    /// Steps over code that ends at the next `delimiter`, or with its line.
    pub(super) fn skip_delimited(&mut self, delimiter: char) {
        self.eat_while(|c| c != delimiter && c != '\n' && c != '\r');
        self.eat(delimiter.encode_utf8(&mut [0; 4]));
    }

    /// Steps over the rest of the line, and over groups that start in it.
    pub(super) fn skip_line(&mut self) {
        self.eat_while(|c| !matches!(c, '{' | '}' | '%' | '\n' | '\r'));
        self.skip_arguments();
    }
}
