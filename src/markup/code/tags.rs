//! The tags of Javadoc, JSDoc, Doxygen and their like, of which some lead to prose.

use super::shapes::{self, Shape};
use crate::markup::prose::Prose;
use crate::markup::seek::Line;

/// A name follows each of these tags, and then prose.
#[rustfmt::skip]
const NAMING_TAGS: [&str; 12] = [
    "arg", "argument", "exception", "field", "option", "param", "prop", "property", "retval", "template",
    "throws", "tparam",
];

/// Prose follows each of these. What follows any other tag on its line is not prose.
#[rustfmt::skip]
const PROSE_TAGS: [&str; 18] = [
    "apiNote", "brief", "deprecated", "desc", "description", "details", "file", "fileoverview", "implNote",
    "implSpec", "note", "remark", "remarks", "return", "returns", "summary", "todo", "warning",
];

/// Code follows each of these, as far as the next tag.
const CODE_TAGS: [&str; 3] = ["code", "example", "verbatim"];

/// Follows the tags through one comment.
#[derive(Default)]
pub(super) struct Tags {
    is_in_code: bool,
    /// How many braces of a tag such as `{@code` are open.
    open_braces: usize,
}

impl Tags {
    pub(super) fn add_line(&mut self, line: Line, text: &mut Prose) {
        let content = line.trimmed();
        let mut rest = line;
        if let Some((tag, after)) = tag(content).filter(|_| self.open_braces == 0) {
            self.is_in_code = CODE_TAGS.contains(&tag);
            text.break_block(line.start);
            let after = without_type(after);
            rest = match tag {
                _ if NAMING_TAGS.contains(&tag) => without_type(without_word(after)),
                _ if PROSE_TAGS.contains(&tag) => after,
                _ => return,
            };
        } else if self.is_in_code {
            return;
        } else if self.open_braces == 0 {
            match shapes::of(content.text) {
                Shape::Prose => {}
                Shape::Doubtful => text.landmarks.doubtful.push(content.span()),
                Shape::Code => {
                    // Its indentation tells whether it is part of a block.
                    text.copy(&line.text[..content.start - line.start], line.start);
                    return text.placeholder(content.start);
                }
            }
        }
        self.add_text(rest, text);
    }

    /// Leaves out `{@link so}`, C#'s `<c>so</c>`, and the name of `name (type): text`.
    fn add_text(&mut self, mut line: Line, text: &mut Prose) {
        if let Some(length) = labelled_name(line.trimmed().text).filter(|_| line.indent() > 0) {
            let name = line.trimmed().start;
            text.copy(&line.text[..name - line.start], line.start);
            text.placeholder(name);
            line = line.trimmed().after(length);
        }
        loop {
            line = self.after_open_braces(line);
            let marks = line.text.match_indices(['{', '<']).map(|(at, _)| line.after(at));
            let mut marks =
                marks.filter(|it| it.text.starts_with("{@") || it.text.starts_with("<c>"));
            let Some(markup) = marks.next() else { return text.copy(line.text, line.start) };
            text.copy(&line.text[..markup.start - line.start], line.start);
            text.placeholder(markup.start);
            if markup.text.starts_with('{') {
                self.open_braces = 1;
                line = markup.after(1);
            } else {
                line =
                    markup.after(markup.text.find("</c>").map_or(markup.text.len(), |at| at + 4));
            }
        }
    }

    fn after_open_braces<'s>(&mut self, mut line: Line<'s>) -> Line<'s> {
        while self.open_braces > 0 {
            let Some(at) = line.text.find(['{', '}']) else { return line.after(line.text.len()) };
            if line.text[at..].starts_with('{') {
                self.open_braces += 1;
            } else {
                self.open_braces -= 1;
            }
            line = line.after(at + 1);
        }
        line
    }
}

/// The name of the tag that `line` starts with, and what follows it.
fn tag(line: Line<'_>) -> Option<(&str, Line<'_>)> {
    let rest = line.text.strip_prefix(['@', '\\'])?;
    let name = rest.split(|c: char| !c.is_ascii_alphabetic()).next()?;
    let after = line.after(1 + name.len());
    // Doxygen gives a direction in brackets.
    let after = if after.text.starts_with('[') { without_word(after) } else { after.trimmed() };
    (!name.is_empty()).then_some((name, after))
}

fn without_word(line: Line) -> Line {
    line.after(line.text.find([' ', '\t']).unwrap_or(line.text.len())).trimmed()
}

/// Without a type in braces or in brackets, or PHP's name after its type.
fn without_type(line: Line) -> Line {
    let end = match line.text.as_bytes() {
        [b'{', next, ..] if *next != b'@' => line.text.rfind('}'),
        [b'[', ..] => line.text.find(']'),
        [b'$', ..] => return without_word(line),
        _ => None,
    };
    end.map_or(line, |end| line.after(end + 1).trimmed())
}

/// The length of the name in `name: text` or `name (type): text`.
fn labelled_name(line: &str) -> Option<usize> {
    let (label, _) = line.split_once(':').filter(|(_, rest)| rest.starts_with(' '))?;
    let name = label.split_once(" (").filter(|_| label.ends_with(')')).map_or(label, |it| it.0);
    let is_name = name.chars().all(|c| c.is_lowercase() || c.is_ascii_digit() || c == '_');
    (is_name && !name.is_empty()).then_some(label.len())
}
