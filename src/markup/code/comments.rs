//! Joins a comment's lines into one text, without their markers and indentation.

use super::grammar::Grammar;
use super::scanner::{Comment, Kind};
use super::tags::Tags;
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

/// Go compiles the comments just above `import "C"` as C.
pub(super) fn drop_cgo_preambles(source: &str, comments: &mut Vec<Comment>) {
    let mut last_dropped = None;
    comments.reverse();
    comments.retain(|comment| {
        let rest = source[comment.span.end..].trim_start();
        let is_preamble = rest.strip_prefix("import ").unwrap_or(rest).starts_with("\"C\"")
            || last_dropped == Some(source.len() - rest.len())
                && source[comment.span.end..source.len() - rest.len()].matches('\n').count() < 2;
        if is_preamble {
            last_dropped = Some(comment.span.start);
        }
        !is_preamble
    });
    comments.reverse();
}

/// Its landmarks are in bytes of the source.
pub(super) fn text(grammar: &Grammar, source: &str, group: &[Comment]) -> Prose {
    let lines = lines(source, group);
    // The first line of a block follows its opener, so it says nothing about the others.
    let is_block = group[0].kind != Kind::Line;
    let filled = lines.iter().skip(usize::from(is_block)).filter(|line| !line.is_blank());
    let margin = filled.map(|line| line.trimmed().start - line.start).min().unwrap_or(0);

    let mut text = Prose::default();
    let mut examples = Examples { grammar, is_fenced: false, may_start: true };
    let mut tags = Tags::default();
    for (number, whole) in lines.into_iter().enumerate() {
        if grammar.is_go && starts_output(whole.trimmed().text) {
            break;
        }
        let indent = whole.trimmed().start - whole.start;
        let line = whole.after(if is_block && number == 0 { indent } else { indent.min(margin) });
        if examples.take(line, whole.text.starts_with('\t') && !is_block) {
            text.break_block(line.start);
        } else {
            tags.add_line(line, &mut text);
            text.protect("\n", line.end()..line.end());
        }
    }
    // Its other fence may be in another comment, with the example between them.
    if examples.is_fenced {
        text.landmarks.doubtful.push(group[0].span.start..group[group.len() - 1].span.end);
    }
    text
}

/// Go compares the rest of the comment with what an example prints.
fn starts_output(line: &str) -> bool {
    let label = line.split_once(':').map_or("", |(label, _)| label);
    label.eq_ignore_ascii_case("output") || label.eq_ignore_ascii_case("unordered output")
}

/// Follows the examples in a comment, whatever its markup is.
struct Examples<'g> {
    grammar: &'g Grammar,
    is_fenced: bool,
    /// Whether an indented line would be an example here, and not the rest of a sentence.
    may_start: bool,
}

impl Examples<'_> {
    /// Whether `line` is part of one.
    fn take(&mut self, line: Line, follows_tab: bool) -> bool {
        let content = line.trimmed().text;
        let is_fence = content.starts_with("```") && content.matches("```").count() == 1;
        self.is_fenced ^= is_fence;
        let is_item = content.starts_with(|c: char| c.is_ascii_digit() || "-*+".contains(c));
        let is_indented = self.may_start && line.indent() > 1 && !is_item;
        let is_example =
            self.grammar.indents_examples && (is_indented || follows_tab && self.grammar.is_go);
        self.may_start = is_example || content.is_empty() || content.ends_with(':');
        is_fence || self.is_fenced || is_example
    }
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
