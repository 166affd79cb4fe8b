//! The prose of reStructuredText, with Sphinx's directives and roles.

mod directives;
mod inline;
mod markers;
mod tables;

use std::iter::Peekable;
use std::ops::Range;

use self::directives::Content;
use self::tables::Columns;
use super::prose::Prose;
use super::seek::{Line, Lines, lines};

struct Reader<'s, 'p> {
    source: &'s str,
    lines: Peekable<Lines<'s>>,
    /// The line before the next.
    last: Line<'s>,
    /// The bodies of unknown directives that we are in: where each starts, and its directive's indent.
    unknown_bodies: Vec<(usize, usize)>,
    prose: &'p mut Prose,
}

pub(super) fn read(source: &str, prose: &mut Prose) {
    let last = Line { text: "", start: 0, next: 0 };
    let lines = lines(source).peekable();
    let mut reader = Reader { source, lines, last, unknown_bodies: Vec::new(), prose };
    while let Some(line) = reader.next_if(|_| true) {
        if !line.is_blank() {
            reader.leave_unknown_bodies(line.indent(), line.start);
            reader.block(line.without_start(&['\u{feff}']));
        }
    }
    reader.leave_unknown_bodies(0, source.len());
}

impl<'s> Reader<'s, '_> {
    fn peek(&mut self) -> Option<Line<'s>> {
        self.lines.peek().copied()
    }

    fn next_if(&mut self, belongs: impl Fn(&Line) -> bool) -> Option<Line<'s>> {
        self.last = self.lines.next_if(belongs)?;
        Some(self.last)
    }

    /// Steps over the lines that `belong`, and returns where the line before the next one ends.
    fn skip_while(&mut self, belongs: impl Fn(&Line) -> bool) -> usize {
        while self.next_if(&belongs).is_some() {}
        self.last.end()
    }

    /// Closes those that a line with this `indent` ends.
    fn leave_unknown_bodies(&mut self, indent: usize, end: usize) {
        while let Some((start, _)) = self.unknown_bodies.pop_if(|(_, outer)| indent <= *outer) {
            self.prose.landmarks.doubtful.push(start..end);
        }
    }

    fn skip_deeper_than(&mut self, indent: usize) -> usize {
        self.skip_while(|line| line.is_blank() || line.indent() > indent)
    }

    /// Reads the block that starts with `line`.
    fn block(&mut self, line: Line<'s>) {
        let text = markers::after_list_markers(line.trimmed());
        let indent = line.indent() + (text.start - line.trimmed().start);
        if text.text == ".." || text.text.starts_with(".. ") {
            self.explicit_markup(text, indent);
        } else if text.text.starts_with(">>>") || text.text.starts_with("__ ") {
            self.skip_while(|line| !line.is_blank());
        } else if text.text.starts_with("+-") && text.text.ends_with("-+") {
            self.grid_table();
        } else if markers::is_simple_table_border(text.text) {
            self.simple_table();
        } else if markers::is_adornment(text.text) {
            // It is above a title, or parts two sections.
        } else if self.next_if(|next| markers::underlines(*next, line)).is_some() {
            self.prose.landmarks.add_heading(text.span(), text.text);
            self.prose.landmarks.aligned.push(text.span());
            self.text(text.span());
        } else if let Some((name, body)) = markers::field(text) {
            if directives::is_prose_field(name, body.text) {
                self.paragraph(body, indent);
            } else {
                self.skip_while(|line| !line.is_blank() && line.indent() > indent);
            }
        } else {
            self.paragraph(text, indent);
        }
    }

    fn paragraph(&mut self, first: Line, indent: usize) {
        // A list's items, and a term and its definition, need no blank line between them.
        let is_term = first.indent_in(self.source) == Some(indent)
            && self.peek().is_some_and(|next| !next.is_blank() && next.indent() > indent);
        let end = self.skip_while(|line| {
            !is_term
                && !line.is_blank()
                && line.indent() >= indent
                && !markers::opens_block(*line, indent)
        });
        let text = self.source[first.start..end.max(first.start)].trim_end();
        // A term's classifier is a type, and the term is then a name.
        if !(is_term && text.contains(" : ")) {
            // Two colons print as one.
            let printed = text.len() - usize::from(text.ends_with("::"));
            self.text(first.start..first.start + printed);
            if is_term {
                self.prose.landmarks.add_heading(first.span(), text);
            }
        }
        if text.ends_with("::") {
            self.literal_block(self.last.indent().max(indent));
        }
    }

    /// It is indented, or else each of its lines starts with the same mark.
    fn literal_block(&mut self, indent: usize) {
        self.skip_while(|line| line.is_blank());
        let Some(first) = self.peek() else { return };
        if first.indent() > indent {
            self.skip_deeper_than(indent);
        } else if first.trimmed().text.starts_with(|c: char| c.is_ascii_punctuation())
            && !is_markup(first)
        {
            self.skip_while(|line| !line.is_blank());
        }
    }

    /// Reads what starts with `..`.
    fn explicit_markup(&mut self, line: Line<'s>, indent: usize) {
        let mut rest = line.after(2).trimmed();
        if let Some(after) = markers::after_label(rest, '[', ']') {
            return self.paragraph(after, indent + 1);
        }
        // A substitution is defined by a directive.
        rest = markers::after_label(rest, '|', '|').unwrap_or(rest);
        let directive =
            rest.text.split_once("::").filter(|(name, _)| !name.trim_end().contains(' '));
        let Some((name, _)) = directive else {
            // A comment or a link's target. A lone `..` has nothing below it.
            let is_empty = rest.is_blank() && self.peek().is_none_or(|next| next.is_blank());
            let end = if is_empty { line.end() } else { self.skip_deeper_than(indent) };
            return self.prose.landmarks.comments.push(line.start..end);
        };
        let argument = rest.after(name.len() + 2).trimmed();
        self.directive(&name.trim_end().to_ascii_lowercase(), argument, indent);
    }

    fn directive(&mut self, name: &str, mut argument: Line<'s>, indent: usize) {
        let content = directives::content(name);
        if content == Content::Versioned {
            argument = argument.after(argument.text.find(' ').unwrap_or(argument.text.len()));
        }
        if content.follows_at_once() && !argument.is_blank() {
            self.argument(argument.trimmed(), indent);
        } else if directives::has_title(name) {
            self.text(argument.span());
        }
        self.options(content, indent);
        self.skip_while(|line| line.is_blank());
        let is_prose = |line: Line| starts_sentence(line.text) || is_markup(line);
        match content {
            Content::Unknown if self.peek().is_some_and(is_prose) => {
                self.unknown_bodies.push((self.last.end(), indent));
            }
            Content::Unknown | Content::Code => _ = self.skip_deeper_than(indent),
            _ => {}
        }
    }

    /// A literal block after it ends where the directive's body goes on, below the directive's name.
    fn argument(&mut self, argument: Line, indent: usize) {
        let body = indent + ".. ".len();
        let mut filled = self.lines.clone().filter(|line| !line.is_blank());
        let has_deeper_block = argument.text.ends_with("::")
            && filled.next().is_some_and(|line| line.indent() > body + 1);
        self.paragraph(argument, if has_deeper_block { body + 1 } else { indent + 1 });
    }

    /// Steps over the rest of a directive's arguments and over its options, and reads any caption.
    fn options(&mut self, content: Content, indent: usize) {
        while let Some(line) = self.peek().filter(|line| !line.is_blank() && line.indent() > indent)
        {
            let line = line.trimmed();
            if content.follows_at_once() && markers::field(line).is_none() {
                return;
            }
            self.next_if(|_| true);
            if let Some(("alt" | "caption", value)) = markers::field(line)
                && starts_sentence(value.text)
            {
                self.text(value.span());
            }
        }
    }

    fn grid_table(&mut self) {
        let mut columns = Columns::default();
        while let Some(row) = self.next_if(|row| row.trimmed().text.starts_with(['|', '+'])) {
            if row.trimmed().text.starts_with('+') {
                columns = Columns::default();
            }
            self.row(&mut columns, row.trimmed(), "|");
        }
    }

    /// It ends with a border that a blank line follows.
    fn simple_table(&mut self) {
        while let Some(row) = self.next_if(|_| true).map(Line::trimmed) {
            if !markers::is_simple_table_border(row.text) {
                self.row(&mut Columns::default(), row, "  ");
            } else if self.peek().is_none_or(|next| next.is_blank()) {
                return;
            }
        }
    }

    fn row(&mut self, columns: &mut Columns, row: Line, separator: &str) {
        self.prose.landmarks.aligned.push(row.span());
        for cell in columns.prose(row, separator) {
            self.text(cell);
        }
    }

    fn text(&mut self, span: Range<usize>) {
        inline::read(&self.source[span.clone()], span.start, self.prose);
        self.prose.break_block(span.end);
    }
}

/// Whether `line` starts a directive or a comment.
fn is_markup(line: Line) -> bool {
    line.trimmed().text.starts_with(".. ")
}

fn starts_sentence(line: &str) -> bool {
    let mut words = line.split_whitespace();
    let is_plain = |word: &&str| word.chars().all(char::is_lowercase);
    words.next().is_some_and(|first| first.starts_with(char::is_uppercase))
        && words.filter(is_plain).count() >= 2
        && !line.contains(['=', '{'])
}
