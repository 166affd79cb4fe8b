//! The fields at the top of a page. Only its title and its description are prose.

use crate::markup::prose::Prose;
use crate::markup::seek::{Line, lines};

const PROSE_FIELDS: [&str; 2] = ["title", "description"];

/// Returns where the body starts, after any byte-order mark and front matter. The parser's own
/// option would also take prose between two rules further down for front matter.
pub(in crate::markup) fn read(source: &str, prose: &mut Prose) -> usize {
    let mark = source.len() - source.trim_start_matches('\u{feff}').len();
    let Some((fields, end)) = fields(source, mark) else { return mark };
    prose.landmarks.comments.push(mark..end);
    let mut is_in_value = false;
    for line in fields {
        if is_in_value && (line.indent() > 0 || line.is_blank()) && field(line.trimmed()).is_none()
        {
            prose.copy(&source[line.trimmed().start..line.next], line.trimmed().start);
            continue;
        }
        prose.break_block(line.start);
        // JSON indents all its fields. Elsewhere, an indented one is part of another.
        let is_outermost = line.indent() == 0 || line.trimmed().text.starts_with('"');
        is_in_value = false;
        if let Some((name, value)) = field(line.trimmed())
            && is_outermost
            && PROSE_FIELDS.iter().any(|field| field.eq_ignore_ascii_case(name))
        {
            is_in_value = value.text.starts_with(['>', '|']);
            if !is_in_value {
                read_value(value, prose);
            }
        }
    }
    prose.break_block(end);
    end
}

/// The lines between the fences, and where the second fence ends.
fn fields(source: &str, mark: usize) -> Option<(Vec<Line<'_>>, usize)> {
    let all = lines(source).map(|line| if line.start == 0 { line.after(mark) } else { line });
    let mut all = all.skip_while(Line::is_blank);
    let opener = all.next()?;
    let closer = match opener.text.trim_end() {
        "---" | "---yaml" | "---toml" | "---json" | "---js" => "---",
        fence @ ("+++" | ";;;") => fence,
        "{" => "}",
        _ => return unfenced_fields(opener, all),
    };
    let mut fields = Vec::new();
    for line in all {
        let text = line.text.trim_end();
        if text == closer || text == "..." {
            // After a rule and a blank line, a paragraph may follow just as well.
            let is_spaced = opener.start > mark || fields.first().is_some_and(Line::is_blank);
            let mut filled = fields.iter().filter(|it| !it.is_blank() && !it.text.starts_with('#'));
            let has_field = filled.next().is_some_and(|first| field(first.trimmed()).is_some());
            return (has_field || !is_spaced && closer != "}").then_some((fields, line.next));
        }
        fields.push(line);
    }
    None
}

/// Pelican and MultiMarkdown start with a paragraph of fields, of which one is the title.
fn unfenced_fields<'s>(
    first: Line<'s>,
    others: impl Iterator<Item = Line<'s>>,
) -> Option<(Vec<Line<'s>>, usize)> {
    field(first)?;
    let mut fields = vec![first];
    fields.extend(others.take_while(|line| !line.is_blank()));
    let are_fields = fields.iter().all(|&line| line.indent() > 0 || field(line).is_some());
    let mut names = fields.iter().filter_map(|&line| field(line)).map(|(name, _)| name);
    let has_title = names.any(|name| name.eq_ignore_ascii_case("title"));
    let end = fields.last()?.next;
    (are_fields && has_title && fields.len() > 1).then_some((fields, end))
}

/// The name and the value of `name: value`, `name = value` or `"name": value`.
fn field(line: Line<'_>) -> Option<(&str, Line<'_>)> {
    let mark = line.text.find([':', '='])?;
    let name = line.text[..mark].trim_end().trim_matches('"');
    let is_name = name.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c));
    (is_name && !name.is_empty()).then(|| (name, line.after(mark + 1).trimmed()))
}

fn read_value(value: Line, prose: &mut Prose) {
    let Some(quote) = value.text.chars().next().filter(|first| "\"'".contains(*first)) else {
        // A list, a table, an alias or a tag is not text.
        if !value.text.starts_with(['[', '{', '*', '&', '!', '#']) {
            prose.copy(value.text.split(" #").next().unwrap_or_default(), value.start);
        }
        return;
    };
    let inside = value.after(1);
    let text = inside.text.rsplit_once(quote).map_or(inside.text, |(text, _)| text);
    if quote == '\'' {
        prose.landmarks.single_quoted.push(inside.span());
    }
    prose.copy(text, inside.start);
}
