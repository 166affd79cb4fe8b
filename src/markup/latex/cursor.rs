//! A place in LaTeX source, and ways to step over what is not prose.

use foldhash::HashMap;

use super::commands::{self, Meaning};
use crate::markup::seek::{Seeker, line_end, next_line};

/// An optional argument is at most this many bytes.
const MAX_OPTIONS: usize = 400;

/// And Beamer's overlay, such as `<2-4>`, this many.
const MAX_OVERLAY: usize = 24;

pub(super) struct Cursor<'a> {
    pub(super) source: &'a str,
    pub(super) at: usize,
    seeker: Seeker<'a>,
    /// For each opening brace that has one, the place after its closing brace.
    group_ends: HashMap<usize, usize>,
    /// A conditional was never closed. No other is then followed, so that the time stays linear.
    has_open_conditional: bool,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(source: &'a str) -> Self {
        let mut cursor = Self {
            source,
            at: 0,
            seeker: Seeker::new(source),
            group_ends: HashMap::default(),
            has_open_conditional: false,
        };
        cursor.match_braces();
        cursor.at = 0;
        cursor
    }

    fn match_braces(&mut self) {
        let mut open = Vec::new();
        while let Some(skipped) = self.rest().find(['\\', '%', '{', '}']) {
            self.at += skipped;
            match self.eat_char() {
                "%" => self.at = line_end(self.source, self.at),
                "{" => open.push(self.at - 1),
                "}" => self.group_ends.extend(open.pop().map(|start| (start, self.at))),
                _ => {
                    // In code and in an address, `%` starts no comment.
                    let name = self.command();
                    if name == "href" || commands::meaning(name) == Meaning::Verbatim {
                        self.skip_verbatim(name);
                    }
                }
            }
        }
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

    /// Goes past the `\else` or the `\fi` of the conditional that has just opened, if that comes.
    pub(super) fn skip_conditional(&mut self) {
        let start = self.at;
        let mut depth = 0;
        while !self.has_open_conditional
            && let Some(skipped) = self.rest().find(['\\', '%'])
        {
            self.at += skipped;
            if self.eat_char() == "%" {
                self.skip_comment();
                continue;
            }
            match self.command() {
                "fi" | "else" if depth == 0 => return,
                "fi" => depth -= 1,
                // `\iff` is an arrow, and those that take braces are macros with no `\fi`.
                name if name.starts_with("if")
                    && name != "iff"
                    && !self.rest().starts_with('{') =>
                {
                    depth += 1;
                }
                _ => {}
            }
        }
        self.has_open_conditional = true;
        self.at = start;
    }

    /// Goes past the group that opened at `start`, or to the end of the paragraph if it never closes.
    pub(super) fn leave_group(&mut self, start: usize) {
        let end = self.group_ends.get(&start).copied().filter(|&end| end > self.at);
        self.at = end.unwrap_or_else(|| self.seeker.paragraph_end(self.at));
    }

    /// Where the next argument would start. TeX looks past blanks, comments and one line end for it.
    fn next_argument(&self) -> &'a str {
        let mut rest = self.rest().trim_start_matches([' ', '\t']);
        if rest.starts_with(['\n', '\r']) {
            rest = after_line(rest);
        }
        while rest.starts_with('%') {
            rest = after_line(rest);
        }
        rest
    }

    /// Steps into the next argument, if it starts with `opener`.
    pub(super) fn enter(&mut self, opener: char) -> bool {
        let inside = self.next_argument().strip_prefix(opener);
        if let Some(inside) = inside {
            self.at = self.source.len() - inside.len();
        }
        inside.is_some()
    }

    pub(super) fn skip_group(&mut self) -> bool {
        let is_there = self.enter('{');
        if is_there {
            self.leave_group(self.at - 1);
        }
        is_there
    }

    /// Steps over a star and Beamer's overlay.
    pub(super) fn skip_modifiers(&mut self) {
        self.eat("*");
        let overlay = self.rest().strip_prefix('<').and_then(|rest| up_to(rest, b'>', MAX_OVERLAY));
        if let Some(overlay) = overlay.filter(|overlay| !overlay.contains(' ')) {
            self.at += overlay.len() + "<>".len();
        }
    }

    /// Steps over those, and optional arguments.
    pub(super) fn skip_options(&mut self) {
        self.skip_modifiers();
        while let Some(inside) = self.next_argument().strip_prefix('[')
            && let Some(options) = up_to(inside, b']', MAX_OPTIONS)
        {
            // After a space, brackets are text unless an argument follows.
            let after = &inside[options.len() + 1..];
            if !self.rest().starts_with('[') && !after.trim_start().starts_with(['{', '[']) {
                return;
            }
            self.at = self.source.len() - after.len();
            self.skip_modifiers();
        }
    }

    /// Steps over the arguments of a command, whose number is not known.
    pub(super) fn skip_arguments(&mut self) {
        self.skip_options();
        let mut is_first = true;
        loop {
            let group = self.next_argument();
            let is_spaced = group.len() < self.rest().len();
            let is_one_name = up_to(group, b'}', MAX_OPTIONS).is_some_and(|it| !it.contains(' '));
            let is_text = is_spaced && (commands::is_styled(group) || !is_first && !is_one_name);
            if is_text || !self.skip_group() {
                return;
            }
            is_first = false;
            self.skip_options();
        }
    }

    /// Steps over the code or the address that follows the command `name`.
    pub(super) fn skip_verbatim(&mut self, name: &str) {
        self.eat("*");
        if name != "verb" {
            self.skip_options();
            if self.enter('{') {
                return self.skip_delimited('}');
            }
        }
        if let Some(delimiter) = self.eat_char().chars().next() {
            self.skip_delimited(delimiter);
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

/// `text` without its first line, and without the indent of its second.
fn after_line(text: &str) -> &str {
    text[next_line(text, line_end(text, 0))..].trim_start_matches([' ', '\t'])
}

/// `text` up to `closer`, if that is among its first `limit` bytes.
fn up_to(text: &str, closer: u8, limit: usize) -> Option<&str> {
    Some(&text[..text.bytes().take(limit).position(|byte| byte == closer)?])
}
