//! JSX, whose text has no strings and no comments. TypeScript's `<T>` looks the same, but nothing
//! closes it.

use foldhash::HashSet;

use super::host::{End, Host, LeftOpen};
use super::quotes::{MAX_DELIMITER, is_in_name, past, start_of};
use super::regex::expects_value;

enum Tag {
    Opening {
        end: usize,
    },
    Empty {
        end: usize,
    },
    /// It has something that no tag has, so it is code from `at` on.
    Broken {
        at: usize,
    },
}

pub(super) fn element(host: &mut dyn Host, at: usize) -> Option<End> {
    let source = host.source();
    let is_tag = source[at + 1..].starts_with(|c: char| c.is_alphabetic() || "_>".contains(c));
    // A `>` before it must be that of an arrow.
    let before = source[..at].trim_end_matches([' ', '\t']);
    let follows_type = before.ends_with('>') && !before.ends_with("=>");
    (is_tag && expects_value(before) && !follows_type).then(|| whole_element(host, at))
}

fn whole_element(host: &mut dyn Host, start: usize) -> End {
    let source = host.source();
    let mut at = match tag(host, start)? {
        Tag::Opening { end } if host.has_closer(name(&source[start + 1..]), end_tags) => end,
        Tag::Opening { end } | Tag::Empty { end } => return Ok(end),
        Tag::Broken { at } => return Ok(at),
    };
    let mut depth = 1;
    while depth > 0 {
        at += source[at..].find(['<', '{']).ok_or(LeftOpen)?;
        if source[at..].starts_with('{') {
            at = host.code_in_markup(at + 1)?;
        } else if source[at..].starts_with("</") {
            at = past(source, at, ">")?;
            depth -= 1;
        } else {
            match tag(host, at)? {
                Tag::Opening { end } => {
                    at = end;
                    depth += 1;
                }
                Tag::Empty { end } => at = end,
                Tag::Broken { .. } => return Err(LeftOpen),
            }
        }
    }
    Ok(at)
}

fn tag(host: &mut dyn Host, start: usize) -> Result<Tag, LeftOpen> {
    let source = host.source();
    let mut at = start + 1 + name(&source[start + 1..]).len();
    if source[at..].starts_with('<') {
        at = after_type_arguments(source, at)?;
    }
    loop {
        let is_plain = |c: char| is_in_name(c) || c.is_whitespace() || ".-:=$".contains(c);
        at = source.len() - source[at..].trim_start_matches(is_plain).len();
        at = match source.as_bytes()[at..] {
            [b'>', ..] => return Ok(Tag::Opening { end: at + 1 }),
            [b'/', b'>', ..] => return Ok(Tag::Empty { end: at + 2 }),
            [b'{', ..] => host.code_in_markup(at + 1)?,
            [b'"' | b'\'', ..] => past(source, at + 1, &source[at..=at])?,
            _ => match host.comment(at) {
                Some(end) => end?,
                None => return Ok(Tag::Broken { at }),
            },
        };
    }
}

/// As in `<List<Item> />`.
fn after_type_arguments(source: &str, start: usize) -> End {
    let mut depth = 0;
    for (at, mark) in source[start..].match_indices(['<', '>']) {
        depth += if mark == "<" { 1 } else { -1 };
        if depth == 0 {
            return Ok(start + at + 1);
        }
    }
    Err(LeftOpen)
}

fn name(text: &str) -> &str {
    let near = start_of(text, MAX_DELIMITER);
    near.split(|c| !is_in_name(c) && !".-:".contains(c)).next().unwrap_or_default()
}

fn end_tags(source: &str) -> HashSet<&str> {
    let closed = |(at, _)| {
        let rest = &source[at + "</".len()..];
        let name = name(rest);
        rest[name.len()..].trim_start().starts_with('>').then_some(name)
    };
    source.match_indices("</").filter_map(closed).collect()
}
