//! Joins a comment's lines into one text, without their markers and indentation.

use super::noise::{self, Tags};
use super::scanner::{Comment, Kind};
use crate::markup::prose::Prose;
use crate::markup::seek::{Line, lines_from};

/// Whether two comments each have a line to themselves, one below the other.
pub(super) fn are_one_text(source: &str, above: &Comment, below: &Comment) -> bool {
    let between = source[above.span.end..below.span.start].trim_end_matches([' ', '\t']);
    let before = source[..above.span.start].trim_end_matches([' ', '\t', '\u{feff}']);
    [above.kind, below.kind] == [Kind::Line; 2]
        && matches!(between, "\n" | "\r\n")
        && (before.is_empty() || before.ends_with('\n'))
}

pub(super) fn text(source: &str, group: &[Comment]) -> Prose {
    let mut text = Prose::default();
    // Go compiles this comment as C.
    if source[group[group.len() - 1].span.end..].trim_start().starts_with("import \"C\"") {
        return text;
    }
    let lines = lines(source, group);
    // The first line of a block follows its opener, so it says nothing about the others.
    let is_block = group[0].kind != Kind::Line;
    let filled = lines.iter().skip(usize::from(is_block)).filter(|line| !line.is_blank());
    let margin = filled.map(|line| line.trimmed().start - line.start).min().unwrap_or(0);

    let mut tags = Tags::default();
    for (number, line) in lines.into_iter().enumerate() {
        if noise::ends_prose(line.trimmed().text) {
            break;
        }
        let indent = line.trimmed().start - line.start;
        let line = line.after(if is_block && number == 0 { indent } else { indent.min(margin) });
        tags.add_line(line, &mut text);
        text.protect("\n", line.end()..line.end());
    }
    text
}

fn lines<'s>(source: &'s str, group: &[Comment]) -> Vec<Line<'s>> {
    let mut lines = Vec::new();
    for Comment { span, inside, kind } in group {
        let own = lines_from(&source[..inside.end], inside.start);
        let mark = char::from(source.as_bytes()[span.start]);
        match kind {
            // A script's first line names its interpreter.
            Kind::Line if source[span.clone()].starts_with("#!") => {}
            Kind::Line if inside.is_empty() => {
                lines.push(Line { text: "", start: inside.start, next: inside.start });
            }
            Kind::Line => lines.extend(own.map(|line| without_marks(line, &[mark, '!', '<', ':']))),
            // A database runs these.
            Kind::Block if source[inside.clone()].starts_with('+') => {}
            Kind::Block => lines.extend(own.map(without_star)),
            Kind::Docstring => lines.extend(own),
        }
    }
    lines
}

/// Without the rest of an opener such as `///`, `//!` or `#:`.
fn without_marks<'s>(line: Line<'s>, marks: &[char]) -> Line<'s> {
    let line = line.without_start(&marks[..1]);
    let is_marked =
        line.text.starts_with(marks) && !line.text[1..].starts_with(char::is_alphabetic);
    line.after(usize::from(is_marked))
}

/// Without the star that many blocks have down their side.
fn without_star(line: Line) -> Line {
    let text = line.without_start(&[' ', '\t']);
    let is_bold =
        text.text.strip_prefix("**").is_some_and(|it| it.starts_with(char::is_alphabetic));
    if text.text.starts_with('*') && !is_bold { text.without_start(&['*']) } else { line }
}
