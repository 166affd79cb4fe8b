//! The prose of reStructuredText, with Sphinx's directives and roles.

mod directives;
mod inline;
mod markers;

use std::ops::Range;

use self::directives::Content;
use super::prose::Prose;
use super::seek::{Line, lines};

struct Reader<'s, 'p> {
    source: &'s str,
    lines: Vec<Line<'s>>,
    /// The index of the next line.
    at: usize,
    prose: &'p mut Prose,
}

pub(super) fn read(source: &str, prose: &mut Prose) {
    let mut lines: Vec<Line> = lines(source).collect();
    if let Some(first) = lines.first_mut() {
        *first = first.without_start(&['\u{feff}']);
    }
    let mut reader = Reader { source, lines, at: 0, prose };
    while let Some(line) = reader.peek() {
        reader.at += 1;
        if !line.is_blank() {
            reader.block(line);
        }
    }
}

impl<'s> Reader<'s, '_> {
    fn peek(&self) -> Option<Line<'s>> {
        self.lines.get(self.at).copied()
    }

    /// Steps over the lines that `belong`, and returns where the line before the next one ends.
    fn skip_while(&mut self, belongs: impl Fn(&Line) -> bool) -> usize {
        self.at += self.lines[self.at..].iter().take_while(|line| belongs(line)).count();
        self.lines[self.at - 1].end()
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
        } else if self.peek().is_some_and(|next| markers::underlines(next, line)) {
            self.at += 1;
            self.prose.landmarks.add_heading(text.span(), text.text);
            self.prose.landmarks.aligned.push(text.span());
            self.text(text.span());
        } else if let Some((name, body)) = markers::field(text) {
            if directives::is_prose_field(name) {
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
        }
        if text.ends_with("::") {
            self.literal_block(self.lines[self.at - 1].indent().max(indent));
        }
    }

    /// It is indented, or else each of its lines starts with the same mark.
    fn literal_block(&mut self, indent: usize) {
        self.skip_while(|line| line.is_blank());
        let Some(first) = self.peek() else { return };
        if first.indent() > indent {
            self.skip_deeper_than(indent);
        } else if first.trimmed().text.starts_with(['>', '$', '%', '#', '|']) {
            self.skip_while(|line| !line.is_blank());
        }
    }

    /// Reads what starts with `..`.
    fn explicit_markup(&mut self, line: Line<'s>, indent: usize) {
        let rest = line.after(2).trimmed();
        if let Some((label, _)) = rest.text.split_once("] ").filter(|_| rest.text.starts_with('['))
        {
            return self.paragraph(rest.after(label.len() + 2), indent + 1);
        }
        let directive =
            rest.text.split_once("::").filter(|(name, _)| !name.trim_end().contains(' '));
        let Some((name, _)) = directive else {
            // A comment, a link's target or a substitution. A lone `..` has nothing below it.
            let is_empty = rest.is_blank() && self.peek().is_none_or(|next| next.is_blank());
            let end = if is_empty { line.end() } else { self.skip_deeper_than(indent) };
            return self.prose.landmarks.comments.push(line.start..end);
        };
        let argument = rest.after(name.len() + 2).trimmed();
        let content = directives::content(name.trim_end());
        if content == Content::AllProse && !argument.is_blank() {
            self.paragraph(argument, indent + 1);
        } else if directives::has_title(name.trim_end()) {
            self.text(argument.span());
        }
        self.options(content, indent);
        self.skip_while(|line| line.is_blank());
        let is_prose = match content {
            Content::Code => false,
            Content::Unknown => self.peek().is_some_and(|line| starts_sentence(line.text)),
            _ => true,
        };
        if !is_prose {
            self.skip_deeper_than(indent);
        }
    }

    /// Steps over the rest of a directive's arguments and over its options, and reads any caption.
    fn options(&mut self, content: Content, indent: usize) {
        while let Some(line) = self.peek().filter(|line| !line.is_blank() && line.indent() > indent)
        {
            let line = line.trimmed();
            if content.follows_at_once() && !line.text.starts_with(':') {
                return;
            }
            self.at += 1;
            if let Some(("alt" | "caption", value)) = markers::field(line)
                && starts_sentence(value.text)
            {
                self.text(value.span());
            }
        }
    }

    fn grid_table(&mut self) {
        while let Some(row) = self.peek().map(Line::trimmed)
            && row.text.starts_with(['|', '+'])
        {
            self.at += 1;
            self.row(row, "|");
        }
    }

    /// It ends with a border that a blank line follows.
    fn simple_table(&mut self) {
        while let Some(row) = self.peek().map(Line::trimmed) {
            self.at += 1;
            if !markers::is_simple_table_border(row.text) {
                self.row(row, "  ");
            } else if self.peek().is_none_or(|next| next.is_blank()) {
                return;
            }
        }
    }

    fn row(&mut self, row: Line, separator: &str) {
        self.prose.landmarks.aligned.push(row.span());
        let mut start = row.start;
        for cell in row.text.split(separator) {
            if cell.contains(char::is_alphabetic) {
                self.text(start..start + cell.len());
            }
            start += cell.len() + separator.len();
        }
    }

    fn text(&mut self, span: Range<usize>) {
        inline::read(&self.source[span.clone()], span.start, self.prose);
        self.prose.break_block(span.end);
    }
}

fn starts_sentence(line: &str) -> bool {
    let mut words = line.split_whitespace();
    let is_plain = |word: &&str| word.chars().all(char::is_lowercase);
    words.next().is_some_and(|first| first.starts_with(char::is_uppercase))
        && words.filter(is_plain).count() >= 2
        && !line.contains(['=', '{'])
}
