//! The prose of MDX. Its JavaScript, its tags and all indentation are cut out, and what is left is
//! read as Markdown.

mod script;

use self::script::Script;
use super::html::{Role, holds_no_prose, role};
use super::markdown::{self, front_matter};
use super::meter;
use super::prose::Prose;
use super::seek::{Line, Seeker, lines_from};

struct Cutter<'s, 'p> {
    source: &'s str,
    at: usize,
    script: Script<'s>,
    seeker: Seeker<'s>,
    /// The Markdown so far.
    excerpt: Prose,
    prose: &'p mut Prose,
}

pub(super) fn read(source: &str, prose: &mut Prose) {
    let mut cutter = Cutter {
        source,
        at: front_matter::read(source, prose),
        script: Script::new(source),
        seeker: Seeker::new(source),
        excerpt: Prose::default(),
        prose,
    };
    while let Some(line) = lines_from(source, cutter.at).next() {
        cutter.cut_line(line);
    }
    let Cutter { excerpt, prose, .. } = cutter;
    prose.embed(&excerpt, markdown::read_body);
}

impl Cutter<'_, '_> {
    fn cut_line(&mut self, line: Line) {
        let opens_block = matches!(self.excerpt.text.as_bytes(), [] | [b'\n'] | [.., b'\n', b'\n']);
        if opens_block && ["import ", "export "].iter().any(|word| line.text.starts_with(word)) {
            self.excerpt.break_block(line.start);
            self.at = self.script.statements_end(line.start);
        } else if let Some(end) = self.fenced_end(line) {
            self.excerpt.break_block(line.start);
            self.at = end;
        } else {
            self.at = line.trimmed().start;
            self.cut_text();
        }
    }

    /// If `line` opens a fence, where its code ends. A fence may be indented by any amount.
    fn fenced_end(&self, line: Line) -> Option<usize> {
        let is_container = |c: char| c.is_ascii_digit() || " \t>-*+.)".contains(c);
        let opener = line.text.trim_start_matches(is_container);
        let mark = opener.chars().next().filter(|mark| "`~".contains(*mark))?;
        let info = opener.trim_start_matches(mark);
        let fence = &opener[..opener.len() - info.len()];
        if fence.len() < 3 || info.contains('`') {
            return None;
        }
        let closes = |line: &Line| {
            let text = line.without_start(&[' ', '\t', '>']).text;
            text.starts_with(fence) && text.trim_start_matches(mark).trim().is_empty()
        };
        let closer = lines_from(self.source, line.next).find(closes);
        Some(closer.map_or(self.source.len(), |closer| closer.next))
    }

    /// Goes on to the end of a line, which may be a later one.
    fn cut_text(&mut self) {
        let line_start = self.at;
        while meter::step() {
            let rest = &self.source[self.at..];
            let plain = rest.find(['\\', '`', '{', '<', '\n', '\r']).unwrap_or(rest.len());
            self.keep(self.at + plain);
            match self.source.as_bytes().get(self.at) {
                Some(b'\\') => self.escape(),
                Some(b'`') => self.code_span(),
                Some(b'{') => self.expression(),
                Some(b'<') => self.tag(self.at == line_start),
                _ => break,
            }
        }
        if let Some(line) = lines_from(self.source, self.at).next() {
            self.excerpt.interpret("\n", self.at..line.next);
            self.at = line.next;
        }
    }

    fn keep(&mut self, end: usize) {
        self.excerpt.copy(&self.source[self.at..end], self.at);
        self.at = end;
    }

    fn hide(&mut self, end: usize) {
        self.excerpt.placeholder(self.at);
        self.at = end;
    }

    fn escape(&mut self) {
        let is_mark = self.source[self.at + 1..].starts_with(|c: char| c.is_ascii_punctuation());
        self.keep(self.at + 1 + usize::from(is_mark));
    }

    fn code_span(&mut self) {
        let inside = self.source.len() - self.source[self.at..].trim_start_matches('`').len();
        let closer = ["`", "``", "```"].get(inside - self.at - 1);
        match closer.and_then(|closer| self.seeker.past_in_paragraph(closer, inside)) {
            Some(end) => self.hide(end),
            None => self.hide(inside),
        }
    }

    fn expression(&mut self) {
        let end = self.script.braces_end(self.at);
        let end = end.unwrap_or_else(|| self.seeker.paragraph_end(self.at));
        if self.source[self.at + 1..].trim_start().starts_with("/*") {
            self.comment(end);
        } else {
            self.hide(end);
        }
    }

    fn comment(&mut self, end: usize) {
        self.prose.landmarks.comments.push(self.at..end);
        self.at = end;
    }

    fn tag(&mut self, opens_line: bool) {
        let rest = &self.source[self.at + 1..];
        // MDX refuses these, but Docusaurus lets them pass.
        if rest.starts_with("!--")
            && let Some(closer) = self.seeker.find("-->", self.at)
        {
            return self.comment(closer + "-->".len());
        }
        let name = rest.strip_prefix('/').unwrap_or(rest);
        let is_tag = name.starts_with(|c: char| c.is_alphabetic() || c == '>');
        let Some(end) = is_tag.then(|| self.script.tag_end(self.at)).flatten() else {
            return self.keep(self.at + 1);
        };
        let name = name.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
        let is_empty = self.source[..end].ends_with("/>");
        if holds_no_prose(name) && !is_empty && !rest.starts_with('/') {
            let closer = self.script.closing_tag_end(name, end);
            return self.hide(closer.unwrap_or(end));
        }
        let ends_line =
            self.source[end..].trim_start_matches([' ', '\t']).starts_with(['\n', '\r']);
        let is_element = name.starts_with(char::is_lowercase);
        match role(name) {
            Role::Block if is_element || opens_line || ends_line => {
                self.excerpt.break_block(self.at);
                // What follows now starts a line, where spaces would make it code.
                self.at =
                    self.source.len() - self.source[end..].trim_start_matches([' ', '\t']).len();
            }
            Role::Space => {
                self.excerpt.protect(" ", self.at..self.at);
                self.at = end;
            }
            _ if is_empty => self.hide(end),
            _ => self.at = end,
        }
    }
}
